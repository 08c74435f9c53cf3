//! The calls to Python's C interface that PyO3 makes too slowly for a small call.
//!
//! The GIL is held throughout, as no free-threaded Python loads an extension for the stable ABI.
#![allow(unsafe_code)]

use super::Object;
use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};
use std::ops::RangeInclusive;

/// Appends the items of a list for as long as they are plain integers in `range`.
#[inline]
pub fn extend_while_usual(out: &mut Vec<u32>, list: &Bound<PyList>, range: RangeInclusive<u32>) {
    let number = |index| {
        // SAFETY: no Python code runs meanwhile, so the list keeps its length and holds its items.
        let value = unsafe {
            let item = ffi::PyList_GetItem(list.as_ptr(), index as isize);
            let is_plain = ffi::PyLong_CheckExact(item) != 0;
            // One that is too large reads as −1.
            is_plain.then(|| ffi::PyLong_AsLongLongAndOverflow(item, &mut 0))?
        };
        u32::try_from(value).ok().filter(|number| range.contains(number))
    };
    out.extend((0..list.len()).map_while(number));
}

#[inline(always)]
pub fn int(py: Python<'_>, number: u32) -> PyResult<Object<'_>> {
    // SAFETY: the result is a new reference, or null with an error set.
    unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyLong_FromLongLong(number.into())) }
}

/// A tuple of integers or of such tuples. It can be in no cycle, so the collector is spared it.
#[inline(always)]
pub fn plain_tuple<'py>(
    py: Python<'py>,
    length: usize,
    mut item: impl FnMut(usize) -> PyResult<Object<'py>>,
) -> PyResult<Bound<'py, PyTuple>> {
    if !fast_path!("plain-tuples") {
        return PyTuple::new(
            py,
            (0..length).map(item).collect::<PyResult<smallvec::SmallVec<[_; 32]>>>()?,
        );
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
