//! Counting inversions, and rebuilding an arrangement from the counts.

/// For each place in an arrangement of `0..n`, how many greater values stand before it.
/// O(n log n).
#[inline]
pub fn greater_to_the_left(images: &[impl Copy + Into<u32>], counts: &mut Vec<u32>) {
    counts.clear();
    counts.resize(images.len(), 0);
    for_each_count(images, |place, greater| counts[place] = greater);
}

/// The largest of the counts of [`greater_to_the_left`]: how many increasing words sort `images`.
#[inline]
pub fn most_greater_to_the_left(images: &[u32]) -> u32 {
    let mut most = 0;
    for_each_count(images, |_, greater| most = most.max(greater));
    most
}

#[inline(always)]
fn for_each_count(images: &[impl Copy + Into<u32>], mut visit: impl FnMut(usize, u32)) {
    if images.len() <= 64 {
        let mut seen = 0u64;
        for (place, value) in images.iter().map(|&value| value.into()).enumerate() {
            visit(place, (seen >> value).count_ones());
            seen |= 1 << value;
        }
    } else {
        let mut seen = Fenwick(vec![0; images.len()]);
        for (place, value) in images.iter().map(|&value| value.into()).enumerate() {
            visit(place, place as u32 - seen.below(value as usize));
            seen.add(value as usize);
        }
    }
}

/// The Lehmer code of an arrangement, in room that can be used again.
#[derive(Default)]
pub struct Codes {
    greater: Vec<u32>,
    pub code: Vec<u32>,
    /// The code in descending order.
    pub sorted: Vec<u32>,
}

impl Codes {
    /// Reads the code, and tells whether the arrangement avoids the pattern 2143.
    ///
    /// It does exactly when the sorted codes of w and its inverse are conjugate; and as one dominates
    /// the other's conjugate, it is enough to compare a strictly convex sum.
    #[inline]
    pub fn is_vexillary(&mut self, images: &[impl Copy + Into<u32>]) -> bool {
        greater_to_the_left(images, &mut self.greater);
        let entries = (0..).zip(images).zip(&self.greater);
        self.code.clear();
        self.code.extend(entries.map(|((place, &value), greater)| greater + value.into() - place));
        self.sorted.clone_from(&self.code);
        self.sorted.sort_unstable_by(|a, b| b.cmp(a));
        let by_rows = (0..).zip(&self.sorted).map(|(row, &length)| row * u64::from(length));
        let pairs = |&height: &u32| u64::from(height) * u64::from(height.saturating_sub(1)) / 2;
        by_rows.sum::<u64>() == self.greater.iter().map(pairs).sum::<u64>()
    }
}

/// The arrangement of `0..degree` whose Lehmer code starts with `code`. O(n log n).
pub fn with_code(code: &[u32], degree: usize) -> Vec<u32> {
    let mut used = Fenwick(vec![0; degree]);
    let next = |place: usize| {
        let value = used.absent(code.get(place).copied().unwrap_or(0));
        used.add(value);
        value as u32
    };
    (0..degree).map(next).collect()
}

/// A subset of `0..n` that counts its members below a bound.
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

    /// The non-member that has `rank` smaller ones.
    fn absent(&self, mut rank: u32) -> usize {
        let mut found = 0;
        for stride in (0..=self.0.len().ilog2()).rev().map(|bit| 1 << bit) {
            if let Some(members) = self.0.get(found + stride - 1)
                && let Some(rest) = rank.checked_sub(stride as u32 - members)
            {
                (found, rank) = (found + stride, rest);
            }
        }
        found
    }
}
