use super::arrays::{Start, new_array, unsigned_array};
use super::convert::{self, Blanks, Object, for_each, within, wrong_type};
use super::insertion::wrap_pair;
use super::job::{Options, pass};
use crate::batch::{self, Kernel, Words, check_padding_is_rectangular, narrow, read_row};
use crate::error::Result;
use crate::insertion::Variant;
use crate::limits::{MAX_LENGTH, check_at_most};
use crate::storage::Ragged;
use num_traits::{AsPrimitive, PrimInt};
use numpy::ndarray::{ArrayView2, Axis};
use numpy::{Element, PyArray2, PyArrayMethods, PyReadonlyArray2};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::PyString;
use std::fmt::Display;
use std::ops::Range;

trait Letter: Element + PrimInt + AsPrimitive<u64> + AsPrimitive<u8> + Display {}
impl<T: Element + PrimInt + AsPrimitive<u64> + AsPrimitive<u8> + Display> Letter for T {}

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

    fn read_unpadded(&self, index: usize, noun: &str, out: &mut Vec<u32>) -> Result<()> {
        check_at_most(self.ncols(), MAX_LENGTH, "length")?;
        let row = self.row(index);
        // The two arms read alike, but the first is compiled for a row that is contiguous in memory.
        match row.as_slice() {
            Some(row) => read_row(row.iter().copied(), noun, out),
            None => read_row(row.iter().copied(), noun, out),
        }
    }

    fn read_bytes(&self, words: Range<usize>, _width: usize, out: &mut Vec<u8>) -> bool {
        let part = self.slice_axis(Axis(0), words.into());
        part.as_standard_layout().as_slice().is_some_and(|numbers| narrow(numbers, out))
    }
}

/// Words that are kept alive, and can be lent to other threads.
pub trait Source {
    fn words(&self) -> Box<dyn Words + '_>;
}

impl<T: Letter> Source for PyReadonlyArray2<'_, T> {
    fn words(&self) -> Box<dyn Words + '_> {
        Box::new(self.as_array())
    }
}

impl Source for Ragged {
    fn words(&self) -> Box<dyn Words + '_> {
        Box::new(self)
    }
}

/// An aligned 2-D array of native integers, as `rowhecke.batch` prepares it.
pub fn array_source<'py>(object: &Object<'py>, name: &str) -> PyResult<Box<dyn Source + 'py>> {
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

/// The words in a 2-D array, as for [`array_source`], or in any list of words.
fn source<'py>(
    object: &Object<'py>,
    name: &str,
    noun: &str,
    options: &Options,
) -> PyResult<Box<dyn Source + 'py>> {
    if convert::is_array(object)? {
        return array_source(object, name);
    }
    let mut words = Ragged::default();
    let control = options.control();
    let mut pace = control.pace();
    let mut blanks = Blanks::default();
    for_each(object, name, |position, word| {
        blanks.note(position - 1, word);
        // Zeros in a list may be padding, so they are checked later. In text such as "10" a zero is never
        // padding, and is refused at once.
        let least = if word.is_instance_of::<PyString>() { 1 } else { 0 };
        let read = words.push_with(|out| convert::extend_numbers(out, word, "a word", noun, least));
        read.map_err(|error| within(word.py(), error, format_args!("words[{}]", position - 1)))?;
        Ok(pace.step(1)?)
    })?;
    check_padding_is_rectangular(&words, noun)?;
    // Blank labels need no warning, as they fit no word but the empty one.
    if name == "words" {
        blanks.warn(object.py(), name, "the empty word")?;
    }
    Ok(Box::new(words))
}

/// The length of the longest word, or 0 if the words are too long to be read at all.
fn longest(words: &dyn Words) -> usize {
    let width = words.width();
    if width <= MAX_LENGTH { width } else { 0 }
}

/// The names of the batch kernels that this processor runs, fastest first.
#[pyfunction]
pub fn kernels() -> Vec<&'static str> {
    Kernel::available().into_iter().map(|(name, _)| name).collect()
}

/// The Hecke product of each word, one to a row.
#[pyfunction]
pub fn batch_hecke_product<'py>(
    words: &Object<'py>,
    kernel: Option<&str>,
    options: &Options,
) -> PyResult<Object<'py>> {
    let kernel = Kernel::named(kernel)?;
    let py = words.py();
    let source = source(words, "words", "letter", options)?;
    let words = &*source.words();
    let width = longest(words);
    let degree = options.run(py, width, |control| batch::product_degree(words, kernel, control))?;
    new_array(py, &[words.count(), degree], width, options, |out, control| {
        batch::write_products(words, degree, out, kernel, control)
    })
}

/// The packed results behind `rowhecke.batch.Batch`.
#[pyclass(frozen, module = "rowhecke._core")]
pub struct Batch(batch::Batch);

impl Batch {
    /// What the arrays of P and of the cells must hold to begin with.
    fn start(&self) -> Start {
        if self.0.writes_its_padding() { Start::Anything } else { Start::Zeros }
    }
}

#[pymethods]
impl Batch {
    #[new]
    fn new(
        words: &Object,
        labels: Option<&Object>,
        kind: &str,
        rule: Option<&str>,
        kernel: Option<&str>,
        options: &Options,
    ) -> PyResult<Self> {
        let py = words.py();
        let kind = kind.parse()?;
        let variant = Variant::named(rule)?;
        let kernel = Kernel::named(kernel)?;
        let word_source = source(words, "words", "letter", options)?;
        let label_source = match labels {
            Some(labels) => Some(source(labels, "labels", "label", options)?),
            None => None,
        };
        let words = &*word_source.words();
        let labels = label_source.as_ref().map(|source| source.words());
        let labels = labels.as_deref();
        let batch = options.run(py, longest(words), |control| {
            batch::Batch::insert(words, labels, kind, variant, kernel, control)
        })?;
        Ok(Self(batch))
    }

    /// "DS", "IR", "IS" or "DR".
    #[getter]
    fn kind(&self) -> &'static str {
        self.0.kind().name()
    }

    /// None, "edelman-greene" or "hecke-row".
    #[getter]
    fn rule(&self) -> Option<&'static str> {
        self.0.variant().name()
    }

    fn __len__(&self) -> usize {
        self.0.count()
    }

    /// The tableaux of one word.
    fn pair<'py>(&self, py: Python<'py>, index: usize) -> PyResult<Object<'py>> {
        if index >= self.0.count() {
            return Err(PyIndexError::new_err("batch index out of range"));
        }
        let pair = pass(py, self.0.width(), || self.0.pair(index))?;
        wrap_pair(py, pair)
    }

    /// The row lengths, by word and row.
    fn shapes<'py>(&self, py: Python<'py>, options: &Options) -> PyResult<Object<'py>> {
        let (rows, _) = self.0.extent();
        let shape = &[self.0.count(), rows];
        let width = self.0.longest_packet();
        new_array(py, shape, width, options, |out, control| self.0.write_shapes(out, control))
    }

    /// The largest number in `tableaux` and `cells`.
    fn largest(&self, py: Python) -> u32 {
        py.detach(|| self.0.largest_letter())
    }

    /// The entries of P, by word, row and column, in integers of so many bytes.
    fn tableaux<'py>(
        &self,
        py: Python<'py>,
        options: &Options,
        bytes: usize,
    ) -> PyResult<Object<'py>> {
        let batch = &self.0;
        let (rows, columns) = batch.extent();
        let shape = &[batch.count(), rows, columns];
        let width = batch.longest_packet();
        unsigned_array!(bytes, self.start(), py, shape, width, options, |out, control| batch
            .write_tableaux(out, control))
    }

    /// The row and column that record each letter, by word and position, likewise.
    fn cells<'py>(
        &self,
        py: Python<'py>,
        options: &Options,
        bytes: usize,
    ) -> PyResult<Object<'py>> {
        let batch = &self.0;
        let shape = &[batch.count(), batch.width(), 2];
        let width = batch.longest_packet();
        unsigned_array!(bytes, self.start(), py, shape, width, options, |out, control| batch
            .write_cells(out, control))
    }

    /// The words, found by undoing every insertion.
    fn words<'py>(
        &self,
        py: Python<'py>,
        kernel: Option<&str>,
        options: &Options,
    ) -> PyResult<Object<'py>> {
        let kernel = Kernel::named(kernel)?;
        let shape = &[self.0.count(), self.0.width()];
        let width = self.0.longest_packet();
        new_array(py, shape, width, options, |out, control| {
            self.0.write_words(out, kernel, control)
        })
    }

    /// The labels, by word and position.
    fn labels<'py>(&self, py: Python<'py>, options: &Options) -> PyResult<Object<'py>> {
        let shape = &[self.0.count(), self.0.width()];
        let width = self.0.longest_packet();
        new_array(py, shape, width, options, |out, control| self.0.write_labels(out, control))
    }
}
