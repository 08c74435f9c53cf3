//! The increasing fillings of a skew shape, cell by cell along the rows.
//!
//! A node is the number of the current cell, the least and the largest entry that are still open to it,
//! and the entry that each column has last been given, or 0. Columns that end in the first row are left
//! out, as their entries bound no cell below. If many entries are open, a step does not
//! choose one, but narrows the range to one of 16 parts. So ranking takes a few counts for each digit of
//! an entry, and not one for each possible entry.
//!
//! A step is twice the least entry of its part, counted from 0, plus 1 if the part has only that entry.

use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::Order;
use crate::sets::chunks::{ChunkForm, Pen};
use crate::sets::counting::{OpenLine, fillings_of_columns, increasing_fillings};
use crate::sets::ranking::Ranked;
use crate::sets::sampling::Streams;
use crate::sets::tree::{Member, Method, Node, Tree};
use crate::storage::Ragged;
use crate::tableau::shape::part;
use crate::tableau::slides::INNER;
use crate::tableau::{Cell, SkewTableau, StrictTableau, shape};
use num_bigint::BigInt;
use std::sync::Arc;

/// The numbers in a node before those of the columns.
const HEADER: usize = 3;
const MOST_PARTS: u32 = 16;
/// With more columns than this, the count for a node is slow.
const MANY_COLUMNS: usize = 48;
/// A row can be filled in few ways if at most so many of the possible entries stay out of it.
const FEW_SPARE_ENTRIES: u32 = 3;

pub struct IncreasingFillings {
    outer: Vec<u32>,
    inner: Vec<u32>,
    /// The lengths of the columns of both shapes.
    outer_heights: Vec<u32>,
    inner_heights: Vec<u32>,
    max_entry: u32,
    /// The cells to fill, each with the largest entry that leaves room for those after it. That is 0 if
    /// there is no room.
    cells: Vec<(Cell, u32)>,
}

/// The lines of a skew shape, from the lengths that they have in its two shapes.
fn open_lines(outer: &[u32], inner: &[u32]) -> Vec<OpenLine> {
    let line = |(number, &end): (u32, &u32)| OpenLine {
        number,
        start: part(inner, number as usize),
        end,
        least: 1,
    };
    (0..).zip(outer).map(line).filter(|line| line.start < line.end).collect()
}

impl IncreasingFillings {
    pub fn new(outer: Vec<u32>, inner: Vec<u32>, max_entry: u32) -> Result<Self> {
        shape::check_inside(&inner, &outer)?;
        let is_open = |cell: &Cell| cell.column >= part(&inner, cell.row as usize);
        let mut cells = Vec::from_iter(shape::cells(&outer).filter(is_open).map(|cell| (cell, 0)));
        // Going backwards, this has the largest entry of the cell last met in each column.
        let mut largest = vec![max_entry + 1; part(&outer, 0) as usize + 1];
        for (cell, most) in cells.iter_mut().rev() {
            let column = cell.column as usize;
            *most = largest[column].min(largest[column + 1]).saturating_sub(1);
            largest[column] = *most;
        }
        let outer_heights = shape::conjugate(&outer);
        let inner_heights = shape::conjugate(&inner);
        Ok(Self { outer, inner, outer_heights, inner_heights, max_entry, cells })
    }

    /// Moves a node on to the cell with this number, after the cell before has been given the entry
    /// `previous`. After the last cell, the node is only that number.
    fn open_cell(&self, node: &mut Node, number: usize, previous: u32) {
        let Some(&(cell, most)) = self.cells.get(number) else {
            *node = Node::from_slice(&[number as u32]);
            return;
        };
        let starts_row = cell.column == part(&self.inner, cell.row as usize);
        let left = if starts_row { 0 } else { previous };
        // The entry above bounds no other cell. It is forgotten, so that more nodes are equal.
        let above = node.get_mut(HEADER + cell.column as usize).map_or(0, std::mem::take);
        let least = left.max(above) + 1;
        node[..HEADER].copy_from_slice(&[number as u32, least, most]);
    }

    /// How many entries each part of the open range has. The last may have fewer.
    fn part_size(node: &[u32]) -> u32 {
        let mut size = 1;
        while (node[2] - node[1]) / size >= MOST_PARTS {
            size *= MOST_PARTS;
        }
        size
    }

    /// The branch for the part that holds `entry`, which must be open.
    fn branch_holding(&self, node: &[u32], entry: u32) -> (u32, Node) {
        let size = Self::part_size(node);
        let least = entry - (entry - node[1]) % size;
        let mut next = Node::from_slice(node);
        if size > 1 {
            next[1] = least;
            next[2] = node[2].min(least + (size - 1));
            return (2 * (least - 1), next);
        }
        let number = node[0] as usize;
        let (cell, _) = self.cells[number];
        let has_cell_below = cell.row + 1 < self.outer_heights[cell.column as usize];
        if has_cell_below {
            next[HEADER + cell.column as usize] = entry;
        }
        self.open_cell(&mut next, number + 1, entry);
        (2 * (entry - 1) + 1, next)
    }

    /// Whether the count for a node is slow, and the distinct nodes are few. A node holds a row of entries,
    /// unless that is the last row.
    fn is_quicker_to_add_branches(&self) -> bool {
        let columns = self.outer_heights.len();
        if columns <= MANY_COLUMNS || columns <= 4 * self.outer.len() {
            return false;
        }
        let rows = open_lines(&self.outer, &self.inner);
        let is_tight = |row: &OpenLine| self.max_entry <= row.end - row.start + FEW_SPARE_ENTRIES;
        rows.iter().rev().skip(1).all(is_tight)
    }

    /// The tableau with these rows, which is straight if the shape is.
    fn with_rows(&self, rows: Ragged) -> Member {
        if self.inner.is_empty() {
            Member::Strict(StrictTableau::trusted(rows, Order::Increasing))
        } else {
            Member::Skew(SkewTableau::trusted(rows))
        }
    }

    /// The ways to go on from a node, if its cell may have any entry from `least` on.
    fn count_from(&self, node: &[u32], least: u32, control: &Control) -> Result<BigInt> {
        let (current, _) = self.cells[node[0] as usize];
        let mut lines: Vec<OpenLine> = Vec::new();
        for (number, &end) in (0..).zip(&self.outer_heights) {
            let first_open = if number < current.column { current.row + 1 } else { current.row };
            let start = first_open.max(part(&self.inner_heights, number as usize));
            if start >= end {
                continue;
            }
            let mut own_least = part(node, HEADER + number as usize) + 1;
            if number == current.column {
                own_least = least;
            } else if let Some(left) = lines.last()
                && (left.number + 1, left.start) == (number, start)
            {
                own_least = own_least.max(left.least + 1);
            }
            lines.push(OpenLine { number, start, end, least: own_least });
        }
        Ok(fillings_of_columns(&lines, self.max_entry, &mut control.pace())?.to_big())
    }
}

impl Tree for IncreasingFillings {
    fn root(&self) -> Option<Node> {
        if self.cells.iter().any(|&(_, most)| most == 0) {
            return None;
        }
        let mut root = Node::from_elem(0, HEADER + part(&self.outer, 1) as usize);
        self.open_cell(&mut root, 0, 0);
        Some(root)
    }

    fn branch(&self, node: &[u32], from: u32) -> Option<(u32, Node)> {
        let &[_, least, most, ..] = node else { return None };
        let size = Self::part_size(node);
        // The first entry whose step, were it to start a part, would be at least `from`.
        let first = if size > 1 { from.div_ceil(2) + 1 } else { from / 2 + 1 };
        let parts_passed = first.saturating_sub(least).div_ceil(size);
        let entry = least + parts_passed * size;
        if entry > most { None } else { Some(self.branch_holding(node, entry)) }
    }

    fn member(&self, steps: &[u32]) -> Result<Member> {
        let mut entries = steps.iter().filter(|&step| step % 2 == 1).map(|step| step / 2 + 1);
        let mut rows = Ragged::with_capacity(self.outer.len(), shape::size(&self.outer) as usize);
        for (row, &length) in self.outer.iter().enumerate() {
            let empty = part(&self.inner, row);
            let own = entries.by_ref().take((length - empty) as usize);
            rows.push(std::iter::repeat_n(INNER, empty as usize).chain(own));
        }
        Ok(self.with_rows(rows))
    }

    fn steps(&self, member: &Member, _pace: &mut Pace) -> Option<Vec<u32>> {
        let (rows, inner) = match member {
            Member::Strict(tableau) => (tableau.rows(), Vec::new()),
            Member::Skew(tableau) => (tableau.rows(), tableau.inner()),
            _ => return None,
        };
        if inner != self.inner || !rows.lengths().eq(self.outer.iter().copied()) {
            return None;
        }
        let mut node = self.root()?;
        let mut steps = Vec::new();
        for &entry in rows.items().iter().filter(|&&content| content != INNER) {
            if !(node[1]..=node[2]).contains(&entry) {
                return None;
            }
            let number = node[0];
            while node[0] == number {
                let (step, next) = self.branch_holding(&node, entry);
                steps.push(step);
                node = next;
            }
        }
        Some(steps)
    }

    fn chunk_form(&self) -> ChunkForm {
        ChunkForm::new(&[self.outer.len(), self.outer_heights.len()], self.max_entry)
    }

    fn fill(&self, node: &[u32], step: u32, pen: &mut Pen) {
        if step % 2 == 1 {
            let (cell, _) = self.cells[node[0] as usize];
            let place = cell.row as usize * self.outer_heights.len() + cell.column as usize;
            pen.add(place, (step / 2 + 1) as i32);
        }
    }

    fn count_directly(&self, node: &[u32], control: &Control) -> Result<Option<BigInt>> {
        let &[number, least, most, ..] = node else { return Ok(Some(1.into())) };
        let (_, most_at_start) = self.cells[number as usize];
        let is_root = number == 0 && least == 1 && most == most_at_start;
        if is_root {
            let rows = open_lines(&self.outer, &self.inner);
            let columns = open_lines(&self.outer_heights, &self.inner_heights);
            let fewer = if rows.len() <= columns.len() { rows } else { columns };
            let count = increasing_fillings(&fewer, self.max_entry, &mut control.pace())?;
            return Ok(Some(count.to_big()));
        }
        if self.is_quicker_to_add_branches() {
            return Ok(None);
        }
        let mut count = self.count_from(node, least, control)?;
        if most < most_at_start {
            count -= self.count_from(node, most + 1, control)?;
        }
        Ok(Some(count))
    }

    /// A wide shape is sampled by ranks among its transposes, whose determinants are smaller.
    fn sample_directly(
        &self,
        size: usize,
        _method: Method,
        streams: &mut Streams,
        members: &mut Vec<Member>,
        control: &Control,
    ) -> Result<bool> {
        if self.outer_heights.len() <= self.outer.len() {
            return Ok(false);
        }
        let [outer, inner] = [&self.outer_heights, &self.inner_heights].map(Vec::clone);
        let transposes = Ranked::new(Arc::new(Self::new(outer, inner, self.max_entry)?));
        let count = transposes.count(control)?;
        for sample in 0..size {
            let rank = streams.of(sample).below_big(&count);
            let rows = match transposes.member_at(rank, control)? {
                Member::Strict(tableau) => tableau.rows().transpose(),
                Member::Skew(tableau) => tableau.rows().transpose(),
                _ => unreachable!("a filling is a straight or a skew tableau"),
            };
            members.push(self.with_rows(rows));
            control.check()?;
        }
        Ok(true)
    }
}
