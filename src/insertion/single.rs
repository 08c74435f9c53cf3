//! One letter into or out of a given tableau. O(size), for loading the tableau.

use super::rows::{Rows, with_rows};
use super::{Landing, Rule};
use crate::error::Result;
use crate::hecke::Alphabet;
use crate::storage::Ragged;
use crate::tableau::{Cell, StrictTableau, shape};
use std::borrow::Cow;

/// Rows as the lines that a rule works on, and back.
pub(super) fn lines(rows: &Ragged, by_column: bool) -> Cow<'_, Ragged> {
    if by_column { Cow::Owned(rows.transpose()) } else { Cow::Borrowed(rows) }
}

pub(super) fn alphabet_with(tableau: &StrictTableau, letter: u32) -> Alphabet {
    Alphabet::new(&[tableau.rows().items(), &[letter]].concat(), tableau.order())
}

/// Returns the new tableau, the corner that records the insertion, and α.
pub fn insert(
    tableau: &StrictTableau,
    letter: u32,
    rule: Rule,
    by_column: bool,
) -> (StrictTableau, Cell, bool) {
    let alphabet = alphabet_with(tableau, letter);
    let (landing, result) = with_rows!(rule, alphabet, |rows| {
        rows.load(&lines(tableau.rows(), by_column), &alphabet);
        (rule.insert(rows, alphabet.symbol(letter)), rows.unload(&alphabet))
    });
    let length = result[landing.line].len();
    let bottom = result.iter().take_while(|line| line.len() >= length).count() - 1;
    let tableau = StrictTableau::trusted(lines(&result, by_column).into_owned(), tableau.order());
    (tableau, Cell::new(bottom, length - 1).transposed_if(by_column), landing.grew)
}

/// Undoes [`insert`], returning the tableau and the letter.
pub fn eject(
    tableau: &StrictTableau,
    corner: Cell,
    grew: bool,
    rule: Rule,
    by_column: bool,
) -> Result<(StrictTableau, u32)> {
    shape::check_corner(&tableau.shape(), corner)?;
    let landing = Landing { line: corner.transposed_if(by_column).row as usize, grew };
    let alphabet = Alphabet::new(tableau.rows().items(), tableau.order());
    let (symbol, result) = with_rows!(rule, alphabet, |rows| {
        rows.load(&lines(tableau.rows(), by_column), &alphabet);
        (rule.eject(rows, landing), rows.unload(&alphabet))
    });
    Ok((
        StrictTableau::trusted(lines(&result, by_column).into_owned(), tableau.order()),
        alphabet.letter(symbol),
    ))
}
