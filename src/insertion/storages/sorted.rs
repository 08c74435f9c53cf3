//! Each row as a sorted list. This serves any alphabet, and either rule.
//!
//! A path moves only a little from row to row, and never right on the way down. So every search
//! starts near the last place found, and is usually one comparison of a few entries at once.
//!
//! Ejectability is not stored. To learn whether x is ejectable in row r, follow its *diagonal*: x in
//! row r, x + 1 in row r + 1, x + 2 in row r + 2, and so on. If the row lacks the symbol of the
//! diagonal, the answer is no. If the row has the symbol but not its successor, the answer is yes. If
//! the row has both, go on to the next row. For example, 1 is ejectable in the top row here:
//!
//! ```text
//! 1 2 5      has 1 and 2, so go on
//! 2 3        has 2 and 3, so go on
//! 3          has 3 but not 4, so yes
//! ```
//!
//! The names N, n₁, n₂, m and m′, and the names of the cases, are those of `rules/row_rule.rs`.

use super::padded::{BEFORE_START, END, PaddedRow, WINDOW};
use crate::insertion::rules::{ClassicalPathPoint, PathPoint, Rows};
use std::cell::Cell;
use std::hint::{black_box, select_unpredictable};

#[derive(Default)]
pub struct SortedRows {
    rows: Vec<PaddedRow>,
    /// The diagonal that was followed last. Φ goes on to ask about the same diagonal in the next rows,
    /// and following it anew each time would make the cost of a path quadratic in its length.
    diagonal: Cell<Option<Diagonal>>,
    /// Where the last search ended, and so where the next one starts.
    last_place: Cell<usize>,
}

/// A part of a diagonal: the symbol r + `offset` in row r, for each r from `first` to `last`. Either
/// all of these symbols are ejectable in their rows, or none of them is.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Diagonal {
    first: usize,
    last: usize,
    offset: u32,
    is_ejectable: bool,
}

/// The values of the parameter `IS_DIRECT_ONLY` of [`SortedRows::bump_down`].
const DIRECT_STEPS_ONLY: bool = true;
const INDIRECT_STEPS_TOO: bool = false;

/// A prefetch: reads one number of a row and discards it. A path calls this for the row that it will
/// reach two steps later, so that this part of the row is in the processor's cache by then.
#[inline(always)]
fn fetch(row: Option<&PaddedRow>, place: usize) {
    if fast_path!("prefetch") {
        let number = row.and_then(|row| row.0.get(place));
        black_box(number.copied());
    }
}

impl SortedRows {
    /// The entries of a row that are less than `symbol`, and then the others.
    #[inline(always)]
    fn split(&self, row: usize, symbol: u32) -> (&[i32], &[i32]) {
        let Some(row) = self.rows.get(row) else { return (&[], &[]) };
        let place = row.first_after(symbol as i32 - 1, self.last_place.get() + WINDOW / 2);
        self.last_place.set(place);
        row.entries().split_at(place - WINDOW)
    }

    /// Cuts the remembered diagonal down to the rows below `row`, which is about to change.
    #[inline]
    fn touch(&mut self, row: usize) {
        if let Some(Diagonal { first, .. }) = self.diagonal.get_mut() {
            *first = (row + 1).max(*first);
        }
    }

    #[inline]
    fn row_mut(&mut self, row: usize) -> &mut PaddedRow {
        self.touch(row);
        if self.rows.len() <= row {
            self.rows.resize_with(row + 1, PaddedRow::empty);
        }
        &mut self.rows[row]
    }

    /// Takes steps of Φ, starting with `symbol` in the row `first`, for as long as no diagonal has to be
    /// followed. Returns the row and symbol reached.
    ///
    /// An entry x is certainly ejectable if x + 1 is not in its row. Otherwise x is *in doubt*. While Φ
    /// asks about no entry in doubt, a step needs only those entries of the row below that lie around
    /// n₁, the displaced entry:
    ///
    /// - A *direct* step: if n₁ is not N and is not in the row below, n₁ goes on (case DR).
    /// - An *indirect* step: otherwise the first entry after n₁, in either row, goes on (cases D, IR1
    ///   and IR2).
    ///
    /// Either way, the entry that is displaced next is the first after n₁ in the row below. So the path
    /// is that of Schensted insertion, and one search in each row finds it. If `IS_DIRECT_ONLY`, this
    /// stops before the first indirect step.
    #[inline(never)]
    fn bump_down<const IS_DIRECT_ONLY: bool>(&mut self, first: usize, symbol: u32) -> PathPoint {
        if self.first_from(first, symbol).is_none() {
            return PathPoint { row: first, symbol };
        }
        let mut place = self.last_place.get();
        let mut symbol = symbol as i32;
        let mut row = first;
        let (upper, lower) = self.rows.split_at_mut(first + 1);
        let mut lower = lower.iter_mut();
        // `slot` is the place of n₁, and `neighbour` is n₂, the entry after it.
        let [first_slot, first_neighbour] = upper[first].starting_at(place);
        let mut slot = first_slot;
        let mut neighbour = *first_neighbour;
        let mut displaced = *slot;
        while let Some(below) = lower.next()
            && displaced != END
        {
            fetch(lower.as_slice().get(1), place - WINDOW / 2);
            let next_place = below.first_after(displaced, place);
            // Three consecutive entries of the row below, with `before` ≤ n₁ < `next` < `after`.
            let [before, next_slot, after] = below.starting_at(next_place - 1);
            let next = *next_slot;
            // The processor cannot predict these conditions on random words. So they are joined by `&`
            // and `|`, which need no branch.
            let is_unchanged = displaced == symbol;
            let is_indirect = is_unchanged | (*before == displaced);
            let is_displaced_in_doubt = !is_unchanged & (next == displaced + 1);
            let is_next_in_doubt = (next < neighbour) & (*after - 1 == next);
            let offered = next.min(neighbour);
            let needs_general_rule = is_displaced_in_doubt | is_next_in_doubt | (offered == END);
            let must_stop = if IS_DIRECT_ONLY {
                is_indirect
            } else {
                // Without `black_box`, the compiler would split this test into branches again.
                black_box(is_indirect & needs_general_rule)
            };
            if must_stop {
                break;
            }
            *slot = symbol;
            symbol = select_unpredictable(is_indirect, offered, displaced);
            slot = next_slot;
            displaced = next;
            neighbour = *after;
            place = next_place;
            row += 1;
        }
        self.touch(row);
        self.last_place.set(place);
        PathPoint { row, symbol: symbol as u32 }
    }
}

impl Rows for SortedRows {
    fn end(&self) -> u32 {
        END as u32
    }

    #[inline(always)]
    fn contains(&self, row: usize, symbol: u32) -> bool {
        self.first_from(row, symbol) == Some(symbol)
    }

    fn is_ejectable(&self, row: usize, symbol: u32) -> bool {
        let offset = symbol.wrapping_sub(row as u32);
        let mut last = row;
        let answer = loop {
            if let Some(known) = self.diagonal.get()
                && known.offset == offset
                && (known.first..=known.last).contains(&last)
            {
                last = known.last;
                break known.is_ejectable;
            }
            let symbol = offset.wrapping_add(last as u32);
            let (_, from_symbol) = self.split(last, symbol);
            match *from_symbol {
                // If the second entry from x on is x + 1, then the first is x. So the row has both.
                [_, next, ..] if next as u32 == symbol + 1 => last += 1,
                [entry, ..] => break entry as u32 == symbol,
                [] => break false,
            }
        };
        if last > row {
            self.diagonal.set(Some(Diagonal { first: row, last, offset, is_ejectable: answer }));
        }
        answer
    }

    fn count_before(&self, row: usize, before: u32) -> u32 {
        let (earlier, _) = self.split(row, before);
        earlier.len() as u32
    }

    #[inline(always)]
    fn first_from(&self, row: usize, from: u32) -> Option<u32> {
        let (_, later) = self.split(row, from);
        later.first().map(|&entry| entry as u32)
    }

    #[inline(always)]
    fn last_before(&self, row: usize, before: u32) -> Option<u32> {
        let (earlier, _) = self.split(row, before);
        earlier.last().map(|&entry| entry as u32)
    }

    #[inline]
    fn first_offered_from(&self, row: usize, from: u32) -> Option<u32> {
        // The answer is the row's own entry, unless an earlier one is ejectable in the row below.
        let own = self.first_from(row, from);
        let bound = own.unwrap_or(self.end());
        let (_, below) = self.split(row + 1, from);
        for &entry in below {
            let symbol = entry as u32;
            if symbol >= bound {
                break;
            }
            if self.is_ejectable(row + 1, symbol) {
                return Some(symbol);
            }
        }
        own
    }

    #[inline]
    fn last_offered_before(&self, row: usize, before: u32) -> Option<u32> {
        // The answer is the row's own entry, unless a later one is ejectable in the row below.
        let own = self.last_before(row, before);
        let (below, _) = self.split(row + 1, before);
        for &entry in below.iter().rev() {
            let symbol = entry as u32;
            if own.is_some_and(|own| symbol <= own) {
                break;
            }
            if self.is_ejectable(row + 1, symbol) {
                return Some(symbol);
            }
        }
        own
    }

    fn push(&mut self, row: usize, symbol: u32) {
        self.row_mut(row).push(symbol as i32);
    }

    fn pop(&mut self, row: usize, _symbol: u32) {
        self.row_mut(row).pop();
    }

    #[inline]
    fn replace(&mut self, row: usize, old: u32, new: u32) {
        if old != new {
            let (earlier, _) = self.split(row, old);
            let place = WINDOW + earlier.len();
            self.row_mut(row).0[place] = new as i32;
        }
    }

    fn refresh(&mut self, _highest: usize) {}

    /// Among many symbols, most paths are in case DR throughout. A loop that handles only case DR
    /// takes a tenth less time on such paths, so that loop runs first.
    #[inline(always)]
    fn run_ahead(&mut self, row: usize, symbol: u32) -> PathPoint {
        if !fast_path!("sorted-run") {
            return PathPoint { row, symbol };
        }
        let reached = self.bump_down::<DIRECT_STEPS_ONLY>(row, symbol);
        self.bump_down::<INDIRECT_STEPS_TOO>(reached.row, reached.symbol)
    }

    /// Takes steps of Ψ with one search in each row, for as long as no diagonal has to be followed.
    ///
    /// If the incoming symbol m′ is not on offer, it replaces the outgoing entry m (case DR). Otherwise
    /// let the *candidate* be the last entry before m′ in the row below. If the candidate is at most m,
    /// then m stays (cases D and NR). If it is greater than m and is ejectable, it replaces m (case IR).
    /// The candidate is certainly ejectable unless it is m′ − 1 and m′ has stayed beside it. That one
    /// doubtful situation is left to the general rule.
    #[inline(never)]
    fn run_back(&mut self, mut row: usize, symbol: u32) -> PathPoint {
        if row == 0 || !fast_path!("sorted-run") {
            return PathPoint { row, symbol };
        }
        // `is_ejectable` and `has_stayed` speak of m′, in the row that m′ was ejected from.
        let mut is_ejectable = self.is_ejectable(row, symbol);
        let (earlier, later) = self.split(row, symbol);
        let mut candidate = earlier.last().copied().unwrap_or(BEFORE_START);
        let mut symbol = symbol as i32;
        let mut has_stayed = later.first() == Some(&symbol);
        let mut place = self.last_place.get();
        self.touch(row);
        for above in self.rows[..row].iter_mut().rev() {
            place = above.last_before(symbol, place);
            // `slot` is the place of m, between the entries `before` and `after`.
            let [before, slot, after] = above.starting_at(place - 1);
            let outgoing = *slot;
            // The processor cannot predict these conditions on random words. So they are joined by `&`
            // and `|`, which need no branch, and `black_box` keeps the compiler from adding one.
            let is_offered = (*after == symbol) | is_ejectable;
            let is_in_doubt = has_stayed & (candidate + 1 == symbol) & (candidate > outgoing);
            if black_box(is_offered & is_in_doubt) {
                break;
            }
            *slot = select_unpredictable(is_offered, candidate.max(outgoing), symbol);
            has_stayed = *slot == outgoing;
            is_ejectable = has_stayed & (is_ejectable | (*after != outgoing + 1));
            candidate = *before;
            symbol = outgoing;
            row -= 1;
        }
        self.last_place.set(place);
        PathPoint { row, symbol: symbol as u32 }
    }

    /// Takes every step of classical insertion but the last. The bumped entry is left behind if the
    /// incoming symbol cannot replace it: either the row has the incoming symbol already, or that
    /// symbol was itself left behind directly above the bumped entry.
    #[inline(never)]
    fn run_ahead_classically(&mut self, symbol: u32) -> ClassicalPathPoint {
        let mut place = WINDOW;
        let mut symbol = symbol as i32;
        let mut left_behind = false;
        let mut row = 0;
        let mut lower = self.rows.iter_mut();
        while let Some(entries) = lower.next() {
            fetch(lower.as_slice().get(1), place - WINDOW / 2);
            let next_place = entries.first_after(symbol, place);
            let [before, slot] = entries.starting_at(next_place - 1);
            let bumped = *slot;
            if bumped == END {
                break;
            }
            // `&`, `|` and the selection avoid branches that the processor could not predict.
            left_behind = (*before == symbol) | (left_behind & (next_place == place));
            *slot = select_unpredictable(left_behind, bumped, symbol);
            symbol = bumped;
            place = next_place;
            row += 1;
        }
        self.last_place.set(place);
        ClassicalPathPoint { row, symbol: symbol as u32, left_behind }
    }

    /// Takes every remaining step, as [`Self::run_ahead_classically`] does but upwards.
    #[inline(never)]
    fn run_back_classically(&mut self, start: ClassicalPathPoint) -> ClassicalPathPoint {
        let (earlier, _) = self.split(start.row, start.symbol);
        let mut place = WINDOW + earlier.len();
        let mut symbol = start.symbol as i32;
        let mut left_behind = start.left_behind;
        for entries in self.rows[..start.row].iter_mut().rev() {
            let next_place = entries.last_before(symbol, place);
            let [slot, after] = entries.starting_at(next_place);
            let outgoing = *slot;
            // `&`, `|` and the selection avoid branches that the processor could not predict.
            left_behind = (*after == symbol) | (left_behind & (next_place == place));
            *slot = select_unpredictable(left_behind, outgoing, symbol);
            symbol = outgoing;
            place = next_place;
        }
        ClassicalPathPoint { row: 0, symbol: symbol as u32, left_behind }
    }

    #[inline]
    fn entries(&self, row: usize) -> impl Iterator<Item = u32> {
        let entries = match self.rows.get(row) {
            Some(row) => row.entries(),
            None => &[],
        };
        entries.iter().map(|&entry| entry as u32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_diagonal_is_remembered_until_another_is_followed() {
        let mut rows = SortedRows::default();
        for row in 0..4 {
            rows.push(row as usize, row + 1);
            rows.push(row as usize, row + 2);
        }
        assert!(!rows.is_ejectable(0, 1));
        assert!(rows.is_ejectable(0, 2));
        assert_eq!(
            rows.diagonal.get(),
            Some(Diagonal { first: 0, last: 4, offset: 1, is_ejectable: false })
        );
    }
}
