//! What the rules need of a tableau.

use crate::hecke::Alphabet;
use crate::storage::Ragged;

/// How far Φ or Ψ has come along its path.
#[derive(Clone, Copy)]
pub struct PathPoint {
    pub row: usize,
    /// For Φ, the symbol that is about to enter `row`. For Ψ, the one that has just left `row`.
    pub symbol: u32,
}

/// How far classical insertion, or its reverse, has come along its path.
#[derive(Clone, Copy)]
pub struct ClassicalPathPoint {
    pub row: usize,
    /// Going down, the symbol that is about to enter `row`. Going up, the one that has just left `row`.
    pub symbol: u32,
    /// Whether a copy of `symbol` has stayed in the row that it comes from.
    pub left_behind: bool,
}

/// The questions that the rules ask of a tableau. Rows below the last are empty.
///
/// [`row_rule`](super::row_rule) defines *ejectable* and *on offer*.
pub trait Rows {
    /// A symbol after all others, usable as a `before` bound.
    fn end(&self) -> u32;
    fn contains(&self, row: usize, symbol: u32) -> bool;
    fn is_ejectable(&self, row: usize, symbol: u32) -> bool;
    /// The number of entries less than `before`. That is the column, from 0, in which the symbol
    /// `before` stands or would stand.
    fn count_before(&self, row: usize, before: u32) -> u32;
    /// The least entry ≥ `from`.
    fn first_from(&self, row: usize, from: u32) -> Option<u32>;
    /// The largest entry < `before`.
    fn last_before(&self, row: usize, before: u32) -> Option<u32>;
    /// The least symbol ≥ `from` that is on offer in the row.
    fn first_offered_from(&self, row: usize, from: u32) -> Option<u32>;
    /// The largest symbol < `before` that is on offer in the row.
    fn last_offered_before(&self, row: usize, before: u32) -> Option<u32>;
    /// Adds a symbol greater than the row's entries.
    fn push(&mut self, row: usize, symbol: u32);
    /// Removes `symbol`, the last entry of the row.
    fn pop(&mut self, row: usize, symbol: u32);
    /// Puts `new` in the place of the entry `old`. The two may be equal.
    fn replace(&mut self, row: usize, old: u32, new: u32);
    /// Brings the ejectable symbols up to date in row `highest` and all below it.
    fn refresh(&mut self, highest: usize);

    /// A shortcut for Φ, which is about to put `symbol` into `row`. The storage may carry out any
    /// number of the steps of Φ in a quicker way of its own, except the step that ends the path.
    /// Returns the point from which the general rule must go on.
    ///
    /// It is always right to take no step, as the three shortcuts below do by default.
    fn run_ahead(&mut self, row: usize, symbol: u32) -> PathPoint;

    /// A shortcut for Ψ, which has just ejected `symbol` from `row`. Returns the highest row that has
    /// been dealt with, and the symbol ejected from that row.
    fn run_back(&mut self, row: usize, symbol: u32) -> PathPoint {
        PathPoint { row, symbol }
    }

    /// A shortcut for classical insertion, which is about to put `symbol` into the top row.
    fn run_ahead_classically(&mut self, symbol: u32) -> ClassicalPathPoint {
        ClassicalPathPoint { row: 0, symbol, left_behind: false }
    }

    /// A shortcut for the reverse of classical insertion, which has come up as far as `start`.
    fn run_back_classically(&mut self, start: ClassicalPathPoint) -> ClassicalPathPoint {
        start
    }

    /// The entries of a row, ascending.
    fn entries(&self, row: usize) -> impl Iterator<Item = u32> {
        std::iter::successors(self.first_from(row, 0), move |symbol| {
            self.first_from(row, symbol + 1)
        })
    }

    /// Fills empty storage with a tableau of letters.
    fn load(&mut self, lines: &Ragged, alphabet: &Alphabet) {
        for (row, letters) in lines.iter().enumerate().rev() {
            for &letter in letters {
                self.push(row, alphabet.symbol(letter));
            }
        }
        self.refresh(0);
    }

    /// The tableau in letters.
    fn unload(&self, alphabet: &Alphabet) -> Ragged {
        let mut lines = Ragged::with_capacity(16, 128);
        let mut row = 0;
        while self.first_from(row, 0).is_some() {
            lines.push(self.entries(row).map(|symbol| alphabet.letter(symbol)));
            row += 1;
        }
        lines
    }
}
