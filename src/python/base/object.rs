//! The short name of a reference to any Python object.

use pyo3::prelude::*;

pub type Object<'py> = Bound<'py, PyAny>;
