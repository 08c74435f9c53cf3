//! The rows of tableaux.

use super::buffers::with_integers;
use super::forms::{Form, is_array};
use super::lists::parsed;
use super::numbers::number;
use super::quick_lists::extend_if_usual;
use super::sequences::for_each;
use crate::error::{Result, reject};
use crate::hecke::Order;
use crate::limits::{check_growing, check_grown, check_length, out_of_range};
use crate::notation;
use crate::python::base::{Object, seam};
use crate::storage::{Ragged, trimmed};
use crate::tableau::{SetRows, StrictTableau, shape, unpadded};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyMemoryView, PyString};

/// The text of each tableau in a text of one or more, such as a pair (P, Q).
#[pyfunction]
pub fn split_tableaux(text: &Bound<PyString>) -> PyResult<Vec<String>> {
    Ok(parsed(text, notation::split_tableaux)?.unwrap_or_default())
}

/// The rows of a strict tableau. Fails unless each cell was written as a bare number, and not as a set.
pub fn bare(rows: SetRows) -> Result<Ragged> {
    if !rows.are_bare {
        reject!("a strict tableau has one number in each cell, not a set");
    }
    Ok(Ragged::from_lengths(rows.sets.into_items(), rows.shape))
}

/// The rows of a 2-D array of integers, without their padding. `None` for anything else, and for an
/// array with a number that is neither a letter nor 0.
fn rows_in_memory(object: &Object) -> PyResult<Option<Ragged>> {
    let rows = with_integers(object, Form::of(object)?, |integers| {
        let Some(lines) = integers.as_rows() else { return Ok(None) };
        check_length(lines.len())?;
        let mut rows = Ragged::with_capacity(lines.len(), 64);
        let mut places = 0;
        for line in lines {
            check_grown(places, places + line.length())?;
            places += line.length();
            let is_usual = rows.push_with(|out| {
                let start = out.len();
                let is_usual = line.extend(out, 0);
                out.truncate(start + trimmed(&out[start..]).len());
                is_usual
            });
            if !is_usual {
                return Ok(None);
            }
        }
        let last_row = rows.iter().rposition(|row| !row.is_empty());
        rows.truncate(last_row.map_or(0, |last| last + 1));
        Ok(Some(rows))
    })?;
    Ok(rows.flatten())
}

/// Reads the rows of a strict tableau that is meant to follow `order`. The rows of an array may be padded
/// with zeros, as in the arrays that we return.
pub fn rows(object: &Object, order: Order) -> PyResult<Ragged> {
    if let Some(written) = parsed(object, notation::parse_tableau)? {
        return Ok(bare(written.rows)?);
    }
    let rows = match rows_in_memory(object)? {
        Some(rows) => rows,
        None => rows_one_by_one(object, order)?,
    };
    if let Some(index) = rows.items().iter().position(|&entry| entry == 0)
        && let Some(cell) = shape::cells(&rows.lengths().collect::<Vec<_>>()).nth(index)
    {
        return Err(out_of_range(format_args!("cell {cell}"), 0, false, 1).into());
    }
    Ok(rows)
}

fn rows_one_by_one(object: &Object, order: Order) -> PyResult<Ragged> {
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
    if is_array(object)? {
        rows = unpadded(&rows);
    } else if rows.items().contains(&0) && rows.lengths().min() == rows.lengths().max() {
        // Rows of one length with zeros in them may have come from a padded array. But if the rows are a
        // strict tableau as they stand, then its letters count from 0, and the zeros are kept so that
        // they are reported.
        let counts_from_zero = StrictTableau::new(rows.clone(), order).is_ok();
        if !counts_from_zero {
            rows = unpadded(&rows);
        }
    }
    Ok(rows)
}

/// Whether the object is a 2-D array or buffer, whose cells cannot be sets.
fn is_grid_of_numbers(object: &Object) -> PyResult<bool> {
    let py = object.py();
    let has_two_dimensions = || object.getattr(intern!(py, "ndim"))?.eq(2);
    if object.is_instance_of::<PyMemoryView>() {
        return has_two_dimensions();
    }
    if !is_array(object)? || !has_two_dimensions()? {
        return Ok(false);
    }
    // An array of the kind "O" holds Python objects, which may be sets.
    let dtype = object.getattr(intern!(py, "dtype"))?;
    let kind = dtype.getattr(intern!(py, "kind"))?;
    kind.ne(intern!(py, "O"))
}

pub fn set_rows(object: &Object) -> PyResult<SetRows> {
    if let Some(written) = parsed(object, notation::parse_tableau)? {
        return Ok(written.rows);
    }
    let mut shape = Vec::new();
    let mut sets = Ragged::default();
    let mut are_bare = true;
    let py = object.py();
    if is_grid_of_numbers(object)? {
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
                let is_integer = cell.is_instance_of::<PyInt>() || Form::of(cell)? == Form::Integer;
                if is_integer || !cell.hasattr(intern!(py, "__iter__"))? {
                    return add(0, cell);
                }
                are_bare = false;
                // A Python set has no order, so `for_each` refuses it. But the entries of a cell need no
                // order, so a set is read directly here.
                let is_listed = Form::of(cell)? != Form::Other;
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
