use super::convert::{self, LongWord, Object, tuple};
use super::job::{QUIET, pass, sized};
use super::permutation::Permutation;
use super::pipe_dream::PipeDream;
use super::value::Value;
use crate::control::Pace;
use crate::error::Result;
use crate::hecke::{self, RunningProduct};
use crate::limits::{check_growing, check_grown};
use crate::storage::Ragged;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyString, PyTuple};

/// Starts from the identity, and calls `step` on each piece of `word` without the GIL.
fn product_in_pieces(
    py: Python,
    word: &LongWord,
    step: fn(&mut RunningProduct, &[u32], &mut Pace) -> Result<()>,
) -> PyResult<RunningProduct> {
    let mut product = RunningProduct::default();
    word.for_each_piece(|letters| {
        QUIET.run(py, 0, |control| step(&mut product, letters, &mut control.pace()))
    })?;
    Ok(product)
}

/// The product of a word in any form, with letters of any size.
fn running_product(word: &Object, long: Option<LongWord>) -> PyResult<RunningProduct> {
    let py = word.py();
    if let Some(long) = long {
        return product_in_pieces(py, &long, RunningProduct::multiply);
    }
    let letters = convert::word(word)?;
    let mut product = RunningProduct::default();
    sized(py, letters.len(), |control| product.multiply(&letters, &mut control.pace()))?;
    Ok(product)
}

/// The permutation of `word` in the 0-Hecke monoid.
///
/// From the identity, each letter `s` in turn swaps positions `s` and `s + 1` if they are in
/// increasing order, and is absorbed otherwise. A word in an array may be of any length.
///
/// >>> rh.hecke_product([2, 4, 1, 3, 1])
/// Permutation([3, 1, 5, 2, 4])
#[pyfunction]
pub fn hecke_product<'py>(word: &Object<'py>) -> PyResult<Bound<'py, Permutation>> {
    let py = word.py();
    if let Some(long) = LongWord::of(word)? {
        let product = product_in_pieces(py, &long, RunningProduct::multiply_within_limit)?;
        return Permutation::wrap(py, product.into_permutation());
    }
    let word = convert::word(word)?;
    let product = sized(py, word.len(), |_| hecke::hecke_product(&word))?;
    Permutation::wrap(py, product)
}

/// The word less the letters that leave the Hecke product of those before them unchanged.
///
/// The result is a reduced word of the same permutation.
///
/// >>> rh.hecke_reduce([2, 4, 1, 3, 1])
/// (2, 4, 1, 3)
#[pyfunction]
pub fn hecke_reduce<'py>(word: &Object<'py>) -> PyResult<Bound<'py, PyTuple>> {
    let py = word.py();
    let word = convert::word(word)?;
    let reduced = pass(py, word.len(), || hecke::hecke_reduce(&word))?;
    tuple(py, &reduced)
}

/// Whether `word` is a shortest word for its Hecke product, so that no letter is absorbed.
///
/// A word in an array may be of any length.
///
/// >>> rh.is_reduced([1, 2, 1]), rh.is_reduced([1, 2, 1, 2])
/// (True, False)
#[pyfunction]
pub fn is_reduced(word: &Object) -> PyResult<bool> {
    let py = word.py();
    if let Some(long) = LongWord::of(word)? {
        let product = product_in_pieces(py, &long, RunningProduct::multiply_while_reduced)?;
        return Ok(product.is_reduced());
    }
    let word = convert::word(word)?;
    pass(py, word.len(), || hecke::first_absorbed(&word).is_none())
}

/// Whether two words have the same product in the 0-Hecke monoid.
///
/// Its relations are ii = i, iji = jij, and ij = ji where i and j are not adjacent. A word in an
/// array may be of any length.
///
/// >>> rh.hecke_equivalent([1, 2, 1], [2, 1, 2, 2])
/// True
#[pyfunction]
pub fn hecke_equivalent(a: &Object, b: &Object) -> PyResult<bool> {
    let in_first = |error| convert::within(a.py(), error, "the first word");
    let in_second = |error| convert::within(a.py(), error, "the second word");
    let long_first = LongWord::of(a)?;
    let long_second = LongWord::of(b)?;
    if long_first.is_some() || long_second.is_some() {
        let first = running_product(a, long_first).map_err(in_first)?;
        let second = running_product(b, long_second).map_err(in_second)?;
        return Ok(first.is_equivalent(&second));
    }
    let first = convert::word(a).map_err(in_first)?;
    let second = convert::word(b).map_err(in_second)?;
    pass(a.py(), first.len() + second.len(), || hecke::hecke_equivalent(&first, &second))
}

/// A word with weakly decreasing labels, whose letters increase where labels repeat.
///
/// It unpacks as `word, labels`. The text that one prints has both, and so needs no `labels`.
///
/// >>> word, labels = rh.CompatiblePair([2, 4, 1], [3, 3, 1])
/// >>> labels
/// (3, 3, 1)
#[pyclass(frozen, eq, ord, hash, extends = Value, module = "rowhecke")]
#[derive(PartialEq, PartialOrd, Hash)]
pub struct CompatiblePair(pub hecke::CompatiblePair);

impl CompatiblePair {
    pub fn wrap(py: Python<'_>, pair: hecke::CompatiblePair) -> PyResult<Bound<'_, Self>> {
        Bound::new(py, Value::of(Self(pair)))
    }
}

#[pymethods]
impl CompatiblePair {
    #[new]
    #[pyo3(signature = (word, labels=None))]
    fn new(word: &Object, labels: Option<&Object>) -> PyResult<PyClassInitializer<Self>> {
        let Some(labels) = labels else { return Ok(Value::of(Self(convert::labelled(word)?))) };
        let word = convert::word(word)?;
        let labels = convert::labels(Some(labels))?;
        let pair = hecke::CompatiblePair::new(word, labels)?;
        Ok(Value::of(Self(pair)))
    }

    /// The pair of k increasing factors, which get the labels k, ..., 1 from the left.
    ///
    /// >>> rh.CompatiblePair.from_factors([[2, 3], [], [1, 2]])
    /// CompatiblePair([2, 3, 1, 2], [3, 3, 1, 1])
    #[staticmethod]
    fn from_factors<'py>(factors: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        let py = factors.py();
        if factors.is_instance_of::<PyString>() {
            return Err(convert::wrong_type("factors", "a list of words", factors));
        }
        let mut read = Ragged::default();
        convert::for_each(factors, "factors", |number, factor| {
            let blame = |error| convert::within(py, error, format_args!("factor {number}"));
            let letters = convert::word(factor).map_err(blame)?;
            check_grown(read.items().len(), read.items().len() + letters.len())?;
            read.push_slice(&letters);
            Ok(check_growing(read.len())?)
        })?;
        let size = read.len() + read.items().len();
        Self::wrap(py, sized(py, size, |_| hecke::CompatiblePair::from_factors(read))?)
    }

    /// The letters under each of the labels `k`, ..., 1. By default `k` is the largest label.
    ///
    /// >>> rh.CompatiblePair([2, 3, 1, 2], [3, 3, 1, 1]).factors(4)
    /// ((), (2, 3), (), (1, 2))
    #[pyo3(signature = (k=None))]
    fn factors<'py>(&self, py: Python<'py>, k: Option<&Object>) -> PyResult<Bound<'py, PyTuple>> {
        let k = k.map(|k| convert::number(k, "k", 0)).transpose()?;
        let factors = sized(py, self.0.word().len(), |_| self.0.factors(k))?;
        convert::tuples(py, factors.iter())
    }

    /// The letters.
    ///
    /// >>> rh.CompatiblePair([2, 4, 1], [3, 3, 1]).word
    /// (2, 4, 1)
    #[getter]
    fn word<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, self.0.word())
    }

    /// The label of each letter.
    ///
    /// >>> rh.CompatiblePair([2, 4, 1], [3, 3, 1]).labels
    /// (3, 3, 1)
    #[getter]
    fn labels<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, self.0.labels())
    }

    /// How often each of 1, 2, ... occurs as a label, without trailing zeros.
    ///
    /// >>> rh.CompatiblePair([2, 4, 1], [3, 3, 1]).weight()
    /// (1, 0, 2)
    fn weight<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, &hecke::weight(self.0.labels())?)
    }

    /// The Hecke product of the word.
    ///
    /// >>> rh.CompatiblePair([2, 4, 1], [3, 3, 1]).permutation()
    /// Permutation([3, 1, 2, 5, 4])
    fn permutation<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Permutation>> {
        Permutation::wrap(py, hecke::hecke_product(self.0.word())?)
    }

    /// Whether the word is a shortest one for its permutation.
    ///
    /// >>> rh.CompatiblePair([1, 1], [2, 1]).is_reduced()
    /// False
    fn is_reduced(&self, py: Python) -> PyResult<bool> {
        pass(py, self.0.word().len(), || hecke::first_absorbed(self.0.word()).is_none())
    }

    /// Whether every letter is at least its label.
    ///
    /// >>> rh.CompatiblePair([3, 4, 1], [3, 3, 1]).is_bounded()
    /// True
    fn is_bounded(&self) -> bool {
        self.0.is_bounded()
    }

    /// A bounded pair as a pipe dream: the letter a with label i is the cross (i, a - i + 1).
    ///
    /// >>> rh.CompatiblePair([3, 1], [2, 1]).pipe_dream()
    /// PipeDream([(1, 1), (2, 2)])
    fn pipe_dream<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PipeDream>> {
        let dream = sized(py, self.0.word().len(), |_| hecke::PipeDream::of_pair(self.0.clone()))?;
        Bound::new(py, Value::of(PipeDream(dream)))
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        (self.word(py)?, self.labels(py)?).into_pyobject(py)?.try_iter()
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        let word = self.0.word();
        let labels = self.0.labels();
        pass(py, word.len(), || format!("CompatiblePair({word:?}, {labels:?})"))
    }
}
