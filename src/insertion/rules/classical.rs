//! Classical Hecke row insertion and its reverse (Buch, Kresch, Shimozono, Tamvakis and Yong).
//!
//! A symbol x comes to a row. If an entry is greater than x, the least such entry y is bumped, and goes
//! on to the next row. x takes the place of y if the tableau stays increasing; otherwise the row is
//! unchanged, and y is *left behind* as well as passed on. If no entry is greater, x is appended if the
//! tableau stays increasing, and the insertion ends. For example, 2 into the row 1 2 4 bumps 4, but
//! cannot replace it, as 2 is already there.
//!
//! When the shape does not grow, the landing names the row where insertion stopped. The recorded
//! corner is at the bottom of that row's last column. The reverse rule gives the same result whether
//! it starts from the row of the landing or from the row of that corner.
//!
//! The cost is one search in each row of the path.

use super::Landing;
use super::rows::{ClassicalPathPoint, Rows};

#[inline(always)]
pub fn insert(rows: &mut impl Rows, symbol: u32) -> Landing {
    let ClassicalPathPoint { mut row, mut symbol, mut left_behind } =
        rows.run_ahead_classically(symbol);
    loop {
        // The symbol fits unless it would be repeated in its row or in its column. A repeat in the
        // column needs a copy that was left behind in the row above, directly over the new place.
        let repeats_in_column =
            left_behind && rows.count_before(row, symbol) == rows.count_before(row - 1, symbol);
        // `&` in place of `&&` avoids a branch in this hot loop.
        let fits = !repeats_in_column & !rows.contains(row, symbol);
        let Some(bumped) = rows.first_from(row, symbol + 1) else {
            if fits {
                rows.push(row, symbol);
            }
            return Landing { line: row, grew: fits };
        };
        let replacement = if fits { symbol } else { bumped };
        rows.replace(row, bumped, replacement);
        row += 1;
        symbol = bumped;
        left_behind = !fits;
    }
}

/// Undoes [`insert`], and returns the symbol. Coming up to a row, a symbol bumps the largest entry
/// less than itself, and takes the place of that entry if the tableau stays increasing.
#[inline(always)]
pub fn eject(rows: &mut impl Rows, landing: Landing) -> u32 {
    let symbol = rows.last_before(landing.line, rows.end()).expect("the landing is on a cell");
    if landing.grew {
        rows.pop(landing.line, symbol);
    }
    let start = ClassicalPathPoint { row: landing.line, symbol, left_behind: !landing.grew };
    let ClassicalPathPoint { row: rows_left, mut symbol, mut left_behind } =
        rows.run_back_classically(start);
    for row in (0..rows_left).rev() {
        let outgoing =
            rows.last_before(row, symbol).expect("columns are strict, so the path goes on");
        let repeats_in_column =
            left_behind && rows.count_before(row + 1, symbol) == rows.count_before(row, outgoing);
        // `&` in place of `&&` avoids a branch in this hot loop.
        let fits = !repeats_in_column & !rows.contains(row, symbol);
        let replacement = if fits { symbol } else { outgoing };
        rows.replace(row, outgoing, replacement);
        symbol = outgoing;
        left_behind = !fits;
    }
    symbol
}
