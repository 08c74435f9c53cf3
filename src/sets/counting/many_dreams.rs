//! The number of pipe dreams of each of many permutations.
//!
//! If they are a good part of some Sₙ, the counts N of all of Sₙ are tabulated. Any others are counted
//! one at a time.
//!
//! The table comes from Monk's rule for x₁, at x = 1 (Knutson's cotransition). Let w(1) < n. Its
//! *covers* swap w(1) with a greater value that is the least of those so far. If the pipe dreams are
//! reduced, N(w) is the sum of N over the covers. If not, it is the sum over the non-empty sets of those
//! swaps, done from right to left (Lenart). Each term comes after w in lexicographic order. If
//! w(1) = n, the first row is all crosses, and N(w) is that of the rest of w, in Sₙ₋₁.

use super::bounded_pairs;
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{Permutation, shorten};
use crate::limits::check_at_most;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// The counts of Sₙ add up to 2^C(n, 2), so up to here each fits 63 bits.
const MOST_PLACES: usize = 11;
/// Counting one permutation alone takes about as long as so many entries of the table.
const ENTRIES_PER_COUNT: usize = 200;
const PERMUTATIONS_PER_TASK: usize = 256;

const FACTORIALS: [usize; MOST_PLACES + 1] = {
    let mut factorials = [1; MOST_PLACES + 1];
    let mut n = 1;
    while n <= MOST_PLACES {
        factorials[n] = n * factorials[n - 1];
        n += 1;
    }
    factorials
};

/// The counts of Sₙ, in descending lexicographic order. So it starts with the table of Sₙ₋₁.
struct DreamTable {
    n: usize,
    counts: Vec<i64>,
}

/// Steps back in lexicographic order. The line must not ascend throughout.
fn to_previous(line: &mut [u8]) {
    if let Some([descent, _]) = shorten(line) {
        line[descent + 1..].reverse();
    }
}

impl DreamTable {
    fn new(n: usize, reduced: bool, control: &Control) -> Result<Self> {
        let mut counts = Vec::new();
        control.reserve(&mut counts, FACTORIALS[n])?;
        counts.push(1);
        let mut table = Self { n, counts };
        let mut pace = control.pace();
        for places in 2..=n {
            table.extend_to(places, reduced, &mut pace)?;
        }
        Ok(table)
    }

    /// Adds the permutations of so many places that do not start with their greatest value.
    fn extend_to(&mut self, places: usize, reduced: bool, pace: &mut Pace) -> Result<()> {
        // The walk starts from the last permutation in the table: the greatest value, then the others
        // ascending.
        let mut line = Vec::from_iter(0..places as u8);
        line.rotate_right(1);
        let mut covers = [(0, 0); MOST_PLACES];
        for index in self.counts.len()..FACTORIALS[places] {
            to_previous(&mut line);
            let mut cover_count = 0;
            let mut least = u8::MAX;
            for (place, &value) in line.iter().enumerate() {
                if line[0] < value && value < least {
                    least = value;
                    covers[cover_count] = (value, FACTORIALS[places - 1 - place]);
                    cover_count += 1;
                }
            }
            let first = (line[0], FACTORIALS[places - 1]);
            let count = self.sum_after_swaps(index, first, &covers[..cover_count], reduced);
            self.counts.push(count);
            pace.step(16)?;
        }
        Ok(())
    }

    /// The sum over the swaps of the first place with the places `covers`, from the permutation at
    /// `index`. A place is given by its value, and by the factorial that its entry of the code has in the
    /// rank.
    fn sum_after_swaps(
        &self,
        index: usize,
        (first_value, first_weight): (u8, usize),
        covers: &[(u8, usize)],
        reduced: bool,
    ) -> i64 {
        let mut sum = 0;
        for (earlier, &(value, weight)) in covers.iter().enumerate() {
            // The first entry of the code rises as the first value does. The length rises by 1, and only
            // the other place of the swap can make up for the rest.
            let rise = usize::from(value - first_value);
            let swapped = index + (rise - 1) * weight - rise * first_weight;
            sum += self.counts[swapped];
            if !reduced && earlier > 0 {
                let first = (value, first_weight);
                sum += self.sum_after_swaps(swapped, first, &covers[..earlier], reduced);
            }
        }
        sum
    }

    #[inline]
    fn count(&self, w: ShortLine) -> i64 {
        let mut index = 0;
        let mut to_come = (1u32 << self.n) - 1;
        for (place, value) in w.images().take(self.n).enumerate() {
            to_come ^= 1 << value;
            let greater_to_come = (to_come >> value).count_ones() as usize;
            index += greater_to_come * FACTORIALS[self.n - 1 - place];
        }
        self.counts[index]
    }
}

/// A permutation of up to [`MOST_PLACES`] places, in eight bytes. Each place has four bits, which hold
/// its value XOR the place, so that fixed points are zeros.
#[derive(Clone, Copy)]
struct ShortLine(u64);

impl ShortLine {
    fn new(images: &[u32]) -> Self {
        let fields =
            (0..).zip(images).map(|(place, value)| u64::from(place ^ value) << (4 * place));
        Self(fields.sum())
    }

    fn degree(self) -> usize {
        (u64::BITS - self.0.leading_zeros()).div_ceil(4) as usize
    }

    fn images(self) -> impl Iterator<Item = u32> {
        (0..MOST_PLACES as u32).map(move |place| place ^ ((self.0 >> (4 * place)) as u32 & 15))
    }
}

/// The counts of all of Sₙ, in lexicographic order.
pub fn dream_counts_of_group(n: usize, reduced: bool, control: &Control) -> Result<DreamCounts> {
    check_at_most(n, MOST_PLACES, "group size")
        .map_err(|error| error.within("the counts of a whole group are too many to hold"))?;
    let mut small = DreamTable::new(n, reduced, control)?.counts;
    small.reverse();
    Ok(DreamCounts { small, large: Vec::new() })
}

/// The permutations whose pipe dreams are to be counted.
#[derive(Default)]
pub struct DreamQuestions {
    /// One for each permutation. Those in `long` have the identity here.
    short: Vec<ShortLine>,
    /// The permutations that are too long for a table, with their positions.
    long: Vec<(usize, Permutation)>,
}

/// The counts, in the order of the permutations.
pub struct DreamCounts {
    /// Those in `large` have 0 here.
    pub small: Vec<i64>,
    /// The counts that do not fit, with their positions.
    pub large: Vec<(usize, BigInt)>,
}

impl DreamQuestions {
    /// Adds a permutation, by its images up to its degree.
    #[inline]
    pub fn push(&mut self, images: &[u32]) {
        if images.len() <= MOST_PLACES {
            self.short.push(ShortLine::new(images));
        } else {
            self.long.push((self.short.len(), Permutation::from_images(images.to_vec())));
            self.short.push(ShortLine::new(&[]));
        }
    }

    pub fn largest_degree(&self) -> usize {
        self.long.iter().map(|(_, w)| w.degree()).max().unwrap_or(MOST_PLACES)
    }

    /// The largest n whose table fits in memory, and saves more time than it takes.
    fn places_of_table(&self, control: &Control) -> usize {
        let mut with_degree = [0; MOST_PLACES + 1];
        self.short.iter().for_each(|w| with_degree[w.degree()] += 1);
        let is_worth_it = |&n: &usize| {
            with_degree[n] * ENTRIES_PER_COUNT >= FACTORIALS[n]
                && control.admit(FACTORIALS[n] * size_of::<i64>()).is_ok()
                && fast_path!("dream-table")
        };
        (0..=MOST_PLACES).rfind(is_worth_it).unwrap_or(0)
    }

    pub fn count(self, reduced: bool, control: &Control) -> Result<DreamCounts> {
        let table = DreamTable::new(self.places_of_table(control), reduced, control)?;
        let mut others = self.long;
        let mut pace = control.pace();
        let look_up = |(position, w): (usize, ShortLine)| {
            pace.step(16)?;
            if w.degree() <= table.n {
                return Ok(table.count(w));
            }
            others.push((position, Permutation::from_images(w.images().collect())));
            Ok(0)
        };
        // The counts take over the memory of the permutations.
        let small = self.short.into_iter().enumerate().map(look_up).collect::<Result<_>>()?;
        drop(table);

        let count_each = |(): &mut (), task: &[(usize, Permutation)]| {
            // The bounded pairs of w are the pipe dreams of its inverse, which are as many.
            let count =
                |(_, w): &(_, _)| control.check().and_then(|()| bounded_pairs(w, reduced, control));
            task.iter().map(count).collect::<Result<Vec<_>>>()
        };
        let per_task = (others.len() / (16 * control.threads())).clamp(1, PERMUTATIONS_PER_TASK);
        let is_worth_threads = others.len() >= 4 * control.threads();
        let found = if is_worth_threads {
            control.map_jobs(others.chunks(per_task), true, |_| (), count_each)?.0
        } else {
            vec![count_each(&mut (), &others)?]
        };
        let mut counts = DreamCounts { small, large: Vec::new() };
        for ((position, _), count) in others.iter().zip(found.into_iter().flatten()) {
            match count.to_i64() {
                Some(small) => counts.small[*position] = small,
                None => counts.large.push((*position, count)),
            }
        }
        Ok(counts)
    }
}
