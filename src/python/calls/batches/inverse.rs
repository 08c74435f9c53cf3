//! `rowhecke.batch.rsk_inverse` of a list of pairs.

// The paper's names for tableaux are the names of the variables.
#![allow(non_snake_case)]

use crate::batch::{Kernel, TableauPairs};
use crate::error::reject;
use crate::hecke::Order;
use crate::insertion::{Kind, Variant};
use crate::python::arguments::{kind_of, read_tableaux, typed_tableaux};
use crate::python::base::{Object, Options, within};
use crate::python::convert::{self, for_each, new_array};
use crate::python::values::{SetValued, Strict};
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};
use std::borrow::Cow;

/// The two parts of a pair, which may also be one text that has both.
fn parts<'py>(pair: &Object<'py>) -> PyResult<[Object<'py>; 2]> {
    if let Ok(tuple) = pair.cast::<PyTuple>()
        && tuple.len() == 2
    {
        return Ok([tuple.get_item(0)?, tuple.get_item(1)?]);
    }
    if let Some(value) = convert::stored(pair)? {
        return parts(&value);
    }
    let mut parts = Vec::new();
    if let Ok(text) = pair.cast::<PyString>() {
        let texts = convert::split_tableaux(text)?;
        parts.extend(texts.iter().map(|text| PyString::new(pair.py(), text).into_any()));
    } else {
        for_each(pair, "a pair (P, Q)", |position, part| {
            if position > 2 {
                reject!("a pair (P, Q) has two tableaux, but this one has more");
            }
            parts.push(part.clone());
            Ok(())
        })?;
    }
    let count = parts.len();
    match parts.try_into() {
        Ok(both) => Ok(both),
        Err(_) => reject!("a pair (P, Q) has two tableaux, but this one has {count}"),
    }
}

/// Reads P and Q as instances of our classes. If `kind` is `None`, their classes set it.
fn read_pair<'py>(
    pair: &Object<'py>,
    kind: &mut Option<Kind>,
) -> PyResult<(Bound<'py, Strict>, Bound<'py, SetValued>)> {
    let [P, Q] = parts(pair)?;
    let [P, Q] = typed_tableaux(&P, &Q)?;
    let known = match *kind {
        Some(known) => known,
        None => *kind.insert(kind_of(&P, &Q)?),
    };
    let (p, q) = read_tableaux(&P, &Q, known)?;
    let p = match p {
        Cow::Borrowed(_) => P.clone(),
        Cow::Owned(read) => Strict::wrap(pair.py(), read)?,
    };
    let q = match q {
        Cow::Borrowed(_) => Q.clone(),
        Cow::Owned(read) => SetValued::wrap(pair.py(), read)?,
    };
    Ok((p.cast_into()?, q.cast_into()?))
}

/// The words and the labels of pairs (P, Q), as the two halves of one array.
#[pyfunction]
pub fn batch_rsk_inverse<'py>(
    pairs: &Object<'py>,
    kind: Option<&str>,
    rule: Option<&str>,
    kernel: Option<&str>,
    options: &Options,
) -> PyResult<Object<'py>> {
    let py = pairs.py();
    let mut kind: Option<Kind> = kind.map(str::parse).transpose()?;
    let variant = Variant::named(rule)?;
    let kernel = Kernel::named(kernel)?;

    let mut objects = Vec::new();
    let control = options.control();
    let mut pace = control.pace();
    for_each(pairs, "batch", |position, pair| {
        let read = read_pair(pair, &mut kind);
        let index = position - 1;
        let read = read.map_err(|error| within(py, error, format!("batch[{index}]")))?;
        objects.push(read);
        Ok(pace.step(1)?)
    })?;

    // With no pairs, any kind will do.
    let kind = kind.unwrap_or(Kind { p: Order::Decreasing, q: Order::Increasing });
    let pairs = objects.iter().map(|(P, Q)| (&P.get().0, &Q.get().0)).collect();
    let pairs = TableauPairs { pairs, kind, variant };
    let width = pairs.width();
    new_array(py, &[2, objects.len(), width], width, options, |out: &mut [i32], control| {
        let (words, labels) = out.split_at_mut(out.len() / 2);
        pairs.write_preimages(words, labels, kernel, control)
    })
}
