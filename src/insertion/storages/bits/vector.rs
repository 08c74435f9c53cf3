//! A fixed array of bit sets, one for each word. The compiler turns its loops into vector instructions.

use num_traits::{AsPrimitive, PrimInt, WrappingNeg, WrappingSub};
use std::ops::{BitAnd, BitOr, BitXor, Not};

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

#[derive(Clone, Copy)]
pub struct Vector<T, const LANES: usize>(pub [T; LANES]);

impl<T: Bits, const LANES: usize> Vector<T, LANES> {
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

    /// For single bits: that bit and all above it.
    #[inline(always)]
    pub fn onwards(self) -> Self {
        self.map(|bits| bits.wrapping_neg())
    }

    #[inline(always)]
    pub fn lowest(self) -> Self {
        self & self.onwards()
    }

    /// The bits above the lowest; none for an empty set.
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

    #[inline(always)]
    pub fn count(self) -> Self {
        self.map(|bits| T::from_u32(bits.count_ones()))
    }

    /// All ones where the two are equal.
    #[inline(always)]
    pub fn equals(self, other: Self) -> Self {
        self.zip(other, |a, b| if a == b { T::max_value() } else { T::zero() })
    }

    /// All ones where the set is empty.
    #[inline(always)]
    pub fn is_empty(self) -> Self {
        self.equals(Self::splat(0))
    }

    /// Adds one where `mask` is all ones.
    #[inline(always)]
    pub fn increment_where(self, mask: Self) -> Self {
        self.zip(mask, |count, mask| count.wrapping_sub(&mask))
    }

    /// Whether every set is empty.
    #[inline(always)]
    pub fn is_blank(self) -> bool {
        self.0.iter().fold(true, |blank, bits| blank & bits.is_zero())
    }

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
