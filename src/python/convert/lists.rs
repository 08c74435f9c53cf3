//! Words, permutations, shapes and pairs.

use super::super::job::sized;
use super::super::monoid::CompatiblePair;
use super::super::permutation::Permutation;
use super::super::seam;
use super::forms::{extend_if_usual, is_array};
use super::sequences::{for_each, stored};
use super::{Object, number, tuple, wrong_type};
use crate::batch::drop_padding;
use crate::error::{Error, Result, reject};
use crate::limits::{check_degree, check_growing, check_length};
use crate::storage::trimmed;
use crate::tableau::{Cell, shape};
use crate::{hecke, notation};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

/// Reads `object` by `parse` if it is text.
#[inline]
pub fn parsed<T: Send>(
    object: &Object,
    parse: impl FnOnce(&str) -> Result<T> + Send,
) -> PyResult<Option<T>> {
    let Ok(text) = object.cast::<PyString>() else { return Ok(None) };
    let text = text.to_string_lossy();
    sized(object.py(), text.len() / 4, |_| parse(&text)).map(Some)
}

/// Appends a list of numbers, or its notation as text. `noun` names an item in errors.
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

/// A permutation, which is not copied if it already is one.
#[pyfunction]
pub fn read_permutation<'py>(w: &Object<'py>) -> PyResult<Bound<'py, Permutation>> {
    match w.cast::<Permutation>() {
        Ok(known) => Ok(known.clone()),
        Err(_) => Permutation::wrap(w.py(), permutation(w)?),
    }
}

/// Appends the images, from 0, of a permutation in any form.
#[inline]
pub fn extend_permutation(images: &mut Vec<u32>, object: &Object) -> PyResult<()> {
    if let Ok(known) = object.cast_exact::<Permutation>() {
        check_degree(known.get().0.degree())?;
        images.extend_from_slice(known.get().0.images());
        return Ok(());
    }
    let start = images.len();
    if !extend_if_usual(images, object, 0)? {
        if let Some(value) = stored(object)? {
            return extend_permutation(images, &value);
        }
        if let Some(w) = parsed(object, notation::parse_permutation)? {
            images.extend_from_slice(w.images());
            return Ok(());
        }
        let from_group = seam::GROUP_ELEMENT.call(object.py(), (object,))?;
        if !from_group.is_none() {
            return extend_permutation(images, &from_group);
        }
        extend_numbers(images, object, "a permutation", "entry", 0)?;
    }
    hecke::Permutation::to_images(images, start)
        .map_err(|error| with_advice_on_padding(error, &images[start..]).into())
}

const ROW_OF_ARRAYS: &str = "if it is a row of .arrays(), pass fixed_points=True there";

/// Whether this is a permutation followed by zeros.
fn is_padded_with_zeros(one_line: &[u32]) -> bool {
    one_line.last() == Some(&0) && hecke::Permutation::new(trimmed(one_line)).is_ok()
}

#[cold]
fn with_advice_on_padding(error: Error, one_line: &[u32]) -> Error {
    match error {
        Error::Invalid(text) if is_padded_with_zeros(one_line) => {
            Error::Invalid(format!("{text}; or {ROW_OF_ARRAYS}"))
        }
        other => other,
    }
}

/// Reads a permutation that is the key of a term. Zeros at the end of a key are more likely the padding
/// of an array than a sign of counting from 0, and the error says so.
pub fn permutation_key(key: &Object) -> PyResult<hecke::Permutation> {
    let error = match permutation(key) {
        Ok(w) => return Ok(w),
        Err(error) => error,
    };
    let mut one_line = Vec::new();
    if extend_if_usual(&mut one_line, key, 0)? && is_padded_with_zeros(&one_line) {
        reject!("one-line notation counts from 1, but this ends in 0; {ROW_OF_ARRAYS}");
    }
    Err(error)
}

#[inline]
pub fn permutation(object: &Object) -> PyResult<hecke::Permutation> {
    let mut images = Vec::new();
    extend_permutation(&mut images, object)?;
    Ok(hecke::Permutation::from_images(images))
}

pub fn word(object: &Object) -> PyResult<Vec<u32>> {
    read_numbers(object, "a word", "letter", 1)
}

pub fn labels(object: Option<&Object>) -> PyResult<Option<Vec<u32>>> {
    object.map(|labels| read_numbers(labels, "the labels", "label", 1)).transpose()
}

/// A word, with its labels if it is a pair or the text of one.
fn word_with_own_labels(object: &Object) -> PyResult<(Vec<u32>, Option<Vec<u32>>)> {
    if let Ok(pair) = object.cast_exact::<CompatiblePair>() {
        let pair = &pair.get().0;
        check_length(pair.word().len())?;
        Ok((pair.word().to_vec(), Some(pair.labels().to_vec())))
    } else if let Some(value) = stored(object)? {
        word_with_own_labels(&value)
    } else if let Some(both) = parsed(object, notation::parse_pair)? {
        Ok(both)
    } else {
        Ok((word(object)?, None))
    }
}

/// A word that must carry its labels.
pub fn labelled(object: &Object) -> PyResult<hecke::CompatiblePair> {
    let (word, labels) = word_with_own_labels(object)?;
    if labels.is_none() {
        return Err(PyTypeError::new_err("a compatible pair needs labels as well as a word"));
    }
    Ok(hecke::CompatiblePair::new(word, labels)?)
}

/// A word with the labels that it carries, or else those `given`, or else n, …, 1.
pub fn pair(object: &Object, given: Option<&Object>) -> PyResult<hecke::CompatiblePair> {
    let (word, own_labels) = word_with_own_labels(object)?;
    if own_labels.is_some() && given.is_some() {
        reject!("the word has its own labels, so no others can apply to it");
    }
    let labels = if own_labels.is_some() { own_labels } else { labels(given)? };
    Ok(hecke::CompatiblePair::new(word, labels)?)
}

/// A word with the labels that it carries, or else `labels`, or else n, ..., 2, 1.
#[pyfunction]
pub fn read_pair<'py>(
    word: &Object<'py>,
    labels: Option<&Object>,
) -> PyResult<Bound<'py, CompatiblePair>> {
    CompatiblePair::wrap(word.py(), pair(word, labels)?)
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
