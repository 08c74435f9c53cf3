//! The calls to Python's C interface that PyO3 makes too slowly for a small call.
#![allow(unsafe_code)]

use crate::error::Result;
use crate::limits::check_length;
use crate::python::base::Object;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::sync::critical_section::with_critical_section;
use pyo3::types::{PyList, PyTuple, PyType};
use pyo3::{PyTypeInfo, ffi};
use std::ops::RangeInclusive;

/// The one subclass of `tuple` whose instances are read as plain tuples. The keys of terms are its
/// instances, and it is set when the first key is made.
pub static KEY_CLASS: PyOnceLock<TupleSubclass> = PyOnceLock::new();

/// Whether the object is an instance of [`KEY_CLASS`]. No Python code runs.
#[inline]
pub fn is_key(object: &Object) -> bool {
    KEY_CLASS.get(object.py()).is_some_and(|class| class.is_class_of(object))
}

/// Appends the items of a list, of a tuple or of the key of a term, for as long as they are plain integers
/// in `range`. Returns whether all were. Any other object, even of a subclass, is left unread.
#[inline]
pub fn extend_from_plain_list(
    out: &mut Vec<u32>,
    object: &Object,
    range: RangeInclusive<u32>,
) -> Result<bool> {
    if let Ok(list) = object.cast_exact::<PyList>() {
        // SAFETY: no other thread can change the list meanwhile. Where Python has no GIL to see to that,
        // the critical section holds the list's own lock.
        return with_critical_section(object, || unsafe {
            extend_from_items(out, object, list.len(), ffi::PyList_GetItem, range)
        });
    }
    let Ok(tuple) = object.cast::<PyTuple>() else { return Ok(false) };
    if !object.is_exact_instance_of::<PyTuple>() && !is_key(object) {
        return Ok(false);
    }
    // SAFETY: a tuple never changes.
    unsafe { extend_from_items(out, object, tuple.len(), ffi::PyTuple_GetItem, range) }
}

/// The loop of [`extend_from_plain_list`]. It runs no Python code.
///
/// # Safety
/// `item_at` must lend the item of `object` at each index below `length`, and no other thread may change
/// `object` during the call.
#[inline(always)]
unsafe fn extend_from_items(
    out: &mut Vec<u32>,
    object: &Object,
    length: usize,
    item_at: unsafe extern "C" fn(*mut ffi::PyObject, isize) -> *mut ffi::PyObject,
    range: RangeInclusive<u32>,
) -> Result<bool> {
    check_length(length)?;
    out.reserve(length);
    let number = |index| {
        // SAFETY: the index is below the length, and `object` keeps the item alive.
        let value = unsafe {
            let item = item_at(object.as_ptr(), index as isize);
            if ffi::PyLong_CheckExact(item) == 0 {
                return None;
            }
            // An integer that does not fit 64 bits reads as −1, which is outside every range.
            ffi::PyLong_AsLongLongAndOverflow(item, &mut 0)
        };
        u32::try_from(value).ok().filter(|number| range.contains(number))
    };
    let start = out.len();
    out.extend((0..length).map_while(number));
    Ok(out.len() - start == length)
}

/// The value of `object.__index__()`. A value that does not fit 64 bits is an `OverflowError`.
#[inline(always)]
pub fn index(object: &Object) -> PyResult<i64> {
    // SAFETY: `object` is alive. The result is −1 with an error set, if there is no such value.
    let value = unsafe { ffi::PyLong_AsLongLong(object.as_ptr()) };
    if value == -1
        && let Some(error) = PyErr::take(object.py())
    {
        return Err(error);
    }
    Ok(value)
}

#[inline(always)]
pub fn int(py: Python<'_>, number: u32) -> PyResult<Object<'_>> {
    // SAFETY: the result is a new reference, or null with an error set.
    unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyLong_FromLongLong(number.into())) }
}

/// A tuple of integers or of such tuples. It cannot be part of a cycle of references, so it is hidden from
/// Python's garbage collector.
#[inline(always)]
pub fn plain_tuple<'py>(
    py: Python<'py>,
    length: usize,
    mut item: impl FnMut(usize) -> PyResult<Object<'py>>,
) -> PyResult<Bound<'py, PyTuple>> {
    if !fast_path!("plain-tuples") {
        let items: smallvec::SmallVec<[_; 32]> = (0..length).map(item).collect::<PyResult<_>>()?;
        return PyTuple::new(py, items);
    }
    // SAFETY: the tuple is ours alone until each of its places is filled, and may be dropped before
    // that. `PyTuple_SetItem` takes the item over, and cannot fail for such a tuple.
    unsafe {
        let tuple = Bound::from_owned_ptr_or_err(py, ffi::PyTuple_New(length as isize))?;
        ffi::PyObject_GC_UnTrack(tuple.as_ptr().cast());
        for index in 0..length {
            ffi::PyTuple_SetItem(tuple.as_ptr(), index as isize, item(index)?.into_ptr());
        }
        Ok(tuple.cast_into_unchecked())
    }
}

/// A subclass of `tuple` that is written in Python.
pub struct TupleSubclass {
    class: Py<PyType>,
    /// Whether its instances lie in memory just as plain tuples do: no field, `__dict__` or weak references.
    has_plain_layout: bool,
}

impl TupleSubclass {
    pub fn new(class: &Object) -> PyResult<Self> {
        let class = class.cast::<PyType>()?;
        let plain = class.py().get_type::<PyTuple>();
        let mut has_plain_layout = class.getattr("__base__")?.is(&plain);
        for size in ["__basicsize__", "__itemsize__", "__dictoffset__", "__weakrefoffset__"] {
            has_plain_layout &= class.getattr(size)?.eq(plain.getattr(size)?)?;
        }
        Ok(Self { class: class.clone().unbind(), has_plain_layout })
    }

    #[inline]
    pub fn is_class_of(&self, object: &Object) -> bool {
        self.class.as_ptr() == object.get_type_ptr().cast()
    }

    /// An instance with the items of `tuple`.
    ///
    /// Calling the class copies the tuple, which would make `dict(expansion)` much slower. So a new tuple
    /// keeps its memory and changes its class, as an assignment to `__class__` does for other objects.
    #[inline]
    pub fn instance_from<'py>(&self, tuple: Bound<'py, PyTuple>) -> PyResult<Bound<'py, PyTuple>> {
        let class = self.class.bind(tuple.py());
        let object = tuple.as_ptr();
        // SAFETY: nothing else refers to the tuple, and an instance of the class has the same layout. The
        // field `ob_type` is part of the stable ABI. An instance of a class that is written in Python holds a
        // reference to that class; one of `tuple` holds none.
        unsafe {
            let is_new = ffi::Py_REFCNT(object) == 1 && ffi::PyTuple_CheckExact(object) != 0;
            if is_new && self.has_plain_layout {
                (*object).ob_type = class.clone().into_ptr().cast();
                return Ok(tuple);
            }
        }
        // The empty tuple is never new, as Python shares it.
        Ok(class.call1((tuple,))?.cast_into()?)
    }
}

/// `base.__new__(class, *arguments)`, without the call through Python. `class` must be `base` or
/// derive from it. Neither its own `__new__` nor any `__init__` is run.
#[inline]
pub fn instance<'py, Base: PyTypeInfo>(
    class: &Object<'py>,
    arguments: &Bound<PyTuple>,
) -> PyResult<Object<'py>> {
    let py = class.py();
    let class = class.cast::<PyType>()?.as_type_ptr();
    let base = Base::type_object_raw(py);
    // SAFETY: both are types, and the slot is called only for a subtype, as it requires. It holds a
    // `newfunc`, which returns a new reference, or null with an error set.
    unsafe {
        let new: Option<ffi::newfunc> =
            std::mem::transmute(ffi::PyType_GetSlot(base, ffi::Py_tp_new));
        match new {
            Some(new) if ffi::PyType_IsSubtype(class, base) != 0 => {
                let made = new(class, arguments.as_ptr(), std::ptr::null_mut());
                Bound::from_owned_ptr_or_err(py, made)
            }
            _ => Err(pyo3::exceptions::PyTypeError::new_err("the class has the wrong base")),
        }
    }
}
