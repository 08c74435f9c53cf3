//! The product of two permutations in the 0-Hecke monoid, in time n log n.
//!
//! A product r of u and v takes a *place* a to the *middle* number v(a), and that on to a *value*. If one
//! factor has few inversions, its letters are applied one by one. Otherwise the middle numbers are cut
//! into a low and a high half, each half is multiplied by itself, and the two results are merged. That is
//! Tiskin's algorithm.

use super::{Permutation, invert};
use crate::control::Pace;
use crate::error::Result;

/// Up to this degree, applying the letters is faster than halving, however many letters there are.
const LARGEST_UNHALVED: usize = 96;

/// For each place, one level of halving takes as long as applying about this many letters.
const LETTERS_PER_LEVEL: usize = 12;

impl Permutation {
    /// The product in the 0-Hecke monoid.
    pub fn demazure(&self, other: &Self, pace: &mut Pace) -> Result<Self> {
        let degree = self.degree().max(other.degree());
        let padded =
            |w: &Self| w.images().iter().copied().chain(w.degree() as u32..degree as u32).collect();
        let mut line: Vec<u32> = padded(self);
        if degree <= LARGEST_UNHALVED || has_few_inversions(other.images(), degree) {
            apply_letters(&mut line, invert(other.images()), pace)?;
            return Ok(Self::from_images(line));
        }
        let right: Vec<u32> = padded(other);
        if has_few_inversions(self.images(), degree) {
            // The inverse of a product is the product of the inverses, in the other order.
            let mut inverse = invert(&right);
            apply_letters(&mut inverse, self.images().to_vec(), pace)?;
            return Ok(Self::from_images(invert(&inverse)));
        }
        by_halves(&invert(&line), &right, pace).map(Self::from_images)
    }
}

/// Whether applying the letters of this factor is faster than halving a product of this `degree`.
fn has_few_inversions(images: &[u32], degree: usize) -> bool {
    // The sum of the distances by which the numbers move is from one to two times the number of
    // inversions (Diaconis and Graham), and is quicker to find.
    let distance = |(&image, place): (&u32, u32)| u64::from(image.abs_diff(place));
    let moved: u64 = images.iter().zip(0..).map(distance).sum();
    let levels = (degree / LARGEST_UNHALVED).ilog2() as usize + 2;
    moved <= (LETTERS_PER_LEVEL * levels * degree) as u64
}

/// Multiplies `line` on the right by a permutation v, of which `unsorted` is the inverse.
///
/// The swaps of neighbours by which insertion sort puts that inverse in order spell a reduced word of v. So
/// each swap is also applied to `line`, where it leaves the larger of two numbers on the left.
fn apply_letters(line: &mut [u32], mut unsorted: Vec<u32>, pace: &mut Pace) -> Result<()> {
    let line = &mut line[..unsorted.len()];
    for start in 1..unsorted.len() {
        let sinking = unsorted[start];
        if unsorted[start - 1] < sinking {
            continue;
        }
        let mut carried = line[start];
        let mut place = start;
        while place > 0 && unsorted[place - 1] > sinking {
            unsorted[place] = unsorted[place - 1];
            let left = line[place - 1];
            line[place] = left.min(carried);
            carried = left.max(carried);
            place -= 1;
        }
        unsorted[place] = sinking;
        line[place] = carried;
        pace.step(start - place)?;
    }
    Ok(())
}

/// A list of the middle numbers, parted into the low ones and the high ones. Each part keeps its order.
struct Parted {
    /// The low part and then the high part, each renamed to count from 0.
    middles: Vec<u32>,
    /// For each of those, its index in the whole list.
    origins: Vec<u32>,
}

impl Parted {
    /// The numbers below `half` are the low ones.
    fn new(whole: &[u32], half: usize) -> Self {
        let mut middles = vec![0; whole.len()];
        let mut origins = vec![0; whole.len()];
        let mut next_low = 0;
        let mut next_high = half;
        for (&middle, origin) in whole.iter().zip(0..) {
            // A branch here could not be predicted, so the choices are made by arithmetic.
            let is_high = usize::from(middle as usize >= half);
            let index = [next_low, next_high][is_high];
            middles[index] = middle - (is_high * half) as u32;
            origins[index] = origin;
            next_low += 1 - is_high;
            next_high += is_high;
        }
        Self { middles, origins }
    }
}

/// The product of u and v. `by_value` is the inverse of u, and `by_place` is v: they give the middle number
/// of each value and of each place.
fn by_halves(by_value: &[u32], by_place: &[u32], pace: &mut Pace) -> Result<Vec<u32>> {
    let degree = by_place.len();
    if degree <= LARGEST_UNHALVED {
        let mut line = invert(by_value);
        apply_letters(&mut line, invert(by_place), pace)?;
        return Ok(line);
    }
    pace.step(8 * degree)?;
    let half = degree / 2;
    let values = Parted::new(by_value, half);
    let places = Parted::new(by_place, half);
    // The products of the two halves, put back, give one *point* for each place and each value.
    let mut value_at = vec![0; degree];
    let mut place_of = vec![0; degree];
    for part in [0..half, half..degree] {
        let product =
            by_halves(&values.middles[part.clone()], &places.middles[part.clone()], pace)?;
        let own_values = &values.origins[part.clone()];
        for (&place, &image) in places.origins[part].iter().zip(&product) {
            let value = own_values[image as usize];
            value_at[place as usize] = value;
            place_of[value as usize] = place;
        }
    }
    pace.step(8 * degree)?;
    let is_high = |middle: u32| middle as usize >= half;
    // For a place i and a value k, the *excess* is the number of high points with a place below i and a
    // value below k, less the number of low points with a place from i on and a value from k on. The
    // excess grows with i and with k. This walk follows the least k at which the excess is not negative.
    // The tests in it could not be predicted, so they are added as 0 or 1 to avoid branches.
    let mut excess = 0;
    let mut k = degree;
    for (i, value) in value_at.iter_mut().enumerate() {
        while k > 0 {
            let is_before = (place_of[k - 1] as usize) < i;
            let fall = u32::from(is_before == is_high(by_value[k - 1]));
            if fall > excess {
                break;
            }
            excess -= fall;
            k -= 1;
        }
        let is_below = (*value as usize) < k;
        excess += u32::from(is_below == is_high(by_place[i]));
        // Where the walk turns a corner, that corner replaces the point of this place.
        if k > 0 && excess > 0 {
            *value = k as u32 - 1;
        }
    }
    Ok(value_at)
}
