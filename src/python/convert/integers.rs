//! Integers of any size, from Python and back.
//!
//! PyO3 converts an integer in a single step, which cannot be stopped, and aborts if memory runs out. So
//! the memory is asked for first, and a huge integer is converted half at a time.

use super::forms::small_integer;
use crate::control::ensure_free;
use crate::python::base::{Object, check_interrupts, seam, wrong_type};
use crate::storage::{Integer, bytes_of_bits};
use num_bigint::BigInt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyInt};
use pyo3::{IntoPyObjectExt, intern};
use std::fmt::Display;
use std::ops::Deref;

/// PyO3 converts this many bits in a few hundredths of a second.
const BITS_OF_A_PIECE: u64 = 1 << 27;
/// A conversion holds up to this many copies of the integer at once.
const COPIES: usize = 4;

/// An argument that is an integer of any size.
pub(crate) struct AnyInteger(BigInt);

impl FromPyObject<'_, '_> for AnyInteger {
    type Error = PyErr;

    fn extract(object: Borrowed<PyAny>) -> PyResult<Self> {
        if !object.is_instance_of::<PyInt>() {
            return integer(&object, "the number").map(Self);
        }
        match object.extract::<i64>() {
            Ok(small) => Ok(Self(small.into())),
            Err(_) => read_big(&object).map(Self),
        }
    }
}

impl Deref for AnyInteger {
    type Target = BigInt;

    fn deref(&self) -> &BigInt {
        &self.0
    }
}

impl From<AnyInteger> for Integer {
    fn from(integer: AnyInteger) -> Self {
        integer.0.into()
    }
}

/// Hears Ctrl-C, and checks that there is memory to convert an integer with this number of `bits`.
fn prepare(py: Python, bits: u64) -> PyResult<()> {
    check_interrupts(py)?;
    Ok(ensure_free(bytes_of_bits(bits).saturating_mul(COPIES))?)
}

/// Reads any object that has `__index__`.
fn read_big(object: &Object) -> PyResult<BigInt> {
    let py = object.py();
    if !object.is_exact_instance_of::<PyInt>() {
        let plain = py.import(intern!(py, "operator"))?.call_method1("index", (object,))?;
        return read_in_pieces(&plain);
    }
    read_in_pieces(object)
}

fn read_in_pieces(number: &Object) -> PyResult<BigInt> {
    let py = number.py();
    let bits: u64 = number.call_method0(intern!(py, "bit_length"))?.extract()?;
    prepare(py, bits)?;
    if bits <= BITS_OF_A_PIECE {
        return number.extract();
    }
    let half = bits / 2;
    let high = read_in_pieces(&number.rshift(half)?)?;
    let mask = PyInt::new(py, 1).lshift(half)?.sub(1)?;
    check_interrupts(py)?;
    let low = read_in_pieces(&number.bitand(mask)?)?;
    let shifted = high << half;
    check_interrupts(py)?;
    Ok(shifted + low)
}

fn write_in_pieces<'py>(py: Python<'py>, number: &BigInt) -> PyResult<Object<'py>> {
    prepare(py, number.bits())?;
    if number.bits() <= BITS_OF_A_PIECE {
        return number.into_bound_py_any(py);
    }
    let half = number.bits() / 2;
    let high = write_in_pieces(py, &(number >> half))?;
    let mask = (BigInt::from(1) << half) - 1;
    let low = write_in_pieces(py, &(mask & number))?;
    let shifted = high.lshift(half)?;
    check_interrupts(py)?;
    shifted.add(low)
}

/// Makes a Python integer. A value that fits 64 bits is converted as an `i64`, because PyO3 takes every
/// `BigInt` through a string of bytes, which is slow.
pub fn from_integer(py: Python<'_>, integer: BigInt) -> PyResult<Object<'_>> {
    match i64::try_from(&integer) {
        Ok(small) => small.into_bound_py_any(py),
        Err(_) => write_in_pieces(py, &integer),
    }
}

#[inline]
pub fn from_coefficient(py: Python<'_>, coefficient: Integer) -> PyResult<Object<'_>> {
    match coefficient {
        Integer::Small(small) => small.into_bound_py_any(py),
        Integer::Big(big) => write_in_pieces(py, &big),
    }
}

/// An integer as a message shows it: by its digits, or by its size if it is very long.
pub fn shown(number: &BigInt) -> String {
    if number.bits() < 200 {
        number.to_string()
    } else {
        format!("an integer of {} bits", number.bits())
    }
}

/// Whether the object is Python's bool or NumPy's. Some versions of NumPy call theirs `bool_`, and some
/// give it an `__index__`, so that it would pass for an integer.
pub fn is_bool(object: &Object) -> bool {
    object.is_instance_of::<PyBool>()
        || object.get_type().name().is_ok_and(|name| name == "bool" || name == "bool_")
}

/// Whether the object is a masked entry, whose `__index__` would give the number under the mask.
fn is_masked(object: &Object) -> PyResult<bool> {
    if object.is_instance_of::<PyInt>() {
        return Ok(false);
    }
    seam::IS_MASKED.call(object.py(), (object,))?.is_truthy()
}

/// Reads any object that has `__index__`, except a bool or a masked entry. `name` is for errors.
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
    read_big(object).map_err(|error| {
        if error.is_instance_of::<PyTypeError>(object.py()) {
            wrong_type(name, "an integer", object)
        } else {
            error
        }
    })
}

/// Reads a coefficient of a sum. A residue modulo n has an `__index__` too, but it is refused.
pub fn coefficient(object: &Object) -> PyResult<BigInt> {
    let is_plain = object.is_exact_instance_of::<PyInt>();
    if !is_plain && seam::IS_RESIDUE.call(object.py(), (object,))?.is_truthy()? {
        return Err(wrong_type("a coefficient", "an integer", object));
    }
    integer(object, "a coefficient")
}
