//! Classical Hecke row insertion and its reverse.
//!
//! When the shape does not grow, the landing names the row where insertion stopped. The recorded
//! corner is at the bottom of that row's last column, and reversing from either gives the same.

use super::Landing;
use super::rows::Rows;

#[inline(always)]
pub fn insert(rows: &mut impl Rows, mut code: u32) -> Landing {
    let mut row = 0;
    // Only a copy of the code left behind in the row above can stand in its way.
    let mut left_behind = false;
    loop {
        let blocked =
            left_behind && rows.count_before(row, code) == rows.count_before(row - 1, code);
        let fits = !blocked & !rows.contains(row, code);
        let Some(bumped) = rows.first_from(row, code + 1) else {
            if fits {
                rows.push(row, code);
            }
            return Landing { line: row, grew: fits };
        };
        rows.replace(row, bumped, if fits { code } else { bumped });
        (row, code, left_behind) = (row + 1, bumped, !fits);
    }
}

#[inline(always)]
pub fn eject(rows: &mut impl Rows, landing: Landing) -> u32 {
    let mut code = rows.last_before(landing.line, rows.end()).expect("the landing is on a cell");
    if landing.grew {
        rows.pop(landing.line, code);
    }
    let mut left_behind = !landing.grew;
    for row in (0..landing.line).rev() {
        let outgoing =
            rows.last_before(row, code).expect("columns are strict, so the path goes on");
        let blocked =
            left_behind && rows.count_before(row + 1, code) == rows.count_before(row, outgoing);
        let fits = !blocked & !rows.contains(row, code);
        rows.replace(row, outgoing, if fits { code } else { outgoing });
        (code, left_behind) = (outgoing, !fits);
    }
    code
}
