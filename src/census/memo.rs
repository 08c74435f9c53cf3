//! Row peeling for many small permutations, with a memo.
//!
//! The tableaux of u are the peels (row, v), each over the tableaux of v whose top row fits under it. So
//! it is enough to remember, for each v, how many of its tableaux have each top row. In a sweep the same
//! v come up again and again, and a permutation then costs only its own peels and one pass over the
//! remembered rows of each.

use super::{MAX_N, Statistic, too_large};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::peeling::{Narrow, Peeler, Rest, Row as _, RowLimits};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Past this many entries the memo starts again, which bounds the memory of a shard.
const MOST_ENTRIES: usize = 1 << 22;

/// Padded with `u8::MAX`.
type RowBytes = [u8; MAX_N];

/// The tableaux with one first row and, if shapes matter, one shape.
#[derive(Clone, Copy)]
struct Tops {
    row: RowBytes,
    /// Four bits for each row length.
    shape: u64,
    count: u64,
}

struct Peel {
    row: RowBytes,
    length: u64,
    rest: u64,
}

pub struct Memo<'a> {
    n: usize,
    by_shape: bool,
    limits: RowLimits<'static>,
    peeler: Peeler<Narrow>,
    known: FxHashMap<u64, Range<u32>>,
    entries: Vec<Tops>,
    /// Stacks shared by the permutations under way.
    peels: Vec<Peel>,
    found: Vec<Tops>,
    pace: Pace<'a>,
}

fn pack(images: &[u8]) -> u64 {
    images.iter().rev().fold(0, |packed, &value| packed << 4 | u64::from(value))
}

#[inline]
fn fits_under(below: &RowBytes, above: &RowBytes) -> bool {
    below
        .iter()
        .zip(above)
        .fold(true, |fits, (&below, &above)| fits & (below >= above.saturating_add(1)))
}

impl<'a> Memo<'a> {
    pub fn new(n: usize, statistic: Statistic, control: &'a Control) -> Self {
        let mut memo = Self {
            n,
            by_shape: statistic == Statistic::Multiplicity,
            peeler: Peeler::new(Rest::FitsBelow),
            limits: RowLimits::new(statistic != Statistic::Hecke),
            known: FxHashMap::default(),
            entries: Vec::new(),
            peels: Vec::new(),
            found: Vec::new(),
            pace: control.pace(),
        };
        memo.restart();
        memo
    }

    /// Knows only the identity, with its empty tableau.
    fn restart(&mut self) {
        self.known.clear();
        self.known.insert(pack(&(0..self.n as u8).collect::<Vec<_>>()), 0..1);
        self.entries.clear();
        self.entries.push(Tops { row: [u8::MAX; MAX_N], shape: 0, count: 1 });
    }

    /// The number of tableaux, or the most that have one shape.
    pub fn value(&mut self, u: &[u32]) -> Result<u64> {
        if self.entries.len() > MOST_ENTRIES {
            self.restart();
        }
        self.found.clear();
        let images: [u8; MAX_N] =
            std::array::from_fn(|place| u.get(place).map_or(0, |&value| value as u8));
        self.find(&images[..self.n])?;
        if self.by_shape {
            self.found.sort_unstable_by_key(|entry| entry.shape);
        }
        self.found
            .chunk_by(|a, b| a.shape == b.shape)
            .try_fold(0, |most, group| Ok(total(group)?.max(most)))
    }

    /// Pushes the entries of `u` onto `found`, unmerged.
    fn find(&mut self, u: &[u8]) -> Result<()> {
        let first = self.peels.len();
        self.peeler.peel(u, &self.limits, |letters, rest| {
            let mut row = [u8::MAX; MAX_N];
            row.iter_mut().zip(letters.letters()).for_each(|(slot, letter)| *slot = letter as u8);
            self.peels.push(Peel { row, length: letters.length().into(), rest: pack(rest) });
            Ok(())
        })?;
        for index in first..self.peels.len() {
            let Peel { row, length, rest } = self.peels[index];
            let span = match self.known.get(&rest) {
                Some(span) => span.clone(),
                None => self.learn(rest)?,
            };
            let below = &self.entries[span.start as usize..span.end as usize];
            if self.by_shape {
                let fitting = below.iter().filter(|entry| fits_under(&entry.row, &row));
                self.found.extend(fitting.map(|entry| Tops {
                    row,
                    shape: entry.shape << 4 | length,
                    count: entry.count,
                }));
            } else {
                let count: u128 = below
                    .iter()
                    .map(|entry| u128::from(entry.count * u64::from(fits_under(&entry.row, &row))))
                    .sum();
                self.found.push(Tops {
                    row,
                    shape: 0,
                    count: count.try_into().map_err(|_| too_large())?,
                });
            }
            self.pace.step(below.len() + 16)?;
        }
        self.peels.truncate(first);
        Ok(())
    }

    fn learn(&mut self, packed: u64) -> Result<Range<u32>> {
        let images: [u8; MAX_N] = std::array::from_fn(|place| (packed >> (4 * place) & 15) as u8);
        let first = self.found.len();
        self.find(&images[..self.n])?;
        let found = &mut self.found[first..];
        let start = self.entries.len() as u32;
        let key = |entry: &Tops| (u128::from_ne_bytes(entry.row), entry.shape);
        found.sort_unstable_by_key(key);
        for group in found.chunk_by(|a, b| key(a) == key(b)) {
            self.entries.push(Tops { count: total(group)?, ..group[0] });
        }
        self.found.truncate(first);
        let span = start..self.entries.len() as u32;
        self.known.insert(packed, span.clone());
        Ok(span)
    }
}

fn total(entries: &[Tops]) -> Result<u64> {
    entries.iter().try_fold(0u64, |sum, entry| sum.checked_add(entry.count)).ok_or_else(too_large)
}
