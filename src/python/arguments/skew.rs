//! Reads skew tableaux, and collections of cells.

use super::tableaux::strict_tableau;
use crate::hecke::Order;
use crate::limits::check_growing;
use crate::notation::parse_skew_tableau;
use crate::python::base::{Object, room_for, seam, wrong_type};
use crate::python::convert::{self, for_each};
use crate::python::values::{SkewIncreasingTableau, Strict};
use crate::storage::Ragged;
use crate::tableau::Cell;
use crate::tableau::slides::INNER;
use pyo3::prelude::*;

/// The rows of a skew tableau, with [`INNER`] in the cells of the inner shape.
pub fn skew_rows(object: &Object) -> PyResult<Ragged> {
    let object = &convert::stored(object)?.unwrap_or_else(|| object.clone());
    if let Some(written) = convert::parsed(object, parse_skew_tableau)? {
        return Ok(convert::bare(written)?);
    }
    if let Ok(known) = object.cast::<SkewIncreasingTableau>() {
        room_for(known.get().cells())?;
        return Ok(known.get().0.rows().clone());
    }
    if object.is_instance_of::<Strict>() {
        let straight = strict_tableau(object, Order::Increasing)?;
        room_for(straight.size())?;
        return Ok(straight.rows().clone());
    }
    let mut rows = Ragged::default();
    for_each(object, "a tableau", |row, contents| {
        rows.push_with(|out| {
            for_each(contents, format_args!("row {row}"), |column, content| {
                if content.is_none() {
                    out.push(INNER);
                } else {
                    out.push(convert::number(content, format_args!("cell ({row}, {column})"), 1)?);
                }
                Ok(check_growing(out.len())?)
            })
        })?;
        Ok(check_growing(rows.len())?)
    })?;
    Ok(rows)
}

/// Reads a collection of cells, which may be a list or a set. Errors call the collection `name`.
pub fn read_cells(given: &Object, name: &str) -> PyResult<Vec<Cell>> {
    let mut cells = Vec::new();
    let mut add = |_, cell: &Object| {
        if cell.hasattr("__index__")? && !cell.hasattr("__len__")? {
            return Err(wrong_type(name, "a list of cells, such as [(1, 2)]", given));
        }
        cells.push(convert::cell(cell)?);
        Ok(check_growing(cells.len())?)
    };
    let is_list = given.is_exact_instance_of::<pyo3::types::PyList>();
    if !is_list && seam::IS_SET.call(given.py(), (given,))?.is_truthy()? {
        given.try_iter()?.try_for_each(|cell| add(0, &cell?))?;
    } else {
        for_each(given, name, add)?;
    }
    Ok(cells)
}
