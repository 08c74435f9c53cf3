//! The tableaux whose first few rows are filled. Two are merged if they can be completed in the same
//! ways.

use super::maya::BeadSet;
use crate::control::Control;
use crate::error::Result;
use crate::storage::{Chained, add_up_neighbours, sort_copies_in_pieces};
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;
use std::hash::BuildHasher;

/// Among fewer fillings than this, it does not pay to look for equal ones.
const FEW: usize = 16;

/// What the lower rows need to know of the top rows of a tableau.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Filling<B> {
    /// The Maya diagram of ν so far, with a row for each letter.
    pub nu: B,
    /// A set with one number for each cell of the last row that has a cell under it: the cell's column,
    /// from 0, plus its letter. These sums differ, as the letters of a row weakly increase.
    pub last_row: B,
}

/// Fillings, each with its number of tableaux.
pub type Fillings<B> = SmallVec<[(Filling<B>, i64); FEW]>;

/// All the fillings of one number of top rows.
pub struct Layer<B> {
    pub fillings: Fillings<B>,
    /// Finds a filling in `fillings`. The first [`FEW`] fillings are not in this table.
    pub indices: HashTable<u32>,
    pub has_overflowed: bool,
}

impl<B> Default for Layer<B> {
    #[inline]
    fn default() -> Self {
        Self { fillings: SmallVec::new(), indices: HashTable::new(), has_overflowed: false }
    }
}

impl<B: BeadSet> Layer<B> {
    #[inline(always)]
    pub fn add(&mut self, filling: Filling<B>, count: i64) {
        let Self { fillings, indices, has_overflowed } = self;
        if fillings.len() >= FEW {
            let at = |&index: &u32| fillings[index as usize].0;
            let hash = |filling: Filling<B>| FxBuildHasher.hash_one(filling);
            let is_equal = |index: &u32| at(index) == filling;
            match indices.entry(hash(filling), is_equal, |index| hash(at(index))) {
                Entry::Vacant(slot) => {
                    slot.insert(fillings.len() as u32);
                }
                Entry::Occupied(index) => {
                    let sum = &mut fillings[*index.get() as usize].1;
                    match sum.checked_add(count) {
                        Some(total) => *sum = total,
                        None => *has_overflowed = true,
                    }
                    return;
                }
            }
        }
        fillings.push((filling, count));
    }

    /// Empties the layer, but remembers an overflow.
    #[inline]
    pub fn clear(&mut self) {
        self.fillings.clear();
        self.indices.clear();
    }

    /// Fills this empty layer from the `parts` that several threads have made.
    ///
    /// The parts are merged by sorting. Fillings that are near in that order lead to many of the same
    /// fillings below, so threads that next take long runs of the sorted fillings repeat little of each
    /// other's work.
    pub fn join(&mut self, parts: Vec<Self>, control: &Control) -> Result<()> {
        let all = Chained::new(parts.iter().map(|part| &part.fillings[..]));
        let merge = |sorted: &mut [(Filling<B>, i64)]| {
            let sums = add_up_neighbours(sorted, &mut control.pace())?;
            Ok(sums.map(|sums| sums.to_vec()))
        };
        let key = |(filling, _): &(Filling<B>, i64)| (filling.nu, filling.last_row);
        for piece in sort_copies_in_pieces(&all, all.count(), key, merge, control)? {
            match piece {
                Some(piece) => self.fillings.extend_from_slice(&piece),
                None => self.has_overflowed = true,
            }
            control.check()?;
        }
        if parts.iter().any(|part| part.has_overflowed) {
            self.has_overflowed = true;
        }
        Ok(())
    }
}
