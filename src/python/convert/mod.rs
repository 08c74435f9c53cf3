//! Plain Python data to checked numbers and lists, and back.

mod buffers;
mod doubts;
mod forms;
mod integers;
mod lists;
mod long_words;
mod output;
mod raw;
mod rows;
mod sequences;

pub use doubts::{Blanks, doubt_digits, doubt_shapes};
pub use forms::is_array;
pub use integers::{AnyInteger, from_coefficient, from_integer, shown};
pub use lists::{
    cell, extend_numbers, extend_permutation, labelled, labels, pair, parsed, permutation,
    permutation_key, read_numbers, read_numbers_as_tuple, read_pair, read_partition,
    read_partition_as_tuple, read_permutation, word,
};
pub use long_words::LongWord;
pub use output::{Tuple, from_cell, nested, one_line, set_valued_rows, term, tuple, tuples};
pub use raw::{TupleSubclass, instance, int, plain_tuple};
pub use rows::{bare, in_either_notation, rows, set_rows, split_tableaux, typed_tableau};
pub use sequences::{for_each, stored};

use crate::error::reject;
use crate::limits::{MAX_LETTER, out_of_range};
use forms::small_integer;
use num_bigint::BigInt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyInt};
use std::fmt::Display;

pub type Object<'py> = Bound<'py, PyAny>;

pub fn wrong_type(name: impl Display, expected: &str, found: &Object) -> PyErr {
    let type_name = found.get_type().name().map_or_else(|_| "?".into(), |name| name.to_string());
    PyTypeError::new_err(format!("{name} must be {expected}, not {type_name}"))
}

/// Puts `place` before the message of a `TypeError` or of one of our own errors, and keeps its class.
/// Any other error is returned as it is.
pub fn within(py: Python, error: PyErr, place: impl Display) -> PyErr {
    let class = error.get_type(py);
    let is_ours = class.is(py.get_type::<PyTypeError>())
        || super::seam::errors(py)
            .is_ok_and(|ours| class.is(&ours.invalid) || class.is(&ours.limit));
    if is_ours { PyErr::from_type(class, format!("{place}: {}", error.value(py))) } else { error }
}

/// Whether the object is Python's bool or NumPy's. Some versions of NumPy call theirs `bool_`, and some
/// give it an `__index__`, so that it would pass for an integer.
fn is_bool(object: &Object) -> bool {
    object.is_instance_of::<PyBool>()
        || object.get_type().name().is_ok_and(|name| name == "bool" || name == "bool_")
}

/// Whether the object is a masked entry, whose `__index__` would give the number under the mask.
fn is_masked(object: &Object) -> PyResult<bool> {
    if object.is_instance_of::<PyInt>() {
        return Ok(false);
    }
    super::seam::IS_MASKED.call(object.py(), (object,))?.is_truthy()
}

/// Anything with `__index__`, except a bool or an entry that is masked.
pub fn integer(object: &Object, name: impl Display) -> PyResult<BigInt> {
    if let Some(small) = small_integer(object)? {
        return Ok(small.into());
    }
    if is_bool(object) {
        return Err(wrong_type(name, "an integer", object));
    }
    if is_masked(object)? {
        return Err(PyTypeError::new_err(format!("{name} must be an integer, but it is masked")));
    }
    integers::read_big(object).map_err(|error| {
        if error.is_instance_of::<PyTypeError>(object.py()) {
            wrong_type(name, "an integer", object)
        } else {
            error
        }
    })
}

/// A coefficient of a sum. A residue has an `__index__` too, but it is no integer.
pub fn coefficient(object: &Object) -> PyResult<BigInt> {
    let is_plain = object.is_exact_instance_of::<PyInt>();
    if !is_plain && super::seam::IS_RESIDUE.call(object.py(), (object,))?.is_truthy()? {
        return Err(wrong_type("a coefficient", "an integer", object));
    }
    integer(object, "a coefficient")
}

/// An integer in `least..=MAX_LETTER`.
#[inline]
pub fn number(object: &Object, name: impl Display, least: u32) -> PyResult<u32> {
    match small_integer(object)?.map(u32::try_from) {
        Some(Ok(number)) if (least..=MAX_LETTER).contains(&number) => Ok(number),
        _ => unusual_number(object, &name, least),
    }
}

/// As [`number`], but `None` in place of an error. Only a plain `int` is read, so no Python code runs.
#[inline(always)]
pub fn usual_number(object: &Object, least: u32) -> Option<u32> {
    let value: i64 = object.cast_exact::<PyInt>().ok()?.extract().ok()?;
    u32::try_from(value).ok().filter(|number| (least..=MAX_LETTER).contains(number))
}

#[cold]
fn unusual_number(object: &Object, name: &dyn Display, least: u32) -> PyResult<u32> {
    let value = integer(object, name)?;
    match u32::try_from(&value) {
        Ok(number) if (least..=MAX_LETTER).contains(&number) => Ok(number),
        _ => Err(out_of_range(name, shown(&value), value > BigInt::ZERO, least).into()),
    }
}

/// An integer of any size, or one from `least` to 2**31 - 1.
#[pyfunction]
#[pyo3(signature = (value, name, least=None))]
pub fn read_integer<'py>(
    value: &Object<'py>,
    name: &str,
    least: Option<u32>,
) -> PyResult<Object<'py>> {
    match least {
        None if value.is_exact_instance_of::<PyInt>() => Ok(value.clone()),
        None => from_integer(value.py(), integer(value, name)?),
        Some(least) => int(value.py(), number(value, name, least)?),
    }
}

/// Reads the paper's α, which is 0, 1 or a bool, as whether the shape grew.
pub fn alpha(object: &Object) -> PyResult<bool> {
    if !object.is_exact_instance_of::<PyInt>() && is_bool(object) {
        return object.is_truthy();
    }
    match u8::try_from(integer(object, "alpha")?) {
        Ok(0) => Ok(false),
        Ok(1) => Ok(true),
        _ => reject!("alpha must be 0 or 1"),
    }
}
