//! The methods of `CompatiblePair`.

use super::operators::operate;
use crate::crystal::{CrystalOperator, Located};
use crate::hecke;
use crate::limits::{check_growing, check_grown};
use crate::python::arguments;
use crate::python::base::{Object, pass, sized, within, wrong_type};
use crate::python::convert::{self, tuple};
use crate::python::values::{CompatiblePair, Permutation, PipeDream, Value};
use crate::storage::Ragged;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyString, PyTuple};

#[pymethods]
impl CompatiblePair {
    #[new]
    #[pyo3(signature = (word, labels=None))]
    fn new(word: &Object, labels: Option<&Object>) -> PyResult<PyClassInitializer<Self>> {
        let Some(labels) = labels else { return Ok(Value::of(Self(arguments::labelled(word)?))) };
        let word = convert::word(word)?;
        let labels = convert::labels(Some(labels))?;
        let pair = hecke::CompatiblePair::new(word, labels)?;
        Ok(Value::of(Self(pair)))
    }

    /// The pair of an increasing factorisation.
    ///
    /// Parameters
    /// ----------
    /// factors
    ///     Strictly increasing words, of which some may be empty.
    ///
    /// Returns
    /// -------
    /// The factors joined. If there are $k$ of them, they get the labels $k, …, 1$ from the left.
    ///
    /// Examples
    /// --------
    /// >>> rh.CompatiblePair.from_factors([[2, 3], [], [1, 2]])
    /// CompatiblePair([2, 3, 1, 2], [3, 3, 1, 1])
    #[staticmethod]
    fn from_factors<'py>(factors: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        let py = factors.py();
        if factors.is_instance_of::<PyString>() {
            return Err(wrong_type("factors", "a list of words", factors));
        }
        let mut read = Ragged::default();
        convert::for_each(factors, "factors", |number, factor| {
            let blame = |error| within(py, error, format_args!("factor {number}"));
            let letters = convert::word(factor).map_err(blame)?;
            check_grown(read.items().len(), read.items().len() + letters.len())?;
            read.push_slice(&letters);
            Ok(check_growing(read.len())?)
        })?;
        let size = read.len() + read.items().len();
        Self::wrap(py, sized(py, size, |_| hecke::CompatiblePair::from_factors(read))?)
    }

    /// The pair as an increasing factorisation.
    ///
    /// Parameters
    /// ----------
    /// k
    ///     The number of factors, which must be at least the largest label. By default it is that
    ///     label.
    ///
    /// Returns
    /// -------
    /// The letters under each of the labels $k, …, 1$.
    ///
    /// Examples
    /// --------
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
    /// Examples
    /// --------
    /// >>> rh.CompatiblePair([2, 4, 1], [3, 3, 1]).word
    /// (2, 4, 1)
    #[getter]
    fn word<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, self.0.word())
    }

    /// The label of each letter.
    ///
    /// Examples
    /// --------
    /// >>> rh.CompatiblePair([2, 4, 1], [3, 3, 1]).labels
    /// (3, 3, 1)
    #[getter]
    fn labels<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, self.0.labels())
    }

    /// The weight of the labels.
    ///
    /// Returns
    /// -------
    /// How often each of 1, 2, ... occurs as a label, without trailing zeros.
    ///
    /// Examples
    /// --------
    /// >>> rh.CompatiblePair([2, 4, 1], [3, 3, 1]).weight()
    /// (1, 0, 2)
    fn weight<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, &hecke::weight(self.0.labels())?)
    }

    /// The Hecke product of the word.
    ///
    /// Returns
    /// -------
    /// The permutation $w$ for which the pair is in $CP_w$.
    ///
    /// Examples
    /// --------
    /// >>> rh.CompatiblePair([2, 4, 1], [3, 3, 1]).permutation()
    /// Permutation([3, 1, 2, 5, 4])
    fn permutation<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Permutation>> {
        Permutation::wrap(py, hecke::hecke_product(self.0.word())?)
    }

    /// Whether the word is reduced.
    ///
    /// Returns
    /// -------
    /// True if the word is a shortest one for its permutation.
    ///
    /// Examples
    /// --------
    /// >>> rh.CompatiblePair([1, 1], [2, 1]).is_reduced()
    /// False
    fn is_reduced(&self, py: Python) -> PyResult<bool> {
        pass(py, self.0.word().len(), || hecke::first_absorbed(self.0.word()).is_none())
    }

    /// Whether the pair is bounded, and so is a pipe dream.
    ///
    /// Returns
    /// -------
    /// True if every letter is at least its label.
    ///
    /// Examples
    /// --------
    /// >>> rh.CompatiblePair([3, 4, 1], [3, 3, 1]).is_bounded()
    /// True
    fn is_bounded(&self) -> bool {
        self.0.is_bounded()
    }

    /// A bounded pair as a pipe dream.
    ///
    /// Returns
    /// -------
    /// The pipe dream with the cross $(i, a - i + 1)$ for each letter $a$ with the label $i$.
    ///
    /// Raises
    /// ------
    /// InvalidInputError
    ///     If a letter is less than its label.
    ///
    /// Examples
    /// --------
    /// >>> rh.CompatiblePair([3, 1], [2, 1]).pipe_dream()
    /// PipeDream([(1, 1), (2, 2)])
    fn pipe_dream<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PipeDream>> {
        let dream = sized(py, self.0.word().len(), |_| hecke::PipeDream::of_pair(self.0.clone()))?;
        Bound::new(py, Value::of(PipeDream(dream)))
    }

    /// The lowering operator $f_i$ of a crystal, which trades a label $i$ for a label $i + 1$.
    ///
    /// In the square-root crystal that takes two steps: one adds a letter, and one takes a letter
    /// away.
    ///
    /// Parameters
    /// ----------
    /// i
    ///     The smaller of the two labels that the operator looks at, from 1.
    /// crystal
    ///     "reduced", "star" or "square-root"; or a kind such as "DS", to act on the $Q$ of that
    ///     kind and keep its $P$. It must be given.
    ///
    /// Returns
    /// -------
    /// A pair with the same permutation, or None for 0.
    ///
    /// Raises
    /// ------
    /// InvalidInputError
    ///     If the crystal is "reduced" and the word is not, or if it is "star" and the permutation
    ///     contains 321.
    ///
    /// Examples
    /// --------
    /// >>> rh.CompatiblePair([1, 1, 2], [2, 1, 1]).f(1, crystal="star")
    /// CompatiblePair([1, 2, 2], [2, 2, 1])
    #[pyo3(signature = (i, *, crystal=None))]
    fn f<'py>(&self, i: &Object<'py>, crystal: Option<&Object>) -> PyResult<Option<Object<'py>>> {
        operate(CrystalOperator::f, i, crystal, self.0.word().len(), |crystal, control| {
            Located::pair(&self.0, crystal, control)
        })
    }

    /// The raising operator $e_i$ of a crystal, which undoes `f`.
    ///
    /// Parameters
    /// ----------
    /// i
    ///     The smaller of the two labels that the operator looks at, from 1.
    /// crystal
    ///     "reduced", "star" or "square-root"; or a kind such as "DS", to act on the $Q$ of that
    ///     kind and keep its $P$. It must be given.
    ///
    /// Returns
    /// -------
    /// A pair with the same permutation, or None for 0.
    ///
    /// Raises
    /// ------
    /// InvalidInputError
    ///     If the crystal is "reduced" and the word is not, or if it is "star" and the permutation
    ///     contains 321.
    ///
    /// Examples
    /// --------
    /// >>> rh.CompatiblePair([1, 2, 2], [2, 2, 1]).e(1, crystal="star")
    /// CompatiblePair([1, 1, 2], [2, 1, 1])
    #[pyo3(signature = (i, *, crystal=None))]
    fn e<'py>(&self, i: &Object<'py>, crystal: Option<&Object>) -> PyResult<Option<Object<'py>>> {
        operate(CrystalOperator::e, i, crystal, self.0.word().len(), |crystal, control| {
            Located::pair(&self.0, crystal, control)
        })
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
