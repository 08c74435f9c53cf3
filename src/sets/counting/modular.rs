//! A large count from its remainders modulo several primes, by the Chinese remainder theorem.

use crate::error::Result;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// Each prime adds at least this many bits.
pub const BITS_PER_PRIME: u64 = 30;

/// A prime between 2³⁰ and 2³¹, and arithmetic on the numbers below it.
#[derive(Clone, Copy)]
pub struct Prime(u64);

impl Prime {
    /// Those of the form 4k + 3, from the largest. There are 25 million.
    fn all() -> impl Iterator<Item = Self> {
        // Below 2³², the Miller–Rabin test with the bases 2, 7 and 61 is exact (Jaeschke). For a
        // number 4k + 3, it asks that each base to the power 2k + 1 be ±1.
        let passes = |p: &Self| {
            [2, 7, 61].iter().all(|&base| [1, p.0 - 1].contains(&p.power(base, p.0 / 2)))
        };
        (1 << 28..1 << 29).rev().map(|k| Self(4 * k + 3)).filter(passes)
    }

    pub fn of(self, number: &BigInt) -> u64 {
        (number % self.0).to_u64().unwrap_or(0)
    }

    #[inline]
    pub fn plus(self, a: u64, b: u64) -> u64 {
        if a + b >= self.0 { a + b - self.0 } else { a + b }
    }

    #[inline]
    pub fn minus(self, a: u64, b: u64) -> u64 {
        self.plus(a, self.0 - b)
    }

    #[inline]
    pub fn times(self, a: u64, b: u64) -> u64 {
        a * b % self.0
    }

    /// The sum of the products.
    #[inline]
    pub fn dot<'a>(self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        (pairs.map(|(a, b)| u128::from(a * b)).sum::<u128>() % u128::from(self.0)) as u64
    }

    pub fn power(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rfold(1, |so_far, bit| {
            self.times(self.times(so_far, so_far), if exponent >> bit & 1 == 1 { base } else { 1 })
        })
    }

    pub fn inverse(self, a: u64) -> u64 {
        self.power(a, self.0 - 2)
    }
}

/// The number from 0 to 2^`bits` that has these remainders.
pub fn from_remainders(
    bits: u64,
    mut remainder: impl FnMut(Prime) -> Result<u64>,
) -> Result<BigInt> {
    let mut number = BigInt::ZERO;
    let mut modulus = BigInt::from(1);
    for p in Prime::all().take((bits / BITS_PER_PRIME + 1) as usize) {
        let missing = p.minus(remainder(p)?, p.of(&number));
        number += &modulus * p.times(missing, p.inverse(p.of(&modulus)));
        modulus *= p.0;
    }
    Ok(number)
}
