//! Hecke products, reduced words and lengths, for many words or permutations.

use crate::batch::{self, Kernel, MonoidBatch};
use crate::hecke::count_inversions;
use crate::limits::check_degree;
use crate::python::arguments::{BatchInput, for_each_permutation, longest};
use crate::python::base::{Object, Options};
use crate::python::convert::{Start, array_source, is_array, new_array, new_array_from};
use pyo3::prelude::*;

/// The Hecke product of each word, in `n` places or in as many as the words need.
#[pyfunction]
pub fn batch_hecke_product<'py>(
    words: &Object<'py>,
    mask: Option<&Object<'py>>,
    n: Option<usize>,
    kernel: Option<&str>,
    options: &Options,
) -> PyResult<Object<'py>> {
    let kernel = Kernel::named(kernel)?;
    let py = words.py();
    BatchInput::new(words, None, mask, options)?.read(|words, _| {
        let width = longest(words);
        let degree = match n {
            Some(n) => check_degree(n).map(|()| n)?,
            None => {
                options.run(py, width, |control| MonoidBatch { words, kernel, control }.degree())?
            }
        };
        let shape = [words.count(), degree];
        new_array_from(Start::Anything, py, &shape, width, options, |out, control| {
            MonoidBatch { words, kernel, control }.write_products(degree, out)
        })
    })
}

/// Each word without its absorbed letters, one to a row.
#[pyfunction]
pub fn batch_hecke_reduce<'py>(
    words: &Object<'py>,
    mask: Option<&Object<'py>>,
    kernel: Option<&str>,
    options: &Options,
) -> PyResult<Object<'py>> {
    let kernel = Kernel::named(kernel)?;
    let py = words.py();
    BatchInput::new(words, None, mask, options)?.read(|words, _| {
        new_array(py, &[words.count(), words.width()], longest(words), options, |out, control| {
            MonoidBatch { words, kernel, control }.write_reduced_words(out)
        })
    })
}

/// Whether each word is reduced.
#[pyfunction]
pub fn batch_is_reduced<'py>(
    words: &Object<'py>,
    mask: Option<&Object<'py>>,
    kernel: Option<&str>,
    options: &Options,
) -> PyResult<Object<'py>> {
    let kernel = Kernel::named(kernel)?;
    let py = words.py();
    BatchInput::new(words, None, mask, options)?.read(|words, _| {
        new_array(py, &[words.count()], longest(words), options, |out, control| {
            MonoidBatch { words, kernel, control }.write_are_reduced(out)
        })
    })
}

/// The number of inversions of each permutation.
#[pyfunction]
pub fn batch_length<'py>(
    permutations: &Object<'py>,
    kernel: Option<&str>,
    options: &Options,
) -> PyResult<Object<'py>> {
    let kernel = Kernel::named(kernel)?;
    let py = permutations.py();
    if !is_array(permutations)? {
        let mut lengths = Vec::new();
        let add = |images: &[u32]| lengths.push(count_inversions(images) as i64);
        for_each_permutation(permutations, options, add)?;
        return new_array(py, &[lengths.len()], 0, options, |out, _| {
            out.copy_from_slice(&lengths);
            Ok(())
        });
    }
    let source = array_source(permutations, "permutations")?;
    let rows = &*source.words();
    new_array(py, &[rows.count()], longest(rows), options, |out, control| {
        batch::write_lengths(rows, out, kernel, control)
    })
}
