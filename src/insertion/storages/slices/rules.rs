//! The rules of `insertion/rules` as sweeps along the rows, one symbol at a time.
//!
//! `moving[x]` is the set of words in which the symbol x is on its way to the current row. A sweep
//! changes the row, and leaves in `moving` the symbols that go on to the next.
//!
//! The words cannot branch separately, so every condition is a slice: the set of the words for which
//! it holds. `&`, `|` and `!` are intersection, union and complement, and `^` adds or removes words.
//! The names N, n₁, m and m′ are those of `rules/row_rule.rs`.

use super::Slice;
use super::numbers::{SliceCounter, count_in_gray, digits, gray_to_binary};
use crate::insertion::rules::Rule;
use crate::storage::Ragged;
use std::ops::Range;

/// Empty slices after each row, so that a [`SliceCounter`] can run past its end.
const SLACK: usize = 3;

/// The values of the parameter `IS_PHI` of [`SlicedTableaux::insert_by`].
const BY_PHI: bool = true;
const CLASSICALLY: bool = false;

/// The values of the parameter `IS_INCLUSIVE` of [`is_aligned`]: which entries of a row are counted.
const UP_TO_SYMBOL: bool = true;
const BEFORE_SYMBOL: bool = false;

/// The tableaux of as many words as a slice holds.
pub struct SlicedTableaux<S> {
    /// All symbols are below this.
    span: usize,
    /// The words that have the symbol x in row r are at the index r × (`span` + [`SLACK`]) + x. There
    /// is one empty row at the bottom.
    entries: Vec<S>,
    /// The words in which x is ejectable in row r, indexed as `entries` is. There are two empty rows
    /// at the bottom. Only Φ and Ψ use this.
    ejectable: Vec<S>,
    /// For each row, the symbol at which its sweeps start. No tableau has a smaller entry in that row.
    first: Vec<usize>,
    /// For each symbol, the words in which that symbol is on its way to the next row of the path.
    pub moving: Vec<S>,
    /// For the classical rule: the column of each word's path in the row visited last, and in the row
    /// visited before that. Each is a number with a slice for each binary digit.
    columns: [Vec<S>; 2],
    rule: Rule,
}

/// What became of the words whose paths came to one row.
struct RowEndings<S> {
    /// The words whose path ends in this row.
    ended: S,
    /// Those of them that add a cell to the row.
    grew: S,
}

/// The outcome of [`bump`].
struct Bumping<S> {
    /// The words whose incoming symbol found no entry to bump.
    found_none: S,
    /// The words whose row changed. In the others, a bumped entry is left behind.
    fits: S,
}

impl<S: Slice> SlicedTableaux<S> {
    /// For words of at most `longest` symbols.
    pub fn new(rule: Rule, span: u32, longest: usize) -> Self {
        let columns = match rule {
            Rule::RowAnalogue => Vec::new(),
            Rule::Classical => vec![S::NONE; Self::length_digits(span, longest)],
        };
        let span = span as usize;
        // A random word makes about this many rows.
        let rows = span.min(2 * longest.isqrt() + 4) + 2;
        let capacity = rows * (span + SLACK);
        let ejectable_capacity = match rule {
            Rule::RowAnalogue => capacity,
            Rule::Classical => 0,
        };
        let mut empty = Self {
            span,
            entries: Vec::with_capacity(capacity),
            ejectable: Vec::with_capacity(ejectable_capacity),
            first: Vec::with_capacity(rows),
            moving: vec![S::NONE; span + SLACK],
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
    pub fn load(&mut self, rows: &Ragged<S>) {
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

    /// For each row, a slice for each symbol from some symbol up to the last one. The smaller symbols
    /// are left out, as no word has them in that row.
    pub fn rows(&self) -> Ragged<S> {
        let height = self.height();
        let size = (0..height).map(|row| self.range(row).len()).sum();
        let mut rows = Ragged::with_capacity(height, size);
        for row in 0..height {
            rows.push_slice(&self.entries[self.range(row)]);
        }
        rows
    }

    /// The most rows of any tableau.
    pub fn height(&self) -> usize {
        self.first.len() - 1
    }

    fn add_row(&mut self) {
        self.first.push(self.span);
        self.entries.resize(self.first.len() * (self.span + SLACK), S::NONE);
        if self.rule == Rule::RowAnalogue {
            self.ejectable.resize(self.entries.len() + self.span + SLACK, S::NONE);
        }
    }

    /// The indices in `entries` that a sweep of this row covers.
    #[inline(always)]
    fn range(&self, row: usize) -> Range<usize> {
        let start = row * (self.span + SLACK);
        start + self.first[row]..start + self.span
    }

    /// Brings the ejectable symbols of the first `rows` up to date, from the bottom up. One sweep serves
    /// two rows, which saves reading the lower one again. If the number of rows is odd, the top row is
    /// left out. That does no harm, as the rules ask only what is ejectable in a row below another.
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
            // Call a symbol *stuck* if it is in the row but is not ejectable in the row below. An entry
            // x is ejectable unless x + 1 is stuck. These are the words in which x + 1 is stuck.
            let mut upper_stuck = S::NONE;
            let mut lower_stuck = S::NONE;
            for x in (0..symbols.len()).rev() {
                let lower_ejectable = lower_entries[x] & !lower_stuck;
                lower_stuck = lower_entries[x] & !below[x];
                lower[x] = lower_ejectable;
                upper[x] = upper_entries[x] & !upper_stuck;
                upper_stuck = upper_entries[x] & !lower_ejectable;
            }
        }
    }

    /// Inserts one symbol into the tableau of each word of `going`. The symbols are given in `moving`.
    ///
    /// `landings` is a number for each word, and must be 0. It receives the packed landing plus
    /// [`LANDING_BIAS`](crate::insertion::bits::LANDING_BIAS). So its lowest digit says whether the
    /// shape grew, and its other digits give the line, counted from 1.
    #[inline(always)]
    pub fn insert(&mut self, going: S, landings: &mut [S]) {
        let depth = match self.rule {
            Rule::RowAnalogue => self.insert_by::<BY_PHI>(going, landings),
            Rule::Classical => self.insert_by::<CLASSICALLY>(going, landings),
        };
        if depth > self.height() {
            self.add_row();
        }
        if self.rule == Rule::RowAnalogue {
            self.refresh(depth);
        }
    }

    /// The sweeps of [`Self::insert`], from the top row down. Returns the number of rows visited.
    #[inline(always)]
    fn insert_by<const IS_PHI: bool>(&mut self, mut going: S, landings: &mut [S]) -> usize {
        let span = self.span;
        let stride = span + SLACK;
        let moving = &mut self.moving[..stride];
        let mut left_behind = S::NONE;
        let mut depth = 0;
        // No symbol less than this one is moving.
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
            let RowEndings { ended, grew } = if IS_PHI {
                let below = &self.ejectable[depth * stride..][least..span];
                phi(&mut entries[least..span], below, &mut moving[least..span])
            } else {
                let entries = &mut entries[least..];
                let moving = &mut moving[least..];
                let aligned = is_aligned::<S, UP_TO_SYMBOL>(entries, moving, &mut self.columns);
                let blocked = left_behind & aligned;
                let cells = entries[..span - least].iter_mut().zip(moving);
                let Bumping { found_none, fits } = bump(cells, S::NONE, S::NONE, blocked);
                left_behind = !fits;
                RowEndings { ended: found_none, grew: found_none & fits }
            };
            landings[0] = landings[0] | grew;
            count_in_gray(&mut landings[1..], depth, going);
            going = going ^ ended;
            least += 1;
        }
        gray_to_binary(&mut landings[1..]);
        depth
    }

    /// Undoes one insertion for each word, and leaves the ejected symbols in `moving`. `corners[r]` has
    /// the words whose insertion landed in row r, and `grew` has those whose shape grew.
    #[inline(always)]
    pub fn eject(&mut self, corners: &[S], grew: S) {
        let mut left_behind = S::NONE;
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
                let aligned = is_aligned::<S, BEFORE_SYMBOL>(entries, moving, &mut self.columns);
                let blocked = left_behind & aligned;
                let cells = entries[..length].iter_mut().zip(&mut moving[..length]);
                let bumping = bump(cells.rev(), at_corner, at_corner & grew, blocked);
                left_behind = !bumping.fits;
            }
        }
    }
}

/// Φ in one row. Each list has a slice for each symbol, and `below` says in which words that symbol is
/// ejectable in the row below.
#[inline(always)]
fn phi<S: Slice>(entries: &mut [S], below: &[S], moving: &mut [S]) -> RowEndings<S> {
    // The sweep goes from small symbols to large. For one word it passes these points:
    //
    //     incoming symbol N      displaced entry n₁      symbol that goes on
    //            |------ seeking ------|
    //            |------------------ searching ------------------|
    //
    // A word that is still searching at the end of the row ends its path here. If it is still seeking
    // as well, there was no n₁, and N has been appended.
    let mut searching = S::NONE;
    let mut seeking = S::NONE;
    for ((entry, &below), moving) in entries.iter_mut().zip(below).zip(moving) {
        let old = *entry;
        let incoming = *moving;
        // An entry that is not ejectable below can go on, even if it is n₁. A symbol that is ejectable
        // below can go on only if it lies after n₁.
        let can_go_on = (old & !below) | (below & !seeking);
        *entry = (old & !seeking) | incoming;
        *moving = searching & can_go_on;
        searching = (searching & !can_go_on) | incoming;
        seeking = (seeking | incoming) & !old;
    }
    RowEndings { ended: searching, grew: seeking }
}

/// Ψ in one row. This also brings the row's `ejectable` symbols up to date, given those `below` it.
/// The paths of the words `at_corner` start in this row.
#[inline(always)]
fn psi<S: Slice>(
    entries: &mut [S],
    ejectable: &mut [S],
    below: &[S],
    moving: &mut [S],
    at_corner: S,
    grew: S,
) {
    let length = entries.len();
    let ejectable = &mut ejectable[..length];
    let below = &below[..length];
    let moving = &mut moving[..length];
    // Going left from the incoming symbol m′, a word is `seeking` until it meets the entry m that goes
    // out, and `hunting` until it meets a symbol on offer, which takes the place of m.
    let mut seeking = at_corner;
    let mut hunting = at_corner & !grew;
    // The words in which `symbol` + 1 is in the row but is not ejectable below.
    let mut stuck = S::NONE;
    for symbol in (0..length).rev() {
        let old = entries[symbol];
        let incoming = moving[symbol];
        let below = below[symbol];
        let outgoing = seeking & old;
        let offered = old | below;
        // This symbol replaces m if it ends the hunt, or if it is m′ and is not on offer (case DR).
        let replacement = (hunting & offered) | (incoming & !offered);
        let new = old ^ outgoing ^ replacement;
        seeking = (seeking & !old) | incoming;
        hunting = (hunting & !offered) | (incoming & offered);
        entries[symbol] = new;
        moving[symbol] = outgoing;
        ejectable[symbol] = new & !stuck;
        stuck = new & !below;
    }
}

/// The words whose path has the same column in this row as in the row visited before. The classical
/// rule needs this, as a symbol may not stand in the same column as a copy that was left behind.
///
/// The column is the number of entries less than the moving symbol, or at most that symbol if
/// `IS_INCLUSIVE`. On entry, `columns[0]` has the columns in the row visited before. On return, it has
/// the columns in this row.
#[inline(always)]
fn is_aligned<S: Slice, const IS_INCLUSIVE: bool>(
    entries: &[S],
    moving: &[S],
    columns: &mut [Vec<S>; 2],
) -> S {
    columns.swap(0, 1);
    let mut counter = SliceCounter::new(&mut columns[0]);
    // The words whose moving symbol is at least the symbol that the sweep has come to.
    let mut not_passed = S::ALL;
    for (entries, moving) in entries.as_chunks::<4>().0.iter().zip(moving.as_chunks::<4>().0) {
        let mut counted = *entries;
        for (entry, &moving) in counted.iter_mut().zip(moving) {
            let not_reached = not_passed & !moving;
            let counting = if IS_INCLUSIVE { not_passed } else { not_reached };
            *entry = *entry & counting;
            not_passed = not_reached;
        }
        // Unless this slice is stored, the compiler takes its limbs apart, which halves the speed.
        std::hint::black_box(not_passed);
        counter.add(counted);
    }
    counter.finish();
    // Two columns are equal if they differ in no binary digit.
    let digit_pairs = columns[0].iter().zip(&columns[1]);
    digit_pairs.fold(S::ALL, |same, (&digit, &previous)| same & !(digit ^ previous))
}

/// The classical rule in one row. The incoming symbol of each word bumps the next entry, and takes the
/// place of that entry unless the row has the symbol already or the word is `blocked`.
///
/// `cells` gives the slices of `entries` and of `moving` for each symbol: ascending for insertion, and
/// descending for its reverse. The words that are `seeking` from the start bump the first entry that
/// the sweep meets, and those of them in `fits` lose that entry. The reverse rule begins its paths so.
#[inline(always)]
fn bump<'a, S: Slice + 'a>(
    cells: impl Iterator<Item = (&'a mut S, &'a mut S)>,
    mut seeking: S,
    mut fits: S,
    blocked: S,
) -> Bumping<S> {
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
    Bumping { found_none: seeking, fits }
}
