//! G_w for a small permutation, from the leaves of Lascoux and Schützenberger's tree.
//!
//! The children of w are the ends of the chains in its transition (`hecke/transition.rs`), taken with
//! one fixed point in front. A vexillary permutation is a leaf, and stands for G of its sorted code.
//! For example, 2143 has the children 2314, 3124 and, in K-theory, 3214, so G₂₁₄₃ = G₁₁ + G₂ + βG₂₁.
//!
//! The tree has a leaf for each tableau, so it grows far faster than the graph of row peeling. But
//! it needs no setting up, and a node costs O(n) operations on bits. So it is tried first, and given up
//! after a number of leaves. One [`TransitionTree`] can serve many permutations, and then copies the
//! leaves of each subtree that it has seen before.

use crate::hecke::Permutation;
use crate::kernel::Kernel;
use crate::storage::Terms;
use crate::tableau::Bounds;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::ops::Range;

const MOST_DEGREE: usize = 16;
const PLACES: usize = 32;
/// So many leaves take about as long as peeling does for such a permutation.
const MOST_LEAVES: usize = 800;
/// The memo starts again at this size, so that it stays in the cache.
const MOST_SUBTREES: usize = 14_000;

/// A shape with at most 15 rows and columns, as all for S₁₆ are. Hexadecimal digit k is the number
/// of its parts k: the shape 3 1 1 is 0x1020. The numbers are in the lexicographic order of the shapes.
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

    /// For each of its parts, the sum of `weight(part)`.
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
    /// The first place that a further step of its chain may swap.
    earliest: u8,
}

impl TreeNode {
    #[inline(always)]
    fn at(&self, place: usize) -> u8 {
        self.line[place % PLACES]
    }

    /// Folds over the places up to the last descent, giving each the set of the values before it,
    /// and the set of the values below its own.
    #[inline(always)]
    fn fold<T>(&self, first: T, step: impl Fn(T, u32, u32) -> T) -> T {
        let mut before = (1u32 << self.start) - 1;
        (self.start.into()..usize::from(self.last) + 1).fold(first, |so_far, place| {
            let own = 1u32 << self.at(place);
            before |= own;
            step(so_far, before ^ own, own - 1)
        })
    }

    /// Whether no place is the 4 of a pattern 2143.
    #[inline(always)]
    fn is_vexillary(&self) -> bool {
        // A "2" is a value that a smaller one has followed. A "3" is a smaller value still to come,
        // above the least 2. Note that x ^ −x has the bits above the lowest bit of x.
        let (_, threes) = self.fold((0u32, 0), |(twos, threes), before, below| {
            (twos | before & !below, threes | below & !before & (twos ^ twos.wrapping_neg()))
        });
        threes == 0
    }

    #[inline(always)]
    fn sorted_code(&self) -> SmallShape {
        SmallShape(self.fold(0, |shape, before, below| {
            shape + (1 << (4 * (below & !before).count_ones()) & !1)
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

pub struct TransitionTree {
    beta: i64,
    /// Leaves, depth first. Those of one subtree are consecutive.
    leaves: SmallVec<[SmallShape; 64]>,
    /// If there is a memo, where the leaves under each permutation are.
    subtrees: Option<FxHashMap<[u8; PLACES], Range<u32>>>,
    terms: SmallVec<[(SmallShape, i64); 32]>,
}

impl TransitionTree {
    /// `None` if β is too large.
    #[inline]
    pub fn new(beta: &BigInt, is_for_many: bool) -> Option<Self> {
        let subtrees = (is_for_many && fast_path!("shared-subtrees")).then(FxHashMap::default);
        let beta = beta.to_i64().filter(|_| fast_path!("small-tree"))?;
        Some(Self { beta, leaves: SmallVec::new(), subtrees, terms: SmallVec::new() })
    }

    /// The terms of G_w in order, for an arrangement of `0..n`. `None` if it, its tree or a
    /// coefficient is too large.
    #[inline]
    pub fn expand(&mut self, images: &[u32]) -> Option<&[(SmallShape, i64)]> {
        if images.len() > MOST_DEGREE {
            return None;
        }
        if self.subtrees.as_ref().is_none_or(|known| known.len() > MOST_SUBTREES)
            || self.leaves.len() > 64 * MOST_SUBTREES
        {
            self.subtrees.iter_mut().for_each(FxHashMap::clear);
            self.leaves.clear();
        }
        let first = self.leaves.len();
        Kernel::fastest().run(
            #[inline(always)]
            || self.find_leaves(images),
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
    fn find_leaves(&mut self, images: &[u32]) -> Option<()> {
        let start = PLACES - images.len().max(2);
        let most = self.leaves.len() + MOST_LEAVES;
        let mut line = std::array::from_fn(|place| place as u8);
        line[start..].iter_mut().zip(images).for_each(|(slot, &v)| *slot = v as u8 + start as u8);
        let mut waiting = SmallVec::<[_; 24]>::new();
        waiting.push(TreeNode { line, start: start as u8, last: PLACES as u8 - 2, earliest: 0 });
        // For the memo: each subtree under way, its first leaf, and how many nodes wait outside it.
        let mut open = SmallVec::<[([u8; PLACES], u32, usize); 32]>::new();
        while let Some(mut node) = waiting.pop() {
            let mut r = usize::from(node.last);
            while r > node.start.into() && node.at(r) < node.at(r + 1) {
                r -= 1;
            }
            node.last = r as u8;
            if node.is_vexillary() {
                self.leaves.push(node.sorted_code());
            } else if let Some(span) = self.subtrees.as_ref().and_then(|all| all.get(&node.line)) {
                span.clone().for_each(|leaf| self.leaves.push(self.leaves[leaf as usize]));
            } else {
                let mut next = waiting.len();
                if self.subtrees.is_some() {
                    open.push((node.line, self.leaves.len() as u32, next));
                }
                let smaller = node.line[r + 1..].iter().take_while(|&&value| value < node.at(r));
                let s = r + smaller.count();
                node.line.swap(r, s);
                node.earliest = node.start.checked_sub(1)?;
                node.push_steps(&mut waiting);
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
            while let Some(&(line, first, outside)) = open.last()
                && outside == waiting.len()
            {
                self.subtrees.as_mut()?.insert(line, first..self.leaves.len() as u32);
                open.pop();
            }
        }
        Some(())
    }
}

/// The terms of G_w that are within the bounds, unless it is too large for the tree.
#[inline]
pub fn from_tree(w: &Permutation, bounds: &Bounds, beta: &BigInt) -> Option<Terms> {
    let mut tree = TransitionTree::new(beta, false)?;
    tree.expand(w.images())?;
    if !bounds.is_none() {
        let parts = |shape: SmallShape| shape.parts().map(u32::from).collect::<SmallVec<[_; 16]>>();
        tree.terms.retain(|term| bounds.contains(&parts(term.0)));
    }
    let height = tree.terms.iter().map(|term| term.0.sum(|_| 1)).max().unwrap_or(0);
    Some(Terms::of_bytes(&tree.terms, height as usize, SmallShape::parts))
}

#[cfg(test)]
mod tests {
    use super::super::stable::by_peeling;
    use super::*;
    use crate::control::Control;
    use crate::error::Result;

    #[test]
    fn the_tree_agrees_with_peeling_within_any_bounds() -> Result<()> {
        let control = Control::default();
        let listed = |terms: Terms| {
            let term = |index| {
                let mut key = Vec::new();
                (terms.term(index, &mut key), key)
            };
            Vec::from_iter((0..terms.len()).map(term))
        };
        for number in 0..5040 {
            let digits = [720, 120, 24, 6, 2, 1].map(|weight| number / weight);
            let w = Permutation::from_code(&Vec::from_iter(
                (0..6).map(|i| digits[i] % (7 - i as u32)),
            ))?;
            let max_rows = 2 + number % 5;
            let max_columns = 2 + number / 5 % 5;
            let max_size = w.length() + u64::from(number % 3);
            let some = Bounds { max_rows, max_columns, max_size, ..Bounds::NONE };
            for (bounds, beta) in [(Bounds::NONE, -2), (some.clone(), 0), (some, 3)] {
                let found = from_tree(&w, &bounds, &beta.into()).expect("the tree is small");
                assert_eq!(listed(found), listed(by_peeling(&w, &bounds, &beta.into(), &control)?));
            }
        }
        Ok(())
    }
}
