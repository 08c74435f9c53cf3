use super::convert::{self, Object, tuple};
use super::job::sized;
use super::permutation::Permutation;
use super::value::Value;
use crate::hecke;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyTuple};

/// The permutation of `word` in the 0-Hecke monoid.
///
/// From the identity, each letter `s` in turn swaps positions `s` and `s + 1` if they are in
/// increasing order, and is absorbed otherwise.
#[pyfunction]
pub fn hecke_product<'py>(word: &Object<'py>) -> PyResult<Bound<'py, Permutation>> {
    let (py, word) = (word.py(), convert::word(word)?);
    Permutation::wrap(py, sized(py, word.len(), |_| hecke::hecke_product(&word))?)
}

/// The word less its absorbed letters: a reduced word of the same permutation.
#[pyfunction]
pub fn hecke_reduce<'py>(word: &Object<'py>) -> PyResult<Bound<'py, PyTuple>> {
    let (py, word) = (word.py(), convert::word(word)?);
    tuple(py, &sized(py, word.len(), |_| Ok(hecke::hecke_reduce(&word)))?)
}

/// Whether no letter of `word` is absorbed.
#[pyfunction]
pub fn is_reduced(word: &Object) -> PyResult<bool> {
    let (py, word) = (word.py(), convert::word(word)?);
    sized(py, word.len(), |_| Ok(hecke::first_absorbed(&word).is_none()))
}

/// Whether two words have the same product in the 0-Hecke monoid.
#[pyfunction]
pub fn hecke_equivalent(a: &Object, b: &Object) -> PyResult<bool> {
    let read = |word: &Object, name| {
        convert::word(word).map_err(|error| convert::within(word.py(), error, name))
    };
    let (first, second) = (read(a, "the first word")?, read(b, "the second word")?);
    sized(a.py(), first.len() + second.len(), |_| Ok(hecke::hecke_equivalent(&first, &second)))
}

/// A word with weakly decreasing labels, whose letters increase where labels repeat.
///
/// It unpacks as `word, labels`.
#[pyclass(frozen, eq, hash, extends = Value, module = "rowhecke")]
#[derive(PartialEq, Hash)]
pub struct CompatiblePair(pub hecke::CompatiblePair);

impl CompatiblePair {
    pub fn wrap(py: Python<'_>, pair: hecke::CompatiblePair) -> PyResult<Bound<'_, Self>> {
        Bound::new(py, Value::of(Self(pair)))
    }
}

#[pymethods]
impl CompatiblePair {
    #[new]
    fn new(word: &Object, labels: &Object) -> PyResult<PyClassInitializer<Self>> {
        Ok(Value::of(Self(hecke::CompatiblePair::new(
            convert::word(word)?,
            convert::labels(Some(labels))?,
        )?)))
    }

    /// The letters.
    #[getter]
    fn word<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, self.0.word())
    }

    /// The label of each letter.
    #[getter]
    fn labels<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, self.0.labels())
    }

    /// How often each of 1, 2, ... occurs as a label, without trailing zeros.
    fn weight<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, &hecke::weight(self.0.labels())?)
    }

    /// The Hecke product of the word.
    fn permutation<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Permutation>> {
        Permutation::wrap(py, hecke::hecke_product(self.0.word())?)
    }

    /// Whether the word is reduced.
    fn is_reduced(&self) -> bool {
        hecke::first_absorbed(self.0.word()).is_none()
    }

    /// Whether every letter is at least its label.
    fn is_bounded(&self) -> bool {
        self.0.is_bounded()
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        (self.word(py)?, self.labels(py)?).into_pyobject(py)?.try_iter()
    }

    fn __repr__(&self) -> String {
        format!("CompatiblePair({:?}, {:?})", self.0.word(), self.0.labels())
    }
}
