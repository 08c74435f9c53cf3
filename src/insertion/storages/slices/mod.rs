//! The rules on 256 tableaux at once, for alphabets of up to hundreds of symbols, by bit slicing.
//!
//! A *slice* is a set of words, with one bit for each of the 256 in a group. There is a slice for each
//! row and symbol, of the words whose tableau has that symbol in that row. One `&` or `|` of slices
//! thus answers the same question for all the words. For example, if the top rows of the words 0, 1
//! and 2 are 1 2, 1 3 and 2 3, then the top row has these slices:
//!
//! ```text
//! symbol      1        2        3
//! slice    {0, 1}   {0, 2}   {1, 2}
//! ```
//!
//! A search for the first entry from some symbol on becomes a sweep along the row, which carries the
//! slice of the words that are still seeking. An insertion costs O(rows × symbols) operations on
//! slices, however many of the 256 words take part.

pub mod numbers;
mod rules;

pub use rules::SlicedTableaux;

use super::bits::Vector;
use crate::storage::bit_positions;
use std::ops::{BitAnd, BitOr, BitXor, Not};

pub const MAX_SPAN: u32 = 512;

/// A set of words, as large as one vector register. Word k is bit k / 4 of limb k % 4, which is the
/// order that transposing gives. The alignment keeps a slice within one line of the cache.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct Slice(pub [u64; Self::LIMBS]);

impl Slice {
    pub const LIMBS: usize = 4;
    pub const WORDS: usize = 64 * Self::LIMBS;
    pub const NONE: Self = Self([0; _]);
    pub const ALL: Self = Self([u64::MAX; _]);

    #[inline(always)]
    pub fn union(slices: &[Self]) -> Self {
        slices.iter().fold(Self::NONE, |any, &slice| any | slice)
    }

    /// Whether the slice holds no word.
    #[inline(always)]
    pub fn is_blank(self) -> bool {
        self.0 == [0; _]
    }

    #[inline(always)]
    pub fn has(&self, word: usize) -> bool {
        let limb = self.0[word % Self::LIMBS];
        let bit = word / Self::LIMBS;
        (limb >> bit) & 1 == 1
    }

    #[inline(always)]
    pub fn insert(&mut self, word: usize) {
        self.0[word % Self::LIMBS] |= 1 << (word / Self::LIMBS);
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.0.iter().map(|limb| limb.count_ones() as usize).sum()
    }

    #[inline(always)]
    pub fn for_each_word(&self, mut visit: impl FnMut(usize)) {
        for (index, limb) in self.0.into_iter().enumerate() {
            bit_positions(limb).for_each(|bit| visit(Self::LIMBS * bit as usize + index));
        }
    }
}

macro_rules! limbwise {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Slice {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(Vector(self.0).$method(Vector(other.0)).0)
            }
        }
    )*};
}
limbwise!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl Not for Slice {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::ALL
    }
}
