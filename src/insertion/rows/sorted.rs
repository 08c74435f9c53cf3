//! Each row as a sorted list: for alphabets so large that bit sets would be mostly empty, and for the
//! classical rule, which asks for columns.
//!
//! A path moves only a little from row to row, so every search starts near the last column found.

use super::Rows;
use std::cell::Cell;
use std::hint::select_unpredictable;

#[derive(Default)]
pub struct SortedRows {
    rows: Vec<Vec<u32>>,
    /// The last diagonal followed, as (first row, last row, symbol minus row, whether ejectable).
    /// Φ goes on to ask about the same one, and following it anew would make a path quadratic.
    diagonal: Cell<Option<(usize, usize, u32, bool)>>,
    last_column: Cell<usize>,
}

const WINDOW: usize = 8;

/// The number of entries before `symbol`, which is likely to be from `start` to `start + WINDOW`.
#[inline(always)]
fn count_before(entries: &[u32], symbol: u32, start: usize) -> usize {
    // Symbols fit 31 bits, and every processor compares vectors of signed numbers.
    let count = |entries: &[u32]| {
        entries.iter().map(|&entry| u32::from((entry as i32) < symbol as i32)).sum::<u32>() as usize
    };
    let Some(last_start) = entries.len().checked_sub(WINDOW) else { return count(entries) };
    let start = start.min(last_start);
    let found = count(&entries[start..start + WINDOW]);
    if (found > 0 || start == 0) && (found < WINDOW || start == last_start) {
        start + found
    } else {
        entries.partition_point(|&entry| entry < symbol)
    }
}

/// Going down, a path never moves right.
#[inline(always)]
fn leftwards(column: usize) -> usize {
    column.saturating_sub(WINDOW - 1)
}

impl SortedRows {
    fn row(&self, row: usize) -> &[u32] {
        self.rows.get(row).map_or(&[], Vec::as_slice)
    }

    /// The entries before `symbol`, and the rest.
    #[inline]
    fn split(&self, row: usize, symbol: u32) -> (&[u32], &[u32]) {
        let entries = self.row(row);
        let column =
            count_before(entries, symbol, self.last_column.get().saturating_sub(WINDOW / 2));
        self.last_column.set(column);
        entries.split_at(column)
    }

    /// Forgets what a change in `row` or above it may have made untrue.
    #[inline]
    fn touch(&mut self, row: usize) {
        let valid_below = |(first, last, offset, answer): (usize, _, _, _)| {
            (first.max(row + 1), last, offset, answer)
        };
        self.diagonal.set(self.diagonal.get().map(valid_below));
    }

    fn row_mut(&mut self, row: usize) -> &mut Vec<u32> {
        self.touch(row);
        if self.rows.len() <= row {
            self.rows.resize(row + 1, Vec::new());
        }
        &mut self.rows[row]
    }
}

impl Rows for SortedRows {
    fn end(&self) -> u32 {
        i32::MAX as u32
    }

    #[inline]
    fn contains(&self, row: usize, symbol: u32) -> bool {
        self.first_from(row, symbol) == Some(symbol)
    }

    fn is_ejectable(&self, row: usize, symbol: u32) -> bool {
        let offset = symbol.wrapping_sub(row as u32);
        let mut last = row;
        let answer = loop {
            if let Some((first, end, known, answer)) = self.diagonal.get()
                && known == offset
                && (first..=end).contains(&last)
            {
                last = end;
                break answer;
            }
            let symbol = offset.wrapping_add(last as u32);
            match self.split(last, symbol).1 {
                [entry, next, ..] if *entry == symbol && *next == symbol + 1 => last += 1,
                rest => break rest.first() == Some(&symbol),
            }
        };
        if last > row {
            self.diagonal.set(Some((row, last, offset, answer)));
        }
        answer
    }

    fn count_before(&self, row: usize, before: u32) -> u32 {
        self.split(row, before).0.len() as u32
    }

    #[inline]
    fn first_from(&self, row: usize, from: u32) -> Option<u32> {
        self.split(row, from).1.first().copied()
    }

    fn last_before(&self, row: usize, before: u32) -> Option<u32> {
        self.split(row, before).0.last().copied()
    }

    fn first_offered_from(&self, row: usize, from: u32) -> Option<u32> {
        let own = self.first_from(row, from);
        if own == Some(from) {
            return own;
        }
        let mut nearer = self
            .split(row + 1, from)
            .1
            .iter()
            .copied()
            .take_while(|&symbol| own.is_none_or(|own| symbol < own));
        nearer.find(|&symbol| self.is_ejectable(row + 1, symbol)).or(own)
    }

    fn last_offered_before(&self, row: usize, before: u32) -> Option<u32> {
        let own = self.last_before(row, before);
        let mut nearer = self
            .split(row + 1, before)
            .0
            .iter()
            .rev()
            .copied()
            .take_while(|&symbol| Some(symbol) > own);
        nearer.find(|&symbol| self.is_ejectable(row + 1, symbol)).or(own)
    }

    fn push(&mut self, row: usize, symbol: u32) {
        self.row_mut(row).push(symbol);
    }

    fn pop(&mut self, row: usize, _symbol: u32) {
        self.row_mut(row).pop();
    }

    fn replace(&mut self, row: usize, old: u32, new: u32) {
        if old != new {
            let column = self.count_before(row, old) as usize;
            self.row_mut(row)[column] = new;
        }
    }

    fn refresh(&mut self, _highest: usize) {}

    /// While the symbol is not in the row, and what it displaces is not in the next, Φ only bumps.
    #[inline]
    fn run_ahead(&mut self, first: usize, mut symbol: u32) -> (usize, u32) {
        let (mut row, mut column) = (first, self.split(first, symbol).0.len());
        while let Some([entries, below]) = self.rows.get_mut(row..row + 2)
            && let Some(displaced) =
                entries.get_mut(column).filter(|displaced| **displaced != symbol)
            && let next = count_before(below, *displaced, leftwards(column))
            && below.get(next) != Some(displaced)
        {
            (symbol, column, row) = (std::mem::replace(displaced, symbol), next, row + 1);
        }
        if row > first {
            self.touch(row - 1);
        }
        self.last_column.set(column);
        (row, symbol)
    }

    /// While the symbol is in neither the row nor the one below, Ψ only bumps.
    #[inline]
    fn run_back(&mut self, mut row: usize, mut symbol: u32) -> (usize, u32) {
        if row == 0 || self.contains(row, symbol) {
            return (row, symbol);
        }
        self.touch(row - 1);
        let mut column = self.last_column.get().saturating_sub(1);
        for entries in self.rows[..row].iter_mut().rev() {
            column = count_before(entries, symbol, column);
            if entries.get(column) == Some(&symbol) {
                break;
            }
            column -= 1;
            (symbol, row) = (std::mem::replace(&mut entries[column], symbol), row - 1);
        }
        self.last_column.set(column);
        (row, symbol)
    }

    #[inline]
    fn run_ahead_classically(&mut self, mut symbol: u32) -> (usize, u32, bool) {
        let (mut row, mut column, mut left_behind) = (0, 0, false);
        for entries in &mut self.rows {
            let next = count_before(entries, symbol + 1, leftwards(column + 1));
            let Some(&bumped) = entries.get(next) else { break };
            left_behind =
                (entries[next.saturating_sub(1)] == symbol) | (left_behind & (next == column));
            entries[next] = select_unpredictable(left_behind, bumped, symbol);
            (row, column, symbol) = (row + 1, next, bumped);
        }
        self.last_column.set(column);
        (row, symbol, left_behind)
    }

    #[inline]
    fn run_back_classically(
        &mut self,
        row: usize,
        mut symbol: u32,
        mut left_behind: bool,
    ) -> (usize, u32, bool) {
        let mut column = self.split(row, symbol).0.len();
        for entries in self.rows[..row].iter_mut().rev() {
            let next = count_before(entries, symbol, column) - 1;
            let (outgoing, after) = (entries[next], entries[(next + 1).min(entries.len() - 1)]);
            left_behind = (after == symbol) | (left_behind & (next == column));
            entries[next] = select_unpredictable(left_behind, outgoing, symbol);
            (column, symbol) = (next, outgoing);
        }
        (0, symbol, left_behind)
    }

    fn entries(&self, row: usize) -> impl Iterator<Item = u32> {
        self.row(row).iter().copied()
    }
}
