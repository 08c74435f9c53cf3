//! The only way from the extension back into Python: the error classes, and the names
//! that `rowhecke._seam` lists.

use super::convert::{Object, instance};
use crate::error::Error;
use pyo3::call::PyCallArgs;
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyTuple, PyType};

static ERRORS: PyOnceLock<[Py<PyType>; 2]> = PyOnceLock::new();

/// `InvalidInputError` and `LimitError`. They are fetched as the extension loads, since an import
/// at the time of an error could itself fail, for want of memory or by Ctrl-C.
pub fn errors(py: Python<'_>) -> PyResult<[&Bound<'_, PyType>; 2]> {
    let [invalid, limit] = ERRORS.get_or_try_init(py, || {
        let module = py.import("rowhecke._errors")?;
        let class = |name| PyResult::Ok(module.getattr(name)?.cast_into()?.unbind());
        PyResult::Ok([class("InvalidInputError")?, class("LimitError")?])
    })?;
    Ok([invalid.bind(py), limit.bind(py)])
}

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        Python::attach(|py| match (error, errors(py)) {
            (Error::Invalid(text), Ok([class, _])) | (Error::Limit(text), Ok([_, class])) => {
                Self::from_type(class.clone(), text)
            }
            (Error::Interrupted, _) => PyKeyboardInterrupt::new_err(()),
            (_, Err(failure)) => failure,
        })
    }
}

/// A function or class that is looked up on first use.
pub struct Name(&'static str, PyOnceLock<Py<PyAny>>);

macro_rules! names {
    ($($constant:ident = $name:literal,)*) => {
        $(pub static $constant: Name = Name($name, PyOnceLock::new());)*
    };
}

names! {
    BAR = "Bar",
    CROSSES_OF_GRAPH = "crosses_of_graph",
    CROSSES_OF_GRID = "crosses_of_grid",
    EJECTION = "Ejection",
    EXPANSION = "Expansion",
    FORM_OF = "form_of",
    FROM_JSON = "from_json",
    GROUP_ELEMENT = "group_element",
    HELD = "held",
    HTML = "html",
    IS_SET = "is_set",
    ITEMS = "items",
    ITEMS_VIEW = "Items",
    KEYS_VIEW = "Keys",
    VALUES_VIEW = "Values",
    PORTABLE_LATEX = "portable_latex",
    INSERTION = "Insertion",
    LATEX = "latex",
    PICTURE = "Picture",
    REDUCE = "reduce",
    STEP = "Step",
    TABLEAU_PAIR = "TableauPair",
    TEXT = "text",
    TO_JSON = "to_json",
    TO_SAGE = "to_sage",
    TRACE = "Trace",
    WARN = "warn",
}

impl Name {
    pub fn get<'py>(&self, py: Python<'py>) -> PyResult<&Object<'py>> {
        self.1.import(py, "rowhecke._seam", self.0)
    }

    pub fn call<'py>(
        &self,
        py: Python<'py>,
        arguments: impl PyCallArgs<'py>,
    ) -> PyResult<Object<'py>> {
        self.get(py)?.call1(arguments)
    }

    /// Makes a named tuple, past its own constructor, which is slow Python.
    pub fn of<'py, const N: usize>(
        &self,
        py: Python<'py>,
        fields: [Object<'py>; N],
    ) -> PyResult<Object<'py>> {
        instance::<PyTuple>(self.get(py)?, &PyTuple::new(py, [PyTuple::new(py, fields)?])?)
    }
}
