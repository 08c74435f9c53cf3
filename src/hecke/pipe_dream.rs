//! Pipe dreams, which are bounded compatible pairs drawn in a grid.
//!
//! The letter a with the label i is a cross in row i and column a − i + 1, both from 1. So the word reads
//! the rows from the bottom, each from the left, which is the way that the pipes run. Its product is the
//! inverse of the permutation of the pipe dream. For example, the word 1 2 with the labels 1 1 is the
//! crosses (1, 1) and (1, 2), a pipe dream for 312.

use super::CompatiblePair;
use super::monoid::absorbed;
use crate::error::{Result, reject};
use crate::limits::{MAX_LETTER, out_of_range};
use std::cmp::Reverse;

/// A row and a column, from 1.
pub type Cross = [u32; 2];

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PipeDream(CompatiblePair);

impl PipeDream {
    /// The crosses may come in any order.
    pub fn new(mut crosses: Vec<Cross>) -> Result<Self> {
        for (number, &[row, column]) in (1..).zip(&crosses) {
            if row == 0 || column == 0 {
                reject!(
                    "cross {number} is ({row}, {column}), which is outside the grid: rows and columns count from 1"
                );
            }
            let letter = u64::from(row) + u64::from(column) - 1;
            if letter > MAX_LETTER.into() {
                let name = format!("the letter of cross {number}");
                return Err(out_of_range(name, letter, true, 1));
            }
        }
        crosses.sort_unstable_by_key(|&[row, column]| (Reverse(row), column));
        if let Some(&[[row, column], _]) = crosses.windows(2).find(|two| two[0] == two[1]) {
            reject!("the cross ({row}, {column}) is repeated");
        }
        let (word, labels) = crosses.iter().map(|&[row, column]| (row + column - 1, row)).unzip();
        CompatiblePair::new(word, Some(labels)).map(Self)
    }

    pub fn of_pair(pair: CompatiblePair) -> Result<Self> {
        for (position, (letter, label)) in (1..).zip(pair.word().iter().zip(pair.labels())) {
            if letter < label {
                reject!(
                    "only a bounded pair is a pipe dream, but at position {position} the letter {letter} is less than its label {label}"
                );
            }
        }
        Ok(Self(pair))
    }

    pub fn pair(&self) -> &CompatiblePair {
        &self.0
    }

    fn in_word_order(&self) -> impl Iterator<Item = Cross> {
        self.0.word().iter().zip(self.0.labels()).map(|(&letter, &row)| [row, letter - row + 1])
    }

    /// The crosses, row by row from the top.
    pub fn crosses(&self) -> Vec<Cross> {
        sorted(self.in_word_order())
    }

    /// The crosses where two pipes meet that have crossed before.
    pub fn absorbed_crosses(&self) -> Vec<Cross> {
        let marked = self.in_word_order().zip(absorbed(self.0.word()));
        let absorbed = marked.filter(|&(_, is_absorbed)| is_absorbed);
        sorted(absorbed.map(|(cross, _)| cross))
    }
}

fn sorted(crosses: impl Iterator<Item = Cross>) -> Vec<Cross> {
    let mut crosses = Vec::from_iter(crosses);
    crosses.sort_unstable();
    crosses
}
