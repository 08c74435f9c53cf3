//! The Grothendieck polynomials 𝔊_w, which at β = 0 are the Schubert polynomials 𝔖_w.

use super::lascoux::LASCOUX;
use super::{Basis, Elements, Family, Keys, Wanted};
use crate::control::Control;
use crate::error::Result;
use crate::expand::schubert::{self, Ceiling, sum_of};
use crate::expand::{grothendieck_to_lascoux, polynomials::grothendieck_sum};
use crate::storage::Tally;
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
    Some(bounds.max_size).filter(|&most| most < u64::MAX)
}

impl Family for ByPermutations {
    fn name(&self) -> &'static str {
        GROTHENDIECK_POLYNOMIAL.name
    }

    fn polynomial(
        &self,
        terms: &Terms,
        variables: Option<usize>,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        grothendieck_sum(&sum_of(terms, control)?, variables, beta, control)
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
            let mut sum = Tally::new(control);
            for (w, coefficient) in sum_of(terms, control)? {
                sum.add_all(&grothendieck_to_lascoux(&w, beta, control)?, &coefficient)?;
                control.check()?;
            }
            return sum.finish().map(Some);
        }
        if !target.basis.is_like(&SCHUBERT) {
            return Ok(None);
        }
        // From one β to another, the way is through β = 0.
        let change = |terms: &Terms, is_to_schubert, beta: &BigInt| {
            (!beta.is_zero())
                .then(|| {
                    schubert::change_theory(terms, is_to_schubert, longest(bounds), beta, control)
                })
                .transpose()
        };
        let at_zero = change(terms, true, beta)?;
        Ok(change(at_zero.as_ref().unwrap_or(terms), false, target.beta)?.or(at_zero))
    }
}
