//! The Lascoux polynomials 𝔏_α, which at β = 0 are the key polynomials.

use super::{Basis, Elements, Family, Keys, triangular};
use crate::control::Control;
use crate::error::Result;
use crate::expand::polynomials::lascoux_sum;
use crate::expand::{Cutoff, grothendieck_to_lascoux, lascoux_polynomial};
use crate::hecke::Permutation;
use crate::storage::{Tally, Terms};
use crate::tableau::Bounds;
use crate::tableau::shape::size;
use num_bigint::BigInt;

pub static KEY: Basis =
    Basis { name: "key", symbols: ["Key", "κ", r"\kappa"], has_beta: false, ..LASCOUX };
pub static LASCOUX: Basis = Basis {
    name: "lascoux",
    symbols: ["L"; 3],
    keys: Keys::Compositions,
    has_beta: true,
    family: &Lascoux,
};

struct Lascoux;

impl Family for Lascoux {
    fn name(&self) -> &'static str {
        LASCOUX.name
    }

    fn polynomial(
        &self,
        terms: &Terms,
        cutoff: Cutoff,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        lascoux_sum(terms, cutoff, beta, control)
    }

    fn expand(
        &self,
        polynomial: &Terms,
        bounds: &Bounds,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        let element = |alpha: &[u32]| lascoux_polynomial(alpha, bounds.max_size, beta, control);
        triangular::expand(polynomial, bounds.max_size, control, element)
    }

    /// The least key in 𝔊_w is the code of w, as the least monomial is. So Lascoux polynomials can be
    /// taken out of the sum just as monomials are taken out of a polynomial, and they are far fewer.
    fn convert(
        &self,
        terms: &Terms,
        beta: &BigInt,
        target: Elements,
        bounds: &Bounds,
        control: &Control,
    ) -> Result<Option<Terms>> {
        if target.basis.keys != Keys::Permutations || beta != target.beta {
            return Ok(None);
        }
        let most = bounds.max_size;
        let element = |code: &[u32]| {
            let w = Permutation::from_code(code)?;
            grothendieck_to_lascoux(&w, most, beta, control)?
                .filtered(|key| size(key) <= most, control)
        };
        let by_codes = triangular::expand(terms, most, control, element)?;
        let mut by_permutations = Tally::new(control);
        by_codes.try_for_each(control, |code, coefficient| {
            by_permutations.add(&Permutation::from_code(code)?.one_line(), coefficient)
        })?;
        by_permutations.finish().map(Some)
    }
}
