//! Counts, ranks and samples for any tree, from the number of leaves under each node.

use super::random::Random;
use super::tree::{Cursor, Member, Method, Node, Tree, steps_at, work_of};
use crate::control::Control;
use crate::error::{Result, reject};
use crate::storage::{Interner, work_of_bits};
use num_bigint::BigInt;
use num_traits::{One, Zero};
use std::sync::{Arc, Mutex};

#[derive(Default)]
struct Memo {
    nodes: Interner,
    counts: Vec<BigInt>,
}

/// A node whose branches are being added up.
struct Partial {
    node: Node,
    next_step: u32,
    sum: BigInt,
}

impl Memo {
    fn remember(&mut self, node: &[u32], count: &BigInt) -> Result<()> {
        self.nodes.intern(node).map(|_| self.counts.push(count.clone()))
    }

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
        count.map(|count| self.remember(node, &count).map(|()| count)).transpose()
    }

    fn count(&mut self, tree: &dyn Tree, node: &Node, control: &Control) -> Result<BigInt> {
        if let Some(count) = self.known(tree, node, control)? {
            return Ok(count);
        }
        let mut pace = control.pace();
        let open = |node| Partial { node, next_step: 0, sum: BigInt::zero() };
        let (mut current, mut stack) = (open(node.clone()), Vec::new());
        loop {
            pace.step(work_of(&current.node) + work_of_bits(current.sum.bits()))?;
            if let Some((step, child)) = tree.branch(&current.node, current.next_step) {
                current.next_step = step + 1;
                match self.known(tree, &child, control)? {
                    Some(count) => current.sum += count,
                    None => stack.push(std::mem::replace(&mut current, open(child))),
                }
                continue;
            }
            let count = if current.next_step == 0 { BigInt::one() } else { current.sum };
            self.remember(&current.node, &count)?;
            control.advance(1);
            let Some(parent) = stack.pop() else { return Ok(count) };
            current = parent;
            current.sum += count;
        }
    }

    fn member_at(&mut self, tree: &dyn Tree, rank: BigInt, control: &Control) -> Result<Member> {
        tree.member(&steps_at(tree, rank, control, |node| self.count(tree, node, control))?)
    }
}

/// A tree with the counts found so far.
pub struct Ranked {
    tree: Arc<dyn Tree>,
    memo: Mutex<Memo>,
}

impl Ranked {
    pub fn new(tree: Arc<dyn Tree>) -> Self {
        Self { tree, memo: Mutex::default() }
    }

    pub fn tree(&self) -> &Arc<dyn Tree> {
        &self.tree
    }

    /// The memo is taken out while in use: another thread starts its own and never waits.
    fn with_memo<T>(&self, work: impl FnOnce(&mut Memo, &dyn Tree) -> Result<T>) -> Result<T> {
        let mut memo =
            self.memo.lock().map(|mut shared| std::mem::take(&mut *shared)).unwrap_or_default();
        let result = work(&mut memo, &*self.tree)?;
        if let Ok(mut shared) = self.memo.lock()
            && shared.counts.len() < memo.counts.len()
        {
            *shared = memo;
        }
        Ok(result)
    }

    pub fn count(&self, control: &Control) -> Result<BigInt> {
        self.with_memo(|memo, tree| {
            tree.root().map_or(Ok(BigInt::zero()), |root| memo.count(tree, &root, control))
        })
    }

    /// The member with this many before it; `rank` must be below the count.
    pub fn member_at(&self, rank: BigInt, control: &Control) -> Result<Member> {
        self.with_memo(|memo, tree| memo.member_at(tree, rank, control))
    }

    /// The number of members before this one.
    pub fn rank(&self, member: &Member, control: &Control) -> Result<Option<BigInt>> {
        self.tree.check_depth()?;
        let Some(steps) = self.tree.steps(member) else { return Ok(None) };
        let Some(cursor) = Cursor::before(&*self.tree, &steps, control)? else { return Ok(None) };
        self.with_memo(|memo, tree| {
            let (mut rank, mut pace) = (BigInt::zero(), control.pace());
            for (node, &taken) in cursor.nodes().iter().zip(cursor.steps()) {
                let mut from = 0;
                while let Some((step, child)) =
                    tree.branch(node, from).filter(|&(step, _)| step < taken)
                {
                    rank += memo.count(tree, &child, control)?;
                    from = step + 1;
                    pace.step(work_of(node))?;
                }
            }
            Ok(Some(rank))
        })
    }

    /// Independent members, each exactly uniform.
    pub fn sample(
        &self,
        size: usize,
        method: Method,
        seed: [u8; 32],
        control: &Control,
    ) -> Result<Vec<Member>> {
        if method == Method::Insertion && !self.tree.has_bijection() {
            reject!(
                "method 'insertion' is for HeckeWords, ReducedWords, and CompatiblePairs that are not bounded"
            );
        }
        if size == 0 {
            return Ok(Vec::new());
        }
        if self.tree.root().is_none() {
            reject!("cannot sample from an empty set");
        }
        let (mut random, mut members) = (Random::new(seed), Vec::new());
        control.reserve(&mut members, size)?;
        if method == Method::Rank
            || !self.tree.sample_directly(size, method, &mut random, &mut members, control)?
        {
            let count = self.count(control)?;
            self.with_memo(|memo, tree| {
                (0..size).try_for_each(|_| {
                    members.push(memo.member_at(tree, random.below_big(&count), control)?);
                    control.check()
                })
            })?;
        }
        Ok(members)
    }
}
