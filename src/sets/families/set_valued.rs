//! Set-valued tableaux of one shape, cell by cell along the rows.
//!
//! Step 0 closes the current cell, and step x adds the entry x to it. So the tableau with the cells
//! {1, 2} and {2} has the steps 1 2 0 2 0.
//!
//! A node is the row and column of the current cell, its largest entry so far, and then a number for
//! each column. That number is the largest entry of the column's last closed cell, or 0 once that entry
//! no longer bounds any other.

use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::Order;
use crate::sets::chunks::{ChunkForm, Pen};
use crate::sets::counting::set_valued_tableaux;
use crate::sets::sampling::{Labels, Recordings, Streams, TableSize};
use crate::sets::tree::{Member, Method, Node, Tree};
use crate::storage::Ragged;
use crate::tableau::{SetValuedTableau, shape};
use num_bigint::BigInt;

pub struct SetValuedTableaux {
    pub(super) shape: Vec<u32>,
    /// The length of each column.
    pub(super) heights: Vec<u32>,
    pub(super) max_entry: u32,
    order: Order,
    pub(super) semistandard: bool,
}

/// The numbers in a node before those of the columns: row, column, and largest entry.
const HEADER: usize = 3;
/// The step that closes a cell.
pub(super) const CLOSE: u32 = 0;

/// The cell that a node is filling. After the last cell, it is the first of a row below the shape.
#[derive(Clone, Copy)]
pub(super) struct OpenCell {
    pub row: u32,
    pub column: usize,
    /// 0 if the cell has no entry yet.
    pub largest: u32,
}

impl OpenCell {
    /// How many cells of a column have an entry, if the column is long enough.
    pub fn started_in(self, column: usize) -> u32 {
        let has_one_in_this_row = column < self.column || column == self.column && self.largest > 0;
        if has_one_in_this_row { self.row + 1 } else { self.row }
    }
}

impl SetValuedTableaux {
    pub fn new(shape: Vec<u32>, max_entry: u32, order: Order, semistandard: bool) -> Self {
        Self { heights: shape::conjugate(&shape), shape, max_entry, order, semistandard }
    }

    /// Turns an entry into its step, or a step into its entry. A reverse tableau is listed as the
    /// ordinary one that has `max_entry` + 1 − x for each entry x.
    fn mirror(&self, entry: u32) -> u32 {
        if self.order == Order::Increasing { entry } else { self.max_entry - entry + 1 }
    }

    pub(super) fn node_length(&self) -> usize {
        HEADER + self.heights.len()
    }

    pub(super) fn open_cell(&self, node: &[u32]) -> OpenCell {
        OpenCell { row: node[0], column: node[1] as usize, largest: node[2] }
    }

    /// The *floor* of each column: the largest entry that lies above or to the left of its empty cells.
    pub(super) fn floors(&self, node: &[u32]) -> Vec<u32> {
        let open = self.open_cell(node);
        let mut floors = node[HEADER..self.node_length()].to_vec();
        let mut floor = 0;
        for (column, last_entry) in floors.iter_mut().enumerate() {
            if column == open.column {
                floor = floor.max(open.largest);
            }
            floor = floor.max(*last_entry);
            *last_entry = floor;
        }
        floors
    }

    /// Adds `size` uniform tableaux with these labels to `members`. Returns false, and adds none, if the
    /// table that counts them would be huge.
    pub(super) fn sample_from_table(
        &self,
        labels: Labels,
        size: usize,
        streams: &mut Streams,
        members: &mut Vec<Member>,
        control: &Control,
    ) -> Result<bool> {
        let shapes = [self.shape.iter().copied()].into_iter().collect();
        let Some((recordings, counts)) =
            Recordings::new(&shapes, labels, TableSize::Moderate, control)?
        else {
            return Ok(false);
        };
        let count = counts[0].clone().into();
        let mut pace = control.pace();
        let mut draws = Vec::new();
        for sample in 0..size {
            pace.step(128)?;
            let rank = streams.of(sample).below_big(&count);
            draws.push(recordings.draw(&self.shape, rank.magnitude()));
        }
        recordings.take_apart(&mut draws)?;
        for draw in draws {
            // Write each row as steps. Here a 0 opens each cell instead of closing it, which makes no
            // difference to `member`.
            let mut rows = vec![Vec::new(); self.shape.len()];
            for entry in draw.entries.iter().rev() {
                let row = &mut rows[entry.landing.line];
                if entry.landing.grew {
                    row.push(0);
                }
                row.push(entry.label);
            }
            pace.step(8 * draw.entries.len() + 64)?;
            members.push(self.member(&rows.concat())?);
        }
        Ok(true)
    }

    /// The node at the start of the next cell.
    fn closed(&self, node: &[u32]) -> Node {
        let OpenCell { row, column, largest } = self.open_cell(node);
        let mut next = Node::from_slice(node);
        let ends_row = column + 1 == self.shape[row as usize] as usize;
        let position = if ends_row { [row + 1, 0, 0] } else { [row, column as u32 + 1, 0] };
        next[..HEADER].copy_from_slice(&position);
        next[HEADER + column] = largest;
        // An entry bounds only the cells below it and to its right. Forgetting it when neither is still
        // to come makes more nodes equal. The cell on the left has had its right neighbour now, and
        // the last cell of a row has none.
        let end_of_done = if ends_row { column + 1 } else { column };
        for done in column.saturating_sub(1)..end_of_done {
            if self.heights[done] == row + 1 {
                next[HEADER + done] = 0;
            }
        }
        next
    }
}

impl Tree for SetValuedTableaux {
    fn root(&self) -> Option<Node> {
        if self.shape.len() > self.max_entry as usize {
            return None;
        }
        Some(Node::from_elem(0, self.node_length()))
    }

    fn branch(&self, node: &[u32], from: u32) -> Option<(u32, Node)> {
        let OpenCell { row, column, largest } = self.open_cell(node);
        let columns = &node[HEADER..];
        if row as usize >= self.shape.len() {
            // Every cell is closed.
            return None;
        }
        let has_entry = largest > 0;
        if has_entry && from == CLOSE {
            return Some((CLOSE, self.closed(node)));
        }
        if has_entry && self.semistandard {
            return None;
        }
        let above = columns[column];
        let left = if column > 0 { columns[column - 1] } else { 0 };
        let entry = from.max(largest + 1).max(above + 1).max(left);
        // Each cell below needs a larger entry than the one before it.
        let cells_below = self.heights[column] - row - 1;
        if entry > self.max_entry - cells_below {
            return None;
        }
        let mut next = Node::from_slice(node);
        next[2] = entry;
        // Further entries of this cell exceed `entry`, so the cell above no longer matters.
        next[HEADER + column] = 0;
        Some((entry, next))
    }

    fn member(&self, steps: &[u32]) -> Result<Member> {
        let sets = steps.split(|&step| step == 0).filter(|set| !set.is_empty());
        let sets: Ragged = sets.map(|set| set.iter().map(|&entry| self.mirror(entry))).collect();
        SetValuedTableau::new(self.shape.clone(), sets, self.order).map(Member::SetValued)
    }

    fn steps(&self, member: &Member, _pace: &mut Pace) -> Option<Vec<u32>> {
        let Member::SetValued(tableau) = member else { return None };
        if tableau.shape() != self.shape
            || tableau.sets().items().iter().any(|&entry| entry > self.max_entry)
        {
            return None;
        }
        let mut steps = Vec::new();
        for set in tableau.sets().iter() {
            let start = steps.len();
            steps.extend(set.iter().map(|&entry| self.mirror(entry)));
            steps[start..].sort_unstable();
            steps.push(0);
        }
        Some(steps)
    }

    fn chunk_form(&self) -> ChunkForm {
        // The fullest cell is in the shortest column, whose other cells have one entry each.
        let mut most_entries = match self.heights.last() {
            Some(&shortest) => (self.max_entry + 1).saturating_sub(shortest),
            None => 0,
        };
        if self.semistandard {
            most_entries = most_entries.min(1);
        }
        let axes = [self.shape.len(), self.heights.len(), most_entries as usize];
        ChunkForm::new(&axes, self.max_entry)
    }

    /// The notes are the entries of the open cell, which are written in ascending order when it closes.
    fn fill(&self, node: &[u32], step: u32, pen: &mut Pen) {
        if step != CLOSE {
            pen.notes.push(self.mirror(step));
            return;
        }
        let mut entries = std::mem::take(&mut pen.notes);
        entries.sort_unstable();
        pen.write(pen.form.place_of_set(node[0], node[1]), 1, &entries);
    }

    fn count_directly(&self, node: &[u32], control: &Control) -> Result<Option<BigInt>> {
        let is_root = node[..HEADER] == [0; HEADER];
        if !is_root {
            return Ok(None);
        }
        set_valued_tableaux(&self.shape, self.max_entry, self.semistandard, control).map(Some)
    }

    fn sample_directly(
        &self,
        size: usize,
        method: Method,
        streams: &mut Streams,
        members: &mut Vec<Member>,
        control: &Control,
    ) -> Result<bool> {
        if method != Method::Fastest {
            return Ok(false);
        }
        let labels = Labels::UpTo { largest: self.max_entry, semistandard: self.semistandard };
        self.sample_from_table(labels, size, streams, members, control)
    }
}
