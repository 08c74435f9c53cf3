//! The rules on many tableaux at once, for alphabets of up to hundreds of symbols.
//!
//! A *slice* has one bit for each of the words in a group, and there is one for each row and symbol.
//! A search becomes a sweep along a row, in which one more slice marks the words still seeking.

pub mod numbers;
mod rules;

pub use rules::SlicedTableaux;

use super::bits::Vector;
use std::ops::{BitAnd, BitOr, BitXor, Not};

pub const MAX_SPAN: u32 = 512;

/// One vector register, which never lies across two lines of the cache. Words are dealt out to the
/// limbs in turn.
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

    #[inline(always)]
    pub fn is_blank(self) -> bool {
        self.0.iter().fold(0, |any, limb| any | limb) == 0
    }

    #[inline(always)]
    pub fn has(&self, word: usize) -> bool {
        self.0[word % Self::LIMBS] >> (word / Self::LIMBS) & 1 == 1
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
        for (index, mut limb) in self.0.into_iter().enumerate() {
            while limb != 0 {
                visit(Self::LIMBS * limb.trailing_zeros() as usize + index);
                limb &= limb - 1;
            }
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
