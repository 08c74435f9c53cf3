//! Set-valued tableaux of one shape, cell by cell along the rows.
//!
//! Step 0 closes a cell and step x adds the entry x. A node is the row and column, the cell's
//! largest entry so far, and for each column the largest entry that still constrains anything.

use crate::control::Control;
use crate::error::Result;
use crate::hecke::Order;
use crate::sets::counting::set_valued_tableaux;
use crate::sets::sampling::{Labels, Random, Recordings};
use crate::sets::tree::{Member, Method, Node, Tree};
use crate::storage::Ragged;
use crate::tableau::{SetValuedTableau, shape};
use num_bigint::BigInt;

pub struct SetValuedTableaux {
    shape: Vec<u32>,
    heights: Vec<u32>,
    max_entry: u32,
    order: Order,
    semistandard: bool,
}

/// The numbers in a node before those of the columns: row, column, and largest entry.
const HEADER: usize = 3;

impl SetValuedTableaux {
    pub fn new(shape: Vec<u32>, max_entry: u32, order: Order, semistandard: bool) -> Self {
        Self { heights: shape::conjugate(&shape), shape, max_entry, order, semistandard }
    }

    /// Reverse tableaux are the complements of the others.
    fn mirror(&self, entry: u32) -> u32 {
        if self.order == Order::Increasing { entry } else { self.max_entry - entry + 1 }
    }

    /// The node at the start of the next cell.
    fn closed(&self, node: &[u32]) -> Node {
        let row = node[0];
        let column = node[1] as usize;
        let largest = node[2];
        let mut next = Node::from_slice(node);
        let ends_row = column + 1 == self.shape[row as usize] as usize;
        let position = if ends_row { [row + 1, 0, 0] } else { [row, column as u32 + 1, 0] };
        next[..HEADER].copy_from_slice(&position);
        next[HEADER + column] = largest;
        // Forgetting entries with nothing below or beside them lets more nodes be equal.
        for done in column.saturating_sub(1)..column + usize::from(ends_row) {
            if self.heights[done] == row + 1 {
                next[HEADER + done] = 0;
            }
        }
        next
    }
}

impl Tree for SetValuedTableaux {
    fn root(&self) -> Option<Node> {
        (self.shape.len() <= self.max_entry as usize)
            .then(|| Node::from_elem(0, HEADER + self.heights.len()))
    }

    fn branch(&self, node: &[u32], from: u32) -> Option<(u32, Node)> {
        let row = node[0];
        let column = node[1] as usize;
        let largest = node[2];
        let columns = &node[HEADER..];
        self.shape.get(row as usize)?;
        if largest > 0 && from == 0 {
            return Some((0, self.closed(node)));
        }
        let left = column.checked_sub(1).map_or(0, |left| columns[left]);
        let entry = from.max(largest + 1).max(columns[column] + 1).max(left);
        let cells_below = self.heights[column] - row - 1;
        (entry <= self.max_entry - cells_below && !(self.semistandard && largest > 0)).then(|| {
            let mut next = Node::from_slice(node);
            next[2] = entry;
            next[HEADER + column] = 0;
            (entry, next)
        })
    }

    fn member(&self, steps: &[u32]) -> Result<Member> {
        let sets = steps.split(|&step| step == 0).filter(|set| !set.is_empty());
        let sets: Ragged = sets.map(|set| set.iter().map(|&entry| self.mirror(entry))).collect();
        SetValuedTableau::new(self.shape.clone(), sets, self.order).map(Member::SetValued)
    }

    fn steps(&self, member: &Member) -> Option<Vec<u32>> {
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

    fn count_directly(&self, node: &[u32], control: &Control) -> Result<Option<BigInt>> {
        let is_root = node[..HEADER] == [0; HEADER];
        is_root
            .then(|| set_valued_tableaux(&self.shape, self.max_entry, self.semistandard, control))
            .transpose()
    }

    fn sample_directly(
        &self,
        size: usize,
        method: Method,
        random: &mut Random,
        members: &mut Vec<Member>,
        control: &Control,
    ) -> Result<bool> {
        if method != Method::Fastest {
            return Ok(false);
        }
        let labels = Labels::UpTo { largest: self.max_entry, semistandard: self.semistandard };
        let shapes = [self.shape.iter().copied()].into_iter().collect();
        let Some((recordings, counts)) = Recordings::new(&shapes, labels, false, control)? else {
            return Ok(false);
        };
        let count = counts[0].clone().into();
        let mut pace = control.pace();
        let draw = |_| {
            pace.step(128)
                .map(|()| recordings.draw(&self.shape, random.below_big(&count).magnitude()))
        };
        let mut draws = (0..size).map(draw).collect::<Result<Vec<_>>>()?;
        recordings.take_apart(&mut draws)?;
        for draw in draws {
            let mut rows = vec![Vec::new(); self.shape.len()];
            for &(landing, entry) in draw.entries.iter().rev() {
                rows[landing.line].extend(landing.grew.then_some(0).into_iter().chain([entry]));
            }
            pace.step(8 * draw.entries.len() + 64)?;
            members.push(self.member(&rows.concat())?);
        }
        Ok(true)
    }
}
