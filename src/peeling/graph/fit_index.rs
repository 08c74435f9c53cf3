//! Which of many rows fit under a given row, as a bit set.
//!
//! A row fails to fit if in some column its entry is at most the one above, or has none above it.
//! For each column and each x, the index holds the set of rows whose entry there is at most x, found
//! by a prefix union over x. A query removes one such set for each column, and so costs
//! O(columns × rows / 64) instead of O(columns × rows).

use crate::control::Control;
use crate::error::Result;
use crate::peeling::peeler::Row;
use crate::storage::bit_positions;

#[derive(Default)]
pub struct FitIndex {
    /// The set of all the rows.
    all: Vec<u64>,
    /// For each column: its least and greatest entries, and where its sets start.
    columns: Vec<(u32, u32, usize)>,
    /// For each column and each x between those entries, the rows that have an entry ≤ x there.
    clashes: Vec<u64>,
}

impl FitIndex {
    pub fn build<'a, R: Row + 'a>(
        &mut self,
        rows: impl ExactSizeIterator<Item = &'a R> + Clone,
        control: &Control,
    ) -> Result<()> {
        let limbs = rows.len().div_ceil(64);
        self.all.clear();
        self.all.extend((1..=limbs).map(|limb| u64::MAX >> (64 * limb).saturating_sub(rows.len())));
        self.columns.clear();
        for row in rows.clone() {
            self.columns.resize(self.columns.len().max(row.length() as usize), (u32::MAX, 0, 0));
            for ((least, greatest, _), entry) in self.columns.iter_mut().zip(row.letters()) {
                *least = entry.min(*least);
                *greatest = entry.max(*greatest);
            }
        }
        let mut size = 0;
        for (least, greatest, start) in &mut self.columns {
            *start = size;
            size += (*greatest - *least + 1) as usize * limbs;
        }
        self.clashes.clear();
        control.reserve(&mut self.clashes, size)?;
        self.clashes.resize(size, 0);
        for (index, row) in rows.enumerate() {
            for (&(least, _, start), entry) in self.columns.iter().zip(row.letters()) {
                self.clashes[start + (entry - least) as usize * limbs + index / 64] |=
                    1 << (index % 64);
            }
        }
        for &(least, greatest, start) in &self.columns {
            for at in start..start + (greatest - least) as usize * limbs {
                self.clashes[at + limbs] |= self.clashes[at];
            }
        }
        Ok(())
    }

    #[inline]
    pub fn fitting_under(&self, above: &impl Row, fitting: &mut Vec<u64>) {
        fitting.clone_from(&self.all);
        if above.length() == 0 {
            // There is no row above.
            return;
        }
        let mut entries = above.letters();
        for &(least, greatest, start) in &self.columns {
            let bound = entries.next().map_or(greatest, |entry| entry.min(greatest));
            if let Some(offset) = bound.checked_sub(least) {
                let clashes = &self.clashes[start + offset as usize * self.all.len()..];
                fitting.iter_mut().zip(clashes).for_each(|(fits, clash)| *fits &= !clash);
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
