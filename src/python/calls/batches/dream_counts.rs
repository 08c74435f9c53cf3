//! The call behind `rowhecke.batch.pipe_dream_counts`.

use crate::python::arguments::for_each_permutation;
use crate::python::base::{Object, Options};
use crate::python::convert::{Start, from_integer, new_array_from};
use crate::sets::{DreamCounts, DreamQuestions, dream_counts_of_group};
use pyo3::prelude::*;

/// The number of pipe dreams of each permutation, as an array.
#[pyfunction]
pub fn pipe_dream_counts<'py>(
    permutations: &Object<'py>,
    reduced: bool,
    options: &Options,
) -> PyResult<Object<'py>> {
    let py = permutations.py();
    let mut questions = DreamQuestions::default();
    for_each_permutation(permutations, options, |images| questions.push(images))?;
    let size = questions.largest_degree();
    let counts = options.run(py, size, |control| questions.count(reduced, control))?;
    as_array(py, counts, options)
}

/// The same for all of S_n, in lexicographic order.
#[pyfunction]
pub fn pipe_dream_counts_of_group<'py>(
    py: Python<'py>,
    n: usize,
    reduced: bool,
    options: &Options,
) -> PyResult<Object<'py>> {
    let counts = options.run(py, 0, |control| dream_counts_of_group(n, reduced, control))?;
    as_array(py, counts, options)
}

fn as_array<'py>(py: Python<'py>, counts: DreamCounts, options: &Options) -> PyResult<Object<'py>> {
    let small = counts.small;
    let array = new_array_from(Start::Anything, py, &[small.len()], 0, options, |out, _| {
        out.copy_from_slice(&small);
        Ok(())
    })?;
    if counts.large.is_empty() {
        return Ok(array);
    }
    // Each count takes a Python integer and the pointer to it.
    options.control().admit(48 * small.len())?;
    let objects = array.call_method1("astype", ("object",))?;
    for (position, count) in counts.large {
        objects.set_item(position, from_integer(py, count)?)?;
    }
    Ok(objects)
}
