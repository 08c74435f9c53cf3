//! Storage for an increasing tableau of symbols while a rule works on it.

mod padded;
mod sorted;
mod wide;

pub use sorted::SortedRows;
pub use wide::WideRows;

use super::Rule;
use crate::hecke::{Alphabet, Order};
use crate::storage::Ragged;

/// The questions that the rules ask of a tableau. Rows below the last are empty.
///
/// [`row_rule`](super::row_rule) defines *ejectable* and *on offer*.
pub trait Rows {
    /// A symbol after all others, usable as a `before` bound.
    fn end(&self) -> u32;
    fn contains(&self, row: usize, symbol: u32) -> bool;
    fn is_ejectable(&self, row: usize, symbol: u32) -> bool;
    fn count_before(&self, row: usize, before: u32) -> u32;
    fn first_from(&self, row: usize, from: u32) -> Option<u32>;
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

    /// Takes any number of steps of Φ that do not end it, and returns the row and symbol reached.
    fn run_ahead(&mut self, row: usize, symbol: u32) -> (usize, u32);

    /// Takes any number of steps of Ψ, which has just left `row`, and returns the last row left.
    fn run_back(&mut self, row: usize, symbol: u32) -> (usize, u32) {
        (row, symbol)
    }

    /// As [`Self::run_ahead`] from the top, and also says whether the symbol was left behind.
    fn run_ahead_classically(&mut self, symbol: u32) -> (usize, u32, bool) {
        (0, symbol, false)
    }

    /// As [`Self::run_back`], for the classical rule.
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

/// Sorted rows take gaps between symbols for free, so only an alphabet for bit sets is made tight.
pub fn alphabet_for(rule: Rule, letters: &[u32], order: Order) -> Alphabet {
    Alphabet::tight_if_few(letters, order, WideRows::widest_worth_it(rule) as usize)
}

/// Runs `$body` with `$rows` bound to the fastest empty storage for `$rule` and `$alphabet`.
macro_rules! with_rows {
    ($rule:expr, $alphabet:expr, |$rows:ident| $body:expr) => {{
        use $crate::insertion::rows::{SortedRows, WideRows};
        let span = $alphabet.span();
        if span <= WideRows::widest_worth_it($rule) {
            let $rows = &mut WideRows::new(span);
            $body
        } else {
            let $rows = &mut SortedRows::default();
            $body
        }
    }};
}
pub(super) use with_rows;
