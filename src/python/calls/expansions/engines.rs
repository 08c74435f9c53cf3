//! The engines by name, for tests and benchmarks. The name None stands for the plan. Each function
//! returns None if the engine does not apply.

use crate::error::Result;
use crate::expand::NamedEngine;
use crate::expand::products::{self, ProductEngine};
use crate::expand::schubert::equivariant::{self, EquivariantEngine};
use crate::expand::schubert::{self, Ceiling, SchubertEngine, SchubertQuestion};
use crate::expand::stable::tableaux::counting_beta;
use crate::expand::stable::{self, StableEngine, StableQuestion};
use crate::python::algebra::{EquivariantTerms, Terms};
use crate::python::arguments::{ShapeLimits, bounds};
use crate::python::base::{Object, Options};
use crate::python::convert::{AnyInteger, from_coefficient, read_partition};
use crate::python::values::Permutation;
use crate::storage::Integer;
use crate::tableau::Bounds;
use pyo3::prelude::*;
use std::collections::BTreeMap;

fn named<Engine: NamedEngine>(name: Option<&str>) -> Result<Option<Engine>> {
    name.map(Engine::named).transpose()
}

fn from_answer(py: Python<'_>, answer: Option<Integer>) -> PyResult<Option<Object<'_>>> {
    answer.map(|number| from_coefficient(py, number)).transpose()
}

/// The engines of each plan.
#[pyfunction]
pub fn engine_names() -> BTreeMap<&'static str, Vec<&'static str>> {
    BTreeMap::from([
        ("stable", StableEngine::names()),
        ("products", ProductEngine::names()),
        ("schubert", SchubertEngine::names()),
        ("equivariant", EquivariantEngine::names()),
    ])
}

/// G_w in the G_λ.
#[pyfunction]
pub fn stable_by(
    py: Python,
    engine: Option<&str>,
    w: &Permutation,
    limits: ShapeLimits,
    beta: AnyInteger,
    options: &Options,
) -> PyResult<Option<Terms>> {
    let engine = named(engine)?;
    let question = StableQuestion { w: &w.0, bounds: &bounds(limits)?, beta: &beta };
    let terms = options.run(py, w.0.degree(), |control| match engine {
        Some(engine) => question.terms_by(engine, control),
        None => question.terms(control).map(Some),
    })?;
    Ok(terms.map(Terms::of))
}

/// The number of tableaux behind G_w, or behind one of its terms.
#[pyfunction]
pub fn stable_count_by<'py>(
    py: Python<'py>,
    engine: Option<&str>,
    w: &Permutation,
    shape: Option<&Object>,
    reduced: bool,
    options: &Options,
) -> PyResult<Option<Object<'py>>> {
    let engine = named(engine)?;
    let bounds = match shape {
        Some(shape) => Bounds::exactly(&read_partition(shape)?),
        None => Bounds::NONE,
    };
    let question = StableQuestion { w: &w.0, bounds: &bounds, beta: &counting_beta(reduced) };
    let count = options.run(py, w.0.degree(), |control| match engine {
        Some(engine) => question.count_by(engine, control),
        None => question.count(control).map(Some),
    })?;
    from_answer(py, count)
}

/// The product of two sums of G_λ.
#[pyfunction]
pub fn product_by(
    engine: Option<&str>,
    first: &Bound<Terms>,
    second: &Terms,
    limits: ShapeLimits,
    beta: AnyInteger,
    options: &Options,
) -> PyResult<Option<Terms>> {
    let engine = named(engine)?;
    let bounds = bounds(limits)?;
    let factors = [&*first.get().0, &*second.0];
    let width = factors[0].width() + factors[1].width();
    let terms = options.run(first.py(), width, |control| match engine {
        Some(engine) => products::multiply_by(engine, factors, &bounds, &beta, control),
        None => products::multiply(factors, &bounds, &beta, control).map(Some),
    })?;
    Ok(terms.map(Terms::of))
}

/// The coefficient of G_nu in G_lam G_mu.
#[pyfunction]
pub fn product_coefficient_by<'py>(
    engine: Option<&str>,
    lam: &Object<'py>,
    mu: &Object,
    nu: &Object,
    beta: AnyInteger,
    options: &Options,
) -> PyResult<Option<Object<'py>>> {
    let engine = named(engine)?;
    let owned = [read_partition(lam)?, read_partition(mu)?, read_partition(nu)?];
    let shapes = owned.each_ref().map(Vec::as_slice);
    let coefficient = options.run(lam.py(), shapes[2].len(), |control| match engine {
        Some(engine) => products::coefficient_by(engine, shapes, &beta, control),
        None => products::coefficient(shapes, &beta, control).map(Some),
    })?;
    from_answer(lam.py(), coefficient)
}

/// The product of two Grothendieck polynomials, within S_n or only at w if one is given.
#[pyfunction]
pub fn schubert_by(
    engine: Option<&str>,
    factors: (Bound<Permutation>, Bound<Permutation>),
    n: Option<usize>,
    w: Option<&Permutation>,
    beta: AnyInteger,
    options: &Options,
) -> PyResult<Option<Terms>> {
    let engine = named(engine)?;
    let u = &factors.0.get().0;
    let v = &factors.1.get().0;
    let terms = options.run(factors.0.py(), u.degree() + v.degree(), |control| {
        let Some(w) = w else {
            let sums = [u, v].map(|factor| vec![(factor.clone(), Integer::ONE)]);
            let question = SchubertQuestion::new(sums, Ceiling::new(n, None), &beta, control)?;
            return schubert::answer(question, engine, control);
        };
        let question = SchubertQuestion::of_triple([u, v, &w.0], &beta, control)?;
        let wanted = w.0.one_line();
        let terms = schubert::answer(question, engine, control)?;
        terms.map(|terms| terms.filtered(|key| key == wanted, control)).transpose()
    })?;
    Ok(terms.map(Terms::of))
}

/// The product of two double polynomials, within S_n or only at w if one is given.
#[pyfunction]
pub fn equivariant_by(
    engine: Option<&str>,
    factors: (Bound<Permutation>, Bound<Permutation>),
    n: Option<usize>,
    w: Option<&Permutation>,
    beta: AnyInteger,
    options: &Options,
) -> PyResult<Option<EquivariantTerms>> {
    let engine = named(engine)?;
    equivariant::check_beta(&beta)?;
    let u = &factors.0.get().0;
    let v = &factors.1.get().0;
    let terms = options.run(factors.0.py(), u.degree() + v.degree(), |control| {
        let question = match w {
            Some(w) => SchubertQuestion::of_triple([u, v, &w.0], &beta, control)?,
            None => {
                let sums = [u, v].map(|factor| vec![(factor.clone(), Integer::ONE.into())]);
                SchubertQuestion::new(sums, Ceiling::new(n, None), &beta, control)?
            }
        };
        equivariant::answer(question, engine, control)
    })?;
    Ok(terms.map(EquivariantTerms))
}

/// G_w in the G_λ, by the transition recursion, which is a check on the engines.
#[pyfunction]
pub fn transition(
    py: Python,
    w: &Permutation,
    beta: AnyInteger,
    options: &Options,
) -> PyResult<Terms> {
    let terms = options.run(py, w.0.degree(), |control| {
        stable::transition::stable_grothendieck(&w.0, &beta, control)
    })?;
    Ok(Terms::of(terms))
}
