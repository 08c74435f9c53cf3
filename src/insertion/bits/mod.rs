//! Tableaux of at most 64 symbols, with each row in one limb, one or many at a time.

mod one;
mod rules;
mod vector;

pub(super) use one::BitTableau;
pub(super) use rules::phi_step;
pub use rules::{BitTableaux, LANDING_BIAS};
pub use vector::{Bits, Vector};

use super::Rule;
use crate::storage::Ragged;

pub const MAX_SPAN: u32 = u64::BITS;

/// The positions of the bits of each byte.
static MEMBERS: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut rest, mut found) = (byte as u8, 0);
        while rest != 0 {
            table[byte][found] = rest.trailing_zeros() as u8;
            (rest, found) = (rest & (rest - 1), found + 1);
        }
        byte += 1;
    }
    table
};

impl<T: Bits, const LANES: usize> BitTableaux<T, LANES> {
    /// Takes single bits, and returns packed landings.
    #[inline(always)]
    pub fn insert(&mut self, rule: Rule, symbols: Vector<T, LANES>) -> Vector<T, LANES> {
        match rule {
            Rule::RowAnalogue => self.phi(symbols),
            Rule::Classical => self.classical_insert(symbols),
        }
    }

    /// Takes packed landings plus [`LANDING_BIAS`], and returns the symbols.
    #[inline(always)]
    pub fn eject(&mut self, rule: Rule, landings: Vector<T, LANES>) -> Vector<T, LANES> {
        let backwards_bits = match rule {
            Rule::RowAnalogue => self.psi(landings),
            Rule::Classical => self.classical_eject(landings),
        };
        backwards_bits.above_lowest().count()
    }

    /// Adds a list of row lengths to `shapes`, and a list of symbols to `entries`, for one lane.
    #[inline(always)]
    pub fn unload(&self, lane: usize, span: u32, shapes: &mut Ragged, entries: &mut Ragged) {
        // Symbols go out a byte at a time, eight whatever their number: a loop over bits mispredicts.
        let mut lengths = [0; MAX_SPAN as usize];
        let (mut height, mut size) = (0, 0);
        while height < lengths.len() && !self.rows[height].0[lane].is_zero() {
            lengths[height] = self.rows[height].0[lane].count_ones();
            size += lengths[height] as usize;
            height += 1;
        }
        shapes.push_slice(&lengths[..height]);
        let out = entries.push_zeros(size, 8);
        let mut written = 0;
        for row in &self.rows[..height] {
            for byte in 0..span.div_ceil(8).clamp(2, T::WIDTH / 8) {
                let bits: u32 = row.0[lane].unsigned_shr(8 * byte).as_() & 0xff;
                let (slots, members) = (&mut out[written..written + 8], &MEMBERS[bits as usize]);
                for index in 0..8 {
                    slots[index] = 8 * byte + u32::from(members[index]);
                }
                written += bits.count_ones() as usize;
            }
        }
        entries.drop_slack();
    }

    /// Fills one lane for the reverse rules. Call [`Self::refresh_backwards`] after the last.
    #[inline(always)]
    pub fn load_backwards(&mut self, lane: usize, lengths: &[u32], symbols: &[u32]) {
        let mut symbols = symbols.iter();
        for (row, &length) in self.rows.iter_mut().zip(lengths) {
            for &symbol in symbols.by_ref().take(length as usize) {
                row.0[lane] = row.0[lane] | T::one().unsigned_shl(T::WIDTH - 1 - symbol);
            }
        }
    }
}
