//! Arithmetic modulo a prime, and a large count from its remainders by the Chinese remainder theorem.

use crate::error::Result;
use crate::random::Random;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// Each [`SmallPrime`] adds at least this many bits.
pub const BITS_PER_PRIME: u64 = 30;

/// A prime of the form 4k + 3 with exactly `BITS` bits, and arithmetic on the numbers below it.
#[derive(Clone, Copy)]
pub struct Prime<const BITS: u32>(u64);

/// A product of two numbers below such a prime fits 64 bits, which makes the arithmetic quick.
pub type SmallPrime = Prime<31>;

/// Such a prime, drawn at random, is most unlikely to divide a given number.
pub type LargePrime = Prime<62>;

impl<const BITS: u32> Prime<BITS> {
    /// The Miller–Rabin test with these bases is exact: below 2³² by Jaeschke, and below 2⁶⁴ by Sorenson
    /// and Webster.
    const BASES: &[u64] =
        if BITS <= 32 { &[2, 7, 61] } else { &[2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37] };

    /// How many numbers of the form 4k + 3 have exactly `BITS` bits.
    const CANDIDATES: usize = 1 << (BITS - 3);

    /// The candidate with this `index`, counted from the least, if that number is prime.
    fn from_candidate(index: usize) -> Option<Self> {
        let candidate = Self((1 << (BITS - 1)) + 4 * index as u64 + 3);
        let is_coprime = |&base: &u64| !candidate.0.is_multiple_of(base);
        // For a number 4k + 3, the Miller–Rabin test asks that each base to the power 2k + 1 be ±1.
        let passes = |&base: &u64| {
            let power = candidate.power(base, candidate.0 / 2);
            power == 1 || power == candidate.0 - 1
        };
        let is_prime = Self::BASES.iter().all(is_coprime) && Self::BASES.iter().all(passes);
        is_prime.then_some(candidate)
    }

    /// One of these primes, uniformly.
    pub fn draw(random: &mut Random) -> Self {
        loop {
            if let Some(prime) = Self::from_candidate(random.below(Self::CANDIDATES)) {
                return prime;
            }
        }
    }

    /// A uniform number below the prime.
    pub fn draw_residue(self, random: &mut Random) -> u64 {
        random.below(self.0 as usize) as u64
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
        if BITS <= 32 {
            a * b % self.0
        } else {
            (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64
        }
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

    /// Subtracts `factor` times `other` from `row`.
    #[inline]
    pub fn subtract_multiple(self, row: &mut [u64], factor: u64, other: &[u64]) {
        if factor == 0 {
            return;
        }
        let p = self.0;
        let negated = p - factor;
        // Shoup's product: with this fraction of 2⁶⁴, each quotient by p is known to within 1.
        let fraction = (u128::from(negated) << 64) / u128::from(p);
        let fraction = u128::from(fraction as u64);
        for (entry, &x) in row.iter_mut().zip(other) {
            let quotient = ((fraction * u128::from(x)) >> 64) as u64;
            let product = negated.wrapping_mul(x).wrapping_sub(quotient.wrapping_mul(p));
            // The sum is below 3p. A difference that would be negative wraps round and is not the least,
            // so this reduces it without a branch.
            let sum = *entry + product;
            *entry = sum.min(sum.wrapping_sub(p)).min(sum.wrapping_sub(2 * p));
        }
    }
}

impl SmallPrime {
    /// All 25 million of these primes, from the largest.
    fn all() -> impl Iterator<Item = Self> {
        (0..Self::CANDIDATES).rev().filter_map(Self::from_candidate)
    }

    /// The sum of the products.
    #[inline]
    pub fn dot<'a>(self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        let sum: u128 = pairs.map(|(a, b)| u128::from(a * b)).sum();
        (sum % u128::from(self.0)) as u64
    }
}

/// The number from 0 to 2^`bits` that has the given `remainder` modulo each prime.
pub fn from_remainders(
    bits: u64,
    mut remainder: impl FnMut(SmallPrime) -> Result<u64>,
) -> Result<BigInt> {
    let mut number = BigInt::ZERO;
    let mut modulus = BigInt::from(1);
    for p in SmallPrime::all().take((bits / BITS_PER_PRIME + 1) as usize) {
        // `number` is right modulo the earlier primes, whose product is `modulus`. Add the multiple of
        // `modulus` that makes it right modulo p too.
        let missing = p.minus(remainder(p)?, p.reduce(&number));
        let multiple = p.times(missing, p.inverse(p.reduce(&modulus)));
        number += &modulus * multiple;
        modulus *= p.0;
    }
    Ok(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_small_primes_are_those_that_trial_division_finds() {
        let is_prime = |n: &u64| (3..=n.isqrt()).step_by(2).all(|d| !n.is_multiple_of(d));
        let expected = (3..1 << 31).rev().step_by(4).filter(is_prime).take(20);
        assert!(SmallPrime::all().map(|p| p.0).take(20).eq(expected));
    }

    #[test]
    fn a_drawn_prime_has_its_size_and_inverts_its_residues() {
        let mut random = Random::new([7; 32]);
        for _ in 0..20 {
            let p = LargePrime::draw(&mut random);
            assert_eq!((p.0.ilog2(), p.0 % 4), (61, 3));
            let a = p.draw_residue(&mut random);
            assert_eq!(BigInt::from(a) * p.inverse(a) % p.0, BigInt::from(1));
        }
    }
}
