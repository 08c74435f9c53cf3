//! Each row as a sorted list, for alphabets so large that bit sets would be mostly empty.

use super::Rows;
use std::cell::Cell;

#[derive(Default)]
pub struct SortedRows {
    rows: Vec<Vec<u32>>,
    /// The last diagonal followed, as (first row, last row, symbol minus row, whether ejectable).
    /// Φ goes on to ask about the same one, and following it anew would make a path quadratic.
    diagonal: Cell<Option<(usize, usize, u32, bool)>>,
}

impl SortedRows {
    fn row(&self, row: usize) -> &[u32] {
        self.rows.get(row).map_or(&[], Vec::as_slice)
    }

    /// The entries before `symbol`, and the rest.
    fn split(&self, row: usize, symbol: u32) -> (&[u32], &[u32]) {
        let entries = self.row(row);
        entries.split_at(entries.partition_point(|&entry| entry < symbol))
    }

    fn row_mut(&mut self, row: usize) -> &mut Vec<u32> {
        let valid_below = |(first, last, offset, answer): (usize, _, _, _)| {
            (first.max(row + 1), last, offset, answer)
        };
        self.diagonal.set(self.diagonal.get().map(valid_below));
        if self.rows.len() <= row {
            self.rows.resize(row + 1, Vec::new());
        }
        &mut self.rows[row]
    }
}

impl Rows for SortedRows {
    fn end(&self) -> u32 {
        u32::MAX - 1
    }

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

    fn entries(&self, row: usize) -> impl Iterator<Item = u32> {
        self.row(row).iter().copied()
    }
}
