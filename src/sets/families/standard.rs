//! Standard set-valued tableaux, in which each of 1, …, m occurs once.
//!
//! The steps, and so the order, are those of [all set-valued tableaux](super::set_valued). A node is a
//! node of that tree, followed by the entries used so far as a bit set.
//!
//! Whether a node is a dead end, and how many leaves it has, are both found by placing the *unused*
//! entries in ascending order. Each such entry either starts a cell whose neighbours above and on the
//! left have been started, or joins a corner of the started cells. A closed cell takes no more entries.

use super::SetValuedTableaux;
use super::set_valued::{CLOSE, OpenCell};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::limits::check_length;
use crate::sets::chunks::{ChunkForm, Pen};
use crate::sets::counting::standard_set_valued_tableaux;
use crate::sets::sampling::{Labels, Streams};
use crate::sets::tree::{Member, Method, Node, Tree};
use crate::storage::{Integer, Tally};
use crate::tableau::shape;
use num_bigint::BigInt;

pub struct StandardSetValued {
    all: SetValuedTableaux,
    /// Where the bit set starts in a node.
    first_limb: usize,
}

impl StandardSetValued {
    /// Those of `all` that are standard.
    pub fn new(all: SetValuedTableaux) -> Result<Self> {
        check_length(all.max_entry as usize)?;
        Ok(Self { first_limb: all.node_length(), all })
    }

    fn is_used(&self, node: &[u32], entry: u32) -> bool {
        node[self.first_limb + entry as usize / 32] >> (entry % 32) & 1 == 1
    }

    fn unused(&self, node: &[u32]) -> Vec<u32> {
        (1..=self.all.max_entry).filter(|&entry| !self.is_used(node, entry)).collect()
    }

    /// The number of entries beyond one for each cell, or `None` if there are too few.
    fn spare_entries(&self) -> Option<u64> {
        u64::from(self.all.max_entry).checked_sub(shape::size(&self.all.shape))
    }

    /// Whether the unused entries can complete the tableau.
    ///
    /// Two conditions are needed, and together they are enough. The cells that are not started must find
    /// different unused entries above their floors. And the least unused entry must fit somewhere, as
    /// each later one can then join the cell of the entry before it.
    fn is_alive(&self, node: &[u32]) -> bool {
        let open = self.all.open_cell(node);
        let unused = self.unused(node);
        let mut lowest_floor = if open.largest > 0 { open.largest } else { u32::MAX };
        let mut waiting_cells = 0;
        // Floors rise from left to right, so the columns from this one on need the largest entries.
        for (column, floor) in self.all.floors(node).into_iter().enumerate().rev() {
            let empty_cells = self.all.heights[column].saturating_sub(open.started_in(column));
            if empty_cells == 0 {
                continue;
            }
            waiting_cells += empty_cells as usize;
            let above_floor = unused.len() - unused.partition_point(|&entry| entry <= floor);
            if above_floor < waiting_cells {
                return false;
            }
            lowest_floor = lowest_floor.min(floor);
        }
        unused.first().is_none_or(|&least| least > lowest_floor)
    }

    /// The number of ways to complete the tableau. The cost is that of the shapes that lie between the
    /// started cells and the whole shape, for each unused entry.
    fn completions(&self, node: &[u32], control: &Control) -> Result<BigInt> {
        let open = self.all.open_cell(node);
        let floors = self.all.floors(node);
        let heights = &self.all.heights;
        // The ways to reach each shape of started cells. A shape is given by its columns.
        let mut ways = Tally::new(control);
        let started = (0..heights.len()).map(|column| open.started_in(column).min(heights[column]));
        let mut columns = Vec::from_iter(started);
        ways.add(&columns, &Integer::ONE)?;
        let unused = self.unused(node);
        for (index, &entry) in unused.iter().enumerate() {
            let later_entries = (unused.len() - index - 1) as u64;
            let mut next = Tally::new(control);
            for (reached, count) in ways.iter() {
                reached.clone_into(&mut columns);
                columns.resize(heights.len(), 0);
                let empty_cells = shape::size(heights) - shape::size(reached);
                for column in 0..heights.len() {
                    let height = columns[column];
                    let is_corner = height > columns.get(column + 1).copied().unwrap_or(0);
                    let can_spare = empty_cells <= later_entries && !self.all.semistandard;
                    if is_corner && can_spare && may_join(open, height - 1, column, entry) {
                        next.add(&columns, count)?;
                    }
                    let has_left_neighbour = column == 0 || columns[column - 1] > height;
                    if height < heights[column] && has_left_neighbour && entry > floors[column] {
                        columns[column] += 1;
                        next.add(&columns, count)?;
                        columns[column] -= 1;
                    }
                }
            }
            ways = next;
            control.check()?;
        }
        let whole = ways.iter().filter(|(reached, _)| reached == heights);
        Ok(whole.map(|(_, count)| count).sum::<Integer>().to_big())
    }
}

/// Whether `entry` may join the started cell in this row and column.
fn may_join(open: OpenCell, row: u32, column: usize, entry: u32) -> bool {
    match (row, column).cmp(&(open.row, open.column)) {
        std::cmp::Ordering::Less => false,
        std::cmp::Ordering::Equal => entry > open.largest,
        std::cmp::Ordering::Greater => true,
    }
}

impl Tree for StandardSetValued {
    fn root(&self) -> Option<Node> {
        if self.spare_entries()? > 0 && self.all.semistandard {
            return None;
        }
        let mut root = self.all.root()?;
        root.resize(self.first_limb + self.all.max_entry as usize / 32 + 1, 0);
        if self.is_alive(&root) { Some(root) } else { None }
    }

    fn branch(&self, node: &[u32], mut from: u32) -> Option<(u32, Node)> {
        loop {
            // The other tree copies the bit set along with the rest of the node.
            let (step, mut next) = self.all.branch(node, from)?;
            if step == CLOSE {
                if self.is_alive(&next) {
                    return Some((step, next));
                }
            } else if !self.is_used(node, step) {
                next[self.first_limb + step as usize / 32] |= 1 << (step % 32);
                // Only the first unused entry is tried. A larger one would raise the floors and leave
                // smaller entries unused, so it is a dead end if this one is.
                return if self.is_alive(&next) { Some((step, next)) } else { None };
            }
            from = step + 1;
        }
    }

    fn member(&self, steps: &[u32]) -> Result<Member> {
        self.all.member(steps)
    }

    fn steps(&self, member: &Member, pace: &mut Pace) -> Option<Vec<u32>> {
        self.all.steps(member, pace)
    }

    fn chunk_form(&self) -> ChunkForm {
        let mut form = self.all.chunk_form();
        form.axes[2] = form.axes[2].min(self.spare_entries().unwrap_or(0) as usize + 1);
        form
    }

    fn fill(&self, node: &[u32], step: u32, pen: &mut Pen) {
        self.all.fill(node, step, pen);
    }

    fn count_directly(&self, node: &[u32], control: &Control) -> Result<Option<BigInt>> {
        let is_root = node.iter().all(|&number| number == 0);
        if is_root {
            let entries = self.all.max_entry.into();
            return standard_set_valued_tableaux(&self.all.shape, entries, control).map(Some);
        }
        self.completions(node, control).map(Some)
    }

    fn sample_directly(
        &self,
        size: usize,
        _method: Method,
        streams: &mut Streams,
        members: &mut Vec<Member>,
        control: &Control,
    ) -> Result<bool> {
        let labels = Labels::Once(self.all.max_entry.into());
        self.all.sample_from_table(labels, size, streams, members, control)
    }
}
