//! Numbers to Python's tuples.

use crate::control::ensure_free;
use crate::tableau::Cell;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

pub fn from_cell(cell: Cell) -> (u32, u32) {
    (cell.row + 1, cell.column + 1)
}

#[inline]
pub fn tuple<'py>(py: Python<'py>, numbers: &[u32]) -> PyResult<Bound<'py, PyTuple>> {
    // PyO3 panics where Python has no memory. A number takes a slot and perhaps an object.
    ensure_free(40 * numbers.len() + 80)?;
    PyTuple::new(py, numbers.iter().map(|&number| number as i32))
}

pub fn tuples<'a, 'py>(
    py: Python<'py>,
    lists: impl ExactSizeIterator<Item = &'a [u32]>,
) -> PyResult<Bound<'py, PyTuple>> {
    nested(py, lists.map(|list| tuple(py, list)))
}

pub fn nested<'py>(
    py: Python<'py>,
    parts: impl ExactSizeIterator<Item = PyResult<Bound<'py, PyTuple>>>,
) -> PyResult<Bound<'py, PyTuple>> {
    let slots = 8 * parts.len() + 80;
    let mut made = ensure_free(slots).map(|()| Vec::with_capacity(parts.len()))?;
    for part in parts {
        made.push(part?);
    }
    ensure_free(slots)?;
    PyTuple::new(py, made)
}
