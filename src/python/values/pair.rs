//! The class of compatible pairs.

use super::value::Value;
use crate::hecke;
use pyo3::prelude::*;

/// A word with weakly decreasing labels, whose letters increase where labels repeat.
///
/// It unpacks as `word, labels`. The text that one prints has both, and so needs no `labels`.
///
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
