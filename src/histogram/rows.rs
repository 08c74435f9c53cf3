//! The values in the rows of arrays.
//!
//! A row with no axis is an integer. Any other row is the tuple of its parts along its first axis, without
//! the parts at the end that are all zeros. So the value does not depend on how far the row is padded.

use super::Histogram;
use super::key::{CLOSE, OPEN, push_integer};
use crate::control::{Control, Pace};
use crate::error::Result;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Rows are read about this many numbers at a time, which stay in the processor's cache.
const NUMBERS_PER_BLOCK: usize = 1 << 13;
/// Each thread counts at least this many numbers.
const NUMBERS_PER_TASK: usize = 1 << 20;
/// A row of up to this many bytes fits one integer.
const SHORT: usize = size_of::<u128>();

/// An array of integers of any type, with the numbers of each row laid end to end.
pub trait NumberRows: Sync {
    /// Appends the numbers of these rows as bytes. Returns false if one does not fit.
    fn read_narrow(&self, rows: Range<usize>, out: &mut Vec<u8>) -> bool;
    fn read_wide(&self, rows: Range<usize>, out: &mut Vec<i128>);
}

/// One of the arrays that are counted together.
pub struct Column<'a> {
    pub rows: &'a dyn NumberRows,
    /// The sizes of a row.
    pub axes: Vec<usize>,
}

impl Column<'_> {
    fn width(&self) -> usize {
        self.axes.iter().product()
    }
}

/// Arrays with `count` rows each, which give one value for each row.
pub struct RowValues<'a> {
    pub columns: Vec<Column<'a>>,
    pub count: usize,
    /// Whether a value is the tuple of the rows of all the arrays. If not, there is one array.
    pub is_joint: bool,
}

impl RowValues<'_> {
    fn width(&self) -> usize {
        self.columns.iter().map(Column::width).sum()
    }

    /// Sets `key` to that of row `index` of a block. `block` has the numbers of each array.
    #[inline]
    fn write_key<N: Copy + Into<i128>>(&self, block: &[Vec<N>], index: usize, key: &mut Vec<u8>) {
        key.clear();
        if self.is_joint {
            key.push(OPEN);
        }
        for (column, numbers) in self.columns.iter().zip(block) {
            let width = column.width();
            push_row(key, &numbers[index * width..][..width], &column.axes);
        }
        if self.is_joint {
            key.push(CLOSE);
        }
    }

    /// The histogram of all the rows.
    pub fn histogram(&self, control: &Control) -> Result<Histogram> {
        let rows_per_task = NUMBERS_PER_TASK.div_ceil(self.width().max(1));
        let tasks = self.count.div_ceil(rows_per_task);
        control.begin(tasks);
        let add = |histogram: &mut Histogram, (): &mut (), task: usize| {
            let first = task * rows_per_task;
            let rows = first..self.count.min(first + rows_per_task);
            histogram.add_rows(self, rows, &mut control.pace())?;
            control.advance(1);
            Ok(())
        };
        let mut whole = Histogram::default();
        for share in control.share(tasks, || (), add)? {
            whole.add_histogram(share.kept, control)?;
        }
        Ok(whole)
    }
}

fn push_row<N: Copy + Into<i128>>(key: &mut Vec<u8>, numbers: &[N], axes: &[usize]) {
    let [_, inner_axes @ ..] = axes else {
        push_integer(key, numbers[0].into());
        return;
    };
    key.push(OPEN);
    if let Some(last) = numbers.iter().rposition(|&number| number.into() != 0) {
        if inner_axes.is_empty() {
            numbers[..=last].iter().for_each(|&number| push_integer(key, number.into()));
        } else {
            let part_width: usize = inner_axes.iter().product();
            for part in numbers.chunks(part_width).take(last / part_width + 1) {
                push_row(key, part, inner_axes);
            }
        }
    }
    key.push(CLOSE);
}

/// The number of the key of each short row of bytes that has come. Finding it here saves making the key.
#[derive(Default)]
pub struct ShortRows {
    /// The axes of each array, for which the rows have these numbers.
    axes: Vec<Vec<usize>>,
    numbers: FxHashMap<u128, u32>,
}

impl ShortRows {
    pub fn bytes(&self) -> usize {
        32 * self.numbers.capacity()
    }
}

impl Histogram {
    /// Counts the values of these `rows`. All calls on one histogram must agree on [`RowValues::is_joint`].
    pub fn add_rows(
        &mut self,
        values: &RowValues,
        rows: Range<usize>,
        pace: &mut Pace,
    ) -> Result<()> {
        let mut axes = Vec::from_iter(values.columns.iter().map(|column| column.axes.clone()));
        // The first axis of the last array only adds zeros at the end of a row, which change neither its
        // integer nor its value. So shapes keep their numbers when a later chunk has one more column.
        if let Some(size) = axes.last_mut().and_then(|sizes| sizes.first_mut()) {
            *size = 0;
        }
        if self.short_rows.axes != axes {
            self.short_rows.axes = axes;
            self.short_rows.numbers.clear();
        }
        let width = values.width();
        let rows_per_block = NUMBERS_PER_BLOCK.div_ceil(width.max(1));
        let mut narrow = vec![Vec::new(); values.columns.len()];
        let mut wide = vec![Vec::new(); values.columns.len()];
        let mut packed_rows = Vec::new();
        for first in rows.clone().step_by(rows_per_block) {
            let block = first..rows.end.min(first + rows_per_block);
            pace.make_room(width.saturating_mul(block.len()).saturating_mul(32))?;
            let mut are_bytes = true;
            for (column, bytes) in values.columns.iter().zip(&mut narrow) {
                bytes.clear();
                are_bytes = are_bytes && column.rows.read_narrow(block.clone(), bytes);
            }
            if !are_bytes {
                for (column, numbers) in values.columns.iter().zip(&mut wide) {
                    numbers.clear();
                    column.rows.read_wide(block.clone(), numbers);
                }
                self.add_block(values, &wide, block.len())?;
            } else if width <= SHORT && fast_path!("short-rows") {
                pack_short_rows(values, &mut narrow, block.len(), &mut packed_rows);
                self.add_short_rows(values, &narrow, &packed_rows)?;
            } else {
                self.add_block(values, &narrow, block.len())?;
            }
        }
        Ok(())
    }

    fn add_block<N: Copy + Into<i128>>(
        &mut self,
        values: &RowValues,
        block: &[Vec<N>],
        count: usize,
    ) -> Result<()> {
        let mut key = Vec::new();
        for index in 0..count {
            values.write_key(block, index, &mut key);
            self.add(&key, 1)?;
        }
        Ok(())
    }

    /// As [`Self::add_block`], given each row of the block as one integer.
    fn add_short_rows(
        &mut self,
        values: &RowValues,
        block: &[Vec<u8>],
        rows: &[u128],
    ) -> Result<()> {
        let mut key = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let number = match self.short_rows.numbers.get(row) {
                Some(&known) => known,
                None => {
                    values.write_key(block, index, &mut key);
                    let number = self.number_of(&key, self.total + index as u64)?;
                    self.short_rows.numbers.insert(*row, number);
                    number
                }
            };
            self.counts[number as usize] += 1;
        }
        self.total += rows.len() as u64;
        Ok(())
    }
}

/// Sets `rows` to the bytes of each of the `count` rows of a block, side by side in one integer.
fn pack_short_rows(values: &RowValues, block: &mut [Vec<u8>], count: usize, rows: &mut Vec<u128>) {
    rows.clear();
    rows.resize(count, 0);
    let mut shift = 0;
    for (column, bytes) in values.columns.iter().zip(block) {
        let width = column.width();
        if width == 0 {
            continue;
        }
        // A whole integer is read at the start of each row, and cut down to the bytes of that row.
        bytes.extend([0; SHORT]);
        let own_bytes = u128::MAX >> (8 * (SHORT - width));
        for (row, window) in rows.iter_mut().zip(bytes.windows(SHORT).step_by(width)) {
            let window = window.first_chunk().copied().unwrap_or_default();
            *row |= (u128::from_le_bytes(window) & own_bytes) << shift;
        }
        shift += 8 * width;
    }
}
