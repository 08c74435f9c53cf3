//! The crystal operators, as the methods `f` and `e` of tableaux and pairs share them.

use crate::control::Control;
use crate::crystal::{Crystal, CrystalOperator, Located};
use crate::error::Result;
use crate::python::arguments::{move_number, read_crystal};
use crate::python::base::{Object, sized};
use crate::python::values::wrap_vertex;
use pyo3::prelude::*;

/// Applies `operator(i)` to the vertex of `size` labels that `locate` places in a crystal.
#[inline]
pub fn operate<'py>(
    operator: fn(u32) -> CrystalOperator,
    i: &Object<'py>,
    crystal: Option<&Object>,
    size: usize,
    locate: impl FnOnce(Option<Crystal>, &Control) -> Result<Located> + Send,
) -> PyResult<Option<Object<'py>>> {
    let py = i.py();
    let operator = operator(move_number(i)?);
    let crystal = read_crystal(crystal)?;
    let result = sized(py, size, |control| locate(crystal, control)?.apply(operator, control))?;
    result.map(|vertex| wrap_vertex(py, vertex)).transpose()
}
