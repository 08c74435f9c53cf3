//! NumPy arrays of results.

use crate::control::Control;
use crate::error::Result;
use crate::python::base::{Object, Options};
use numpy::{Element, PyArrayDyn, PyArrayMethods};
use pyo3::prelude::*;

/// What a new array holds before it is written.
#[derive(Clone, Copy)]
pub enum Start {
    Zeros,
    /// Whatever the memory held before. This saves a pass, if every place is going to be written.
    Anything,
}

/// An array of zeros for `write` to fill. `width` is how many numbers `write` works on at a time, such
/// as the letters of one word; [`Options::run`] checks that there is memory for a pass over that many
/// numbers.
pub fn new_array<'py, T: Element + Send>(
    py: Python<'py>,
    shape: &[usize],
    width: usize,
    options: &Options,
    write: impl FnOnce(&mut [T], &Control) -> Result<()> + Send,
) -> PyResult<Object<'py>> {
    new_array_from(Start::Zeros, py, shape, width, options, write)
}

/// As [`new_array`], but `start` says what the array holds before `write` runs.
pub fn new_array_from<'py, T: Element + Send>(
    start: Start,
    py: Python<'py>,
    shape: &[usize],
    width: usize,
    options: &Options,
    write: impl FnOnce(&mut [T], &Control) -> Result<()> + Send,
) -> PyResult<Object<'py>> {
    let size = shape.iter().fold(size_of::<T>(), |size, &length| size.saturating_mul(length));
    let admitted = options.control().admit(size);
    admitted.map_err(|error| error.within(format_args!("an array of shape {shape:?}")))?;
    // NumPy makes the array, because its allocator asks for huge pages, and raises an exception where
    // Rust's would abort.
    let numpy = py.import("numpy")?;
    let constructor = match start {
        Start::Zeros => "zeros",
        Start::Anything => "empty",
    };
    let array = numpy.call_method1(constructor, (shape, numpy::dtype::<T>(py)))?;
    let mut borrowed = array.cast::<PyArrayDyn<T>>()?.try_readwrite()?;
    let out = borrowed.as_slice_mut()?;
    options.run(py, width, |control| write(out, control))?;
    Ok(array)
}

/// As [`new_array_from`], for unsigned integers whose size in bytes is the first argument. This is a
/// macro so that the closure among the arguments is compiled once for each type of integer.
/// The caller must import `new_array_from`.
macro_rules! unsigned_array {
    ($bytes:expr, $($argument:expr),*) => {
        match $bytes {
            1 => new_array_from::<u8>($($argument),*),
            2 => new_array_from::<u16>($($argument),*),
            4 => new_array_from::<u32>($($argument),*),
            _ => new_array_from::<u64>($($argument),*),
        }
    };
}
pub(crate) use unsigned_array;
