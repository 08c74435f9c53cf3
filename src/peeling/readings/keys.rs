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

/// Moving fewer weights than this takes less time than starting a thread.
const WEIGHTS_WORTH_THREADS: usize = 20_000;

/// The distinct weights that the tableaux with one first column put on it, and the number of
/// tableaux of each.
struct Weights<W: Width> {
    column: W::Row,
    /// The number of entries of the column.
    length: usize,
    /// For each distinct weight, its *heavy* entries, which are those of weight above 1. The list is
    /// entry, weight, entry, weight, …, by descending weight and then by descending entry.
    heavy: Ragged<W::Value>,
    /// For each distinct weight, its number of tableaux.
    counts: Vec<Integer>,
}

impl<W: Width> Weights<W> {
    /// The pairs (entry, weight) of the whole column, heaviest first, for the distinct weight number
    /// `index`. All entries are below `bound`.
    #[inline(always)]
    fn entries(&self, index: usize, bound: u32) -> impl Iterator<Item = (u32, u32)> {
        let mut unlisted = self.column.clone();
        let (heavy, _) = self.heavy[index].as_chunks();
        (0..self.length).map(move |rank| {
            // After the heavy entries come the others, from the largest, each with weight 1.
            let (below, weight) = match heavy.get(rank) {
                Some(&[entry, weight]) => (entry.into() + 1, weight.into()),
                None => (bound, 1),
            };
            (unlisted.take_below(below), weight)
        })
    }
}

/// The pairs (entry, weight) of one column.
pub type Entries = smallvec::SmallVec<[(u32, u32); 32]>;

/// The distinct weights, in some order, each with its number of tableaux.
pub trait KeyWeights: Sync {
    /// The number of weights, which `index` below must be less than.
    fn distinct(&self) -> usize;
    /// Lists (entry, weight) for the first column, heaviest first.
    fn read(&self, index: usize, entries: &mut Entries);
    /// The number of tableaux that have this weight.
    fn tableaux(&self, index: usize) -> Integer;
}

/// The weights of all first columns, numbered end to end.
struct Found<W: Width> {
    /// One for each first column.
    parts: Vec<Weights<W>>,
    /// The number of weights before each part.
    starts: Vec<usize>,
    distinct: usize,
    bound: u32,
}

/// Consecutive choices of which none leads to another, so that threads can weigh them side by side.
struct ChoiceWave {
    choices: Range<usize>,
    /// The number of weights to move. The count stops once it passes [`WEIGHTS_WORTH_THREADS`].
    work: usize,
}

impl<W: Width> Found<W> {
    /// The part that holds weight number `index`, and the number of that weight within the part.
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
    /// The weights of the left keys. All entries must be below `bound`, and the tableaux must not be
    /// empty. A weight is listed more than once only if two choices of the root have the same column.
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
            let weights_after = |choice: u32| &known[count - 1 - choice as usize];
            let wave = self.wave(count - known.len(), |choice| weights_after(choice).counts.len());
            let more = control.map_quietly(
                wave.choices.rev(),
                wave.work > WEIGHTS_WORTH_THREADS,
                Interner::default,
                |seen, choice| {
                    control.advance(1);
                    self.weights_of(choice, weights_after, bound, seen, control)
                },
            )?;
            known.extend(more);
        }
        // The choices of the root have the least numbers, so they were weighed last.
        let root_choices = self.paths.choices.iter().next().map_or(0, |choices| choices.len());
        let parts = known.split_off(count - root_choices);
        let mut starts: Vec<usize> = parts.iter().map(|part| part.counts.len()).collect();
        let distinct = to_prefix_sums(&mut starts);
        Ok(Found { parts, starts, distinct, bound })
    }

    /// For each edge of `choice`, the choices of the state that the edge leads to.
    #[inline]
    fn choices_after(&self, choice: usize) -> impl Iterator<Item = &[u32]> {
        self.paths.targets[choice].iter().map(|&state| &self.paths.choices[state as usize])
    }

    /// The longest run of choices just before `end` that lead only to choices from `end` on. `size`
    /// gives the number of weights of such a later choice.
    fn wave(&self, end: usize, size: impl Fn(u32) -> usize) -> ChoiceWave {
        let are_weighed = |next: &[u32]| next.first().is_none_or(|&first| first as usize >= end);
        let mut start = end;
        let mut work = 0;
        while start > 0 && self.choices_after(start - 1).all(are_weighed) {
            start -= 1;
            if work <= WEIGHTS_WORTH_THREADS {
                work += self.choices_after(start).flatten().map(|&next| size(next)).sum::<usize>();
            }
        }
        ChoiceWave { choices: start..end, work }
    }

    /// The weights on the column of `choice`, from those of the choices that can follow, which
    /// `weights_after` gives. `seen` is scratch space, and must be empty.
    fn weights_of<'a, W: Width>(
        &self,
        choice: usize,
        weights_after: impl Fn(u32) -> &'a Weights<W>,
        bound: u32,
        seen: &mut Interner<W::Value>,
        control: &Control,
    ) -> Result<Weights<W>> {
        let column = W::Row::of(self.row_of_choice(choice));
        let mut counts = Vec::<Integer>::new();
        let mut pace = control.pace();
        let mut add = |weight: &[W::Value], count: &Integer| {
            let (id, is_new) = seen.intern(weight)?;
            if is_new {
                counts.push(count.clone());
            } else {
                counts[id as usize] += count;
            }
            pace.step(weight.len() + 8)
        };
        let mut moved = Vec::new();
        for next_choices in self.choices_after(choice) {
            if next_choices.is_empty() {
                // The column is the last one, so no entry is heavy.
                add(&[], &Integer::ONE)?;
            }
            for &next_choice in next_choices {
                let next = weights_after(next_choice);
                moved.resize(2 * next.length, W::Value::default());
                for (index, count) in next.counts.iter().enumerate() {
                    // The entries of the next column take entries of this one, heaviest first. Among
                    // equal weights a larger entry takes a larger one, so `moved` comes out in order.
                    let mut free = column.clone();
                    let (slots, _) = moved.as_chunks_mut();
                    for (slot, (entry, weight)) in slots.iter_mut().zip(next.entries(index, bound))
                    {
                        let taken = free.take_below(entry);
                        *slot = [W::value(taken), W::value(weight + 1)];
                    }
                    add(&moved, count)?;
                }
            }
        }
        let length = column.length() as usize;
        Ok(Weights { column, length, heavy: seen.take_lists(), counts })
    }
}
