//! Classical Hecke row insertion and its reverse (Buch, Kresch, Shimozono, Tamvakis and Yong).
//!
//! A symbol x comes to a row. If an entry is greater than x, the least such entry y is bumped, and goes
//! on to the next row. x takes the place of y if the tableau stays increasing; otherwise the row is
//! unchanged, and y is *left behind* as well as passed on. If no entry is greater, x is appended if the
//! tableau stays increasing, and the insertion ends. For example, 2 into the row 1 2 4 bumps 4, but
//! cannot replace it, as 2 is already there.
//!
//! When the shape does not grow, the landing names the row where insertion stopped. The recorded
//! corner is at the bottom of that row's last column, and reversing from either gives the same.
//!
//! The cost is one search in each row of the path.

use super::Landing;
use super::rows::Rows;

#[inline(always)]
pub fn insert(rows: &mut impl Rows, symbol: u32) -> Landing {
    // The symbol breaks strictness if the row already has it, or if the cell above the one that it
    // would take holds it too. The latter happens only if it was left behind there.
    let (mut row, mut symbol, mut left_behind) = rows.run_ahead_classically(symbol);
    loop {
        let blocked =
            left_behind && rows.count_before(row, symbol) == rows.count_before(row - 1, symbol);
        let fits = !blocked & !rows.contains(row, symbol);
        let Some(bumped) = rows.first_from(row, symbol + 1) else {
            if fits {
                rows.push(row, symbol);
            }
            return Landing { line: row, grew: fits };
        };
        rows.replace(row, bumped, if fits { symbol } else { bumped });
        row = row + 1;
        symbol = bumped;
        left_behind = !fits;
    }
}

#[inline(always)]
pub fn eject(rows: &mut impl Rows, landing: Landing) -> u32 {
    let symbol = rows.last_before(landing.line, rows.end()).expect("the landing is on a cell");
    if landing.grew {
        rows.pop(landing.line, symbol);
    }
    let (last, mut symbol, mut left_behind) =
        rows.run_back_classically(landing.line, symbol, !landing.grew);
    for row in (0..last).rev() {
        let outgoing =
            rows.last_before(row, symbol).expect("columns are strict, so the path goes on");
        let blocked =
            left_behind && rows.count_before(row + 1, symbol) == rows.count_before(row, outgoing);
        let fits = !blocked & !rows.contains(row, symbol);
        rows.replace(row, outgoing, if fits { symbol } else { outgoing });
        symbol = outgoing;
        left_behind = !fits;
    }
    symbol
}
