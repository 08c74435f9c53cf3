//! Counting inversions, and rebuilding an arrangement from the counts.

/// For each place in an arrangement of `0..n`, how many greater values stand before it.
/// O(n log n).
#[inline]
pub fn greater_to_the_left(images: &[u32], counts: &mut Vec<u32>) {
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
fn for_each_count(images: &[u32], mut visit: impl FnMut(usize, u32)) {
    if images.len() <= 64 {
        let mut seen = 0u64;
        for (place, &value) in images.iter().enumerate() {
            visit(place, (seen >> value).count_ones());
            seen |= 1 << value;
        }
    } else {
        let mut seen = Fenwick(vec![0; images.len()]);
        for (place, &value) in images.iter().enumerate() {
            visit(place, place as u32 - seen.below(value as usize));
            seen.add(value as usize);
        }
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
