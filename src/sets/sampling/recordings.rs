//! Counts and draws recording tableaux Q, for many shapes at once.
//!
//! The *hull* is the least shape that contains all the wanted ones. One table holds a count c(λ) for
//! every λ inside it, and is updated in place, in passes. With λ⁻ for λ less a corner:
//!
//! - **Labels that may repeat.** A pass lets the next label into one row, from the last row up:
//!   c(λ) ← 2 c(λ) + c(λ⁻) if that row ends in a corner. The corner holds the label alone, or else it
//!   was there before, with or without the label joining it. For semistandard tableaux the 2 is a 1.
//! - **Each label once.** A pass allows one more label than cells:
//!   c(λ) ← (number of corners) × c(λ) + Σ c(λ⁻). The last label joins a corner, or is alone in one.
//!
//! A tableau is drawn by choosing a rank below c(λ), and reading these sums backwards: the rank falls in
//! one of their terms, which says where the label is. That needs the table before each pass. But a pass
//! can be undone, so no earlier table is kept, and all samples go back together.
//! The cost is O(shapes inside the hull × passes) additions of large numbers.

use super::limbs::{CountTable, divide, is_less, subtract};
use crate::control::Control;
use crate::error::Result;
use crate::insertion::Landing;
use crate::limits::{check_length, next_id};
use crate::sets::tree::Method;
use crate::storage::{Ragged, sort_by};
use crate::tableau::Lattice;
use crate::tableau::shape::size;
use num_bigint::BigUint;

/// With more shapes inside the hull than this, sampling by rank is more likely to finish.
const MOST_SHAPES_WORTH_A_TABLE: usize = 30_000_000;
/// A pass reports its work after this many corners.
const CORNERS_PER_REPORT: usize = 1024;

/// How large a table the caller wants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TableSize {
    /// Give up on a huge table, so that the caller can sample by rank.
    Moderate,
    Any,
}

impl TableSize {
    /// Only a call that asks for insertion by name gets a huge table.
    pub fn for_method(method: Method) -> Self {
        if method == Method::Insertion { Self::Any } else { Self::Moderate }
    }
}

/// The labels that a recording tableau holds.
#[derive(Clone, Copy)]
pub enum Labels {
    /// Any of 1 to `largest`, each any number of times; if `semistandard`, one to a cell.
    UpTo { largest: u32, semistandard: bool },
    /// Each of 1 to this number once.
    Once(u64),
}

/// One entry of a recording tableau.
#[derive(Clone, Copy)]
pub struct RecordedEntry {
    /// The row of the entry, and whether it is the least entry of its cell, so that the shape grew.
    pub landing: Landing,
    pub label: u32,
}

/// A tableau being taken apart, from its largest label down.
pub struct Draw {
    /// The shape of what remains, and its index in the lattice.
    shape: Vec<u32>,
    index: u32,
    /// The rank of what remains among the tableaux of that shape, as limbs.
    rank: Vec<u64>,
    /// The entries taken out so far, in the order of removal.
    pub entries: Vec<RecordedEntry>,
}

impl Draw {
    /// Tries the rank against the term c(λ⁻), where λ⁻ lacks the corner of `row` and has the index
    /// `smaller`. If the rank is below that term, the label is alone in the corner, so this removes the
    /// corner and returns true. Otherwise the rank goes down by c(λ⁻), ready for the next term.
    #[inline]
    fn try_to_remove_corner(&mut self, row: usize, smaller: u32, table: &CountTable) -> bool {
        let is_alone = is_less(&self.rank, table.get(smaller));
        if is_alone {
            self.shape[row] -= 1;
            self.index = smaller;
        } else {
            subtract(&mut self.rank, table.get(smaller));
        }
        is_alone
    }

    /// Takes out the largest label, if each label occurs once, and returns where it was. `corners`
    /// lists (row, index of the shape without that corner).
    #[inline]
    fn remove_single_label(&mut self, corners: &[(usize, u32)], table: &CountTable) -> Landing {
        for &(line, smaller) in corners {
            if self.try_to_remove_corner(line, smaller, table) {
                return Landing { line, grew: true };
            }
        }
        // The rank is in the term (number of corners) × c(λ), so the label shares a corner. The
        // remainder of the rank says which.
        let corner = divide(&mut self.rank, corners.len() as u32);
        let (line, _) = corners[corner as usize];
        Landing { line, grew: false }
    }
}

/// The empty shape has one tableau with no labels, and none with more.
fn tableaux_of_empty_shape(labels: u64) -> u64 {
    if labels == 0 { 1 } else { 0 }
}

/// A shape λ and the shape λ⁻ that lacks one of its corners, by their indices in the lattice.
#[derive(Clone, Copy)]
struct CornerRemoval {
    index: u32,
    smaller: u32,
}

pub struct Recordings<'a> {
    labels: Labels,
    /// Numbers the shapes inside the hull. The empty shape is 0, and λ⁻ comes before λ.
    lattice: Lattice,
    table: CountTable,
    /// For repeated labels: for each row, the shapes that have a corner there, in order.
    by_row: Vec<Vec<CornerRemoval>>,
    /// For single labels: for each shape, the shapes with one corner less.
    by_shape: Ragged,
    /// For single labels: the table now counts the tableaux whose number of labels is their number
    /// of cells plus this.
    excess: u64,
    control: &'a Control<'a>,
}

impl<'a> Recordings<'a> {
    /// The table, and the number of tableaux of each of the `shapes`. `None` if the table would be
    /// larger than `table_size` allows.
    pub fn new(
        shapes: &Ragged,
        labels: Labels,
        table_size: TableSize,
        control: &'a Control<'a>,
    ) -> Result<Option<(Self, Vec<BigUint>)>> {
        let mut hull = vec![0; shapes.lengths().max().unwrap_or(0) as usize];
        let mut pace = control.pace();
        for shape in shapes.iter() {
            for (longest, &length) in hull.iter_mut().zip(shape) {
                *longest = length.max(*longest);
            }
            pace.step(shape.len())?;
        }
        let lattice = Lattice::new(hull, control)?;
        if table_size == TableSize::Moderate && lattice.count() > MOST_SHAPES_WORTH_A_TABLE {
            return Ok(None);
        }
        let mut table = CountTable::zeros(next_id(lattice.count())? as usize, control)?;
        // Before any pass, only the empty shape has a tableau.
        table.set_small(0, 1);
        let mut this = Self {
            labels,
            lattice,
            table,
            by_row: Vec::new(),
            by_shape: Ragged::default(),
            excess: 0,
            control,
        };
        let counts = match labels {
            Labels::UpTo { largest, semistandard } => {
                this.add_repeated(shapes, largest, semistandard)?
            }
            Labels::Once(length) => this.add_single(shapes, length)?,
        };
        Ok(Some((this, counts)))
    }

    /// Makes the passes for the labels 1 to `largest`, and returns the counts of `shapes`.
    fn add_repeated(
        &mut self,
        shapes: &Ragged,
        largest: u32,
        semistandard: bool,
    ) -> Result<Vec<BigUint>> {
        let Self { lattice, table, by_row, control, .. } = self;
        check_length(largest as usize)?;
        by_row.resize(lattice.height(), Vec::new());
        lattice.for_each_corner(control, |index, row, smaller| {
            by_row[row].push(CornerRemoval { index, smaller });
        })?;
        let times = if semistandard { 1 } else { 2 };
        let mut pace = control.pace();
        control.begin(2 * largest as usize);
        for label in 1..=largest as usize {
            // Columns increase strictly, so the label k can only be in the first k rows.
            for row in by_row.iter().take(label).rev() {
                for corners in row.chunks(CORNERS_PER_REPORT) {
                    for corner in corners {
                        table.multiply_add(corner.index, times, corner.smaller, control)?;
                    }
                    pace.step(corners.len() * table.width())?;
                }
            }
            control.advance(1);
            pace.step(1)?;
        }
        let mut counts = Vec::new();
        for shape in shapes.iter() {
            pace.step(64)?;
            counts.push(table.to_big(lattice.index(shape)));
        }
        Ok(counts)
    }

    /// Makes passes until each of the `shapes` has been counted with `length` labels in all.
    fn add_single(&mut self, shapes: &Ragged, length: u64) -> Result<Vec<BigUint>> {
        let Self { lattice, table, by_shape, control, .. } = self;
        let mut smaller_shapes = Vec::new();
        let mut ends = control.filled(lattice.count(), 0)?;
        lattice.for_each_corner(control, |index, _, smaller| {
            smaller_shapes.push(smaller);
            ends[index as usize] = smaller_shapes.len();
        })?;
        *by_shape = Ragged::from_ends(smaller_shapes, ends);
        // The count of a shape is read after the pass whose excess is `length` less its cells. This
        // lists (that excess, the number of the shape), with the least excess last.
        let mut waiting: Vec<(u64, usize)> =
            shapes.iter().map(|shape| length - size(shape)).zip(0..).collect();
        sort_by(&mut waiting, |a, b| b.cmp(a), control)?;
        self.excess = waiting.first().map_or(0, |&(most, _)| most);
        let mut counts = control.filled(shapes.len(), BigUint::ZERO)?;
        let mut pace = control.pace();
        control.begin(2 * self.excess as usize + 2);
        for excess in 0..=self.excess {
            table.set_small(0, tableaux_of_empty_shape(excess));
            for (index, smaller) in (0..).zip(by_shape.iter()) {
                for (corner, &source) in smaller.iter().enumerate() {
                    // The first addition also multiplies c(λ) by the number of corners.
                    let times = if corner == 0 { smaller.len() as u32 } else { 1 };
                    table.multiply_add(index, times, source, control)?;
                }
                pace.step(smaller.len() * table.width() + 1)?;
            }
            while let Some((_, shape)) = waiting.pop_if(|(wanted, _)| *wanted == excess) {
                counts[shape] = table.to_big(lattice.index(&shapes[shape]));
                pace.step(64)?;
            }
            control.advance(1);
        }
        Ok(counts)
    }

    /// Stands for the tableau of `shape` with this rank. [`Self::take_apart`] then finds its entries.
    pub fn draw(&self, shape: &[u32], rank: &BigUint) -> Draw {
        let mut rank = rank.to_u64_digits();
        rank.resize(self.table.width(), 0);
        Draw { shape: shape.to_vec(), index: self.lattice.index(shape), rank, entries: Vec::new() }
    }

    /// Finds the entries of all the draws, by undoing the passes from the last to the first.
    pub fn take_apart(mut self, draws: &mut [Draw]) -> Result<()> {
        match self.labels {
            Labels::UpTo { largest, semistandard } => {
                for label in (1..=largest).rev() {
                    self.remove_repeated(label, semistandard, draws)?;
                }
            }
            Labels::Once(length) => {
                for excess in (0..=self.excess).rev() {
                    self.remove_single(length, excess, draws)?;
                }
            }
        }
        Ok(())
    }

    /// Takes `label` out of each draw, and undoes its passes.
    fn remove_repeated(
        &mut self,
        label: u32,
        semistandard: bool,
        draws: &mut [Draw],
    ) -> Result<()> {
        let Self { lattice, table, by_row, control, .. } = self;
        let mut pace = control.pace();
        for (line, corners) in by_row.iter().enumerate().take(label as usize) {
            for draw in &mut *draws {
                while let Some(smaller) = lattice.without_corner(&draw.shape, draw.index, line) {
                    if draw.try_to_remove_corner(line, smaller, table) {
                        // The row may end in a corner again, which may hold the label too.
                        let landing = Landing { line, grew: true };
                        draw.entries.push(RecordedEntry { landing, label });
                        continue;
                    }
                    if !semistandard {
                        // The rank is in the term 2 c(λ). Its last bit says whether the label shares
                        // the corner with smaller ones.
                        let last_bit = divide(&mut draw.rank, 2);
                        if last_bit == 1 {
                            let landing = Landing { line, grew: false };
                            draw.entries.push(RecordedEntry { landing, label });
                        }
                    }
                    break;
                }
                pace.step(8 * table.width())?;
            }
            // Undo the pass for this row.
            for corners in corners.rchunks(CORNERS_PER_REPORT) {
                for corner in corners.iter().rev() {
                    let (count, less) = table.pair(corner.index, corner.smaller);
                    subtract(count, less);
                    if !semistandard {
                        divide(count, 2);
                    }
                }
                pace.step(corners.len() * table.width())?;
            }
        }
        control.advance(1);
        if label.is_multiple_of(256) {
            control.check()?;
        }
        Ok(())
    }

    /// Takes labels out of each draw for as long as it has `excess` more labels than cells, and undoes
    /// the pass for that excess. Each draw began with `length` labels.
    fn remove_single(&mut self, length: u64, excess: u64, draws: &mut [Draw]) -> Result<()> {
        let Self { lattice, table, by_shape, control, .. } = self;
        let mut pace = control.pace();
        // The corners of one shape, as (row, index of the shape without that corner).
        let mut corners = Vec::new();
        for draw in draws {
            let labels_left = |draw: &Draw| length - draw.entries.len() as u64;
            while draw.index > 0 && labels_left(draw) - size(&draw.shape) == excess {
                corners.clear();
                for row in 0..draw.shape.len() {
                    if let Some(smaller) = lattice.without_corner(&draw.shape, draw.index, row) {
                        corners.push((row, smaller));
                    }
                }
                let label = labels_left(draw) as u32;
                let landing = draw.remove_single_label(&corners, table);
                draw.entries.push(RecordedEntry { landing, label });
                pace.step(draw.shape.len() * table.width() + 8)?;
            }
            pace.step(draw.shape.len())?;
        }
        // Nothing reads the table as it was before the first pass, so that pass is not undone.
        if excess > 0 {
            for index in (1..by_shape.len() as u32).rev() {
                let smaller = &by_shape[index as usize];
                for &source in smaller {
                    let (count, less) = table.pair(index, source);
                    subtract(count, less);
                }
                divide(table.get_mut(index), smaller.len() as u32);
                pace.step((smaller.len() + 8) * table.width())?;
            }
            table.set_small(0, tableaux_of_empty_shape(excess - 1));
        }
        control.advance(1);
        control.check()
    }
}
