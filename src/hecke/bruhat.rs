//! Bruhat order, and the weak orders.
//!
//! In Bruhat order, u ≤ w exactly if, for every i and t, the first i places of u hold no more values ≥ t than those of
//! w do. Give each value the weight 1 once it has come in w, and take 1 off once it has come in u.
//! The condition is then that, after each place, the weights from any t on add up to at least 0. A
//! binary tree over the values keeps the least such sum, so a comparison costs O(n log n).

use super::Permutation;
use crate::control::Pace;
use crate::error::Result;
use smallvec::{SmallVec, smallvec};

/// The weights of a run of consecutive values.
#[derive(Clone, Copy, Default)]
struct WeightRun {
    sum: i32,
    /// The least sum of the weights from some value of the run to its end, or 0 if that is less.
    least_suffix: i32,
}

/// Node 1 is the run of all values, and node k has the halves 2k and 2k + 1.
struct WeightTree(SmallVec<[WeightRun; 64]>);

impl WeightTree {
    fn new(values: usize) -> Self {
        Self(smallvec![WeightRun::default(); 2 * values.next_power_of_two()])
    }

    fn add(&mut self, value: u32, weight: i32) {
        let nodes = &mut self.0[..];
        let mut node = nodes.len() / 2 + value as usize;
        let sum = nodes[node].sum + weight;
        nodes[node] = WeightRun { sum, least_suffix: sum.min(0) };
        while node > 1 {
            node /= 2;
            let low = nodes[2 * node];
            let high = nodes[2 * node + 1];
            let least_suffix = high.least_suffix.min(low.least_suffix + high.sum);
            nodes[node] = WeightRun { sum: low.sum + high.sum, least_suffix };
        }
    }

    fn least_suffix(&self) -> i32 {
        self.0[1].least_suffix
    }
}

/// Up to so many values, the sums from each value on fit the bytes of one integer.
const VALUES_IN_BYTES: usize = 16;

impl Permutation {
    /// As [`Self::bruhat_le`], with byte t holding the sum of the weights from t on.
    fn bruhat_le_in_bytes(&self, other: &Self) -> bool {
        const ONES: u128 = u128::MAX / 255;
        const SIGNS: u128 = ONES << 7;
        let ones_up_to = |value: u32| ONES >> (8 * (VALUES_IN_BYTES as u32 - 1 - value));
        // Each byte starts at 128, so it loses its top bit when its sum is negative.
        let mut sums = SIGNS;
        self.images().iter().zip(other.images()).all(|(&own, &other)| {
            sums = sums + ones_up_to(other) - ones_up_to(own);
            sums & SIGNS == SIGNS
        })
    }

    /// Whether it is at most `other` in Bruhat order.
    pub fn bruhat_le(&self, other: &Self, pace: &mut Pace) -> Result<bool> {
        if self.degree() > other.degree() {
            return Ok(false);
        }
        if other.degree() <= VALUES_IN_BYTES && fast_path!("bruhat-bytes") {
            return Ok(self.bruhat_le_in_bytes(other));
        }
        let mut weights = WeightTree::new(other.degree());
        // It is enough to look at the descents of the lesser permutation.
        for place in 0..self.last_descent() as u32 {
            weights.add(other.image(place), 1);
            weights.add(self.image(place), -1);
            if weights.least_suffix() < 0 {
                return Ok(false);
            }
            pace.step(32)?;
        }
        Ok(true)
    }

    /// Whether it is at most `other` in the right weak order: whether some reduced word of `other` starts
    /// with one of its own. The left weak order is this order on the inverses.
    pub fn weak_le(&self, other: &Self, pace: &mut Pace) -> Result<bool> {
        let own_length = self.paced_length(pace)?;
        let rest = self.inverse().compose(other);
        Ok(own_length + rest.paced_length(pace)? == other.paced_length(pace)?)
    }

    /// Its matrix in Sₙ turned half way round: w₀ w w₀. This keeps Bruhat order.
    pub fn turned_in(&self, n: usize) -> Self {
        let n = n as u32;
        Self::from_images((0..n).rev().map(|place| n - 1 - self.image(place)).collect())
    }

    /// Its values in Sₙ counted from the top: w₀ w. This reverses Bruhat order.
    pub fn complement_in(&self, n: usize) -> Self {
        let n = n as u32;
        Self::from_images((0..n).map(|place| n - 1 - self.image(place)).collect())
    }
}
