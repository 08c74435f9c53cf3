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

/// Such an array, or any list of words.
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
        // Zeros are checked later, as they may be padding; but in text such as "10" they never are.
        let least = u32::from(word.is_instance_of::<PyString>());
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

/// The longest word, or 0 if the words are too long to be read at all.
fn longest(words: &dyn Words) -> usize {
    Some(words.width()).filter(|&width| width <= MAX_LENGTH).unwrap_or(0)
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
        let words = source(words, "words", "letter", options)?;
        let labels = labels.map(|labels| source(labels, "labels", "label", options)).transpose()?;
        let words = words.words();
        let labels = labels.as_ref().map(|labels| labels.words());
        let words = &*words;
        let labels = labels.as_deref();
        options
            .run(py, longest(words), |control| {
                batch::Batch::insert(words, labels, kind, variant, kernel, control)
            })
            .map(Self)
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
        wrap_pair(py, pass(py, self.0.width(), || self.0.pair(index))?)
    }

    /// The row lengths, by word and row.
    fn shapes<'py>(&self, py: Python<'py>, options: &Options) -> PyResult<Object<'py>> {
        new_array(
            py,
            &[self.0.count(), self.0.extent().0],
            self.0.longest_packet(),
            options,
            |out, control| self.0.write_shapes(out, control),
        )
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
        let (rows, columns) = self.0.extent();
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
        let width = self.0.longest_packet();
        let shape = &[batch.count(), batch.width(), 2];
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
        new_array(
            py,
            &[self.0.count(), self.0.width()],
            self.0.longest_packet(),
            options,
            |out, control| self.0.write_words(out, kernel, control),
        )
    }

    /// The labels, by word and position.
    fn labels<'py>(&self, py: Python<'py>, options: &Options) -> PyResult<Object<'py>> {
        new_array(
            py,
            &[self.0.count(), self.0.width()],
            self.0.longest_packet(),
            options,
            |out, control| self.0.write_labels(out, control),
        )
    }
}
