//! From counts to coefficients at any β.
//!
//! Each expansion counts objects. All the objects count at β = 1, and only the reduced ones at β = 0. At
//! any other β, an object has a factor β for each degree that it has above the lowest.

use crate::control::Control;
use crate::error::Result;
use crate::storage::{Integer, Tally, Terms};
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use std::collections::BTreeMap;

/// An expansion at any β, whose lowest degree is `lowest`.
///
/// `count(reduced)` gives the coefficients at β = 0 if `reduced`, and otherwise those at β = 1.
pub fn with_beta(
    beta: &BigInt,
    lowest: u64,
    control: &Control,
    count: impl FnOnce(bool) -> Result<Terms>,
) -> Result<Terms> {
    if beta.is_zero() { count(true) } else { count(false)?.graded(beta, lowest, control) }
}

/// One expansion in a linear combination, as a state from which an automaton starts.
pub struct Root {
    pub key: Vec<u32>,
    pub lowest_degree: u64,
    pub coefficient: Integer,
}

/// A linear combination of expansions. One automaton can compute many of the expansions together.
///
/// An automaton needs positive weights, and [`with_beta`] needs one lowest degree. So the roots are
/// grouped by sign and lowest degree, and `count` is called with the keys and weights of each group.
pub fn graded_sum(
    roots: Vec<Root>,
    beta: &BigInt,
    control: &Control,
    mut count: impl FnMut(Vec<(Vec<u32>, Integer)>) -> Result<Terms>,
) -> Result<Terms> {
    let mut groups = BTreeMap::<(u64, bool), Vec<_>>::new();
    let mut pace = control.pace();
    for Root { key, lowest_degree, coefficient } in roots {
        let is_negative = coefficient.is_negative();
        // At β = 0 or 1 the lowest degree does not matter, and at β = −1 only its parity does.
        let group = match beta.to_i8() {
            Some(0 | 1) => (0, is_negative),
            Some(-1) if lowest_degree % 2 == 0 => (0, is_negative),
            Some(-1) => (0, !is_negative),
            _ => (lowest_degree, is_negative),
        };
        let weight = if is_negative { coefficient.negated(&mut pace)? } else { coefficient };
        groups.entry(group).or_default().push((key, weight));
        pace.step(16)?;
    }

    let mut sum = Tally::new(control);
    let is_alone = groups.len() == 1;
    for ((lowest, is_negative), roots) in groups {
        let terms = with_beta(beta, lowest, control, |_| count(roots))?;
        let sign = if is_negative { Integer::MINUS_ONE } else { Integer::ONE };
        if is_alone {
            return if is_negative { terms.scaled(&sign, control) } else { Ok(terms) };
        }
        sum.add_all(&terms, &sign)?;
    }
    sum.finish()
}

/// The β at which to work, if only terms of degree up to `highest` are wanted.
///
/// The terms of the lowest degree are the same at every β, and are quickest to find at β = 0.
#[inline]
pub fn beta_that_matters(beta: &BigInt, lowest: u64, highest: u64) -> &BigInt {
    static ZERO: BigInt = BigInt::ZERO;
    if highest <= lowest { &ZERO } else { beta }
}
