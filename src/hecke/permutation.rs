//! Permutations of the positive integers that move finitely many of them.

use super::inversions::{
    count_inversions, for_each_count, greater_to_the_left, try_for_each_count, with_code,
};
use super::{Alphabet, Order};
use crate::control::Pace;
use crate::error::{Result, reject};
use crate::limits::{check_degree, check_length, out_of_range};
use crate::storage::work_of_bits;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

/// Stored from 0, without trailing fixed points.
/// The order is the lexicographic one of one-line notation, however many fixed points follow.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
pub struct Permutation(Vec<u32>);

/// The inverse of an arrangement of `0..n`.
pub fn invert(images: &[u32]) -> Vec<u32> {
    let mut inverse = vec![0; images.len()];
    for (place, &value) in images.iter().enumerate() {
        inverse[value as usize] = place as u32;
    }
    inverse
}

/// An arrangement of `0..n`, up to the last place that it moves.
#[inline]
pub fn without_trailing_fixed_points<T: Copy + Into<u32>>(mut line: &[T]) -> &[T] {
    while let [rest @ .., last] = line
        && (*last).into() as usize == rest.len()
    {
        line = rest;
    }
    line
}

/// Fails unless these are `1..=n` in some order.
#[inline]
fn check_arrangement(one_line: &[u32]) -> Result<()> {
    let degree = one_line.len();
    check_degree(degree)?;
    let mut places: SmallVec<[u32; 16]> = smallvec![0; degree];
    for (place, &value) in (1..).zip(one_line) {
        match places.get_mut((value as usize).wrapping_sub(1)) {
            None => reject!("not a permutation of 1..{degree}: position {place} holds {value}"),
            Some(unseen @ 0) => *unseen = place,
            Some(first) => {
                reject!("not a permutation: {value} is repeated at positions {first} and {place}")
            }
        }
    }
    Ok(())
}

/// The work of one step of a pass that jumps about in a long permutation, and so misses the cache.
pub(super) const WORK_OF_A_JUMP: usize = 16;

/// The degree of the permutation with this Lehmer code, which must be within the limit.
fn degree_of_code(code: &[u32]) -> Result<usize> {
    let reach =
        |(place, &entry): (usize, &u32)| if entry == 0 { 0 } else { place + 1 + entry as usize };
    let degree = code.iter().enumerate().map(reach).max().unwrap_or(0);
    check_degree(degree)?;
    Ok(degree)
}

impl Permutation {
    /// From one-line notation, which must list `1..=n`.
    pub fn new(one_line: &[u32]) -> Result<Self> {
        check_arrangement(one_line)?;
        Ok(Self::from_images(one_line.iter().map(|value| value - 1).collect()))
    }

    /// Checks the one-line notation in `numbers[start..]`, and turns it into images, in place.
    #[inline]
    pub fn to_images(numbers: &mut Vec<u32>, start: usize) -> Result<()> {
        let one_line = &mut numbers[start..];
        if let Err(error) = check_arrangement(one_line) {
            Self::check_not_from_zero(one_line)?;
            return Err(match one_line.iter().position(|&value| value == 0) {
                Some(index) => out_of_range(format_args!("entry {}", index + 1), 0, false, 1),
                None => error,
            });
        }
        one_line.iter_mut().for_each(|value| *value -= 1);
        let degree = without_trailing_fixed_points(one_line).len();
        numbers.truncate(start + degree);
        Ok(())
    }

    /// Fails if these are the numbers from 0 in some order, as other programs write permutations.
    pub fn check_not_from_zero(one_line: &[u32]) -> Result<()> {
        if one_line.contains(&0)
            && Self::new(&one_line.iter().map(|value| value + 1).collect::<Vec<_>>()).is_ok()
        {
            reject!(
                "this permutation counts from 0, but one-line notation counts from 1; add 1 to every entry"
            );
        }
        Ok(())
    }

    /// From an arrangement of `0..n`, unchecked.
    pub fn from_images(mut images: Vec<u32>) -> Self {
        images.truncate(without_trailing_fixed_points(&images).len());
        Self(images)
    }

    /// From the key of a term, which is one-line notation from 1 and is known to be right.
    pub fn of_key(key: &[u32]) -> Self {
        Self::from_images(key.iter().map(|value| value - 1).collect())
    }

    /// The permutation with this Lehmer code. O(n log n).
    pub fn from_code(code: &[u32]) -> Result<Self> {
        Ok(Self::from_images(with_code(code, degree_of_code(code)?).collect()))
    }

    /// As [`Self::from_code`], for a caller that may have to stop.
    pub fn paced_from_code(code: &[u32], pace: &mut Pace) -> Result<Self> {
        let degree = degree_of_code(code)?;
        let mut images = Vec::with_capacity(degree);
        for image in with_code(code, degree) {
            images.push(image);
            pace.step(4 * WORK_OF_A_JUMP)?;
        }
        Ok(Self::from_images(images))
    }

    /// The permutation with one descent whose code is the partition `shape` reversed.
    pub fn grassmannian(shape: &[u32]) -> Result<Self> {
        Self::from_code(&shape.iter().rev().copied().collect::<Vec<_>>())
    }

    /// Descending runs of these sizes, side by side: 2 1 5 4 3 for the sizes 2 and 3.
    pub fn layered(sizes: &[u32]) -> Result<Self> {
        check_degree(sizes.iter().map(|&size| size as usize).sum())?;
        let mut images = Vec::new();
        for size in sizes {
            let start = images.len() as u32;
            images.extend((start..start + size).rev());
        }
        Ok(Self::from_images(images))
    }

    /// The same after so many fixed points.
    pub fn shifted(&self, fixed_points: u32) -> Result<Self> {
        if self.degree() == 0 {
            return Ok(Self::default());
        }
        check_degree(fixed_points as usize + self.degree())?;
        Ok(Self((0..fixed_points).chain(self.0.iter().map(|value| value + fixed_points)).collect()))
    }

    /// Each cycle is turned by the exponent, modulo its length.
    pub fn power(&self, exponent: &BigInt, pace: &mut Pace) -> Result<Self> {
        const UNSET: u32 = u32::MAX;
        let mut images = vec![UNSET; self.degree()];
        let mut turn_by_length = FxHashMap::default();
        let mut cycle = Vec::new();
        for start in 0..self.degree() as u32 {
            if images[start as usize] != UNSET {
                continue;
            }
            cycle.clear();
            let next = |&place: &u32| Some(self.image(place)).filter(|&image| image != start);
            for place in std::iter::successors(Some(start), next) {
                cycle.push(place);
                pace.step(WORK_OF_A_JUMP)?;
            }
            let length = cycle.len();
            let mut work = 0;
            let turn = *turn_by_length.entry(length).or_insert_with(|| {
                work += work_of_bits(exponent.bits());
                (exponent % length + length).to_usize().unwrap_or(0)
            });
            for (step, &place) in cycle.iter().enumerate() {
                images[place as usize] = cycle[(step + turn) % length];
                pace.step(WORK_OF_A_JUMP)?;
            }
            pace.step(work)?;
        }
        Ok(Self::from_images(images))
    }

    /// The images of `0..degree`, from 0.
    pub fn images(&self) -> &[u32] {
        &self.0
    }

    /// The largest number moved.
    pub fn degree(&self) -> usize {
        self.0.len()
    }

    pub fn one_line(&self) -> Vec<u32> {
        self.0.iter().map(|value| value + 1).collect()
    }

    /// The image of `place`, both from 0.
    pub fn image(&self, place: u32) -> u32 {
        self.0.get(place as usize).copied().unwrap_or(place)
    }

    pub fn inverse(&self) -> Self {
        Self(invert(&self.0))
    }

    /// Its matrix turned half way round, which reverses the order of the letters up to the degree.
    pub fn rotated(&self) -> Self {
        self.turned_in(self.degree())
    }

    /// The function composition `self ∘ other`.
    pub fn compose(&self, other: &Self) -> Self {
        let degree = self.degree().max(other.degree()) as u32;
        Self::from_images((0..degree).map(|place| self.image(other.image(place))).collect())
    }

    /// For each position up to the degree, the number of smaller values to its right.
    pub fn code(&self) -> Vec<u32> {
        let mut code = vec![0; self.degree()];
        for_each_count(&self.0, |place, _, smaller| code[place] = smaller);
        code
    }

    pub fn length(&self) -> u64 {
        count_inversions(&self.0)
    }

    /// As [`Self::length`], for a caller that may have to stop.
    pub fn paced_length(&self, pace: &mut Pace) -> Result<u64> {
        let mut length = 0;
        try_for_each_count(&self.0, |_, greater, _| {
            length += u64::from(greater);
            pace.step(WORK_OF_A_JUMP)
        })?;
        Ok(length)
    }

    /// The sum of place × code: how far to the right its inversions start. Peeling and transition
    /// both move inversions to the left, so of two mirror images, the one with the lesser sum is
    /// usually cheaper.
    pub fn rightness(&self) -> u128 {
        (0..).zip(self.code()).map(|(place, entry)| place * u128::from(entry)).sum()
    }

    /// The Rajchgot code, whose sum is the degree of 𝔊_w (Pechenik, Speyer and Weigandt). Entry i counts
    /// the places from i on that a longest increasing subsequence from place i leaves out. O(n log n).
    pub fn rajchgot_code(&self) -> Vec<u32> {
        let mut code = vec![0; self.degree()];
        // For each k, the largest value that starts an increasing subsequence of k + 1 of the places
        // seen so far. These descend.
        let mut largest_starts: Vec<u32> = Vec::new();
        for (place, &value) in self.0.iter().enumerate().rev() {
            let followers = largest_starts.partition_point(|&start| start > value);
            match largest_starts.get_mut(followers) {
                Some(start) => *start = value,
                None => largest_starts.push(value),
            }
            code[place] = (self.degree() - 1 - place - followers) as u32;
        }
        code
    }

    pub fn descents(&self) -> Vec<u32> {
        (1..)
            .zip(self.0.windows(2))
            .filter(|(_, pair)| pair[0] > pair[1])
            .map(|(place, _)| place)
            .collect()
    }

    /// The lexicographically first reduced word.
    pub fn reduced_word(&self) -> Result<Vec<u32>> {
        check_length(self.length() as usize)?;
        // Each value in turn moves left past the smaller values that end up on its right.
        let mut passes = Vec::new();
        greater_to_the_left(&self.inverse().0, &mut passes);
        Ok((0..)
            .zip(passes)
            .flat_map(|(value, passed)| (value + 1 - passed..=value).rev())
            .collect())
    }

    /// The letters that its words use, ascending.
    pub fn support(&self) -> Vec<u32> {
        let mut letters = Vec::new();
        let mut highest = 0;
        // The letter i is used unless the first i places hold the first i values.
        for (letter, &value) in (1..).zip(&self.0) {
            highest = highest.max(value);
            if highest >= letter {
                letters.push(letter);
            }
        }
        letters
    }

    /// Renames the letters that it uses to the symbols of an alphabet without long gaps. Returns the
    /// permutation that the renamed words have, and that alphabet. The new degree depends only on how
    /// many letters are used, not on their size.
    pub fn compressed(&self, order: Order) -> (Self, Alphabet) {
        let alphabet = Alphabet::tight(&self.support(), order);
        let moved = (0..).zip(&self.0).filter(|(place, value)| place != *value);
        let mut images: Vec<u32> = (0..=alphabet.span()).collect();
        for (place, &value) in moved {
            // Place p lies between the letters p and p + 1, at least one of which is used.
            let rename = |place: u32| {
                let (before, after) = match order {
                    Order::Increasing => (place, place + 1),
                    Order::Decreasing => (place + 1, place),
                };
                alphabet.find(after).unwrap_or_else(|| alphabet.symbol(before) + 1)
            };
            images[rename(place) as usize] = rename(value);
        }
        (Self::from_images(images), alphabet)
    }

    /// The permutations, none of which splits further, that stand side by side in this one.
    pub fn blocks(&self) -> Vec<Self> {
        self.placed_blocks().into_iter().map(|(_, block)| block).collect()
    }

    /// Each block, after the number of places that come before it.
    pub fn placed_blocks(&self) -> Vec<(u32, Self)> {
        let block = |letters: &[u32]| {
            let start = letters[0] - 1;
            let images = &self.0[start as usize..][..=letters.len()];
            (start, Self(images.iter().map(|value| value - start).collect()))
        };
        self.support().chunk_by(|letter, next| letter + 1 == *next).map(block).collect()
    }
}
