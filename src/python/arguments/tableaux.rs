//! Reads strict and set-valued tableaux, and pairs (P, Q) of them.

// The paper's names for tableaux are the names of the arguments.
#![allow(non_snake_case)]

use crate::error::reject;
use crate::hecke::Order;
use crate::insertion::Kind;
use crate::limits::{MAX_LETTER, check_length, out_of_range};
use crate::notation::{self, Class};
use crate::python::base::{Object, error_classes, within, wrong_type};
use crate::python::convert::{self, bare, parsed, stored, unless_faulty};
use crate::python::values::{SetValued, SkewIncreasingTableau, Strict};
use crate::storage::Ragged;
use crate::tableau::{SetRows, SetValuedTableau, StrictTableau};
use pyo3::prelude::*;
use pyo3::types::PyString;
use std::borrow::Cow;

/// If `object` is text that names a class of tableaux, as a `repr` and JSON do, returns the tableau of
/// that class. Otherwise returns `object` itself.
pub fn typed_tableau<'py>(object: &Object<'py>) -> PyResult<Object<'py>> {
    if let Some(value) = stored(object)? {
        return Ok(value);
    }
    let Some(written) = parsed(object, notation::parse_tableau)? else { return Ok(object.clone()) };
    let rows = written.rows;
    match written.class {
        None => Ok(object.clone()),
        Some(Class::Strict(order)) => {
            Strict::wrap(object.py(), StrictTableau::new(bare(rows)?, order)?)
        }
        Some(Class::SetValued(order)) => {
            SetValued::wrap(object.py(), SetValuedTableau::new(rows.shape, rows.sets, order)?)
        }
    }
}

/// Applies `build`, which makes a tableau of one class, and tries a picture upside down if that fails. A
/// picture of a rectangle does not show whether it is English or French. Columns are strict, so at most
/// one of the two readings is a tableau of that class.
pub fn in_either_notation<T>(
    object: &Object,
    build: impl Fn(&Object) -> PyResult<T>,
) -> PyResult<T> {
    let py = object.py();
    let error = match build(object) {
        Ok(tableau) => return Ok(tableau),
        Err(error) => error,
    };
    if !error.is_instance(py, error_classes(py)?.invalid.bind(py)) {
        return Err(error);
    }
    let Some(french) = parsed(object, notation::upside_down)?.flatten() else { return Err(error) };
    unless_faulty(py, build(&PyString::new(py, &french)))?.ok_or(error)
}

/// As [`convert::rows`], but a `SkewIncreasingTableau` with no inner cells will do too.
fn straight_rows(object: &Object, order: Order) -> PyResult<Ragged> {
    let Ok(skew) = object.cast_exact::<SkewIncreasingTableau>() else {
        return convert::rows(object, order);
    };
    let skew = &skew.get().0;
    check_length(skew.rows().items().len())?;
    if !skew.inner().is_empty() {
        reject!("a straight tableau is needed, but this one is skew; see its .rectify()");
    }
    Ok(skew.rows().clone())
}

/// A strict tableau of either order, or plain rows that follow `plain_order`.
pub fn strict_tableau<'a>(
    object: &'a Object,
    plain_order: Order,
) -> PyResult<Cow<'a, StrictTableau>> {
    if let Ok(known) = object.cast::<Strict>() {
        return Ok(Cow::Borrowed(&known.get().0));
    }
    let object = typed_tableau(object)?;
    if let Ok(written) = object.cast::<Strict>() {
        return Ok(Cow::Owned(written.get().0.clone()));
    }
    let rows = straight_rows(&object, plain_order)?;
    Ok(Cow::Owned(StrictTableau::new(rows, plain_order)?))
}

/// A set-valued tableau of either order, or plain rows that follow `plain_order`.
pub fn set_valued_tableau<'a>(
    object: &'a Object,
    plain_order: Order,
) -> PyResult<Cow<'a, SetValuedTableau>> {
    if let Ok(known) = object.cast::<SetValued>() {
        return Ok(Cow::Borrowed(&known.get().0));
    }
    let object = typed_tableau(object)?;
    if let Ok(written) = object.cast::<SetValued>() {
        return Ok(Cow::Owned(written.get().0.clone()));
    }
    let SetRows { shape, sets, .. } = convert::set_rows(&object)?;
    Ok(Cow::Owned(SetValuedTableau::new(shape, sets, plain_order)?))
}

/// P and Q, each replaced by a tableau if it is text that names its class, as a `repr` does.
pub fn typed_tableaux<'py>(P: &Object<'py>, Q: &Object<'py>) -> PyResult<[Object<'py>; 2]> {
    let typed = |T, name| typed_tableau(T).map_err(|error| within(P.py(), error, name));
    Ok([typed(P, "P")?, typed(Q, "Q")?])
}

/// The kind that the classes of P and Q show.
pub fn kind_of(P: &Object, Q: &Object) -> PyResult<Kind> {
    if let (Ok(p), Ok(q)) = (P.cast::<Strict>(), Q.cast::<SetValued>()) {
        return Ok(Kind { p: p.get().0.order(), q: q.get().0.order() });
    }
    if P.is_instance_of::<SetValued>() {
        return Err(wrong_type("P", "a strict tableau", P));
    }
    reject!("plain rows do not say which bijection to undo; pass kind='DS', 'IR', 'IS' or 'DR'")
}

pub fn read_tableaux<'a>(
    P: &'a Object,
    Q: &'a Object,
    kind: Kind,
) -> PyResult<(Cow<'a, StrictTableau>, Cow<'a, SetValuedTableau>)> {
    let p = strict_tableau(P, kind.p).map_err(|error| within(P.py(), error, "P"))?;
    let q = set_valued_tableau(Q, kind.q).map_err(|error| within(P.py(), error, "Q"))?;
    let found = Kind { p: p.order(), q: q.order() };
    if found != kind {
        reject!("P and Q are of kind {}, not {}", found.name(), kind.name());
    }
    Ok((p, q))
}

/// Reads the `i` of a Bender–Knuth move, for which `i + 1` must be a letter too.
pub fn move_number(i: &Object) -> PyResult<u32> {
    let i = convert::number(i, "i", 1)?;
    if i == MAX_LETTER { Err(out_of_range("i + 1", i + 1, true, 1).into()) } else { Ok(i) }
}
