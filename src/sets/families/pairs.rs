//! Compatible pairs, label by label from the largest.
//!
//! Step 0 goes on to the next label, and step c + 1 writes the letter of symbol c. A node is the
//! label, the least symbol that may follow under it, and a [weak-order state](super::weak_order).

use super::weak_order::{Effect, Target};
use crate::control::Control;
use crate::error::{Result, reject};
use crate::hecke::{CompatiblePair, Permutation, most_greater_to_the_left};
use crate::limits::check_length;
use crate::peeling::sum_over_shapes;
use crate::sets::counting::{bounded_pairs, set_valued_tableaux};
use crate::sets::ranking::Ranked;
use crate::sets::sampling::{Labels, Random, VexillaryDreams, sample_pairs};
use crate::sets::tree::{Member, Method, Node, Tree};
use crate::tableau::Bounds;
use num_bigint::BigInt;
use std::cmp::Reverse;
use std::sync::Arc;

pub struct CompatiblePairs {
    w: Permutation,
    max_label: u32,
    reduced: bool,
    bounded: bool,
    target: Target,
}

impl CompatiblePairs {
    pub fn new(
        w: &Permutation,
        max_label: Option<u32>,
        reduced: bool,
        bounded: bool,
    ) -> Result<Self> {
        let largest_letter = w.degree().saturating_sub(1) as u32;
        let max_label = match max_label {
            _ if largest_letter == 0 => 0,
            Some(max_label) if bounded => max_label.min(largest_letter),
            Some(max_label) => max_label,
            None if bounded => largest_letter,
            None => reject!(
                "there are infinitely many compatible pairs; give max_label or bounded=True"
            ),
        };
        Ok(Self { w: w.clone(), max_label, reduced, bounded, target: Target::new(w) })
    }

    fn allows(&self, symbol: usize, label: u32) -> bool {
        label > 0 && (!self.bounded || self.target.alphabet.letter(symbol as u32) >= label)
    }

    /// Whether the word can still be completed with the labels that are left. O(n log n).
    ///
    /// It never hurts to write every needed letter that the current label allows. The letters of
    /// each later label increase, so they move any one value of the state left by at most one
    /// place. A value with k greater ones before it thus needs k more labels. That many are also
    /// enough, even for bounded pairs: take the pipe dream whose crosses are pushed to the top.
    fn is_alive(&self, node: &[u32]) -> bool {
        let label = node[0];
        if label as usize >= node.len() - 2 {
            return true;
        }
        let mut state = Node::from_slice(&node[2..]);
        for symbol in node[1] as usize..state.len().saturating_sub(1) {
            if state[symbol] > state[symbol + 1] && self.allows(symbol, label) {
                state.swap(symbol, symbol + 1);
            }
        }
        most_greater_to_the_left(&state) < label.max(1)
    }

    /// The node after writing `symbol`, if that can come next.
    fn after_letter(&self, node: &[u32], symbol: usize) -> Option<Node> {
        let effect = self.target.effect(&node[2..], symbol);
        let is_possible = effect == Effect::Needed || effect == Effect::Absorbed && !self.reduced;
        (is_possible && self.allows(symbol, node[0])).then(|| {
            let mut next = Node::from_slice(node);
            next[1] = symbol as u32 + 1;
            if effect == Effect::Needed {
                next.swap(symbol + 2, symbol + 3);
            }
            next
        })
    }

    /// A pipe dream of u × v, with u in Sₘ, is any one of u laid over any one of 1ᵐ × v. So each
    /// block is drawn alone: by the bijection if it is vexillary, and otherwise by rank.
    ///
    /// Seeded samples of `PipeDreams` come from here, so the way that it draws must not change.
    fn sample_by_blocks(
        &self,
        size: usize,
        random: &mut Random,
        members: &mut Vec<Member>,
        control: &Control,
    ) -> Result<()> {
        let mut samples = control.filled(size, Vec::new())?;
        let mut pace = control.pace();
        for (fixed, block) in self.w.placed_blocks() {
            let Some(dreams) = VexillaryDreams::new(
                &block.inverse(),
                fixed,
                self.max_label,
                self.reduced,
                control,
            )?
            else {
                let images = (0..fixed).chain(block.images().iter().map(|value| value + fixed));
                let w = Permutation::from_images(images.collect());
                let ranked =
                    Ranked::new(Arc::new(Self::new(&w, Some(self.max_label), self.reduced, true)?));
                let count = ranked.count(control)?;
                for letters in &mut samples {
                    if let Member::Pair(pair) =
                        ranked.member_at(random.below_big(&count), control)?
                    {
                        letters
                            .extend(pair.word().iter().copied().zip(pair.labels().iter().copied()));
                    }
                    control.check()?;
                }
                continue;
            };
            let draw = |letters| pace.step(64).map(|()| (letters, random.below_big(&dreams.count)));
            let tasks = samples.iter_mut().map(draw).collect::<Result<Vec<_>>>()?;
            let is_worth_threads = size as u64 * block.length() > 2000;
            control.map(
                tasks.into_iter(),
                is_worth_threads,
                || control.pace(),
                |pace, (letters, rank)| dreams.at(rank, pace).map(|more| letters.extend(more)),
            )?;
        }
        for mut letters in samples {
            // The letters of different blocks commute.
            letters.sort_unstable_by_key(|&(letter, label)| (Reverse(label), letter));
            pace.step(8 * letters.len() + 16)?;
            let (word, labels) = letters.into_iter().unzip();
            members.push(Member::Pair(CompatiblePair::new(word, Some(labels))?));
        }
        Ok(())
    }
}

impl Tree for CompatiblePairs {
    fn root(&self) -> Option<Node> {
        let root: Node = [self.max_label, 0].into_iter().chain(self.target.start()).collect();
        self.is_alive(&root).then_some(root)
    }

    fn branch(&self, node: &[u32], from: u32) -> Option<(u32, Node)> {
        let label = node[0].checked_sub(1)?;
        if from == 0 {
            let mut next = Node::from_slice(node);
            next[0] = label;
            next[1] = 0;
            if self.is_alive(&next) {
                return Some((0, next));
            }
        }
        // A later letter skips all that this one skips, so if this one is a dead end, so is that.
        let symbols = from.saturating_sub(1).max(node[1]) as usize..node.len().saturating_sub(3);
        let next = symbols.into_iter().find_map(|symbol| self.after_letter(node, symbol))?;
        self.is_alive(&next).then(|| (next[1], next))
    }

    fn member(&self, steps: &[u32]) -> Result<Member> {
        let mut word = Vec::new();
        let mut labels = Vec::new();
        let mut label = self.max_label;
        for step in steps {
            match step.checked_sub(1) {
                None => label -= 1,
                Some(symbol) => {
                    word.push(self.target.alphabet.letter(symbol));
                    labels.push(label);
                }
            }
        }
        CompatiblePair::new(word, Some(labels)).map(Member::Pair)
    }

    fn steps(&self, member: &Member) -> Option<Vec<u32>> {
        let Member::Pair(pair) = member else { return None };
        let mut steps = Vec::new();
        let mut current = self.max_label;
        for (&letter, &label) in pair.word().iter().zip(pair.labels()) {
            steps.extend((0..current.checked_sub(label)?).map(|_| 0));
            steps.push(self.target.alphabet.find(letter)? + 1);
            current = label;
        }
        steps.extend((0..current).map(|_| 0));
        Some(steps)
    }

    fn check_depth(&self) -> Result<()> {
        check_length(self.max_label as usize)
            .map_err(|error| error.within("max_label is too large to list or rank by"))
    }

    fn count_directly(&self, node: &[u32], control: &Control) -> Result<Option<BigInt>> {
        if node[..2] != [self.max_label, 0] {
            return Ok(None);
        }
        if self.bounded {
            // No bounded pair has a label beyond the last descent of the inverse.
            let is_whole =
                self.w.inverse().descents().last().is_none_or(|&last| last <= self.max_label);
            return is_whole.then(|| bounded_pairs(&self.w, self.reduced, control)).transpose();
        }
        let bounds = Bounds { max_rows: self.max_label, ..Bounds::NONE }
            .reduced_if(self.reduced, self.w.length());
        let recordings =
            |shape: &[u32]| set_valued_tableaux(shape, self.max_label, self.reduced, control);
        sum_over_shapes(&self.w, &bounds, control, recordings).map(Some)
    }

    fn has_bijection(&self) -> bool {
        !self.bounded
    }

    fn sample_directly(
        &self,
        size: usize,
        method: Method,
        random: &mut Random,
        members: &mut Vec<Member>,
        control: &Control,
    ) -> Result<bool> {
        if method == Method::Settled {
            return Ok(false);
        } else if self.bounded {
            return self.sample_by_blocks(size, random, members, control).map(|()| true);
        }
        self.check_depth()?;
        let labels = Labels::UpTo { largest: self.max_label, semistandard: self.reduced };
        let Some(pairs) =
            sample_pairs(&self.w, labels, size, method == Method::Insertion, random, control)?
        else {
            return Ok(false);
        };
        let mut pace = control.pace();
        for (word, labels) in pairs {
            pace.step(word.len() + 16)?;
            members.push(Member::Pair(CompatiblePair::new(word, Some(labels))?));
        }
        Ok(true)
    }
}
