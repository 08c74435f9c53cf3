//! The class of compatible pairs.

use super::value::Value;
use crate::hecke;
use pyo3::prelude::*;

/// A word with weakly decreasing labels, whose letters increase where labels repeat.
///
/// A pair unpacks as `word, labels`.
///
/// Parameters
/// ----------
/// word
///     The letters. It may also be a whole pair, or the text that a pair prints.
/// labels
///     A positive label for each letter. Leave them out only if `word` has its own.
///
/// Examples
/// --------
/// >>> word, labels = rh.CompatiblePair([2, 4, 1], [3, 3, 1])
/// >>> labels
/// (3, 3, 1)
#[pyclass(frozen, eq, ord, hash, extends = Value, module = "rowhecke")]
#[derive(PartialEq, PartialOrd, Hash)]
pub(crate) struct CompatiblePair(pub hecke::CompatiblePair);

impl CompatiblePair {
    pub fn wrap(py: Python<'_>, pair: hecke::CompatiblePair) -> PyResult<Bound<'_, Self>> {
        Bound::new(py, Value::of(Self(pair)))
    }
}
