//! Reads the arguments of `Permutation.avoids`.

use super::convert::{self, Object, read_numbers};
use super::job::room_for;
use super::permutation::Permutation;
use crate::error::reject;
use crate::hecke::{self, Pattern};
use pyo3::prelude::*;

/// A pattern in any form that shows its number of places.
pub fn read_pattern(object: &Object) -> PyResult<Pattern> {
    if let Ok(known) = object.cast_exact::<Permutation>() {
        let known = known.get();
        let Some(places) = known.places_if_padded() else {
            reject!(
                "a pattern keeps its fixed points, but a Permutation does not know how many it has; give its .padded(n), or a string or list"
            );
        };
        room_for(places)?;
        return Ok(Pattern::new(&known.0, places));
    }
    if let Some(value) = convert::stored(object)? {
        return read_pattern(&value);
    }
    let one_line = read_numbers(object, "a pattern", "entry", 0)?;
    hecke::Permutation::check_not_from_zero(&one_line)?;
    room_for(one_line.len())?;
    Ok(Pattern::new(&hecke::Permutation::new(&one_line)?, one_line.len()))
}
