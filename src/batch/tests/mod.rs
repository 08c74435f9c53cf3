//! These tests take a second in all, so that every mutant of the module can be run against them.

mod input;
mod kernels;
mod plans;

use crate::storage::Ragged;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// `count` random words over the `letters` consecutive letters from `first` on. Every `short`th word has
/// a random length below `length`, and the others have exactly that length.
fn words(seed: u64, count: usize, first: u32, letters: u32, length: u32, short: usize) -> Ragged {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut words = Ragged::default();
    for index in 1..=count {
        let length = if index % short == 0 { random.next_u32() % length } else { length };
        words.push((0..length).map(|_| first + random.next_u32() % letters));
    }
    words
}
