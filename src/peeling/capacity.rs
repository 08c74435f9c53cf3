//! Whether the rest of a permutation can go into the rest of a shape, tested segment by segment.
//!
//! `docs/peeling.md` shows that if v has a tableau inside μ, then for every t, the entries of the
//! code of v⁻¹ exceed t by no more in all than the rows of μ do; and likewise for the code of v and
//! the columns of μ. Each segment of a peel changes both sums by an amount of its own.

use crate::hecke::for_each_count;
use crate::tableau::Bounds;

/// Testing only this many values of t loses nothing but some pruning.
const HEIGHTS: usize = 32;
/// A number for each t.
type Sums = [i16; HEIGHTS];

#[inline(always)]
fn zip(first: &Sums, second: &Sums, combine: impl Fn(i16, i16) -> i16) -> Sums {
    let mut sums = *first;
    for t in 0..HEIGHTS {
        sums[t] = combine(first[t], second[t]);
    }
    sums
}

#[inline(always)]
fn each(of_height: impl Fn(i16) -> i16) -> Sums {
    let mut sums = [0; HEIGHTS];
    for (t, sum) in sums.iter_mut().enumerate() {
        *sum = of_height(t as i16);
    }
    sums
}

/// For each t, by how much the numbers exceed it in all.
fn excesses(numbers: impl Iterator<Item = u32>) -> [i64; HEIGHTS] {
    let (mut counts, mut beyond) = ([0; HEIGHTS + 1], 0);
    for number in numbers {
        counts[(number as usize).min(HEIGHTS)] += 1;
        beyond += i64::from(number.saturating_sub(HEIGHTS as u32));
    }
    let (mut sums, mut above) = ([0; HEIGHTS], 0);
    for t in (0..HEIGHTS).rev() {
        above += counts[t + 1];
        beyond += above;
        sums[t] = beyond;
    }
    sums
}

#[derive(Clone, Copy)]
struct Balance {
    /// How much more the segments must take off the code of the inverse.
    owed: Sums,
    /// How many more segments may end with a value whose entry in the code exceeds t.
    spare: Sums,
}

#[derive(Default)]
pub struct Capacity {
    /// For each depth, the excesses of the rows and of the columns below that row.
    below: Vec<[[i64; HEIGHTS]; 2]>,
    greater: Vec<u32>,
    code: Vec<i16>,
    /// For each place, the most that the segments from there on can take off.
    most_paid: Vec<Sums>,
    /// For each place, the balance of the segments before it.
    balances: Vec<Balance>,
}

impl Capacity {
    /// `None` if the bounds leave nothing for it to test, or the sums could overflow.
    pub fn new(bounds: &Bounds, degree: usize) -> Option<Self> {
        if bounds.max_rows as usize >= degree && bounds.outer.is_none() || degree > 4096 {
            return None;
        }
        let below = |depth: u32| {
            // In a strict tableau, row i lacks i of the letters.
            let longest = |row: u32| (*bounds.lengths(row).end()).min(degree as u32 - row - 1);
            let rows: Vec<u32> = (depth + 1..degree as u32).map(longest).collect();
            let columns = crate::tableau::shape::conjugate(&rows);
            [excesses(rows.into_iter()), excesses(columns.into_iter())]
        };
        Some(Self { below: (0..degree as u32).map(below).collect(), ..Self::default() })
    }

    #[inline(always)]
    fn paid(&self, start: usize, end: usize) -> Sums {
        let (moves, greater) = ((end - start) as i16, self.greater[end] as i16);
        each(|t| (greater - t).max(0).min(moves))
    }

    /// Gets ready for the peels of `u` as row `depth`.
    pub fn prepare<V: Copy + Ord + Into<u32>>(&mut self, u: &[V], depth: u32) {
        self.greater.resize(u.len(), 0);
        self.code.resize(u.len(), 0);
        for_each_count(u, |place, greater, smaller| {
            (self.greater[place], self.code[place]) = (greater, smaller as i16)
        });
        let [rows, columns] = &self.below[depth as usize];
        let of_inverse = excesses(self.greater.iter().copied());
        // Every value that does not end a segment moves left once.
        let of_moved = excesses(self.code.iter().map(|&entry| (entry - 1).max(0) as u32));
        let narrowed = |sum: i64| sum.clamp(-8192, 8192) as i16;
        let start = Balance {
            owed: std::array::from_fn(|t| narrowed(of_inverse[t] - rows[t])),
            spare: std::array::from_fn(|t| narrowed(columns[t] - of_moved[t])),
        };
        self.balances.clear();
        self.balances.resize(u.len() + 1, start);
        self.most_paid.resize(u.len() + 1, [0; HEIGHTS]);
        for start in (0..u.len()).rev() {
            let (mut most, mut least) = ([0; HEIGHTS], u[start]);
            for (end, &value) in u.iter().enumerate().skip(start) {
                if value <= least {
                    least = value;
                    let paid = zip(&self.paid(start, end), &self.most_paid[end + 1], |a, b| a + b);
                    most = zip(&most, &paid, i16::max);
                    if self.code[end] == 0 {
                        break;
                    }
                }
            }
            self.most_paid[start] = most;
        }
    }

    /// Whether the row may still be finished after this segment. Segments come depth first.
    #[inline]
    pub fn admits(&mut self, start: usize, end: usize) -> bool {
        let (before, entry) = (&self.balances[start], self.code[end]);
        let owed = zip(&before.owed, &self.paid(start, end), |owed, paid| owed - paid);
        let spare = zip(&before.spare, &each(|t| i16::from(entry > t)), |spare, used| spare - used);
        let unpaid = zip(&self.most_paid[end + 1], &owed, |most, owed| most - owed);
        self.balances[end + 1] = Balance { owed, spare };
        zip(&unpaid, &spare, |a, b| a | b).iter().fold(0, |signs, sum| signs | sum) >= 0
    }
}
