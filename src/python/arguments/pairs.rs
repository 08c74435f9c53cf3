//! Reads compatible pairs.

use crate::error::reject;
use crate::limits::check_length;
use crate::python::base::Object;
use crate::python::convert::{labels, parsed, stored, word};
use crate::python::values::CompatiblePair;
use crate::{hecke, notation};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

/// Reads a word. If the object is a compatible pair, or the text of one, its labels are returned too.
fn word_with_own_labels(object: &Object) -> PyResult<(Vec<u32>, Option<Vec<u32>>)> {
    if let Ok(pair) = object.cast_exact::<CompatiblePair>() {
        let pair = &pair.get().0;
        check_length(pair.word().len())?;
        Ok((pair.word().to_vec(), Some(pair.labels().to_vec())))
    } else if let Some(value) = stored(object)? {
        word_with_own_labels(&value)
    } else if let Some(both) = parsed(object, notation::parse_pair)? {
        Ok(both)
    } else {
        Ok((word(object)?, None))
    }
}

/// Reads a compatible pair from an object that has both the word and the labels.
pub fn labelled(object: &Object) -> PyResult<hecke::CompatiblePair> {
    let (word, labels) = word_with_own_labels(object)?;
    if labels.is_none() {
        return Err(PyTypeError::new_err("a compatible pair needs labels as well as a word"));
    }
    Ok(hecke::CompatiblePair::new(word, labels)?)
}

/// Reads a compatible pair. The labels are those in `object`, or else those `given`, or else n, …, 1.
pub fn pair(object: &Object, given: Option<&Object>) -> PyResult<hecke::CompatiblePair> {
    let (word, own_labels) = word_with_own_labels(object)?;
    if own_labels.is_some() && given.is_some() {
        reject!("the word has its own labels, so no others can apply to it");
    }
    let labels = if own_labels.is_some() { own_labels } else { labels(given)? };
    Ok(hecke::CompatiblePair::new(word, labels)?)
}

/// A word with the labels that it carries, or else `labels`, or else n, ..., 2, 1.
#[pyfunction]
pub fn read_pair<'py>(
    word: &Object<'py>,
    labels: Option<&Object>,
) -> PyResult<Bound<'py, CompatiblePair>> {
    CompatiblePair::wrap(word.py(), pair(word, labels)?)
}
