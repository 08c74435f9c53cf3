//! Reads the name of a crystal, and a vertex that may be a tableau or a pair.

use super::pairs::{labelled, pair};
use super::tableaux::set_valued_tableau;
use crate::crystal::{Crystal, Vertex};
use crate::hecke::Order;
use crate::python::base::{Object, room_for, wrong_type};
use crate::python::convert::unless_faulty;
use crate::python::values::{CompatiblePair, SetValued};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyTuple};

#[inline]
pub fn read_crystal(name: Option<&Object>) -> PyResult<Option<Crystal>> {
    let Some(name) = name else { return Ok(None) };
    let text = name.cast::<PyString>().map_err(|_| wrong_type("crystal", "a string", name))?;
    Ok(Some(text.to_string_lossy().parse()?))
}

/// Rows are read in `order`. A tableau that has an order of its own keeps that.
fn tableau_vertex(object: &Object, order: Order) -> PyResult<Vertex> {
    let tableau = set_valued_tableau(object, order)?;
    room_for(tableau.sets().items().len())?;
    Ok(Vertex::Tableau(tableau.into_owned()))
}

/// Two items that are not letters are the word and the labels.
fn pair_vertex(object: &Object) -> PyResult<Vertex> {
    let is_plain = object.is_instance_of::<PyTuple>() || object.is_instance_of::<PyList>();
    if is_plain && object.len()? == 2 {
        let [word, labels] = [object.get_item(0)?, object.get_item(1)?];
        if word.hasattr("__len__")? {
            return pair(&word, Some(&labels)).map(Vertex::Pair);
        }
    }
    pair(object, None).map(Vertex::Pair)
}

/// Plain data is of the same sort as `model`.
pub fn read_vertex_like(object: &Object, model: &Vertex) -> PyResult<Vertex> {
    match model {
        Vertex::Tableau(tableau) => tableau_vertex(object, tableau.order()),
        Vertex::Pair(_) => pair_vertex(object),
    }
}

/// Plain data is a tableau, unless it is text with labels, or the crystal is only on pairs.
pub fn read_vertex(object: &Object, crystal: Option<Crystal>) -> PyResult<Vertex> {
    if object.is_instance_of::<SetValued>() {
        return tableau_vertex(object, Order::Increasing);
    }
    let may_be_tableau = matches!(crystal, None | Some(Crystal::SetValued | Crystal::SquareRoot));
    if !may_be_tableau || object.is_instance_of::<CompatiblePair>() {
        return pair_vertex(object);
    }
    if object.is_instance_of::<PyString>()
        && let Some(written) = unless_faulty(object.py(), labelled(object))?
    {
        return Ok(Vertex::Pair(written));
    }
    tableau_vertex(object, Order::Increasing)
}
