//! Building a Hecke word for w from the left.
//!
//! The state is, for each place of the product so far, the place that its value has in w. It
//! starts as the inverse of w and ends sorted. A letter at a descent of the state is needed.
//! Any other must be absorbed, which depends on the product so far: the state composed with w.

use crate::hecke::{Alphabet, Order, Permutation, invert};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    Needed,
    Absorbed,
    Forbidden,
}

/// A permutation in the symbols of its letters.
pub struct Target {
    images: Vec<u32>,
    pub alphabet: Alphabet,
}

impl Target {
    pub fn new(w: &Permutation) -> Self {
        let (compressed, alphabet) = w.compressed(Order::Increasing);
        Self { images: compressed.images().to_vec(), alphabet }
    }

    pub fn start(&self) -> Vec<u32> {
        invert(&self.images)
    }

    #[inline]
    pub fn effect(&self, state: &[u32], symbol: usize) -> Effect {
        let (left, right) = (state[symbol], state[symbol + 1]);
        if left > right {
            Effect::Needed
        } else if self.images[left as usize] > self.images[right as usize] {
            Effect::Absorbed
        } else {
            Effect::Forbidden
        }
    }
}
