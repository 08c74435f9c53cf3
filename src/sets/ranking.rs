//! Counts, ranks and samples for any tree, from the number of leaves under each node.
//!
//! The rank of a member is the sum of the counts of the branches that its path passes on the left. A
//! uniform member is the one at a uniform rank. Counts are found on demand and remembered, so the cost
//! is that of the distinct nodes that have no formula.

use super::chunks::Lister;
use super::sampling::Streams;
use super::tree::{Cursor, Member, Method, Node, Tree, work_of};
use crate::control::Control;
use crate::error::{Result, reject};
use crate::storage::{Interner, Pool, work_of_bits};
use num_bigint::BigInt;
use num_traits::{One, Zero};
use std::sync::Arc;

/// The number of leaves under each node that has been counted so far.
#[derive(Default)]
struct KnownCounts {
    nodes: Interner,
    /// In the order of `nodes`.
    counts: Vec<BigInt>,
}

/// A node whose branches are being added up.
struct Partial {
    node: Node,
    /// The branches with smaller steps have been taken. It stays 0 for a leaf.
    next_step: u32,
    sum: BigInt,
}

impl KnownCounts {
    fn remember(&mut self, node: &[u32], count: &BigInt) -> Result<()> {
        self.nodes.intern(node)?;
        self.counts.push(count.clone());
        Ok(())
    }

    /// The count of `node`, if it is remembered or the tree has a formula for it.
    fn known(
        &mut self,
        tree: &dyn Tree,
        node: &[u32],
        control: &Control,
    ) -> Result<Option<BigInt>> {
        if let Some(id) = self.nodes.find(node) {
            return Ok(Some(self.counts[id as usize].clone()));
        }
        let count = tree.count_directly(node, control)?;
        if let Some(count) = &count {
            self.remember(node, count)?;
        }
        Ok(count)
    }

    /// The number of leaves under `node`. The search is depth first and keeps its own stack, as trees
    /// can be millions of steps deep.
    fn count(&mut self, tree: &dyn Tree, node: &Node, control: &Control) -> Result<BigInt> {
        if let Some(count) = self.known(tree, node, control)? {
            return Ok(count);
        }
        let mut pace = control.pace();
        let open = |node| Partial { node, next_step: 0, sum: BigInt::zero() };
        let mut current = open(node.clone());
        let mut stack = Vec::new();
        loop {
            pace.step(work_of(&current.node) + work_of_bits(current.sum.bits()))?;
            if let Some((step, child)) = tree.branch(&current.node, current.next_step) {
                current.next_step = step + 1;
                match self.known(tree, &child, control)? {
                    Some(count) => current.sum += count,
                    None => {
                        stack.push(current);
                        current = open(child);
                    }
                }
                continue;
            }
            let is_leaf = current.next_step == 0;
            let count = if is_leaf { BigInt::one() } else { current.sum };
            self.remember(&current.node, &count)?;
            control.advance(1);
            let Some(parent) = stack.pop() else { return Ok(count) };
            current = parent;
            current.sum += count;
        }
    }

    /// The steps to the member that has `rank` others before it.
    fn steps_at(
        &mut self,
        tree: &dyn Tree,
        mut rank: BigInt,
        control: &Control,
    ) -> Result<Vec<u32>> {
        tree.check_depth()?;
        let mut pace = control.pace();
        if let Some(steps) = tree.steps_directly(&rank, &mut pace)? {
            return Ok(steps);
        }
        let mut steps = Vec::new();
        let Some(mut node) = tree.root() else { reject!("the set is empty") };
        let mut branch = tree.branch(&node, 0);
        while let Some((step, child)) = branch {
            pace.step(work_of(&node))?;
            // Counting can be far dearer than descending. So the child is not counted if it must hold
            // the member, because the rank is 0 or there is no later branch.
            if !rank.is_zero()
                && let Some(later) = tree.branch(&node, step + 1)
            {
                let count = self.count(tree, &child, control)?;
                if count <= rank {
                    rank -= count;
                    branch = Some(later);
                    continue;
                }
            }
            steps.push(step);
            node = child;
            branch = tree.branch(&node, 0);
        }
        Ok(steps)
    }
}

/// A tree with the counts found so far.
pub struct Ranked {
    tree: Arc<dyn Tree>,
    memos: Pool<KnownCounts>,
    pub(super) listers: Pool<Lister>,
}

impl Ranked {
    pub fn new(tree: Arc<dyn Tree>) -> Self {
        Self { tree, memos: Pool::default(), listers: Pool::default() }
    }

    pub fn tree(&self) -> &Arc<dyn Tree> {
        &self.tree
    }

    /// Runs `work` on the largest collection of remembered counts that no other thread is using.
    fn with_memo<T>(
        &self,
        work: impl FnOnce(&mut KnownCounts, &dyn Tree) -> Result<T>,
    ) -> Result<T> {
        self.memos.lend(|memo| memo.counts.len(), |memo| work(memo, &*self.tree))
    }

    pub fn count(&self, control: &Control) -> Result<BigInt> {
        self.with_memo(|memo, tree| match tree.root() {
            Some(root) => memo.count(tree, &root, control),
            None => Ok(BigInt::zero()),
        })
    }

    /// The member with this many before it; `rank` must be below the count.
    pub fn member_at(&self, rank: BigInt, control: &Control) -> Result<Member> {
        self.tree.member(&self.steps_at(rank, control)?)
    }

    /// The steps to that member.
    pub fn steps_at(&self, rank: BigInt, control: &Control) -> Result<Vec<u32>> {
        self.with_memo(|memo, tree| memo.steps_at(tree, rank, control))
    }

    /// The number of members before `member`, or `None` if it is not in the set.
    pub fn rank(&self, member: &Member, control: &Control) -> Result<Option<BigInt>> {
        self.tree.check_depth()?;
        let Some(steps) = self.tree.steps(member, &mut control.pace()) else {
            control.check()?;
            return Ok(None);
        };
        let Some(cursor) = Cursor::before(&*self.tree, &steps, control)? else { return Ok(None) };
        if let Some(rank) = self.tree.rank_directly(&steps, &mut control.pace())? {
            return Ok(Some(rank));
        }
        self.with_memo(|memo, tree| {
            let mut rank = BigInt::zero();
            let mut pace = control.pace();
            for (node, &taken) in cursor.nodes().iter().zip(cursor.steps()) {
                let mut from = 0;
                while let Some((step, child)) = tree.branch(node, from)
                    && step < taken
                {
                    rank += memo.count(tree, &child, control)?;
                    from = step + 1;
                    pace.step(work_of(node))?;
                }
            }
            Ok(Some(rank))
        })
    }

    pub(super) fn check_can_draw(&self) -> Result<()> {
        if self.tree.root().is_none() {
            reject!("cannot sample from an empty set");
        }
        Ok(())
    }

    /// Independent members, each exactly uniform.
    pub fn sample(
        &self,
        size: usize,
        method: Method,
        mut streams: Streams,
        control: &Control,
    ) -> Result<Vec<Member>> {
        if method == Method::Insertion && !self.tree.has_bijection() {
            reject!(
                "method 'insertion' is for HeckeWords, ReducedWords, PipeDreams, BumplessPipeDreams with reduced=True, and CompatiblePairs that are not bounded"
            );
        }
        if size == 0 {
            return Ok(Vec::new());
        }
        self.check_can_draw()?;
        let mut members = Vec::new();
        control.reserve(&mut members, size)?;
        if method != Method::Rank
            && self.tree.sample_directly(size, method, &mut streams, &mut members, control)?
        {
            return Ok(members);
        }
        let count = self.count(control)?;
        self.with_memo(|memo, tree| {
            for sample in 0..size {
                let rank = streams.of(sample).below_big(&count);
                members.push(tree.member(&memo.steps_at(tree, rank, control)?)?);
                control.check()?;
            }
            Ok(members)
        })
    }
}
