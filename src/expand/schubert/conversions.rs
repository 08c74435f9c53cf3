//! Changes of basis that end in the 𝔖_w or the 𝔊_w. Each change writes its input as a `program`, and
//! runs that on the polynomial 1.

use super::evaluate::Evaluation;
use super::program::{Program, ProgramSource};
use super::scale::Scale;
use super::{Ceiling, Theory, horner, sum_of};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::Permutation;
use crate::limits::check_degree;
use crate::storage::{Integer, Ragged, Terms};
use crate::tableau::shape::size;
use num_bigint::BigInt;

/// Writes a sum of the 𝔊_w at β in Schubert polynomials if `target` is cohomology, and otherwise does
/// the reverse. Terms whose permutations are longer than `length` are left out.
pub fn change_theory(
    terms: &Terms,
    target: Theory,
    length: Option<u64>,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let mut pace = control.pace();
    let mut sum = sum_of(terms, control)?;
    let mut scale = Scale::new(beta, &mut pace)?;
    scale.enter_sum(&mut sum, &mut pace)?;
    let one = vec![(Permutation::default(), Integer::ONE)];
    let longest = length.unwrap_or(u64::MAX);
    let source = ProgramSource { sum: &sum, theory: target.other(), longest };
    let program = &Program::by_transition(&one, target, source, control)?;
    let ceiling = &Ceiling::new(Some(terms.width()), length);
    Evaluation { program, ceiling, scale: &scale, squeeze: None, control }.terms()
}

/// Any polynomial as a sum of the 𝔊_w. Terms whose permutations are longer than `length` may be left
/// out.
pub fn expand(
    polynomial: &Terms,
    length: Option<u64>,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let mut exponents = Ragged::default();
    let mut coefficients = Vec::new();
    // The 𝔊_w of S_N span the monomials in which x_i has an exponent of at most N − i.
    let mut degree = 0;
    polynomial.try_for_each(control, |key, coefficient| {
        if length.is_none_or(|length| size(key) <= length) {
            exponents.push_slice(key);
            coefficients.push(coefficient.clone());
            for (i, &exponent) in (1..).zip(key) {
                degree = degree.max(i + exponent as usize);
            }
        }
        Ok(())
    })?;
    check_degree(degree)?;

    let mut pace = control.pace();
    let mut scale = Scale::new(beta, &mut pace)?;
    if scale.is_needed() {
        scale.enter(exponents.iter().map(size).zip(&mut coefficients).collect(), &mut pace)?;
    }
    let program = &horner::program(&exponents, &coefficients, Theory::at(beta), control)?;
    let ceiling = &Ceiling::new(Some(degree), length);
    Evaluation { program, ceiling, scale: &scale, squeeze: None, control }.terms()
}
