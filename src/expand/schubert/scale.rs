//! Reduces any β ≠ 0 to β = 1, by the substitution y = βx: 𝔊_w(x) at β is β^−ℓ(w) 𝔊_w(y) at 1.
//!
//! To stay in the integers, a sum is first multiplied by β to the largest degree of its terms.

use super::Sum;
use super::ring::Scalar;
use crate::control::Pace;
use crate::error::Result;
use crate::expand::length_of;
use crate::storage::{Integer, Powers};
use num_bigint::BigInt;

#[derive(Clone)]
pub struct Scale {
    /// The powers of β. `None` if β is 0 or 1, which needs no scaling.
    powers: Option<Powers>,
    /// The sums so far have been multiplied by β to this exponent, in all.
    shift: u64,
}

impl Scale {
    pub fn new(beta: &BigInt, pace: &mut Pace) -> Result<Self> {
        let powers = match Integer::copy_of(beta, pace)? {
            Integer::Small(0 | 1) => None,
            beta => Some(Powers::of(beta)),
        };
        Ok(Self { powers, shift: 0 })
    }

    pub fn is_needed(&self) -> bool {
        self.powers.is_some()
    }

    /// Changes the coefficients of some terms from the variables x to the variables y. Each coefficient
    /// comes with the degree of its term.
    pub fn enter(&mut self, terms: Vec<(u64, &mut Integer)>, pace: &mut Pace) -> Result<()> {
        let Some(powers) = &mut self.powers else { return Ok(()) };
        let largest = terms.iter().map(|&(degree, _)| degree).max().unwrap_or(0);
        for (degree, coefficient) in terms {
            *coefficient = coefficient.times(&powers.get(largest - degree, pace)?, pace)?;
        }
        self.shift += largest;
        Ok(())
    }

    pub fn enter_sum<S: Scalar>(&mut self, sum: &mut Sum<S>, pace: &mut Pace) -> Result<()> {
        if !self.is_needed() {
            return Ok(());
        }
        let mut terms = Vec::with_capacity(sum.len());
        for (w, coefficient) in sum {
            terms.push((length_of(w, pace)?, coefficient.integer_part()));
        }
        self.enter(terms, pace)
    }

    /// Changes the coefficient of a term of the result back from y to x. The term's permutation has this
    /// `length`.
    pub fn leave(
        &mut self,
        length: u64,
        coefficient: &Integer,
        pace: &mut Pace,
    ) -> Result<Integer> {
        let Some(powers) = &mut self.powers else { return Ok(coefficient.clone()) };
        let power = powers.get(length.abs_diff(self.shift), pace)?;
        if length >= self.shift {
            coefficient.times(&power, pace)
        } else {
            coefficient.divided_by(&power, pace)
        }
    }
}
