//! A vertex of a crystal, as an instance of its own class.

use super::pair::CompatiblePair;
use super::tableaux::SetValued;
use crate::crystal::Vertex;
use crate::python::base::Object;
use pyo3::prelude::*;

pub fn wrap_vertex(py: Python<'_>, vertex: Vertex) -> PyResult<Object<'_>> {
    match vertex {
        Vertex::Tableau(tableau) => SetValued::wrap(py, tableau),
        Vertex::Pair(pair) => Ok(CompatiblePair::wrap(py, pair)?.into_any()),
    }
}
