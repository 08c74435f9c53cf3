//! A partition in one integer, as its Maya diagram.
//!
//! The *Maya diagram* of a partition ν with R rows, some of which may be empty, has a *bead* at the
//! place ν_j + R − j for each row j from 1 to R. For ν = 3 3 1 0, with R = 4:
//!
//! ```text
//! place   6 5 4 3 2 1 0
//!         ● ● · · ● · ●
//! row     1 2     3   4
//! ```
//!
//! Equal rows are a run of beads, and the gap between two runs is the difference of their lengths. To
//! add a cell to a row is to move its bead one place up. Read as binary numbers, the diagrams are in the
//! lexicographic order of the partitions.

use num_traits::PrimInt;
use std::hash::Hash;

/// A set of small numbers, with a bit for each.
pub trait BeadSet: PrimInt + Hash + Send + Sync {
    #[inline(always)]
    fn bead(place: usize) -> Self {
        Self::one() << place
    }

    /// The Maya diagram of a partition, with so many `rows`.
    #[inline]
    fn diagram(shape: &[u32], rows: usize) -> Self {
        let empty_rows = Self::bead(rows - shape.len()) - Self::one();
        let mut diagram = empty_rows;
        for (row, &part) in shape.iter().enumerate() {
            diagram = diagram | Self::bead(part as usize + rows - 1 - row);
        }
        diagram
    }

    /// Takes out the largest number, which must exist.
    #[inline(always)]
    fn pop_largest(&mut self) -> usize {
        let place = 8 * size_of::<Self>() - 1 - self.leading_zeros() as usize;
        *self = *self ^ Self::bead(place);
        place
    }

    /// How many of the `rows` of a Maya diagram are not empty. The empty ones are the beads at the
    /// places 0, 1, 2, ….
    #[inline]
    fn height(self, rows: usize) -> usize {
        rows - (!self).trailing_zeros() as usize
    }

    /// The partition of a Maya diagram with so many `rows`.
    #[inline]
    fn parts(mut self, rows: usize) -> impl Iterator<Item = u8> {
        let rows_below_each = (rows - self.height(rows)..rows).rev();
        rows_below_each.map(move |rows_below| (self.pop_largest() - rows_below) as u8)
    }
}

impl BeadSet for u64 {}
impl BeadSet for u128 {}
