//! The rows of a 2-D NumPy array, lent to the core without a copy.

use crate::batch::{Words, narrow, read_row};
use crate::error::Result;
use crate::histogram::NumberRows;
use crate::limits::{MAX_LENGTH, check_at_most};
use crate::python::base::{Object, wrong_type};
use crate::storage::Ragged;
use num_traits::{AsPrimitive, PrimInt};
use numpy::ndarray::{ArrayView2, Axis};
use numpy::{Element, PyArray2, PyArrayMethods, PyReadonlyArray2};
use pyo3::prelude::*;
use std::fmt::Display;
use std::ops::Range;

trait Letter: Element + PrimInt + AsPrimitive<u64> + AsPrimitive<u8> + Into<i128> + Display {}
impl<T: Element + PrimInt + AsPrimitive<u64> + AsPrimitive<u8> + Into<i128> + Display> Letter
    for T
{
}

impl<T: Letter> NumberRows for ArrayView2<'_, T> {
    fn read_narrow(&self, rows: Range<usize>, out: &mut Vec<u8>) -> bool {
        let part = self.slice_axis(Axis(0), rows.into());
        if let Some(numbers) = part.as_slice() {
            return narrow(numbers, out);
        }
        if part.strides()[1] == 1 {
            return part.rows().into_iter().all(|row| narrow(row.as_slice().unwrap_or(&[]), out));
        }
        part.as_standard_layout().as_slice().is_some_and(|numbers| narrow(numbers, out))
    }

    fn read_wide(&self, rows: Range<usize>, out: &mut Vec<i128>) {
        out.extend(self.slice_axis(Axis(0), rows.into()).iter().map(|&number| number.into()));
    }
}

impl<T: Letter> Words for ArrayView2<'_, T> {
    fn count(&self) -> usize {
        self.nrows()
    }

    fn width(&self) -> usize {
        self.ncols()
    }

    fn capacity(&self) -> usize {
        self.len()
    }

    fn read_kept(
        &self,
        index: usize,
        keep: Option<&[u8]>,
        noun: &str,
        out: &mut Vec<u32>,
    ) -> Result<()> {
        check_at_most(self.ncols(), MAX_LENGTH, "length")?;
        let row = self.row(index);
        // The two arms read alike, but the first is compiled for a row that is contiguous in memory.
        match row.as_slice() {
            Some(row) => read_row(row.iter().copied(), keep, noun, out),
            None => read_row(row.iter().copied(), keep, noun, out),
        }
    }

    fn read_bytes(&self, words: Range<usize>, _width: usize, out: &mut Vec<u8>) -> bool {
        self.read_narrow(words, out)
    }
}

/// An owner of words, which can lend them to other threads.
pub trait Source {
    fn words(&self) -> Box<dyn Words + '_>;
}

/// A [`Source`] that is an array, and so can also lend its rows as plain numbers.
pub trait ArraySource: Source {
    fn rows(&self) -> Box<dyn NumberRows + '_>;
}

impl<T: Letter> Source for PyReadonlyArray2<'_, T> {
    fn words(&self) -> Box<dyn Words + '_> {
        Box::new(self.as_array())
    }
}

impl<T: Letter> ArraySource for PyReadonlyArray2<'_, T> {
    fn rows(&self) -> Box<dyn NumberRows + '_> {
        Box::new(self.as_array())
    }
}

impl Source for Ragged {
    fn words(&self) -> Box<dyn Words + '_> {
        Box::new(self)
    }
}

/// An aligned 2-D array of native integers, as `rowhecke.batch` prepares it.
pub fn array_source<'py>(object: &Object<'py>, name: &str) -> PyResult<Box<dyn ArraySource + 'py>> {
    macro_rules! try_types {
        ($($integer:ty),*) => {$(
            if let Ok(array) = object.cast::<PyArray2<$integer>>() {
                return Ok(Box::new(array.try_readonly()?));
            }
        )*};
    }
    try_types!(i64, i32, i16, i8, u64, u32, u16, u8);
    Err(wrong_type(name, "a 2-D integer array or a list", object))
}
