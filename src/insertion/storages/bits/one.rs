//! One tableau, to and from its lines of letters.

use super::{BitTableaux, LANDING_BIAS, MAX_SPAN, Vector};
use crate::hecke::Alphabet;
use crate::insertion::rules::Rule;
use crate::storage::{Ragged, bit_positions};

/// For insertion, the symbol x is bit x.
pub const FORWARDS: bool = false;
/// For the reverse rules, the symbol x is bit 63 − x.
pub const BACKWARDS: bool = true;

/// One tableau, whose bits are numbered [`FORWARDS`] or [`BACKWARDS`].
pub struct BitTableau<const IS_BACKWARDS: bool>(BitTableaux<u64, 1>);

impl<const IS_BACKWARDS: bool> BitTableau<IS_BACKWARDS> {
    #[inline(always)]
    pub fn empty() -> Self {
        Self(BitTableaux::empty())
    }

    /// Fills an empty tableau.
    #[inline(always)]
    pub fn load(&mut self, lines: &Ragged, alphabet: &Alphabet) {
        let position = |symbol| if IS_BACKWARDS { MAX_SPAN - 1 - symbol } else { symbol };
        for (row, letters) in self.0.rows.iter_mut().zip(lines.iter()) {
            let bits = letters.iter().map(|&letter| 1 << position(alphabet.symbol(letter)));
            *row = Vector([bits.sum()]);
        }
        if IS_BACKWARDS {
            self.0.refresh_backwards(lines.len())
        } else {
            self.0.refresh(lines.len())
        }
    }

    /// The tableau in letters.
    #[inline(always)]
    pub fn lines(&self, alphabet: &Alphabet) -> Ragged {
        let rows = self.0.rows.iter().map(|row| row.0[0]).take_while(|&row| row != 0);
        let size = rows.clone().map(|row| row.count_ones() as usize).sum();
        let mut lines = Ragged::with_capacity(rows.clone().count(), size);
        for row in rows {
            let symbols = if IS_BACKWARDS { row.reverse_bits() } else { row };
            lines.push(bit_positions(symbols));
        }
        alphabet.to_letters(lines.items_mut());
        lines
    }
}

impl BitTableau<FORWARDS> {
    /// Returns the packed landing.
    #[inline(always)]
    pub fn insert(&mut self, rule: Rule, symbol: u32) -> u32 {
        let Vector([packed_landing]) = self.0.insert(rule, Vector([1 << symbol]));
        packed_landing as u32
    }
}

impl BitTableau<BACKWARDS> {
    /// Returns the symbol.
    #[inline(always)]
    pub fn eject(&mut self, rule: Rule, packed_landing: u32) -> u32 {
        let landings = Vector::splat(packed_landing + LANDING_BIAS);
        let Vector([symbol]) = self.0.eject(rule, landings);
        symbol as u32
    }
}
