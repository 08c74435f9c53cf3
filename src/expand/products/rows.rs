//! The Littlewood–Richardson rule, one row of the tableaux at a time.
//!
//! s_λ times the skew Schur function of μ/κ has a term s_ν for each semistandard tableau of shape μ/κ
//! whose rows, read from the top and each from the right, add cells to λ so that it stays a partition.
//! The letter j adds a cell to row j, and ν is the partition at the end.
//!
//! All that the lower rows need to know is ν so far, and the letters right above them. Both fit an integer
//! each, and tableaux that agree in them are merged. A row is filled by choosing how often each letter
//! occurs, from the largest. A pass from the left first finds how far the smaller letters could reach, so
//! no choice leaves the row unfinished. A [`Filling`] costs O(corners of ν), and so does each row under it.
//!
//! Unlike the automaton of `buch.rs`, this needs no setting up. But it keeps each ν apart throughout, so
//! a caller gives it a *patience*: the number of rows that it may fill before it gives up.

use crate::control::{Control, Pace};
use crate::error::Result;
use crate::storage::{Terms, sort_by};
use crate::tableau::Bounds;
use crate::tableau::shape::{half_perimeter, size};
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use num_traits::PrimInt;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;
use std::hash::{BuildHasher, Hash};

/// The rows and columns of λ and μ together must be fewer than this.
const MOST_STEPS: usize = 128;
/// So few fillings are not worth looking for equal ones.
const FEW: usize = 16;

/// A set of small numbers.
trait BeadSet: PrimInt + Hash {
    #[inline(always)]
    fn bead(place: usize) -> Self {
        Self::one() << place
    }

    /// Takes out the largest, which must exist.
    #[inline(always)]
    fn pop_largest(&mut self) -> usize {
        let place = 8 * size_of::<Self>() - 1 - self.leading_zeros() as usize;
        *self = *self ^ Self::bead(place);
        place
    }
}

impl BeadSet for u64 {}
impl BeadSet for u128 {}

/// The top rows of some tableaux.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Filling<B> {
    /// ν_j + R − j for each j from 1 to R, the largest possible letter. As numbers, these sets are in the
    /// lexicographic order of the partitions.
    nu: B,
    /// For each cell of the last row that has a cell under it, its column from 0 plus its letter.
    last_row: B,
}

/// Each has its number of tableaux. One that overflows stays at the maximum.
type Fillings<B> = SmallVec<[(Filling<B>, i64); FEW]>;

/// The fillings of the same rows.
struct Layer<B> {
    fillings: Fillings<B>,
    /// Their places in that list, after the first few.
    places: HashTable<u32>,
}

impl<B: BeadSet> Layer<B> {
    fn new() -> Self {
        Self { fillings: SmallVec::new(), places: HashTable::new() }
    }

    #[inline(always)]
    fn add(&mut self, filling: Filling<B>, count: i64) {
        let Self { fillings, places } = self;
        if fillings.len() >= FEW {
            let at = |&place: &u32| fillings[place as usize].0;
            let hash = |filling: Filling<B>| FxBuildHasher.hash_one(filling);
            match places.entry(hash(filling), |place| at(place) == filling, |place| hash(at(place)))
            {
                Entry::Vacant(slot) => _ = slot.insert(fillings.len() as u32),
                Entry::Occupied(place) => {
                    let sum = &mut fillings[*place.get() as usize].1;
                    return *sum = sum.saturating_add(count);
                }
            }
        }
        fillings.push((filling, count));
    }
}

/// A letter that can occur in the row.
#[derive(Clone, Copy, Default)]
struct Usable {
    letter: u8,
    /// Its bead in ν.
    bead: u8,
    /// The most times that it can occur.
    room: u8,
    /// The furthest column that the smaller letters could reach.
    smaller_reach: u8,
}

struct RowFiller<'a, B, Longest> {
    /// R.
    letters: usize,
    /// The longest that a row of ν may be, by its number from 0.
    longest: Longest,
    /// The row takes the columns after `start`, up to `end`.
    start: u8,
    end: u8,
    start_above: u8,
    end_below: u8,
    usable: SmallVec<[Usable; 32]>,
    next: &'a mut Layer<B>,
    patience: usize,
    pace: Pace<'a>,
}

impl<B: BeadSet, Longest: Fn(u32) -> u32> RowFiller<'_, B, Longest> {
    /// Adds each way to fill the row under `filling`.
    #[inline]
    fn fill_under(&mut self, filling: Filling<B>, count: i64) -> Result<()> {
        let Filling { nu, mut last_row } = filling;
        // Only the first of equal rows of ν can grow. Their beads are a run, with a gap above it.
        let mut tops = nu & !(nu >> 1);
        let mut gaps = !nu & (nu >> 1);
        let mut letter = 1;
        let mut gap = MOST_STEPS;
        let mut reach = self.start;
        // A letter goes only under the cells of κ and under smaller letters: up to this column.
        let mut under = self.start_above;
        self.usable.clear();
        let mut bead = tops.pop_largest();
        loop {
            while !last_row.is_zero()
                && (last_row.trailing_zeros() as usize) < usize::from(under) + letter
            {
                last_row = last_row & (last_row - B::one());
                under = under + 1;
            }
            let spare = (self.longest)(letter as u32 - 1) as usize - (bead + letter - self.letters);
            let room = gap.min(spare) as u8;
            let limit = self.end.min(under);
            if room > 0 && limit > self.start {
                self.usable.push(Usable {
                    letter: letter as u8,
                    bead: bead as u8,
                    room,
                    smaller_reach: reach,
                });
                reach = limit.min(reach + room);
            }
            if tops.is_zero() {
                break;
            }
            let after_run = gaps.pop_largest();
            let next = tops.pop_largest();
            letter = letter + bead - after_run;
            gap = after_run - next;
            bead = next;
        }
        if reach == self.end {
            self.place(
                self.usable.len(),
                self.end,
                Filling { last_row: B::zero(), ..filling },
                count,
            )?;
        }
        self.pace.step(self.letters)
    }

    /// Fills the row up to column `end`, with the first so many usable letters, which can reach it.
    fn place(&mut self, letters: usize, end: u8, filling: Filling<B>, count: i64) -> Result<()> {
        if self.patience == 0 {
            return Ok(());
        } else if end == self.start {
            self.patience -= 1;
            self.next.add(filling, count);
            return self.pace.step(16);
        }
        // Each turn makes one letter the largest that is left in the row.
        for smaller in (0..letters).rev() {
            let Usable { letter, bead, room, smaller_reach } = self.usable[smaller];
            let others = filling.nu ^ B::bead(bead.into());
            for times in end.saturating_sub(smaller_reach).max(1)..room.min(end - self.start) + 1 {
                let before = |column: u8| B::bead((column.min(self.end_below) + letter).into());
                let nu = others | B::bead((bead + times).into());
                let last_row = filling.last_row | (before(end) - before(end - times));
                self.place(smaller, end - times, Filling { nu, last_row }, count)?;
            }
            if smaller_reach < end {
                break;
            }
        }
        Ok(())
    }
}

/// λ, μ and κ.
type Shapes<'a> = [&'a [u32]; 3];

fn steps([lambda, outer, _]: Shapes) -> usize {
    half_perimeter(lambda) + half_perimeter(outer)
}

/// The complete tableaux whose ν has no row longer than `longest` says. One ν may be listed several times.
#[inline]
fn fill<B: BeadSet>(
    [lambda, outer, inner]: Shapes,
    longest: impl Fn(u32) -> u32,
    patience: usize,
    control: &Control,
) -> Result<Option<Fillings<B>>> {
    let letters = lambda.len() + outer.len();
    let mut layer = &mut Layer::new();
    let part = |shape: &[u32], row: usize| shape.get(row).map_or(0, |&part| part as u8);
    if (0..).zip(lambda).all(|(row, &part)| part <= longest(row)) {
        let bead = |row| B::bead(usize::from(part(lambda, row)) + letters - 1 - row);
        let nu = (0..letters).fold(B::zero(), |nu, row| nu | bead(row));
        layer.add(Filling { nu, last_row: B::zero() }, 1);
    }
    let usable = SmallVec::new();
    let next = &mut Layer::new();
    let pace = control.pace();
    let mut filler = RowFiller {
        letters,
        longest,
        start: part(outer, 0),
        end: 0,
        start_above: 0,
        end_below: 0,
        usable,
        next,
        patience,
        pace,
    };
    for row in 0..outer.len() {
        filler.start_above = filler.start;
        filler.start = part(inner, row);
        filler.end = part(outer, row);
        filler.end_below = part(outer, row + 1);
        layer
            .fillings
            .iter()
            .try_for_each(|&(filling, count)| filler.fill_under(filling, count))?;
        if filler.patience == 0 {
            return Ok(None);
        }
        std::mem::swap(&mut layer, &mut filler.next);
        filler.next.fillings.clear();
        filler.next.places.clear();
    }
    Ok(Some(std::mem::take(&mut layer.fillings)))
}

/// s_λ times the skew Schur function, within the bounds. `None` if it gives up, or if a shape or a
/// coefficient is too large.
pub fn multiply_by_rows(
    shapes: Shapes,
    bounds: &Bounds,
    patience: usize,
    control: &Control,
) -> Result<Option<Terms>> {
    let [lambda, outer, inner] = shapes;
    if size(lambda) + size(outer) - size(inner) > bounds.max_size {
        return Ok(Some(Terms::default()));
    }
    match steps(shapes) {
        _ if !bounds.inner.is_empty() || !fast_path!("by-rows") => Ok(None),
        ..64 => terms::<u64>(shapes, bounds, patience, control),
        64..MOST_STEPS => terms::<u128>(shapes, bounds, patience, control),
        _ => Ok(None),
    }
}

fn terms<B: BeadSet>(
    shapes: Shapes,
    bounds: &Bounds,
    patience: usize,
    control: &Control,
) -> Result<Option<Terms>> {
    let Some(mut terms) = fill::<B>(shapes, |row| *bounds.lengths(row).end(), patience, control)?
    else {
        return Ok(None);
    };
    sort_by(&mut terms, |a, b| a.0.nu.cmp(&b.0.nu), control)?;
    terms.dedup_by(|later, kept| {
        kept.1 = kept.1.saturating_add(if later.0 == kept.0 { later.1 } else { 0 });
        later.0 == kept.0
    });
    // The empty rows are the beads 0, 1, 2, ….
    let letters = shapes[0].len() + shapes[1].len();
    let height = |filling: Filling<B>| letters - (!filling.nu).trailing_zeros() as usize;
    let parts = |mut filling: Filling<B>| {
        (letters - height(filling)..letters)
            .rev()
            .map(move |below| (filling.nu.pop_largest() - below) as u8)
    };
    let width = terms.iter().map(|term| height(term.0)).max().unwrap_or(0);
    Ok(terms.iter().all(|term| term.1 < i64::MAX).then(|| Terms::of_bytes(&terms, width, parts)))
}

/// The coefficient of s_ν in s_λ s_μ. `None` as for the whole product.
#[inline]
pub fn coefficient_by_rows(
    [lambda, mu, nu]: Shapes,
    patience: usize,
    control: &Control,
) -> Result<Option<i64>> {
    let is_inside =
        lambda.len() <= nu.len() && lambda.iter().zip(nu).all(|(inner, outer)| inner <= outer);
    if !is_inside || size(nu) != size(lambda) + size(mu) {
        return Ok(Some(0));
    } else if half_perimeter(nu) >= 64 || !fast_path!("by-rows") {
        return Ok(None);
    }
    // It is also that of s_μ in the skew Schur function of ν/λ, where there are fewer letters to try.
    let longest = |row: u32| mu.get(row as usize).copied().unwrap_or(0);
    let all = fill::<u64>([&[], nu, lambda], longest, patience, control)?;
    let sum = all.map(|all| all.iter().fold(0i64, |sum, term| sum.saturating_add(term.1)));
    Ok(sum.filter(|&sum| sum < i64::MAX))
}
