//! Hecke words in lexicographic order. A step is the symbol of a letter, and a node is the number
//! of letters still to be absorbed, followed by a [weak-order state](super::weak_order).

use super::weak_order::{Effect, Target};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::Permutation;
use crate::limits::check_length;
use crate::sets::counting;
use crate::sets::sampling::{Labels, Random, sample_pairs, sample_reduced_words};
use crate::sets::tree::{Member, Method, Node, Tree};
use num_bigint::BigInt;

pub struct HeckeWords {
    w: Permutation,
    length: u64,
    target: Target,
    root: Option<Node>,
}

impl HeckeWords {
    pub fn new(w: &Permutation, length: u64) -> Result<Self> {
        check_length(length as usize)?;
        let target = Target::new(w);
        let spare = length.checked_sub(w.length()).filter(|&spare| spare == 0 || w.degree() > 0);
        let root = spare.map(|spare| std::iter::once(spare as u32).chain(target.start()).collect());
        Ok(Self { w: w.clone(), length, target, root })
    }

    /// The first symbol from `from` on that may come next, and whether it is needed or absorbed.
    #[inline(always)]
    fn next_letter(&self, node: &[u32], from: u32) -> Option<(u32, bool)> {
        let spare = node[0];
        let state = &node[1..];
        (from as usize..state.len().saturating_sub(1)).find_map(|symbol| {
            let is_needed = state[symbol] > state[symbol + 1];
            let is_allowed =
                is_needed || spare > 0 && self.target.effect(state, symbol) == Effect::Absorbed;
            is_allowed.then_some((symbol as u32, is_needed))
        })
    }

    fn is_reduced(&self) -> bool {
        self.root.as_ref().is_some_and(|root| root[0] == 0)
    }
}

impl Tree for HeckeWords {
    fn root(&self) -> Option<Node> {
        self.root.clone()
    }

    fn branch(&self, node: &[u32], from: u32) -> Option<(u32, Node)> {
        let (symbol, is_needed) = self.next_letter(node, from)?;
        let mut next = Node::from_slice(node);
        if is_needed {
            next.swap(symbol as usize + 1, symbol as usize + 2);
        } else {
            next[0] -= 1;
        }
        Some((symbol, next))
    }

    fn member(&self, steps: &[u32]) -> Result<Member> {
        let mut word = steps.to_vec();
        self.target.alphabet.to_letters(&mut word);
        Ok(Member::Word(word))
    }

    fn steps(&self, member: &Member) -> Option<Vec<u32>> {
        let Member::Word(word) = member else { return None };
        word.iter().map(|&letter| self.target.alphabet.find(letter)).collect()
    }

    fn count_directly(&self, node: &[u32], control: &Control) -> Result<Option<BigInt>> {
        if self.is_reduced() {
            return counting::reduced_words(&Permutation::from_images(node[1..].to_vec()), control)
                .map(Some);
        }
        if self.root.as_deref() == Some(node) {
            return counting::hecke_words(&self.w, self.length, control).map(Some);
        }
        Ok(None)
    }

    fn has_bijection(&self) -> bool {
        true
    }

    fn sample_directly(
        &self,
        size: usize,
        method: Method,
        random: &mut Random,
        members: &mut Vec<Member>,
        control: &Control,
    ) -> Result<bool> {
        if !self.is_reduced() {
            if method == Method::Settled {
                return Ok(false);
            }
            let pairs = sample_pairs(
                &self.w,
                Labels::Once(self.length),
                size,
                method == Method::Insertion,
                random,
                control,
            )?;
            return Ok(pairs
                .map(|pairs| members.extend(pairs.into_iter().map(|(word, _)| Member::Word(word))))
                .is_some());
        }
        // A reduced word is a shuffle of reduced words of the blocks, so draw those, and a uniform shuffle.
        let mut by_block = Vec::new();
        let mut turns = Vec::new();
        for (start, block) in &self.w.placed_blocks() {
            turns.extend(std::iter::repeat_n(by_block.len(), block.length() as usize));
            by_block.push((*start, sample_reduced_words(block, size, random, control)?));
        }
        let mut pace = control.pace();
        for sample in 0..size {
            random.shuffle(&mut turns);
            let mut words: Vec<_> = by_block
                .iter()
                .map(|(shift, words)| words[sample].iter().map(move |letter| letter + shift))
                .collect();
            pace.step(4 * turns.len() + 16)?;
            let word = turns.iter().filter_map(|&block| words[block].next());
            members.push(Member::Word(word.collect()));
        }
        Ok(true)
    }
}
