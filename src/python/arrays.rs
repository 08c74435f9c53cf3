//! NumPy arrays of results.

use super::convert::Object;
use super::job::Options;
use crate::control::Control;
use crate::error::Result;
use numpy::{Element, PyArrayDyn, PyArrayMethods};
use pyo3::prelude::*;

/// An array of zeros for `write` to fill. `width` is the size of one member.
pub fn new_array<'py, T: Element + Send>(
    py: Python<'py>,
    shape: &[usize],
    width: usize,
    options: &Options,
    write: impl FnOnce(&mut [T], &Control) -> Result<()> + Send,
) -> PyResult<Object<'py>> {
    let size = shape.iter().fold(size_of::<T>(), |size, &length| size.saturating_mul(length));
    options
        .control()
        .admit(size)
        .map_err(|error| error.within(format_args!("an array of shape {shape:?}")))?;
    // NumPy's allocator asks for huge pages, and its failure is an exception.
    let numpy = py.import("numpy")?;
    let array = numpy.call_method1("zeros", (shape, numpy::dtype::<T>(py)))?;
    let mut borrowed = array.cast::<PyArrayDyn<T>>()?.try_readwrite()?;
    let out = borrowed.as_slice_mut()?;
    options.run(py, width, |control| write(out, control))?;
    Ok(array)
}

/// As [`new_array`], of unsigned integers that have so many bytes. `$write` is compiled for each type.
macro_rules! unsigned_array {
    ($bytes:expr, $py:expr, $shape:expr, $width:expr, $options:expr, $write:expr) => {
        match $bytes {
            1 => $crate::python::arrays::new_array::<u8>($py, $shape, $width, $options, $write),
            2 => $crate::python::arrays::new_array::<u16>($py, $shape, $width, $options, $write),
            4 => $crate::python::arrays::new_array::<u32>($py, $shape, $width, $options, $write),
            _ => $crate::python::arrays::new_array::<u64>($py, $shape, $width, $options, $write),
        }
    };
}
pub(super) use unsigned_array;
