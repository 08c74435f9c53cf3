//! Each row as a bit set of several limbs (64-bit integers), for Φ and Ψ on crowded tableaux.
//!
//! The entries of row r are at least r, and a path gains at least one symbol from each row to the
//! next. So the symbol x of row r is stored on the *diagonal* x − r. On its way down a path then never
//! goes back to an earlier diagonal, and where rows are crowded it moves on slowly. The diagonals are
//! cut into *bands* of 64. A band has one limb for each row, and these lie side by side in memory:
//!
//! ```text
//!            band 1       band 2
//! row 0    0 …  63     64 … 127
//! row 1    1 …  64     65 … 128
//! row 2    2 …  65     66 … 129
//! ```
//!
//! Beside its entries, a limb keeps its ejectable symbols. The symbol x is ejectable unless x + 1 is
//! in the same row and is not ejectable in the row below, where it lies on the diagonal of x. So
//!
//! `ejectable = entries & !(entries >> 1 & !ejectable_below)`,
//!
//! where the shift brings in one bit from the next band. A path marks the limbs that it changes as
//! *stale*. The formula is then applied again from those limbs upwards, until nothing changes. A step
//! costs O(1), and a whole path crosses each band at most once.

use super::bits::{Vector, phi_step};
use crate::hecke::Alphabet;
use crate::insertion::rules::{PathPoint, Rows};
use crate::storage::{Ragged, bit_positions};

/// The rules look at up to two empty rows below the last.
const EMPTY_ROWS: usize = 2;

/// Of 64 consecutive symbols: those that are in a row, and those that are ejectable there.
#[derive(Clone, Copy, Default)]
struct Limb {
    entries: u64,
    ejectable: u64,
}

/// The limbs of one band, from row `first` down to row `last`, whose ejectable symbols are out of date.
#[derive(Clone, Copy)]
struct Stale {
    band: usize,
    first: usize,
    last: usize,
}

pub struct WideRows {
    /// All symbols are below this.
    span: u32,
    /// The number of bands. The first and the last are empty, so that every other has two neighbours.
    bands: usize,
    /// The number of limbs in each band.
    height: usize,
    /// The limb of row r in band b is at the index b × `height` + r.
    limbs: Vec<Limb>,
    stale: Vec<Stale>,
}

/// The band and the bit that stand for a symbol in a row. For example, the symbol 70 in row 2 is on
/// diagonal 68, which is bit 4 of band 2. Row r can hold no symbol less than r, so any such symbol is
/// given the last bit of the empty band 0.
#[inline(always)]
fn locate(row: usize, symbol: u32) -> (usize, u32) {
    let position = (symbol as usize + 64).saturating_sub(row).max(63);
    (position / 64, position as u32 % 64)
}

/// Undoes [`locate`].
#[inline(always)]
fn symbol_at(row: usize, band: usize, bit: u32) -> u32 {
    (64 * band + bit as usize + row - 64) as u32
}

/// The set with only the highest bit of `bits`, which must not be empty.
#[inline(always)]
fn highest(bits: u64) -> u64 {
    (1u64 << 63).wrapping_shr(bits.leading_zeros())
}

/// The ejectable symbols of a limb with these `entries`, by the formula at the top of this file.
/// `next_entries` are those of the same row in the next band, and `ejectable_below` are the ejectable
/// symbols of the next row in the same band.
#[inline(always)]
fn ejectable_among(entries: u64, next_entries: u64, ejectable_below: u64) -> u64 {
    let has_successor = entries >> 1 | next_entries << 63;
    entries & (ejectable_below | !has_successor)
}

impl WideRows {
    /// Empty rows for the symbols below `span`, with room for so many `rows` to begin with.
    pub fn new(span: u32, rows: usize) -> Self {
        let bands = Self::bands(span);
        let height = rows + EMPTY_ROWS;
        let limbs = vec![Limb::default(); bands * height];
        Self { span, bands, height, limbs, stale: Vec::new() }
    }

    /// The number of bands for the symbols below `span`, with the two empty ones.
    pub fn bands(span: u32) -> usize {
        span as usize / 64 + 3
    }

    /// The memory that one row takes.
    pub fn bytes_per_row(span: u32) -> usize {
        Self::bands(span) * size_of::<Limb>()
    }

    /// Makes room for half as many rows again as `rows`.
    #[cold]
    fn grow(&mut self, rows: usize) {
        let mut taller = Self::new(self.span, rows + rows / 2);
        let new_bands = taller.limbs.chunks_mut(taller.height);
        for (new_band, band) in new_bands.zip(self.limbs.chunks(self.height)) {
            new_band[..self.height].copy_from_slice(band);
        }
        self.height = taller.height;
        self.limbs = taller.limbs;
    }

    #[inline(always)]
    fn limb(&self, row: usize, band: usize) -> Limb {
        self.limbs[band * self.height + row]
    }

    /// The limbs of a band and the limbs of the next band, each indexed by row.
    #[inline(always)]
    fn band_and_next(&mut self, band: usize) -> (&mut [Limb], &[Limb]) {
        let (own, later) = self.limbs[band * self.height..].split_at_mut(self.height);
        (own, &later[..self.height])
    }

    /// The symbols of one band that are on offer in a row. In the row below, each symbol lies one
    /// diagonal earlier. So the bits of that row are shifted up by one, and the last bit of its
    /// previous band is carried in.
    #[inline(always)]
    fn offered(&self, row: usize, band: usize) -> u64 {
        let below = self.limb(row + 1, band).ejectable << 1;
        let carried = self.limb(row + 1, band - 1).ejectable >> 63;
        self.limb(row, band).entries | below | carried
    }

    /// The least symbol ≥ `from` in a set of symbols of one row. `set(band)` gives the bits of the set
    /// in that band.
    #[inline(always)]
    fn first(&self, row: usize, from: u32, set: impl Fn(usize) -> u64) -> Option<u32> {
        let (mut band, bit) = locate(row, from.max(row as u32));
        let mut found = set(band) & (u64::MAX << bit);
        while found == 0 {
            band += 1;
            if band + 1 >= self.bands {
                return None;
            }
            found = set(band);
        }
        Some(symbol_at(row, band, found.trailing_zeros()))
    }

    /// The largest symbol < `before` in a set, which is given as for [`Self::first`].
    #[inline(always)]
    fn last(row: usize, before: u32, set: impl Fn(usize) -> u64) -> Option<u32> {
        let (mut band, bit) = locate(row, before.max(row as u32));
        let mut found = set(band) & !(u64::MAX << bit);
        while found == 0 {
            band -= 1;
            if band == 0 {
                return None;
            }
            found = set(band);
        }
        Some(symbol_at(row, band, found.ilog2()))
    }

    /// Records that the rows from `first` to `last` are stale in a band.
    #[inline(always)]
    fn mark(&mut self, band: usize, first: usize, last: usize) {
        match self.stale.last_mut() {
            Some(latest) if latest.band == band => {
                latest.first = latest.first.min(first);
                latest.last = latest.last.max(last);
            }
            _ => self.stale.push(Stale { band, first, last }),
        }
    }

    /// Adds a symbol to a row that lacks it, or removes it from a row that has it.
    #[inline(always)]
    fn toggle(&mut self, row: usize, symbol: u32) {
        let (band, bit) = locate(row, symbol);
        self.limbs[band * self.height + row].entries ^= 1 << bit;
        // Whether x − 1 is ejectable depends on whether x is there. If x has bit 0, then x − 1 lies in
        // the previous band.
        if bit == 0 {
            self.mark(band - 1, row, row);
        }
        self.mark(band, row, row);
    }

    /// Recomputes the ejectable symbols of the stale limbs, from the bottom up, and then those of the
    /// limbs above until one of them is unchanged. No row above the row `top` is touched. Returns the
    /// limbs above `top` that are still stale, if there are any.
    #[inline(always)]
    fn refresh_band(&mut self, stale: Stale, top: usize) -> Option<Stale> {
        let (limbs, next_limbs) = self.band_and_next(stale.band);
        let mut below = limbs[stale.last + 1].ejectable;
        let end = stale.last + 1;
        let start = stale.first.max(top).min(end);
        for (limb, next_limb) in limbs[start..end].iter_mut().zip(&next_limbs[start..end]).rev() {
            below = ejectable_among(limb.entries, next_limb.entries, below);
            limb.ejectable = below;
        }
        for row in (top..start).rev() {
            below = ejectable_among(limbs[row].entries, next_limbs[row].entries, below);
            if below == limbs[row].ejectable {
                return None;
            }
            limbs[row].ejectable = below;
        }
        if top == 0 {
            return None;
        }
        let last = stale.last.min(top - 1);
        let first = stale.first.min(last + 1);
        Some(Stale { band: stale.band, first, last })
    }
}

impl Rows for WideRows {
    fn end(&self) -> u32 {
        self.span
    }

    #[inline(always)]
    fn contains(&self, row: usize, symbol: u32) -> bool {
        let (band, bit) = locate(row, symbol);
        self.limb(row, band).entries >> bit & 1 == 1
    }

    #[inline(always)]
    fn is_ejectable(&self, row: usize, symbol: u32) -> bool {
        let (band, bit) = locate(row, symbol);
        self.limb(row, band).ejectable >> bit & 1 == 1
    }

    fn count_before(&self, row: usize, before: u32) -> u32 {
        let (last_band, bit) = locate(row, before);
        let whole_limbs = (0..last_band).map(|band| self.limb(row, band).entries);
        let part = self.limb(row, last_band).entries & !(u64::MAX << bit);
        whole_limbs.map(u64::count_ones).sum::<u32>() + part.count_ones()
    }

    #[inline(always)]
    fn first_from(&self, row: usize, from: u32) -> Option<u32> {
        self.first(row, from, |band| self.limb(row, band).entries)
    }

    #[inline(always)]
    fn last_before(&self, row: usize, before: u32) -> Option<u32> {
        Self::last(row, before, |band| self.limb(row, band).entries)
    }

    #[inline(always)]
    fn first_offered_from(&self, row: usize, from: u32) -> Option<u32> {
        self.first(row, from, |band| self.offered(row, band))
    }

    #[inline(always)]
    fn last_offered_before(&self, row: usize, before: u32) -> Option<u32> {
        Self::last(row, before, |band| self.offered(row, band))
    }

    #[inline(always)]
    fn push(&mut self, row: usize, symbol: u32) {
        if row + EMPTY_ROWS >= self.height {
            self.grow(row + 1);
        }
        self.toggle(row, symbol);
    }

    #[inline(always)]
    fn pop(&mut self, row: usize, symbol: u32) {
        self.toggle(row, symbol);
    }

    #[inline(always)]
    fn replace(&mut self, row: usize, old: u32, new: u32) {
        // The path comes from the band of `new`, so the latest stale range is in that band. Toggling
        // `new` first lets `mark` extend that range, where it would otherwise have to start another.
        self.toggle(row, new);
        self.toggle(row, old);
    }

    #[inline(always)]
    fn refresh(&mut self, highest: usize) {
        let mut kept = 0;
        for index in 0..self.stale.len() {
            if let Some(rest) = self.refresh_band(self.stale[index], highest) {
                self.stale[kept] = rest;
                kept += 1;
            }
        }
        self.stale.truncate(kept);
    }

    /// While a path stays within one band, each step is the few instructions of [`phi_step`].
    #[inline(always)]
    fn run_ahead(&mut self, first: usize, symbol: u32) -> PathPoint {
        if !fast_path!("wide-run") {
            return PathPoint { row: first, symbol };
        }
        let (band, bit) = locate(first, symbol);
        let (limbs, _) = self.band_and_next(band);
        let mut incoming = 1u64 << bit;
        let mut row = first;
        // The number of steps in which the incoming symbol has bit 0. Such a step makes the previous
        // band stale too. A path never moves to a lower bit, so these steps come first.
        let mut steps_on_edge = 0;
        while row + 1 < limbs.len() {
            let step = phi_step(
                Vector([limbs[row].entries]),
                Vector([limbs[row + 1].ejectable << 1]),
                Vector([incoming]),
            );
            let Vector([entries]) = step.new_row;
            let Vector([next]) = step.next_symbol;
            if next == 0 {
                // The path ends in this row, or goes on in a later band.
                break;
            }
            limbs[row].entries = entries;
            // Adds one if the incoming symbol has bit 0, without a branch.
            steps_on_edge += incoming as usize & 1;
            // In the next row, the same symbol lies one diagonal earlier.
            incoming = next >> 1;
            row += 1;
        }
        if steps_on_edge > 0 {
            self.mark(band - 1, first, first + steps_on_edge - 1);
        }
        self.mark(band, first, row);
        PathPoint { row, symbol: symbol_at(row, band, incoming.trailing_zeros()) }
    }

    /// Takes steps of Ψ while the path stays within one band, and brings the ejectable symbols of each
    /// limb up to date in passing.
    #[inline(always)]
    fn run_back(&mut self, start: usize, symbol: u32) -> PathPoint {
        if !fast_path!("wide-run") {
            return PathPoint { row: start, symbol };
        }
        let (band, bit) = locate(start, symbol);
        let (limbs, next_limbs) = self.band_and_next(band);
        let mut ejected = 1u64 << bit;
        let mut ejectable_below = limbs[start].ejectable;
        let mut row = start;
        // The number of steps in which the ejected symbol has bit 0. Such a step makes the previous
        // band stale too. Going up, a path never moves to a higher bit, so these steps come last.
        let mut steps_on_edge = 0;
        for (limb, next_limb) in limbs[..start].iter_mut().zip(&next_limbs[..start]).rev() {
            // One row higher, the same symbol lies one diagonal later.
            let incoming = ejected << 1;
            // All the symbols of this band that are less than the incoming one.
            let before = incoming.wrapping_sub(1);
            // It is rare that the incoming symbol lies in the next band, or that the entry to eject
            // lies in an earlier band. Both are left to the general rule.
            if incoming == 0 || limb.entries & before == 0 {
                break;
            }
            ejected = highest(limb.entries & before);
            let offered = limb.entries | ejectable_below << 1;
            // The incoming symbol if it is not on offer (case DR), and otherwise the last symbol on
            // offer before it. Taking the highest of all these bits chooses without a branch.
            let replacement = highest((offered & before) | (incoming & !offered));
            limb.entries ^= ejected ^ replacement;
            ejectable_below = ejectable_among(limb.entries, next_limb.entries, ejectable_below);
            limb.ejectable = ejectable_below;
            // Adds one if the ejected symbol has bit 0, without a branch.
            steps_on_edge += ejected as usize & 1;
            row -= 1;
        }
        if row < start {
            // The loop has brought this band up to date from `row` down. Its changes may alter what is
            // ejectable further up, so the row above is marked in place of the earlier marks.
            self.stale.retain(|stale| stale.band != band);
            if steps_on_edge > 0 {
                self.mark(band - 1, row, row + steps_on_edge - 1);
                self.refresh(row);
            }
            if row > 0 {
                self.mark(band, row - 1, row - 1);
            }
        }
        PathPoint { row, symbol: symbol_at(row, band, ejected.trailing_zeros()) }
    }

    fn entries(&self, row: usize) -> impl Iterator<Item = u32> {
        (1..self.bands).flat_map(move |band| {
            bit_positions(self.limb(row, band).entries).map(move |bit| symbol_at(row, band, bit))
        })
    }

    fn load(&mut self, lines: &Ragged, alphabet: &Alphabet) {
        if lines.len() + EMPTY_ROWS > self.height {
            self.grow(lines.len());
        }
        for (row, letters) in lines.iter().enumerate() {
            for &letter in letters {
                let (band, bit) = locate(row, alphabet.symbol(letter));
                self.limbs[band * self.height + row].entries |= 1 << bit;
            }
        }
        for band in 1..self.bands - 1 {
            self.refresh_band(Stale { band, first: 0, last: lines.len() }, 0);
        }
    }
}
