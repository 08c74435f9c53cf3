//! The public functions on the G_λ that people call in loops of millions. They have no wrapper in
//! Python, as a wrapper would take as long as a small call does.
#![allow(clippy::too_many_arguments)]

use crate::expand::bases::Basis;
use crate::expand::bases::stable::{GROTHENDIECK, SCHUR};
use crate::expand::products;
use crate::expand::stable::StableQuestion;
use crate::python::algebra::TermMap;
use crate::python::arguments::{
    Beta, Convention, ShapeLimits, bounds, permutation, read_permutation,
};
use crate::python::base::{Object, Options, seam};
use crate::python::convert::{
    doubt_digits, doubt_shapes, from_coefficient, from_integer, read_partition,
};
use crate::storage::Terms;
use crate::tableau::shape::{half_perimeter, size};
use num_bigint::BigInt;
use pyo3::prelude::*;
use std::sync::Arc;

/// A call takes well under a millisecond if its permutation has at most this degree, or its two factors
/// have at most this many cells together.
const BRIEF_DEGREE: usize = 10;
const BRIEF_CELLS: u64 = 20;

#[inline]
fn expansion<'py>(
    py: Python<'py>,
    terms: Terms,
    basis: &'static Basis,
    beta: BigInt,
) -> PyResult<Bound<'py, TermMap>> {
    TermMap::make(seam::EXPANSION.get(py)?, Arc::new(terms), basis, from_integer(py, beta)?)
}

#[inline]
fn expand_permutation<'py>(
    w: &Object<'py>,
    convention: Convention,
    limits: ShapeLimits,
    basis: &'static Basis,
    beta: BigInt,
    options: &Options,
) -> PyResult<Bound<'py, TermMap>> {
    let py = w.py();
    let w = permutation(w)?;
    let bounds = bounds(limits)?;
    let w = if convention == Convention::Paper { w.inverse() } else { w };
    let is_brief = w.degree() <= BRIEF_DEGREE && beta.bits() < 64;
    let terms = options.run_unless_brief(py, is_brief, w.degree(), |control| {
        StableQuestion { w: &w, bounds: &bounds, beta: &beta }.terms(control)
    })?;
    expansion(py, terms, basis, beta)
}

/// The permutation whose expansion, in the standard convention, is the one asked for.
#[pyfunction]
pub fn indexed<'py>(w: &Object<'py>, convention: Convention) -> PyResult<Object<'py>> {
    let w = read_permutation(w)?.into_any();
    if convention == Convention::Paper { w.call_method0("inverse") } else { Ok(w) }
}

/// The Stanley symmetric function $F_w$ in Schur functions.
///
/// The coefficient of $s_λ$ counts the increasing tableaux of shape $λ$ whose row word is a reduced
/// word for the inverse of `w`, as in Sage.
///
/// Parameters
/// ----------
/// w
///     The permutation. The text "21" is a permutation here, not a shape.
/// convention, max_rows, max_columns, threads, progress, memory_limit
///     See `help(rowhecke)`.
///
/// Returns
/// -------
/// The coefficients by shape, in the basis "schur".
///
/// Examples
/// --------
/// >>> rh.stanley("31524")
/// s[2,2] + s[3,1]
#[pyfunction]
#[pyo3(signature = (w, *, convention=Convention::Standard, max_rows=None, max_columns=None, threads=None, progress=None, memory_limit=None))]
#[pyo3(
    text_signature = "(w, *, convention='standard', max_rows=None, max_columns=None, threads=None, progress=None, memory_limit=None)"
)]
pub fn stanley<'py>(
    w: &Object<'py>,
    convention: Convention,
    max_rows: Option<Object<'py>>,
    max_columns: Option<Object<'py>>,
    threads: Option<&Object>,
    progress: Option<&Object>,
    memory_limit: Option<&Object>,
) -> PyResult<Bound<'py, TermMap>> {
    let options = Options::new(threads, progress, memory_limit)?;
    expand_permutation(w, convention, (max_rows, max_columns, None), &SCHUR, BigInt::ZERO, &options)
}

/// The stable Grothendieck function $G_w$ in the $G_λ$.
///
/// Each increasing tableau of shape $λ$ whose row word is a Hecke word for the inverse of `w` adds
/// $G_λ$, times `beta` for each cell beyond the length of `w`.
///
/// `beta` is -1 by default.
///
/// Parameters
/// ----------
/// w
///     The permutation. The text "21" is a permutation here, not a shape.
/// beta, convention, max_rows, max_columns, max_degree, threads, progress, memory_limit
///     See `help(rowhecke)`.
///
/// Returns
/// -------
/// The coefficients by shape, in the basis "grothendieck".
///
/// Examples
/// --------
/// >>> rh.stable_grothendieck("31524")
/// G[2,2] + G[3,1] - G[3,2]
/// >>> rh.stable_grothendieck("31524", max_degree=4)
/// G[2,2] + G[3,1]
#[pyfunction]
#[pyo3(signature = (w, *, beta=Beta(None), convention=Convention::Standard, max_rows=None, max_columns=None, max_degree=None, threads=None, progress=None, memory_limit=None))]
#[pyo3(
    text_signature = "(w, *, beta=-1, convention='standard', max_rows=None, max_columns=None, max_degree=None, threads=None, progress=None, memory_limit=None)"
)]
pub fn stable_grothendieck<'py>(
    w: &Object<'py>,
    beta: Beta,
    convention: Convention,
    max_rows: Option<Object<'py>>,
    max_columns: Option<Object<'py>>,
    max_degree: Option<Object<'py>>,
    threads: Option<&Object>,
    progress: Option<&Object>,
    memory_limit: Option<&Object>,
) -> PyResult<Bound<'py, TermMap>> {
    let beta = beta.read()?;
    let options = Options::new(threads, progress, memory_limit)?;
    expand_permutation(
        w,
        convention,
        (max_rows, max_columns, max_degree),
        &GROTHENDIECK,
        beta,
        &options,
    )
}

/// The product $G_λ G_μ$ in the $G_ν$; at `beta=0`, a product of Schur functions.
///
/// $G_λ$ sums over the set-valued tableaux of shape $λ$, with a factor `beta` for each extra entry.
/// Bounds on both the rows and the columns give the K-theory of a Grassmannian.
///
/// `beta` is -1 by default.
///
/// Parameters
/// ----------
/// lam, mu
///     The shapes $λ$ and $μ$ of the factors. The text "21" is the shape (2, 1) here, not a
///     permutation.
/// beta, max_rows, max_columns, max_degree, threads, progress, memory_limit
///     See `help(rowhecke)`.
///
/// Returns
/// -------
/// The coefficients by shape $ν$.
///
/// Examples
/// --------
/// >>> rh.grothendieck_product([1], [1])
/// G[1,1] + G[2] - G[2,1]
#[pyfunction]
#[pyo3(signature = (lam, mu, *, beta=Beta(None), max_rows=None, max_columns=None, max_degree=None, threads=None, progress=None, memory_limit=None))]
#[pyo3(
    text_signature = "(lam, mu, *, beta=-1, max_rows=None, max_columns=None, max_degree=None, threads=None, progress=None, memory_limit=None)"
)]
pub fn grothendieck_product<'py>(
    lam: &Object<'py>,
    mu: &Object,
    beta: Beta,
    max_rows: Option<Object<'py>>,
    max_columns: Option<Object<'py>>,
    max_degree: Option<Object<'py>>,
    threads: Option<&Object>,
    progress: Option<&Object>,
    memory_limit: Option<&Object>,
) -> PyResult<Bound<'py, TermMap>> {
    let beta = beta.read()?;
    let options = Options::new(threads, progress, memory_limit)?;
    let py = lam.py();
    let lambda = read_partition(lam)?;
    let mu_parts = read_partition(mu)?;
    doubt_shapes(&[(lam, &lambda), (mu, &mu_parts)])?;
    let bounds = bounds((max_rows, max_columns, max_degree))?;
    let is_brief = size(&lambda) + size(&mu_parts) <= BRIEF_CELLS && beta.bits() == 0;
    let steps = half_perimeter(&lambda) + half_perimeter(&mu_parts);
    let terms = options.run_unless_brief(py, is_brief, steps, |control| {
        products::multiply_shapes([&lambda, &mu_parts], &bounds, &beta, control)
    })?;
    expansion(py, terms, &GROTHENDIECK, beta)
}

/// The coefficient of $G_ν$ in $G_λ G_μ$.
///
/// `beta` is -1 by default, so the classical coefficient of Schur functions needs `beta=0`.
///
/// Parameters
/// ----------
/// lam, mu
///     The shapes $λ$ and $μ$ of the factors. The text "21" is the shape (2, 1) here, not a
///     permutation.
/// nu
///     The shape $ν$ of the term.
/// beta, threads, progress, memory_limit
///     See `help(rowhecke)`.
///
/// Returns
/// -------
/// The coefficient, which is 0 if there is no such term.
///
/// Examples
/// --------
/// >>> rh.littlewood_richardson([2, 1], [2, 1], [3, 2, 1])
/// 2
#[pyfunction]
#[pyo3(signature = (lam, mu, nu, *, beta=Beta(None), threads=None, progress=None, memory_limit=None))]
#[pyo3(
    text_signature = "(lam, mu, nu, *, beta=-1, threads=None, progress=None, memory_limit=None)"
)]
pub fn littlewood_richardson<'py>(
    lam: &Object<'py>,
    mu: &Object,
    nu: &Object,
    beta: Beta,
    threads: Option<&Object>,
    progress: Option<&Object>,
    memory_limit: Option<&Object>,
) -> PyResult<Object<'py>> {
    let beta = beta.read()?;
    let options = Options::new(threads, progress, memory_limit)?;
    let shapes = [read_partition(lam)?, read_partition(mu)?, read_partition(nu)?];
    let widths = shapes.each_ref().map(|shape| shape.first().copied().unwrap_or(0));
    if widths.iter().any(|&width| width > 9) {
        doubt_shapes(&[(lam, &shapes[0]), (mu, &shapes[1]), (nu, &shapes[2])])?;
    } else if widths[0] + widths[1] > 9 {
        // The product can have a part above 9, though its factors have none.
        doubt_digits(nu, |part| Ok(part <= widths[0] + widths[1]))?;
    }
    let is_brief = shapes.iter().all(|shape| size(shape) <= 2 * BRIEF_CELLS)
        && (beta.bits() == 0 || size(&shapes[2]) <= size(&shapes[0]) + size(&shapes[1]));
    let parts = shapes.iter().map(Vec::len).sum();
    let coefficient = options.run_unless_brief(lam.py(), is_brief, parts, |control| {
        products::coefficient(shapes.each_ref().map(Vec::as_slice), &beta, control)
    })?;
    from_coefficient(lam.py(), coefficient)
}
