//! Reduces any β ≠ 0 to β = 1, by the substitution y = βx: 𝔊_w(x) at β is β^−ℓ(w) 𝔊_w(y) at 1.
//!
//! To stay in the integers, a sum is first multiplied by β to the largest degree of its terms.

use super::Sum;
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::expand::length_of;
use crate::hecke::for_each_count;
use crate::storage::{Integer, Powers};
use num_bigint::BigInt;

pub struct Scale<'a> {
    /// False at β = 0 and β = 1.
    pub is_needed: bool,
    /// The power of β by which the sums so far have been multiplied, in all.
    shift: u64,
    powers: Powers,
    pace: Pace<'a>,
}

impl<'a> Scale<'a> {
    pub fn new(beta: &BigInt, control: &'a Control<'a>) -> Result<Self> {
        let mut pace = control.pace();
        let beta = Integer::copy_of(beta, &mut pace)?;
        let is_needed = !matches!(beta, Integer::Small(0 | 1));
        Ok(Self { is_needed, shift: 0, powers: Powers::of(beta), pace })
    }

    /// Rewrites in y the coefficients of terms of the given degrees.
    pub fn enter<'b>(&mut self, terms: impl Iterator<Item = (u64, &'b mut Integer)>) -> Result<()> {
        if self.is_needed {
            self.enter_list(terms.collect())?;
        }
        Ok(())
    }

    pub fn enter_sum(&mut self, sum: &mut Sum) -> Result<()> {
        if self.is_needed {
            let mut terms = Vec::with_capacity(sum.len());
            for (w, coefficient) in sum {
                terms.push((length_of(w, &mut self.pace)?, coefficient));
            }
            self.enter_list(terms)?;
        }
        Ok(())
    }

    fn enter_list(&mut self, terms: Vec<(u64, &mut Integer)>) -> Result<()> {
        let largest = terms.iter().map(|term| term.0).max().unwrap_or(0);
        for (degree, coefficient) in terms {
            let power = self.powers.get(largest - degree, &mut self.pace)?;
            *coefficient = coefficient.times(&power, &mut self.pace)?;
        }
        self.shift += largest;
        Ok(())
    }

    /// The coefficient in x of a term of the result.
    pub fn leave(&mut self, images: &[u32], coefficient: &Integer) -> Result<Integer> {
        let mut length = 0;
        for_each_count(images, |_, greater, _| length += u64::from(greater));
        let power = self.powers.get(length.abs_diff(self.shift), &mut self.pace)?;
        if length >= self.shift {
            coefficient.times(&power, &mut self.pace)
        } else {
            coefficient.divided_by(&power, &mut self.pace)
        }
    }
}
