//! Expansions and polynomials, indexed as the field does: by the inverse of the paper's w.
//!
//! Each is counted at β = 1, or over reduced objects at β = 0, and then graded by β.

pub mod arithmetic;
pub mod bases;
mod demazure;
mod lascoux;
mod polynomials;
pub mod products;
pub mod schubert;
mod small;
mod stable;
mod symmetric;
pub mod table;
pub mod tensors;
pub mod transition;

pub use demazure::{demazure_operator, divided_difference, lascoux_polynomial, to_lascoux};
pub use lascoux::{grothendieck_to_lascoux, lascoux_times_stable};
pub use polynomials::{grothendieck_polynomial, stable_polynomial};
pub use products::littlewood_richardson;
pub use stable::{grothendieck_product, stable_coefficient, stable_grothendieck};

use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::Permutation;
use crate::storage::{Integer, Tally, Terms};
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use std::collections::BTreeMap;

/// Comes before a pass over `w`, such as a count of its inversions, which at a high degree takes a
/// good part of a second.
fn report_pass(w: &Permutation, pace: &mut Pace) -> Result<()> {
    pace.step(4 * w.degree())
}

fn length_of(w: &Permutation, pace: &mut Pace) -> Result<u64> {
    report_pass(w, pace)?;
    Ok(w.length())
}

/// An expansion at any β, from its coefficients at β = 1, which `count(false)` gives, or at β = 0,
/// which `count(true)` gives.
///
/// Each term gets a factor β for each degree above `lowest`.
fn with_beta(
    beta: &BigInt,
    lowest: u64,
    control: &Control,
    count: impl FnOnce(bool) -> Result<Terms>,
) -> Result<Terms> {
    if beta.is_zero() { count(true) } else { count(false)?.graded(beta, lowest, control) }
}

/// A linear combination of expansions, of which one automaton can compute many together.
///
/// Each root is (the key of its first state, its lowest degree, its coefficient). An automaton
/// needs positive weights, and [`with_beta`] needs one lowest degree. So the roots are grouped by
/// sign and lowest degree, and `count` is called for each group.
fn graded_sum(
    roots: Vec<(Vec<u32>, u64, Integer)>,
    beta: &BigInt,
    control: &Control,
    mut count: impl FnMut(Vec<(Vec<u32>, Integer)>) -> Result<Terms>,
) -> Result<Terms> {
    let mut groups = BTreeMap::<(u64, bool), Vec<_>>::new();
    let mut pace = control.pace();
    for (key, lowest, coefficient) in roots {
        let is_negative = coefficient.is_negative();
        // At β = 0 or 1 the lowest degree does not matter, and at β = −1 only its parity does.
        let group = match beta.to_i8() {
            Some(0 | 1) => (0, is_negative),
            Some(-1) => (0, is_negative != (lowest % 2 == 1)),
            _ => (lowest, is_negative),
        };
        let weight = if is_negative { coefficient.negated(&mut pace)? } else { coefficient };
        groups.entry(group).or_default().push((key, weight));
        pace.step(16)?;
    }
    let mut sum = Tally::new(control);
    let is_alone = groups.len() == 1;
    for ((lowest, is_negative), roots) in groups {
        let terms = with_beta(beta, lowest, control, |_| count(roots))?;
        let sign = Integer::Small(if is_negative { -1 } else { 1 });
        if is_alone {
            return if is_negative { terms.scaled(&sign, control) } else { Ok(terms) };
        }
        sum.add_all(&terms, &sign)?;
    }
    sum.finish()
}
