//! What every value shares. Display, storage and interop are written in Python.

use crate::python::base::{Object, seam};
use pyo3::PyClass;
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::PyBool;
use std::cmp::Ordering;
use std::hash::BuildHasher;

/// An immutable, hashable value that cannot be built invalid.
#[pyclass(frozen, subclass, name = "_Value", module = "rowhecke._core")]
pub(crate) struct Value;

impl Value {
    pub fn of<T: PyClass<BaseType = Self>>(subclass: T) -> PyClassInitializer<T> {
        PyClassInitializer::from(Self).add_subclass(subclass)
    }
}

#[pymethods]
impl Value {
    /// LaTeX source for math mode; tableaux need `ytableau`, and pipe dreams `tikz`.
    ///
    /// >>> print(rh.IncreasingTableau([[1, 2]]).latex())
    /// {\begin{ytableau}
    /// 1 & 2
    /// \end{ytableau}}
    #[pyo3(signature = (*, french=false))]
    fn latex<'py>(slf: &Bound<'py, Self>, french: bool) -> PyResult<Object<'py>> {
        seam::LATEX.call(slf.py(), (slf, french))
    }

    /// The picture that `print` or a notebook shows, in English or French notation.
    ///
    /// >>> rh.IncreasingTableau([[1, 2], [3]]).picture(french=True)
    /// ┌───┐
    /// │ 3 │
    /// ├───┼───┐
    /// │ 1 │ 2 │
    /// └───┴───┘
    #[pyo3(signature = (*, french=false))]
    fn picture<'py>(slf: &Bound<'py, Self>, french: bool) -> PyResult<Object<'py>> {
        seam::PICTURE.call(slf.py(), (slf, french))
    }

    /// Versioned JSON text, which `rowhecke.from_json` reads.
    ///
    /// >>> rh.Permutation("312").to_json()
    /// '{"one_line": [3, 1, 2], "type": "Permutation", "version": 1}'
    fn to_json<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        seam::TO_JSON.call(slf.py(), (slf,))
    }

    /// The matching object of Sage, which must be installed, whole or as passagemath.
    ///
    /// >>> rh.Permutation("312").to_sage().cycle_type()
    /// [3]
    fn to_sage<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        seam::TO_SAGE.call(slf.py(), (slf,))
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        seam::REDUCE.call(slf.py(), (slf,))
    }

    fn __str__<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        seam::TEXT.call(slf.py(), (slf, false))
    }

    /// What Sage's `latex` asks for.
    fn _latex_<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        seam::PORTABLE_LATEX.call(slf.py(), (slf, false))
    }

    fn _repr_html_<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        seam::HTML.call(slf.py(), (slf, false))
    }
}

/// The answer to Python's comparison `test`. `order` is `None` for values of different classes, which
/// are unequal and cannot be sorted.
pub fn compared(py: Python<'_>, order: Option<Ordering>, test: CompareOp) -> Object<'_> {
    match order {
        Some(order) => PyBool::new(py, test.matches(order)).to_owned().into_any(),
        None => py.NotImplemented().into_bound(py),
    }
}

pub fn hash(value: impl std::hash::Hash) -> u64 {
    rustc_hash::FxBuildHasher.hash_one(value)
}
