//! The weights of the left keys of a set of tableaux, without listing the tableaux.
//!
//! Here the rows of the graph are the *columns* of the tableaux. Column j of a left key is found by
//! carrying the set of entries of column j leftwards: in each column, every member of the set *takes*
//! the largest smaller entry that is still free, and the entries taken are the new set.
//!
//! **The order of taking does not matter.** Let a and b be consecutive in the order. If they would
//! take different entries, each does so whichever goes first. If both would take x, the first gets x
//! and the second the largest free entry below x, so the same two are taken either way. Swapping
//! neighbours leads from any order to any other.
//!
//! **So the sets are nested.** If S ⊆ T, let the members of S go first: they take what S alone would,
//! so the set taken by S lies in the set taken by T. The set carried from column j + 1 into column j
//! lies in that column, which is the set of column j. So it lies in the set of column j ever after.
//!
//! Nested sets are the same as one *weight* on the entries of a column: the number of sets that hold
//! each. Letting the entries take in order of descending weight moves all the sets at once. For
//! example, {3: 2, 5: 1} carried into the column 1 2 4 gives {2: 3, 4: 2, 1: 1}. Tableaux with equal
//! weights merge, from right to left, at a cost of O(column) for each weight and edge.

use crate::control::Control;
use crate::error::Result;
use crate::peeling::graph::RowGraph;
use crate::peeling::peeler::{Row, Width, with_width};
use crate::storage::{Integer, Interner, Ragged, to_prefix_sums};
use std::ops::Range;

/// Fewer weights than this are moved sooner than a thread starts.
const WEIGHTS_WORTH_THREADS: usize = 20_000;

/// The distinct weights that the tableaux with one first column put on it, and the number of
/// tableaux of each.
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
        let mut light = self.column.clone();
        let heavy = self.heavy[index].as_chunks().0;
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
    /// One for each first column.
    parts: Vec<Weights<W>>,
    /// The number of weights before each part.
    starts: Vec<usize>,
    distinct: usize,
    bound: u32,
}

impl<W: Width> Found<W> {
    #[inline]
    fn locate(&self, index: usize) -> (&Weights<W>, usize) {
        let number = self.starts.partition_point(|&start| start <= index) - 1;
        (&self.parts[number], index - self.starts[number])
    }
}

impl<W: Width> KeyWeights for Found<W> {
    fn distinct(&self) -> usize {
        self.distinct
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
        // The weights of each choice, from the last choice backwards.
        let mut known: Vec<Weights<W>> = Vec::new();
        control.begin(count);
        while known.len() < count {
            let of = |choice: u32| &known[count - 1 - choice as usize];
            let (wave, work) = self.wave(count - known.len(), |choice| of(choice).counts.len());
            let more = control.map_quietly(
                wave.rev(),
                work > WEIGHTS_WORTH_THREADS,
                Interner::default,
                |seen, choice| {
                    control.advance(1);
                    self.weights_of(choice, of, bound, seen, control)
                },
            )?;
            known.extend(more);
        }
        let first = self.paths.choices.iter().next().map_or(0, <[_]>::len);
        let parts = known.split_off(count - first);
        let mut starts: Vec<usize> = parts.iter().map(|part| part.counts.len()).collect();
        Ok(Found { distinct: to_prefix_sums(&mut starts), parts, starts, bound })
    }

    /// The longest run of choices before `end` that depend only on those from `end` on, so that
    /// threads can share them; and an estimate of their work.
    fn wave(&self, end: usize, size: impl Fn(u32) -> usize) -> (Range<usize>, usize) {
        let mut start = end;
        let mut work = 0;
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
        bound: u32,
        seen: &mut Interner<W::Value>,
        control: &Control,
    ) -> Result<Weights<W>> {
        let column = W::Row::of(self.row_of_choice(choice));
        let mut counts = Vec::<Integer>::new();
        let mut pace = control.pace();
        let mut add = |weight: &[W::Value], count: &Integer| {
            match seen.intern(weight)? {
                (_, true) => counts.push(count.clone()),
                (id, false) => counts[id as usize] += count,
            }
            pace.step(weight.len() + 8)
        };
        let mut moved = Vec::new();
        for own in
            self.paths.targets[choice].iter().map(|&state| &self.paths.choices[state as usize])
        {
            if own.is_empty() {
                add(&[], &Integer::ONE)?;
            }
            for next in own.iter().map(|&next| of(next)) {
                moved.resize(2 * next.length, W::Value::default());
                for (index, count) in next.counts.iter().enumerate() {
                    // Heaviest first. Among equal weights a larger entry takes a larger one, so the
                    // list stays in order.
                    let mut free = column.clone();
                    let slots = moved.as_chunks_mut().0;
                    for (slot, (entry, weight)) in slots.iter_mut().zip(next.entries(index, bound))
                    {
                        *slot = [W::value(free.take_below(entry)), W::value(weight + 1)];
                    }
                    add(&moved, count)?;
                }
            }
        }
        Ok(Weights { length: column.length() as usize, column, heavy: seen.take_lists(), counts })
    }
}
