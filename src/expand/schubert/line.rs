//! How a permutation is stored while a product is computed.
//!
//! A permutation is kept as its head (`hecke/head.rs`), with a place for each variable. Up to 32 places
//! and degree 128, a head is an array of bytes. The plain form, a list, serves the rest.

use crate::control::Pace;
use crate::error::Result;
use num_traits::{AsPrimitive, PrimInt, WrappingAdd, WrappingSub};
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// The values of a line of bytes are below this bound. The difference of two values is then below the
/// bound if it is not negative, and otherwise wraps round to a number above the bound.
pub const MOST_DEGREE_FOR_BYTES: usize = 128;

/// The head of a permutation, perhaps followed by zeros.
pub trait Line: Clone + Ord + Send + Sync + AsRef<[Self::Value]> + AsMut<[Self::Value]> {
    type Value: PrimInt + WrappingAdd + WrappingSub + Into<u32> + From<bool>;
    /// A key that sorts as the lines do: lexicographically.
    type SortKey: Ord + Sync;
    /// Whether a line may be so long that the memory and time of each one must be counted.
    const CAN_BE_LONG: bool;

    fn of(head: &[u32]) -> Self;
    fn swapped(&self, first: usize, second: usize) -> Self;
    /// The line whose value at `place` is greater by `amount`.
    fn raised(&self, place: usize, amount: u32) -> Self;
    fn hashed(&self) -> u64;
    fn sort_key(&self) -> Self::SortKey;

    fn is_same(&self, other: &Self) -> bool {
        self == other
    }

    /// Call this before making a line with this number of `places`. It checks that there is memory.
    #[inline(always)]
    fn make_room(places: usize, pace: &mut Pace) -> Result<()> {
        if Self::CAN_BE_LONG { pace.make_room(places * size_of::<Self::Value>()) } else { Ok(()) }
    }

    /// Call this before a pass over the line, so that Ctrl-C is heard.
    #[inline(always)]
    fn report_pass(&self, pace: &mut Pace) -> Result<()> {
        if Self::CAN_BE_LONG { pace.step(self.as_ref().len()) } else { Ok(()) }
    }
}

/// The line in which the byte at each of the `places` has been combined with `change` by exclusive or.
///
/// This writes whole limbs. Reading a limb just after one of its bytes was written would stall.
#[inline(always)]
fn toggled<const N: usize, const K: usize>(
    line: &[u8; N],
    places: [usize; K],
    change: u8,
) -> [u8; N] {
    let mut line = *line;
    for (index, bytes) in line.as_chunks_mut::<8>().0.iter_mut().enumerate() {
        let mut limb = u64::from_le_bytes(*bytes);
        for place in places {
            limb ^= if place / 8 == index { u64::from(change) << (8 * (place % 8)) } else { 0 };
        }
        *bytes = limb.to_le_bytes();
    }
    line
}

/// `N` must be 8, 16 or 32.
impl<const N: usize> Line for [u8; N] {
    type Value = u8;
    type SortKey = (u128, u128);
    const CAN_BE_LONG: bool = false;

    fn of(head: &[u32]) -> Self {
        std::array::from_fn(|place| head.get(place).map_or(0, |value| value.as_()))
    }

    #[inline(always)]
    fn swapped(&self, first: usize, second: usize) -> Self {
        toggled(self, [first, second], self[first] ^ self[second])
    }

    #[inline(always)]
    fn raised(&self, place: usize, amount: u32) -> Self {
        toggled(self, [place], self[place] ^ (self[place] + amount as u8))
    }

    /// Compares 64 bits at a time. `==` would call `memcmp`, which is slower on so few bytes.
    #[inline(always)]
    fn is_same(&self, other: &Self) -> bool {
        let mut differences = 0;
        for (&own, &other) in self.as_chunks::<8>().0.iter().zip(other.as_chunks().0) {
            differences |= u64::from_le_bytes(own) ^ u64::from_le_bytes(other);
        }
        differences == 0
    }

    #[inline(always)]
    fn hashed(&self) -> u64 {
        let mut hash = 0;
        for &limb in self.as_chunks::<8>().0 {
            let product = u128::from(hash ^ u64::from_le_bytes(limb)) * 0x9e37_79b9_7f4a_7c15;
            hash = product as u64 ^ (product >> 64) as u64;
        }
        hash
    }

    #[inline(always)]
    fn sort_key(&self) -> (u128, u128) {
        let mut bytes = [[0; 16]; 2];
        bytes.as_flattened_mut()[..N].copy_from_slice(self);
        (u128::from_be_bytes(bytes[0]), u128::from_be_bytes(bytes[1]))
    }
}

impl Line for Box<[u32]> {
    type Value = u32;
    type SortKey = Self;
    const CAN_BE_LONG: bool = true;

    fn of(head: &[u32]) -> Self {
        head.into()
    }

    fn swapped(&self, first: usize, second: usize) -> Self {
        let mut line = self.clone();
        line.swap(first, second);
        line
    }

    fn raised(&self, place: usize, amount: u32) -> Self {
        let mut line = self.clone();
        line[place] += amount;
        line
    }

    fn hashed(&self) -> u64 {
        FxBuildHasher.hash_one(self)
    }

    fn sort_key(&self) -> Self {
        self.clone()
    }
}

/// Whether the head `line` is at most `top` in Bruhat order. Both heads have this number of `places`.
/// O(places²), in vectors if the lines are bytes.
///
/// That holds exactly if, for every i and t, the first i places of `line` have no more values ≥ t than
/// the first i places of `top`. It is enough to try the values of `line` as t. For each such t, `slack`
/// has the count for `top` less the count for `line`. A negative slack wraps round to a number with its
/// top bit set.
#[inline]
pub fn is_below<L: Line>(line: &L, top: &L, places: usize, pace: &mut Pace) -> Result<bool> {
    let zero = L::Value::from(false);
    let mut slack = line.clone();
    slack.as_mut().fill(zero);
    // For each t, the bits that its slack has had at any time.
    let mut bits_seen = slack.clone();
    for (&own, &other) in line.as_ref().iter().zip(top.as_ref()).take(places) {
        let lanes = slack.as_mut().iter_mut().zip(bits_seen.as_mut()).zip(line.as_ref());
        for ((slack, bits_seen), &t) in lanes {
            // The comparisons count as 0 or 1, so that all lanes take the same instructions.
            *slack = slack.wrapping_add(&(other >= t).into()).wrapping_sub(&(own >= t).into());
            *bits_seen = *bits_seen | *slack;
        }
        line.report_pass(pace)?;
    }
    let all_bits_seen = bits_seen.as_ref().iter().fold(zero, |all, &bits| all | bits);
    Ok(all_bits_seen.leading_zeros() > 0)
}
