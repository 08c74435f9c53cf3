//! Plain Python data to checked numbers and lists, and back.

use super::job::{room_for, sized};
use super::permutation::Permutation;
use crate::control::ensure_free;
use crate::error::{Error, reject};
use crate::hecke::{self, notation};
use crate::limits::{MAX_LENGTH, MAX_LETTER, check_growing, check_length, out_of_range};
use crate::storage::Ragged;
use crate::tableau::{Cell, shape};
use num_bigint::BigInt;
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{
    PyBool, PyByteArray, PyBytes, PyDict, PyFrozenSet, PyInt, PyList, PySet, PyString, PyTuple,
};
use std::fmt::Display;

pub type Object<'py> = Bound<'py, PyAny>;

pub fn wrong_type(name: impl Display, expected: &str, found: &Object) -> PyErr {
    let type_name = found.get_type().name().map_or_else(|_| "?".into(), |name| name.to_string());
    PyTypeError::new_err(format!("{name} must be {expected}, not {type_name}"))
}

/// Adds the place to one of our own errors, keeping its class.
pub fn within(py: Python, error: PyErr, place: impl Display) -> PyErr {
    let class = error.get_type(py);
    let is_ours = class.is(py.get_type::<PyTypeError>())
        || super::seam::errors(py).is_ok_and(|ours| ours.iter().any(|ours| class.is(ours)));
    if is_ours { PyErr::from_type(class, format!("{place}: {}", error.value(py))) } else { error }
}

/// Anything with `__index__`, except a bool.
pub fn integer(object: &Object, name: impl Display) -> PyResult<BigInt> {
    if object.is_instance_of::<PyBool>() {
        return Err(wrong_type(name, "an integer", object));
    }
    object.extract().map_err(|error: PyErr| {
        if error.is_instance_of::<PyTypeError>(object.py()) {
            wrong_type(name, "an integer", object)
        } else {
            error
        }
    })
}

/// An integer in `least..=MAX_LETTER`.
pub fn number(object: &Object, name: impl Display, least: u32) -> PyResult<u32> {
    usual_number(object, least).map_or_else(|| unusual_number(object, &name, least), Ok)
}

#[inline(always)]
fn usual_number(object: &Object, least: u32) -> Option<u32> {
    let value = object.cast_exact::<PyInt>().ok()?.extract::<i64>().ok()?;
    (i64::from(least)..=i64::from(MAX_LETTER)).contains(&value).then_some(value as u32)
}

#[cold]
fn unusual_number(object: &Object, name: &dyn Display, least: u32) -> PyResult<u32> {
    let value = integer(object, name)?;
    u32::try_from(&value).ok().filter(|number| (least..=MAX_LETTER).contains(number)).ok_or_else(
        || {
            let shown = if value.bits() < 200 {
                value.to_string()
            } else {
                format!("an integer of {} bits", value.bits())
            };
            out_of_range(name, shown, value > BigInt::ZERO, least).into()
        },
    )
}

pub fn is_array(object: &Object) -> bool {
    object.hasattr(intern!(object.py(), "__array_interface__")).unwrap_or(false)
}

/// Calls `visit` with each item of an ordered collection, and its position from 1.
#[inline]
pub fn for_each<'py>(
    object: &Object<'py>,
    name: impl Display,
    mut visit: impl FnMut(usize, &Object<'py>) -> PyResult<()>,
) -> PyResult<()> {
    let mut checked = |(position, item): (usize, Object<'py>)| {
        if position % 4096 == 0 {
            object.py().check_signals()?;
        }
        visit(position, &item)
    };
    if let Ok(list) = object.cast_exact::<PyList>() {
        return (1..).zip(list).try_for_each(checked);
    }
    if let Ok(tuple) = object.cast_exact::<PyTuple>() {
        return (1..).zip(tuple).try_for_each(checked);
    }
    let refused = object.is_instance_of::<PyString>()
        || object.is_instance_of::<PyBytes>()
        || object.is_instance_of::<PyByteArray>()
        || object.is_instance_of::<PyDict>()
        || is_set(object);
    let items = match object.try_iter() {
        Ok(items) if !refused => items,
        Err(error) if !error.is_instance_of::<PyTypeError>(object.py()) => return Err(error),
        _ => return Err(wrong_type(name, "a sequence", object)),
    };
    check_length(object.len().unwrap_or(0))?;
    for (position, item) in (1..).zip(items) {
        if position > MAX_LENGTH {
            return Err(Error::Limit(format!(
                "{name} goes on past the fixed length limit of {MAX_LENGTH}"
            ))
            .into());
        }
        checked((position, item?))?;
    }
    Ok(())
}

fn is_set(object: &Object) -> bool {
    object.is_instance_of::<PySet>() || object.is_instance_of::<PyFrozenSet>()
}

/// Appends a list of numbers, or its notation as text. `noun` names an item in errors.
pub fn extend_numbers(
    out: &mut Vec<u32>,
    object: &Object,
    name: &str,
    noun: &str,
    least: u32,
) -> PyResult<()> {
    if let Ok(text) = object.cast::<PyString>() {
        out.extend(notation::parse_numbers(&text.to_string_lossy(), noun, least)?);
        return Ok(());
    }
    let start = out.len();
    if let Ok(list) = object.cast_exact::<PyList>() {
        check_length(list.len())?;
        out.reserve(list.len());
        // The common case, in a loop that carries nothing for error messages.
        out.extend(list.iter().map_while(|item| usual_number(&item, least)));
        if out.len() - start == list.len() {
            return Ok(());
        }
        out.truncate(start);
    }
    for_each(object, name, |position, item| {
        out.push(number(item, format_args!("{noun} {position}"), least)?);
        Ok(check_growing(position)?)
    })?;
    Ok(())
}

/// A list of integers that are at least `least`, or its notation as text.
#[pyfunction]
#[pyo3(name = "read_numbers")]
pub fn read_numbers_as_tuple<'py>(
    numbers: &Object<'py>,
    name: &str,
    noun: &str,
    least: u32,
) -> PyResult<Bound<'py, PyTuple>> {
    tuple(numbers.py(), &read_numbers(numbers, name, noun, least)?)
}

pub fn read_numbers(numbers: &Object, name: &str, noun: &str, least: u32) -> PyResult<Vec<u32>> {
    let mut out = Vec::new();
    extend_numbers(&mut out, numbers, name, noun, least)?;
    Ok(out)
}

/// An integer of any size, or one from `least` to 2**31 - 1.
#[pyfunction]
#[pyo3(signature = (value, name, least=None))]
pub fn read_integer(value: &Object, name: &str, least: Option<u32>) -> PyResult<BigInt> {
    least.map_or_else(|| integer(value, name), |least| number(value, name, least).map(BigInt::from))
}

/// A partition, without trailing zeros.
#[pyfunction]
#[pyo3(name = "read_partition")]
pub fn read_partition_as_tuple<'py>(shape: &Object<'py>) -> PyResult<Bound<'py, PyTuple>> {
    tuple(shape.py(), &read_partition(shape)?)
}

pub fn read_partition(shape: &Object) -> PyResult<Vec<u32>> {
    Ok(shape::partition(read_numbers(shape, "a shape", "part", 0)?)?)
}

/// A permutation, which is not copied if it already is one.
#[pyfunction]
pub fn read_permutation<'py>(w: &Object<'py>) -> PyResult<Bound<'py, Permutation>> {
    match w.cast::<Permutation>() {
        Ok(known) => Ok(known.clone()),
        Err(_) => Permutation::wrap(w.py(), permutation(w)?),
    }
}

pub fn permutation(object: &Object) -> PyResult<hecke::Permutation> {
    if let Ok(known) = object.cast::<Permutation>() {
        room_for(known.get().0.degree())?;
        return Ok(known.get().0.clone());
    }
    if let Ok(text) = object.cast::<PyString>() {
        let text = text.to_string_lossy();
        return sized(object.py(), text.len() / 4, |_| notation::parse_permutation(&text));
    }
    Ok(hecke::Permutation::new(&read_numbers(object, "a permutation", "entry", 1)?)?)
}

pub fn word(object: &Object) -> PyResult<Vec<u32>> {
    read_numbers(object, "a word", "letter", 1)
}

pub fn labels(object: Option<&Object>) -> PyResult<Option<Vec<u32>>> {
    object.map(|labels| read_numbers(labels, "the labels", "label", 1)).transpose()
}

pub fn rows(object: &Object) -> PyResult<Ragged> {
    let mut rows = Ragged::default();
    for_each(object, "a tableau", |row, entries| {
        rows.push_with(|out| {
            for_each(entries, format_args!("row {row}"), |column, entry| {
                out.push(number(entry, format_args!("cell ({row}, {column})"), 1)?);
                Ok(check_growing(out.len())?)
            })
        })?;
        Ok(check_growing(rows.len())?)
    })?;
    Ok(rows)
}

pub struct SetRows {
    pub shape: Vec<u32>,
    /// The cells, row by row.
    pub sets: Ragged,
    /// Whether every cell was written as a bare integer, rather than as a collection.
    pub are_bare: bool,
}

pub fn set_rows(object: &Object) -> PyResult<SetRows> {
    let (mut shape, mut sets, mut are_bare) = (Vec::new(), Ragged::default(), true);
    for_each(object, "a tableau", |row, cells| {
        let before = sets.len();
        for_each(cells, format_args!("row {row}"), |column, cell| {
            check_growing(sets.len())?;
            sets.push_with(|out| {
                let mut add = |_, entry: &Object| {
                    out.push(number(entry, format_args!("an entry of cell ({row}, {column})"), 1)?);
                    Ok(check_growing(out.len())?)
                };
                if !is_collection(cell) {
                    return add(0, cell);
                }
                are_bare = false;
                if is_set(cell) {
                    cell.try_iter()?.try_for_each(|entry| add(0, &entry?))
                } else {
                    for_each(cell, format_args!("cell ({row}, {column})"), add)
                }
            })
        })?;
        shape.push((sets.len() - before) as u32);
        Ok(())
    })?;
    Ok(SetRows { shape, sets, are_bare })
}

fn is_collection(object: &Object) -> bool {
    !object.is_instance_of::<PyInt>()
        && object.hasattr(intern!(object.py(), "__iter__")).unwrap_or(false)
}

pub fn cell(object: &Object) -> PyResult<Cell> {
    if object.is_instance_of::<PyString>() {
        return Err(wrong_type("a cell", "a pair (row, column)", object));
    }
    match read_numbers(object, "a cell", "cell coordinate", 1)?[..] {
        [row, column] => Ok(Cell { row: row - 1, column: column - 1 }),
        ref other => {
            reject!("a cell is a pair (row, column), but this one has length {}", other.len())
        }
    }
}

pub fn from_cell(cell: Cell) -> (u32, u32) {
    (cell.row + 1, cell.column + 1)
}

pub fn alpha(object: &Object) -> PyResult<bool> {
    if let Ok(flag) = object.cast::<PyBool>() {
        return Ok(flag.is_true());
    }
    match u8::try_from(integer(object, "alpha")?) {
        Ok(alpha @ (0 | 1)) => Ok(alpha == 1),
        _ => reject!("alpha must be 0 or 1"),
    }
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
