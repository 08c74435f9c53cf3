//! Tableaux of at most 64 symbols, with each row as the bits of one integer.
//!
//! A `Vector` holds that integer for several tableaux, one in each *lane*, and the rules act on all
//! lanes at once. One tableau alone is a vector with one lane.

mod one;
mod rules;
mod vector;

pub(super) use one::{BACKWARDS, BitTableau, FORWARDS};
pub(super) use rules::phi_step;
pub use rules::{BitTableaux, LANDING_BIAS};
pub use vector::{Bits, Vector};

use crate::insertion::rules::Rule;
use crate::storage::{Ragged, bit_positions};

pub const MAX_SPAN: u32 = u64::BITS;

impl<T: Bits, const LANES: usize> BitTableaux<T, LANES> {
    /// Inserts a symbol in each lane, given as a single bit, and returns the packed landings.
    #[inline(always)]
    pub fn insert(&mut self, rule: Rule, symbols: Vector<T, LANES>) -> Vector<T, LANES> {
        match rule {
            Rule::RowAnalogue => self.phi(symbols),
            Rule::Classical => self.classical_insert(symbols),
        }
    }

    /// Undoes an insertion in each lane. Takes packed landings plus [`LANDING_BIAS`], and returns the
    /// symbols as numbers. The rows must have been loaded with their bits numbered backwards.
    #[inline(always)]
    pub fn eject(&mut self, rule: Rule, landings: Vector<T, LANES>) -> Vector<T, LANES> {
        let backwards_bits = match rule {
            Rule::RowAnalogue => self.psi(landings),
            Rule::Classical => self.classical_eject(landings),
        };
        // With the bits numbered backwards, a symbol is the number of bits above its own.
        backwards_bits.above_lowest().count()
    }

    /// Adds a list of row lengths to `shapes`, and a list of symbols to `entries`, for one lane.
    #[inline(always)]
    pub fn unload(&self, lane: usize, shapes: &mut Ragged, entries: &mut Ragged) {
        let rows = self.rows.iter().map(|row| row.0[lane].to_u64().unwrap_or(0));
        let rows = rows.take_while(|&row| row != 0);
        shapes.push(rows.clone().map(u64::count_ones));
        entries.push_with(|entries| rows.for_each(|row| entries.extend(bit_positions(row))));
    }

    /// Fills one lane for the reverse rules, from the `lengths` of a tableau's rows and its `symbols`,
    /// row by row. Call [`Self::refresh_backwards`] when all lanes are filled.
    #[inline(always)]
    pub fn load_backwards(&mut self, lane: usize, lengths: &[u32], symbols: &[u32]) {
        let mut symbols = symbols.iter();
        for (row, &length) in self.rows.iter_mut().zip(lengths) {
            for &symbol in symbols.by_ref().take(length as usize) {
                let bit = T::one().unsigned_shl(T::WIDTH - 1 - symbol);
                row.0[lane] = row.0[lane] | bit;
            }
        }
    }
}
