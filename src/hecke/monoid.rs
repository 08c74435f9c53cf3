//! Products in the 0-Hecke monoid.

use super::{Alphabet, Order, Permutation};
use crate::error::Result;
use crate::limits::check_degree;

/// Multiplies `line` by the generator that swaps `place` and `place + 1`. Returns whether the generator
/// was absorbed, which leaves `line` as it was. Taking `max` and `min` avoids a branch in hot loops.
#[inline]
pub fn absorb<T: Ord + Copy>(line: &mut [T], place: usize) -> bool {
    let left = line[place];
    let right = line[place + 1];
    line[place] = left.max(right);
    line[place + 1] = left.min(right);
    left > right
}

/// The permutation of a word. O(length + largest letter).
pub fn hecke_product(word: &[u32]) -> Result<Permutation> {
    let degree = word.iter().max().map_or(0, |&letter| letter + 1);
    check_degree(degree as usize)?;
    let mut line: Vec<u32> = (0..degree).collect();
    for &letter in word {
        absorb(&mut line, letter as usize - 1);
    }
    Ok(Permutation::from_images(line))
}

/// For each letter, whether the letters before it absorb it. The letters may be of any size.
pub(super) fn absorbed(word: &[u32]) -> impl Iterator<Item = bool> {
    let alphabet = Alphabet::new(word, Order::Increasing);
    let mut line: Vec<u32> = (0..=alphabet.span()).collect();
    word.iter().map(move |&letter| absorb(&mut line, alphabet.symbol(letter) as usize))
}

/// The word less its absorbed letters.
pub fn hecke_reduce(word: &[u32]) -> Vec<u32> {
    let mut reduced = word.to_vec();
    remove_absorbed(&mut reduced, &mut Vec::new());
    reduced
}

/// [`hecke_reduce`] in place. `line` is scratch space.
pub fn remove_absorbed(word: &mut Vec<u32>, line: &mut Vec<u32>) {
    // Renaming the letters pays only if they are far larger than the word is long.
    let largest = word.iter().copied().max().unwrap_or(0);
    if largest as usize <= 4 * word.len() + 256 {
        line.clear();
        line.extend(0..=largest);
        keep_unabsorbed(word, line, |letter| letter - 1);
    } else {
        let alphabet = Alphabet::new(word, Order::Increasing);
        line.clear();
        line.extend(0..=alphabet.span());
        keep_unabsorbed(word, line, |letter| alphabet.symbol(letter));
    }
}

/// Multiplies the identity in `line` by the word, in which a letter acts at the place `place_of` gives.
#[inline(always)]
fn keep_unabsorbed(word: &mut Vec<u32>, line: &mut [u32], place_of: impl Fn(u32) -> u32) {
    let mut length = 0;
    // Every letter is written, and the next one overwrites it if it was absorbed. That avoids a branch.
    for position in 0..word.len() {
        let letter = word[position];
        word[length] = letter;
        let is_absorbed = absorb(line, place_of(letter) as usize);
        length += usize::from(!is_absorbed);
    }
    word.truncate(length);
}

/// The index of the first absorbed letter; `None` for a reduced word.
pub fn first_absorbed(word: &[u32]) -> Option<usize> {
    absorbed(word).position(|absorbed| absorbed)
}

/// The one-line notation, from 0, of the product of a word whose letters an alphabet has renamed.
fn product_of_symbols(word: &[u32], alphabet: &Alphabet) -> Vec<u32> {
    let mut line: Vec<u32> = (0..=alphabet.span()).collect();
    for &letter in word {
        absorb(&mut line, alphabet.symbol(letter) as usize);
    }
    line
}

pub fn hecke_equivalent(first: &[u32], second: &[u32]) -> bool {
    let alphabet = Alphabet::new(&[first, second].concat(), Order::Increasing);
    product_of_symbols(first, &alphabet) == product_of_symbols(second, &alphabet)
}

/// Whether the permutation of a word avoids 321. The letters may be of any size.
///
/// A permutation does so exactly if the values that have a greater one before them increase.
pub fn product_avoids_321(word: &[u32]) -> bool {
    let mut greatest = 0;
    let line = product_of_symbols(word, &Alphabet::new(word, Order::Increasing));
    let outdone = line.into_iter().filter(|&value| {
        greatest = value.max(greatest);
        value < greatest
    });
    outdone.is_sorted()
}
