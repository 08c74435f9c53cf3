//! One letter into or out of a given tableau. O(size), for loading the tableau.

use crate::control::Pace;
use crate::error::Result;
use crate::hecke::Order;
use crate::insertion::rules::{Landing, Rule};
use crate::insertion::storages::{Direction, run_rule};
use crate::storage::Ragged;
use crate::tableau::{Cell, StrictTableau, shape};
use std::borrow::Cow;

/// The lines that a rule works on: the rows of a tableau, or its columns if `by_column`.
pub(super) fn lines(rows: &Ragged, by_column: bool) -> Cow<'_, Ragged> {
    if by_column { Cow::Owned(rows.transpose()) } else { Cow::Borrowed(rows) }
}

/// Undoes [`lines`].
pub(super) fn from_lines(lines: Ragged, by_column: bool, order: Order) -> StrictTableau {
    let rows = if by_column { lines.transpose() } else { lines };
    StrictTableau::trusted(rows, order)
}

/// Returns the new tableau, the corner that records the insertion, and whether the shape grew.
pub fn insert(
    tableau: &StrictTableau,
    letter: u32,
    rule: Rule,
    by_column: bool,
    pace: &mut Pace,
) -> Result<(StrictTableau, Cell, bool)> {
    let lines = lines(tableau.rows(), by_column);
    let mut slot = [letter];
    let result = run_rule(rule, tableau.order(), Direction::Insert, &lines, &mut slot, pace)?;
    let landing = Landing::unpack(slot[0]);
    // The corner is at the bottom of the column in which the landing's line ends.
    let length = result[landing.line].len();
    let bottom = result.iter().take_while(|line| line.len() >= length).count() - 1;
    let corner = Cell::new(bottom, length - 1).transposed_if(by_column);
    let tableau = from_lines(result, by_column, tableau.order());
    Ok((tableau, corner, landing.grew))
}

/// Undoes [`insert`], returning the tableau and the letter.
pub fn eject(
    tableau: &StrictTableau,
    corner: Cell,
    grew: bool,
    rule: Rule,
    by_column: bool,
    pace: &mut Pace,
) -> Result<(StrictTableau, u32)> {
    shape::check_corner(&tableau.shape(), corner)?;
    let landing = Landing { line: corner.transposed_if(by_column).row as usize, grew };
    let lines = lines(tableau.rows(), by_column);
    let mut slot = [landing.pack()];
    let result = run_rule(rule, tableau.order(), Direction::Eject, &lines, &mut slot, pace)?;
    let [letter] = slot;
    Ok((from_lines(result, by_column, tableau.order()), letter))
}
