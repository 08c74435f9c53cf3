//! The methods of set-valued tableaux.

use super::operators::operate;
use crate::crystal::{CrystalOperator, Located, uncrowd};
use crate::hecke::{Order, weight};
use crate::python::arguments::{self, move_number, set_valued_tableau};
use crate::python::base::{Object, pass, room_for, sized};
use crate::python::convert::{self, tuple};
use crate::python::values::{
    ReverseSetValuedTableau, SetValued, SetValuedTableau, SkewIncreasingTableau, Value, compared,
    hash,
};
use crate::tableau::{self, keys, moves};
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::PyTuple;

impl SetValued {
    fn build(rows: &Object, order: Order) -> PyResult<PyClassInitializer<Self>> {
        let tableau = set_valued_tableau(rows, order)?;
        room_for(tableau.sets().items().len())?;
        let mut tableau = tableau.into_owned();
        if tableau.order() != order {
            let shape = tableau.shape().to_vec();
            let sets = tableau.sets().clone();
            tableau = tableau::SetValuedTableau::new(shape, sets, order)?;
        }
        Ok(Value::of(Self(tableau)))
    }
}

#[pymethods]
impl SetValued {
    /// The rows, from the top; each cell is an ascending tuple.
    ///
    /// Examples
    /// --------
    /// >>> rh.SetValuedTableau([[1, [1, 3]], [2]]).rows  # SetValuedTableau
    /// (((1,), (1, 3)), ((2,),))
    ///
    /// >>> rh.ReverseSetValuedTableau([[3, [1, 3]], [2]]).rows  # ReverseSetValuedTableau
    /// (((3,), (1, 3)), ((2,),))
    #[getter]
    fn rows<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        convert::set_valued_rows(py, &self.0)
    }

    /// The lengths of the rows.
    ///
    /// Examples
    /// --------
    /// >>> rh.SetValuedTableau([[1, [1, 3]], [2]]).shape  # SetValuedTableau
    /// (2, 1)
    ///
    /// >>> rh.ReverseSetValuedTableau([[3, [1, 3]], [2]]).shape  # ReverseSetValuedTableau
    /// (2, 1)
    #[getter]
    fn shape<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, self.0.shape())
    }

    /// The weight of the entries.
    ///
    /// Returns
    /// -------
    /// How often each of 1, 2, ... occurs, without trailing zeros.
    ///
    /// Examples
    /// --------
    /// >>> rh.SetValuedTableau([[1, [1, 3]], [2]]).weight()  # SetValuedTableau
    /// (2, 1, 1)
    ///
    /// >>> rh.ReverseSetValuedTableau([[3, [1, 3]], [2]]).weight()  # ReverseSetValuedTableau
    /// (1, 1, 2)
    fn weight<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, &weight(self.0.sets().items())?)
    }

    /// Whether the tableau is an ordinary one, without sets.
    ///
    /// Returns
    /// -------
    /// True if every cell has exactly one entry.
    ///
    /// Examples
    /// --------
    /// >>> rh.SetValuedTableau([[1, [1, 3]], [2]]).is_semistandard()  # SetValuedTableau
    /// False
    ///
    /// >>> rh.ReverseSetValuedTableau([[3, 3], [2]]).is_semistandard()  # ReverseSetValuedTableau
    /// True
    fn is_semistandard(&self) -> bool {
        self.0.first_multiple().is_none()
    }

    /// The K-Bender–Knuth move, which is an involution.
    ///
    /// Parameters
    /// ----------
    /// i
    ///     The smaller of the two entries that the move swaps, from 1.
    ///
    /// Returns
    /// -------
    /// A tableau of the same shape, whose weight has the parts $i$ and $i + 1$ swapped.
    ///
    /// Examples
    /// --------
    /// >>> rh.SetValuedTableau([[1, 1, 1, [1, 2]], [2, 3]]).bender_knuth(1)  # SetValuedTableau
    /// SetValuedTableau([[[1], [1, 2], [2], [2]], [[2], [3]]])
    ///
    /// >>> rh.ReverseSetValuedTableau([[2, 2, [1, 2]]]).bender_knuth(1)  # ReverseSetValuedTableau
    /// ReverseSetValuedTableau([[[1, 2], [1], [1]]])
    fn bender_knuth<'py>(&self, i: &Object<'py>) -> PyResult<Object<'py>> {
        let py = i.py();
        let i = move_number(i)?;
        let moved = pass(py, self.size(), || moves::bender_knuth_set_valued(&self.0, i))?;
        Self::wrap(py, moved)
    }

    /// The lowering operator $f_i$ of a crystal, which turns an $i$ into an $i + 1$.
    ///
    /// In the square-root crystal that takes two steps, with a cell that holds both in between.
    ///
    /// Parameters
    /// ----------
    /// i
    ///     The smaller of the two entries that the operator looks at, from 1.
    /// crystal
    ///     "set-valued", which is the default, or "square-root".
    ///
    /// Returns
    /// -------
    /// A tableau of the same class and shape, or None for 0.
    ///
    /// Examples
    /// --------
    /// >>> rh.SetValuedTableau([[1, [1, 2]]]).f(1)  # SetValuedTableau
    /// SetValuedTableau([[[1, 2], [2]]])
    /// >>> rh.SetValuedTableau([[1, 1]]).f(1, crystal="square-root")
    /// SetValuedTableau([[[1], [1, 2]]])
    ///
    /// >>> rh.ReverseSetValuedTableau([[1, 1]]).f(1)  # ReverseSetValuedTableau
    /// ReverseSetValuedTableau([[[2], [1]]])
    #[pyo3(signature = (i, *, crystal=None))]
    fn f<'py>(&self, i: &Object<'py>, crystal: Option<&Object>) -> PyResult<Option<Object<'py>>> {
        operate(CrystalOperator::f, i, crystal, self.size(), |crystal, control| {
            Located::tableau(&self.0, crystal, control)
        })
    }

    /// The raising operator $e_i$ of a crystal, which undoes `f`.
    ///
    /// Parameters
    /// ----------
    /// i
    ///     The smaller of the two entries that the operator looks at, from 1.
    /// crystal
    ///     "set-valued", which is the default, or "square-root".
    ///
    /// Returns
    /// -------
    /// A tableau of the same class and shape, or None for 0.
    ///
    /// Examples
    /// --------
    /// >>> rh.SetValuedTableau([[[1, 2], 2]]).e(1)  # SetValuedTableau
    /// SetValuedTableau([[[1], [1, 2]]])
    ///
    /// >>> rh.ReverseSetValuedTableau([[2], [1]]).e(1) is None  # ReverseSetValuedTableau
    /// True
    #[pyo3(signature = (i, *, crystal=None))]
    fn e<'py>(&self, i: &Object<'py>, crystal: Option<&Object>) -> PyResult<Option<Object<'py>>> {
        operate(CrystalOperator::e, i, crystal, self.size(), |crystal, control| {
            Located::tableau(&self.0, crystal, control)
        })
    }

    fn __richcmp__<'py>(&self, other: &Object<'py>, test: CompareOp) -> Object<'py> {
        let order = other.cast::<Self>().ok().and_then(|other| self.0.partial_cmp(&other.get().0));
        compared(other.py(), order, test)
    }

    fn __hash__(&self) -> u64 {
        hash(&self.0)
    }

    fn __repr__(slf: &Bound<Self>) -> PyResult<String> {
        room_for(2 * slf.get().size())?;
        let tableau = &slf.get().0;
        let name = slf.get_type().name()?;
        let mut sets = tableau.sets().iter();
        let mut rows: Vec<Vec<_>> = Vec::with_capacity(tableau.shape().len());
        for &length in tableau.shape() {
            rows.push(sets.by_ref().take(length as usize).collect());
        }
        Ok(format!("{name}({rows:?})"))
    }
}

#[pymethods]
impl SetValuedTableau {
    #[new]
    fn new(rows: &Object) -> PyResult<PyClassInitializer<Self>> {
        let tableau =
            arguments::in_either_notation(rows, |rows| SetValued::build(rows, Order::Increasing))?;
        Ok(tableau.add_subclass(Self))
    }

    /// Uncrowding, which moves the extra entries of the cells into new cells.
    ///
    /// Each cell keeps its least entry. From the bottom row up, the other entries of a row are
    /// inserted into the next row as in RSK, from the largest. `crowd` is the way back.
    ///
    /// Returns
    /// -------
    /// The pair `(S, F)`. `S` is semistandard, and has the same weight. `F` fills the new cells,
    /// each with the number of rows that it lies below the entry that caused it.
    ///
    /// Examples
    /// --------
    /// >>> S, F = rh.SetValuedTableau([[1, [1, 2]], [[2, 3]]]).uncrowd()
    /// >>> S
    /// SetValuedTableau([[[1], [1]], [[2], [2]], [[3]]])
    /// >>> F
    /// SkewIncreasingTableau([[None, None], [None, 1], [1]])
    fn uncrowd<'py>(slf: &Bound<'py, Self>) -> PyResult<(Object<'py>, Object<'py>)> {
        let py = slf.py();
        let tableau = slf.as_super().get();
        // Each entry may come to be a row of its own, in two tableaux.
        let size = 2 * tableau.size();
        let (s, f) = sized(py, size, |control| uncrowd(&tableau.0, &mut control.pace()))?;
        Ok((SetValued::wrap(py, s)?, SkewIncreasingTableau::wrap(py, f)?))
    }
}

#[pymethods]
impl ReverseSetValuedTableau {
    #[new]
    fn new(rows: &Object) -> PyResult<PyClassInitializer<Self>> {
        let tableau =
            arguments::in_either_notation(rows, |rows| SetValued::build(rows, Order::Decreasing))?;
        Ok(tableau.add_subclass(Self))
    }

    /// The left key.
    ///
    /// Keep each cell's largest entry. For column $j$ of the key, carry column $j$ leftwards: in
    /// each column, the members carried, smallest first, move to the smallest free entry that is at
    /// least as large.
    ///
    /// Returns
    /// -------
    /// The key, as a reverse semistandard tableau with nested columns.
    ///
    /// Examples
    /// --------
    /// >>> rh.ReverseSetValuedTableau([[3, [2, 1]], [1]]).left_key()
    /// ReverseSetValuedTableau([[[3], [3]], [[1]]])
    fn left_key<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        let tableau = slf.as_super().get();
        let key = sized(slf.py(), tableau.size(), |control| {
            keys::reverse_left_key(&tableau.0, &mut control.pace())
        })?;
        SetValued::wrap(slf.py(), key)
    }

    /// Compares two keys entry by entry. The operator `<=` is not this order: it only sorts.
    ///
    /// Parameters
    /// ----------
    /// other
    ///     The key to compare with.
    ///
    /// Returns
    /// -------
    /// True if each entry is at most that of `other` in the same cell.
    ///
    /// Raises
    /// ------
    /// InvalidInputError
    ///     Unless both tableaux have the same shape, and one entry in each cell.
    ///
    /// Examples
    /// --------
    /// >>> K = rh.ReverseSetValuedTableau([[3, 3], [2]])
    /// >>> L = rh.ReverseSetValuedTableau([[4, 1], [1]])
    /// >>> K.entrywise_le(L), K <= L, K.entrywise_le([[4, 4], [2]])
    /// (False, True, True)
    fn entrywise_le(slf: &Bound<Self>, other: &Object) -> PyResult<bool> {
        let own = slf.as_super().get();
        let other = set_valued_tableau(other, Order::Decreasing)?;
        sized(slf.py(), own.size(), |_| keys::entrywise_le(&own.0, &other))
    }
}
