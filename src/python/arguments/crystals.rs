//! Reads the name of a crystal, and a vertex that may be a tableau or a pair.

use super::pairs::{labelled, pair};
use super::tableaux::set_valued_tableau;
use crate::crystal::{Crystal, Vertex};
use crate::hecke::Order;
use crate::python::base::{Object, room_for, wrong_type};
use crate::python::convert::unless_faulty;
use crate::python::values::{CompatiblePair, SetValued};
use pyo3::prelude::*;
use pyo3::types::PyString;

#[inline]
pub fn read_crystal(name: Option<&Object>) -> PyResult<Option<Crystal>> {
    let Some(name) = name else { return Ok(None) };
    let text = name.cast::<PyString>().map_err(|_| wrong_type("crystal", "a string", name))?;
    Ok(Some(text.to_string_lossy().parse()?))
}

/// Plain data is a tableau, unless it is text with labels, or the crystal is only on pairs.
pub fn read_vertex(object: &Object, crystal: Option<Crystal>) -> PyResult<Vertex> {
    let tableau = || {
        let tableau = set_valued_tableau(object, Order::Increasing)?;
        room_for(tableau.sets().items().len())?;
        Ok(Vertex::Tableau(tableau.into_owned()))
    };
    if object.is_instance_of::<SetValued>() {
        return tableau();
    }
    let may_be_tableau = matches!(crystal, None | Some(Crystal::SetValued | Crystal::SquareRoot));
    if !may_be_tableau || object.is_instance_of::<CompatiblePair>() {
        return pair(object, None).map(Vertex::Pair);
    }
    if object.is_instance_of::<PyString>()
        && let Some(written) = unless_faulty(object.py(), labelled(object))?
    {
        return Ok(Vertex::Pair(written));
    }
    tableau()
}
