//! Counting inversions, and rebuilding an arrangement from the counts.

use crate::storage::trimmed;
use smallvec::SmallVec;
use std::convert::Infallible;

/// For each place in an arrangement of `0..n`, how many greater values stand before it.
/// O(n log n).
#[inline]
pub fn greater_to_the_left(images: &[impl Copy + Into<u32>], counts: &mut Vec<u32>) {
    counts.clear();
    counts.resize(images.len(), 0);
    for_each_count(images, |place, greater, _| counts[place] = greater);
}

/// The number of inversions of an arrangement of `0..n`.
#[inline]
pub fn count_inversions(images: &[u32]) -> u64 {
    let mut inversions = 0;
    for_each_count(images, |_, greater, _| inversions += u64::from(greater));
    inversions
}

/// The largest of the counts of [`greater_to_the_left`]: how many increasing words sort `images`.
#[inline]
pub fn most_greater_to_the_left(images: &[u32]) -> u32 {
    let mut most = 0;
    for_each_count(images, |_, greater, _| most = most.max(greater));
    most
}

/// Calls `visit(place, greater, smaller)` for each place of an arrangement of `0..n`, with the number
/// of greater values before that place and the number of smaller values after it.
///
/// The counts `smaller` are the Lehmer code. The counts `greater` are the code of the inverse, in another
/// order.
#[inline(always)]
pub fn for_each_count(images: &[impl Copy + Into<u32>], mut visit: impl FnMut(usize, u32, u32)) {
    let Ok(()) = try_for_each_count::<Infallible>(images, |place, greater, smaller| {
        visit(place, greater, smaller);
        Ok(())
    });
}

/// As [`for_each_count`], but it stops at the first error.
#[inline(always)]
pub fn try_for_each_count<E>(
    images: &[impl Copy + Into<u32>],
    mut visit: impl FnMut(usize, u32, u32) -> Result<(), E>,
) -> Result<(), E> {
    let places = images.iter().map(|&value| value.into()).enumerate();
    // There are `value` smaller values in all, and `place - greater` of them stand before this one.
    let mut visit =
        |place, value: u32, greater| visit(place, greater, greater + value - place as u32);
    if images.len() <= 64 && fast_path!("inversion-bits") {
        let mut seen = 0u64;
        for (place, value) in places {
            visit(place, value, (seen >> value).count_ones())?;
            seen |= 1 << value;
        }
    } else {
        // The values seen so far are a bit set, and the Fenwick tree only counts those in each limb of
        // 64 bits. So even at a high degree, the set and the tree both fit in the processor's cache.
        let mut seen = vec![0u64; images.len().div_ceil(64)];
        let mut by_limb = Fenwick(vec![0; seen.len()]);
        for (place, value) in places {
            let limb = value as usize / 64;
            let bit = 1 << (value % 64);
            let smaller = by_limb.below(limb) + (seen[limb] & (bit - 1)).count_ones();
            visit(place, value, place as u32 - smaller)?;
            seen[limb] |= bit;
            by_limb.add(limb);
        }
    }
    Ok(())
}

/// The Lehmer code of an arrangement, in lists that are used again for the next arrangement.
#[derive(Default)]
pub struct Codes {
    pub code: SmallVec<[u32; 16]>,
    /// The code in descending order.
    pub sorted: SmallVec<[u32; 16]>,
    /// Over the entries k of the code of the inverse, the sum of k choose 2.
    pairs: u128,
}

impl Codes {
    #[inline]
    pub fn read(&mut self, images: &[impl Copy + Into<u32>]) -> &Self {
        self.code.resize(images.len(), 0);
        let code = &mut self.code[..];
        let mut pairs = 0;
        for_each_count(images, |place, greater, smaller| {
            code[place] = smaller;
            pairs += u128::from(u64::from(greater) * u64::from(greater.saturating_sub(1)) / 2);
        });
        self.sorted.resize(images.len(), 0);
        self.sorted.copy_from_slice(code);
        self.sorted.sort_unstable_by(|a, b| b.cmp(a));
        self.pairs = pairs;
        self
    }

    /// How far apart the extreme terms of its Stanley function are, and so a rough measure of how many
    /// terms there are.
    ///
    /// Let λ be the sorted code of w, and μ that of its inverse. The terms lie between λ and μ′ in
    /// dominance order. The sum n(λ) = Σ (i − 1) λᵢ is strictly monotone in that order, and
    /// n(μ′) = Σ C(μᵢ, 2). The spread is the difference of these two numbers.
    #[inline]
    pub fn spread(&self) -> u64 {
        let rows = (0..).zip(&self.sorted);
        let n_of_lambda: u128 =
            rows.map(|(row, &length)| u128::from(row * u64::from(length))).sum();
        (n_of_lambda - self.pairs).try_into().unwrap_or(u64::MAX)
    }

    /// Whether the arrangement avoids the pattern 2143. That is so exactly if λ = μ′, in the terms of
    /// [`Self::spread`] (Macdonald, *Notes on Schubert polynomials*).
    #[inline]
    pub fn is_vexillary(&self) -> bool {
        self.spread() == 0
    }

    /// The number of inversions.
    pub fn length(&self) -> u64 {
        self.code.iter().copied().map(u64::from).sum()
    }

    /// The sorted code as a partition.
    pub fn shape(&self) -> &[u32] {
        trimmed(&self.sorted)
    }

    /// The *flag* of each part of the shape: the last place, from 1, whose code is at least as large.
    pub fn write_flags(&self, flags: &mut Vec<u32>) {
        let mut place = self.code.len();
        flags.clear();
        for &part in self.shape().iter().rev() {
            while self.code[place - 1] < part {
                place -= 1;
            }
            flags.push(place as u32);
        }
        flags.reverse();
    }
}

/// The arrangement of `0..degree` whose Lehmer code starts with `code`. O(n log n).
pub fn with_code(code: &[u32], degree: usize) -> impl Iterator<Item = u32> {
    let mut used = Fenwick(vec![0; degree]);
    let next = move |place: usize| {
        let smaller_after = code.get(place).copied().unwrap_or(0);
        let value = used.absent(smaller_after);
        used.add(value);
        value as u32
    };
    (0..degree).map(next)
}

/// A subset or multiset of `0..n` as a Fenwick tree, which counts its members below a bound in O(log n).
///
/// Entry i counts the members in the range that ends at i, and whose length is the largest power of two
/// that divides i + 1. For example, entry 5 counts the members 4 and 5, and entry 7 those from 0 to 7.
struct Fenwick(Vec<u32>);

impl Fenwick {
    fn add(&mut self, mut member: usize) {
        while let Some(sum) = self.0.get_mut(member) {
            *sum += 1;
            member |= member + 1;
        }
    }

    fn below(&self, mut bound: usize) -> u32 {
        let mut count = 0;
        while bound > 0 {
            count += self.0[bound - 1];
            bound &= bound - 1;
        }
        count
    }

    /// The number outside the set that has exactly `rank` smaller numbers outside the set.
    fn absent(&self, mut rank: u32) -> usize {
        let mut found = 0;
        for stride in (0..=self.0.len().ilog2()).rev().map(|bit| 1 << bit) {
            if let Some(members) = self.0.get(found + stride - 1)
                && let Some(rest) = rank.checked_sub(stride as u32 - members)
            {
                found += stride;
                rank = rest;
            }
        }
        found
    }
}
