//! Each row as a bit set of several limbs (64-bit integers), for Φ and Ψ.
//!
//! Beside its entries, a row keeps its ejectable symbols, which follow from the row below by
//!
//! `ejectable = entries & !((entries & !ejectable_below) >> 1)`.
//!
//! Picture the limbs as a grid, with a row for each row of the tableau and a *column* for each 64
//! symbols. A path changes only the limbs near it, so those are marked as stale, and the formula is
//! applied again from the lowest stale limb of each column upwards, until nothing changes. A step
//! thus costs O(1) limbs, except where a search has to cross empty ones.

use super::bits::{Vector, phi_step};
use crate::insertion::rules::Rows;

/// Beyond this span, sorted lists are faster. It must be less than 64 limbs, for `stale_columns`.
pub const MAX_SPAN: u32 = 700;

/// Of 64 consecutive symbols: those that are in a row, and those that are ejectable there.
#[derive(Clone, Copy, Default)]
struct Limb {
    entries: u64,
    ejectable: u64,
}

pub struct WideRows {
    span: u32,
    /// Limbs in a row, including an empty one at its end.
    stride: usize,
    /// Row by row, with two empty rows at the bottom.
    limbs: Vec<Limb>,
    /// A bit for each column of limbs in which ejectable symbols are out of date.
    stale_columns: u64,
    /// For those columns, the first and last rows that have changed.
    stale_rows: [(u16, u16); 64],
}

/// The bits below `bit % 64`.
fn bits_before(bit: u32) -> u64 {
    (1 << (bit % 64)) - 1
}

impl WideRows {
    pub fn new(span: u32) -> Self {
        let stride = span as usize / 64 + 2;
        let mut limbs = Vec::with_capacity(16 * stride);
        limbs.resize(2 * stride, Limb::default());
        Self { span, stride, limbs, stale_columns: 0, stale_rows: [(0, 0); 64] }
    }

    #[inline(always)]
    fn limb(&self, row: usize, index: u32) -> Limb {
        self.limbs[row * self.stride + index as usize]
    }

    #[inline(always)]
    fn offered(&self, row: usize, index: u32) -> u64 {
        self.limb(row, index).entries | self.limb(row + 1, index).ejectable
    }

    #[inline(always)]
    fn first(&self, from: u32, bits: impl Fn(u32) -> u64) -> Option<u32> {
        let rest = bits(from / 64) >> (from % 64);
        if rest != 0 {
            return Some(from + rest.trailing_zeros());
        }
        let index = (from / 64 + 1..self.span / 64 + 1).find(|&index| bits(index) != 0)?;
        Some(index * 64 + bits(index).trailing_zeros())
    }

    #[inline(always)]
    fn last(before: u32, bits: impl Fn(u32) -> u64) -> Option<u32> {
        if let Some(bit) = (bits(before / 64) & bits_before(before)).checked_ilog2() {
            return Some(before / 64 * 64 + bit);
        }
        (0..before / 64).rev().find_map(|index| Some(index * 64 + bits(index).checked_ilog2()?))
    }

    /// Records that the rows from `first` to `last` are stale in the column `index`.
    #[inline(always)]
    fn mark(&mut self, index: u32, first: usize, last: usize) {
        let (rows, changed) =
            (&mut self.stale_rows[index as usize % 64], (first as u16, last as u16));
        let known = if self.stale_columns >> index & 1 == 1 { *rows } else { changed };
        *rows = (known.0.min(changed.0), known.1.max(changed.1));
        self.stale_columns |= 1 << index;
    }

    #[inline(always)]
    fn toggle(&mut self, row: usize, symbol: u32) {
        self.limbs[row * self.stride + symbol as usize / 64].entries ^= 1 << (symbol % 64);
        self.mark(symbol / 64, row, row);
        // Whether the symbol before is ejectable depends on this one.
        if symbol.is_multiple_of(64) && symbol > 0 {
            self.mark(symbol / 64 - 1, row, row);
        }
    }

    /// Applies the formula up one column, from its lowest stale row until nothing changes any more,
    /// but no higher than the row `highest`. A change in bit 0 makes the previous column stale in
    /// the row above.
    #[inline(always)]
    fn refresh_column(&mut self, index: u32, highest: usize) {
        let (first, last) = self.stale_rows[index as usize % 64];
        let (first, mut row) = (usize::from(first), usize::from(last));
        self.stale_columns &= !(1 << index);
        // x + 1 keeps x from being ejectable if it is in the row and is not ejectable below. It is
        // then called stuck. For the top bit of this limb, x + 1 lies in the next column.
        let (mut below, mut next_below) =
            (self.limb(row + 1, index).ejectable, self.limb(row + 1, index + 1).ejectable);
        while row >= highest {
            let at = row * self.stride + index as usize;
            let [here, next] = &mut self.limbs[at..at + 2] else { return };
            let stuck = (here.entries & !below) >> 1 | (next.entries & !next_below) << 63;
            (below, next_below) = (here.entries & !stuck, next.ejectable);
            let changed = std::mem::replace(&mut here.ejectable, below) ^ below;
            if changed & 1 == 1 && index > 0 && row > 0 {
                self.mark(index - 1, row - 1, row - 1);
            }
            if row <= first && (changed <= 1 || row == 0) {
                return;
            }
            row -= 1;
        }
        self.mark(index, first.min(row), row);
    }
}

impl Rows for WideRows {
    fn end(&self) -> u32 {
        self.span
    }

    #[inline(always)]
    fn contains(&self, row: usize, symbol: u32) -> bool {
        self.limb(row, symbol / 64).entries >> (symbol % 64) & 1 == 1
    }

    #[inline(always)]
    fn is_ejectable(&self, row: usize, symbol: u32) -> bool {
        self.limb(row, symbol / 64).ejectable >> (symbol % 64) & 1 == 1
    }

    fn count_before(&self, row: usize, before: u32) -> u32 {
        let whole = self.limbs[row * self.stride..][..before as usize / 64].iter();
        whole.map(|limb| limb.entries.count_ones()).sum::<u32>()
            + (self.limb(row, before / 64).entries & bits_before(before)).count_ones()
    }

    #[inline(always)]
    fn first_from(&self, row: usize, from: u32) -> Option<u32> {
        self.first(from, |index| self.limb(row, index).entries)
    }

    #[inline(always)]
    fn last_before(&self, row: usize, before: u32) -> Option<u32> {
        Self::last(before, |index| self.limb(row, index).entries)
    }

    #[inline(always)]
    fn first_offered_from(&self, row: usize, from: u32) -> Option<u32> {
        self.first(from, |index| self.offered(row, index))
    }

    #[inline(always)]
    fn last_offered_before(&self, row: usize, before: u32) -> Option<u32> {
        Self::last(before, |index| self.offered(row, index))
    }

    fn push(&mut self, row: usize, symbol: u32) {
        self.limbs.resize(self.limbs.len().max((row + 3) * self.stride), Limb::default());
        self.toggle(row, symbol);
    }

    fn pop(&mut self, row: usize, symbol: u32) {
        self.toggle(row, symbol);
    }

    #[inline(always)]
    fn replace(&mut self, row: usize, old: u32, new: u32) {
        self.toggle(row, old);
        self.toggle(row, new);
    }

    #[inline]
    fn refresh(&mut self, highest: usize) {
        let mut columns = self.stale_columns;
        while let Some(index) = columns.checked_ilog2() {
            self.refresh_column(index, highest);
            columns = self.stale_columns & bits_before(index);
        }
    }

    /// While a path stays within one limb, each step is the few instructions of [`phi_step`]. Bit 0
    /// is left to the general rule, as changing it affects the previous column.
    #[inline(always)]
    fn run_ahead(&mut self, first: usize, symbol: u32) -> (usize, u32) {
        if symbol.is_multiple_of(64) || !fast_path!("wide-run") {
            return (first, symbol);
        }
        let (index, mut bit, mut row) = (symbol / 64, 1u64 << (symbol % 64), first);
        let (mut at, stride, limbs) =
            (first * self.stride + index as usize, self.stride, &mut self.limbs[..]);
        loop {
            let (row_bits, below) =
                (Vector([limbs[at].entries]), Vector([limbs[at + stride].ejectable]));
            let (Vector([entries]), Vector([next]), _) = phi_step(row_bits, below, Vector([bit]));
            if next == 0 {
                break;
            }
            limbs[at].entries = entries;
            (bit, row, at) = (next, row + 1, at + stride);
        }
        self.mark(index, first, row);
        (row, index * 64 + bit.trailing_zeros())
    }
}
