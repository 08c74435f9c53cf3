//! A fixed array of bit sets, one for each word. The compiler turns its loops into vector instructions.

use num_traits::{AsPrimitive, PrimInt, WrappingNeg, WrappingSub};
use std::ops::{BitAnd, BitOr, BitXor, Not};

/// An unsigned integer that serves as a set of `WIDTH` bits.
pub trait Bits: PrimInt + WrappingNeg + WrappingSub + AsPrimitive<u32> {
    const WIDTH: u32;
    fn from_u32(number: u32) -> Self;
}

macro_rules! bits {
    ($($integer:ty),*) => {$(
        impl Bits for $integer {
            const WIDTH: u32 = Self::BITS;

            #[inline(always)]
            fn from_u32(number: u32) -> Self {
                number as Self
            }
        }
    )*};
}
bits!(u8, u16, u32, u64);

/// One integer in each lane. The methods act on each lane separately, unless they say otherwise.
#[derive(Clone, Copy)]
pub struct Vector<T, const LANES: usize>(pub [T; LANES]);

impl<T: Bits, const LANES: usize> Vector<T, LANES> {
    /// The same number in every lane.
    #[inline(always)]
    pub fn splat(number: u32) -> Self {
        Self([T::from_u32(number); LANES])
    }

    #[inline(always)]
    pub fn zip(mut self, other: Self, combine: impl Fn(T, T) -> T) -> Self {
        for lane in 0..LANES {
            self.0[lane] = combine(self.0[lane], other.0[lane]);
        }
        self
    }

    #[inline(always)]
    pub fn map(self, change: impl Fn(T) -> T) -> Self {
        self.zip(self, |bits, _| change(bits))
    }

    /// For a set of one bit, that bit and all above it: 00100 gives 11100. This is negation in two's
    /// complement, which keeps the lowest bit of any set and flips every bit above that one.
    #[inline(always)]
    pub fn onwards(self) -> Self {
        self.map(|bits| bits.wrapping_neg())
    }

    /// Only the lowest bit of the set: 10100 gives 00100. An empty set stays empty.
    #[inline(always)]
    pub fn lowest(self) -> Self {
        self & self.onwards()
    }

    /// Every bit above the lowest bit of the set: 10100 gives 11000. An empty set stays empty.
    #[inline(always)]
    pub fn above_lowest(self) -> Self {
        self ^ self.onwards()
    }

    #[inline(always)]
    pub fn shifted_down(self) -> Self {
        self.map(|bits| bits >> 1)
    }

    #[inline(always)]
    pub fn shifted_up(self) -> Self {
        self.map(|bits| bits << 1)
    }

    /// The number of bits in the set.
    #[inline(always)]
    pub fn count(self) -> Self {
        self.map(|bits| T::from_u32(bits.count_ones()))
    }

    /// A mask: all ones in the lanes where the two are equal, and zero in the others.
    #[inline(always)]
    pub fn equals(self, other: Self) -> Self {
        self.zip(other, |a, b| if a == b { T::max_value() } else { T::zero() })
    }

    /// A mask: all ones in the lanes whose set is empty, and zero in the others.
    #[inline(always)]
    pub fn is_empty(self) -> Self {
        self.equals(Self::splat(0))
    }

    /// Adds one in the lanes where `mask` is all ones. As a number, all ones is −1, so subtracting the
    /// mask does this without a branch.
    #[inline(always)]
    pub fn increment_where(self, mask: Self) -> Self {
        self.zip(mask, |count, mask| count.wrapping_sub(&mask))
    }

    /// Whether the sets of all lanes are empty. `&` in place of `&&` avoids a branch for each lane.
    #[inline(always)]
    pub fn is_blank(self) -> bool {
        self.0.iter().fold(true, |blank, bits| blank & bits.is_zero())
    }

    /// The largest number in any lane.
    #[inline(always)]
    pub fn max(self) -> T {
        self.0.iter().fold(T::zero(), |most, &number| most.max(number))
    }
}

macro_rules! lanewise {
    ($($operator:ident $method:ident),*) => {$(
        impl<T: Bits, const LANES: usize> $operator for Vector<T, LANES> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, T::$method)
            }
        }
    )*};
}
lanewise!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl<T: Bits, const LANES: usize> Not for Vector<T, LANES> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self.map(T::not)
    }
}
