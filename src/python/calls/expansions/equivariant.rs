//! The calls that make an `EquivariantExpansion`, or one of its coefficients.

use crate::expand::schubert::equivariant;
use crate::python::algebra::{EquivariantTerms, Terms};
use crate::python::arguments::{most, permutation};
use crate::python::base::{Object, Options};
use crate::python::convert::{AnyInteger, integer};
use crate::storage::Integer;
use pyo3::prelude::*;

/// The beta of an equivariant expansion, checked.
#[pyfunction]
pub fn equivariant_beta(beta: &Object) -> PyResult<i64> {
    let beta = integer(beta, "beta")?;
    equivariant::check_beta(&beta)?;
    Ok(beta.try_into().unwrap_or_default())
}

/// The product of two double polynomials, in those of S_n if n is given.
#[pyfunction]
pub fn equivariant_product(
    u: &Object,
    v: &Object,
    n: Option<Object>,
    beta: AnyInteger,
    options: &Options,
) -> PyResult<EquivariantTerms> {
    let factors = [permutation(u)?, permutation(v)?];
    let size = factors[0].degree() + factors[1].degree();
    let n = most(n, "n")?.map(|n| n as usize);
    let factors = factors.map(|w| vec![(w, Integer::ONE.into())]);
    options
        .run(u.py(), size, |control| equivariant::multiply(factors, n, &beta, control))
        .map(EquivariantTerms)
}

/// One coefficient of that product, in the form in which it would be kept there.
#[pyfunction]
pub fn equivariant_coefficient(
    u: &Object,
    v: &Object,
    w: &Object,
    beta: AnyInteger,
    options: &Options,
) -> PyResult<Terms> {
    let all = [permutation(u)?, permutation(v)?, permutation(w)?];
    let size = all.iter().map(|w| w.degree()).sum();
    options
        .run(u.py(), size, |control| equivariant::coefficient(all.each_ref(), &beta, control))
        .map(Terms)
}

/// A polynomial in the characters as one in the roots, or the reverse. beta is 1 or -1.
#[pyfunction]
pub fn in_other_roots(
    py: Python,
    polynomial: &Terms,
    is_in_characters: bool,
    beta: i64,
    options: &Options,
) -> PyResult<Terms> {
    let terms = options.run(py, polynomial.0.width(), |control| {
        if is_in_characters {
            equivariant::characters_to_roots(&polynomial.0, beta, control)
        } else {
            equivariant::roots_to_characters(&polynomial.0, beta, control)
        }
    })?;
    Ok(Terms::of(terms))
}
