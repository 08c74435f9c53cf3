//! Numbers as text, where Python would be too slow: millions of lists, or millions of digits.

use crate::control::ensure_free;
use crate::hecke::hecke_reduce;
use crate::notation::{PlainRun, WordCells, read_plain_list};
use crate::python::base::{Object, QUIET, wrong_type};
use crate::python::convert::{AnyInteger, read_numbers, tuple};
use crate::storage::decimal;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyTuple};

/// If the text is just a list of two or more numbers, the most digits of any; otherwise 0.
#[pyfunction]
pub fn plain_list_width(text: &Bound<PyString>) -> usize {
    read_plain_list(&text.to_string_lossy(), drop).unwrap_or(0)
}

/// Words that follow one another in a file, and are written in the plainest way.
#[pyclass(frozen, module = "rowhecke._core")]
pub(crate) struct PlainWords(PlainRun);

#[pymethods]
impl PlainWords {
    /// The words of `lines` from number `start` on, for as long as they are plain.
    ///
    /// For a table, `cells` is its separator, its width, and the range of the word's columns.
    #[staticmethod]
    fn of_lines(
        lines: &Bound<PyList>,
        start: usize,
        cells: Option<(char, usize, usize, usize)>,
    ) -> PyResult<Self> {
        let cells = cells.map(|(separator, width, start, end)| WordCells {
            separator,
            width,
            columns: start..end,
        });
        let mut run = PlainRun::default();
        for index in start..lines.len() {
            let line = lines.get_item(index)?;
            let line = line.cast::<PyString>()?.to_string_lossy();
            let is_plain = match &cells {
                Some(cells) => run.push_row(&line, cells),
                None => run.push_word(&line),
            };
            if !is_plain {
                break;
            }
        }
        Ok(Self(run))
    }

    /// The plain items of a list in ASCII, from the place `start` on.
    ///
    /// Also gives the place where each begins, and the place after the last.
    #[staticmethod]
    fn of_items(text: &str, start: usize) -> (Self, Vec<usize>, usize) {
        let mut run = PlainRun::default();
        let (starts, end) = run.push_items(text.get(start..).unwrap_or_default());
        let starts = starts.into_iter().map(|place| start + place).collect();
        (Self(run), starts, start + end)
    }

    /// The most digits of any letter.
    #[getter]
    fn widest(&self) -> usize {
        self.0.widest
    }

    /// Each word after `hecke_reduce`, as `spaced` writes it.
    fn reduced(&self) -> Vec<String> {
        self.0.words.iter().map(|word| with_spaces(&hecke_reduce(word))).collect()
    }

    fn __len__(&self) -> usize {
        self.0.words.len()
    }

    fn __getitem__<'py>(&self, py: Python<'py>, index: usize) -> PyResult<Bound<'py, PyTuple>> {
        if index >= self.0.words.len() {
            return Err(PyIndexError::new_err("there is no such word"));
        }
        tuple(py, &self.0.words[index])
    }
}

fn with_spaces(numbers: &[u32]) -> String {
    match numbers {
        [] => return "[]".into(),
        [only] if *only > 9 => return format!("[{only}]"),
        _ => {}
    }
    let mut text = String::with_capacity(3 * numbers.len());
    for &number in numbers {
        text.push_str(itoa::Buffer::new().format(number));
        text.push(' ');
    }
    text.pop();
    text
}

/// Numbers with spaces between them, or in brackets where they would be misread without.
#[pyfunction]
pub fn spaced(numbers: &Object) -> PyResult<String> {
    Ok(with_spaces(&read_numbers(numbers, "a list", "number", 0)?))
}

/// Appends an integer, or tuples of integers that are nested at most `depth` deep, as JSON.
fn write(item: &Object, separator: &str, depth: usize, out: &mut String) -> PyResult<()> {
    let Ok(items) = item.cast::<PyTuple>() else {
        out.push_str(itoa::Buffer::new().format(item.extract::<i64>()?));
        return Ok(());
    };
    let depth = depth.checked_sub(1).ok_or_else(|| wrong_type("an entry", "an integer", item))?;
    ensure_free(32 * items.len())?;
    out.push('[');
    for (index, item) in items.iter_borrowed().enumerate() {
        if index > 0 {
            out.push_str(separator);
        }
        write(&item, separator, depth, out)?;
    }
    out.push(']');
    Ok(())
}

/// Tuples of integers, up to three deep, as JSON writes them with this separator.
#[pyfunction]
pub fn write_nested(tuples: &Object, separator: &str) -> PyResult<String> {
    let mut out = String::with_capacity(512);
    write(tuples, separator, 3, &mut out)?;
    Ok(out)
}

/// The decimal digits of the absolute value, however many.
#[pyfunction]
pub fn write_decimal<'py>(py: Python<'py>, number: AnyInteger) -> PyResult<Bound<'py, PyString>> {
    let digits = QUIET.run(py, 0, |control| decimal(number.magnitude(), &mut control.pace()))?;
    ensure_free(digits.len())?;
    Ok(PyString::new(py, &digits))
}
