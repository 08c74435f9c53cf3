//! Monomials, by their exponents. A sum of them is a `Polynomial` rather than an `Expansion`.

use super::{Basis, Family, Keys, Wanted};
use crate::control::Control;
use crate::error::Result;
use crate::storage::Terms;
use crate::tableau::Bounds;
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
        variables: Option<usize>,
        _: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        terms.filtered(|key| variables.is_none_or(|most| key.len() <= most), control)
    }

    fn expand(
        &self,
        polynomial: &Terms,
        _: &Bounds,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        self.polynomial(polynomial, None, beta, control)
    }

    fn multiply(
        &self,
        [first, second]: [&Terms; 2],
        _: &Wanted,
        _: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        crate::expand::arithmetic::multiply(first, second, control)
    }
}
