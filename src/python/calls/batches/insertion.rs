//! The insertion of many words, and its results.

use crate::batch::{self, Kernel, SavedArrays};
use crate::insertion::Variant;
use crate::python::arguments::{BatchInput, longest};
use crate::python::base::{Object, Options, pass};
use crate::python::convert::{Start, array_source, new_array, new_array_from, unsigned_array};
use crate::python::values::wrap_pair;
use numpy::PyReadonlyArray1;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

/// The names of the batch kernels that this processor runs, fastest first.
#[pyfunction]
pub fn kernels() -> Vec<&'static str> {
    Kernel::available().into_iter().map(|(name, _)| name).collect()
}

/// The packed results behind `rowhecke.batch.Batch`.
#[pyclass(frozen, module = "rowhecke._core")]
pub(crate) struct Batch(batch::Batch);

impl Batch {
    /// What the arrays of P and of the cells must hold to begin with.
    fn start(&self) -> Start {
        if self.0.writes_its_padding() { Start::Anything } else { Start::Zeros }
    }
}

#[pymethods]
impl Batch {
    #[new]
    fn new<'py>(
        words: &Object<'py>,
        labels: Option<&Object<'py>>,
        mask: Option<&Object<'py>>,
        kind: &str,
        rule: Option<&str>,
        kernel: Option<&str>,
        options: &Options,
    ) -> PyResult<Self> {
        let py = words.py();
        let kind = kind.parse()?;
        let variant = Variant::named(rule)?;
        let kernel = Kernel::named(kernel)?;
        let batch = BatchInput::new(words, labels, mask, options)?.read(|words, labels| {
            options.run(py, longest(words), |control| {
                batch::Batch::insert(words, labels, kind, variant, kernel, control)
            })
        })?;
        Ok(Self(batch))
    }

    /// From the arrays of P, of the cells and of any labels, each with one row for a word.
    #[staticmethod]
    fn from_arrays<'py>(
        arrays: (Object<'py>, Object<'py>, Option<Object<'py>>),
        columns: usize,
        kind: &str,
        rule: Option<&str>,
        kernel: Option<&str>,
        options: &Options,
    ) -> PyResult<Self> {
        let kind = kind.parse()?;
        let variant = Variant::named(rule)?;
        let kernel = Kernel::named(kernel)?;
        let (tableaux, cells, labels) = arrays;
        let py = tableaux.py();
        let tableaux = array_source(&tableaux, "tableaux")?;
        let batch =
            BatchInput::new(&cells, labels.as_ref(), None, options)?.read(|cells, labels| {
                let arrays = SavedArrays { tableaux: &*tableaux.words(), columns, cells, labels };
                options.run(py, longest(cells) + longest(arrays.tableaux), |control| {
                    batch::Batch::from_arrays(&arrays, kind, variant, kernel, control)
                })
            })?;
        Ok(Self(batch))
    }

    /// The words with these indices, which are a contiguous array of `uintp`.
    fn select(&self, indices: PyReadonlyArray1<usize>, options: &Options) -> PyResult<Self> {
        let py = indices.py();
        let indices = indices.as_slice()?;
        let select = |control: &crate::control::Control| self.0.select(indices, control);
        Ok(Self(options.run(py, self.0.longest_packet(), select)?))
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
