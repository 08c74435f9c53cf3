//! The stable Grothendieck functions G_λ, which at β = 0 are the Schur functions.

use super::dual::{self, DUAL_GROTHENDIECK};
use super::monomial::MONOMIAL;
use super::schubert::GROTHENDIECK_POLYNOMIAL;
use super::{Basis, Elements, Family, Keys, Wanted};
use crate::control::Control;
use crate::error::{Result, reject};
use crate::expand::symmetric::{change_theory, to_schur};
use crate::expand::{Cutoff, polynomials::stable_polynomial, products};
use crate::hecke::Permutation;
use crate::storage::{Tally, Terms};
use crate::tableau::Bounds;
use num_bigint::BigInt;
use num_traits::Zero;

pub static SCHUR: Basis =
    Basis { name: "schur", symbols: ["s"; 3], has_beta: false, ..GROTHENDIECK };
pub static GROTHENDIECK: Basis = Basis {
    name: "grothendieck",
    symbols: ["G"; 3],
    keys: Keys::Partitions,
    has_beta: true,
    family: &Stable,
};

struct Stable;

impl Family for Stable {
    fn name(&self) -> &'static str {
        GROTHENDIECK.name
    }

    fn polynomial(
        &self,
        terms: &Terms,
        cutoff: Cutoff,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        let Some(variables) = cutoff.variables else {
            reject!(
                "a symmetric function has infinitely many variables; say with n how many to keep"
            );
        };
        stable_polynomial(terms, variables, cutoff.degree, beta, control)
    }

    /// The number of variables is `max_rows` if that is given, and otherwise the index of the last
    /// variable that occurs.
    fn expand(
        &self,
        polynomial: &Terms,
        bounds: &Bounds,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        let max_rows =
            if bounds.max_rows < u32::MAX { bounds.max_rows } else { polynomial.width() as u32 };
        let schur = to_schur(polynomial, max_rows as usize, control)?;
        if beta.is_zero() {
            return Ok(schur);
        }
        change_theory(&schur, false, &Bounds { max_rows, ..bounds.clone() }, beta, control)
    }

    fn multiply(
        &self,
        factors: [&Terms; 2],
        wanted: &Wanted,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        products::multiply(factors, &wanted.bounds, beta, control)
    }

    fn convert(
        &self,
        terms: &Terms,
        beta: &BigInt,
        target: Elements,
        bounds: &Bounds,
        control: &Control,
    ) -> Result<Option<Terms>> {
        if target.basis.is_like(&DUAL_GROTHENDIECK) {
            return dual::from_stable(terms, beta, target.beta, bounds, control).map(Some);
        }
        if target.basis.is_like(&SCHUR) {
            let to_schur = |terms: &Terms| change_theory(terms, true, bounds, beta, control);
            let from_schur =
                |terms: &Terms| change_theory(terms, false, bounds, target.beta, control);
            let changed = if target.beta.is_zero() {
                to_schur(terms)?
            } else if beta.is_zero() {
                from_schur(terms)?
            } else {
                from_schur(&to_schur(terms)?)?
            };
            return Ok(Some(changed));
        }
        if target.basis.is_like(&MONOMIAL) {
            return Ok(None);
        }
        // In n variables, G_λ is the Grothendieck polynomial of the permutation whose code is λₙ, …, λ₂,
        // λ₁.
        let variables = bounds.max_rows as usize;
        let mut sum = Tally::new(control);
        crate::limits::check_degree(variables)?;
        terms.try_for_each(control, |shape, coefficient| {
            let Some(zeros) = variables.checked_sub(shape.len()) else { return Ok(()) };
            let code: Vec<u32> =
                std::iter::repeat_n(0, zeros).chain(shape.iter().rev().copied()).collect();
            sum.add(&Permutation::from_code(&code)?.one_line(), coefficient)
        })?;
        let bounds = Bounds { max_size: bounds.max_size, ..Bounds::NONE };
        Elements { basis: &GROTHENDIECK_POLYNOMIAL, beta }
            .change(&sum.finish()?, target, &bounds, control)
            .map(Some)
    }
}
