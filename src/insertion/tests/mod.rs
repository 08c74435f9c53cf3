//! These tests take a second in all, so that every mutant of the module can be run against them.

mod examples;
mod storages;

use super::Scheme;
use super::rules::Rows;
use super::storages::wide::WideRows;
use crate::storage::Ragged;

/// [`Scheme::insert_word`] by the rules as they are written in `rules/`, always in one storage. The
/// tests compare every other way of inserting with this one.
pub fn insert_plainly(scheme: Scheme, letters: &mut [u32]) -> Ragged {
    let alphabet = crate::hecke::Alphabet::tight(letters, scheme.order);
    let mut rows = WideRows::new(alphabet.span(), 0);
    for slot in letters {
        *slot = scheme.rule.insert(&mut rows, alphabet.symbol(*slot)).pack();
    }
    rows.unload(&alphabet)
}
