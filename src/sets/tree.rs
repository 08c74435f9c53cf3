//! What a set must provide: a tree without dead ends, whose leaves are its members.
//!
//! A *step* is the number on an edge, and a member is the list of steps from the root to its leaf. A
//! *node* is a short list of numbers that determines all that lies below it, so equal nodes need be
//! counted only once. A *branch* of a node is a step together with the node that it leads to. As there
//! are no dead ends, listing costs O(depth) branches for each member.

use super::chunks::{ChunkForm, Pen};
use super::sampling::{LetterBlocks, Streams};
use crate::bumpless::BumplessDream;
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{CompatiblePair, Permutation};
use crate::storage::Ragged;
use crate::tableau::{SetValuedTableau, SkewTableau, StrictTableau};
use num_bigint::BigInt;
use smallvec::SmallVec;

/// Iterators find about this many steps ahead in each call.
const STEPS_AT_A_TIME: usize = 1024;

/// Equal nodes have equal subtrees.
pub type Node = SmallVec<[u32; 16]>;

/// The work of finding a branch of `node`, for a `Pace`.
#[inline]
pub(super) fn work_of(node: &[u32]) -> usize {
    8 * node.len() + 8
}

pub enum Member {
    Word(Vec<u32>),
    /// With its number of places.
    Permutation(Permutation, usize),
    Pair(CompatiblePair),
    Bumpless(BumplessDream),
    Strict(StrictTableau),
    Skew(SkewTableau),
    SetValued(SetValuedTableau),
}

impl Member {
    /// The number of its letters or entries.
    pub fn size(&self) -> usize {
        match self {
            Self::Word(word) => word.len(),
            Self::Permutation(w, _) => w.degree(),
            Self::Bumpless(dream) => dream.entries().len() / 4,
            Self::Pair(pair) => pair.word().len(),
            Self::Strict(tableau) => tableau.size(),
            Self::Skew(tableau) => tableau.rows().items().len(),
            Self::SetValued(tableau) => tableau.sets().items().len(),
        }
    }
}

/// How to draw a sample.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// Draw a uniform rank, and find the member that has it.
    Rank,
    /// Draw a pair of tableaux, and undo the insertion.
    Insertion,
    /// The method for a call that gives a seed but no method: insertion for reduced words, and
    /// otherwise rank. This choice never changes, so that a seed always gives the same sample.
    Settled,
    /// The set's own sampler where that is practical, and otherwise rank. Draws are made so, and a seed
    /// must always give the same draws. So this choice never changes either.
    Fastest,
}

pub trait Tree: Send + Sync {
    /// `None` for the empty set.
    fn root(&self) -> Option<Node>;
    /// The first branch whose step is at least `from`. A leaf has none.
    fn branch(&self, node: &[u32], from: u32) -> Option<(u32, Node)>;
    /// The member at the leaf that `steps` lead to.
    fn member(&self, steps: &[u32]) -> Result<Member>;
    /// The steps that `member` would have; they need not lead to a leaf. A long search gives up, with
    /// `None`, once `pace` fails.
    fn steps(&self, member: &Member, pace: &mut Pace) -> Option<Vec<u32>>;

    /// The arrays that hold members of this set.
    fn chunk_form(&self) -> ChunkForm;
    /// Adds to the row of a member what `step` from `node` contributes.
    fn fill(&self, node: &[u32], step: u32, pen: &mut Pen);
    /// Adds to the row what all members start from, and takes the first notes.
    fn start_row(&self, _pen: &mut Pen) {}

    /// Moves `cursor` over the next few leaves, and adds the steps of each to `paths`. Nothing is
    /// added once the listing has ended.
    ///
    /// As a provided method, this is compiled for each tree with its `branch` inlined.
    fn list(&self, cursor: &mut Cursor, paths: &mut Ragged, control: &Control) -> Result<()> {
        let mut pace = control.pace();
        while paths.len() + paths.items().len() < STEPS_AT_A_TIME
            && cursor.advance(self, &mut pace)?
        {
            paths.push_slice(cursor.steps());
        }
        Ok(())
    }

    /// Fails if the paths are too long to follow, though the set can still be counted.
    fn check_depth(&self) -> Result<()> {
        Ok(())
    }

    /// The number of leaves under `node`, if there is a quicker way than adding up its branches.
    fn count_directly(&self, node: &[u32], control: &Control) -> Result<Option<BigInt>>;

    /// The steps to the member of this rank, if there is a quicker way than passing over branches.
    fn steps_directly(&self, _rank: &BigInt, _pace: &mut Pace) -> Result<Option<Vec<u32>>> {
        Ok(None)
    }

    /// The inverse of [`Self::steps_directly`]. The steps lead to a leaf.
    fn rank_directly(&self, _steps: &[u32], _pace: &mut Pace) -> Result<Option<BigInt>> {
        Ok(None)
    }

    /// Whether the member of any rank is found without a search that can be long. Only then do threads
    /// share the listing of a chunk, as each must start at a rank of its own.
    fn has_quick_ranks(&self) -> bool {
        false
    }

    /// For the set of all words of one length, whose draws are made in blocks.
    fn letter_blocks(&self) -> Option<LetterBlocks> {
        None
    }

    /// Whether [`Method::Insertion`] applies.
    fn has_bijection(&self) -> bool {
        false
    }

    /// Adds `size` uniform members and returns true, if the set has a sampler of its own for `method`.
    /// Otherwise it returns false, and the caller samples by rank.
    fn sample_directly(
        &self,
        _size: usize,
        _method: Method,
        _streams: &mut Streams,
        _members: &mut Vec<Member>,
        _control: &Control,
    ) -> Result<bool> {
        Ok(false)
    }
}

/// A position in the listing of a tree.
#[derive(Default)]
pub struct Cursor {
    /// A path from the root. It is empty once the listing has ended.
    nodes: Vec<Node>,
    /// The steps between those nodes.
    steps: Vec<u32>,
    /// Whether the leaf under the last node has been reported.
    reported: bool,
}

impl Cursor {
    /// Just before the first leaf.
    pub fn new(tree: &(impl Tree + ?Sized)) -> Self {
        Self { nodes: tree.root().into_iter().collect(), ..Self::default() }
    }

    /// Just before the leaf at `steps`, if there is one.
    pub fn before(
        tree: &(impl Tree + ?Sized),
        steps: &[u32],
        control: &Control,
    ) -> Result<Option<Self>> {
        let mut cursor = Self::new(tree);
        let mut pace = control.pace();
        for &step in steps {
            match cursor.next_branch(tree, step) {
                Some((found, node)) if found == step => cursor.descend(step, node, &mut pace)?,
                _ => return Ok(None),
            }
        }
        let Some(last) = cursor.nodes.last() else { return Ok(None) };
        let is_leaf = tree.branch(last, 0).is_none();
        Ok(if is_leaf { Some(cursor) } else { None })
    }

    pub fn steps(&self) -> &[u32] {
        &self.steps
    }

    /// The first branch of the last node whose step is at least `from`.
    #[inline]
    fn next_branch(&self, tree: &(impl Tree + ?Sized), from: u32) -> Option<(u32, Node)> {
        tree.branch(self.nodes.last()?, from)
    }

    pub(super) fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    #[inline]
    fn descend(&mut self, step: u32, node: Node, pace: &mut Pace) -> Result<()> {
        pace.step(work_of(&node))?;
        self.steps.push(step);
        self.nodes.push(node);
        Ok(())
    }

    /// Moves to the next leaf, and returns false if there is none. After an error, such as an
    /// interruption, another call goes on from where this one stopped.
    #[inline]
    pub fn advance(&mut self, tree: &(impl Tree + ?Sized), pace: &mut Pace) -> Result<bool> {
        // Go up until a node has a later branch, and take that.
        while self.reported {
            self.nodes.pop();
            let Some(taken) = self.steps.pop() else { return Ok(false) };
            if let Some((step, node)) = self.next_branch(tree, taken + 1) {
                self.steps.push(step);
                self.nodes.push(node);
                self.reported = false;
            }
        }
        // Go down by first branches to a leaf.
        while let Some((step, node)) = self.next_branch(tree, 0) {
            self.descend(step, node, pace)?;
        }
        self.reported = true;
        Ok(!self.nodes.is_empty())
    }
}
