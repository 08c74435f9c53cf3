//! The shapes at the corners of a growth diagram, as Python tuples.
//!
//! The diagram has a column for each prefix of the word. At height h, that column has the shape that
//! comes from inserting only the letters of the prefix that are at most h. Neighbours that are equal
//! share one tuple, to save memory.

use crate::insertion::{Growth, Rule};
use crate::python::base::{Object, Options, check_interrupts};
use crate::python::convert::{self, Tuple, nested, tuple};
use crate::python::values::wrap_pair;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

/// The word of a growth diagram, its shapes, and its pair of tableaux.
#[pyfunction]
pub fn growth<'py>(
    word: &Object<'py>,
    is_classical: bool,
    options: &Options,
) -> PyResult<(Tuple<'py>, Tuple<'py>, Object<'py>)> {
    let py = word.py();
    let word = convert::word(word)?;
    let height = word.iter().max().map_or(0, |&largest| largest as usize) + 1;
    // An estimate of the memory: a pointer for each corner at first, and then each new tuple too.
    let mut bytes = (word.len() + 1).saturating_mul(8 * height + 48);
    let admit = |bytes| {
        options.control().admit(bytes).map_err(|error| {
            error.within(format_args!("a grid of {} by {height} shapes", word.len() + 1))
        })
    };
    admit(bytes)?;
    let rule = if is_classical { Rule::Classical } else { Rule::RowAnalogue };
    let growth = options.run(py, word.len(), |control| Growth::new(&word, rule, control))?;
    let empty = PyTuple::empty(py);
    let mut rows = growth.growing_rows();
    // The current shape at the height of each distinct letter.
    let mut shapes = vec![Vec::new(); rows.len()];
    let mut column = vec![empty.clone(); height];
    let mut columns = vec![nested(py, &column)?];
    for &letter in &word {
        // A letter changes no shape below its own height.
        let first = growth.letters.partition_point(|&other| other < letter);
        let mut has_grown = false;
        for index in first..rows.len() {
            let Some(row) = rows[index].next().flatten() else { continue };
            let shape = &mut shapes[index];
            shape.resize(shape.len().max(row + 1), 0);
            shape[row] += 1;
            let start = growth.letters[index] as usize;
            let made = if index > 0 && shapes[index] == shapes[index - 1] {
                column[start - 1].clone()
            } else {
                bytes += 48 + 8 * shapes[index].len();
                tuple(py, &shapes[index])?
            };
            let end = growth.letters.get(index + 1).map_or(height, |&next| next as usize);
            column[start..end].fill(made);
            has_grown = true;
        }
        let next_column =
            if has_grown { nested(py, &column)? } else { columns[columns.len() - 1].clone() };
        columns.push(next_column);
        if columns.len().is_multiple_of(16) {
            admit(bytes)?;
        }
        // Lets other Python threads run, and Ctrl-C be heard.
        if height > 256 || columns.len().is_multiple_of(256) {
            py.detach(|| ());
            check_interrupts(py)?;
        }
    }
    drop(rows);
    let word = tuple(py, &word)?;
    let columns = nested(py, &columns)?;
    let tableaux = wrap_pair(py, growth.tableaux)?;
    Ok((word, columns, tableaux))
}
