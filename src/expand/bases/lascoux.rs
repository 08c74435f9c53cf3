//! The Lascoux polynomials 𝔏_α, which at β = 0 are the key polynomials.

use super::{Basis, Family, Keys};
use crate::control::Control;
use crate::error::Result;
use crate::expand::{polynomials::lascoux_sum, to_lascoux};
use crate::storage::Terms;
use crate::tableau::Bounds;
use num_bigint::BigInt;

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
        variables: Option<usize>,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        lascoux_sum(terms, variables.unwrap_or(usize::MAX), beta, control)
    }

    fn expand(
        &self,
        polynomial: &Terms,
        _: &Bounds,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        to_lascoux(polynomial, beta, control)
    }
}
