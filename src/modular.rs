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
    /// All such primes of the form 4k + 3, from the largest. There are 25 million.
    fn all() -> impl Iterator<Item = Self> {
        // Below 2³², the Miller–Rabin test with the bases 2, 7 and 61 is exact (Jaeschke). For a
        // number 4k + 3, it asks that each base to the power 2k + 1 be ±1.
        let passes = |candidate: &Self| {
            [2, 7, 61].iter().all(|&base| {
                let power = candidate.power(base, candidate.0 / 2);
                power == 1 || power == candidate.0 - 1
            })
        };
        ((1 << 28)..(1 << 29)).rev().map(|k| Self(4 * k + 3)).filter(passes)
    }

    /// The remainder of a number that is not negative.
    pub fn reduce(self, number: &BigInt) -> u64 {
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
        let sum: u128 = pairs.map(|(a, b)| u128::from(a * b)).sum();
        (sum % u128::from(self.0)) as u64
    }

    pub fn power(self, base: u64, exponent: u64) -> u64 {
        let mut power = 1;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.times(power, power);
            if (exponent >> bit) & 1 == 1 {
                power = self.times(power, base);
            }
        }
        power
    }

    /// 1/a, by Fermat's little theorem.
    pub fn inverse(self, a: u64) -> u64 {
        self.power(a, self.0 - 2)
    }
}

/// The number from 0 to 2^`bits` that has the given `remainder` modulo each prime.
pub fn from_remainders(
    bits: u64,
    mut remainder: impl FnMut(Prime) -> Result<u64>,
) -> Result<BigInt> {
    let mut number = BigInt::ZERO;
    let mut modulus = BigInt::from(1);
    for p in Prime::all().take((bits / BITS_PER_PRIME + 1) as usize) {
        // `number` is right modulo the earlier primes, whose product is `modulus`. Add the multiple of
        // `modulus` that makes it right modulo p too.
        let missing = p.minus(remainder(p)?, p.reduce(&number));
        let multiple = p.times(missing, p.inverse(p.reduce(&modulus)));
        number += &modulus * multiple;
        modulus *= p.0;
    }
    Ok(number)
}
