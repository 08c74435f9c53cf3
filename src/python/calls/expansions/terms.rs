//! The terms of the expansions and polynomials that the Python package presents.

use crate::expand::schubert::{self, Ceiling};
use crate::expand::{self, tensors};
use crate::notation::parse_rows;
use crate::python::algebra::Terms;
use crate::python::arguments::{most, permutation};
use crate::python::base::{Object, Options};
use crate::python::convert::{
    AnyInteger, for_each, from_coefficient, integer, parsed, read_numbers, read_partition,
};
use crate::python::values::Permutation;
use crate::storage::Integer;
use pyo3::prelude::*;
use pyo3::types::PyString;

fn composition(alpha: &Object) -> PyResult<Vec<u32>> {
    read_numbers(alpha, "a composition", "part", 0)
}

/// The product of two Grothendieck polynomials, in those of S_n if n is given.
#[pyfunction]
pub fn schubert_product(
    u: &Object,
    v: &Object,
    n: Option<Object>,
    beta: &Object,
    options: &Options,
) -> PyResult<Terms> {
    let py = u.py();
    let factors = [permutation(u)?, permutation(v)?];
    let beta = integer(beta, "beta")?;
    let size = factors[0].degree() + factors[1].degree();
    let ceiling = Ceiling::new(most(n, "n")?.map(|n| n as usize), None);
    let factors = factors.map(|w| vec![(w, Integer::ONE)]);
    options
        .run(py, size, |control| schubert::multiply(factors, ceiling, &beta, control))
        .map(Terms::of)
}

/// One coefficient of that product.
#[pyfunction]
pub fn schubert_coefficient<'py>(
    u: &Object<'py>,
    v: &Object,
    w: &Object,
    beta: &Object,
    options: &Options,
) -> PyResult<Object<'py>> {
    let py = u.py();
    let all = [permutation(u)?, permutation(v)?, permutation(w)?];
    let beta = integer(beta, "beta")?;
    let size = all.iter().map(|w| w.degree()).sum();
    from_coefficient(
        py,
        options.run(py, size, |control| schubert::coefficient(all.each_ref(), &beta, control))?,
    )
}

/// Whether that coefficient is 0 at beta = 0, from a seed of 32 bytes.
#[pyfunction]
pub fn schubert_coefficient_vanishes(
    u: &Object,
    v: &Object,
    w: &Object,
    seed: [u8; 32],
    options: &Options,
) -> PyResult<bool> {
    let all = [permutation(u)?, permutation(v)?, permutation(w)?];
    let size = all.iter().map(|w| w.degree()).sum();
    options
        .run(u.py(), size, |control| schubert::coefficient_vanishes(all.each_ref(), seed, control))
}

/// The coefficient of G_shape in G_w.
#[pyfunction]
pub fn stable_coefficient<'py>(
    w: &Permutation,
    shape: &Object<'py>,
    beta: AnyInteger,
    options: &Options,
) -> PyResult<Object<'py>> {
    let py = shape.py();
    let shape = read_partition(shape)?;
    let coefficient = options.run(py, w.0.degree() + shape.len(), |control| {
        expand::stable::coefficient(&w.0, &shape, &beta, control)
    })?;
    from_coefficient(py, coefficient)
}

/// A Grothendieck polynomial in Lascoux polynomials.
#[pyfunction]
pub fn grothendieck_to_lascoux(
    py: Python,
    w: &Permutation,
    beta: AnyInteger,
    options: &Options,
) -> PyResult<Terms> {
    options
        .run(py, w.0.degree(), |control| {
            expand::grothendieck_to_lascoux(&w.0, u64::MAX, &beta, control)
        })
        .map(Terms::of)
}

/// A Lascoux polynomial times G_w, in Lascoux polynomials.
#[pyfunction]
pub fn lascoux_times_stable(
    alpha: &Object,
    w: &Permutation,
    beta: AnyInteger,
    options: &Options,
) -> PyResult<Terms> {
    let py = alpha.py();
    let alpha = composition(alpha)?;
    options
        .run(py, alpha.len() + w.0.degree(), |control| {
            expand::lascoux_times_stable(&alpha, &w.0, &beta, control)
        })
        .map(Terms::of)
}

/// A Grothendieck polynomial in monomials.
#[pyfunction]
pub fn grothendieck_polynomial(
    py: Python,
    w: &Permutation,
    beta: AnyInteger,
    options: &Options,
) -> PyResult<Terms> {
    options
        .run(py, w.0.degree(), |control| expand::grothendieck_polynomial(&w.0, &beta, control))
        .map(Terms::of)
}

/// A double Grothendieck polynomial, or without a beta a Schubert one, and its x places.
#[pyfunction]
pub fn double_polynomial(
    py: Python,
    w: &Permutation,
    beta: Option<AnyInteger>,
    options: &Options,
) -> PyResult<(Terms, usize)> {
    let terms = options.run(py, w.0.degree(), |control| match &beta {
        Some(beta) => schubert::double_grothendieck_polynomial(&w.0, beta, control),
        None => schubert::double_schubert_polynomial(&w.0, control),
    })?;
    Ok((Terms::of(terms), w.0.last_descent()))
}

/// A Lascoux polynomial in monomials.
#[pyfunction]
pub fn lascoux_polynomial(alpha: &Object, beta: AnyInteger, options: &Options) -> PyResult<Terms> {
    let py = alpha.py();
    let alpha = composition(alpha)?;
    options
        .run(py, alpha.len(), |control| {
            expand::lascoux_polynomial(&alpha, u64::MAX, &beta, control)
        })
        .map(Terms::of)
}

/// G_shape in n variables, in monomials.
#[pyfunction]
pub fn stable_polynomial(
    shape: &Object,
    n: usize,
    beta: AnyInteger,
    options: &Options,
) -> PyResult<Terms> {
    let py = shape.py();
    let shape = read_partition(shape)?;
    options
        .run(py, shape.len(), |control| {
            expand::stable_polynomial(
                &crate::storage::Terms::single(&shape),
                n,
                u64::MAX,
                &beta,
                control,
            )
        })
        .map(Terms::of)
}

/// The coproduct of G_nu.
#[pyfunction]
pub fn grothendieck_coproduct(nu: &Object, beta: AnyInteger, options: &Options) -> PyResult<Terms> {
    let py = nu.py();
    let nu = read_partition(nu)?;
    options.run(py, nu.len(), |control| tensors::coproduct(&nu, &beta, control)).map(Terms::of)
}

/// The quiver coefficients of a triangle of ranks, and its number of arrows.
#[pyfunction]
pub fn quiver_coefficients(
    ranks: &Object,
    beta: AnyInteger,
    options: &Options,
) -> PyResult<(Terms, usize)> {
    let mut rows = parsed(ranks, parse_rows)?.unwrap_or_default();
    if !ranks.is_instance_of::<PyString>() {
        for_each(ranks, "the ranks", |position, row| {
            let noun = format!("in the row of r({0},{0}), entry", position - 1);
            rows.push(match parsed(row, parse_rows)? {
                Some(numbers) => numbers.into_items(),
                None => read_numbers(row, "a row of ranks", &noun, 0)?,
            });
            Ok(())
        })?;
    }
    let arrows = rows.len().saturating_sub(1);
    let checked = tensors::Ranks::new(rows)?;
    let terms = options
        .run(ranks.py(), 1, |control| tensors::quiver_coefficients(&checked, &beta, control))?;
    Ok((Terms::of(terms), arrows))
}
