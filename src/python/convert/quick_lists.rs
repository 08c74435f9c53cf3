//! The quick ways to read a list of numbers, one for each [`Form`].
//!
//! These ways read only lists with nothing wrong in them, and carry nothing for error messages. Any
//! other list is read again item by item, by `for_each`, which names the fault.

use super::buffers::with_integers;
use super::forms::{Form, unless_faulty};
use super::raw::{extend_from_plain_list, index};
use crate::limits::{MAX_LETTER, check_length};
use crate::python::base::{Object, check_interrupts};
use pyo3::prelude::*;
use pyo3::types::PyInt;
use std::ops::RangeInclusive;

/// If `object` is a list of integers from `least` to the largest letter, appends the integers and
/// returns true. If `object` is anything else, or its form has no quick way, returns false and leaves
/// `out` as it was.
#[inline]
pub fn extend_if_usual(out: &mut Vec<u32>, object: &Object, least: u32) -> PyResult<bool> {
    let start = out.len();
    if fast_path!("plain-lists") && extend_from_plain_list(out, object, least..=MAX_LETTER)? {
        return Ok(true);
    }
    out.truncate(start);
    let is_whole = extend_by_form(out, object, least..=MAX_LETTER)?;
    if !is_whole {
        out.truncate(start);
    }
    Ok(is_whole)
}

fn extend_by_form(
    out: &mut Vec<u32>,
    object: &Object,
    range: RangeInclusive<u32>,
) -> PyResult<bool> {
    let form = Form::of(object)?;
    let from_memory = with_integers(object, form, |integers| {
        let Some(line) = integers.as_line() else { return Ok(false) };
        check_length(line.length())?;
        Ok(line.extend(out, *range.start()))
    })?;
    if let Some(is_whole) = from_memory {
        return Ok(is_whole);
    }
    match form {
        // An array or a column that does not hold machine integers may still hold Python's integers.
        Form::Sequence | Form::Array | Form::Holder if fast_path!("other-integers") => {
            extend_by_iterating(out, object, range)
        }
        _ => Ok(false),
    }
}

/// Reads items of any integer type through Python's iterator. The `__index__` of an item may run Python
/// code that changes the list, so the length that the list had at first is not relied on.
fn extend_by_iterating(
    out: &mut Vec<u32>,
    object: &Object,
    range: RangeInclusive<u32>,
) -> PyResult<bool> {
    let py = object.py();
    let Some(length) = unless_faulty(py, object.len())? else { return Ok(false) };
    check_length(length)?;
    let Some(items) = unless_faulty(py, object.try_iter())? else { return Ok(false) };
    out.reserve(length);
    // The items nearly always have one type, so its form is looked up only once.
    let mut integer_type = py.get_type::<PyInt>();
    for (place, item) in items.enumerate() {
        let item = item?;
        if place == length {
            return Ok(false);
        }
        if place % 4096 == 4095 {
            check_interrupts(py)?;
        }
        if item.get_type_ptr() != integer_type.as_type_ptr() {
            if Form::of(&item)? != Form::Integer {
                return Ok(false);
            }
            integer_type = item.get_type();
        }
        match unless_faulty(py, index(&item))?.map(u32::try_from) {
            Some(Ok(number)) if range.contains(&number) => out.push(number),
            _ => return Ok(false),
        }
    }
    Ok(true)
}
