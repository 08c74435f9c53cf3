//! The rows of tableaux.

use super::super::seam;
use super::super::tableaux::{SetValued, Strict};
use super::lists::{extend_if_usual, parsed};
use super::sequences::{for_each, is_array, stored};
use super::{Object, number};
use crate::error::{Result, reject};
use crate::hecke::Order;
use crate::limits::{check_growing, check_grown, out_of_range};
use crate::notation::{self, Class};
use crate::storage::Ragged;
use crate::tableau::SetRows;
use crate::tableau::{SetValuedTableau, StrictTableau, shape, unpadded};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString, PyTuple};

/// The text of each tableau in a text of one or more, such as a pair (P, Q).
#[pyfunction]
pub fn split_tableaux(text: &Bound<PyString>) -> PyResult<Vec<String>> {
    Ok(parsed(text, notation::split_tableaux)?.unwrap_or_default())
}

/// The tableau in text that names its class, as a `repr` and JSON do; or else `object` itself.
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

fn bare(rows: SetRows) -> Result<Ragged> {
    if !rows.are_bare {
        reject!("a strict tableau has one number in each cell, not a set");
    }
    Ok(Ragged::from_lengths(rows.sets.into_items(), rows.shape))
}

/// Rows that are to follow `order`. Those of an array may be padded with zeros, as our own are.
pub fn rows(object: &Object, order: Order) -> PyResult<Ragged> {
    if let Some(written) = parsed(object, notation::parse_tableau)? {
        return Ok(bare(written.rows)?);
    }
    let mut rows = Ragged::with_capacity(4, 16);
    for_each(object, "a tableau", |row, entries| {
        rows.push_with(|out| {
            let before = out.len();
            if extend_if_usual(out, entries, 0)? {
                return Ok(check_grown(before, out.len())?);
            }
            for_each(entries, format_args!("row {row}"), |column, entry| {
                out.push(number(entry, format_args!("cell ({row}, {column})"), 0)?);
                Ok(check_growing(out.len())?)
            })
        })?;
        Ok(check_growing(rows.len())?)
    })?;
    if is_array(object) {
        rows = unpadded(&rows);
    } else if rows.items().contains(&0) && rows.lengths().min() == rows.lengths().max() {
        // Lists may come from an array too, unless they are a tableau whose letters count from 0.
        rows = StrictTableau::new(rows.clone(), order)
            .map_or_else(|_| unpadded(&rows), |_| rows.clone());
    }
    let lengths = || rows.lengths().collect::<Vec<_>>();
    match rows
        .items()
        .iter()
        .position(|&entry| entry == 0)
        .and_then(|at| shape::cells(&lengths()).nth(at))
    {
        Some(cell) => Err(out_of_range(format_args!("cell {cell}"), 0, false, 1).into()),
        None => Ok(rows),
    }
}

pub fn set_rows(object: &Object) -> PyResult<SetRows> {
    if let Some(written) = parsed(object, notation::parse_tableau)? {
        return Ok(written.rows);
    }
    let (mut shape, mut sets, mut are_bare) = (Vec::new(), Ragged::default(), true);
    let py = object.py();
    if is_array(object)
        && object.getattr(intern!(py, "ndim"))?.eq(2)?
        && object.getattr("dtype")?.ne("O")?
    {
        let rows = rows(object, Order::Increasing)?;
        let sets = rows.items().iter().map(|&entry| [entry]).collect();
        return Ok(SetRows { shape: rows.lengths().collect(), sets, are_bare });
    }
    for_each(object, "a tableau", |row, cells| {
        let before = sets.len();
        for_each(cells, format_args!("row {row}"), |column, cell| {
            sets.push_with(|out| {
                let mut add = |_, entry: &Object| {
                    out.push(number(entry, format_args!("an entry of cell ({row}, {column})"), 1)?);
                    Ok(check_growing(out.len())?)
                };
                if cell.is_instance_of::<PyInt>() || !cell.hasattr(intern!(py, "__iter__"))? {
                    return add(0, cell);
                }
                are_bare = false;
                let is_listed = cell.is_instance_of::<PyTuple>() || cell.is_instance_of::<PyList>();
                if !is_listed && seam::IS_SET.call(py, (cell,))?.is_truthy()? {
                    cell.try_iter()?.try_for_each(|entry| add(0, &entry?))
                } else {
                    for_each(cell, format_args!("cell ({row}, {column})"), add)
                }
            })?;
            Ok(check_growing(sets.len())?)
        })?;
        shape.push((sets.len() - before) as u32);
        Ok(check_growing(shape.len())?)
    })?;
    Ok(SetRows { shape, sets, are_bare })
}
