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
    /// LaTeX source for math mode. Tableaux need `ytableau`, and pipe dreams `tikz`.
    ///
    /// Parameters
    /// ----------
    /// french
    ///     See `help(rowhecke)`.
    ///
    /// Returns
    /// -------
    /// The whole source, which is never abbreviated.
    ///
    /// Examples
    /// --------
    /// >>> print(rh.IncreasingTableau([[1, 2]]).latex())  # IncreasingTableau
    /// {\begin{ytableau}
    /// 1 & 2
    /// \end{ytableau}}
    ///
    /// >>> rh.Permutation("312").latex()  # Permutation
    /// '312'
    ///
    /// >>> print(rh.CompatiblePair([2, 1], [3, 1]).latex())  # CompatiblePair
    /// \begin{array}{c|cc}
    /// i & 3 & 1 \\
    /// a & 2 & 1
    /// \end{array}
    ///
    /// >>> print(rh.DecreasingTableau([[2, 1]]).latex())  # DecreasingTableau
    /// {\begin{ytableau}
    /// 2 & 1
    /// \end{ytableau}}
    ///
    /// >>> print(rh.SkewIncreasingTableau([[None, 2]]).latex())  # SkewIncreasingTableau
    /// {\begin{ytableau}
    /// \cdot & 2
    /// \end{ytableau}}
    ///
    /// >>> print(rh.SetValuedTableau([[1, [1, 2]]]).latex())  # SetValuedTableau
    /// {\begin{ytableau}
    /// 1 & \scriptstyle 1,2
    /// \end{ytableau}}
    ///
    /// >>> print(rh.ReverseSetValuedTableau([[2, [1, 2]]]).latex())  # ReverseSetValuedTableau
    /// {\begin{ytableau}
    /// 2 & \scriptstyle 2,1
    /// \end{ytableau}}
    ///
    /// >>> rh.PipeDream([(1, 2)]).latex().splitlines()[0]  # PipeDream
    /// '\\vcenter{\\hbox{\\begin{tikzpicture}'
    ///
    /// >>> rh.BumplessPipeDream.rothe("21").latex().splitlines()[0]  # BumplessPipeDream
    /// '\\vcenter{\\hbox{\\begin{tikzpicture}'
    #[pyo3(signature = (*, french=false))]
    fn latex<'py>(slf: &Bound<'py, Self>, french: bool) -> PyResult<Object<'py>> {
        seam::LATEX.call(slf.py(), (slf, french))
    }

    /// The picture that `print` or a notebook shows, in English or French notation.
    ///
    /// Parameters
    /// ----------
    /// french
    ///     See `help(rowhecke)`.
    ///
    /// Returns
    /// -------
    /// An object that shows itself in that notation, in text or in a notebook.
    ///
    /// Examples
    /// --------
    /// >>> rh.IncreasingTableau([[1, 2], [3]]).picture(french=True)  # IncreasingTableau
    /// ┌───┐
    /// │ 3 │
    /// ├───┼───┐
    /// │ 1 │ 2 │
    /// └───┴───┘
    ///
    /// >>> rh.Permutation("312").picture()  # Permutation
    /// 312
    ///
    /// >>> rh.CompatiblePair([2, 1], [3, 1]).picture()  # CompatiblePair
    /// i │ 3 1
    /// a │ 2 1
    ///
    /// >>> rh.DecreasingTableau([[2, 1]]).picture()  # DecreasingTableau
    /// ┌───┬───┐
    /// │ 2 │ 1 │
    /// └───┴───┘
    ///
    /// >>> rh.SkewIncreasingTableau([[None, 2]]).picture()  # SkewIncreasingTableau
    /// ┌───┬───┐
    /// │ · │ 2 │
    /// └───┴───┘
    ///
    /// >>> rh.SetValuedTableau([[1, [1, 2]]]).picture()  # SetValuedTableau
    /// ┌───┬─────┐
    /// │ 1 │ 1,2 │
    /// └───┴─────┘
    ///
    /// >>> rh.ReverseSetValuedTableau([[2, [1, 2]]]).picture()  # ReverseSetValuedTableau
    /// ┌───┬─────┐
    /// │ 2 │ 2,1 │
    /// └───┴─────┘
    ///
    /// >>> rh.PipeDream([(1, 1)]).picture(french=True)  # PipeDream
    /// 1 ─╮
    ///    │
    /// 2 ─┼───╮
    ///    1   2
    ///
    /// >>> rh.BumplessPipeDream.rothe("21").picture(french=True)  # BumplessPipeDream
    /// 1 2
    /// ╰─┼─ 1
    /// · ╰─ 2
    #[pyo3(signature = (*, french=false))]
    fn picture<'py>(slf: &Bound<'py, Self>, french: bool) -> PyResult<Object<'py>> {
        seam::PICTURE.call(slf.py(), (slf, french))
    }

    /// Versioned JSON text, which `rowhecke.from_json` reads.
    ///
    /// Returns
    /// -------
    /// One JSON object, which every later release can read.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("312").to_json()  # Permutation
    /// '{"one_line": [3, 1, 2], "type": "Permutation", "version": 1}'
    ///
    /// >>> rh.CompatiblePair([2, 1], [3, 1]).to_json()  # CompatiblePair
    /// '{"word": [2, 1], "labels": [3, 1], "type": "CompatiblePair", "version": 1}'
    ///
    /// >>> rh.IncreasingTableau([[1, 2]]).to_json()  # IncreasingTableau
    /// '{"rows": [[1, 2]], "type": "IncreasingTableau", "version": 1}'
    ///
    /// >>> rh.DecreasingTableau([[2, 1]]).to_json()  # DecreasingTableau
    /// '{"rows": [[2, 1]], "type": "DecreasingTableau", "version": 1}'
    ///
    /// >>> rh.SkewIncreasingTableau([[None, 2]]).to_json()  # SkewIncreasingTableau
    /// '{"rows": [[null, 2]], "type": "SkewIncreasingTableau", "version": 1}'
    ///
    /// >>> rh.SetValuedTableau([[[1, 2]]]).to_json()  # SetValuedTableau
    /// '{"rows": [[[1, 2]]], "type": "SetValuedTableau", "version": 1}'
    ///
    /// >>> rh.ReverseSetValuedTableau([[2, 1]]).to_json()  # ReverseSetValuedTableau
    /// '{"rows": [[[2], [1]]], "type": "ReverseSetValuedTableau", "version": 1}'
    ///
    /// >>> rh.PipeDream([(1, 2)]).to_json()  # PipeDream
    /// '{"crosses": [[1, 2]], "type": "PipeDream", "version": 1}'
    ///
    /// >>> rh.BumplessPipeDream.rothe("21").to_json()  # BumplessPipeDream
    /// '{"matrix": [[0, 1], [1, 0]], "type": "BumplessPipeDream", "version": 1}'
    fn to_json<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        seam::TO_JSON.call(slf.py(), (slf,))
    }

    /// The matching object of Sage, which must be installed, whole or as passagemath.
    ///
    /// Returns
    /// -------
    /// A permutation or tableau of Sage's; two words for a compatible pair; a `Diagram`, whose
    /// cells count from 0, for a pipe dream; an `AlternatingSignMatrix` for a bumpless one.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("312").to_sage().cycle_type()  # Permutation
    /// [3]
    ///
    /// >>> rh.CompatiblePair([2, 1], [3, 1]).to_sage()  # CompatiblePair
    /// (word: 21, word: 31)
    ///
    /// >>> rh.IncreasingTableau([[1, 2], [3]]).to_sage().shape()  # IncreasingTableau
    /// [2, 1]
    ///
    /// >>> rh.DecreasingTableau([[2, 1]]).to_sage()  # DecreasingTableau
    /// [[2, 1]]
    ///
    /// >>> rh.SkewIncreasingTableau([[None, 2]]).to_sage().inner_shape()  # SkewIncreasingTableau
    /// [1]
    ///
    /// >>> rh.SetValuedTableau([[1, [1, 2]]]).to_sage()  # SetValuedTableau
    /// [[(1,), (1, 2)]]
    ///
    /// >>> rh.ReverseSetValuedTableau([[2, [1, 2]]]).to_sage()  # ReverseSetValuedTableau
    /// [[(2,), (1, 2)]]
    ///
    /// >>> rh.PipeDream([(1, 2)]).to_sage()  # PipeDream
    /// [(0, 1)]
    ///
    /// >>> rh.BumplessPipeDream.rothe("21").to_sage()  # BumplessPipeDream
    /// [0 1]
    /// [1 0]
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
