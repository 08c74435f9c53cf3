//! What the rules need of a tableau.

use crate::hecke::Alphabet;
use crate::storage::Ragged;

/// The questions that the rules ask of a tableau. Rows below the last are empty.
///
/// [`row_rule`](super::row_rule) defines *ejectable* and *on offer*.
pub trait Rows {
    /// A symbol after all others, usable as a `before` bound.
    fn end(&self) -> u32;
    fn contains(&self, row: usize, symbol: u32) -> bool;
    fn is_ejectable(&self, row: usize, symbol: u32) -> bool;
    /// The number of entries less than `before`, which is the column where it would go.
    fn count_before(&self, row: usize, before: u32) -> u32;
    /// The least entry ≥ `from`.
    fn first_from(&self, row: usize, from: u32) -> Option<u32>;
    /// The largest entry < `before`.
    fn last_before(&self, row: usize, before: u32) -> Option<u32>;
    fn first_offered_from(&self, row: usize, from: u32) -> Option<u32>;
    fn last_offered_before(&self, row: usize, before: u32) -> Option<u32>;
    /// Adds a symbol greater than the row's entries.
    fn push(&mut self, row: usize, symbol: u32);
    /// Removes `symbol`, the last entry of the row.
    fn pop(&mut self, row: usize, symbol: u32);
    /// Puts `new` in the place of `old`, which it may equal.
    fn replace(&mut self, row: usize, old: u32, new: u32);
    /// Brings the ejectable symbols up to date in row `highest` and all below it.
    fn refresh(&mut self, highest: usize);

    /// A shortcut through the easy rows of a path. Φ is about to put `symbol` into `row`; this may
    /// take any number of its steps, short of the last, and returns the row and symbol reached.
    /// Taking none, as the three shortcuts below do by default, is always right.
    fn run_ahead(&mut self, row: usize, symbol: u32) -> (usize, u32);

    /// The same for Ψ, which has just ejected `symbol` from `row`. Returns the last row that it has
    /// passed, and the symbol ejected from there.
    fn run_back(&mut self, row: usize, symbol: u32) -> (usize, u32) {
        (row, symbol)
    }

    /// The same for classical insertion, from the top row. Also says whether a copy of the symbol
    /// was left behind in the row above.
    fn run_ahead_classically(&mut self, symbol: u32) -> (usize, u32, bool) {
        (0, symbol, false)
    }

    /// The same for the reverse of classical insertion.
    fn run_back_classically(
        &mut self,
        row: usize,
        symbol: u32,
        left_behind: bool,
    ) -> (usize, u32, bool) {
        (row, symbol, left_behind)
    }

    fn entries(&self, row: usize) -> impl Iterator<Item = u32> {
        std::iter::successors(self.first_from(row, 0), move |symbol| {
            self.first_from(row, symbol + 1)
        })
    }

    /// Fills empty storage with a tableau of letters.
    fn load(&mut self, lines: &Ragged, alphabet: &Alphabet) {
        for (row, letters) in lines.iter().enumerate().rev() {
            letters.iter().for_each(|&letter| self.push(row, alphabet.symbol(letter)));
        }
        self.refresh(0);
    }

    /// The tableau in letters.
    fn unload(&self, alphabet: &Alphabet) -> Ragged {
        let mut lines = Ragged::with_capacity(16, 128);
        for row in (0..).take_while(|&row| self.first_from(row, 0).is_some()) {
            lines.push(self.entries(row).map(|symbol| alphabet.letter(symbol)));
        }
        lines
    }
}
