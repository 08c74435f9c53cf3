//! Reads the arguments of `Permutation.avoids`.

use super::permutations::permutation;
use crate::error::reject;
use crate::hecke::{self, Pattern};
use crate::python::base::{Object, sized};
use crate::python::convert::{self, read_numbers};
use crate::python::values::Permutation;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyTuple};

/// Reads a pattern. Its form must show its number of places, as trailing fixed points count in a
/// pattern.
pub fn read_pattern(object: &Object) -> PyResult<Pattern> {
    if let Ok(known) = object.cast_exact::<Permutation>() {
        let known = known.get();
        let Some(places) = known.places_if_padded() else {
            reject!(
                "a pattern keeps its fixed points, but a Permutation does not know how many it has; give its .padded(n), or a string or list"
            );
        };
        return sized(object.py(), places, |control| {
            Pattern::new(&known.0, places, &mut control.pace())
        });
    }
    if let Some(value) = convert::stored(object)? {
        return read_pattern(&value);
    }
    if !object.is_exact_instance_of::<PyList>() && !object.is_exact_instance_of::<PyTuple>() {
        let module = object.get_type().module();
        if module.is_ok_and(|module| module.to_string_lossy().starts_with("schubmult")) {
            reject!(
                "a pattern keeps its fixed points, but schubmult's permutations drop them; give a string or list"
            );
        }
        // An object of another library might stand for a cycle. Reading it as a permutation refuses such
        // an object. An array never stands for a cycle.
        if !convert::is_array(object)? {
            permutation(object)?;
        }
    } else if object
        .get_item(0)
        .is_ok_and(|first| !first.is_instance_of::<PyInt>() && first.len().is_ok())
    {
        return Err(PyTypeError::new_err(
            "a pattern must be a list of numbers, not a list of patterns; for several, write avoids(*patterns)",
        ));
    }
    let one_line = read_numbers(object, "a pattern", "entry", 0)?;
    hecke::Permutation::check_not_from_zero(&one_line)?;
    sized(object.py(), one_line.len(), |control| {
        Pattern::new(&hecke::Permutation::new(&one_line)?, one_line.len(), &mut control.pace())
    })
}
