//! Counts how often each value occurs among millions, without making an object for any.
//!
//! A *value* is an integer of any size, or a tuple of values. It is kept as a [`key`] of bytes.
//!
//! | file | job |
//! |---|---|
//! | `key` | values as bytes that sort as the values do |
//! | `rows` | the values in the rows of arrays |

pub mod key;
mod rows;

pub use rows::{Column, NumberRows, RowValues};

use crate::control::{Control, Pace};
use crate::error::{Result, reject};
use crate::storage::{Interner, sort_by};

#[derive(Default)]
pub struct Histogram {
    keys: Interner<u8>,
    /// In the order of `keys`.
    counts: Vec<u64>,
    /// For each key, how many values had been counted before it first came.
    firsts: Vec<u64>,
    /// How many values have been counted.
    total: u64,
    short_rows: rows::ShortRows,
}

impl Histogram {
    /// About how much memory it takes.
    pub fn bytes(&self) -> usize {
        self.keys.lists().items().len() + 40 * self.counts.len() + self.short_rows.bytes()
    }

    pub fn total(&self) -> u64 {
        self.total
    }

    /// The number of `key`. If the key is new, it first comes after `first` other values.
    #[inline]
    fn number_of(&mut self, key: &[u8], first: u64) -> Result<u32> {
        let (number, is_new) = self.keys.intern(key)?;
        if is_new {
            self.counts.push(0);
            self.firsts.push(first);
        }
        Ok(number)
    }

    /// Counts one value so many times.
    #[inline]
    pub fn add(&mut self, key: &[u8], times: u64) -> Result<()> {
        let Some(total) = self.total.checked_add(times) else {
            reject!("a histogram counts fewer than 2**64 values");
        };
        let number = self.number_of(key, self.total)?;
        self.counts[number as usize] += times;
        self.total = total;
        Ok(())
    }

    /// Adds all that [`Self::packed`] wrote of another histogram.
    pub fn add_packed(&mut self, packed: &[u8], pace: &mut Pace) -> Result<()> {
        for (key, count) in unpack(packed) {
            self.add(key, count)?;
            pace.step(key.len() + 16)?;
        }
        Ok(())
    }

    pub fn add_histogram(&mut self, other: Self, control: &Control) -> Result<()> {
        if self.counts.is_empty() {
            *self = other;
            return Ok(());
        }
        self.add_packed(&other.packed(false, control)?, &mut control.pace())
    }

    /// The numbers of the keys, by ascending value.
    fn sorted_numbers(&self, control: &Control) -> Result<Vec<u32>> {
        // The first bytes of a key settle most comparisons, and having them at hand saves reading the key.
        let start_of = |key: &[u8]| {
            let mut start = [0; 16];
            let length = key.len().min(start.len());
            start[..length].copy_from_slice(&key[..length]);
            u128::from_be_bytes(start)
        };
        let mut entries = Vec::new();
        control.reserve(&mut entries, self.counts.len())?;
        entries.extend(self.keys.lists().iter().map(start_of).zip(0u32..));
        let compare = |a: &(u128, u32), b: &(u128, u32)| {
            a.0.cmp(&b.0).then_with(|| self.keys.get(a.1).cmp(self.keys.get(b.1)))
        };
        sort_by(&mut entries, compare, control)?;
        Ok(entries.into_iter().map(|(_, number)| number).collect())
    }

    /// The keys and counts as bytes, which [`unpack`] reads. Each key follows its length, and is followed by
    /// its count. If `is_sorted`, the values ascend, and so equal histograms give equal bytes.
    pub fn packed(&self, is_sorted: bool, control: &Control) -> Result<Vec<u8>> {
        let numbers = if is_sorted {
            self.sorted_numbers(control)?
        } else {
            Vec::from_iter(0..self.counts.len() as u32)
        };
        let mut packed = Vec::new();
        control.reserve(&mut packed, self.keys.lists().items().len() + 16 * numbers.len())?;
        let mut pace = control.pace();
        for number in numbers {
            let key = self.keys.get(number);
            packed.extend((key.len() as u64).to_le_bytes());
            packed.extend_from_slice(key);
            packed.extend(self.counts[number as usize].to_le_bytes());
            pace.step(key.len() / 8 + 8)?;
        }
        Ok(packed)
    }

    /// The keys of the `count` least and the `count` greatest values, ascending. Each comes with the
    /// number of values that had been counted before it first came.
    pub fn extremes(&self, count: usize) -> Vec<(&[u8], u64)> {
        let mut least: Vec<(&[u8], u64)> = Vec::new();
        let mut greatest: Vec<(&[u8], u64)> = Vec::new();
        for entry in self.keys.lists().iter().zip(self.firsts.iter().copied()) {
            if least.len() < count || least.last().is_some_and(|last| entry < *last) {
                least.insert(least.partition_point(|kept| *kept < entry), entry);
                least.truncate(count);
            }
            if greatest.len() < count || greatest.last().is_some_and(|last| entry > *last) {
                greatest.insert(greatest.partition_point(|kept| *kept > entry), entry);
                greatest.truncate(count);
            }
        }
        let mut both = [least, greatest].concat();
        both.sort_unstable();
        both.dedup();
        both
    }
}

/// Each key and its count, from the bytes of [`Histogram::packed`].
pub fn unpack(mut packed: &[u8]) -> impl Iterator<Item = (&[u8], u64)> {
    std::iter::from_fn(move || {
        let (length, rest) = packed.split_first_chunk()?;
        let (key, rest) = rest.split_at_checked(u64::from_le_bytes(*length) as usize)?;
        let (count, rest) = rest.split_first_chunk()?;
        packed = rest;
        Some((key, u64::from_le_bytes(*count)))
    })
}
