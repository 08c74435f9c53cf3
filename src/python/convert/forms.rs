//! The forms in which people hold numbers and lists, such as NumPy's integers or a pandas column.

use super::raw::index;
use crate::python::base::{Object, seam};
use pyo3::exceptions::PyException;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString, PyTuple, PyType};
use rustc_hash::{FxBuildHasher, FxHashMap};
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
    /// An object that has a length, and iterates over its items any number of times.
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

/// A program can make types without end. Beyond this many, the types met so far are forgotten.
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

/// Whether the object is an array. The rows of an array may be padded with zeros, as in the arrays that
/// we return.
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

/// Turns an ordinary exception into `None`, as reading item by item will meet the same fault and report
/// it. Ctrl-C is passed on.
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
