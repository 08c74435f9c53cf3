//! How a permutation and its coefficient are stored while a product is computed.
//!
//! All the permutations of one product are padded with fixed points to one degree. Up to degree 32
//! they are arrays of bytes, with 64-bit coefficients. The plain form, a list with a coefficient of
//! any size, serves larger degrees, and any product in which a coefficient overflows.

use crate::control::Pace;
use crate::error::Result;
use crate::storage::Integer;
use num_traits::{PrimInt, WrappingAdd, WrappingSub};
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// A permutation of `0..degree`, in one-line notation. The order is lexicographic.
pub trait Line: Clone + Ord + Send + Sync + AsRef<[Self::Value]> + AsMut<[Self::Value]> {
    type Value: PrimInt + WrappingAdd + WrappingSub + Into<u32> + From<bool>;
    type Count: Count;
    /// Whether a line may be so long that the memory and time of each one must be counted.
    const CAN_BE_LONG: bool;

    /// Pads `images` to at least `degree` places.
    fn padded(images: &[u32], degree: usize) -> Self;
    fn swapped(&self, first: usize, second: usize) -> Self;
    fn hashed(&self) -> u64;

    fn is_same(&self, other: &Self) -> bool {
        self == other
    }

    /// Comes before a line of this degree is made.
    #[inline(always)]
    fn make_room(degree: usize, pace: &mut Pace) -> Result<()> {
        if Self::CAN_BE_LONG { pace.make_room(degree * size_of::<Self::Value>()) } else { Ok(()) }
    }

    /// Comes before a pass over this line.
    #[inline(always)]
    fn report_pass(&self, pace: &mut Pace) -> Result<()> {
        if Self::CAN_BE_LONG { pace.step(self.as_ref().len()) } else { Ok(()) }
    }
}

pub trait Count: Clone + Default + Send + Sync {
    /// `None` if it does not fit.
    fn of(number: &Integer) -> Option<Self>;
    fn to_integer(&self) -> Integer;
    fn is_zero(&self) -> bool;
    /// These two return true if the result overflows.
    fn add(&mut self, other: &Self, pace: &mut Pace) -> Result<bool>;
    fn multiply(&mut self, other: &Self, pace: &mut Pace) -> Result<bool>;
}

/// `N` must be a multiple of 8.
impl<const N: usize> Line for [u8; N] {
    type Value = u8;
    type Count = i64;
    const CAN_BE_LONG: bool = false;

    fn padded(images: &[u32], _degree: usize) -> Self {
        std::array::from_fn(|place| images.get(place).map_or(place as u8, |&value| value as u8))
    }

    /// This writes whole limbs. Reading a limb just after one of its bytes was written would stall.
    #[inline(always)]
    fn swapped(&self, first: usize, second: usize) -> Self {
        let mut line = *self;
        let change = u64::from(self[first] ^ self[second]);
        for (index, limb) in line.as_chunks_mut::<8>().0.iter_mut().enumerate() {
            let at =
                |place: usize| if place / 8 == index { change << (8 * (place % 8)) } else { 0 };
            *limb = (u64::from_le_bytes(*limb) ^ at(first) ^ at(second)).to_le_bytes();
        }
        line
    }

    /// `==` would call `memcmp`.
    #[inline(always)]
    fn is_same(&self, other: &Self) -> bool {
        let limbs = self.as_chunks::<8>().0.iter().zip(other.as_chunks().0);
        limbs.fold(0, |differs, (&a, &b)| differs | u64::from_le_bytes(a) ^ u64::from_le_bytes(b))
            == 0
    }

    #[inline(always)]
    fn hashed(&self) -> u64 {
        let limbs = self.as_chunks::<8>().0.iter().map(|&limb| u64::from_le_bytes(limb));
        limbs.fold(0, |hash, limb| {
            let product = u128::from(hash ^ limb) * 0x9e37_79b9_7f4a_7c15;
            product as u64 ^ (product >> 64) as u64
        })
    }
}

impl Line for Box<[u32]> {
    type Value = u32;
    type Count = Integer;
    const CAN_BE_LONG: bool = true;

    fn padded(images: &[u32], degree: usize) -> Self {
        images.iter().copied().chain(images.len() as u32..degree as u32).collect()
    }

    fn swapped(&self, first: usize, second: usize) -> Self {
        let mut line = self.clone();
        line.swap(first, second);
        line
    }

    fn hashed(&self) -> u64 {
        FxBuildHasher.hash_one(self)
    }
}

impl Count for i64 {
    fn of(number: &Integer) -> Option<Self> {
        if let Integer::Small(small) = number { Some(*small) } else { None }
    }

    fn to_integer(&self) -> Integer {
        Integer::Small(*self)
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        *self == 0
    }

    #[inline(always)]
    fn add(&mut self, other: &Self, _: &mut Pace) -> Result<bool> {
        Ok(i64::checked_add(*self, *other).map(|sum| *self = sum).is_none())
    }

    #[inline(always)]
    fn multiply(&mut self, other: &Self, _: &mut Pace) -> Result<bool> {
        Ok(i64::checked_mul(*self, *other).map(|product| *self = product).is_none())
    }
}

impl Count for Integer {
    fn of(number: &Integer) -> Option<Self> {
        Some(number.clone())
    }

    fn to_integer(&self) -> Integer {
        self.clone()
    }

    fn is_zero(&self) -> bool {
        Integer::is_zero(self)
    }

    fn add(&mut self, other: &Self, pace: &mut Pace) -> Result<bool> {
        self.increase(other, pace)?;
        Ok(false)
    }

    fn multiply(&mut self, other: &Self, pace: &mut Pace) -> Result<bool> {
        *self = self.times(other, pace)?;
        Ok(false)
    }
}

/// Whether `line` is at most `top` in Bruhat order. O(degree²), in vectors if the lines are bytes.
///
/// It is so exactly if, for every i and t, its first i places have no more values ≥ t than those of
/// `top` do. `slack` has the difference for each t, which wraps round to a large number if negative.
#[inline]
pub fn is_below<L: Line>(
    line: &L,
    top: &L,
    identity: &L,
    degree: usize,
    pace: &mut Pace,
) -> Result<bool> {
    let mut slack = identity.clone();
    let zero = L::Value::from(false);
    slack.as_mut().fill(zero);
    let mut signs = slack.clone();
    for (&own, &other) in line.as_ref().iter().zip(top.as_ref()).take(degree) {
        for ((slack, sign), &t) in
            slack.as_mut().iter_mut().zip(signs.as_mut()).zip(identity.as_ref())
        {
            *slack = slack.wrapping_add(&(other >= t).into()).wrapping_sub(&(own >= t).into());
            *sign = *sign | *slack;
        }
        // With long lines, one comparison can take seconds.
        if line.as_ref().len() > 64 {
            pace.step(degree)?;
        }
    }
    Ok(signs.as_ref().iter().fold(zero, |all, &sign| all | sign).leading_zeros() > 0)
}
