//! Warnings about text that has one reading by the grammar, but may well have been meant otherwise.

use crate::notation::digits_as_one_part;
use crate::python::base::{Object, seam};
use pyo3::prelude::*;
use pyo3::types::PyString;

/// Warns if `shape` is unseparated digits, such as `11`, and `could_be_part` holds of the number that
/// the digits spell. Returns whether it warned.
pub fn doubt_digits(
    shape: &Object,
    could_be_part: impl FnOnce(u32) -> PyResult<bool>,
) -> PyResult<bool> {
    let Ok(text) = shape.cast::<PyString>() else { return Ok(false) };
    let Some(number) = digits_as_one_part(&text.to_string_lossy()) else { return Ok(false) };
    if !could_be_part(number)? {
        return Ok(false);
    }
    let digits: Vec<String> = number.to_string().chars().map(String::from).collect();
    let parts = digits.join(",");
    let message = format!(
        "\"{number}\" is read as the parts {parts}; write \"{parts}\" for those, or \"[{number}]\" for one part"
    );
    seam::WARN.call(shape.py(), (message,))?;
    Ok(true)
}

/// Warns of unseparated digits in the shapes of one call, if any of those shapes has a part above 9.
/// Beside such a part, `11` may well mean eleven. Each item of `shapes` is the object that was given,
/// with the parts that were read from it.
#[inline]
pub fn doubt_shapes(shapes: &[(&Object, &[u32])]) -> PyResult<()> {
    if shapes.iter().any(|(_, parts)| parts.first().is_some_and(|&first| first > 9)) {
        for (given, _) in shapes {
            doubt_digits(given, |_| Ok(true))?;
        }
    }
    Ok(())
}

/// Counts the blank strings in a batch. A blank is more often a missing value than an empty word.
#[derive(Default)]
pub struct Blanks {
    first: usize,
    count: usize,
}

impl Blanks {
    #[inline]
    pub fn note(&mut self, index: usize, item: &Object) {
        let Ok(text) = item.cast::<PyString>() else { return };
        if text.to_string_lossy().trim().is_empty() {
            if self.count == 0 {
                self.first = index;
            }
            self.count += 1;
        }
    }

    /// Gives one warning for all the blanks. `name` names the batch, and `meaning` is what a blank is read as.
    pub fn warn(&self, py: Python, name: &str, meaning: &str) -> PyResult<()> {
        let others = match self.count {
            0 => return Ok(()),
            1 => String::new(),
            count => format!(" (the first of {count})"),
        };
        let message = format!(
            "{name}[{}] is a blank string{others}, which is read as {meaning}; write \"[]\" if that is meant",
            self.first
        );
        seam::WARN.call(py, (message,)).map(drop)
    }
}
