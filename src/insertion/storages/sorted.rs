//! Each row as a sorted list. This serves any alphabet, and either rule.
//!
//! A path moves only a little from row to row, and never right on the way down. So every search
//! starts near the last place found, and is usually one comparison of a few entries at once.
//!
//! Ejectability is not stored. By its definition, x is ejectable in row r if the *diagonal* x in row
//! r, x + 1 in row r + 1, x + 2 in row r + 2, … comes to an entry that has no successor beside it,
//! before it comes to a symbol that is missing. That diagonal is followed when Φ or Ψ asks.

use super::padded::{END, PaddedRow, WINDOW};
use crate::insertion::rules::Rows;
use std::cell::Cell;
use std::hint::{black_box, select_unpredictable};

#[derive(Default)]
pub struct SortedRows {
    rows: Vec<PaddedRow>,
    /// The last one followed. Φ goes on to ask about the same diagonal in the next rows, and
    /// following it anew each time would make a path quadratic.
    diagonal: Cell<Option<Diagonal>>,
    /// Where the last search ended, and so where the next one starts.
    last_place: Cell<usize>,
}

/// In each row r from `first` to `last`, the symbol r + `offset` is ejectable, or in each it is not.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Diagonal {
    first: usize,
    last: usize,
    offset: u32,
    is_ejectable: bool,
}

/// A prefetch: reads the place that a path will reach two rows later, so that it is in the cache by
/// then.
#[inline(always)]
fn fetch(row: Option<&PaddedRow>, place: usize) {
    if fast_path!("prefetch") {
        black_box(row.and_then(|row| row.0.get(place)).copied());
    }
}

impl SortedRows {
    /// The entries before `symbol`, and the rest.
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

    /// Takes steps of Φ from the row `first` on, and returns the row and symbol reached.
    ///
    /// An entry is ejectable if its successor is not beside it. While that settles every question
    /// that Φ asks, a step needs only the entries of the row below around n₁, the displaced one:
    ///
    /// - If n₁ is not N and is not in the row below, it goes on (case DR).
    /// - Otherwise the first entry after n₁, in either row, goes on (cases D, IR1 and IR2).
    ///
    /// Either way, the entry that is displaced next is the first after n₁ in the row below. So the path
    /// is that of Schensted insertion, and one search in each row finds it. If `IS_DIRECT_ONLY`, this
    /// stops at the first step of the second sort.
    #[inline(never)]
    fn bump_down<const IS_DIRECT_ONLY: bool>(&mut self, first: usize, symbol: u32) -> (usize, u32) {
        if self.first_from(first, symbol).is_none() {
            return (first, symbol);
        }
        let mut place = self.last_place.get();
        let mut symbol = symbol as i32;
        let mut row = first;
        let (upper, lower) = self.rows.split_at_mut(first + 1);
        let mut lower = lower.iter_mut();
        // `slot` is the place of n₁, and `neighbour` is n₂, the entry after it.
        let [slot, neighbour] = upper[first].starting_at(place);
        let mut slot = slot;
        let mut neighbour = *neighbour;
        let mut displaced = *slot;
        while let Some(below) = lower.next()
            && displaced != END
        {
            fetch(lower.as_slice().get(1), place - WINDOW / 2);
            let next_place = below.first_after(displaced, place);
            let [before, next_slot, after] = below.starting_at(next_place - 1);
            let next = *next_slot;
            // Random words would mispredict any branch on these, so they are joined by `&` and `|`.
            let is_unchanged = displaced == symbol;
            let is_indirect = is_unchanged | (*before == displaced);
            let is_displaced_in_doubt = !is_unchanged & (next == displaced + 1);
            let is_next_in_doubt = (next < neighbour) & (*after - 1 == next);
            let offered = next.min(neighbour);
            let needs_general_rule = is_displaced_in_doubt | is_next_in_doubt | (offered == END);
            // Without `black_box`, the compiler would split this test into branches again.
            let must_stop = if IS_DIRECT_ONLY {
                is_indirect
            } else {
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
        (row, symbol as u32)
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
            match *self.split(last, symbol).1 {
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
        self.split(row, before).0.len() as u32
    }

    #[inline(always)]
    fn first_from(&self, row: usize, from: u32) -> Option<u32> {
        self.split(row, from).1.first().map(|&entry| entry as u32)
    }

    #[inline(always)]
    fn last_before(&self, row: usize, before: u32) -> Option<u32> {
        self.split(row, before).0.last().map(|&entry| entry as u32)
    }

    #[inline]
    fn first_offered_from(&self, row: usize, from: u32) -> Option<u32> {
        let own = self.first_from(row, from);
        let below = self.split(row + 1, from).1.iter();
        let mut nearer = below
            .map(|&entry| entry as u32)
            .take_while(|&symbol| symbol < own.unwrap_or(self.end()));
        nearer.find(|&symbol| self.is_ejectable(row + 1, symbol)).or(own)
    }

    #[inline]
    fn last_offered_before(&self, row: usize, before: u32) -> Option<u32> {
        let own = self.last_before(row, before);
        let below = self.split(row + 1, before).0.iter();
        let mut nearer =
            below.rev().map(|&entry| entry as u32).take_while(|&symbol| Some(symbol) > own);
        nearer.find(|&symbol| self.is_ejectable(row + 1, symbol)).or(own)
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
            let place = WINDOW + self.split(row, old).0.len();
            self.row_mut(row).0[place] = new as i32;
        }
    }

    fn refresh(&mut self, _highest: usize) {}

    /// Among many symbols, most paths are in case DR throughout. A loop that handles no other case
    /// takes a tenth less time there, so it goes first.
    #[inline(always)]
    fn run_ahead(&mut self, row: usize, symbol: u32) -> (usize, u32) {
        if !fast_path!("sorted-run") {
            return (row, symbol);
        }
        let (row, symbol) = self.bump_down::<true>(row, symbol);
        self.bump_down::<false>(row, symbol)
    }

    /// Ψ too needs only one search in each row, as long as no diagonal has to be followed. If the
    /// incoming symbol m′ is on offer, the candidate for case IR is the entry before it in the row below.
    /// That entry is ejectable, unless m′ is its successor and has stayed there.
    #[inline(never)]
    fn run_back(&mut self, mut row: usize, symbol: u32) -> (usize, u32) {
        if row == 0 || !fast_path!("sorted-run") {
            return (row, symbol);
        }
        let mut is_ejectable = self.is_ejectable(row, symbol);
        let (earlier, later) = self.split(row, symbol);
        let mut candidate = earlier.last().copied().unwrap_or(-1);
        let mut symbol = symbol as i32;
        let mut has_stayed = later.first() == Some(&symbol);
        let mut place = self.last_place.get();
        self.touch(row);
        for above in self.rows[..row].iter_mut().rev() {
            place = above.last_before(symbol, place);
            let [before, slot, after] = above.starting_at(place - 1);
            let outgoing = *slot;
            // Random words would mispredict any branch on these, so they are joined by `&` and `|`.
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
        (row, symbol as u32)
    }

    /// Takes every step but the last. A symbol is left behind if the row has the incoming one
    /// already, or if that one was itself left behind directly above.
    #[inline(never)]
    fn run_ahead_classically(&mut self, symbol: u32) -> (usize, u32, bool) {
        let mut place = WINDOW;
        let mut symbol = symbol as i32;
        let mut left_behind = false;
        let mut row = 0;
        let mut lower = self.rows.iter_mut();
        while let Some(entries) = lower.next() {
            fetch(lower.as_slice().get(1), place - WINDOW / 2);
            let next = entries.first_after(symbol, place);
            let [before, bumped] = entries.starting_at(next - 1);
            if *bumped == END {
                break;
            }
            left_behind = (*before == symbol) | (left_behind & (next == place));
            (*bumped, symbol) = (select_unpredictable(left_behind, *bumped, symbol), *bumped);
            place = next;
            row = row + 1;
        }
        self.last_place.set(place);
        (row, symbol as u32, left_behind)
    }

    #[inline(never)]
    fn run_back_classically(
        &mut self,
        row: usize,
        symbol: u32,
        mut left_behind: bool,
    ) -> (usize, u32, bool) {
        let mut place = WINDOW + self.split(row, symbol).0.len();
        let mut symbol = symbol as i32;
        for entries in self.rows[..row].iter_mut().rev() {
            let next = entries.last_before(symbol, place);
            let [outgoing, after] = entries.starting_at(next);
            left_behind = (*after == symbol) | (left_behind & (next == place));
            (*outgoing, symbol) = (select_unpredictable(left_behind, *outgoing, symbol), *outgoing);
            place = next;
        }
        (0, symbol as u32, left_behind)
    }

    fn entries(&self, row: usize) -> impl Iterator<Item = u32> {
        self.rows.get(row).into_iter().flat_map(PaddedRow::entries).map(|&entry| entry as u32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_diagonal_is_remembered_until_another_is_followed() {
        let mut rows = SortedRows::default();
        for row in 0..4 {
            (row + 1..=row + 2).for_each(|symbol| rows.push(row as usize, symbol));
        }
        assert!(!rows.is_ejectable(0, 1));
        assert!(rows.is_ejectable(0, 2));
        assert_eq!(
            rows.diagonal.get(),
            Some(Diagonal { first: 0, last: 4, offset: 1, is_ejectable: false })
        );
    }
}
