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

/// The entries of a row, followed by [`NO_ENTRY`].
type RowBytes = [u8; MAX_N];
const NO_ENTRY: u8 = u8::MAX;

/// The number of tableaux that have one top row and, if shapes matter, one shape.
#[derive(Clone, Copy)]
struct Tops {
    row: RowBytes,
    /// Four bits for each row length, the top row's lowest. It is 0 if shapes do not matter.
    shape: u64,
    count: u64,
}

/// A top row, and the permutation that remains under it.
struct Peel {
    row: RowBytes,
    /// The number of entries of the row.
    length: u64,
    /// The permutation, as [`pack`] writes it.
    rest: u64,
}

pub struct Memo<'a> {
    n: usize,
    by_shape: bool,
    limits: RowLimits<'static>,
    peeler: Peeler<Narrow>,
    /// For each packed permutation that has been counted, the range of its `entries`.
    known: FxHashMap<u64, Range<u32>>,
    entries: Vec<Tops>,
    /// These two are stacks. Each permutation being counted has a run on each, above that of the
    /// permutation from which it was peeled.
    peels: Vec<Peel>,
    found: Vec<Tops>,
    pace: Pace<'a>,
}

/// A permutation with four bits for each value, the first value lowest.
fn pack(images: &[u8]) -> u64 {
    images.iter().rev().fold(0, |packed, &value| (packed << 4) | u64::from(value))
}

/// Undoes [`pack`]. The places beyond the degree hold 0.
fn unpack(packed: u64) -> [u8; MAX_N] {
    std::array::from_fn(|place| ((packed >> (4 * place)) & 15) as u8)
}

/// Whether each entry of `below` has a smaller one above it.
///
/// [`NO_ENTRY`] in `below` passes under anything, and since the sum saturates, nothing else passes under
/// [`NO_ENTRY`]. All columns are tested, with `&`, so that the loop has no branch and takes a few vector
/// instructions.
#[inline]
fn fits_under(below: &RowBytes, above: &RowBytes) -> bool {
    let mut fits = true;
    for (&below, &above) in below.iter().zip(above) {
        fits &= below >= above.saturating_add(1);
    }
    fits
}

/// The number of the tableaux in `entries` whose top row fits under `row`.
#[inline]
fn count_fitting(entries: &[Tops], row: &RowBytes) -> Result<u64> {
    let mut sum = 0u128;
    for entry in entries {
        // Adds the count if the row fits. Multiplying by 0 or 1 avoids a branch in this hot loop.
        sum += u128::from(entry.count * u64::from(fits_under(&entry.row, row)));
    }
    sum.try_into().map_err(|_| too_large())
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

    /// Forgets every permutation but the identity, which has one tableau, the empty one.
    fn restart(&mut self) {
        self.known.clear();
        let identity: Vec<u8> = (0..self.n as u8).collect();
        self.known.insert(pack(&identity), 0..1);
        self.entries.clear();
        self.entries.push(Tops { row: [NO_ENTRY; MAX_N], shape: 0, count: 1 });
    }

    /// The number of tableaux of `u` or, if shapes matter, the most that have one shape.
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
        // If shapes do not matter, they are all 0 and there is only one group.
        let mut most = 0;
        for group in self.found.chunk_by(|a, b| a.shape == b.shape) {
            most = most.max(total(group)?);
        }
        Ok(most)
    }

    /// Pushes the counts of the tableaux of `u` onto `found`. One top row and shape may occur in several
    /// of them.
    fn find(&mut self, u: &[u8]) -> Result<()> {
        let first = self.peels.len();
        self.peeler.peel(u, &self.limits, |letters, rest| {
            let mut row = [NO_ENTRY; MAX_N];
            for (slot, letter) in row.iter_mut().zip(letters.letters()) {
                *slot = letter as u8;
            }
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
                    shape: (entry.shape << 4) | length,
                    count: entry.count,
                }));
            } else {
                let count = count_fitting(below, &row)?;
                self.found.push(Tops { row, shape: 0, count });
            }
            self.pace.step(below.len() + 16)?;
        }
        self.peels.truncate(first);
        Ok(())
    }

    /// Counts the tableaux of a packed permutation, remembers the counts, and returns their range in
    /// `entries`.
    fn learn(&mut self, packed: u64) -> Result<Range<u32>> {
        let images = unpack(packed);
        let first = self.found.len();
        self.find(&images[..self.n])?;
        let found = &mut self.found[first..];
        let start = self.entries.len() as u32;
        // Merge the counts that have the same top row and shape. Any order that brings them together
        // will do, so a row is compared as one number.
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
    let mut sum = 0u64;
    for entry in entries {
        sum = sum.checked_add(entry.count).ok_or_else(too_large)?;
    }
    Ok(sum)
}
