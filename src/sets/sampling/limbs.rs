//! A table of large natural numbers, all with as many 64-bit limbs as the largest needs.
//!
//! Millions of `BigUint`s would each have an allocation. Here they lie end to end, and the few operations
//! needed are the schoolbook ones, in O(limbs).

use crate::control::Control;
use crate::error::Result;
use num_bigint::BigUint;

/// The least significant limb comes first.
pub struct CountTable {
    width: usize,
    limbs: Vec<u64>,
}

/// Sets `target` to `times * target + source`, and returns what does not fit.
#[inline(always)]
fn multiply_add(target: &mut [u64], times: u64, source: &[u64]) -> u64 {
    target.iter_mut().zip(source).fold(0, |carry, (limb, &more)| {
        let sum = u128::from(*limb) * u128::from(times) + u128::from(more) + u128::from(carry);
        *limb = sum as u64;
        (sum >> 64) as u64
    })
}

#[inline(always)]
pub fn subtract(target: &mut [u64], source: &[u64]) {
    target.iter_mut().zip(source).fold(false, |borrow, (limb, &less)| {
        let (first, under) = limb.overflowing_sub(less);
        let (second, further) = first.overflowing_sub(borrow.into());
        *limb = second;
        under | further
    });
}

/// Divides in place, and returns the remainder.
#[inline(always)]
pub fn divide(target: &mut [u64], divisor: u32) -> u32 {
    let divisor = u64::from(divisor);
    target.iter_mut().rfold(0, |remainder, limb| {
        let high = remainder << 32 | *limb >> 32;
        let low = (high % divisor) << 32 | *limb & 0xffff_ffff;
        *limb = ((high / divisor) << 32) | (low / divisor);
        low % divisor
    }) as u32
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

    pub fn to_big(&self, index: u32) -> BigUint {
        BigUint::new(
            self.get(index).iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect(),
        )
    }

    /// `source` must come before `target`.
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

    #[cold]
    fn widen(&mut self, index: u32, carry: u64, control: &Control) -> Result<()> {
        let old = self.width;
        let width = self.width + 1 + self.width / 8;
        let mut limbs = control.filled(self.limbs.len() / old * width, 0)?;
        let mut pace = control.pace();
        for (wider, number) in limbs.chunks_mut(width).zip(self.limbs.chunks(old)) {
            wider[..old].copy_from_slice(number);
            pace.step(old)?;
        }
        limbs[index as usize * width + old] = carry;
        *self = Self { width, limbs };
        Ok(())
    }
}
