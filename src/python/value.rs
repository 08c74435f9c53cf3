//! What every value shares. Display, storage and interop are Python modules, imported on first use.

use super::convert::Object;
use pyo3::PyClass;
use pyo3::prelude::*;

/// An immutable, hashable value that cannot be built invalid.
#[pyclass(frozen, subclass, name = "_Value", module = "rowhecke._core")]
pub struct Value;

impl Value {
    pub fn of<T: PyClass<BaseType = Self>>(subclass: T) -> PyClassInitializer<T> {
        PyClassInitializer::from(Self).add_subclass(subclass)
    }
}

fn helper<'py>(value: &Bound<'py, Value>, module: &str, name: &str) -> PyResult<Object<'py>> {
    value.py().import(module)?.getattr(name)
}

#[pymethods]
impl Value {
    /// LaTeX source for math mode; tableaux need the `ytableau` package.
    #[pyo3(signature = (*, french=false))]
    fn latex<'py>(slf: &Bound<'py, Self>, french: bool) -> PyResult<Object<'py>> {
        helper(slf, "rowhecke._display.latex", "latex")?.call1((slf, french))
    }

    /// The picture that `print` or a notebook shows, in English or French notation.
    #[pyo3(signature = (*, french=false))]
    fn picture<'py>(slf: &Bound<'py, Self>, french: bool) -> PyResult<Object<'py>> {
        helper(slf, "rowhecke._display", "Picture")?.call1((slf, french))
    }

    /// Versioned JSON text, which `rowhecke.from_json` reads.
    fn to_json<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        helper(slf, "rowhecke._storage", "to_json")?.call1((slf,))
    }

    /// The matching Sage object.
    fn to_sage<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        helper(slf, "rowhecke._interop", "to_sage")?.call1((slf,))
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        helper(slf, "rowhecke._storage", "reduce")?.call1((slf,))
    }

    fn __str__<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        helper(slf, "rowhecke._display.text", "text")?.call1((slf, false))
    }

    fn _repr_html_<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        helper(slf, "rowhecke._display.html", "html")?.call1((slf, false))
    }
}
