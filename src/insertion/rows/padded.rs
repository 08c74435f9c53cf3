//! A sorted row, searched from a place where the answer is likely to be.

use wide::i32x8;

/// Entries that are compared at once.
pub const WINDOW: usize = 8;
/// After every symbol.
pub const END: i32 = i32::MAX;

/// The entries between two paddings of one [`WINDOW`], so that a search near an end is like any other.
/// A *place* counts the padding. Symbols are signed, as every processor compares vectors of those.
pub struct PaddedRow(pub Vec<i32>);

impl PaddedRow {
    pub fn empty() -> Self {
        // Room for a few entries, or the first would double the padding of each row of a tall tableau.
        let mut row = Vec::with_capacity(2 * WINDOW + 2);
        row.extend([[-1; WINDOW], [END; WINDOW]].as_flattened());
        Self(row)
    }

    #[inline(always)]
    pub fn entries(&self) -> &[i32] {
        &self.0[WINDOW..self.0.len() - WINDOW]
    }

    /// What is at `place`, and at the next.
    #[inline(always)]
    pub fn pair(&mut self, place: usize) -> &mut [i32; 2] {
        &mut self.0[place..].as_chunks_mut().0[0]
    }

    pub fn push(&mut self, symbol: i32) {
        self.0.insert(self.0.len() - WINDOW, symbol);
    }

    pub fn pop(&mut self) {
        self.0.remove(self.0.len() - WINDOW - 1);
    }

    #[inline(always)]
    fn window(&self, start: usize) -> Option<i32x8> {
        self.0.get(start..)?.first_chunk().map(|&window| i32x8::from(window))
    }

    /// The place of the first entry after `symbol`, which is likely to be `near` or a little before.
    #[inline(always)]
    pub fn first_after(&self, symbol: i32, near: usize) -> usize {
        let start = near.wrapping_sub(WINDOW - 1);
        match self.window(start).map(|window| window.simd_gt(i32x8::splat(symbol)).to_bitmask()) {
            Some(after @ 1..0xff) => start + after.trailing_zeros() as usize,
            _ => self.search(symbol),
        }
    }

    /// The place of the last entry before `symbol`, which is likely to be `near` or a little after.
    #[inline(always)]
    pub fn last_before(&self, symbol: i32, near: usize) -> usize {
        match self.window(near).map(|window| window.simd_lt(i32x8::splat(symbol)).to_bitmask()) {
            Some(before @ 1..0xff) => near + before.ilog2() as usize,
            _ => self.search(symbol - 1) - 1,
        }
    }

    #[cold]
    fn search(&self, symbol: i32) -> usize {
        WINDOW + self.entries().partition_point(|&entry| entry <= symbol)
    }
}
