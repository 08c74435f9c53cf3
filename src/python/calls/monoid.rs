//! The 0-Hecke monoid on single words.

use crate::control::Pace;
use crate::error::Result;
use crate::hecke::{self, RunningProduct};
use crate::python::base::{Object, QUIET, pass, sized, within};
use crate::python::convert::{self, LongWord, tuple};
use crate::python::values::Permutation;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

/// Starts from the identity, and calls `step` on each piece of `word` without the GIL.
fn product_in_pieces(
    py: Python,
    word: &LongWord,
    step: fn(&mut RunningProduct, &[u32], &mut Pace) -> Result<()>,
) -> PyResult<RunningProduct> {
    let mut product = RunningProduct::default();
    word.for_each_piece(|letters| {
        QUIET.run(py, 0, |control| step(&mut product, letters, &mut control.pace()))
    })?;
    Ok(product)
}

/// The product of a word in any form, with letters of any size.
fn running_product(word: &Object, long: Option<LongWord>) -> PyResult<RunningProduct> {
    let py = word.py();
    if let Some(long) = long {
        return product_in_pieces(py, &long, RunningProduct::multiply);
    }
    let letters = convert::word(word)?;
    let mut product = RunningProduct::default();
    sized(py, letters.len(), |control| product.multiply(&letters, &mut control.pace()))?;
    Ok(product)
}

/// The permutation of a word in the 0-Hecke monoid.
///
/// From the identity, each letter $s$ in turn swaps positions $s$ and $s + 1$ if they are in
/// increasing order, and is absorbed otherwise.
///
/// Parameters
/// ----------
/// word
///     The letters. In an array they may be of any number.
///
/// Returns
/// -------
/// The permutation after the last letter.
///
/// Examples
/// --------
/// >>> rh.hecke_product([2, 4, 1, 3, 1])
/// Permutation([3, 1, 5, 2, 4])
#[pyfunction]
pub fn hecke_product<'py>(word: &Object<'py>) -> PyResult<Bound<'py, Permutation>> {
    let py = word.py();
    if let Some(long) = LongWord::of(word)? {
        let product = product_in_pieces(py, &long, RunningProduct::multiply_within_limit)?;
        return Permutation::wrap(py, product.into_permutation());
    }
    let word = convert::word(word)?;
    let product = sized(py, word.len(), |_| hecke::hecke_product(&word))?;
    Permutation::wrap(py, product)
}

/// Drops the absorbed letters of a word.
///
/// A letter is absorbed if it leaves the Hecke product of the letters before it unchanged.
///
/// Parameters
/// ----------
/// word
///     The letters.
///
/// Returns
/// -------
/// A reduced word of the same permutation.
///
/// Examples
/// --------
/// >>> rh.hecke_reduce([2, 4, 1, 3, 1])
/// (2, 4, 1, 3)
#[pyfunction]
pub fn hecke_reduce<'py>(word: &Object<'py>) -> PyResult<Bound<'py, PyTuple>> {
    let py = word.py();
    let word = convert::word(word)?;
    let reduced = pass(py, word.len(), || hecke::hecke_reduce(&word))?;
    tuple(py, &reduced)
}

/// Whether a word is a shortest one for its Hecke product.
///
/// Parameters
/// ----------
/// word
///     The letters. In an array they may be of any number.
///
/// Returns
/// -------
/// True if no letter is absorbed.
///
/// Examples
/// --------
/// >>> rh.is_reduced([1, 2, 1]), rh.is_reduced([1, 2, 1, 2])
/// (True, False)
#[pyfunction]
pub fn is_reduced(word: &Object) -> PyResult<bool> {
    let py = word.py();
    if let Some(long) = LongWord::of(word)? {
        let product = product_in_pieces(py, &long, RunningProduct::multiply_while_reduced)?;
        return Ok(product.is_reduced());
    }
    let word = convert::word(word)?;
    pass(py, word.len(), || hecke::first_absorbed(&word).is_none())
}

/// Whether two words have the same product in the 0-Hecke monoid.
///
/// Its relations are $ii = i$, $iji = jij$, and $ij = ji$ where $i$ and $j$ are not adjacent.
///
/// Parameters
/// ----------
/// a, b
///     The two words. In an array, a word may be of any length.
///
/// Returns
/// -------
/// True if those relations turn one word into the other.
///
/// Examples
/// --------
/// >>> rh.hecke_equivalent([1, 2, 1], [2, 1, 2, 2])
/// True
#[pyfunction]
pub fn hecke_equivalent(a: &Object, b: &Object) -> PyResult<bool> {
    let in_first = |error| within(a.py(), error, "the first word");
    let in_second = |error| within(a.py(), error, "the second word");
    let long_first = LongWord::of(a)?;
    let long_second = LongWord::of(b)?;
    if long_first.is_some() || long_second.is_some() {
        let first = running_product(a, long_first).map_err(in_first)?;
        let second = running_product(b, long_second).map_err(in_second)?;
        return Ok(first.is_equivalent(&second));
    }
    let first = convert::word(a).map_err(in_first)?;
    let second = convert::word(b).map_err(in_second)?;
    pass(a.py(), first.len() + second.len(), || hecke::hecke_equivalent(&first, &second))
}
