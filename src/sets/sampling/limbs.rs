//! A table of large natural numbers, all with as many 64-bit limbs as the largest needs.
//!
//! Millions of `BigUint`s would each have an allocation. Here they lie end to end, and the few operations
//! needed are the schoolbook ones, in O(limbs).

use crate::control::Control;
use crate::error::Result;
use num_bigint::BigUint;

pub struct CountTable {
    /// The number of limbs in each number.
    width: usize,
    /// The numbers end to end, each with its least significant limb first.
    limbs: Vec<u64>,
}

/// Sets `target` to `times * target + source`, and returns the carry out of its last limb.
#[inline(always)]
fn multiply_add(target: &mut [u64], times: u64, source: &[u64]) -> u64 {
    let mut carry = 0u64;
    for (limb, &more) in target.iter_mut().zip(source) {
        let sum = u128::from(*limb) * u128::from(times) + u128::from(more) + u128::from(carry);
        *limb = sum as u64;
        carry = (sum >> 64) as u64;
    }
    carry
}

/// Subtracts `source` from `target`, which must be at least as large.
#[inline(always)]
pub fn subtract(target: &mut [u64], source: &[u64]) {
    let mut borrow = false;
    for (limb, &less) in target.iter_mut().zip(source) {
        let (difference, first_borrow) = limb.overflowing_sub(less);
        let (difference, second_borrow) = difference.overflowing_sub(borrow.into());
        *limb = difference;
        // The next limb lends 1 if either subtraction wrapped. `|` avoids the branch of `||`.
        borrow = first_borrow | second_borrow;
    }
}

/// Divides in place, and returns the remainder.
#[inline(always)]
pub fn divide(target: &mut [u64], divisor: u32) -> u32 {
    let divisor = u64::from(divisor);
    let mut remainder = 0;
    // Long division by half a limb at a time, so that each dividend fits 64 bits.
    for limb in target.iter_mut().rev() {
        let high = (remainder << 32) | (*limb >> 32);
        let low = ((high % divisor) << 32) | (*limb & 0xffff_ffff);
        *limb = ((high / divisor) << 32) | (low / divisor);
        remainder = low % divisor;
    }
    remainder as u32
}

#[inline(always)]
pub fn is_less(first: &[u64], second: &[u64]) -> bool {
    first.iter().rev().lt(second.iter().rev())
}

impl CountTable {
    pub fn zeros(count: usize, control: &Control) -> Result<Self> {
        Ok(Self { width: 1, limbs: control.filled(count, 0)? })
    }

    pub fn width(&self) -> usize {
        self.width
    }

    #[inline(always)]
    pub fn get(&self, index: u32) -> &[u64] {
        &self.limbs[index as usize * self.width..][..self.width]
    }

    #[inline(always)]
    pub fn get_mut(&mut self, index: u32) -> &mut [u64] {
        &mut self.limbs[index as usize * self.width..][..self.width]
    }

    /// Sets an entry whose old value also fits one limb.
    pub fn set_small(&mut self, index: u32, value: u64) {
        self.get_mut(index)[0] = value;
    }

    pub fn to_big(&self, index: u32) -> BigUint {
        let halves = self.get(index).iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
        BigUint::new(halves.collect())
    }

    /// The entry `target`, to be changed, and the entry `source`, which must come before it.
    #[inline(always)]
    pub fn pair(&mut self, target: u32, source: u32) -> (&mut [u64], &[u64]) {
        let (before, after) = self.limbs.split_at_mut(target as usize * self.width);
        (&mut after[..self.width], &before[source as usize * self.width..][..self.width])
    }

    /// Multiplies entry `target` by `times`, and adds the earlier entry `source`.
    #[inline(always)]
    pub fn multiply_add(
        &mut self,
        target: u32,
        times: u32,
        source: u32,
        control: &Control,
    ) -> Result<()> {
        let (sum, more) = self.pair(target, source);
        match multiply_add(sum, times.into(), more) {
            0 => Ok(()),
            carry => self.widen(target, carry, control),
        }
    }

    /// Gives every number more limbs, and puts `carry` into the first new limb of entry `index`.
    #[cold]
    fn widen(&mut self, index: u32, carry: u64, control: &Control) -> Result<()> {
        let old_width = self.width;
        let width = old_width + 1 + old_width / 8;
        let mut limbs = control.filled(self.limbs.len() / old_width * width, 0)?;
        let mut pace = control.pace();
        for (wider, number) in limbs.chunks_mut(width).zip(self.limbs.chunks(old_width)) {
            wider[..old_width].copy_from_slice(number);
            pace.step(old_width)?;
        }
        limbs[index as usize * width + old_width] = carry;
        *self = Self { width, limbs };
        Ok(())
    }
}
