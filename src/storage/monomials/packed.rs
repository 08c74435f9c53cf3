//! The three forms of a monomial.

use super::MonomialPacking;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;
use std::cmp::{Ordering, Reverse};
use std::hash::BuildHasher;

/// A monomial whose exponents may be negative. The default is 1.
///
/// As an integer, it is the sum of its exponents, each shifted to its field, and sums wrap round. An
/// exponent that is negative or too large for its field spills into the next, so that two monomials
/// may get one integer. But the integer of a product is still the sum of the integers. So packing is a
/// homomorphism of rings, and a computation gives the right result as long as the exponents of that
/// result fit their fields, whatever happens on the way.
///
/// Monomials whose exponents fit compare as their lists of exponents do.
pub trait PackedMonomial: Clone + Default + Ord + Send + Sync {
    const CAN_BE_LONG: bool;

    /// From pairs of a field and an exponent other than 0. The fields ascend.
    fn of_powers(packing: &MonomialPacking, powers: impl Iterator<Item = (usize, i64)>) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn hashed(&self) -> u64;
    /// The work of multiplying or copying it, for a `Pace`.
    fn work(&self) -> usize;

    /// The exponent in one field, for a monomial whose exponents fit.
    fn exponent(&self, packing: &MonomialPacking, field: usize) -> u64;

    /// A power of the variable of one field.
    fn power(packing: &MonomialPacking, field: usize, exponent: i64) -> Self {
        if exponent == 0 {
            return Self::default();
        }
        Self::of_powers(packing, std::iter::once((field, exponent)))
    }
}

#[inline(always)]
fn mixed(bits: u64) -> u64 {
    let product = u128::from(bits) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

macro_rules! monomial_as_integer {
    ($integer:ty, $hashed:expr) => {
        impl PackedMonomial for $integer {
            const CAN_BE_LONG: bool = false;

            fn of_powers(
                packing: &MonomialPacking,
                powers: impl Iterator<Item = (usize, i64)>,
            ) -> Self {
                powers
                    .map(|(field, exponent)| (exponent as Self) << packing.bits_below(field))
                    .fold(0, Self::wrapping_add)
            }

            #[inline(always)]
            fn times(&self, other: &Self) -> Self {
                self.wrapping_add(*other)
            }

            #[inline(always)]
            fn hashed(&self) -> u64 {
                $hashed(*self)
            }

            #[inline(always)]
            fn work(&self) -> usize {
                2
            }

            #[inline(always)]
            fn exponent(&self, packing: &MonomialPacking, field: usize) -> u64 {
                (self >> packing.bits_below(field)) as u64 & (u64::MAX >> (64 - packing.bits))
            }
        }
    };
}

monomial_as_integer!(u64, mixed);
monomial_as_integer!(u128, |bits: u128| mixed(mixed((bits >> 64) as u64) ^ bits as u64));

/// The fields whose exponents are not 0, ascending, each with its exponent. A monomial that has an
/// earlier variable is the greater, so the fields compare in reverse.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct SparseMonomial(SmallVec<[(Reverse<u32>, i64); 2]>);

impl PackedMonomial for SparseMonomial {
    const CAN_BE_LONG: bool = true;

    fn of_powers(_: &MonomialPacking, powers: impl Iterator<Item = (usize, i64)>) -> Self {
        Self(powers.map(|(field, exponent)| (Reverse(field as u32), exponent)).collect())
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = SmallVec::with_capacity(self.0.len() + other.0.len());
        let mut own = &self.0[..];
        let mut others = &other.0[..];
        while let ([(field, exponent), own_rest @ ..], [(other_field, more), other_rest @ ..]) =
            (own, others)
        {
            match field.0.cmp(&other_field.0) {
                Ordering::Less => {
                    product.push(own[0]);
                    own = own_rest;
                }
                Ordering::Greater => {
                    product.push(others[0]);
                    others = other_rest;
                }
                Ordering::Equal => {
                    if exponent + more != 0 {
                        product.push((*field, exponent + more));
                    }
                    own = own_rest;
                    others = other_rest;
                }
            }
        }
        product.extend_from_slice(own);
        product.extend_from_slice(others);
        Self(product)
    }

    fn hashed(&self) -> u64 {
        mixed(FxBuildHasher.hash_one(&self.0))
    }

    fn work(&self) -> usize {
        16 + 4 * self.0.len()
    }

    fn exponent(&self, _: &MonomialPacking, field: usize) -> u64 {
        match self.0.binary_search_by_key(&(field as u32), |(own, _)| own.0) {
            Ok(index) => self.0[index].1 as u64,
            Err(_) => 0,
        }
    }
}
