//! The rules of `insertion/rules` as sweeps along the rows, one symbol at a time.
//!
//! `moving[x]` is the set of words in which the symbol x is on its way to the current row. A sweep
//! changes the row, and leaves in `moving` the symbols that go on to the next.

use super::Slice;
use super::numbers::{SliceCounter, count_in_gray, digits, gray_to_binary};
use crate::insertion::rules::Rule;
use crate::storage::Ragged;
use std::ops::Range;

/// Empty slices after each row, so that a [`SliceCounter`] can run past its end.
const SLACK: usize = 3;

pub struct SlicedTableaux {
    span: usize,
    /// By row and symbol, with an empty row at the bottom.
    entries: Vec<Slice>,
    /// Likewise with two empty rows, for Φ and Ψ only.
    ejectable: Vec<Slice>,
    /// For each row, a symbol below which no tableau has an entry there. Sweeps start from it.
    first: Vec<usize>,
    /// By symbol: the words in which it is on its way.
    pub moving: Vec<Slice>,
    /// For the classical rule, the columns of the path in the last two rows.
    columns: [Vec<Slice>; 2],
    rule: Rule,
}

impl SlicedTableaux {
    /// For words of at most `longest` symbols.
    pub fn new(rule: Rule, span: u32, longest: usize) -> Self {
        let columns = vec![Slice::NONE; Self::length_digits(span, longest)];
        let span = span as usize;
        // A random word makes about this many rows.
        let rows = span.min(2 * longest.isqrt() + 4) + 2;
        let room = |is_used| Vec::with_capacity(if is_used { rows * (span + SLACK) } else { 0 });
        let mut empty = Self {
            span,
            entries: room(true),
            ejectable: room(rule == Rule::RowAnalogue),
            first: Vec::with_capacity(rows),
            moving: vec![Slice::NONE; span + SLACK],
            columns: [columns.clone(), columns],
            rule,
        };
        empty.add_row();
        empty
    }

    /// Enough digits for a [`SliceCounter`] to hold the length of any row.
    pub fn length_digits(span: u32, longest: usize) -> usize {
        digits(span.min(longest as u32)).max(3)
    }

    /// Takes the tableaux that [`Self::rows`] gave.
    #[inline(always)]
    pub fn load(&mut self, rows: &Ragged<Slice>) {
        for (row, slices) in rows.iter().enumerate() {
            self.add_row();
            self.first[row] = self.span - slices.len();
            let range = self.range(row);
            self.entries[range].copy_from_slice(slices);
        }
        if self.rule == Rule::RowAnalogue {
            self.refresh(rows.len());
        }
    }

    /// For each row, the slices of the last few symbols: those before are empty.
    pub fn rows(&self) -> Ragged<Slice> {
        let ranges = (0..self.height()).map(|row| self.range(row));
        let mut rows =
            Ragged::with_capacity(self.height(), ranges.clone().map(|range| range.len()).sum());
        ranges.for_each(|range| rows.push_slice(&self.entries[range]));
        rows
    }

    pub fn height(&self) -> usize {
        self.first.len() - 1
    }

    fn add_row(&mut self) {
        self.first.push(self.span);
        self.entries.resize(self.first.len() * (self.span + SLACK), Slice::NONE);
        if self.rule == Rule::RowAnalogue {
            self.ejectable.resize(self.entries.len() + self.span + SLACK, Slice::NONE);
        }
    }

    #[inline(always)]
    fn range(&self, row: usize) -> Range<usize> {
        let start = row * (self.span + SLACK);
        start + self.first[row]..start + self.span
    }

    /// Brings the ejectable symbols of the first `rows` up to date, from the bottom up. One sweep serves
    /// two rows, which saves reading the lower one again. That may leave out the top row, whose
    /// ejectable symbols are never asked for.
    #[inline(always)]
    fn refresh(&mut self, rows: usize) {
        let stride = self.span + SLACK;
        for top in (0..rows.saturating_sub(1)).rev().step_by(2) {
            let symbols = self.first[top]..self.span;
            let upper_entries = &self.entries[top * stride..][symbols.clone()];
            let lower_entries = &self.entries[(top + 1) * stride..][symbols.clone()];
            let (upper, rest) = self.ejectable[top * stride..].split_at_mut(stride);
            let (lower, below) = rest.split_at_mut(stride);
            let upper = &mut upper[symbols.clone()];
            let lower = &mut lower[symbols.clone()];
            let below = &below[symbols.clone()];
            // x is not ejectable if x + 1 is stuck: in the row, but not ejectable below.
            let mut upper_stuck = Slice::NONE;
            let mut lower_stuck = Slice::NONE;
            for x in (0..symbols.len()).rev() {
                let lower_ejectable = lower_entries[x] & !lower_stuck;
                lower_stuck = lower_entries[x] & !below[x];
                lower[x] = lower_ejectable;
                upper[x] = upper_entries[x] & !upper_stuck;
                upper_stuck = upper_entries[x] & !lower_ejectable;
            }
        }
    }

    /// Inserts the `moving` symbols of the words that are `going`. Writes the packed landings plus
    /// [`LANDING_BIAS`](crate::insertion::bits::LANDING_BIAS) over zeros.
    #[inline(always)]
    pub fn insert(&mut self, going: Slice, landings: &mut [Slice]) {
        let depth = match self.rule {
            Rule::RowAnalogue => self.insert_by::<true>(going, landings),
            Rule::Classical => self.insert_by::<false>(going, landings),
        };
        if depth > self.height() {
            self.add_row();
        }
        if self.rule == Rule::RowAnalogue {
            self.refresh(depth);
        }
    }

    /// Returns the number of rows visited.
    #[inline(always)]
    fn insert_by<const IS_PHI: bool>(&mut self, mut going: Slice, landings: &mut [Slice]) -> usize {
        let span = self.span;
        let stride = span + SLACK;
        let moving = &mut self.moving[..stride];
        let mut left_behind = Slice::NONE;
        let mut depth = 0;
        let mut least = 0;
        for (entries, first) in self.entries.chunks_exact_mut(stride).zip(&mut self.first) {
            if going.is_blank() {
                break;
            }
            // The sweep could start at the least moving symbol. It starts no later than the last
            // sweep of this row did, as a loop of unchanging length is predicted better.
            while least < *first && moving[least].is_blank() {
                least += 1;
            }
            *first = least;
            depth += 1;
            let (ended, grew) = if IS_PHI {
                let below = &self.ejectable[depth * stride..][least..span];
                phi(&mut entries[least..span], below, &mut moving[least..span])
            } else {
                let entries = &mut entries[least..];
                let moving = &mut moving[least..];
                let blocked = left_behind & is_aligned::<true>(entries, moving, &mut self.columns);
                let cells = entries[..span - least].iter_mut().zip(moving);
                let (ended, fits) = bump(cells, Slice::NONE, Slice::NONE, blocked);
                left_behind = !fits;
                (ended, ended & fits)
            };
            landings[0] = landings[0] | grew;
            count_in_gray(&mut landings[1..], depth, going);
            going = going ^ ended;
            least += 1;
        }
        gray_to_binary(&mut landings[1..]);
        depth
    }

    /// Undoes insertions, and leaves their symbols `moving`. `corners` has, by row, the words that
    /// landed there.
    #[inline(always)]
    pub fn eject(&mut self, corners: &[Slice], grew: Slice) {
        let mut left_behind = Slice::NONE;
        let rows = corners.iter().enumerate().rev().skip_while(|(_, words)| words.is_blank());
        for (row, &at_corner) in rows {
            let range = self.range(row);
            let moving = &mut self.moving[self.first[row]..];
            let start = range.start;
            let length = range.len();
            if self.rule == Rule::RowAnalogue {
                let (own, below) = self.ejectable[start..].split_at_mut(self.span + SLACK);
                psi(&mut self.entries[range], own, below, moving, at_corner, grew);
            } else {
                let entries = &mut self.entries[start..];
                let blocked = left_behind & is_aligned::<false>(entries, moving, &mut self.columns);
                let cells = entries[..length].iter_mut().zip(&mut moving[..length]);
                left_behind = !bump(cells.rev(), at_corner, at_corner & grew, blocked).1;
            }
        }
    }
}

/// Φ in one row. Returns the words whose path ends here, and those of them that grow.
#[inline(always)]
fn phi(entries: &mut [Slice], below: &[Slice], moving: &mut [Slice]) -> (Slice, Slice) {
    // A word is `searching` from the place of its incoming symbol N until the next symbol is found.
    // During the first part of that, up to the entry n₁ that N displaces, it is also `seeking`.
    let mut searching = Slice::NONE;
    let mut seeking = Slice::NONE;
    for ((entry, &below), moving) in entries.iter_mut().zip(below).zip(moving) {
        let old = *entry;
        let incoming = *moving;
        let next = searching & ((old & !below) | (below & !seeking));
        *entry = (old & !seeking) | incoming;
        *moving = next;
        searching = searching ^ incoming ^ next;
        seeking = (seeking | incoming) & !old;
    }
    (searching, seeking)
}

/// Ψ in one row, whose `ejectable` symbols it brings up to date.
#[inline(always)]
fn psi(
    entries: &mut [Slice],
    ejectable: &mut [Slice],
    below: &[Slice],
    moving: &mut [Slice],
    at_corner: Slice,
    grew: Slice,
) {
    let length = entries.len();
    let ejectable = &mut ejectable[..length];
    let below = &below[..length];
    let moving = &mut moving[..length];
    // Going left from the incoming symbol m′, a word is `seeking` until it meets the entry m that goes
    // out, and `hunting` until it meets a symbol on offer, which takes the place of m.
    let mut seeking = at_corner;
    let mut hunting = at_corner & !grew;
    let mut stuck = Slice::NONE;
    for symbol in (0..length).rev() {
        let old = entries[symbol];
        let incoming = moving[symbol];
        let below = below[symbol];
        let outgoing = seeking & old;
        let offered = old | below;
        let new = old ^ outgoing ^ ((hunting & offered) | (incoming & !offered));
        seeking = (seeking ^ outgoing) | incoming;
        hunting = (hunting & !offered) | (incoming & offered);
        entries[symbol] = new;
        moving[symbol] = outgoing;
        ejectable[symbol] = new & !stuck;
        stuck = new & !below;
    }
}

/// The words whose path has the same column in this row as in the last, which the classical rule
/// needs to know.
///
/// The column is the number of entries before the moving symbol, or up to it if `IS_INCLUSIVE`.
/// `columns[0]` has those of the last row on entry, and those of this row on return.
#[inline(always)]
fn is_aligned<const IS_INCLUSIVE: bool>(
    entries: &[Slice],
    moving: &[Slice],
    columns: &mut [Vec<Slice>; 2],
) -> Slice {
    columns.swap(0, 1);
    let mut counter = SliceCounter::new(&mut columns[0]);
    let mut before = Slice::ALL;
    for (entries, moving) in entries.as_chunks::<4>().0.iter().zip(moving.as_chunks::<4>().0) {
        let mut counted = *entries;
        for (entry, &moving) in counted.iter_mut().zip(moving) {
            let beyond = before & !moving;
            *entry = *entry & if IS_INCLUSIVE { before } else { beyond };
            before = beyond;
        }
        counter.add(counted);
    }
    counter.finish();
    columns[0]
        .iter()
        .zip(&columns[1])
        .fold(Slice::ALL, |same, (&one, &other)| same & !(one ^ other))
}

/// The classical rule along (entry, moving) pairs, in either direction: each symbol bumps the next
/// entry, and takes its place if it fits. Returns the words that found none, and those that fit.
#[inline(always)]
fn bump<'a>(
    cells: impl Iterator<Item = (&'a mut Slice, &'a mut Slice)>,
    mut seeking: Slice,
    mut fits: Slice,
    blocked: Slice,
) -> (Slice, Slice) {
    for (entry, moving) in cells {
        let old = *entry;
        let incoming = *moving;
        let bumped = seeking & old;
        let placed = incoming & !(old | blocked);
        *entry = old ^ placed ^ (bumped & fits);
        *moving = bumped;
        seeking = (seeking ^ bumped) | incoming;
        fits = fits | placed;
    }
    (seeking, fits)
}
