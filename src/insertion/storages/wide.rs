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
//! stale, and the formula is applied again from there upwards, until nothing changes. A step costs O(1),
//! and a whole path crosses each band at most once.

use super::bits::{Vector, phi_step};
use crate::hecke::Alphabet;
use crate::insertion::rules::Rows;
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
    span: u32,
    /// The first and the last band are empty, so that every other has two neighbours.
    bands: usize,
    /// The number of limbs in each band.
    height: usize,
    /// Band by band.
    limbs: Vec<Limb>,
    stale: Vec<Stale>,
}

/// The band and the bit of a symbol in a row. A symbol that is too small to be there counts as the
/// one just before the row's first diagonal.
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

/// The highest bit of a set that is not empty.
#[inline(always)]
fn highest(bits: u64) -> u64 {
    (1u64 << 63).wrapping_shr(bits.leading_zeros())
}

/// The formula above, for a limb with these `entries`. `next_entries` are those of the next band.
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

    /// A band, and the next one.
    #[inline(always)]
    fn band_and_next(&mut self, band: usize) -> (&mut [Limb], &[Limb]) {
        let (own, later) = self.limbs[band * self.height..].split_at_mut(self.height);
        (own, &later[..self.height])
    }

    /// The symbols on offer. In the row below, each symbol lies one diagonal earlier.
    #[inline(always)]
    fn offered(&self, row: usize, band: usize) -> u64 {
        let below = self.limb(row + 1, band).ejectable << 1;
        let carried = self.limb(row + 1, band - 1).ejectable >> 63;
        self.limb(row, band).entries | below | carried
    }

    /// The least symbol from `from` on in a set, of which `set` gives the part in each band.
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

    /// The largest symbol less than `before` in such a set.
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

    #[inline(always)]
    fn toggle(&mut self, row: usize, symbol: u32) {
        let (band, bit) = locate(row, symbol);
        self.limbs[band * self.height + row].entries ^= 1 << bit;
        // Whether the symbol before is ejectable depends on this one.
        if bit == 0 {
            self.mark(band - 1, row, row);
        }
        self.mark(band, row, row);
    }

    /// Applies the formula to the stale limbs, and on upwards while it changes anything, but no higher
    /// than the row `top`. Returns what is still stale above that.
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
        let last = stale.last.min(top.checked_sub(1)?);
        Some(Stale { band: stale.band, first: stale.first.min(last + 1), last })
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
        // The path comes from the band of `new`. In this order, its marks join those made before.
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
    fn run_ahead(&mut self, first: usize, symbol: u32) -> (usize, u32) {
        if !fast_path!("wide-run") {
            return (first, symbol);
        }
        let (band, bit) = locate(first, symbol);
        let (limbs, _) = self.band_and_next(band);
        let mut incoming = 1u64 << bit;
        let mut row = first;
        // The path spends its first so many steps on bit 0, which concerns the previous band too.
        let mut steps_on_edge = 0;
        while row + 1 < limbs.len() {
            let (Vector([entries]), Vector([next]), _) = phi_step(
                Vector([limbs[row].entries]),
                Vector([limbs[row + 1].ejectable << 1]),
                Vector([incoming]),
            );
            if next == 0 {
                break;
            }
            limbs[row].entries = entries;
            steps_on_edge += incoming as usize & 1;
            incoming = next >> 1;
            row += 1;
        }
        if steps_on_edge > 0 {
            self.mark(band - 1, first, first + steps_on_edge - 1);
        }
        self.mark(band, first, row);
        (row, symbol_at(row, band, incoming.trailing_zeros()))
    }

    /// The same for Ψ, which brings each limb up to date as it passes.
    #[inline(always)]
    fn run_back(&mut self, start: usize, symbol: u32) -> (usize, u32) {
        if !fast_path!("wide-run") {
            return (start, symbol);
        }
        let (band, bit) = locate(start, symbol);
        let (limbs, next_limbs) = self.band_and_next(band);
        let mut ejected = 1u64 << bit;
        let mut ejectable_below = limbs[start].ejectable;
        let mut row = start;
        // The path spends its last so many steps on bit 0, which concerns the previous band too.
        let mut steps_on_edge = 0;
        for (limb, next_limb) in limbs[..start].iter_mut().zip(&next_limbs[..start]).rev() {
            // Bit 63 goes on in the next band. That is rare, and is left to the general rule.
            let incoming = ejected << 1;
            let before = incoming.wrapping_sub(1);
            if incoming == 0 || limb.entries & before == 0 {
                break;
            }
            ejected = highest(limb.entries & before);
            let offered = limb.entries | ejectable_below << 1;
            let replacement = highest((offered & before) | (incoming & !offered));
            limb.entries ^= ejected ^ replacement;
            ejectable_below = ejectable_among(limb.entries, next_limb.entries, ejectable_below);
            limb.ejectable = ejectable_below;
            steps_on_edge += ejected as usize & 1;
            row -= 1;
        }
        if row < start {
            // What was stale in this band is fresh now, but a change may go on above the path.
            self.stale.retain(|stale| stale.band != band);
            if steps_on_edge > 0 {
                self.mark(band - 1, row, row + steps_on_edge - 1);
                self.refresh(row);
            }
            if row > 0 {
                self.mark(band, row - 1, row - 1);
            }
        }
        (row, symbol_at(row, band, ejected.trailing_zeros()))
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
