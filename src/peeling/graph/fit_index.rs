//! Which of many rows fit under a given row, as a bit set.
//!
//! A row *clashes* with the row above if in some column its entry is at most the one above, or has
//! none above it. For each column and each x, the index holds the set of rows whose entry there is at
//! most x. A query removes one such set for each column, and so costs O(columns × rows / 64) instead
//! of O(columns × rows).
//!
//! For example, take the rows 13, 2 and 24, and the row above 13. Column 0 removes the rows that
//! start with at most 1, and column 1 those whose second entry is at most 3. That leaves 2 and 24.

use crate::control::Control;
use crate::error::Result;
use crate::peeling::peeler::Row;
use crate::storage::bit_positions;

/// The entries that the rows have in one column.
#[derive(Clone, Copy)]
struct IndexedColumn {
    least: u32,
    greatest: u32,
    /// Where the sets of this column start in [`FitIndex::clashes`].
    start: usize,
}

impl IndexedColumn {
    const EMPTY: Self = Self { least: u32::MAX, greatest: 0, start: 0 };

    /// Where the set of rows with an entry up to `entry` starts, if each set takes `limbs` limbs.
    #[inline(always)]
    fn start_of_set(&self, entry: u32, limbs: usize) -> usize {
        self.start + (entry - self.least) as usize * limbs
    }
}

#[derive(Default)]
pub struct FitIndex {
    /// The set of all the rows.
    all: Vec<u64>,
    columns: Vec<IndexedColumn>,
    /// For each column, and each x from its least entry to its greatest, the set of rows that have
    /// an entry ≤ x there. The sets lie end to end.
    clashes: Vec<u64>,
}

impl FitIndex {
    /// Makes this the index of `rows`, which are numbered from 0 in their order.
    pub fn build<'a, R: Row + 'a>(
        &mut self,
        rows: impl ExactSizeIterator<Item = &'a R> + Clone,
        control: &Control,
    ) -> Result<()> {
        let limbs = rows.len().div_ceil(64);
        self.all.clear();
        for limb in 1..=limbs {
            let unused_bits = (64 * limb).saturating_sub(rows.len());
            self.all.push(u64::MAX >> unused_bits);
        }

        self.columns.clear();
        for row in rows.clone() {
            let length = row.length() as usize;
            if length > self.columns.len() {
                self.columns.resize(length, IndexedColumn::EMPTY);
            }
            for (column, entry) in self.columns.iter_mut().zip(row.letters()) {
                column.least = column.least.min(entry);
                column.greatest = column.greatest.max(entry);
            }
        }
        let mut size = 0;
        for column in &mut self.columns {
            column.start = size;
            size += (column.greatest - column.least + 1) as usize * limbs;
        }
        self.clashes.clear();
        control.reserve(&mut self.clashes, size)?;
        self.clashes.resize(size, 0);

        // First the set for x gets the rows whose entry is exactly x.
        for (index, row) in rows.enumerate() {
            for (column, entry) in self.columns.iter().zip(row.letters()) {
                let set = column.start_of_set(entry, limbs);
                self.clashes[set + index / 64] |= 1 << (index % 64);
            }
        }
        // Then each set is added to the next one.
        for column in &self.columns {
            for at in column.start..column.start_of_set(column.greatest, limbs) {
                self.clashes[at + limbs] |= self.clashes[at];
            }
        }
        Ok(())
    }

    /// Sets `fitting` to the rows that fit under `above`. An empty `above` stands for no row at all,
    /// under which every row fits.
    #[inline]
    pub fn fitting_under(&self, above: &impl Row, fitting: &mut Vec<u64>) {
        fitting.clone_from(&self.all);
        if above.length() == 0 {
            return;
        }
        let limbs = self.all.len();
        let mut entries = above.letters();
        for column in &self.columns {
            let bound = match entries.next() {
                Some(entry) => entry.min(column.greatest),
                // The row above has ended, so every row that reaches this column clashes.
                None => column.greatest,
            };
            if bound >= column.least {
                let clashes = &self.clashes[column.start_of_set(bound, limbs)..];
                for (fits, clash) in fitting.iter_mut().zip(clashes) {
                    *fits &= !clash;
                }
            }
        }
    }
}

/// The numbers in a bit set, ascending.
pub fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    let of_limb =
        |(index, &limb)| bit_positions(limb).map(move |bit| 64usize * index + bit as usize);
    set.iter().enumerate().flat_map(of_limb)
}
