//! The counts behind `rowhecke.batch.tally` and a census.

use crate::control::{Control, ensure_free};
use crate::error::{Result, reject};
use crate::histogram::key::{self, KeyPiece};
use crate::histogram::{self, Column, RowValues};
use crate::python::base::{Object, Options, check_interrupts};
use crate::python::convert::{array_source, from_integer, int, integer, plain_tuple};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyTuple};

/// Tuples may lie within each other this deep. A NumPy array has at most 64 axes.
const DEEPEST: usize = 66;

/// Appends the key of `value`, which lies within `depth` tuples.
fn push_value(key: &mut Vec<u8>, value: &Object, depth: usize) -> PyResult<()> {
    let Ok(items) = value.cast::<PyTuple>() else {
        match value.extract::<i64>() {
            Ok(small) => key::push_integer(key, small.into()),
            Err(_) => key::push_big_integer(key, &integer(value, "a value")?),
        }
        return Ok(());
    };
    if depth == DEEPEST {
        reject!("a value may have tuples within each other at most {DEEPEST} deep");
    }
    key.push(key::OPEN);
    for item in items.iter_borrowed() {
        push_value(key, &item, depth + 1)?;
    }
    key.push(key::CLOSE);
    Ok(())
}

/// Turns keys into Python's values. Its two lists are used again for each key.
#[derive(Default)]
struct KeyReader<'py> {
    /// The items so far of all the tuples that are open.
    items: Vec<Object<'py>>,
    /// Where each of those tuples starts among the items.
    starts: Vec<usize>,
}

impl<'py> KeyReader<'py> {
    fn value(&mut self, py: Python<'py>, mut key: &[u8]) -> PyResult<Object<'py>> {
        // Each byte of the key may become a tuple with its slot in an outer tuple, and the value takes
        // an entry of a `dict`.
        ensure_free(48 * key.len() + 200)?;
        while let Some(piece) = key::take_piece(&mut key) {
            match piece {
                KeyPiece::Small(number) => self.items.push(int(py, number.into())?),
                KeyPiece::Other(number) => self.items.push(from_integer(py, number)?),
                KeyPiece::Open => self.starts.push(self.items.len()),
                KeyPiece::Close => {
                    let start = self.starts.pop().unwrap_or(0);
                    let own = &self.items[start..];
                    let tuple = plain_tuple(py, own.len(), |index| Ok(own[index].clone()))?;
                    self.items.truncate(start);
                    self.items.push(tuple.into_any());
                }
            }
        }
        match self.items.pop() {
            Some(value) => Ok(value),
            None => reject!("a key of the histogram is empty"),
        }
    }
}

/// An array with one row for each member, and the sizes of the axes that were laid end to end in a row.
type FlatArray<'py> = (Object<'py>, Vec<usize>);

/// Calls `work`, without the GIL, on the values in the rows of `arrays`. The arrays must have the same
/// number of rows.
fn with_row_values<T: Send>(
    py: Python,
    arrays: &[FlatArray],
    is_joint: bool,
    options: &Options,
    work: impl FnOnce(&RowValues, &Control) -> Result<T> + Send,
) -> PyResult<T> {
    let sources = arrays.iter().map(|(array, _)| array_source(array, "an array to count"));
    let sources = sources.collect::<PyResult<Vec<_>>>()?;
    let count = sources.first().map_or(0, |source| source.words().count());
    let mut all_rows = Vec::new();
    for (source, (_, axes)) in sources.iter().zip(arrays) {
        let words = source.words();
        if words.count() != count || words.width() != axes.iter().product::<usize>() {
            reject!("the arrays to count do not have the sizes that were given");
        }
        all_rows.push(source.rows());
    }
    let mut columns = Vec::new();
    for (rows, (_, axes)) in all_rows.iter().zip(arrays) {
        columns.push(Column { rows: &**rows, axes: axes.clone() });
    }
    let values = RowValues { columns, count, is_joint };
    options.run(py, 0, |control| work(&values, control))
}

/// How often each value has come. A value is an integer, or a tuple of values.
#[pyclass(module = "rowhecke._core")]
#[derive(Default)]
pub(crate) struct Histogram {
    counts: histogram::Histogram,
    key: Vec<u8>,
}

#[pymethods]
impl Histogram {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    /// Counts a value so many times.
    #[pyo3(signature = (value, times=1))]
    fn add(&mut self, value: &Object, times: u64) -> PyResult<()> {
        self.key.clear();
        push_value(&mut self.key, value, 0)?;
        ensure_free(4 * self.key.len() + 160)?;
        Ok(self.counts.add(&self.key, times)?)
    }

    /// Counts the values in the rows of arrays. `on_threads` may lose which came first.
    fn add_rows(
        &mut self,
        py: Python,
        arrays: Vec<FlatArray>,
        is_joint: bool,
        on_threads: bool,
        options: &Options,
    ) -> PyResult<()> {
        let counts = &mut self.counts;
        with_row_values(py, &arrays, is_joint, options, |values, control| {
            control.admit(counts.bytes())?;
            if !on_threads {
                return counts.add_rows(values, 0..values.count, &mut control.pace());
            }
            counts.add_histogram(values.histogram(control)?, control)
        })
    }

    /// Adds the histograms that `packed` wrote.
    fn add_packed(
        &mut self,
        py: Python,
        parts: Vec<Bound<PyBytes>>,
        options: &Options,
    ) -> PyResult<()> {
        let parts = Vec::from_iter(parts.iter().map(|part| part.as_bytes()));
        options.run(py, 0, |control| {
            parts.iter().try_for_each(|part| self.counts.add_packed(part, &mut control.pace()))
        })
    }

    /// The values and their counts as bytes, with the values ascending if `is_sorted`.
    fn packed<'py>(
        &self,
        py: Python<'py>,
        is_sorted: bool,
        options: &Options,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let packed = options.run(py, 0, |control| {
            control.admit(self.counts.bytes())?;
            self.counts.packed(is_sorted, control)
        })?;
        ensure_free(packed.len())?;
        Ok(PyBytes::new(py, &packed))
    }

    /// So many of the least and of the greatest values, each with its first index.
    fn extremes<'py>(&self, py: Python<'py>, count: usize) -> PyResult<Vec<(Object<'py>, u64)>> {
        let mut reader = KeyReader::default();
        let extremes = self.counts.extremes(count).into_iter();
        extremes.map(|(key, first)| Ok((reader.value(py, key)?, first))).collect()
    }

    /// How many values have been counted.
    fn total(&self) -> u64 {
        self.counts.total()
    }
}

/// From each value to its count, in the order in which `Histogram.packed` wrote them.
#[pyfunction]
pub fn unpack_histogram<'py>(py: Python<'py>, packed: &[u8]) -> PyResult<Bound<'py, PyDict>> {
    let counts = PyDict::new(py);
    let mut reader = KeyReader::default();
    for (index, (key, count)) in histogram::unpack(packed).enumerate() {
        if index % 1024 == 1023 {
            check_interrupts(py)?;
        }
        counts.set_item(reader.value(py, key)?, count)?;
    }
    Ok(counts)
}

/// The most bytes that any one value takes in what `Histogram.packed` wrote.
#[pyfunction]
pub fn longest_key(packed: &[u8]) -> usize {
    histogram::unpack(packed).map(|(key, _)| key.len()).max().unwrap_or(0)
}
