//! The four tableau classes: two that hold the data, each with a subclass for either order.

use super::convert::{self, Object, from_cell, tuple, tuples};
use super::job::sized;
use super::permutation::Permutation;
use super::value::Value;
use crate::hecke::{Order, weight};
use crate::tableau::{self, StrictTableau, keys, shape};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use std::borrow::Cow;
use std::hash::BuildHasher;

fn hash(value: impl std::hash::Hash) -> u64 {
    rustc_hash::FxBuildHasher.hash_one(value)
}

/// A tableau whose rows and columns are strictly monotone.
#[pyclass(frozen, subclass, eq, extends = Value, name = "_StrictTableau", module = "rowhecke._core")]
#[derive(PartialEq)]
pub struct Strict(pub StrictTableau);

impl Strict {
    pub fn wrap(py: Python<'_>, tableau: StrictTableau) -> PyResult<Object<'_>> {
        let (order, base) = (tableau.order(), Value::of(Self(tableau)));
        Ok(match order {
            Order::Increasing => Bound::new(py, base.add_subclass(IncreasingTableau))?.into_any(),
            Order::Decreasing => Bound::new(py, base.add_subclass(DecreasingTableau))?.into_any(),
        })
    }

    /// A tableau of either order, or plain rows that follow `plain_order`.
    pub fn read<'a>(object: &'a Object, plain_order: Order) -> PyResult<Cow<'a, StrictTableau>> {
        match object.cast::<Self>() {
            Ok(known) => Ok(Cow::Borrowed(&known.get().0)),
            Err(_) => Ok(Cow::Owned(StrictTableau::new(convert::rows(object)?, plain_order)?)),
        }
    }

    fn build(rows: &Object, order: Order) -> PyResult<PyClassInitializer<Self>> {
        let tableau = Self::read(rows, order)?.into_owned();
        let checked = if tableau.order() == order {
            tableau
        } else {
            StrictTableau::new(tableau.rows().clone(), order)?
        };
        Ok(Value::of(Self(checked)))
    }
}

#[pymethods]
impl Strict {
    /// The rows, from the top.
    #[getter]
    fn rows<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuples(py, self.0.rows().iter())
    }

    /// The lengths of the rows.
    #[getter]
    fn shape<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.0.rows().lengths())
    }

    /// The number of cells.
    #[getter]
    pub fn size(&self) -> usize {
        self.0.size()
    }

    /// The removable cells `(row, column)`, from the top row down.
    fn corners<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, shape::corners(&self.0.shape()).map(from_cell).collect::<Vec<_>>())
    }

    /// The rows from the bottom up, each from left to right.
    fn row_word<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, &self.0.row_word())
    }

    /// The `w` whose Inc_w or Dec_w holds this tableau.
    fn permutation<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Permutation>> {
        Permutation::wrap(py, self.0.permutation()?)
    }

    /// The ejectable values, in the order of the first row.
    fn ejectable<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, &sized(py, self.size(), |_| Ok(self.0.ejectable()))?)
    }

    /// The reverse bumping path as `(cell, value)` pairs, from the corner `cell` up to row 1.
    fn bumping_path<'py>(&self, cell: &Object<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let path = self.0.bumping_path(convert::cell(cell)?)?;
        PyTuple::new(cell.py(), path.into_iter().map(|(cell, value)| (from_cell(cell), value)))
    }

    /// The tableau with rows and columns exchanged.
    fn transpose<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        Self::wrap(py, self.0.transpose())
    }

    fn __hash__(&self) -> u64 {
        hash(&self.0)
    }

    fn __repr__(slf: &Bound<Self>) -> PyResult<String> {
        Ok(format!(
            "{}({:?})",
            slf.get_type().name()?,
            slf.get().0.rows().iter().collect::<Vec<_>>()
        ))
    }
}

/// A tableau that strictly decreases along its rows and down its columns.
#[pyclass(frozen, extends = Strict, module = "rowhecke")]
pub struct DecreasingTableau;

#[pymethods]
impl DecreasingTableau {
    #[new]
    fn new(rows: &Object) -> PyResult<PyClassInitializer<Self>> {
        Ok(Strict::build(rows, Order::Decreasing)?.add_subclass(Self))
    }

    /// The right key, as a reverse semistandard tableau.
    fn right_key<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        let tableau = slf.as_super().get();
        SetValued::wrap(
            slf.py(),
            sized(slf.py(), tableau.size(), |control| {
                keys::right_key(&tableau.0, &mut control.pace())
            })?,
        )
    }
}

/// A tableau that strictly increases along its rows and down its columns.
#[pyclass(frozen, extends = Strict, module = "rowhecke")]
pub struct IncreasingTableau;

#[pymethods]
impl IncreasingTableau {
    #[new]
    fn new(rows: &Object) -> PyResult<PyClassInitializer<Self>> {
        Ok(Strict::build(rows, Order::Increasing)?.add_subclass(Self))
    }

    /// The left key, as a reverse semistandard tableau.
    fn left_key<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        let tableau = slf.as_super().get();
        SetValued::wrap(
            slf.py(),
            sized(slf.py(), tableau.size(), |control| {
                keys::left_key(&tableau.0, &mut control.pace())
            })?,
        )
    }
}

/// A tableau of sets, weakly monotone along rows and strictly monotone down columns.
#[pyclass(frozen, subclass, eq, extends = Value, name = "_SetValuedTableau", module = "rowhecke._core")]
#[derive(PartialEq)]
pub struct SetValued(pub tableau::SetValuedTableau);

impl SetValued {
    pub fn wrap(py: Python<'_>, tableau: tableau::SetValuedTableau) -> PyResult<Object<'_>> {
        let (order, base) = (tableau.order(), Value::of(Self(tableau)));
        Ok(match order {
            Order::Increasing => Bound::new(py, base.add_subclass(SetValuedTableau))?.into_any(),
            Order::Decreasing => {
                Bound::new(py, base.add_subclass(ReverseSetValuedTableau))?.into_any()
            }
        })
    }

    /// A tableau of either order, or plain rows that follow `plain_order`.
    pub fn read<'a>(
        object: &'a Object,
        plain_order: Order,
    ) -> PyResult<Cow<'a, tableau::SetValuedTableau>> {
        if let Ok(known) = object.cast::<Self>() {
            return Ok(Cow::Borrowed(&known.get().0));
        }
        let (shape, sets) = convert::set_rows(object)?;
        Ok(Cow::Owned(tableau::SetValuedTableau::new(shape, sets, plain_order)?))
    }

    fn build(rows: &Object, order: Order) -> PyResult<PyClassInitializer<Self>> {
        let mut tableau = Self::read(rows, order)?.into_owned();
        if tableau.order() != order {
            tableau = tableau::SetValuedTableau::new(
                tableau.shape().to_vec(),
                tableau.sets().clone(),
                order,
            )?;
        }
        Ok(Value::of(Self(tableau)))
    }

    pub fn size(&self) -> usize {
        self.0.sets().items().len()
    }
}

#[pymethods]
impl SetValued {
    /// The rows, from the top; each cell is an ascending tuple.
    #[getter]
    fn rows<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let mut sets = self.0.sets().iter();
        let rows =
            self.0.shape().iter().map(|&length| tuples(py, sets.by_ref().take(length as usize)));
        PyTuple::new(py, rows.collect::<PyResult<Vec<_>>>()?)
    }

    /// The lengths of the rows.
    #[getter]
    fn shape<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, self.0.shape())
    }

    /// How often each of 1, 2, ... occurs, without trailing zeros.
    fn weight<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, &weight(self.0.sets().items())?)
    }

    /// Whether every cell has exactly one entry.
    fn is_semistandard(&self) -> bool {
        self.0.first_multiple().is_none()
    }

    fn __hash__(&self) -> u64 {
        hash(&self.0)
    }

    fn __repr__(slf: &Bound<Self>) -> PyResult<String> {
        let (tableau, name) = (&slf.get().0, slf.get_type().name()?);
        let mut sets = tableau.sets().iter();
        let rows: Vec<Vec<_>> = tableau
            .shape()
            .iter()
            .map(|&length| sets.by_ref().take(length as usize).collect())
            .collect();
        Ok(format!("{name}({rows:?})"))
    }
}

/// A tableau of sets that weakly increase along rows and strictly increase down columns.
///
/// A cell may be given as any collection of integers, or as a bare integer.
#[pyclass(frozen, extends = SetValued, module = "rowhecke")]
pub struct SetValuedTableau;

#[pymethods]
impl SetValuedTableau {
    #[new]
    fn new(rows: &Object) -> PyResult<PyClassInitializer<Self>> {
        Ok(SetValued::build(rows, Order::Increasing)?.add_subclass(Self))
    }
}

/// A tableau of sets that weakly decrease along rows and strictly decrease down columns.
///
/// A cell may be given as any collection of integers, or as a bare integer.
#[pyclass(frozen, extends = SetValued, module = "rowhecke")]
pub struct ReverseSetValuedTableau;

#[pymethods]
impl ReverseSetValuedTableau {
    #[new]
    fn new(rows: &Object) -> PyResult<PyClassInitializer<Self>> {
        Ok(SetValued::build(rows, Order::Decreasing)?.add_subclass(Self))
    }

    /// The left key, as a reverse semistandard tableau.
    fn left_key<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        let tableau = slf.as_super().get();
        SetValued::wrap(
            slf.py(),
            sized(slf.py(), tableau.size(), |control| {
                keys::reverse_left_key(&tableau.0, &mut control.pace())
            })?,
        )
    }
}
