//! Monomials, by their exponents. A sum of them is a `Polynomial` rather than an `Expansion`.

use super::{Basis, Family, Keys, Wanted};
use crate::control::Control;
use crate::error::Result;
use crate::expand::{Cutoff, arithmetic};
use crate::storage::Terms;
use crate::tableau::Bounds;
use crate::tableau::shape::size;
use num_bigint::BigInt;

pub static MONOMIAL: Basis = Basis {
    name: "monomial",
    symbols: ["x"; 3],
    keys: Keys::Compositions,
    has_beta: false,
    family: &Monomial,
};

struct Monomial;

impl Family for Monomial {
    fn name(&self) -> &'static str {
        MONOMIAL.name
    }

    fn polynomial(
        &self,
        terms: &Terms,
        cutoff: Cutoff,
        _: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        let variables = cutoff.variables.unwrap_or(usize::MAX);
        terms.filtered(|key| key.len() <= variables && size(key) <= cutoff.degree, control)
    }

    fn expand(
        &self,
        polynomial: &Terms,
        _: &Bounds,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        self.polynomial(polynomial, Cutoff::NONE, beta, control)
    }

    fn multiply(
        &self,
        [first, second]: [&Terms; 2],
        wanted: &Wanted,
        _: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        arithmetic::multiply(first, second, wanted.bounds.max_size, control)
    }
}
