//! Hecke words in lexicographic order. A step is the symbol of a letter, and a node is the number
//! of letters still to be absorbed, followed by a [weak-order state](super::weak_order).

use super::weak_order::{Effect, Target};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::Permutation;
use crate::limits::check_length;
use crate::sets::chunks::{ChunkForm, Pen};
use crate::sets::counting;
use crate::sets::sampling::{Labels, Streams, TableSize, sample_pairs, sample_reduced_words};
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
        let root = match length.checked_sub(w.length()) {
            // The words would be shorter than reduced ones.
            None => None,
            // The identity has only the empty word.
            Some(spare) if spare > 0 && w.degree() == 0 => None,
            Some(spare) => Some(std::iter::once(spare as u32).chain(target.start()).collect()),
        };
        Ok(Self { w: w.clone(), length, target, root })
    }

    /// The first symbol from `from` on that may come next, and whether it is needed or absorbed.
    #[inline(always)]
    fn next_letter(&self, node: &[u32], from: u32) -> Option<(u32, Effect)> {
        let spare = node[0];
        let state = &node[1..];
        for symbol in from as usize..state.len().saturating_sub(1) {
            if state[symbol] > state[symbol + 1] {
                return Some((symbol as u32, Effect::Needed));
            }
            if spare > 0 && self.target.effect(state, symbol) == Effect::Absorbed {
                return Some((symbol as u32, Effect::Absorbed));
            }
        }
        None
    }

    /// Adds uniform reduced words to `members`. A reduced word is a shuffle of reduced words of the
    /// blocks of w, so this draws a word for each block, and then a uniform shuffle.
    fn sample_reduced(
        &self,
        size: usize,
        streams: &mut Streams,
        members: &mut Vec<Member>,
        control: &Control,
    ) -> Result<()> {
        // For each block: how far its letters are shifted in w, and a word of it for each sample.
        let mut by_block = Vec::new();
        // For each place in a word of w, the number of the block whose next letter goes there.
        let mut turns = Vec::new();
        for (shift, block) in &self.w.placed_blocks() {
            turns.extend(std::iter::repeat_n(by_block.len(), block.length() as usize));
            by_block.push((*shift, sample_reduced_words(block, size, streams, control)?));
        }
        let mut pace = control.pace();
        for sample in 0..size {
            if streams.are_separate {
                // A draw must not depend on the order that the draw before it has left.
                turns.sort_unstable();
            }
            streams.of(sample).shuffle(&mut turns);
            let mut words: Vec<_> = by_block
                .iter()
                .map(|(shift, words)| words[sample].iter().map(move |letter| letter + shift))
                .collect();
            pace.step(4 * turns.len() + 16)?;
            let word = turns.iter().filter_map(|&block| words[block].next());
            members.push(Member::Word(word.collect()));
        }
        Ok(())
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
        let (symbol, effect) = self.next_letter(node, from)?;
        let mut next = Node::from_slice(node);
        if effect == Effect::Needed {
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

    fn steps(&self, member: &Member, _pace: &mut Pace) -> Option<Vec<u32>> {
        let Member::Word(word) = member else { return None };
        word.iter().map(|&letter| self.target.alphabet.find(letter)).collect()
    }

    fn chunk_form(&self) -> ChunkForm {
        ChunkForm::new(&[self.length as usize], self.w.degree().saturating_sub(1) as u32)
    }

    fn fill(&self, _node: &[u32], symbol: u32, pen: &mut Pen) {
        let position = pen.next_number();
        pen.add(position, self.target.alphabet.letter(symbol) as i32);
    }

    fn count_directly(&self, node: &[u32], control: &Control) -> Result<Option<BigInt>> {
        if self.is_reduced() {
            // The ways to finish the word are the reduced words of the state, read backwards.
            let state = Permutation::from_images(node[1..].to_vec());
            return counting::reduced_words(&state, control).map(Some);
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
        streams: &mut Streams,
        members: &mut Vec<Member>,
        control: &Control,
    ) -> Result<bool> {
        if self.is_reduced() {
            self.sample_reduced(size, streams, members, control)?;
            return Ok(true);
        }
        if method == Method::Settled {
            return Ok(false);
        }
        let labels = Labels::Once(self.length);
        let table_size = TableSize::for_method(method);
        let Some(pairs) = sample_pairs(&self.w, labels, size, table_size, streams, control)? else {
            return Ok(false);
        };
        members.extend(pairs.into_iter().map(|pair| Member::Word(pair.word)));
        Ok(true)
    }
}
