//! The classes of tableaux. Strict and set-valued tableaux each have a class that holds the data, with
//! a subclass for either order.

use super::value::Value;
use crate::control::ensure_free;
use crate::hecke::Order;
use crate::python::base::seam::TABLEAU_PAIR;
use crate::python::base::{Object, check_interrupts};
use crate::python::convert::named_tuple;
use crate::tableau::{self, StrictTableau};
use pyo3::prelude::*;

/// A tableau whose rows and columns are strictly monotone.
#[pyclass(frozen, subclass, extends = Value, name = "_StrictTableau", module = "rowhecke._core")]
pub(crate) struct Strict(pub StrictTableau);

impl Strict {
    pub fn wrap(py: Python<'_>, tableau: StrictTableau) -> PyResult<Object<'_>> {
        let order = tableau.order();
        let base = Value::of(Self(tableau));
        Ok(match order {
            Order::Increasing => Bound::new(py, base.add_subclass(IncreasingTableau))?.into_any(),
            Order::Decreasing => Bound::new(py, base.add_subclass(DecreasingTableau))?.into_any(),
        })
    }

    pub fn wrap_all(
        py: Python<'_>,
        tableaux: impl IntoIterator<Item = StrictTableau>,
    ) -> PyResult<Vec<Object<'_>>> {
        let wrap_one = |tableau: StrictTableau| {
            check_interrupts(py)?;
            ensure_free(256 + 16 * tableau.size())?;
            Self::wrap(py, tableau)
        };
        tableaux.into_iter().map(wrap_one).collect()
    }
}

/// A tableau that strictly decreases along its rows and down its columns.
///
/// Parameters
/// ----------
/// rows
///     The rows from the top, with positive entries.
///
/// Examples
/// --------
/// >>> print(rh.DecreasingTableau([[3, 1], [1]]))
/// ┌───┬───┐
/// │ 3 │ 1 │
/// ├───┼───┘
/// │ 1 │
/// └───┘
#[pyclass(frozen, extends = Strict, module = "rowhecke")]
pub(crate) struct DecreasingTableau;

/// A tableau that strictly increases along its rows and down its columns.
///
/// Parameters
/// ----------
/// rows
///     The rows from the top, with positive entries.
///
/// Examples
/// --------
/// >>> print(rh.IncreasingTableau([[1, 3], [3]]))
/// ┌───┬───┐
/// │ 1 │ 3 │
/// ├───┼───┘
/// │ 3 │
/// └───┘
#[pyclass(frozen, extends = Strict, module = "rowhecke")]
pub(crate) struct IncreasingTableau;

/// A tableau of sets, weakly monotone along rows and strictly monotone down columns.
#[pyclass(frozen, subclass, extends = Value, name = "_SetValuedTableau", module = "rowhecke._core")]
pub(crate) struct SetValued(pub tableau::SetValuedTableau);

impl SetValued {
    pub fn wrap(py: Python<'_>, tableau: tableau::SetValuedTableau) -> PyResult<Object<'_>> {
        let order = tableau.order();
        let base = Value::of(Self(tableau));
        Ok(match order {
            Order::Increasing => Bound::new(py, base.add_subclass(SetValuedTableau))?.into_any(),
            Order::Decreasing => {
                Bound::new(py, base.add_subclass(ReverseSetValuedTableau))?.into_any()
            }
        })
    }

    pub fn size(&self) -> usize {
        self.0.sets().items().len()
    }
}

/// A tableau of sets that weakly increase along rows and strictly increase down columns.
///
/// Parameters
/// ----------
/// rows
///     The rows from the top. A cell is a non-empty collection of positive integers, or one bare
///     integer.
///
/// Examples
/// --------
/// >>> rh.SetValuedTableau([[1, {1, 3}], [2]])
/// SetValuedTableau([[[1], [1, 3]], [[2]]])
#[pyclass(frozen, extends = SetValued, module = "rowhecke")]
pub(crate) struct SetValuedTableau;

/// A tableau of sets that weakly decrease along rows and strictly decrease down columns.
///
/// Parameters
/// ----------
/// rows
///     The rows from the top. A cell is a non-empty collection of positive integers, or one bare
///     integer.
///
/// Examples
/// --------
/// >>> rh.ReverseSetValuedTableau([[3, {3, 1}], [2]])
/// ReverseSetValuedTableau([[[3], [1, 3]], [[2]]])
#[pyclass(frozen, extends = SetValued, module = "rowhecke")]
pub(crate) struct ReverseSetValuedTableau;

/// The named tuple (P, Q).
pub fn wrap_pair(
    py: Python<'_>,
    (p, q): (StrictTableau, tableau::SetValuedTableau),
) -> PyResult<Object<'_>> {
    named_tuple(py, &TABLEAU_PAIR, [Strict::wrap(py, p)?, SetValued::wrap(py, q)?])
}

/// The size of a tableau, for estimating the memory that inserting into it takes. Insertion stores each
/// row, or each column, as a list of its own, and such a list takes as much extra room as two entries.
pub fn loaded_size(tableau: &StrictTableau) -> usize {
    let (rows, columns) = tableau.rows().extent();
    tableau.size() + 2 * rows.max(columns)
}
