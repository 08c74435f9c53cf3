//! Building a Hecke word for w from the left, which is a walk up the weak order.
//!
//! Let p be the product of the letters so far. The *state* is w⁻¹ p in one-line notation: for each place
//! of p, the place that its value has in w. It starts as the inverse of w, and the word is complete when
//! it is sorted. The next letter i is
//!
//! - *needed* if the state has a descent at i. It swaps those two places, and brings p closer to w;
//! - *absorbed* if p has a descent at i. It changes nothing;
//! - *forbidden* otherwise, as it would give p an inversion that w lacks.
//!
//! For example, with letters from 1, w = 231 starts in the state 312. The letter 1 is needed, and 2 is
//! forbidden. After 1 the state is 132, where 1 is absorbed and 2 is needed.

use crate::hecke::{Alphabet, Order, Permutation, invert};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    Needed,
    Absorbed,
    Forbidden,
}

/// The permutation w that words must reach, with its letters renamed to the symbols of `alphabet`.
pub struct Target {
    images: Vec<u32>,
    pub alphabet: Alphabet,
}

impl Target {
    pub fn new(w: &Permutation) -> Self {
        let (compressed, alphabet) = w.compressed(Order::Increasing);
        Self { images: compressed.images().to_vec(), alphabet }
    }

    /// The state of the empty word.
    pub fn start(&self) -> Vec<u32> {
        invert(&self.images)
    }

    #[inline]
    pub fn effect(&self, state: &[u32], symbol: usize) -> Effect {
        let left = state[symbol];
        let right = state[symbol + 1];
        if left > right {
            Effect::Needed
        } else if self.images[left as usize] > self.images[right as usize] {
            Effect::Absorbed
        } else {
            Effect::Forbidden
        }
    }
}
