//! Which objects are read as sequences. Being iterable is not enough, as many objects iterate over
//! something other than the numbers that they stand for.

use super::forms::Form;
use crate::error::Error;
use crate::limits::{MAX_LENGTH, check_length};
use crate::python::base::{Object, check_interrupts, seam, wrong_type};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyList, PyString, PyTuple, PyType};
use std::fmt::Display;

/// The class that was given to [`refuse_as_sequence`], and the advice for it.
static REFUSED: PyOnceLock<(Py<PyType>, &str)> = PyOnceLock::new();

/// Makes [`for_each`] refuse the instances of `class`, with `advice` on what to pass instead. Only the
/// first call has an effect.
pub fn refuse_as_sequence(class: Bound<PyType>, advice: &'static str) {
    REFUSED.get_or_init(class.py(), || (class.clone().unbind(), advice));
}

/// The value that `object` holds, if it is the JSON that `to_json` writes.
pub fn stored<'py>(object: &Object<'py>) -> PyResult<Option<Object<'py>>> {
    let Ok(text) = object.cast::<PyString>() else { return Ok(None) };
    let text = text.to_string_lossy();
    let is_json =
        text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'));
    if !is_json {
        return Ok(None);
    }
    seam::FROM_JSON.call(object.py(), (object,)).map(Some)
}

/// Calls `visit` with each item of an ordered collection, and its position from 1.
#[inline]
pub fn for_each<'py>(
    object: &Object<'py>,
    name: impl Display,
    mut visit: impl FnMut(usize, &Object<'py>) -> PyResult<()>,
) -> PyResult<()> {
    let mut checked = |(position, item): (usize, Object<'py>)| {
        if position % 4096 == 0 {
            check_interrupts(object.py())?;
        }
        visit(position, &item)
    };
    if let Ok(list) = object.cast_exact::<PyList>() {
        return (1..).zip(list).try_for_each(checked);
    }
    if let Ok(tuple) = object.cast_exact::<PyTuple>() {
        return (1..).zip(tuple).try_for_each(checked);
    }
    let items = items(object, &name)?;
    check_length(object.len().unwrap_or(0))?;
    for (position, item) in (1..).zip(items.try_iter()?) {
        if position > MAX_LENGTH {
            let text = format!("{name} goes on past the fixed length limit of {MAX_LENGTH}");
            return Err(Error::Limit(text).into());
        }
        checked((position, item?))?;
    }
    Ok(())
}

/// What to iterate over for the items of `object`. Fails if the object is not read as a sequence.
#[cold]
fn items<'py>(object: &Object<'py>, name: &dyn Display) -> PyResult<Object<'py>> {
    if let Some((class, advice)) = REFUSED.get(object.py())
        && object.get_type().is(class)
    {
        let error = wrong_type(name, "a sequence", object);
        return Err(PyTypeError::new_err(format!("{}; {advice}", error.value(object.py()))));
    }
    if Form::of(object)? == Form::Sequence {
        return Ok(object.clone());
    }
    let items = seam::ITEMS.call(object.py(), (object, name.to_string()))?;
    if items.is_none() {
        return Err(wrong_type(name, "a sequence", object));
    }
    Ok(items)
}
