//! Φ and Ψ, for increasing tableaux. The paper's are decreasing, so its "larger" is our "earlier".
//!
//! A symbol x is *ejectable* in a row if it is there, and x + 1 is either not there or is ejectable
//! in the row below. A symbol is *on offer* in a row if it is there, or is ejectable in the row
//! below. With that notion, each rule's cases become one search.
//!
//! For example, take the rows 1 2 5 and 3. In the top row, 2 and 5 are ejectable, but 1 is not,
//! because 2 is beside it and is not ejectable in the row below. On offer there are 1, 2, 3 and 5.
//!
//! **Φ** comes to a row with the symbol N. Let n₁ be the row's first entry ≥ N, and n₂ the entry after
//! n₁. Φ puts N in the place of n₁, and goes on to the next row with the first symbol ≥ n₁ that is on
//! offer. The search passes over n₁ itself if n₁ is N or is ejectable in the row below. No entry lies
//! between n₁ and n₂, so the search meets the cases in turn:
//!
//! | case | when | the search finds |
//! |---|---|---|
//! | T1 | there is no n₁ | (N is appended) |
//! | DR | n₁ ≠ N, and n₁ is not ejectable below | n₁, which is not passed over |
//! | D | n₁ = N and n₂ = N + 1 | n₂, with no room for anything before it |
//! | IR1 | some y between n₁ and n₂ is ejectable below | the first such y |
//! | IR2 | there is no such y | n₂ |
//! | T2 | there is neither y nor n₂ | nothing, and Φ ends |
//!
//! **Ψ** comes up to a row with the symbol m′, and ejects m, the row's last entry before m′. The
//! paper also brings up a bit α, but by its Lemma 3.1, α = 1 exactly when m′ is not ejectable below.
//! So DR, which needs α = 1 and m′ missing from the row, is the case that m′ is not on offer. Then m′
//! takes the place of m. Otherwise the last symbol on offer before m′ takes that place. No entry lies
//! between m and m′, so:
//!
//! | case | when | the search finds |
//! |---|---|---|
//! | D | m + 1 is in the row, so that it is m′ | m itself |
//! | IR | some x between m and m′ is ejectable below | the last such x |
//! | NR | there is no such x | m itself |
//!
//! In the row of the corner where Ψ starts, m′ counts as greater than every symbol.
//! `bijections/trace.rs` recovers the names of the cases, and the tests compare those names with the
//! oracle's, which takes the cases one by one.
//!
//! Each rule costs a few searches in each row of its path.

use super::Landing;
use super::rows::Rows;

/// Watches a rule row by row, just before each row changes. The observer `()` does nothing, and is
/// compiled away.
pub trait Observer<R> {
    /// If this is false, the rule may take the shortcuts of [`Rows`], whose steps are not reported.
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

/// Inserts `symbol` by Φ.
#[inline(always)]
pub fn phi<R: Rows, O: Observer<R>>(rows: &mut R, mut symbol: u32, observer: &mut O) -> Landing {
    let mut row = 0;
    let grew = loop {
        if !O::SEES_EVERY_ROW {
            let reached = rows.run_ahead(row, symbol);
            row = reached.row;
            symbol = reached.symbol;
        }
        let Some(displaced) = rows.first_from(row, symbol) else {
            observer.inserting(rows, row, symbol, None, None);
            rows.push(row, symbol);
            break true;
        };
        // The search starts at n₁, or at n₁ + 1 if n₁ is passed over. In this hot loop, `|` and the
        // addition of 0 or 1 each avoid a branch.
        let is_passed_over = (displaced == symbol) | rows.is_ejectable(row + 1, displaced);
        let search_start = displaced + u32::from(is_passed_over);
        let next = rows.first_offered_from(row, search_start);
        observer.inserting(rows, row, symbol, Some(displaced), next);
        rows.replace(row, displaced, symbol);
        let Some(next) = next else { break false };
        row += 1;
        symbol = next;
    };
    rows.refresh(0);
    Landing { line: row, grew }
}

/// Undoes [`phi`]. The landing must be on a corner.
#[inline(always)]
pub fn psi<R: Rows, O: Observer<R>>(rows: &mut R, landing: Landing, observer: &mut O) -> u32 {
    let mut rows_left = landing.line + 1;
    let mut symbol = rows.end();
    while rows_left > 0 {
        let row = rows_left - 1;
        let outgoing =
            rows.last_before(row, symbol).expect("columns are strict, so the path goes on");
        let at_corner = row == landing.line;
        let replacement = if at_corner && landing.grew {
            // The corner cell is removed.
            None
        } else if !at_corner & !rows.contains(row, symbol) & !rows.is_ejectable(row + 1, symbol) {
            // Case DR: m′ is not on offer. In this hot loop, `&` in place of `&&` avoids branches.
            Some(symbol)
        } else {
            rows.last_offered_before(row, symbol)
        };
        observer.ejecting(rows, row, symbol, outgoing, replacement);
        match replacement {
            Some(replacement) => rows.replace(row, outgoing, replacement),
            None => rows.pop(row, outgoing),
        }
        rows.refresh(row);
        if O::SEES_EVERY_ROW {
            rows_left = row;
            symbol = outgoing;
        } else {
            let reached = rows.run_back(row, outgoing);
            rows_left = reached.row;
            symbol = reached.symbol;
        }
    }
    rows.refresh(0);
    symbol
}
