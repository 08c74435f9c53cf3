//! Compatible pairs, label by label from the largest.
//!
//! Step 0 goes on to the next label, and step c + 1 writes the letter of code c. A node is the
//! label, the least code that may follow under it, and a [weak-order state](super::weak_order).

use super::formulas::{set_valued_tableaux, sum_over_shapes};
use super::tree::{Member, Node, Tree};
use super::weak_order::{Effect, Target};
use crate::control::Control;
use crate::error::{Result, reject};
use crate::hecke::{CompatiblePair, Permutation};
use crate::limits::check_length;
use num_bigint::BigInt;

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

    fn allows(&self, code: usize, label: u32) -> bool {
        label > 0 && (!self.bounded || self.target.alphabet.letter(code as u32) >= label)
    }

    /// Whether w can still be reached: it can if taking every needed letter at once gets there.
    fn is_alive(&self, node: &[u32]) -> bool {
        let (mut label, mut from, mut state) =
            (node[0], node[1] as usize, Node::from_slice(&node[2..]));
        loop {
            for code in from..state.len().saturating_sub(1) {
                if state[code] > state[code + 1] && self.allows(code, label) {
                    state.swap(code, code + 1);
                }
            }
            let Some(last_needed) = state.windows(2).rposition(|pair| pair[0] > pair[1]) else {
                return true;
            };
            if label <= 1 {
                return false;
            }
            let useful =
                if self.bounded { self.target.alphabet.letter(last_needed as u32) } else { label };
            (label, from) = (useful.min(label - 1), 0);
        }
    }

    fn child(&self, node: &[u32], step: u32) -> Option<Node> {
        let mut next = Node::from_slice(node);
        let Some(code) = (step as usize).checked_sub(1) else {
            (next[0], next[1]) = (node[0] - 1, 0);
            return Some(next);
        };
        if code < node[1] as usize || !self.allows(code, node[0]) {
            return None;
        }
        match self.target.effect(&node[2..], code) {
            Effect::Needed => next.swap(code + 2, code + 3),
            Effect::Absorbed if !self.reduced => {}
            _ => return None,
        }
        next[1] = step;
        Some(next)
    }
}

impl Tree for CompatiblePairs {
    fn root(&self) -> Option<Node> {
        let root: Node = [self.max_label, 0].into_iter().chain(self.target.start()).collect();
        self.is_alive(&root).then_some(root)
    }

    fn branch(&self, node: &[u32], from: u32) -> Option<(u32, Node)> {
        let steps = if node[0] == 0 { 0 } else { node.len() as u32 - 2 };
        (from..steps).find_map(|step| {
            Some((step, self.child(node, step).filter(|next| self.is_alive(next))?))
        })
    }

    fn member(&self, steps: &[u32]) -> Result<Member> {
        let (mut word, mut labels, mut label) = (Vec::new(), Vec::new(), self.max_label);
        for step in steps {
            match step.checked_sub(1) {
                None => label -= 1,
                Some(code) => {
                    word.push(self.target.alphabet.letter(code));
                    labels.push(label);
                }
            }
        }
        CompatiblePair::new(word, Some(labels)).map(Member::Pair)
    }

    fn steps(&self, member: &Member) -> Option<Vec<u32>> {
        let Member::Pair(pair) = member else { return None };
        let (mut steps, mut current) = (Vec::new(), self.max_label);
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
        if self.bounded || node[..2] != [self.max_label, 0] {
            return Ok(None);
        }
        let recordings =
            |shape: &[u32]| set_valued_tableaux(shape, self.max_label, self.reduced, control);
        sum_over_shapes(&self.w, self.reduced, control, recordings).map(Some)
    }
}
