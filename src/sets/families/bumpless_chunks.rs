//! Writes many bumpless pipe dreams in a row, as matrices.
//!
//! The walk through the [tree](super::bumpless) keeps one matrix, which a step changes in four entries.
//! The tree has far fewer distinct nodes than leaves, so each is worked out once and then has a number.

use super::bumpless::{BumplessDreams, TAKE};
use crate::bumpless::Rectangle;
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::sets::tree::{Node, Tree};
use crate::storage::Interner;

const LEAF: u32 = u32::MAX;
const UNKNOWN: u32 = u32::MAX - 1;
/// The nodes are forgotten when they have more numbers than this in all.
const MOST_NUMBERS_KEPT: usize = 1 << 24;

#[derive(Clone, Copy)]
struct Fork {
    rectangle: Rectangle,
    /// The number of the node after each step.
    children: [u32; 2],
}

/// The nodes that have been met, which later chunks use again.
#[derive(Default)]
pub struct KnownForks {
    nodes: Interner,
    /// In the order of `nodes`.
    forks: Vec<Fork>,
}

impl KnownForks {
    fn number_of(&mut self, tree: &BumplessDreams, node: &[u32]) -> Result<u32> {
        if node.is_empty() {
            return Ok(LEAF);
        }
        let (number, is_new) = self.nodes.intern(node)?;
        if is_new {
            self.forks.push(Fork { rectangle: tree.rectangle(node), children: [UNKNOWN; 2] });
        }
        Ok(number)
    }

    #[cold]
    fn find_child(
        &mut self,
        tree: &BumplessDreams,
        parent: u32,
        step: u32,
        pace: &mut Pace,
    ) -> Result<u32> {
        let mut node = Node::from_slice(self.nodes.get(parent));
        tree.descend(&mut node, step);
        pace.step(16 * tree.pipes())?;
        let child = self.number_of(tree, &node)?;
        self.forks[parent as usize].children[step as usize] = child;
        Ok(child)
    }

    #[inline(always)]
    fn child(
        &mut self,
        tree: &BumplessDreams,
        parent: u32,
        step: u32,
        pace: &mut Pace,
    ) -> Result<u32> {
        match self.forks[parent as usize].children[step as usize] {
            UNKNOWN => self.find_child(tree, parent, step, pace),
            known => Ok(known),
        }
    }

    /// Fills `out` with the members from the one that `first_steps` lead to, or with as many as are left.
    pub fn write(
        &mut self,
        tree: &BumplessDreams,
        first_steps: &[u32],
        out: &mut [i8],
        control: &Control,
    ) -> Result<()> {
        if self.nodes.lists().items().len() > MOST_NUMBERS_KEPT {
            *self = Self::default();
        }
        let mut pace = control.pace();
        let mut dream = tree.first_member()?;
        // The nodes above the current leaf, each with the step that was taken from it.
        let mut path = Vec::new();
        let mut current = self.number_of(tree, &tree.root().unwrap_or_default())?;
        for &step in first_steps {
            if step == TAKE {
                dream.add(self.forks[current as usize].rectangle, -1);
            }
            path.push((current, step));
            current = self.child(tree, current, step, &mut pace)?;
        }

        for matrix in out.chunks_mut(dream.entries().len().max(1)) {
            matrix.copy_from_slice(dream.entries());
            pace.step(matrix.len() / 16 + 8)?;
            // Go up to the last swap that was passed over, take it, and pass over all later ones.
            while let Some((taken, _)) = path.pop_if(|(_, step)| *step == TAKE) {
                dream.add(self.forks[taken as usize].rectangle, 1);
            }
            let Some((passed, step)) = path.last_mut() else { break };
            *step = TAKE;
            dream.add(self.forks[*passed as usize].rectangle, -1);
            current = self.child(tree, *passed, TAKE, &mut pace)?;
            while current != LEAF {
                path.push((current, 0));
                current = self.child(tree, current, 0, &mut pace)?;
            }
        }
        Ok(())
    }
}
