//! Tableaux and pairs as sorted lists of *tokens*. A token is a label at a place.
//!
//! The operators read the places from the largest, and two places are neighbours if they differ by 1. In a
//! pair, the place is the letter. In a tableau, the cells are numbered by rows from the top, each row from
//! the right, and one number is left out between two rows:
//!
//! ```text
//! 2 1 0
//! 5 4
//! ```
//!
//! So a tableau is read by rows from the bottom, though the operators are defined by columns. Both readings
//! leave the same brackets unmatched, and in the same order. For if a column has i and i + 1 in two cells,
//! their brackets match in either reading, and the other cells with i or i + 1 lie one to a column.

use super::Vertex;
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{CompatiblePair, Order};
use crate::storage::{Ragged, sort_by, to_prefix_sums};
use crate::tableau::SetValuedTableau;

/// Tokens sort by decreasing label and then by increasing place, as the letters of a pair stand.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Token(u64);

impl Token {
    pub fn new(label: u32, place: u32) -> Self {
        Self(u64::from(!label) << 32 | u64::from(place))
    }

    pub fn label(self) -> u32 {
        !((self.0 >> 32) as u32)
    }

    pub fn place(self) -> u32 {
        self.0 as u32
    }
}

/// Those of the sorted tokens that have the label i, and those that have i + 1.
#[inline]
pub(super) fn with_labels(tokens: &[Token], i: u32) -> [&[Token]; 2] {
    let leading =
        |tokens: &[Token], label| tokens.iter().take_while(|t| t.label() == label).count();
    let onwards = &tokens[tokens.partition_point(|token| token.label() > i + 1)..];
    let (higher, rest) = onwards.split_at(leading(onwards, i + 1));
    [&rest[..leading(rest, i)], higher]
}

pub(super) fn tokens_of_pair(pair: &CompatiblePair) -> impl Iterator<Item = Token> {
    pair.labels().iter().zip(pair.word()).map(|(&label, &letter)| Token::new(label, letter))
}

/// What the tokens of a tableau leave out.
#[derive(Clone)]
pub(super) struct CellNumbering {
    shape: Vec<u32>,
    order: Order,
    /// For each place, the index of its cell when the cells are listed row by row.
    cell_at: Vec<u32>,
}

impl CellNumbering {
    /// The numbering of the cells of a tableau, and its tokens.
    pub fn of(tableau: &SetValuedTableau, control: &Control) -> Result<(Self, Vec<Token>)> {
        let shape = tableau.shape().to_vec();
        let sets = tableau.sets();
        let mut tokens = Vec::with_capacity(sets.items().len());
        let mut cell_at = Vec::with_capacity(sets.len() + shape.len());
        let mut first_of_row = 0;
        for &length in &shape {
            for cell in (first_of_row..first_of_row + length).rev() {
                let place = cell_at.len() as u32;
                tokens.extend(sets[cell as usize].iter().map(|&entry| Token::new(entry, place)));
                cell_at.push(cell);
            }
            // No token has the place between two rows.
            cell_at.push(u32::MAX);
            first_of_row += length;
        }
        sort_by(&mut tokens, Token::cmp, control)?;
        Ok((Self { shape, order: tableau.order(), cell_at }, tokens))
    }

    /// The cells row by row, each ascending. This is a counting sort.
    fn sets(&self, tokens: &[Token]) -> Ragged {
        let cell_of = |token: &Token| self.cell_at[token.place() as usize] as usize;
        let mut ends = vec![0; self.cell_at.len() - self.shape.len()];
        for token in tokens {
            ends[cell_of(token)] += 1;
        }
        // `ends` first holds where each cell starts, and each moves on as its cell is filled.
        to_prefix_sums(&mut ends);
        let mut entries = vec![0; tokens.len()];
        for token in tokens.iter().rev() {
            let end = &mut ends[cell_of(token)];
            entries[*end] = token.label();
            *end += 1;
        }
        Ragged::from_ends(entries, ends)
    }

    pub fn tableau(&self, tokens: &[Token]) -> SetValuedTableau {
        SetValuedTableau::trusted(self.shape.clone(), self.sets(tokens), self.order)
    }
}

/// What some tokens stand for. No operator changes that.
#[derive(Clone)]
pub(super) enum Frame {
    Pair,
    Tableau(CellNumbering),
}

impl Frame {
    pub fn order(&self) -> Order {
        match self {
            Self::Pair => Order::Increasing,
            Self::Tableau(cells) => cells.order,
        }
    }

    pub fn vertex(&self, tokens: &[Token]) -> Vertex {
        match self {
            Self::Pair => {
                let word = tokens.iter().map(|token| token.place()).collect();
                let labels = tokens.iter().map(|token| token.label()).collect();
                Vertex::Pair(CompatiblePair::trusted(word, labels))
            }
            Self::Tableau(cells) => Vertex::Tableau(cells.tableau(tokens)),
        }
    }

    /// Adds to `key` numbers that sort as the vertex does: the word and the labels, or the sets of the cells,
    /// with a 0 between two lists.
    pub fn write_key(&self, tokens: &[Token], key: &mut Vec<u32>) {
        match self {
            Self::Pair => {
                key.extend(tokens.iter().map(|token| token.place()));
                key.push(0);
                key.extend(tokens.iter().map(|token| token.label()));
            }
            Self::Tableau(cells) => {
                for set in cells.sets(tokens).iter() {
                    key.extend_from_slice(set);
                    key.push(0);
                }
            }
        }
    }
}
