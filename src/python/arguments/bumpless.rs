//! Reads bumpless pipe dreams.

use crate::bumpless::{BumplessDream, MARKED, check_pipes};
use crate::error::reject;
use crate::python::base::{Object, seam, sized};
use crate::python::convert::{self, for_each};
use crate::python::values::BumplessPipeDream;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString, PyTuple};

fn read_entry(object: &Object, row: usize, column: usize) -> PyResult<i8> {
    let entry = convert::integer(object, format_args!("the entry in row {row}, column {column}"))?;
    match i8::try_from(&entry) {
        Ok(sign @ MARKED..=1) => Ok(sign),
        _ => reject!(
            "not an alternating sign matrix: row {row} has {} in column {column}, and not 0, 1, -1, or -2 for a marked -1",
            convert::shown(&entry)
        ),
    }
}

pub fn read_matrix(object: &Object) -> PyResult<BumplessDream> {
    let py = object.py();
    let object = &convert::stored(object)?.unwrap_or_else(|| object.clone());
    if let Ok(known) = object.cast::<BumplessPipeDream>() {
        check_pipes(known.get().0.size())?;
        return Ok(known.get().0.clone());
    }
    let is_plain =
        object.is_exact_instance_of::<PyList>() || object.is_exact_instance_of::<PyTuple>();
    if !object.is_instance_of::<PyString>() {
        check_pipes(object.len().unwrap_or(0))?;
    }
    let rows = if is_plain { object } else { &seam::SIGN_MATRIX.call(py, (object,))? };
    let mut entries = Vec::new();
    let mut lengths = Vec::new();
    for_each(rows, "a matrix", |row, given| {
        if given.is_instance_of::<PyInt>() {
            return Err(PyTypeError::new_err(format!(
                "row {row} must be a list, not a number; for a permutation, see BumplessPipeDream.rothe"
            )));
        }
        check_pipes(given.len().unwrap_or(0))?;
        let before = entries.len();
        for_each(given, format_args!("row {row}"), |column, entry| {
            if row == 1 || column > lengths[0] {
                check_pipes(column)?;
            }
            entries.push(read_entry(entry, row, column)?);
            Ok(())
        })?;
        lengths.push(entries.len() - before);
        Ok(check_pipes(row)?)
    })?;
    let size = lengths.len();
    if let Some((row, length)) = (1..).zip(lengths).find(|&(_, length)| length != size) {
        reject!(
            "the matrix must be square, but its height is {size}, and the length of row {row} is {length}"
        );
    }
    sized(py, entries.len() / 16, |_| BumplessDream::new(size, entries))
}
