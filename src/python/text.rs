//! Lists of numbers as text, for the command line, which handles millions of them.

use super::convert::{Object, wrong_type};
use crate::control::ensure_free;
use crate::notation::read_plain_list;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

/// If the text is just a list of two or more numbers, the most digits of any; otherwise 0.
#[pyfunction]
pub fn plain_list_width(text: &Bound<PyString>) -> usize {
    read_plain_list(&text.to_string_lossy(), drop).unwrap_or(0)
}

fn write(item: &Object, separator: &str, depth: usize, out: &mut String) -> PyResult<()> {
    let Ok(items) = item.cast::<PyTuple>() else {
        out.push_str(itoa::Buffer::new().format(item.extract::<i64>()?));
        return Ok(());
    };
    let depth = depth.checked_sub(1).ok_or_else(|| wrong_type("an entry", "an integer", item))?;
    ensure_free(32 * items.len())?;
    out.push('[');
    for (index, item) in items.iter_borrowed().enumerate() {
        out.push_str(if index == 0 { "" } else { separator });
        write(&item, separator, depth, out)?;
    }
    out.push(']');
    Ok(())
}

/// Tuples of integers, up to three deep, as JSON writes them with this separator.
#[pyfunction]
pub fn write_nested(tuples: &Object, separator: &str) -> PyResult<String> {
    let mut out = String::with_capacity(512);
    write(tuples, separator, 3, &mut out).map(|()| out)
}
