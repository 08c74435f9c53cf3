//! The part of a tree that listing has met so far, as a table.
//!
//! A *fork* is a node with two or more branches, together with the [notes](Pen::notes) that the pen has
//! there. Below equal forks, the steps add the same to a row. An *edge* is one branch of a fork, followed
//! by all the forced steps after that branch, so an edge leads to a fork or to a leaf. Each fork and each
//! edge is worked out when it is first needed, and then has a number.

use super::form::{Change, ChunkForm, Pen};
use crate::control::Pace;
use crate::error::Result;
use crate::limits::next_id;
use crate::sets::tree::{Node, Tree, work_of};
use crate::storage::{Interner, Ragged};
use rustc_hash::FxHashMap;

/// In the place of a fork, this is a leaf. In the place of an edge, it says that there is none.
pub const NOTHING: u32 = u32::MAX;
const UNKNOWN: u32 = u32::MAX - 1;
/// The edge from the root to the first fork.
pub const FIRST_EDGE: u32 = 0;

#[derive(Clone, Copy)]
pub struct ForkEdge {
    source: u32,
    /// The step that the edge takes from its source.
    pub step: u32,
    /// The number of its steps, with the forced ones.
    pub length: u32,
    pub target: u32,
    /// The next edge of the source.
    next: u32,
}

/// A tree, with the form of its chunks.
#[derive(Clone, Copy)]
pub struct PartialRow<'a> {
    pub tree: &'a dyn Tree,
    pub form: &'a ChunkForm,
}

#[derive(Default)]
pub struct Forks {
    /// For each fork: its node, its notes, and the number of those notes.
    keys: Interner,
    first_edges: Vec<u32>,
    edges: Vec<ForkEdge>,
    /// For each edge, what its steps add to the row.
    changes: Ragged<Change>,
    /// From a fork and a step to the edge.
    by_step: FxHashMap<(u32, u32), u32>,
}

impl Forks {
    /// The table with only the [`FIRST_EDGE`]. The tree must not be empty.
    pub fn new(filling: PartialRow, pace: &mut Pace) -> Result<Self> {
        let mut forks = Self::default();
        let mut changes = Vec::new();
        let mut pen = Pen { form: filling.form, notes: Node::new(), changes: &mut changes };
        filling.tree.start_row(&mut pen);
        let root = filling.tree.root().unwrap_or_default();
        let (target, length) = forks.follow_forced_steps(filling.tree, root, pen, pace)?;
        forks.edges.push(ForkEdge { source: NOTHING, step: 0, length, target, next: NOTHING });
        forks.changes.push(changes);
        Ok(forks)
    }

    /// The number of forks.
    pub fn count(&self) -> usize {
        self.first_edges.len()
    }

    /// About how much memory the table takes.
    pub fn bytes(&self) -> usize {
        let of_forks = size_of_val(self.keys.lists().items()) + 48 * self.count();
        let of_edges = size_of_val(self.changes.items()) + 48 * self.edges.len();
        of_forks + of_edges
    }

    #[inline]
    pub fn edge(&self, edge: u32) -> &ForkEdge {
        &self.edges[edge as usize]
    }

    #[inline]
    pub fn changes(&self, edge: u32) -> &[Change] {
        &self.changes[edge as usize]
    }

    #[inline]
    pub fn first_edge(&mut self, fork: u32, filling: PartialRow, pace: &mut Pace) -> Result<u32> {
        if self.first_edges[fork as usize] == UNKNOWN {
            self.first_edges[fork as usize] = self.edge_from(fork, 0, filling, pace)?;
        }
        Ok(self.first_edges[fork as usize])
    }

    /// The edge after this one from the same fork, or [`NOTHING`].
    #[inline]
    pub fn next_edge(&mut self, edge: u32, filling: PartialRow, pace: &mut Pace) -> Result<u32> {
        let ForkEdge { source, step, next, .. } = *self.edge(edge);
        if next == UNKNOWN {
            self.edges[edge as usize].next = self.edge_from(source, step + 1, filling, pace)?;
        }
        Ok(self.edge(edge).next)
    }

    /// The first edge of `fork` whose step is at least `from`, or [`NOTHING`].
    #[cold]
    pub fn edge_from(
        &mut self,
        fork: u32,
        from: u32,
        PartialRow { tree, form }: PartialRow,
        pace: &mut Pace,
    ) -> Result<u32> {
        let key = self.keys.get(fork);
        let (node_and_notes, note_count) = key.split_at(key.len() - 1);
        let (node, notes) = node_and_notes.split_at(node_and_notes.len() - note_count[0] as usize);
        let Some((step, child)) = tree.branch(node, from) else { return Ok(NOTHING) };
        if let Some(&known) = self.by_step.get(&(fork, step)) {
            return Ok(known);
        }

        let mut changes = Vec::new();
        let mut pen = Pen { form, notes: Node::from_slice(notes), changes: &mut changes };
        tree.fill(node, step, &mut pen);
        let (target, forced) = self.follow_forced_steps(tree, child, pen, pace)?;
        let edge = next_id(self.edges.len())?;
        self.edges.push(ForkEdge { source: fork, step, length: forced + 1, target, next: UNKNOWN });
        self.changes.push(changes);
        self.by_step.insert((fork, step), edge);
        Ok(edge)
    }

    /// Goes down from `node` for as long as there is only one branch. Returns the fork that is reached,
    /// or [`NOTHING`] for a leaf, and the number of steps taken.
    fn follow_forced_steps(
        &mut self,
        tree: &dyn Tree,
        mut node: Node,
        mut pen: Pen,
        pace: &mut Pace,
    ) -> Result<(u32, u32)> {
        let mut steps = 0;
        loop {
            pace.step(work_of(&node) + pen.notes.len())?;
            let own_length = node.len();
            node.extend_from_slice(&pen.notes);
            node.push(pen.notes.len() as u32);
            if let Some(fork) = self.keys.find(&node) {
                return Ok((fork, steps));
            }
            let own = &node[..own_length];
            let Some((step, child)) = tree.branch(own, 0) else { return Ok((NOTHING, steps)) };
            if tree.branch(own, step + 1).is_some() {
                let (fork, _) = self.keys.intern(&node)?;
                self.first_edges.push(UNKNOWN);
                return Ok((fork, steps));
            }
            tree.fill(own, step, &mut pen);
            node = child;
            steps += 1;
        }
    }
}
