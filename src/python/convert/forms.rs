//! The quick ways to read a list of numbers, one for each form in which people hold one.
//!
//! They read only lists with nothing wrong in them, and carry nothing for error messages. Anything
//! else is read again item by item, by [`for_each`](super::for_each), which names the fault.

use super::super::interrupts::check_interrupts;
use super::super::seam;
use super::Object;
use super::buffers::with_integers;
use super::raw::{extend_from_plain_list, index};
use crate::limits::{MAX_LETTER, check_length};
use pyo3::exceptions::PyException;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString, PyTuple, PyType};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::ops::RangeInclusive;
use std::sync::{Mutex, PoisonError};

/// How the objects of a type are read. `rowhecke._inputs.foreign.form_of` says which types have which form.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// One integer, such as NumPy's or Sage's.
    Integer,
    /// A NumPy array.
    Array,
    /// An object that lends its memory through Python's buffer protocol.
    Buffer,
    /// An object that has a length, and iterates over its items as often as it is asked to.
    Sequence,
    /// A sequence that `rowhecke._inputs.foreign` has to look into: a pandas column may hold an array, and
    /// the letters of one of Sage's words may be text.
    Holder,
    Other,
}

/// The form of each type that has been met, by the address of the type. A reference to the type is kept
/// too, so that no other type can take its address.
static KNOWN: Mutex<FxHashMap<usize, (Py<PyType>, Form)>> =
    Mutex::new(FxHashMap::with_hasher(FxBuildHasher));

/// A program can make types without end. Beyond this many, those met so far are forgotten.
const MOST_TYPES: usize = 256;

impl Form {
    #[inline]
    pub fn of(object: &Object) -> PyResult<Self> {
        if object.is_exact_instance_of::<PyList>() || object.is_exact_instance_of::<PyTuple>() {
            return Ok(Self::Sequence);
        }
        if object.is_instance_of::<PyString>() {
            return Ok(Self::Other);
        }
        let address = object.get_type_ptr() as usize;
        let known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&(_, form)) = known.get(&address) {
            return Ok(form);
        }
        drop(known);
        Self::learn(object.get_type())
    }

    #[cold]
    fn learn(class: Bound<PyType>) -> PyResult<Self> {
        let name: String = seam::FORM_OF.call(class.py(), (&class,))?.extract()?;
        let form = match name.as_str() {
            "integer" => Self::Integer,
            "array" => Self::Array,
            "buffer" => Self::Buffer,
            "holder" => Self::Holder,
            "sequence" => Self::Sequence,
            _ => Self::Other,
        };
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        let is_full = known.len() >= MOST_TYPES;
        let forgotten = if is_full { std::mem::take(&mut *known) } else { FxHashMap::default() };
        known.insert(class.as_ptr() as usize, (class.unbind(), form));
        // Freeing a type can run Python code, which may call this function again. So the lock is
        // released before the forgotten types are freed.
        drop(known);
        drop(forgotten);
        Ok(form)
    }
}

/// Whether the object is an array. Its rows may then be padded with zeros, as in the arrays that we return.
#[inline]
pub fn is_array(object: &Object) -> PyResult<bool> {
    let interface = intern!(object.py(), "__array_interface__");
    Ok(match Form::of(object)? {
        Form::Array => true,
        // A pandas column is slow to find that it lacks an attribute, so its class is asked.
        Form::Holder => object.get_type().hasattr(interface)?,
        Form::Other if !object.is_instance_of::<PyString>() => {
            object.hasattr(interface).unwrap_or(false)
        }
        _ => false,
    })
}

/// Turns an ordinary exception into `None`, as reading item by item will meet it again and report it.
/// Ctrl-C is passed on.
pub fn unless_faulty<T>(py: Python, result: PyResult<T>) -> PyResult<Option<T>> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(error) if error.is_instance_of::<PyException>(py) => Ok(None),
        Err(interrupt) => Err(interrupt),
    }
}

/// The value of an integer of any type, if it fits 64 bits.
#[inline]
pub fn small_integer(object: &Object) -> PyResult<Option<i64>> {
    if object.is_exact_instance_of::<PyInt>() || Form::of(object)? == Form::Integer {
        return unless_faulty(object.py(), index(object));
    }
    Ok(None)
}

/// If `object` is a list of integers from `least` to the largest letter, appends them and returns true.
/// If it is anything else, or its form has no quick way, returns false and leaves `out` as it was.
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
