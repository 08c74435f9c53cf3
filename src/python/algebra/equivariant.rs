//! The store behind `EquivariantExpansion`.

use super::terms::Terms;
use crate::expand::schubert::{Theory, equivariant};
use crate::python::arguments::{most, permutation_key};
use crate::python::base::{Object, Options, QUIET, check_interrupts};
use crate::python::convert::AnyInteger;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

/// Polynomials by permutation: in the simple roots, or in K-theory in their characters.
#[pyclass(frozen, module = "rowhecke._core")]
pub(crate) struct EquivariantTerms(pub equivariant::EquivariantTerms);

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
