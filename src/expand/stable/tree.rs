//! G_w for a small permutation, from the leaves of Lascoux and Schützenberger's tree.
//!
//! The children of w are the ends of the chains in its transition (`hecke/transition.rs`), taken with
//! one fixed point in front. A vexillary permutation is a leaf, and stands for G of its sorted code.
//! For example, 2143 has the children 2314, 3124 and, in K-theory, 3214, so G₂₁₄₃ = G₁₁ + G₂ + βG₂₁.
//!
//! The tree has a leaf for each tableau, so it grows far faster than the graph of row peeling. But the
//! tree needs no setting up, and a node costs O(n) operations on bits. So the tree is tried first, and
//! given up after a number of nodes. One [`TransitionTree`] can serve many permutations, and then copies
//! the leaves of each subtree that it has seen before.

use super::StableQuestion;
use crate::kernel::Kernel;
use crate::storage::Terms;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::ops::Range;

const MOST_DEGREE: usize = 16;
const PLACES: usize = 32;
/// With more leaves than this, peeling is always quicker.
const MOST_LEAVES: usize = 800;
/// The memo is emptied when it has this many subtrees, so that it stays in the cache.
const MOST_SUBTREES: usize = 14_000;

/// A shape with at most 15 rows and 15 columns, as is every term of G_w for w in S₁₆. Hexadecimal digit
/// k is the number of parts equal to k: the shape 3 1 1 is 0x1020. These integers sort as the shapes do,
/// lexicographically.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SmallShape(u64);

impl SmallShape {
    #[inline]
    pub fn parts(self) -> impl Iterator<Item = u8> {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let part = rest.checked_ilog2()? / 4;
            rest -= 1 << (4 * part);
            Some(part as u8)
        })
    }

    /// The sum of `weight(part)` over the parts of the shape.
    #[inline]
    fn sum(self, weight: impl Fn(u32) -> u32) -> u32 {
        (1..16).map(|part| weight(part) * (self.0 >> (4 * part) & 15) as u32).sum()
    }
}

/// A permutation of the last few of 32 places, so that there are fixed points in front of it.
#[derive(Clone, Copy)]
struct TreeNode {
    line: [u8; PLACES],
    /// The places before this one are fixed.
    start: u8,
    /// No descent comes after this place.
    last: u8,
    /// The first place that the next step of this node's chain may swap.
    earliest: u8,
}

impl TreeNode {
    #[inline(always)]
    fn at(&self, place: usize) -> u8 {
        self.line[place % PLACES]
    }

    /// Folds over the places up to the last descent. At each place, `step` gets two sets as bits: the
    /// values that stand before the place, and the values that are smaller than the one at the place.
    #[inline(always)]
    fn fold<T>(&self, first: T, step: impl Fn(T, u32, u32) -> T) -> T {
        let mut before = (1u32 << self.start) - 1;
        let mut so_far = first;
        for place in self.start.into()..usize::from(self.last) + 1 {
            let own = 1u32 << self.at(place);
            so_far = step(so_far, before, own - 1);
            before |= own;
        }
        so_far
    }

    /// Whether no place is the 4 of a pattern 2143.
    #[inline(always)]
    fn is_vexillary(&self) -> bool {
        // Take the value at a place as the 4 of the pattern. A value can be the 2 if a smaller one
        // has followed it before that place. A value can be the 3 if it is still to come, and lies
        // between the least such 2 and the 4.
        let (_, threes) = self.fold((0u32, 0), |(twos, threes), before, below| {
            let above_least_two = twos ^ twos.wrapping_neg();
            let smaller_to_come = below & !before;
            let greater_before = before & !below;
            (twos | greater_before, threes | smaller_to_come & above_least_two)
        });
        threes == 0
    }

    #[inline(always)]
    fn sorted_code(&self) -> SmallShape {
        SmallShape(self.fold(0, |shape, before, below| {
            let part = (below & !before).count_ones();
            // Clearing the lowest bit leaves out a part 0, without a branch.
            shape + ((1 << (4 * part)) & !1)
        }))
    }

    /// Adds each permutation that is one step of a chain from this one.
    #[inline(always)]
    fn push_steps(&self, waiting: &mut SmallVec<[Self; 24]>) {
        let r = usize::from(self.last);
        let mut least = 0;
        for q in (self.earliest.into()..r).rev() {
            if (least..self.at(r)).contains(&self.at(q)) {
                least = self.at(q);
                let mut next =
                    Self { start: self.start.min(q as u8), earliest: q as u8 + 1, ..*self };
                next.line.swap(q % PLACES, r % PLACES);
                waiting.push(next);
            }
        }
    }
}

/// A subtree whose leaves are being listed, and will then go into the memo.
struct OpenSubtree {
    root: [u8; PLACES],
    first_leaf: u32,
    /// The subtree is finished when only this many nodes are waiting.
    nodes_outside: usize,
}

pub struct TransitionTree {
    beta: i64,
    /// Leaves, depth first. Those of one subtree are consecutive.
    leaves: SmallVec<[SmallShape; 64]>,
    /// The memo, if there is one: for each permutation, the range in `leaves` of the leaves under it.
    subtrees: Option<FxHashMap<[u8; PLACES], Range<u32>>>,
    terms: SmallVec<[(SmallShape, i64); 32]>,
}

impl TransitionTree {
    /// `None` if β is too large.
    #[inline]
    pub fn new(beta: &BigInt, is_for_many: bool) -> Option<Self> {
        let beta = beta.to_i64()?;
        let has_memo = is_for_many && fast_path!("shared-subtrees");
        let subtrees = if has_memo { Some(FxHashMap::default()) } else { None };
        Some(Self { beta, leaves: SmallVec::new(), subtrees, terms: SmallVec::new() })
    }

    /// The sorted terms of G_w, where the `images` of w count from 0. `None` if w or a coefficient is
    /// too large, or if the tree has more than `most_nodes` nodes or too many leaves.
    #[inline]
    pub fn expand(&mut self, images: &[u32], most_nodes: usize) -> Option<&[(SmallShape, i64)]> {
        if images.len() > MOST_DEGREE {
            return None;
        }
        match &mut self.subtrees {
            None => self.leaves.clear(),
            Some(known) => {
                if known.len() > MOST_SUBTREES || self.leaves.len() > 64 * MOST_SUBTREES {
                    known.clear();
                    self.leaves.clear();
                }
            }
        }
        let first = self.leaves.len();
        Kernel::fastest().run(
            #[inline(always)]
            || self.find_leaves(images, most_nodes),
        )?;
        let mut sorted = SmallVec::<[_; 256]>::from_slice(&self.leaves[first..]);
        sorted.sort_unstable();
        let size = |shape: SmallShape| if self.beta == 0 { 0 } else { shape.sum(|part| part) };
        let lowest = sorted.iter().map(|&shape| size(shape)).min()?;
        self.terms.clear();
        for equal in sorted.chunk_by(|a, b| a == b) {
            let power = self.beta.checked_pow(size(equal[0]) - lowest)?;
            self.terms.push((equal[0], power.checked_mul(equal.len() as i64)?));
        }
        Some(&self.terms)
    }

    #[inline(always)]
    fn find_leaves(&mut self, images: &[u32], mut nodes_left: usize) -> Option<()> {
        let start = PLACES - images.len().max(2);
        let most = self.leaves.len() + MOST_LEAVES;
        let mut line = std::array::from_fn(|place| place as u8);
        for (slot, &value) in line[start..].iter_mut().zip(images) {
            *slot = value as u8 + start as u8;
        }
        let mut waiting = SmallVec::<[_; 24]>::new();
        waiting.push(TreeNode { line, start: start as u8, last: PLACES as u8 - 2, earliest: 0 });
        let mut open = SmallVec::<[OpenSubtree; 32]>::new();
        while let Some(mut node) = waiting.pop() {
            nodes_left = nodes_left.checked_sub(1)?;
            let mut r = usize::from(node.last);
            while r > node.start.into() && node.at(r) < node.at(r + 1) {
                r -= 1;
            }
            node.last = r as u8;
            if node.is_vexillary() {
                self.leaves.push(node.sorted_code());
            } else if let Some(span) = self.subtrees.as_ref().and_then(|all| all.get(&node.line)) {
                for leaf in span.clone() {
                    self.leaves.push(self.leaves[leaf as usize]);
                }
            } else {
                let mut next = waiting.len();
                if self.subtrees.is_some() {
                    let first_leaf = self.leaves.len() as u32;
                    open.push(OpenSubtree { root: node.line, first_leaf, nodes_outside: next });
                }
                let smaller = node.line[r + 1..].iter().take_while(|&&value| value < node.at(r));
                let s = r + smaller.count();
                node.line.swap(r, s);
                node.earliest = node.start.checked_sub(1)?;
                node.push_steps(&mut waiting);
                // In K-theory a chain may have any number of steps, so each new child is extended in
                // turn.
                while self.beta != 0
                    && let Some(&end) = waiting.get(next)
                {
                    end.push_steps(&mut waiting);
                    next += 1;
                }
                continue;
            }
            if self.leaves.len() > most {
                return None;
            }
            while let Some(subtree) = open.last()
                && subtree.nodes_outside == waiting.len()
            {
                let leaves = subtree.first_leaf..self.leaves.len() as u32;
                self.subtrees.as_mut()?.insert(subtree.root, leaves);
                open.pop();
            }
        }
        Some(())
    }
}

/// `None` as for [`TransitionTree::expand`].
#[inline]
pub fn terms(
    StableQuestion { w, bounds, beta }: StableQuestion,
    most_nodes: usize,
) -> Option<Terms> {
    let mut tree = TransitionTree::new(beta, false)?;
    tree.expand(w.images(), most_nodes)?;
    if !bounds.is_none() {
        let parts = |shape: SmallShape| shape.parts().map(u32::from).collect::<SmallVec<[_; 16]>>();
        tree.terms.retain(|term| bounds.contains(&parts(term.0)));
    }
    let height = tree.terms.iter().map(|term| term.0.sum(|_| 1)).max().unwrap_or(0);
    Some(Terms::of_bytes(&tree.terms, height as usize, SmallShape::parts))
}
