//! One letter into or out of a given tableau. O(size), for loading the tableau.

use super::bits::{BitTableau, MAX_SPAN};
use super::rows::{Rows, with_rows};
use super::{Landing, Rule};
use crate::error::Result;
use crate::hecke::{Alphabet, Order};
use crate::storage::Ragged;
use crate::tableau::{Cell, StrictTableau, shape};
use std::borrow::Cow;

/// Rows as the lines that a rule works on, and back.
pub(super) fn lines(rows: &Ragged, by_column: bool) -> Cow<'_, Ragged> {
    if by_column { Cow::Owned(rows.transpose()) } else { Cow::Borrowed(rows) }
}

pub(super) fn alphabet_with(tableau: &StrictTableau, letter: u32) -> Alphabet {
    let (entries, order) = (tableau.rows().items(), tableau.order());
    let (least, largest) = entries
        .iter()
        .fold((letter, letter), |(low, high), &entry| (entry.min(low), entry.max(high)));
    if largest - least < MAX_SPAN {
        return Alphabet::between(least, largest, order);
    }
    Alphabet::tight(&[entries, &[letter]].concat(), order)
}

pub(super) fn from_lines(lines: Ragged, by_column: bool, order: Order) -> StrictTableau {
    StrictTableau::trusted(if by_column { lines.transpose() } else { lines }, order)
}

/// Returns the new tableau, the corner that records the insertion, and α.
pub fn insert(
    tableau: &StrictTableau,
    letter: u32,
    rule: Rule,
    by_column: bool,
) -> (StrictTableau, Cell, bool) {
    let (alphabet, lines) = (alphabet_with(tableau, letter), lines(tableau.rows(), by_column));
    let symbol = alphabet.symbol(letter);
    let (landing, result) = if alphabet.span() <= MAX_SPAN {
        let mut bits = BitTableau::empty();
        bits.load(&lines, &alphabet);
        (Landing::unpack(bits.insert(rule, symbol)), bits.lines(&alphabet))
    } else {
        with_rows!(rule, alphabet, |rows| {
            rows.load(&lines, &alphabet);
            (rule.insert(rows, symbol), rows.unload(&alphabet))
        })
    };
    let length = result[landing.line].len();
    let bottom = result.iter().take_while(|line| line.len() >= length).count() - 1;
    let tableau = from_lines(result, by_column, tableau.order());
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
    let lines = lines(tableau.rows(), by_column);
    let (symbol, result) = if alphabet.span() <= MAX_SPAN {
        let mut bits = BitTableau::empty();
        bits.load(&lines, &alphabet);
        (bits.eject(rule, landing), bits.lines(&alphabet))
    } else {
        with_rows!(rule, alphabet, |rows| {
            rows.load(&lines, &alphabet);
            (rule.eject(rows, landing), rows.unload(&alphabet))
        })
    };
    Ok((from_lines(result, by_column, tableau.order()), alphabet.letter(symbol)))
}
