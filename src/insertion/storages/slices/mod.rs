//! The rules on 256 or 512 tableaux at once, for alphabets of up to hundreds of symbols, by bit slicing.
//!
//! A *slice* is a set of words, with one bit for each word of a packet. There is a slice for each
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
//! slices, however many of the words take part.

pub mod numbers;
mod rules;

pub use rules::SlicedTableaux;

use super::bits::Vector;
use crate::kernel::Kernel;
use crate::storage::bit_positions;
use std::ops::{BitAnd, BitOr, BitXor, Not};

pub const MAX_SPAN: u32 = 512;

/// A set of words, which fills a few vector registers. Word k is bit k / `LIMBS` of limb k % `LIMBS`, which
/// is the order that transposing gives.
pub trait Slice:
    Copy + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self> + Not<Output = Self>
{
    const LIMBS: usize;
    const WORDS: usize = 64 * Self::LIMBS;
    const NONE: Self;
    const ALL: Self;

    fn limbs(&self) -> &[u64];
    fn limbs_mut(&mut self) -> &mut [u64];
    /// Changes each limb by itself.
    fn map_limbs(self, change: impl Fn(u64) -> u64) -> Self;
    /// Runs `work` in the instructions that `kernel` has for slices of this size.
    fn run<T>(kernel: Kernel, work: impl FnOnce() -> T) -> T;

    #[inline(always)]
    fn union(slices: &[Self]) -> Self {
        slices.iter().fold(Self::NONE, |any, &slice| any | slice)
    }

    /// Whether the slice holds no word.
    #[inline(always)]
    fn is_blank(self) -> bool {
        self.limbs().iter().fold(0, |any, limb| any | limb) == 0
    }

    #[inline(always)]
    fn has(&self, word: usize) -> bool {
        let limb = self.limbs()[word % Self::LIMBS];
        let bit = word / Self::LIMBS;
        (limb >> bit) & 1 == 1
    }

    #[inline(always)]
    fn insert(&mut self, word: usize) {
        self.limbs_mut()[word % Self::LIMBS] |= 1 << (word / Self::LIMBS);
    }

    #[inline(always)]
    fn count(&self) -> usize {
        self.limbs().iter().map(|limb| limb.count_ones() as usize).sum()
    }

    #[inline(always)]
    fn for_each_word(&self, mut visit: impl FnMut(usize)) {
        for (index, &limb) in self.limbs().iter().enumerate() {
            bit_positions(limb).for_each(|bit| visit(Self::LIMBS * bit as usize + index));
        }
    }
}

/// 256 words. The alignment keeps a slice within one line of the cache.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct NarrowSlice([u64; 4]);

/// 512 words, for a kernel that [is wide](Kernel::is_wide).
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct WideSlice([u64; 8]);

macro_rules! slice {
    ($name:ident, $run:ident) => {
        impl Slice for $name {
            const LIMBS: usize = size_of::<Self>() / size_of::<u64>();
            const NONE: Self = Self([0; _]);
            const ALL: Self = Self([u64::MAX; _]);

            #[inline(always)]
            fn limbs(&self) -> &[u64] {
                &self.0
            }

            #[inline(always)]
            fn limbs_mut(&mut self) -> &mut [u64] {
                &mut self.0
            }

            #[inline(always)]
            fn map_limbs(self, change: impl Fn(u64) -> u64) -> Self {
                Self(Vector(self.0).map(change).0)
            }

            #[inline]
            fn run<T>(kernel: Kernel, work: impl FnOnce() -> T) -> T {
                kernel.$run(work)
            }
        }

        impl Not for $name {
            type Output = Self;

            #[inline(always)]
            fn not(self) -> Self {
                self ^ Self::ALL
            }
        }

        slice!($name: BitAnd bitand, BitOr bitor, BitXor bitxor);
    };
    ($name:ident: $($operator:ident $method:ident),*) => {$(
        impl $operator for $name {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(Vector(self.0).$method(Vector(other.0)).0)
            }
        }
    )*};
}
slice!(NarrowSlice, run);
slice!(WideSlice, run_wide);
