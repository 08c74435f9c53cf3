//! The inversions of a permutation, its Rothe diagram, and the classes that its code shows.
//!
//! The *diagram* of w has the cell (i, j) if the value j is smaller than w(i) and stands after it. So
//! row i has as many cells as entry i of the code says. Pairs count from 1 here.

use super::{Codes, Permutation, invert};
use crate::control::Pace;
use crate::error::Result;
use crate::limits::check_length;
use std::collections::BTreeSet;

impl Permutation {
    /// The cells of the diagram, sorted. O(n log n + length).
    pub fn diagram(&self, pace: &mut Pace) -> Result<Vec<(u32, u32)>> {
        let length = self.length() as usize;
        check_length(length)?;
        let mut cells = Vec::with_capacity(length);
        let mut later_values = BTreeSet::new();
        for (place, &value) in self.images().iter().enumerate().rev() {
            for &smaller in later_values.range(..value).rev() {
                cells.push((place as u32 + 1, smaller + 1));
                pace.step(4)?;
            }
            later_values.insert(value);
            pace.step(32)?;
        }
        cells.reverse();
        Ok(cells)
    }

    /// The pairs of places i < j with w(i) > w(j), sorted.
    pub fn inversions(&self, pace: &mut Pace) -> Result<Vec<(u32, u32)>> {
        let place_of = invert(self.images());
        let mut pairs = self.diagram(pace)?;
        for row in pairs.chunk_by_mut(|a, b| a.0 == b.0) {
            for (_, column) in row.iter_mut() {
                *column = place_of[*column as usize - 1] + 1;
            }
            row.sort_unstable();
            pace.step(16 * row.len())?;
        }
        Ok(pairs)
    }

    /// Fulton's essential set, sorted: the cells of the diagram that have no cell of it just below or
    /// just to the right. Their rows are descents of w, and their columns descents of its inverse.
    pub fn essential_set(&self, pace: &mut Pace) -> Result<Vec<(u32, u32)>> {
        let inverse = self.inverse();
        let columns = inverse.descents();
        let mut cells = Vec::new();
        for row in self.descents() {
            // The cell (i, j) is essential if w(i) > j ≥ w(i + 1), and likewise for the inverse.
            let first = columns.partition_point(|&column| column <= self.image(row));
            let end = columns.partition_point(|&column| column <= self.image(row - 1));
            for &column in &columns[first..end] {
                if inverse.image(column) < row && row <= inverse.image(column - 1) {
                    cells.push((row, column));
                }
            }
            pace.step(2 * (end - first) + 32)?;
        }
        Ok(cells)
    }

    /// Whether it avoids 2143.
    pub fn is_vexillary(&self) -> bool {
        Codes::default().read(self.images()).is_vexillary()
    }

    /// Whether it avoids 132, which is so exactly if its code weakly decreases.
    pub fn is_dominant(&self) -> bool {
        self.code().is_sorted_by(|earlier, later| earlier >= later)
    }

    /// Whether it has at most one descent.
    pub fn is_grassmannian(&self) -> bool {
        self.descents().len() <= 1
    }
}
