//! The weights of the left keys of a set of tableaux, without listing them.
//!
//! The rows of the graph are the *columns* of the tableaux. The sets that a left key carries in from
//! all later columns are nested, so together they are one weight on the entries of a column: the
//! number of those sets that hold each. Tableaux that agree in this merge, from right to left.

use super::{Row, RowGraph, Width, with_width};
use crate::control::Control;
use crate::error::Result;
use crate::limits::next_id;
use crate::storage::{Integer, Ragged};
use hashbrown::HashTable;
use std::ops::Range;

/// Fewer weights than this are moved sooner than a thread starts.
const WEIGHTS_WORTH_THREADS: usize = 20_000;

/// The factorial of this is the last to fit 64 bits.
const MOST_EXACT_ENTRIES: usize = 20;

/// The weights that the tableaux with one first column put on it.
struct Weights<W: Width> {
    column: W::Row,
    length: usize,
    /// Each lists (entry, weight) for the weights above 1, by descending weight and then entry.
    heavy: Ragged<W::Value>,
    counts: Vec<Integer>,
}

impl<W: Width> Weights<W> {
    /// (entry, weight) for every entry under weight number `index`, heaviest first.
    #[inline(always)]
    fn entries(&self, index: usize, bound: u32) -> impl Iterator<Item = (u32, u32)> {
        let (mut light, heavy) = (self.column.clone(), self.heavy[index].as_chunks().0);
        (0..self.length).map(move |rank| {
            let (below, weight) = heavy
                .get(rank)
                .map_or((bound, 1), |&[entry, weight]| (entry.into() + 1, weight.into()));
            (light.take_below(below), weight)
        })
    }
}

pub type Entries = smallvec::SmallVec<[(u32, u32); 32]>;

/// The distinct weights, in some order, each with its number of tableaux.
pub trait KeyWeights {
    fn distinct(&self) -> usize;
    /// Lists (entry, weight) for the first column, heaviest first.
    fn read(&self, index: usize, entries: &mut Entries);
    fn tableaux(&self, index: usize) -> Integer;
}

struct Found<W: Width> {
    parts: Vec<Weights<W>>,
    ends: Vec<usize>,
    bound: u32,
}

impl<W: Width> Found<W> {
    #[inline]
    fn locate(&self, index: usize) -> (&Weights<W>, usize) {
        let number = self.ends.partition_point(|&end| end <= index);
        (&self.parts[number], index + self.parts[number].counts.len() - self.ends[number])
    }
}

impl<W: Width> KeyWeights for Found<W> {
    fn distinct(&self) -> usize {
        self.ends.last().copied().unwrap_or(0)
    }

    fn read(&self, index: usize, entries: &mut Entries) {
        let (part, index) = self.locate(index);
        entries.clear();
        entries.extend(part.entries(index, self.bound));
    }

    fn tableaux(&self, index: usize) -> Integer {
        let (part, index) = self.locate(index);
        part.counts[index].clone()
    }
}

impl RowGraph {
    /// All entries must be below `bound`, and the tableaux must not be empty. A weight may be
    /// listed more than once only if a column is.
    pub fn key_weights(&self, bound: u32, control: &Control) -> Result<Box<dyn KeyWeights>> {
        let degree = bound + 1;
        with_width!(degree, W => Ok(Box::new(self.weigh::<W>(bound, control)?)))
    }

    fn weigh<W: Width>(&self, bound: u32, control: &Control) -> Result<Found<W>> {
        let count = self.paths.lengths.len();
        // The weight of entry e is at most `bound` − e, so weights are the digits of a number. Past
        // 64 bits it is only a hash.
        let base =
            |entry: u32| u64::from(bound - entry) | u64::from(bound as usize > MOST_EXACT_ENTRIES);
        let place_value = |value: &mut u64, entry| {
            Some(std::mem::replace(value, value.wrapping_mul(base(entry))))
        };
        let radix: Vec<u64> = (0..bound).scan(1, place_value).collect();
        // By choice, from the last.
        let mut known: Vec<Weights<W>> = Vec::new();
        control.begin(count);
        while known.len() < count {
            let of = |choice: u32| &known[count - 1 - choice as usize];
            let (wave, work) = self.wave(count - known.len(), |choice| of(choice).counts.len());
            let more = control.map_quietly(
                wave.rev(),
                work > WEIGHTS_WORTH_THREADS,
                HashTable::new,
                |table, choice| {
                    control.advance(1);
                    self.weights_of(choice, of, &radix, table, control)
                },
            )?;
            known.extend(more);
        }
        let first = self.paths.choices.iter().next().map_or(0, <[_]>::len);
        let (parts, mut total) = (known.split_off(count - first), 0);
        let ends = parts.iter().map(|part| (total += part.counts.len(), total).1).collect();
        Ok(Found { parts, ends, bound })
    }

    /// The choices just before `end` that depend only on those from `end` on, and their work.
    fn wave(&self, end: usize, size: impl Fn(u32) -> usize) -> (Range<usize>, usize) {
        let (mut start, mut work) = (end, 0);
        while let Some(choice) = start.checked_sub(1)
            && let mut next =
                self.paths.targets[choice].iter().map(|&state| &self.paths.choices[state as usize])
            && next.clone().all(|own| own.first().is_none_or(|&first| first as usize >= end))
        {
            if work <= WEIGHTS_WORTH_THREADS {
                work += next.by_ref().flatten().map(|&choice| size(choice)).sum::<usize>();
            }
            start = choice;
        }
        (start..end, work)
    }

    fn weights_of<'a, W: Width>(
        &self,
        choice: usize,
        of: impl Fn(u32) -> &'a Weights<W>,
        radix: &[u64],
        table: &mut HashTable<(u64, u32)>,
        control: &Control,
    ) -> Result<Weights<W>> {
        let column = W::Row::of(self.row_of_choice(choice));
        let (mut heavy, mut counts, mut pace) =
            (Ragged::<W::Value>::default(), Vec::<Integer>::new(), control.pace());
        let is_exact = radix.len() <= MOST_EXACT_ENTRIES;
        let spread = |number: u64| {
            (number ^ number >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(26)
        };
        // Clearing costs as much as the table is large.
        if table.capacity() > 16 * table.len() + 1024 {
            *table = HashTable::new();
        }
        table.clear();
        let mut add = |number: u64, weight: &[W::Value], count: &Integer| {
            let matches = |&(known, id): &(u64, u32)| {
                known == number && (is_exact || heavy[id as usize] == *weight)
            };
            if let Some(&(_, id)) = table.find(spread(number), matches) {
                counts[id as usize] += count;
            } else {
                table.insert_unique(spread(number), (number, next_id(counts.len())?), |known| {
                    spread(known.0)
                });
                heavy.push_slice(weight);
                counts.push(count.clone());
            }
            pace.step(weight.len() + 8)
        };
        let mut moved = Vec::new();
        for own in
            self.paths.targets[choice].iter().map(|&state| &self.paths.choices[state as usize])
        {
            if own.is_empty() {
                add(0, &[], &Integer::ONE)?;
            }
            for next in own.iter().map(|&next| of(next)) {
                moved.resize(2 * next.length, W::Value::default());
                for (index, count) in next.counts.iter().enumerate() {
                    // Each entry takes the largest free smaller one here, which keeps their order.
                    let (mut free, mut number) = (column.clone(), 0u64);
                    for (slot, (entry, weight)) in moved
                        .as_chunks_mut()
                        .0
                        .iter_mut()
                        .zip(next.entries(index, radix.len() as u32))
                    {
                        let taken = free.take_below(entry);
                        *slot = [W::value(taken), W::value(weight + 1)];
                        number =
                            number.wrapping_add(radix[taken as usize].wrapping_mul(weight.into()));
                    }
                    add(number, &moved, count)?;
                }
            }
        }
        Ok(Weights { length: column.length() as usize, column, heavy, counts })
    }
}
