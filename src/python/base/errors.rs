//! The core's errors as Python's exceptions, and the wording that many messages share.

use super::object::Object;
use super::seam::error_classes;
use crate::error::Error;
use pyo3::exceptions::{PyKeyboardInterrupt, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::PyType;
use std::fmt::Display;

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        Python::attach(|py| {
            let of_class = |class: &Py<PyType>, text| Self::from_type(class.bind(py).clone(), text);
            match (error, error_classes(py)) {
                (Error::Invalid(text), Ok(classes)) => of_class(&classes.invalid, text),
                (Error::Limit(text), Ok(classes)) => of_class(&classes.limit, text),
                (Error::Interrupted, _) => PyKeyboardInterrupt::new_err(()),
                (_, Err(failure)) => failure,
            }
        })
    }
}

pub fn wrong_type(name: impl Display, expected: &str, found: &Object) -> PyErr {
    let type_name = found.get_type().name().map_or_else(|_| "?".into(), |name| name.to_string());
    PyTypeError::new_err(format!("{name} must be {expected}, not {type_name}"))
}

/// Puts `place` before the message of a `TypeError` or of one of our own errors, and keeps its class.
/// Any other error is returned as it is.
pub fn within(py: Python, error: PyErr, place: impl Display) -> PyErr {
    let class = error.get_type(py);
    let is_ours = class.is(py.get_type::<PyTypeError>())
        || error_classes(py).is_ok_and(|ours| class.is(&ours.invalid) || class.is(&ours.limit));
    if is_ours { PyErr::from_type(class, format!("{place}: {}", error.value(py))) } else { error }
}
