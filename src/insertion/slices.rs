//! The rules on hundreds of tableaux at once, for alphabets of any size.
//!
//! A *slice* has one bit for each tableau, and there is one for each row and symbol. A search becomes
//! a sweep along a row, in which one more slice marks the tableaux that are still seeking. Tests compare
//! these rules with their twins in `row_rule` and `classical`.

use super::Rule;
use super::bits::Vector;

pub type Slice<const LIMBS: usize> = Vector<u64, LIMBS>;

/// The bits of a packed landing or a symbol, and of the number of entries in a row.
pub const DIGITS: usize = 11;
pub const MAX_SPAN: u32 = 1 << (DIGITS - 1);

/// A number for each tableau, in binary.
pub type Numbers<const LIMBS: usize> = [Slice<LIMBS>; DIGITS];

#[inline(always)]
fn none<const LIMBS: usize>() -> Slice<LIMBS> {
    Vector::splat(0)
}

/// Writes `number` for the tableaux of `which`, where there was 0.
#[inline(always)]
pub fn write<const LIMBS: usize>(
    numbers: &mut Numbers<LIMBS>,
    which: Slice<LIMBS>,
    mut number: usize,
) {
    while number != 0 {
        let digit = &mut numbers[number.trailing_zeros() as usize];
        (*digit, number) = (*digit | which, number & (number - 1));
    }
}

pub struct SlicedTableaux<const LIMBS: usize> {
    span: usize,
    /// By row and symbol, with an empty row at the bottom and an empty slice after each row.
    entries: Vec<Slice<LIMBS>>,
    ejectable: Vec<Slice<LIMBS>>,
    /// For each row, a symbol before which it is empty in every tableau.
    first: Vec<usize>,
    /// By symbol: the tableaux in which it is on its way.
    pub moving: Vec<Slice<LIMBS>>,
    /// The binary digits of the length of a row.
    digits: usize,
}

impl<const LIMBS: usize> SlicedTableaux<LIMBS> {
    /// No row will be longer than `longest`.
    #[inline(always)]
    pub fn new(span: u32, longest: usize) -> Self {
        let (span, digits) =
            (span as usize, longest.min(span as usize).max(1).ilog2() as usize + 1);
        let mut empty = Self {
            span,
            entries: Vec::new(),
            ejectable: Vec::new(),
            first: Vec::new(),
            moving: vec![none(); span + 1],
            digits,
        };
        empty.make_room(0);
        empty
    }

    #[inline(always)]
    fn make_room(&mut self, row: usize) {
        if self.first.len() < row + 2 {
            self.first.resize(row + 2, self.span);
            self.entries.resize((row + 2) * (self.span + 1), none());
            self.ejectable.resize(self.entries.len(), none());
        }
    }

    #[inline(always)]
    fn from(&self, row: usize, symbol: usize) -> std::ops::Range<usize> {
        row * (self.span + 1) + symbol..row * (self.span + 1) + self.span
    }

    pub fn height(&self) -> usize {
        self.first.len() - 1
    }

    /// Each symbol that may be in `row`, with the tableaux that have it there.
    #[inline(always)]
    pub fn row(&self, row: usize) -> impl Iterator<Item = (u32, &Slice<LIMBS>)> {
        (self.first[row] as u32..).zip(&self.entries[self.from(row, self.first[row])])
    }

    /// Loads one entry. Call [`Self::refresh`] after the last.
    #[inline(always)]
    pub fn add(&mut self, tableau: usize, row: usize, symbol: usize) {
        self.make_room(row);
        self.first[row] = self.first[row].min(symbol);
        self.entries[row * (self.span + 1) + symbol].0[tableau / 64] |= 1 << (tableau % 64);
    }

    /// Brings the ejectable symbols of the first `rows` up to date.
    #[inline(always)]
    pub fn refresh(&mut self, rows: usize) {
        for row in (0..rows).rev() {
            let range = self.from(row, self.first[row]);
            let (own, below) = self.ejectable[range.start..].split_at_mut(self.span + 1);
            let (entries, next) = (&self.entries[range.clone()], &self.entries[range.start + 1..]);
            for (((ejectable, &entry), &next), &below) in
                own.iter_mut().zip(entries).zip(next).zip(&below[1..])
            {
                *ejectable = entry & (!next | below);
            }
        }
    }

    /// Inserts the `moving` symbols, and returns the packed landings.
    #[inline(always)]
    pub fn insert(&mut self, rule: Rule) -> Numbers<LIMBS> {
        let (mut landings, mut left_behind, mut row, mut least) = ([none(); DIGITS], none(), 0, 0);
        loop {
            while least < self.span && self.moving[least].is_blank() {
                least += 1;
            }
            if least == self.span {
                break;
            }
            self.make_room(row);
            self.first[row] = self.first[row].min(least);
            let (ended, grew) = match rule {
                Rule::RowAnalogue => self.phi(row, least),
                Rule::Classical => self.classical_insert(row, least, &mut left_behind),
            };
            write(&mut landings, ended, row << 1);
            write(&mut landings, grew, 1);
            (row, least) = (row + 1, least + 1);
        }
        if rule == Rule::RowAnalogue {
            self.refresh(row);
        }
        landings
    }

    /// Returns the tableaux in which the path ends here, and those of them that grow.
    #[inline(always)]
    fn phi(&mut self, row: usize, least: usize) -> (Slice<LIMBS>, Slice<LIMBS>) {
        let (own, below) = (self.from(row, least), self.from(row + 1, least));
        // One search is for the entry to displace, and the next for a symbol on offer.
        let (mut seeking, mut hunting) = (none(), none());
        for ((entry, &below), moving) in
            self.entries[own].iter_mut().zip(&self.ejectable[below]).zip(&mut self.moving[least..])
        {
            let (old, incoming) = (*entry, *moving);
            seeking = seeking | incoming;
            let displaced = seeking & old;
            let next = (hunting & (old | below)) | (displaced & !(incoming | below));
            (hunting, seeking) = ((hunting | displaced) ^ next, seeking ^ displaced);
            (*entry, *moving) = (old ^ displaced ^ incoming, next);
        }
        (seeking | hunting, seeking)
    }

    /// Among `asked`, the tableaux with `lead` more entries before the moving symbol in row `upper`
    /// than in the row below; `lead` is 0 or 1.
    #[inline(always)]
    fn aligned(&self, upper: usize, asked: Slice<LIMBS>, lead: u32) -> Slice<LIMBS> {
        match self.digits {
            _ if asked.is_blank() => asked,
            ..=5 => self.aligned_in::<5>(upper, asked, lead),
            6..=7 => self.aligned_in::<7>(upper, asked, lead),
            _ => self.aligned_in::<DIGITS>(upper, asked, lead),
        }
    }

    #[inline(always)]
    fn aligned_in<const WIDTH: usize>(
        &self,
        upper: usize,
        asked: Slice<LIMBS>,
        lead: u32,
    ) -> Slice<LIMBS> {
        let first = self.first[upper];
        let (mut difference, mut before) =
            ([if lead == 0 { none() } else { !none() }; WIDTH], asked);
        let rows = self.entries[self.from(upper, first)]
            .iter()
            .zip(&self.entries[self.from(upper + 1, first)]);
        for ((&above, &below), &moving) in rows.zip(&self.moving[first..]) {
            before = before & !moving;
            // Adds 1 or takes 1 away, digit by digit.
            let mut carry = (above ^ below) & before;
            for digit in &mut difference {
                (*digit, carry) = (*digit ^ carry, carry & (*digit ^ below));
            }
        }
        let mut aligned = asked;
        for digit in difference {
            aligned = aligned & !digit;
        }
        aligned
    }

    #[inline(always)]
    fn classical_insert(
        &mut self,
        row: usize,
        least: usize,
        left_behind: &mut Slice<LIMBS>,
    ) -> (Slice<LIMBS>, Slice<LIMBS>) {
        let blocked = self.aligned(row.saturating_sub(1), *left_behind, 0);
        let (own, mut seeking, mut fits, mut going_on) =
            (self.from(row, least), none(), none(), none());
        for (entry, moving) in self.entries[own].iter_mut().zip(&mut self.moving[least..]) {
            let (old, incoming) = (*entry, *moving);
            let (bumped, placed) = (seeking & old, incoming & !(old | blocked));
            (*entry, *moving) = (old ^ placed ^ (bumped & fits), bumped);
            (seeking, fits, going_on) =
                ((seeking ^ bumped) | incoming, fits | placed, going_on | bumped);
        }
        *left_behind = going_on & !fits;
        (seeking, seeking & fits)
    }

    /// Undoes insertions, and leaves their symbols `moving`. `corners` has, by row, the tableaux that
    /// landed there.
    #[inline(always)]
    pub fn eject(&mut self, rule: Rule, corners: &[Slice<LIMBS>], grew: Slice<LIMBS>) {
        let mut left_behind = none();
        for (row, &at_corner) in corners.iter().enumerate().rev() {
            match rule {
                Rule::RowAnalogue => self.psi(row, at_corner, grew),
                Rule::Classical => self.classical_eject(row, at_corner, grew, &mut left_behind),
            }
        }
    }

    #[inline(always)]
    fn psi(&mut self, row: usize, at_corner: Slice<LIMBS>, grew: Slice<LIMBS>) {
        let (first, range) = (self.first[row], self.from(row, self.first[row]));
        let (own, below) = self.ejectable[range.start..].split_at_mut(self.span + 1);
        let (entries, moving) = (&mut self.entries[range], &mut self.moving[first..self.span]);
        let (own, below) = (&mut own[..entries.len()], &below[..entries.len()]);
        // One search is for the entry that goes out, and the other for what takes its place.
        let (mut seeking, mut hunting, mut stuck) = (at_corner, at_corner & !grew, none());
        for symbol in (0..entries.len()).rev() {
            let (old, incoming, below) = (entries[symbol], moving[symbol], below[symbol]);
            let (outgoing, offered) = (seeking & old, old | below);
            let new = old ^ outgoing ^ ((hunting & offered) | (incoming & !offered));
            (seeking, hunting) =
                ((seeking ^ outgoing) | incoming, (hunting & !offered) | (incoming & offered));
            (entries[symbol], moving[symbol], own[symbol]) = (new, outgoing, new & !stuck);
            stuck = new & !below;
        }
    }

    #[inline(always)]
    fn classical_eject(
        &mut self,
        row: usize,
        at_corner: Slice<LIMBS>,
        grew: Slice<LIMBS>,
        left_behind: &mut Slice<LIMBS>,
    ) {
        let (blocked, first) = (self.aligned(row, *left_behind, 1), self.first[row]);
        let (own, mut seeking, mut fits, mut going_on) =
            (self.from(row, first), at_corner, at_corner & grew, none());
        for (entry, moving) in
            self.entries[own].iter_mut().zip(&mut self.moving[first..self.span]).rev()
        {
            let (old, incoming) = (*entry, *moving);
            let (outgoing, placed) = (seeking & old, incoming & !(old | blocked));
            (*entry, *moving) = (old ^ placed ^ (outgoing & fits), outgoing);
            (seeking, fits, going_on) =
                ((seeking ^ outgoing) | incoming, fits | placed, going_on | outgoing);
        }
        *left_behind = going_on & !fits;
    }
}
