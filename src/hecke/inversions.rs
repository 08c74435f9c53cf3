//! Counting inversions, and rebuilding an arrangement from the counts.

/// For each place in an arrangement of `0..n`, how many greater values stand before it.
/// O(n log n).
#[inline]
pub fn greater_to_the_left(images: &[u32], counts: &mut Vec<u32>) {
    counts.clear();
    if images.len() <= 64 {
        let mut seen = 0u64;
        counts.extend(images.iter().map(|&value| {
            let greater = (seen >> value).count_ones();
            seen |= 1 << value;
            greater
        }));
    } else {
        let mut seen = Fenwick(vec![0; images.len()]);
        counts.extend((0..).zip(images).map(|(place, &value)| {
            let greater = place - seen.below(value as usize);
            seen.add(value as usize);
            greater
        }));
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
