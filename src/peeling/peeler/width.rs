//! How permutations and rows are stored. Up to degree 64, which covers nearly every long search, a
//! permutation is a list of bytes and a row is one 64-bit set. Beyond that, both are lists of `u32`.

use std::cmp::Ordering;
use std::hash::Hash;
use std::ops::Range;

/// A choice of types for permutations and rows.
pub trait Width: 'static {
    /// An entry of a permutation.
    type Value: Copy + Default + Ord + Hash + Into<u32> + Send + Sync;
    type Row: Row;

    /// `number` as an entry of a permutation. It must fit.
    fn value(number: u32) -> Self::Value;
}

/// A set of letters. Rows compare as their ascending lists do.
pub trait Row: Clone + Default + Ord + Hash + Send + Sync {
    /// Adds consecutive letters, which must be larger than all those in the row.
    fn push_run(&mut self, letters: Range<u32>);
    /// Keeps the letters below `bound`.
    fn cut(&mut self, bound: u32);
    fn length(&self) -> u32;
    /// The letters in ascending order.
    fn letters(&self) -> impl Iterator<Item = u32>;
    /// Removes and returns the largest letter below `bound`, which must exist.
    fn take_below(&mut self, bound: u32) -> u32;

    /// The row of these letters, which must ascend.
    fn of(letters: &[u32]) -> Self {
        let mut row = Self::default();
        for &letter in letters {
            row.push_run(letter..letter + 1);
        }
        row
    }
}

/// The storage for permutations of degree up to 64.
pub struct Narrow;

/// The storage for permutations of any degree.
pub struct Wide;

/// Evaluates `$body` with `$width` naming the narrowest storage for permutations of `$degree`.
macro_rules! with_width {
    ($degree:expr, $width:ident => $body:expr) => {
        if $degree <= 64 && fast_path!("narrow") {
            type $width = $crate::peeling::Narrow;
            $body
        } else {
            type $width = $crate::peeling::Wide;
            $body
        }
    };
}
pub(crate) use with_width;

impl Width for Narrow {
    type Value = u8;
    type Row = Mask;

    #[inline(always)]
    fn value(number: u32) -> u8 {
        number as u8
    }
}

impl Width for Wide {
    type Value = u32;
    type Row = Vec<u32>;

    #[inline(always)]
    fn value(number: u32) -> u32 {
        number
    }
}

/// A bit for each letter from 0 to 62.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Mask(u64);

impl Ord for Mask {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        // Skip the letters that both rows start with, and compare the next letter of each as a bit.
        // A row that has ended has no such bit, and so comes first. Sorting calls this often, so it
        // has no branch: x | −x has every bit from the lowest of x upwards, and x & −x only that one.
        let different = self.0 ^ other.0;
        let from_first_difference = different | different.wrapping_neg();
        let next_letter = |row: &Self| {
            let remaining = row.0 & from_first_difference;
            remaining & remaining.wrapping_neg()
        };
        next_letter(self).cmp(&next_letter(other))
    }
}

impl PartialOrd for Mask {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Row for Mask {
    #[inline(always)]
    fn push_run(&mut self, letters: Range<u32>) {
        self.0 |= (1 << letters.end) - (1 << letters.start);
    }

    #[inline(always)]
    fn cut(&mut self, bound: u32) {
        self.0 &= (1 << bound) - 1;
    }

    #[inline(always)]
    fn length(&self) -> u32 {
        self.0.count_ones()
    }

    #[inline(always)]
    fn letters(&self) -> impl Iterator<Item = u32> {
        crate::storage::bit_positions(self.0)
    }

    #[inline(always)]
    fn take_below(&mut self, bound: u32) -> u32 {
        let below = self.0 & ((1 << bound) - 1);
        // Setting bit 0 does not change the highest bit, and spares `ilog2` its branch for zero.
        let letter = (below | 1).ilog2();
        self.0 ^= 1 << letter;
        letter
    }
}

impl Row for Vec<u32> {
    #[inline]
    fn push_run(&mut self, letters: Range<u32>) {
        self.extend(letters);
    }

    #[inline]
    fn cut(&mut self, bound: u32) {
        while self.last().is_some_and(|&letter| letter >= bound) {
            self.pop();
        }
    }

    fn length(&self) -> u32 {
        self.len() as u32
    }

    fn letters(&self) -> impl Iterator<Item = u32> {
        self.iter().copied()
    }

    fn take_below(&mut self, bound: u32) -> u32 {
        let smaller = self.partition_point(|&letter| letter < bound);
        self.remove(smaller - 1)
    }
}
