//! Reads pipe dreams.

use crate::error::{Result, reject};
use crate::hecke::{self, Cross};
use crate::limits::check_growing;
use crate::notation::parse_rows;
use crate::python::base::{Object, error_classes, seam, sized, within, wrong_type};
use crate::python::convert::{for_each, parsed, read_numbers, tuples};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyTuple};

fn cross(number: usize, numbers: &[u32]) -> Result<Cross> {
    let &[row, column] = numbers else {
        reject!("cross {number} must be a row and a column, but it has {} numbers", numbers.len());
    };
    Ok([row, column])
}

/// Reads a list of cells, given as text or as Python's objects.
fn read_crosses(object: &Object) -> PyResult<Vec<Cross>> {
    let py = object.py();
    let in_text = |text: &str| {
        let rows = parse_rows(text)?;
        (1..).zip(rows.iter()).map(|(number, numbers)| cross(number, numbers)).collect()
    };
    if let Some(crosses) = parsed(object, in_text)? {
        return Ok(crosses);
    }
    // The cells of Sage's diagrams count from 0.
    if object.hasattr("cells")? {
        let class = object.get_type().name()?;
        return Err(PyTypeError::new_err(format!(
            "crosses must count from 1, but the cells of Sage's {class} count from 0; see from_sage"
        )));
    }
    let is_set = seam::IS_SET.call(py, (object,))?.is_truthy()?;
    let object = if is_set { &py.get_type::<PyList>().call1((object,))? } else { object };
    let mut crosses = Vec::new();
    for_each(object, "crosses", |number, item| {
        if item.is_instance_of::<PyString>() {
            return Err(wrong_type(format_args!("cross {number}"), "a pair (row, column)", item));
        }
        let numbers = read_numbers(item, "a cross", "coordinate", 0)
            .map_err(|error| within(py, error, format_args!("cross {number}")))?;
        crosses.push(cross(number, &numbers)?);
        Ok(check_growing(number)?)
    })?;
    Ok(crosses)
}

fn of_cells(cells: &Object) -> PyResult<hecke::PipeDream> {
    let crosses = read_crosses(cells)?;
    sized(cells.py(), crosses.len(), |_| hecke::PipeDream::new(crosses))
}

/// Reads a pipe dream from cells, a grid of 0 and 1, a picture, or one of schubmult's graphs.
pub fn read_pipe_dream(object: &Object) -> PyResult<hecke::PipeDream> {
    let py = object.py();
    if object.is_instance_of::<PyString>() {
        let rows = seam::DREAM_OF_TEXT.call(py, (object,))?;
        if !rows.is_none() {
            return read_pipe_dream(&rows);
        }
    } else if !object.is_exact_instance_of::<PyList>() && !object.is_exact_instance_of::<PyTuple>()
    {
        let cells = seam::CROSSES_OF_GRAPH.call(py, (object,))?;
        if !cells.is_none() {
            return of_cells(&cells);
        }
    }
    let error = match of_cells(object) {
        Ok(dream) => return Ok(dream),
        Err(error) => error,
    };
    // The object is tried as a grid only because it is not a valid list of cells. Any other error, such
    // as a limit or Ctrl-C, is passed on.
    let invalid = error_classes(py)?.invalid.bind(py);
    if !error.is_instance(py, invalid) && !error.is_instance_of::<PyTypeError>(py) {
        return Err(error);
    }
    let grid = match parsed(object, parse_rows)? {
        Some(rows) => tuples(py, rows.iter())?.into_any(),
        None => object.clone(),
    };
    let cells = seam::CROSSES_OF_GRID.call(py, (grid,))?;
    if cells.is_none() { Err(error) } else { of_cells(&cells) }
}
