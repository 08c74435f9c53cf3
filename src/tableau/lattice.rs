//! The shapes inside a fixed shape, the *hull*, numbered in lexicographic order from the empty one.
//!
//! The shapes before λ are those that agree with it above some row i, and are shorter in that row. Their
//! number depends only on i and λᵢ, so the index of λ is a sum of one table entry for each row, and
//! removing a corner changes it in O(1). Inside the hull 2 1, the order is ∅, 1, 1 1, 2, 2 1.

use crate::control::Control;
use crate::error::Result;
use crate::limits::next_id;
use crate::storage::Ragged;

pub struct Lattice {
    hull: Vec<u32>,
    /// For each row i and length l, the number of ways to choose the rows from i on, with row i
    /// shorter than l.
    shorter: Ragged<u64>,
}

impl Lattice {
    pub fn new(hull: Vec<u32>, control: &Control) -> Result<Self> {
        // The table is filled from the last row up. Below the hull, the only choice is an empty row.
        let mut from_last = Vec::new();
        let mut below = &[0, 1][..];
        let mut pace = control.pace();
        for &longest in hull.iter().rev() {
            let mut ways = control.filled(longest as usize + 2, 0u64)?;
            for length in 1..ways.len() {
                // Either this row is shorter than `length - 1`, or it has exactly that length and the
                // row below is shorter than `length`.
                let exactly = below[length.min(below.len() - 1)];
                ways[length] = ways[length - 1].saturating_add(exactly);
            }
            pace.step(ways.len())?;
            from_last.push(ways);
            below = &from_last[from_last.len() - 1];
        }
        Ok(Self { shorter: from_last.into_iter().rev().collect(), hull })
    }

    /// The number of shapes, or `usize::MAX` if there are more.
    pub fn count(&self) -> usize {
        self.hull.first().map_or(1, |&longest| self.shorter[0][longest as usize + 1] as usize)
    }

    pub fn height(&self) -> usize {
        self.hull.len()
    }

    pub fn index(&self, shape: &[u32]) -> u32 {
        let rows = shape.iter().zip(self.shorter.iter());
        rows.map(|(&length, ways)| ways[length as usize] as u32).sum()
    }

    /// The index of `shape` without the last cell of `row`, if that cell is a corner. `index` is the
    /// index of `shape` itself.
    #[inline]
    pub fn without_corner(&self, shape: &[u32], index: u32, row: usize) -> Option<u32> {
        let length = *shape.get(row)? as usize;
        let length_below = shape.get(row + 1).map_or(0, |&next| next as usize);
        if length <= length_below {
            return None;
        }
        let ways = &self.shorter[row];
        Some(index - (ways[length] - ways[length - 1]) as u32)
    }

    /// For each corner of each shape, in order, calls `visit` with the index of the shape, the row of
    /// the corner, and the index of the shape without that corner.
    pub fn for_each_corner(
        &self,
        control: &Control,
        mut visit: impl FnMut(u32, usize, u32),
    ) -> Result<()> {
        let mut shape = Vec::<u32>::new();
        let mut pace = control.pace();
        for index in 1..next_id(self.count())? {
            // The next shape adds a cell to the lowest row that can grow, and drops the rows below it.
            if shape.len() < self.hull.len() {
                shape.push(0);
            }
            let longest = |row: usize| {
                if row == 0 { self.hull[0] } else { self.hull[row].min(shape[row - 1]) }
            };
            let grown = (0..shape.len()).rfind(|&row| shape[row] < longest(row)).unwrap_or(0);
            shape.truncate(grown + 1);
            shape[grown] += 1;
            for row in 0..=grown {
                if let Some(smaller) = self.without_corner(&shape, index, row) {
                    visit(index, row, smaller);
                }
            }
            pace.step(4 * grown + 8)?;
        }
        Ok(())
    }
}
