//! The Hecke product of a word that is too long to hold, and so comes in pieces.

use super::{Permutation, absorb};
use crate::control::Pace;
use crate::error::Result;
use crate::limits::{MAX_DEGREE, check_degree};
use rustc_hash::FxHashMap;

/// A hash table takes less than this for each entry, even while it grows.
const BYTES_PER_FAR_PLACE: usize = 32;

/// The product of the letters so far. They may be of any size.
#[derive(Default)]
pub struct RunningProduct {
    /// The numbers at the first places, up to [`MAX_DEGREE`] of them. All count from 0.
    near: Vec<u32>,
    /// The numbers at the later places that a letter has touched.
    far: FxHashMap<u32, u32>,
    has_absorbed: bool,
}

fn largest_of(letters: &[u32]) -> u32 {
    letters.iter().copied().max().unwrap_or(0)
}

impl RunningProduct {
    pub fn multiply(&mut self, letters: &[u32], pace: &mut Pace) -> Result<()> {
        let largest = largest_of(letters);
        let near_places = (largest as usize + 1).min(MAX_DEGREE);
        pace.make_room(near_places * size_of::<u32>())?;
        self.near.extend(self.near.len() as u32..near_places as u32);
        let mut has_absorbed = false;
        if (largest as usize) < MAX_DEGREE {
            for &letter in letters {
                has_absorbed |= absorb(&mut self.near, letter as usize - 1);
            }
        } else {
            pace.make_room((self.far.len() + 2 * letters.len()) * BYTES_PER_FAR_PLACE)?;
            for &letter in letters {
                let mut pair = [*self.at(letter - 1), *self.at(letter)];
                has_absorbed |= absorb(&mut pair, 0);
                *self.at(letter - 1) = pair[0];
                *self.at(letter) = pair[1];
            }
        }
        self.has_absorbed |= has_absorbed;
        Ok(())
    }

    /// As [`Self::multiply`], but fails if the product would be too large for a [`Permutation`].
    pub fn multiply_within_limit(&mut self, letters: &[u32], pace: &mut Pace) -> Result<()> {
        check_degree(largest_of(letters) as usize + 1)?;
        self.multiply(letters, pace)
    }

    /// Keeps only [`Self::is_reduced`] up to date.
    pub fn multiply_while_reduced(&mut self, letters: &[u32], pace: &mut Pace) -> Result<()> {
        if self.has_absorbed { Ok(()) } else { self.multiply(letters, pace) }
    }

    fn at(&mut self, place: u32) -> &mut u32 {
        match self.near.get_mut(place as usize) {
            Some(number) => number,
            None => self.far.entry(place).or_insert(place),
        }
    }

    pub fn is_reduced(&self) -> bool {
        !self.has_absorbed
    }

    /// Equivalent words use the same letters, and so touch the same places.
    pub fn is_equivalent(&self, other: &Self) -> bool {
        let trimmed = super::without_trailing_fixed_points;
        trimmed(&self.near) == trimmed(&other.near) && self.far == other.far
    }

    /// The product must have been made by [`Self::multiply_within_limit`].
    pub fn into_permutation(self) -> Permutation {
        Permutation::from_images(self.near)
    }
}
