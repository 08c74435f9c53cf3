use crate::control::Control;
use crate::error::Result;

/// Answers, as a bit set, which of some rows fit under a given row.
#[derive(Default)]
pub struct FitIndex {
    /// The set of all the rows.
    pub all: Vec<u64>,
    /// For each column: its least and greatest entries, and where its sets start.
    columns: Vec<(u32, u32, usize)>,
    /// For each column and each x between those entries, the rows that have an entry ≤ x there.
    clashes: Vec<u64>,
}

impl FitIndex {
    pub fn build<'a>(
        &mut self,
        rows: impl ExactSizeIterator<Item = &'a [u32]> + Clone,
        control: &Control,
    ) -> Result<()> {
        let limbs = rows.len().div_ceil(64);
        self.all.clear();
        self.all.extend(
            (0..limbs).map(|limb| u64::MAX >> (64 * (limb + 1)).saturating_sub(rows.len())),
        );
        self.columns.clear();
        for row in rows.clone() {
            self.columns.resize(self.columns.len().max(row.len()), (u32::MAX, 0, 0));
            for ((least, greatest, _), &entry) in self.columns.iter_mut().zip(row) {
                (*least, *greatest) = (entry.min(*least), entry.max(*greatest));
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
            for (&(least, _, start), &entry) in self.columns.iter().zip(row) {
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

    pub fn fitting_under(&self, above: &[u32], fitting: &mut Vec<u64>) {
        fitting.clone_from(&self.all);
        for (column, &(least, greatest, start)) in self.columns.iter().enumerate() {
            let bound = above.get(column).map_or(greatest, |&entry| entry.min(greatest));
            if let Some(offset) = bound.checked_sub(least) {
                let clashes = &self.clashes[start + offset as usize * self.all.len()..];
                fitting.iter_mut().zip(clashes).for_each(|(fits, clash)| *fits &= !clash);
            }
        }
    }
}

/// The numbers in a bit set, ascending.
pub fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(index, &limb)| {
        let rests = std::iter::successors(Some(limb), |rest| Some(rest & rest.wrapping_sub(1)));
        rests
            .take_while(|&rest| rest != 0)
            .map(move |rest| 64 * index + rest.trailing_zeros() as usize)
    })
}
