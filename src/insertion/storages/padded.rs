//! A sorted row, searched from a place where the answer is likely to be.

use wide::i32x8;

/// The number of entries that are compared at once.
pub const WINDOW: usize = 8;
/// The padding on the left, which is less than every symbol.
pub const BEFORE_START: i32 = -1;
/// The padding on the right, which is greater than every symbol.
pub const END: i32 = i32::MAX;
/// The result of a comparison that holds for the whole window, with one bit for each place.
const WHOLE_WINDOW: u32 = 0xff;

/// The entries, with eight copies of −1 before them and eight of [`END`] after them. So eight
/// numbers can be compared at once anywhere in the row, even at its ends.
///
/// ```text
/// place     0 …  7   8   9  10    11 …  18
/// number   −1 … −1   2   5   6   END … END      the row 2 5 6
/// ```
///
/// A *place* is an index into this padded list. Symbols are signed, as every processor compares
/// vectors of signed numbers.
pub struct PaddedRow(pub Vec<i32>);

impl PaddedRow {
    pub fn empty() -> Self {
        // Without space for a few entries, the first one would double the allocation, and a tall
        // tableau has very many short rows.
        let mut row = Vec::with_capacity(2 * WINDOW + 2);
        row.extend([[BEFORE_START; WINDOW], [END; WINDOW]].as_flattened());
        Self(row)
    }

    #[inline(always)]
    pub fn entries(&self) -> &[i32] {
        &self.0[WINDOW..self.0.len() - WINDOW]
    }

    /// The `COUNT` consecutive numbers from `place` on.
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

    /// The eight numbers from the place `start` on, or `None` if they are not all within the list.
    #[inline(always)]
    fn window(&self, start: usize) -> Option<i32x8> {
        if !fast_path!("window") {
            return None;
        }
        let rest = self.0.get(start..)?;
        let window = rest.first_chunk()?;
        Some(i32x8::from(*window))
    }

    /// The place of the first entry > `symbol`. The eight places up to `near` are tried at once,
    /// and a binary search follows only if the answer is not among them.
    #[inline(always)]
    pub fn first_after(&self, symbol: i32, near: usize) -> usize {
        let start = near.wrapping_sub(WINDOW - 1);
        if let Some(window) = self.window(start) {
            // Bit k is set if the number at the place `start` + k is greater than the symbol. The
            // window settles the search only if some of these bits are set and some are not.
            let greater = window.simd_gt(i32x8::splat(symbol)).to_bitmask();
            if let 1..WHOLE_WINDOW = greater {
                return start + greater.trailing_zeros() as usize;
            }
        }
        self.search(symbol)
    }

    /// The place of the last entry < `symbol`. The eight places from `near` on are tried first.
    #[inline(always)]
    pub fn last_before(&self, symbol: i32, near: usize) -> usize {
        if let Some(window) = self.window(near) {
            // Bit k is set if the number at the place `near` + k is less than the symbol.
            let less = window.simd_lt(i32x8::splat(symbol)).to_bitmask();
            if let 1..WHOLE_WINDOW = less {
                return near + less.ilog2() as usize;
            }
        }
        self.search(symbol - 1) - 1
    }

    /// The place of the first entry > `symbol`, by a binary search of the whole row.
    #[cold]
    fn search(&self, symbol: i32) -> usize {
        WINDOW + self.entries().partition_point(|&entry| entry <= symbol)
    }
}
