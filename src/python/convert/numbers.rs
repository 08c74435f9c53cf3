//! Single numbers that have a range, such as letters and labels.

use super::forms::small_integer;
use super::integers::{from_integer, integer, is_bool, shown};
use super::raw::int;
use crate::error::reject;
use crate::limits::{MAX_LETTER, out_of_range};
use crate::python::base::Object;
use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::PyInt;
use std::fmt::Display;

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
