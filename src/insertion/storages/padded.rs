//! A sorted row, searched from a place where the answer is likely to be.

use wide::i32x8;

/// Entries that are compared at once.
pub const WINDOW: usize = 8;
/// After every symbol.
pub const END: i32 = i32::MAX;

/// The entries, with eight copies of −1 before them and eight of [`END`] after them. So eight
/// numbers can be compared at once anywhere in the row, even at its ends.
///
/// A *place* is an index into this padded list. Symbols are signed, as every processor compares
/// vectors of signed numbers.
pub struct PaddedRow(pub Vec<i32>);

impl PaddedRow {
    pub fn empty() -> Self {
        // Without space for a few entries, the first one would double the allocation, and a tall
        // tableau has very many short rows.
        let mut row = Vec::with_capacity(2 * WINDOW + 2);
        row.extend([[-1; WINDOW], [END; WINDOW]].as_flattened());
        Self(row)
    }

    #[inline(always)]
    pub fn entries(&self) -> &[i32] {
        &self.0[WINDOW..self.0.len() - WINDOW]
    }

    /// What is at `place`, and at the next few.
    #[inline(always)]
    pub fn starting_at<const COUNT: usize>(&mut self, place: usize) -> &mut [i32; COUNT] {
        &mut self.0[place..].as_chunks_mut().0[0]
    }

    #[inline]
    pub fn push(&mut self, symbol: i32) {
        let place = self.0.len() - WINDOW;
        self.0[place] = symbol;
        self.0.push(END);
    }

    #[inline]
    pub fn pop(&mut self) {
        self.0.pop();
        let place = self.0.len() - WINDOW;
        self.0[place] = END;
    }

    #[inline(always)]
    fn window(&self, start: usize) -> Option<i32x8> {
        let window = self.0.get(start..)?.first_chunk().filter(|_| fast_path!("window"))?;
        Some(i32x8::from(*window))
    }

    /// The place of the first entry > `symbol`. The eight places up to `near` are tried at once,
    /// and a binary search follows only if the answer is not among them.
    #[inline(always)]
    pub fn first_after(&self, symbol: i32, near: usize) -> usize {
        let start = near.wrapping_sub(WINDOW - 1);
        match self.window(start).map(|window| window.simd_gt(i32x8::splat(symbol)).to_bitmask()) {
            Some(after @ 1..0xff) => start + after.trailing_zeros() as usize,
            _ => self.search(symbol),
        }
    }

    /// The place of the last entry < `symbol`. The eight places from `near` on are tried first.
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
