//! Compatible pairs, label by label from the largest.
//!
//! Step 0 goes on to the next smaller label, and step c + 1 writes the letter of symbol c with the
//! current label. A node is the current label, the least symbol that may still be written with that
//! label, and then a [weak-order state](super::weak_order). At a leaf the label is 0.

use super::weak_order::{Effect, Target};
use crate::control::{Control, Pace};
use crate::error::{Result, reject};
use crate::expand::stable::tableaux::sum_over_shapes;
use crate::hecke::{CompatiblePair, Permutation, most_greater_to_the_left};
use crate::limits::check_length;
use crate::sets::chunks::{ChunkForm, Pen};
use crate::sets::counting::{bounded_pairs, set_valued_tableaux};
use crate::sets::ranking::Ranked;
use crate::sets::sampling::{
    LabelledLetter, Labels, Streams, TableSize, VexillaryDreams, sample_pairs,
};
use crate::sets::tree::{Member, Method, Node, Tree};
use crate::tableau::{Bounds, shape};
use num_bigint::BigInt;
use std::cmp::Reverse;
use std::sync::Arc;

/// The places in a node of the current label and of the least symbol, and where its state starts.
const LABEL: usize = 0;
const LEAST_SYMBOL: usize = 1;
const STATE: usize = 2;

/// Samples with more crosses than this in all are shared among threads.
const CROSSES_WORTH_THREADS: u64 = 2000;

pub struct CompatiblePairs {
    w: Permutation,
    max_label: u32,
    reduced: bool,
    bounded: bool,
    target: Target,
    /// Whether chunks show the pairs as grids of crosses.
    are_pipe_dreams: bool,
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
        let target = Target::new(w);
        Ok(Self { w: w.clone(), max_label, reduced, bounded, target, are_pipe_dreams: false })
    }

    /// The pipe dreams of `w`, which are the bounded pairs of its inverse.
    pub fn pipe_dreams(w: &Permutation, reduced: bool) -> Result<Self> {
        let bounded = true;
        Ok(Self { are_pipe_dreams: true, ..Self::new(&w.inverse(), None, reduced, bounded)? })
    }

    /// No word has more letters than this.
    fn most_letters(&self) -> u64 {
        if self.reduced {
            return self.w.length();
        }
        // Each label goes with each letter at most once.
        let under_all_labels = u64::from(self.max_label) * self.w.support().len() as u64;
        if !self.bounded {
            return under_all_labels;
        }
        // This is the degree of the Grothendieck polynomial (Pechenik, Speyer and Weigandt).
        under_all_labels.min(shape::size(&self.w.rajchgot_code()))
    }

    /// Whether the letter of `symbol` may have this label. In a bounded pair no label exceeds its letter.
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
        let label = node[LABEL];
        let degree = node.len() - STATE;
        if label as usize >= degree {
            return true;
        }
        let mut state = Node::from_slice(&node[STATE..]);
        for symbol in node[LEAST_SYMBOL] as usize..state.len().saturating_sub(1) {
            if state[symbol] > state[symbol + 1] && self.allows(symbol, label) {
                state.swap(symbol, symbol + 1);
            }
        }
        let later_labels = label.saturating_sub(1);
        most_greater_to_the_left(&state) <= later_labels
    }

    /// The node after writing `symbol`, if that can come next.
    fn after_letter(&self, node: &[u32], symbol: usize) -> Option<Node> {
        let effect = self.target.effect(&node[STATE..], symbol);
        let is_possible = match effect {
            Effect::Needed => true,
            Effect::Absorbed => !self.reduced,
            Effect::Forbidden => false,
        };
        if !is_possible || !self.allows(symbol, node[LABEL]) {
            return None;
        }
        let mut next = Node::from_slice(node);
        next[LEAST_SYMBOL] = symbol as u32 + 1;
        if effect == Effect::Needed {
            next.swap(STATE + symbol, STATE + symbol + 1);
        }
        Some(next)
    }

    /// A pipe dream of u × v, with u in Sₘ, is any one of u laid over any one of 1ᵐ × v. So each
    /// block is drawn alone: by the bijection if it is vexillary, and otherwise by rank.
    ///
    /// Seeded samples of `PipeDreams` come from here, so the way that it draws must not change.
    fn sample_by_blocks(
        &self,
        size: usize,
        streams: &mut Streams,
        members: &mut Vec<Member>,
        control: &Control,
    ) -> Result<()> {
        let mut samples = control.filled(size, Vec::new())?;
        let mut pace = control.pace();
        for (fixed, block) in self.w.placed_blocks() {
            let inverse = block.inverse();
            match VexillaryDreams::new(&inverse, fixed, self.max_label, self.reduced, control)? {
                Some(dreams) => {
                    // The ranks are drawn first, so the sample does not depend on the threads.
                    let mut tasks = Vec::new();
                    for (sample, crosses) in samples.iter_mut().enumerate() {
                        pace.step(64)?;
                        tasks.push((crosses, streams.of(sample).below_big(&dreams.count)));
                    }
                    let is_worth_threads = size as u64 * block.length() > CROSSES_WORTH_THREADS;
                    control.map(
                        tasks.into_iter(),
                        is_worth_threads,
                        || control.pace(),
                        |pace, (crosses, rank)| {
                            crosses.extend(dreams.at(rank, pace)?);
                            Result::Ok(())
                        },
                    )?;
                }
                None => self.add_block_by_rank(&block, fixed, &mut samples, streams, control)?,
            }
        }
        for mut crosses in samples {
            // The letters of different blocks commute, so sorting them keeps the product.
            crosses.sort_unstable_by_key(|cross| (Reverse(cross.label), cross.letter));
            pace.step(8 * crosses.len() + 16)?;
            let word = crosses.iter().map(|cross| cross.letter).collect();
            let labels = crosses.iter().map(|cross| cross.label).collect();
            members.push(Member::Pair(CompatiblePair::new(word, Some(labels))?));
        }
        Ok(())
    }

    /// Adds to each sample the crosses of a uniform pipe dream of 1^`fixed` × `block`.
    fn add_block_by_rank(
        &self,
        block: &Permutation,
        fixed: u32,
        samples: &mut [Vec<LabelledLetter>],
        streams: &mut Streams,
        control: &Control,
    ) -> Result<()> {
        let images = (0..fixed).chain(block.images().iter().map(|value| value + fixed));
        let w = Permutation::from_images(images.collect());
        let pipe_dreams = Self::new(&w, Some(self.max_label), self.reduced, true)?;
        let ranked = Ranked::new(Arc::new(pipe_dreams));
        let count = ranked.count(control)?;
        for (sample, crosses) in samples.iter_mut().enumerate() {
            let rank = streams.of(sample).below_big(&count);
            if let Member::Pair(pair) = ranked.member_at(rank, control)? {
                let letters = pair.word().iter().zip(pair.labels());
                crosses.extend(letters.map(|(&letter, &label)| LabelledLetter { letter, label }));
            }
            control.check()?;
        }
        Ok(())
    }
}

impl Tree for CompatiblePairs {
    fn root(&self) -> Option<Node> {
        let root: Node = [self.max_label, 0].into_iter().chain(self.target.start()).collect();
        if self.is_alive(&root) { Some(root) } else { None }
    }

    fn branch(&self, node: &[u32], from: u32) -> Option<(u32, Node)> {
        if node[LABEL] == 0 {
            return None;
        }
        if from == 0 {
            let mut next = Node::from_slice(node);
            next[LABEL] -= 1;
            next[LEAST_SYMBOL] = 0;
            if self.is_alive(&next) {
                return Some((0, next));
            }
        }
        let first_symbol = from.saturating_sub(1).max(node[LEAST_SYMBOL]) as usize;
        let symbol_count = node.len().saturating_sub(STATE + 1);
        for symbol in first_symbol..symbol_count {
            if let Some(next) = self.after_letter(node, symbol) {
                // Only the first possible letter is tried. A larger one would pass over all the
                // letters that this one passes over, so it is a dead end if this one is.
                return if self.is_alive(&next) { Some((symbol as u32 + 1, next)) } else { None };
            }
        }
        None
    }

    fn member(&self, steps: &[u32]) -> Result<Member> {
        let mut word = Vec::new();
        let mut labels = Vec::new();
        let mut label = self.max_label;
        for &step in steps {
            if step == 0 {
                label -= 1;
            } else {
                word.push(self.target.alphabet.letter(step - 1));
                labels.push(label);
            }
        }
        CompatiblePair::new(word, Some(labels)).map(Member::Pair)
    }

    fn steps(&self, member: &Member, _pace: &mut Pace) -> Option<Vec<u32>> {
        let Member::Pair(pair) = member else { return None };
        let mut steps = Vec::new();
        let mut current = self.max_label;
        for (&letter, &label) in pair.word().iter().zip(pair.labels()) {
            let labels_passed = current.checked_sub(label)?;
            steps.extend(std::iter::repeat_n(0, labels_passed as usize));
            let symbol = self.target.alphabet.find(letter)?;
            steps.push(symbol + 1);
            current = label;
        }
        steps.extend(std::iter::repeat_n(0, current as usize));
        Some(steps)
    }

    fn chunk_form(&self) -> ChunkForm {
        let degree = self.w.degree();
        if self.are_pipe_dreams {
            return ChunkForm::new(&[degree, degree], 1);
        }
        let largest = self.max_label.max(degree.saturating_sub(1) as u32);
        let width = self.most_letters().try_into().unwrap_or(usize::MAX);
        ChunkForm { arrays: 2, axes: vec![width], largest }
    }

    fn fill(&self, node: &[u32], step: u32, pen: &mut Pen) {
        if step == 0 {
            return;
        }
        let letter = self.target.alphabet.letter(step - 1);
        let label = node[LABEL];
        if self.are_pipe_dreams {
            pen.add(pen.form.place_of_cross(letter, label), 1);
        } else {
            let position = pen.next_number();
            pen.write(position, pen.form.stride(), &[letter, label]);
        }
    }

    fn check_depth(&self) -> Result<()> {
        check_length(self.max_label as usize)
            .map_err(|error| error.within("max_label is too large to list or rank by"))
    }

    fn count_directly(&self, node: &[u32], control: &Control) -> Result<Option<BigInt>> {
        let is_root = node[..STATE] == [self.max_label, 0];
        if !is_root {
            return Ok(None);
        }
        if self.bounded {
            // The formula counts all bounded pairs, so it applies only if `max_label` excludes none.
            // Their labels go up to the last descent of the inverse.
            let excludes_none =
                self.w.inverse().descents().last().is_none_or(|&last| last <= self.max_label);
            if !excludes_none {
                return Ok(None);
            }
            return bounded_pairs(&self.w, self.reduced, control).map(Some);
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
        streams: &mut Streams,
        members: &mut Vec<Member>,
        control: &Control,
    ) -> Result<bool> {
        if method == Method::Settled {
            return Ok(false);
        }
        if self.bounded {
            self.sample_by_blocks(size, streams, members, control)?;
            return Ok(true);
        }
        self.check_depth()?;
        let labels = Labels::UpTo { largest: self.max_label, semistandard: self.reduced };
        let table_size = TableSize::for_method(method);
        let Some(pairs) = sample_pairs(&self.w, labels, size, table_size, streams, control)? else {
            return Ok(false);
        };
        let mut pace = control.pace();
        for pair in pairs {
            pace.step(pair.word.len() + 16)?;
            members.push(Member::Pair(CompatiblePair::new(pair.word, Some(pair.labels))?));
        }
        Ok(true)
    }
}
