//! Exactly uniform integers. Drawing them here from a fixed stream keeps seeded samples the same
//! on every platform and with every version of the dependencies.

use num_bigint::{BigInt, Sign};
use rand_chacha::ChaCha12Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

pub struct Random(ChaCha12Rng);

impl Random {
    pub fn new(seed: [u8; 32]) -> Self {
        Self(ChaCha12Rng::from_seed(seed))
    }

    /// One of 2¹²⁸ independent streams for a key. ChaCha has 2⁶⁴ streams for each key, so the higher
    /// bits of the number change the key.
    pub fn numbered(mut key: [u8; 32], number: u128) -> Self {
        let high_bytes = ((number >> 64) as u64).to_le_bytes();
        for (byte, high) in key.iter_mut().zip(high_bytes) {
            *byte ^= high;
        }
        let mut random = Self::new(key);
        random.0.set_stream(number as u64);
        random
    }

    /// Uniform numbers of 16 bits. `COUNT` must be even.
    #[inline]
    pub fn short_numbers<const COUNT: usize>(&mut self) -> [u16; COUNT] {
        let mut bytes = [[0; 2]; COUNT];
        self.0.fill_bytes(bytes.as_flattened_mut());
        bytes.map(u16::from_le_bytes)
    }

    /// A uniform number from 0 to `bound` − 1, where `bound` must be positive. Numbers with just enough
    /// bits are drawn until one is below the bound.
    pub fn below(&mut self, bound: usize) -> usize {
        let mask = (bound as u64).next_power_of_two() - 1;
        loop {
            let drawn = self.0.next_u64() & mask;
            if drawn < bound as u64 {
                return drawn as usize;
            }
        }
    }

    /// As [`Self::below`], for a bound of any size.
    pub fn below_big(&mut self, bound: &BigInt) -> BigInt {
        let limbs = bound.bits().div_ceil(32);
        loop {
            let digits = (0..limbs).map(|_| self.0.next_u32()).collect();
            let drawn = BigInt::new(Sign::Plus, digits) >> (32 * limbs - bound.bits());
            if drawn < *bound {
                return drawn;
            }
        }
    }

    /// Puts the items in a uniform order, by the method of Fisher and Yates.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            let chosen = self.below(last + 1);
            items.swap(last, chosen);
        }
    }
}
