//! The bumpless pipe dreams of w, by [transition](crate::hecke::transition_list).
//!
//! Transition takes w to a shorter permutation v, and then goes on from v by *chains* of swaps. The members
//! for w match those for v and for the ends of the chains, each once: the two matrices differ as the
//! matrices of w and v do.
//!
//! So a member is the matrix of w, changed by each swap of each chain on the way
//! down to the identity, just as that swap changes the matrix of the permutation at hand.
//!
//! The tree is binary. A node is a swap (q r) that a chain could take next: the places r and q, and then
//! the one-line notation so far. Step 0 passes over the swap, and step 1 takes it. Either step then goes
//! on, through as many transitions as it needs, to the next swap that is possible. If there is none it has
//! reached a leaf, which is an empty node. So the first member is the Rothe pipe dream.

use super::CompatiblePairs;
use crate::bumpless::{BumplessDream, MARKED, Rectangle, check_pipes};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{Permutation, PipeDream, list_chain_ends, shorten};
use crate::sets::chunks::{ChunkForm, Pen};
use crate::sets::counting::{BumplessCounts, bumpless_dreams};
use crate::sets::sampling::Streams;
use crate::sets::tree::{Member, Method, Node, Tree};
use crate::storage::Ragged;
use num_bigint::BigInt;

const R: usize = 0;
const Q: usize = 1;
const LINE: usize = 2;
const TAKE: u32 = 1;

pub struct BumplessDreams {
    w: Permutation,
    /// Whether every member is reduced, as all those of a vexillary permutation are.
    reduced: bool,
    root: Node,
    counts: BumplessCounts,
}

/// The first place q from `earliest` on whose swap with r adds 1 to the length.
#[inline]
fn first_swap(line: &[u32], earliest: usize, r: usize) -> Option<usize> {
    let mut first = None;
    // The largest value between q and r that is below the value at r.
    let mut passed = None;
    for q in (earliest..r).rev() {
        if line[q] < line[r] && Some(line[q]) > passed {
            passed = Some(line[q]);
            first = Some(q);
        }
    }
    first
}

/// Ends the chain, and makes transitions until a swap is possible.
#[inline]
fn end_chain(node: &mut Node) {
    let line = &mut node[LINE..];
    while let Some([r, _]) = shorten(line) {
        if let Some(q) = first_swap(line, 0, r) {
            node[R] = r as u32;
            node[Q] = q as u32;
            return;
        }
    }
    node.clear();
}

impl BumplessDreams {
    pub fn new(w: &Permutation, reduced: bool) -> Result<Self> {
        check_pipes(w.degree())?;
        let reduced = reduced || w.is_vexillary();
        let mut root: Node = [0, 0].iter().chain(w.images()).copied().collect();
        end_chain(&mut root);
        Ok(Self { w: w.clone(), reduced, root, counts: BumplessCounts::new(reduced) })
    }

    fn pipes(&self) -> usize {
        self.w.degree()
    }

    /// What the swap of a node takes from the matrix.
    #[inline]
    fn rectangle(&self, node: &[u32]) -> Rectangle {
        let rows = [node[Q] as usize, node[R] as usize];
        Rectangle::new(rows, rows.map(|place| node[LINE + place] as usize), self.pipes())
    }

    /// Moves a node that is no leaf down by one step.
    #[inline]
    fn descend(&self, node: &mut Node, step: u32) {
        let r = node[R] as usize;
        let q = node[Q] as usize;
        if step == TAKE {
            node.swap(LINE + q, LINE + r);
        }
        // A reduced chain has at most one swap.
        if !(step == TAKE && self.reduced)
            && let Some(next) = first_swap(&node[LINE..], q + 1, r)
        {
            node[Q] = next as u32;
        } else {
            end_chain(node);
        }
    }

    /// The bijection reaches much further than the tree for a vexillary block. For any other it ranks
    /// pipe dreams instead, which on random permutations is mostly slower, though not always.
    fn is_better_by_bijection(&self) -> bool {
        let blocks = self.w.blocks();
        blocks.iter().max_by_key(|block| block.length()).is_some_and(Permutation::is_vexillary)
    }
}

impl Tree for BumplessDreams {
    fn root(&self) -> Option<Node> {
        Some(self.root.clone())
    }

    #[inline]
    fn branch(&self, node: &[u32], from: u32) -> Option<(u32, Node)> {
        if node.is_empty() || from > TAKE {
            return None;
        }
        let mut next = Node::from_slice(node);
        self.descend(&mut next, from);
        Some((from, next))
    }

    fn member(&self, steps: &[u32]) -> Result<Member> {
        let mut dream = BumplessDream::rothe(&self.w)?;
        let mut node = self.root.clone();
        let changing = steps.iter().rposition(|&step| step == TAKE).map_or(0, |last| last + 1);
        for &step in &steps[..changing] {
            if step == TAKE {
                dream.add(self.rectangle(&node), -1);
            }
            self.descend(&mut node, step);
        }
        Ok(Member::Bumpless(dream))
    }

    /// The member is followed down through the transitions. After each, its permutation is the end of the
    /// chain that it takes, and so shows the swaps of that chain.
    fn steps(&self, member: &Member, pace: &mut Pace) -> Option<Vec<u32>> {
        let Member::Bumpless(member) = member else { return None };
        let is_marked = member.entries().contains(&MARKED);
        if is_marked || member.permutation() != self.w || self.reduced && !member.is_reduced() {
            return None;
        }
        let mut dream = member.clone();
        let mut line = self.w.images().to_vec();
        let mut steps = Vec::new();
        while let Some([r, s]) = shorten(&mut line) {
            let columns = [line[r] as usize, line[s] as usize];
            dream.add(Rectangle::new([r, s], columns, self.pipes()), 1);
            pace.step(self.pipes()).ok()?;
            if first_swap(&line, 0, r).is_none() {
                continue;
            }

            pace.step(self.pipes() * self.pipes()).ok()?;
            let end = dream.permutation();
            let mut earliest = 0;
            while let Some(q) = first_swap(&line, earliest, r) {
                let is_taken = end.image(q as u32) != line[q];
                steps.push(if is_taken { TAKE } else { 0 });
                if is_taken {
                    line.swap(q, r);
                }
                earliest = if is_taken && self.reduced { r } else { q + 1 };
            }
        }
        Some(steps)
    }

    fn chunk_form(&self) -> ChunkForm {
        ChunkForm::new(&[self.pipes(); 2], 1)
    }

    fn start_row(&self, pen: &mut Pen) {
        for (row, &value) in self.w.images().iter().enumerate() {
            pen.add(row * self.pipes() + value as usize, 1);
        }
    }

    fn fill(&self, node: &[u32], step: u32, pen: &mut Pen) {
        if step == TAKE {
            for (place, entry) in self.rectangle(node).corners() {
                pen.add(place, -i32::from(entry));
            }
        }
    }

    fn count_directly(&self, node: &[u32], control: &Control) -> Result<Option<BigInt>> {
        if node.is_empty() {
            return Ok(Some(1.into()));
        }
        if *node == *self.root {
            return bumpless_dreams(&self.w, self.reduced, control).map(Some);
        }
        let line = &node[LINE..];
        let mut ends = Ragged::default();
        let r = node[R] as usize;
        list_chain_ends(&mut line.to_vec(), r, self.reduced, &mut ends, &mut control.pace())?;
        // The swaps before q have been passed over, so the chains that are left keep those places.
        let passed = &line[..node[Q] as usize];
        let mut count = BigInt::ZERO;
        for end in ends.iter().filter(|end| end.starts_with(passed)) {
            count += self.counts.of(end, control)?;
        }
        Ok(Some(count))
    }

    fn has_bijection(&self) -> bool {
        self.reduced
    }

    fn sample_directly(
        &self,
        size: usize,
        method: Method,
        streams: &mut Streams,
        members: &mut Vec<Member>,
        control: &Control,
    ) -> Result<bool> {
        if !self.reduced || method != Method::Insertion && !self.is_better_by_bijection() {
            return Ok(false);
        }
        let pairs = CompatiblePairs::new(&self.w.inverse(), None, true, true)?;
        pairs.sample_directly(size, Method::Fastest, streams, members, control)?;
        let mut pace = control.pace();
        for member in members {
            if let Member::Pair(pair) = member {
                let dream = PipeDream::of_pair(pair.clone())?;
                pace.make_room(self.pipes() * self.pipes())?;
                *member = Member::Bumpless(BumplessDream::from_pipe_dream(&dream, &mut pace)?);
            }
        }
        Ok(true)
    }
}
