//! The Grothendieck polynomials 𝔊_w, which at β = 0 are the Schubert polynomials 𝔖_w.

use super::lascoux::LASCOUX;
use super::{Basis, Elements, Family, Keys, Wanted};
use crate::control::Control;
use crate::error::Result;
use crate::expand::arithmetic::linear_combination;
use crate::expand::schubert::{self, Ceiling, Theory, sum_of};
use crate::expand::{Cutoff, grothendieck_to_lascoux, polynomials::grothendieck_sum};
use crate::storage::Terms;
use crate::tableau::Bounds;
use num_bigint::BigInt;
use num_traits::Zero;

pub static SCHUBERT: Basis = Basis {
    name: "schubert",
    symbols: ["S", "𝔖", r"\mathfrak{S}"],
    has_beta: false,
    ..GROTHENDIECK_POLYNOMIAL
};
pub static GROTHENDIECK_POLYNOMIAL: Basis = Basis {
    name: "grothendieck-polynomial",
    symbols: ["Groth", "𝔊", r"\mathfrak{G}"],
    keys: Keys::Permutations,
    has_beta: true,
    family: &ByPermutations,
};

struct ByPermutations;

fn longest(bounds: &Bounds) -> Option<u64> {
    if bounds.max_size == u64::MAX { None } else { Some(bounds.max_size) }
}

impl Family for ByPermutations {
    fn name(&self) -> &'static str {
        GROTHENDIECK_POLYNOMIAL.name
    }

    fn polynomial(
        &self,
        terms: &Terms,
        cutoff: Cutoff,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        grothendieck_sum(&sum_of(terms, control)?, cutoff, beta, control)
    }

    fn expand(
        &self,
        polynomial: &Terms,
        bounds: &Bounds,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        schubert::expand(polynomial, longest(bounds), beta, control)
    }

    fn multiply(
        &self,
        factors: [&Terms; 2],
        wanted: &Wanted,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        let [first, second] = factors.map(|factor| sum_of(factor, control));
        schubert::multiply(
            [first?, second?],
            Ceiling::new(wanted.n, longest(&wanted.bounds)),
            beta,
            control,
        )
    }

    fn convert(
        &self,
        terms: &Terms,
        beta: &BigInt,
        target: Elements,
        bounds: &Bounds,
        control: &Control,
    ) -> Result<Option<Terms>> {
        if target.basis.is_like(&LASCOUX) && beta == target.beta {
            let parts = sum_of(terms, control)?.into_iter().map(|(w, coefficient)| {
                control.check()?;
                Ok((grothendieck_to_lascoux(&w, bounds.max_size, beta, control)?, coefficient))
            });
            return linear_combination(parts, control).map(Some);
        }
        if !target.basis.is_like(&SCHUBERT) {
            return Ok(None);
        }
        let change = |terms: &Terms, theory, beta| {
            schubert::change_theory(terms, theory, longest(bounds), beta, control)
        };
        let changed = if target.beta.is_zero() {
            change(terms, Theory::Cohomology, beta)?
        } else if beta.is_zero() {
            change(terms, Theory::K, target.beta)?
        } else {
            change(&change(terms, Theory::Cohomology, beta)?, Theory::K, target.beta)?
        };
        Ok(Some(changed))
    }
}
