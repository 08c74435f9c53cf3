//! Draws of words whose letters are independent and uniform.
//!
//! Consecutive draws make up a *block*, which has a stream of random numbers to itself. So any draw can
//! be made without those of other blocks. Seeded draws must never change, so neither may the size of a
//! block, nor the way in which numbers become letters.
//!
//! One number x of 16 bits gives k letters up to b, where bᵏ ≤ 2¹³. Read x as the fraction x / 2¹⁶; the
//! letters are its first k digits in base b, each plus 1. They are the digits of ⌊x bᵏ / 2¹⁶⌋, which is
//! exactly uniform if x is rejected whenever x bᵏ mod 2¹⁶ is below 2¹⁶ mod bᵏ (Lemire's method).
//! A *group* of 64 numbers gives their first digits, then their second digits, and so on, which vector
//! instructions find at once. Letters of a larger alphabet are drawn one at a time.

use crate::control::Pace;
use crate::error::Result;
use crate::random::Random;
use crate::storage::{Place, bit_positions};
use wide::u16x8;

/// A block has as many whole words as fit this many letters, and at least one word.
const LETTERS_PER_BLOCK: usize = 1 << 12;
/// With bᵏ at most this, at most one number in 8 is rejected.
const LARGEST_POWER: u32 = 1 << 13;
const NUMBERS_PER_GROUP: usize = 64;

/// The words of `length` letters from 1 to `letters`.
#[derive(Clone, Copy)]
pub struct LetterBlocks {
    pub letters: u32,
    pub length: usize,
}

impl LetterBlocks {
    /// Fills `out` with consecutive draws, from draw number `first` on.
    pub fn write<T: Place>(
        self,
        key: [u8; 32],
        first: u128,
        mut out: &mut [T],
        pace: &mut Pace,
    ) -> Result<()> {
        if out.is_empty() || self.letters == 1 {
            out.fill(T::of(1));
            return Ok(());
        }
        let words_per_block = (LETTERS_PER_BLOCK / self.length).max(1);
        let mut block = first / words_per_block as u128;
        let mut unwanted = (first % words_per_block as u128) as usize * self.length;
        let mut letters = Vec::new();
        while !out.is_empty() {
            let wanted = out.len().min(words_per_block * self.length - unwanted);
            self.draw(Random::numbered(key, block), unwanted + wanted, &mut letters, pace)?;
            let (filled, rest) = out.split_at_mut(wanted);
            filled.copy_from_slice(&letters[unwanted..][..wanted]);
            out = rest;
            block += 1;
            unwanted = 0;
        }
        Ok(())
    }

    /// Makes `letters` start with the first `count` letters of a stream.
    fn draw<T: Place>(
        self,
        mut random: Random,
        count: usize,
        letters: &mut Vec<T>,
        pace: &mut Pace,
    ) -> Result<()> {
        pace.make_room(count * size_of::<T>())?;
        if self.letters > LARGEST_POWER {
            letters.clear();
            letters
                .extend((0..count).map(|_| T::of(random.below(self.letters as usize) as u32 + 1)));
            return Ok(());
        }
        let digits = LARGEST_POWER.ilog(self.letters);
        let base = self.letters as u16;
        let power = base.pow(digits);
        // 2¹⁶ mod bᵏ.
        let least_remainder = power.wrapping_neg() % power;

        let group_length = NUMBERS_PER_GROUP * digits as usize;
        letters.resize(count.next_multiple_of(group_length), T::of(0));
        for group in letters.chunks_exact_mut(group_length) {
            let mut fractions: [u16; NUMBERS_PER_GROUP] = random.short_numbers();
            let mut rejected = 0;
            for (&eight, shift) in fractions.as_chunks::<8>().0.iter().zip((0..).step_by(8)) {
                let remainders = u16x8::new(eight) * u16x8::splat(power);
                let are_rejected = remainders.simd_lt(u16x8::splat(least_remainder));
                rejected |= u64::from(are_rejected.to_bitmask()) << shift;
            }
            for index in bit_positions(rejected) {
                let number = &mut fractions[index as usize];
                while number.wrapping_mul(power) < least_remainder {
                    *number = random.below(1 << u16::BITS) as u16;
                }
            }

            for digits in group.as_chunks_mut::<NUMBERS_PER_GROUP>().0 {
                let mut found = [0; NUMBERS_PER_GROUP];
                let eights = fractions.as_chunks_mut::<8>().0;
                for (found, eight) in found.as_chunks_mut().0.iter_mut().zip(eights) {
                    // The whole part of each product is a digit, and the rest gives the later digits.
                    let factors = u16x8::new(*eight);
                    *found = (factors.mul_keep_high(u16x8::splat(base)) + 1).to_array();
                    *eight = (factors * u16x8::splat(base)).to_array();
                }
                *digits = found.map(|letter| T::of(letter.into()));
            }
        }
        Ok(())
    }
}
