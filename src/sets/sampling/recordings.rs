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
use crate::storage::Ragged;
use crate::tableau::Lattice;
use crate::tableau::shape::size;
use num_bigint::BigUint;

/// With more shapes inside the hull than this, ranks are the better hope.
const MOST_SHAPES_WORTH_A_TABLE: usize = 30_000_000;

#[derive(Clone, Copy)]
pub enum Labels {
    /// Any of 1 to `largest`, each any number of times; if `semistandard`, one to a cell.
    UpTo { largest: u32, semistandard: bool },
    /// Each of 1 to this number once.
    Once(u64),
}

/// A tableau being taken apart, from its largest label down.
pub struct Draw {
    shape: Vec<u32>,
    index: u32,
    rank: Vec<u64>,
    /// Where each entry was, and its label, in the order of removal.
    pub entries: Vec<(Landing, u32)>,
}

impl Draw {
    /// If the rank is below c(λ⁻), the label is alone in the corner of `row`, which is then
    /// removed. Otherwise the rank goes down by c(λ⁻), to be tried against the next term.
    #[inline]
    fn shrinks(&mut self, row: usize, smaller: u32, table: &CountTable) -> bool {
        let shrinks = is_less(&self.rank, table.get(smaller));
        if shrinks {
            self.shape[row] -= 1;
            self.index = smaller;
        } else {
            subtract(&mut self.rank, table.get(smaller));
        }
        shrinks
    }
}

pub struct Recordings<'a> {
    labels: Labels,
    lattice: Lattice,
    table: CountTable,
    /// For repeated labels: by row, each shape with a corner there, and the shape without it.
    by_row: Vec<Vec<(u32, u32)>>,
    /// For single labels: by shape, the shapes with one corner less.
    by_shape: Ragged,
    /// For single labels: the table now counts the tableaux whose number of labels is their number
    /// of cells plus this.
    excess: u64,
    control: &'a Control<'a>,
}

impl<'a> Recordings<'a> {
    /// The table, and the number of tableaux of each shape. `None` if the table would be huge and
    /// it is not `insisted` on.
    pub fn new(
        shapes: &Ragged,
        labels: Labels,
        insisted: bool,
        control: &'a Control<'a>,
    ) -> Result<Option<(Self, Vec<BigUint>)>> {
        let mut hull = vec![0; shapes.lengths().max().unwrap_or(0) as usize];
        let mut pace = control.pace();
        for shape in shapes.iter() {
            hull.iter_mut()
                .zip(shape)
                .for_each(|(longest, &length)| *longest = length.max(*longest));
            pace.step(shape.len())?;
        }
        let lattice = Lattice::new(hull, control)?;
        if lattice.count() > MOST_SHAPES_WORTH_A_TABLE && !insisted {
            return Ok(None);
        }
        let mut table = CountTable::zeros(next_id(lattice.count())? as usize, control)?;
        table.get_mut(0)[0] = 1;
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
        lattice
            .for_each_corner(control, |index, row, smaller| by_row[row].push((index, smaller)))?;
        let mut pace = control.pace();
        control.begin(2 * largest as usize);
        for label in 1..=largest as usize {
            for corners in by_row.iter().take(label).rev().flat_map(|corners| corners.chunks(1024))
            {
                for &(index, smaller) in corners {
                    table.multiply_add(index, 2 - u32::from(semistandard), smaller, control)?;
                }
                pace.step(corners.len() * table.width())?;
            }
            control.advance(1);
            pace.step(1)?;
        }
        shapes
            .iter()
            .map(|shape| pace.step(64).map(|()| table.to_big(lattice.index(shape))))
            .collect()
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
        let mut waiting: Vec<(u64, usize)> =
            shapes.iter().map(|shape| length - size(shape)).zip(0..).collect();
        crate::storage::sort_by(&mut waiting, |a, b| b.cmp(a), control)?;
        self.excess = waiting.first().map_or(0, |most| most.0);
        let mut counts = control.filled(shapes.len(), BigUint::ZERO)?;
        let mut pace = control.pace();
        control.begin(2 * self.excess as usize + 2);
        for excess in 0..=self.excess {
            table.get_mut(0)[0] = u64::from(excess == 0);
            for (index, smaller) in (0..).zip(by_shape.iter()) {
                for (corner, &source) in smaller.iter().enumerate() {
                    table.multiply_add(
                        index,
                        if corner == 0 { smaller.len() as u32 } else { 1 },
                        source,
                        control,
                    )?;
                }
                pace.step(smaller.len() * table.width() + 1)?;
            }
            while let Some((_, shape)) = waiting.pop_if(|next| next.0 == excess) {
                counts[shape] = table.to_big(lattice.index(&shapes[shape]));
                pace.step(64)?;
            }
            control.advance(1);
        }
        Ok(counts)
    }

    /// The tableau of `shape` with this rank, which [`Self::take_apart`] then finds.
    pub fn draw(&self, shape: &[u32], rank: &BigUint) -> Draw {
        let mut rank = rank.to_u64_digits();
        rank.resize(self.table.width(), 0);
        Draw { shape: shape.to_vec(), index: self.lattice.index(shape), rank, entries: Vec::new() }
    }

    pub fn take_apart(mut self, draws: &mut [Draw]) -> Result<()> {
        match self.labels {
            Labels::UpTo { largest, semistandard } => (1..=largest)
                .rev()
                .try_for_each(|label| self.remove_repeated(label, semistandard, draws)),
            Labels::Once(length) => (0..=self.excess)
                .rev()
                .try_for_each(|excess| self.remove_single(length, excess, draws)),
        }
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
                    let grew = draw.shrinks(line, smaller, table);
                    if grew || !semistandard && divide(&mut draw.rank, 2) == 1 {
                        draw.entries.push((Landing { line, grew }, label));
                    }
                    if !grew {
                        break;
                    }
                }
                pace.step(8 * table.width())?;
            }
            for corners in corners.rchunks(1024) {
                for &(index, smaller) in corners.iter().rev() {
                    let (count, less) = table.pair(index, smaller);
                    subtract(count, less);
                    if !semistandard {
                        divide(count, 2);
                    }
                }
                pace.step(corners.len() * table.width())?;
            }
        }
        control.advance(1);
        if label.is_multiple_of(256) { control.check() } else { Ok(()) }
    }

    /// Takes labels out of each draw for as long as they exceed its cells by `excess`, and undoes
    /// that pass.
    fn remove_single(&mut self, length: u64, excess: u64, draws: &mut [Draw]) -> Result<()> {
        let Self { lattice, table, by_shape, control, .. } = self;
        let mut pace = control.pace();
        let mut corners = Vec::new();
        for draw in draws {
            let left = |draw: &Draw| length - draw.entries.len() as u64;
            while draw.index > 0 && left(draw) - size(&draw.shape) == excess {
                let corner =
                    |row| Some((row, lattice.without_corner(&draw.shape, draw.index, row)?));
                corners.clear();
                corners.extend((0..draw.shape.len()).filter_map(corner));
                let alone =
                    corners.iter().find(|&&(row, smaller)| draw.shrinks(row, smaller, table));
                let (line, _) = *alone.unwrap_or_else(|| {
                    &corners[divide(&mut draw.rank, corners.len() as u32) as usize]
                });
                draw.entries.push((Landing { line, grew: alone.is_some() }, left(draw) as u32));
                pace.step(draw.shape.len() * table.width() + 8)?;
            }
            pace.step(draw.shape.len())?;
        }
        for index in (1..if excess == 0 { 0 } else { by_shape.len() as u32 }).rev() {
            let smaller = &by_shape[index as usize];
            for &source in smaller {
                let (count, less) = table.pair(index, source);
                subtract(count, less);
            }
            divide(table.get_mut(index), smaller.len() as u32);
            pace.step((smaller.len() + 8) * table.width())?;
        }
        table.get_mut(0)[0] = u64::from(excess == 1);
        control.advance(1);
        control.check()
    }
}
