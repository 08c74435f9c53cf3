//! Reads permutations.

use crate::error::{Error, reject};
use crate::limits::check_degree;
use crate::python::base::{Object, seam};
use crate::python::convert::{extend_if_usual, extend_numbers, parsed, refuse_as_sequence, stored};
use crate::python::values::Permutation;
use crate::storage::trimmed;
use crate::{hecke, notation};
use pyo3::prelude::*;

/// A permutation, which is not copied if it already is one.
#[pyfunction]
pub fn read_permutation<'py>(w: &Object<'py>) -> PyResult<Bound<'py, Permutation>> {
    match w.cast::<Permutation>() {
        Ok(known) => Ok(known.clone()),
        Err(_) => Permutation::wrap(w.py(), permutation(w)?),
    }
}

/// Reads a permutation in any form, and appends its images, counted from 0.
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

/// A `Permutation` iterates over its one-line notation, which would pass for a word. So the readers of
/// lists are told to refuse it.
pub fn refuse_permutations_as_lists(py: Python) {
    let advice =
        "pass its .reduced_word(), or its .one_line if those are the numbers that you mean";
    refuse_as_sequence(py.get_type::<Permutation>(), advice);
}
