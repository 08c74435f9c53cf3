//! The store behind `EquivariantExpansion`, and the calls that make one.

use super::convert::{AnyInteger, Object, integer, permutation, permutation_key};
use super::expand::most;
use super::interrupts::check_interrupts;
use super::job::{Options, QUIET};
use super::terms::Terms;
use crate::expand::schubert::{Theory, equivariant};
use crate::storage::Integer;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

/// Polynomials by permutation: in the simple roots, or in K-theory in their characters.
#[pyclass(frozen, module = "rowhecke._core")]
pub struct EquivariantTerms(pub equivariant::EquivariantTerms);

#[pymethods]
impl EquivariantTerms {
    /// The sum of pairs of a permutation and the terms of a polynomial.
    #[staticmethod]
    fn collect(items: &Object) -> PyResult<Self> {
        let mut pairs = Vec::new();
        for item in items.try_iter()? {
            let (key, polynomial): (Object, PyRef<Terms>) = item?.extract()?;
            pairs.push((permutation_key(&key)?.one_line(), polynomial.0.clone()));
            check_interrupts(items.py())?;
        }
        QUIET
            .run(items.py(), 1, |control| equivariant::EquivariantTerms::collect(pairs, control))
            .map(Self)
    }

    /// The permutations, each with the number of its polynomial.
    fn numbers(&self) -> Terms {
        Terms(self.0.numbers.clone())
    }

    /// The polynomial with this number, from 1.
    fn polynomial(&self, number: usize) -> PyResult<Terms> {
        match self.0.polynomials.get(number.wrapping_sub(1)) {
            Some(polynomial) => Ok(Terms(polynomial.clone())),
            None => Err(PyIndexError::new_err("no polynomial has this number")),
        }
    }

    /// The sum.
    fn add(&self, py: Python, other: &Self) -> PyResult<Self> {
        let width = self.0.numbers.width() + other.0.numbers.width();
        QUIET.run(py, width, |control| self.0.add(&other.0, control)).map(Self)
    }

    /// The product, within S_n if n is given.
    fn multiply(
        &self,
        py: Python,
        other: &Self,
        n: Option<Object>,
        beta: AnyInteger,
        options: &Options,
    ) -> PyResult<Self> {
        let n = most(n, "n")?.map(|n| n as usize);
        let width = self.0.numbers.width() + other.0.numbers.width();
        let terms = options.run(py, width, |control| {
            let factors = [self.0.as_factor(control)?, other.0.as_factor(control)?];
            equivariant::multiply(factors, n, &beta, control)
        })?;
        Ok(Self(terms))
    }

    /// The sum in which every simple root is 0.
    fn ordinary(&self, py: Python, beta: AnyInteger) -> PyResult<Terms> {
        let theory = Theory::at(&beta);
        QUIET
            .run(py, self.0.numbers.width(), |control| self.0.ordinary(theory, control))
            .map(Terms::of)
    }
}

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
