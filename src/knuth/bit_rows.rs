//! An increasing tableau as a list of bit sets, one for each row, in which the symbol x is bit x.
//!
//! The classes need one letter to go into each of millions of tableaux. The storages of `insertion` are
//! made to take many letters into one, and loading them would cost far more than the insertion. So the
//! rule of `insertion/rules/classical.rs` is restated here.

use crate::storage::{Ragged, bit_positions};

/// Inserts a symbol. `rows` must end with an empty row, which a new row may fill.
#[inline(always)]
pub fn insert(rows: &mut [u64], symbol: usize) {
    let mut entering = 1u64 << symbol;
    // The row above, if it has kept its copy of the entering symbol.
    let mut kept_above: Option<u64> = None;
    for row in rows {
        let smaller = entering - 1;
        let is_under_its_copy = kept_above
            .is_some_and(|above| (above & smaller).count_ones() == (*row & smaller).count_ones());
        let fits = *row & entering == 0 && !is_under_its_copy;
        let greater = *row & !(entering | smaller);
        // The lowest of those bits, or 0 if there is none.
        let bumped = greater & greater.wrapping_neg();
        if fits {
            *row ^= entering | bumped;
        }
        if bumped == 0 {
            return;
        }
        kept_above = if fits { None } else { Some(*row) };
        entering = bumped;
    }
}

/// The rows up to the first that is empty.
#[inline]
pub fn filled_rows(rows: &[u64]) -> &[u64] {
    &rows[..rows.iter().position(|&row| row == 0).unwrap_or(rows.len())]
}

/// The rows as lists, with each symbol replaced by its letter.
pub fn in_letters(rows: &[u64], letter_of: impl Fn(u32) -> u32) -> Ragged {
    filled_rows(rows).iter().map(|&row| bit_positions(row).map(&letter_of)).collect()
}
