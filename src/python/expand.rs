//! The terms of the expansions and polynomials that the Python package presents.

use super::convert::{Object, read_numbers, read_partition};
use super::job::Options;
use super::permutation::Permutation;
use super::terms::Terms;
use crate::expand;
use crate::tableau::shape::half_perimeter;
use num_bigint::BigInt;
use pyo3::prelude::*;

fn composition(alpha: &Object) -> PyResult<Vec<u32>> {
    read_numbers(alpha, "a composition", "part", 0)
}

/// G_w in the G_λ, by peeling rows.
#[pyfunction]
pub fn stable_grothendieck(
    py: Python,
    w: &Permutation,
    beta: BigInt,
    options: &Options,
) -> PyResult<Terms> {
    options
        .run(py, w.0.degree(), |control| expand::stable_grothendieck(&w.0, &beta, control))
        .map(Terms)
}

/// G_w in the G_λ, by the transition recursion: the second engine, for tests and benchmarks.
#[pyfunction]
pub fn transition(py: Python, w: &Permutation, beta: BigInt, options: &Options) -> PyResult<Terms> {
    options
        .run(py, w.0.degree(), |control| {
            expand::transition::stable_grothendieck(&w.0, &beta, control)
        })
        .map(Terms)
}

/// G_lam G_mu in the G_λ.
#[pyfunction]
pub fn grothendieck_product(
    lam: &Object,
    mu: &Object,
    beta: BigInt,
    options: &Options,
) -> PyResult<Terms> {
    let (first, second) = (read_partition(lam)?, read_partition(mu)?);
    options
        .run(lam.py(), half_perimeter(&first) + half_perimeter(&second), |control| {
            expand::grothendieck_product(&first, &second, &beta, control)
        })
        .map(Terms)
}

/// A Grothendieck polynomial in Lascoux polynomials.
#[pyfunction]
pub fn grothendieck_to_lascoux(
    py: Python,
    w: &Permutation,
    beta: BigInt,
    options: &Options,
) -> PyResult<Terms> {
    options
        .run(py, w.0.degree(), |control| expand::grothendieck_to_lascoux(&w.0, &beta, control))
        .map(Terms)
}

/// A Lascoux polynomial times G_w, in Lascoux polynomials.
#[pyfunction]
pub fn lascoux_times_stable(
    alpha: &Object,
    w: &Permutation,
    beta: BigInt,
    options: &Options,
) -> PyResult<Terms> {
    let (py, alpha) = (alpha.py(), composition(alpha)?);
    options
        .run(py, alpha.len() + w.0.degree(), |control| {
            expand::lascoux_times_stable(&alpha, &w.0, &beta, control)
        })
        .map(Terms)
}

/// A Grothendieck polynomial in monomials.
#[pyfunction]
pub fn grothendieck_polynomial(
    py: Python,
    w: &Permutation,
    beta: BigInt,
    options: &Options,
) -> PyResult<Terms> {
    options
        .run(py, w.0.degree(), |control| expand::grothendieck_polynomial(&w.0, &beta, control))
        .map(Terms)
}

/// A Lascoux polynomial in monomials.
#[pyfunction]
pub fn lascoux_polynomial(alpha: &Object, beta: BigInt, options: &Options) -> PyResult<Terms> {
    let (py, alpha) = (alpha.py(), composition(alpha)?);
    options
        .run(py, alpha.len(), |control| expand::lascoux_polynomial(&alpha, &beta, control))
        .map(Terms)
}

/// G_shape in n variables, in monomials.
#[pyfunction]
pub fn stable_polynomial(
    shape: &Object,
    n: usize,
    beta: BigInt,
    options: &Options,
) -> PyResult<Terms> {
    let (py, shape) = (shape.py(), read_partition(shape)?);
    options
        .run(py, shape.len(), |control| expand::stable_polynomial(&shape, n, &beta, control))
        .map(Terms)
}
