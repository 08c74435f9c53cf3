//! Words, labels, shapes, cells and other lists of numbers.

use super::forms::is_array;
use super::numbers::number;
use super::output::tuple;
use super::quick_lists::extend_if_usual;
use super::sequences::for_each;
use crate::batch::drop_padding;
use crate::error::{Result, reject};
use crate::limits::check_growing;
use crate::notation;
use crate::python::base::{Object, sized, wrong_type};
use crate::tableau::{Cell, shape};
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

/// Reads `object` with `parse`. `None` if the object is not text.
#[inline]
pub fn parsed<T: Send>(
    object: &Object,
    parse: impl FnOnce(&str) -> Result<T> + Send,
) -> PyResult<Option<T>> {
    let Ok(text) = object.cast::<PyString>() else { return Ok(None) };
    let text = text.to_string_lossy();
    sized(object.py(), text.len() / 4, |_| parse(&text)).map(Some)
}

/// Appends the numbers of a list, which may also be given as text. None may be below `least`. In errors,
/// `name` names the list and `noun` names an item.
pub fn extend_numbers(
    out: &mut Vec<u32>,
    object: &Object,
    name: &str,
    noun: &str,
    least: u32,
) -> PyResult<()> {
    if extend_if_usual(out, object, least)? {
        return Ok(());
    }
    if let Some(numbers) = parsed(object, |text| notation::parse_numbers(text, noun, least))? {
        out.extend(numbers);
        return Ok(());
    }
    for_each(object, name, |position, item| {
        out.push(number(item, format_args!("{noun} {position}"), least)?);
        Ok(check_growing(position)?)
    })
}

/// As [`extend_numbers`]. If the numbers must be positive and are a row of an array, then zeros at the
/// end are padding, as in the arrays that we return, and are dropped.
pub fn read_numbers(numbers: &Object, name: &str, noun: &str, least: u32) -> PyResult<Vec<u32>> {
    let mut out = Vec::new();
    let may_be_padded = least == 1 && is_array(numbers)?;
    if may_be_padded {
        extend_numbers(&mut out, numbers, name, noun, 0)?;
        drop_padding(&mut out, 0, noun)?;
    } else {
        extend_numbers(&mut out, numbers, name, noun, least)?;
    }
    Ok(out)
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

pub fn read_partition(shape: &Object) -> PyResult<Vec<u32>> {
    let parts = match parsed(shape, notation::parse_shape)? {
        Some(parts) => parts,
        None => read_numbers(shape, "a shape", "part", 0)?,
    };
    Ok(shape::partition(parts)?)
}

/// A partition, without trailing zeros.
#[pyfunction]
#[pyo3(name = "read_partition")]
pub fn read_partition_as_tuple<'py>(shape: &Object<'py>) -> PyResult<Bound<'py, PyTuple>> {
    tuple(shape.py(), &read_partition(shape)?)
}

pub fn word(object: &Object) -> PyResult<Vec<u32>> {
    read_numbers(object, "a word", "letter", 1)
}

pub fn labels(object: Option<&Object>) -> PyResult<Option<Vec<u32>>> {
    object.map(|labels| read_numbers(labels, "the labels", "label", 1)).transpose()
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
