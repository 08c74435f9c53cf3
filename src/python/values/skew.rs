//! The class of skew increasing tableaux.

use super::value::Value;
use crate::python::base::Object;
use crate::tableau::SkewTableau;
use pyo3::prelude::*;

/// A skew tableau that strictly increases along its rows and down its columns.
///
/// Parameters
/// ----------
/// rows
///     The rows from the top, with None in the cells of the inner shape, as in Sage. The text that
///     a tableau prints is read too.
///
/// Examples
/// --------
/// >>> print(rh.SkewIncreasingTableau([[None, 2], [1, 3]]))
/// ┌───┬───┐
/// │ · │ 2 │
/// ├───┼───┤
/// │ 1 │ 3 │
/// └───┴───┘
#[pyclass(frozen, extends = Value, module = "rowhecke")]
pub(crate) struct SkewIncreasingTableau(pub SkewTableau);

impl SkewIncreasingTableau {
    pub fn wrap(py: Python<'_>, tableau: SkewTableau) -> PyResult<Object<'_>> {
        Ok(Bound::new(py, Value::of(Self(tableau)))?.into_any())
    }

    /// The number of cells in the outer shape.
    pub fn cells(&self) -> usize {
        self.0.rows().items().len()
    }
}
