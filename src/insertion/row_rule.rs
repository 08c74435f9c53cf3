//! Φ and Ψ. All of the paper's cases fold into one search among the codes on offer.

use super::Landing;
use super::rows::Rows;

/// Watches a rule row by row, just before each row changes. `()` watches nothing, for free.
pub trait Observer<R> {
    const SEES_EVERY_ROW: bool = true;

    /// Φ puts `incoming` into `row` in the place of `displaced`, and goes on with `next`.
    fn inserting(
        &mut self,
        _rows: &R,
        _row: usize,
        _incoming: u32,
        _displaced: Option<u32>,
        _next: Option<u32>,
    ) {
    }
    /// Ψ, coming up with `incoming`, ejects `outgoing` from `row` and leaves `replacement` there.
    fn ejecting(
        &mut self,
        _rows: &R,
        _row: usize,
        _incoming: u32,
        _outgoing: u32,
        _replacement: Option<u32>,
    ) {
    }
}

impl<R> Observer<R> for () {
    const SEES_EVERY_ROW: bool = false;
}

#[inline(always)]
pub fn phi<R: Rows, O: Observer<R>>(rows: &mut R, mut code: u32, observer: &mut O) -> Landing {
    let mut row = 0;
    let grew = loop {
        if !O::SEES_EVERY_ROW {
            (row, code) = rows.run_ahead(row, code);
        }
        let Some(displaced) = rows.first_from(row, code) else {
            observer.inserting(rows, row, code, None, None);
            rows.push(row, code);
            break true;
        };
        let indirect = (displaced == code) | rows.is_ejectable(row + 1, displaced);
        let next = rows.first_offered_from(row, displaced + u32::from(indirect));
        observer.inserting(rows, row, code, Some(displaced), next);
        rows.replace(row, displaced, code);
        let Some(next) = next else { break false };
        (row, code) = (row + 1, next);
    };
    rows.refresh(0);
    Landing { line: row, grew }
}

/// Undoes [`phi`]. The landing must be on a corner.
#[inline(always)]
pub fn psi<R: Rows>(rows: &mut R, landing: Landing, observer: &mut impl Observer<R>) -> u32 {
    let mut code = rows.end();
    for row in (0..landing.line + 1).rev() {
        let outgoing =
            rows.last_before(row, code).expect("columns are strict, so the path goes on");
        let at_corner = row == landing.line;
        // The paper's α from the row below is 1 exactly when `code` is not ejectable there.
        let replacement = if at_corner && landing.grew {
            None
        } else if !at_corner & !rows.contains(row, code) & !rows.is_ejectable(row + 1, code) {
            Some(code)
        } else {
            rows.last_offered_before(row, code)
        };
        observer.ejecting(rows, row, code, outgoing, replacement);
        match replacement {
            Some(replacement) => rows.replace(row, outgoing, replacement),
            None => rows.pop(row, outgoing),
        }
        rows.refresh(row);
        code = outgoing;
    }
    code
}
