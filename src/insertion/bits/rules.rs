//! The rules without branches, on many tableaux at once. Tests compare them with their twins in
//! `row_rule` and `classical`.
//!
//! A symbol is a single bit, and an idle lane holds none. Every search is for a lowest bit, which
//! costs a negation and an `and`; for that, the reverse rules number the bits backwards.

use super::vector::{Bits, Vector};

/// Room for 64 rows, and the empty ones that the rules look at below them.
const ROWS: usize = 66;

#[repr(align(64))]
pub struct BitTableaux<T, const LANES: usize> {
    pub(super) rows: [Vector<T, LANES>; ROWS],
    ejectable: [Vector<T, LANES>; ROWS],
    /// The deepest of many paths is about as deep each time, and asking whether all have ended is dear.
    last_depth: usize,
}

/// Added to a packed landing, this numbers lines from 1 and leaves 0 for an idle lane.
pub const LANDING_BIAS: u32 = 2;

/// Φ in one row, given the ejectable bits below it. Returns the new row, the next symbol, and the
/// entries from `symbol` on, of which there are none if it was appended.
#[inline(always)]
pub fn phi_step<T: Bits, const LANES: usize>(
    row: Vector<T, LANES>,
    below: Vector<T, LANES>,
    symbol: Vector<T, LANES>,
) -> (Vector<T, LANES>, Vector<T, LANES>, Vector<T, LANES>) {
    let rest = row & symbol.onwards();
    let displaced = rest.lowest();
    // What is on offer after n₁; and n₁ itself, unless it is N or is ejectable below.
    let offered = ((row | below) & rest.above_lowest()) | (displaced & !(symbol | below));
    (row ^ displaced ^ symbol, offered.lowest(), rest)
}

impl<T: Bits, const LANES: usize> BitTableaux<T, LANES> {
    #[inline(always)]
    pub fn empty() -> Self {
        Self { rows: [Vector::splat(0); ROWS], ejectable: [Vector::splat(0); ROWS], last_depth: 0 }
    }

    #[inline(always)]
    pub(super) fn phi(&mut self, mut symbol: Vector<T, LANES>) -> Vector<T, LANES> {
        let (mut line, mut appended) = (Vector::splat(0), Vector::splat(0));
        let mut depth = 0;
        while depth < ROWS - 1 {
            let (row, next, rest) = phi_step(self.rows[depth], self.ejectable[depth + 1], symbol);
            self.rows[depth] = row;
            // With one lane, only the last row counts.
            appended =
                if LANES == 1 { rest.is_empty() } else { appended | (symbol & rest.is_empty()) };
            symbol = next;
            depth += 1;
            if (LANES == 1 || depth + 1 >= self.last_depth) && next.is_blank() {
                break;
            }
            line = line.increment_where(!next.is_empty());
        }
        self.last_depth = depth;
        self.refresh(depth);
        line.shifted_up().increment_where(!appended.is_empty())
    }

    /// Brings the ejectable symbols of the first `rows` up to date.
    #[inline(always)]
    pub(super) fn refresh(&mut self, rows: usize) {
        let mut below = self.ejectable[rows];
        for index in (0..rows).rev() {
            let row = self.rows[index];
            below = row & !(row & !below).shifted_down();
            self.ejectable[index] = below;
        }
    }

    #[inline(always)]
    pub(super) fn classical_insert(&mut self, mut symbol: Vector<T, LANES>) -> Vector<T, LANES> {
        let (mut line, mut appended) = (Vector::splat(0), Vector::splat(0));
        // The column of the entry bumped from the row above, if it stayed there; else no column.
        let mut blocked_column = !Vector::splat(0);
        for (depth, row) in (1..).zip(&mut self.rows) {
            let column = (*row & !symbol.onwards()).count();
            let rest = *row & symbol.above_lowest();
            let (bumped, present) = (rest.lowest(), !(*row & symbol).is_empty());
            let fits = !present & !column.equals(blocked_column);
            *row = *row ^ (fits & (symbol | bumped));
            appended = appended | (fits & symbol & rest.is_empty());
            blocked_column = column.increment_where(present) | fits;
            symbol = bumped;
            line = line.increment_where(!rest.is_empty());
            if (LANES == 1 || depth + 1 >= self.last_depth) && rest.is_blank() {
                self.last_depth = depth;
                break;
            }
        }
        line.shifted_up().increment_where(!appended.is_empty())
    }

    #[inline(always)]
    pub fn refresh_backwards(&mut self, rows: usize) {
        for index in (0..rows).rev() {
            self.refresh_row_backwards(index);
        }
    }

    #[inline(always)]
    fn refresh_row_backwards(&mut self, index: usize) {
        let row = self.rows[index];
        self.ejectable[index] = row & !(row & !self.ejectable[index + 1]).shifted_up();
    }

    /// The lowest line of any lane and the lines, counted from 1, and the lanes whose shape grew.
    #[inline(always)]
    fn unpack(landings: Vector<T, LANES>) -> (usize, Vector<T, LANES>, Vector<T, LANES>) {
        let line = landings.shifted_down();
        let deepest: u32 = line.max().as_();
        ((deepest as usize).min(ROWS - 1), line, !(landings & Vector::splat(1)).is_empty())
    }

    #[inline(always)]
    pub(super) fn psi(&mut self, landings: Vector<T, LANES>) -> Vector<T, LANES> {
        let (depth, line, grew) = Self::unpack(landings);
        let mut symbol = Vector::splat(0);
        for index in (0..depth).rev() {
            let (row, below) = (self.rows[index], self.ejectable[index + 1]);
            let at_corner = line.equals(Vector::splat(index as u32 + 1));
            let beyond = symbol.above_lowest() | at_corner;
            let outgoing = (row & beyond).lowest();
            // What is on offer beyond m′; and m′ itself if it is not on offer, which is case DR.
            let offered = ((row | below) & beyond) | (symbol & !row & !below);
            self.rows[index] = row ^ outgoing ^ (offered.lowest() & !(at_corner & grew));
            self.refresh_row_backwards(index);
            symbol = outgoing;
        }
        symbol
    }

    #[inline(always)]
    pub(super) fn classical_eject(&mut self, landings: Vector<T, LANES>) -> Vector<T, LANES> {
        let (depth, line, grew) = Self::unpack(landings);
        let mut symbol = Vector::splat(0);
        let mut blocked_column = symbol;
        for index in (0..depth).rev() {
            let row = self.rows[index];
            let at_corner = line.equals(Vector::splat(index as u32 + 1));
            let rest = row & (symbol.above_lowest() | at_corner);
            let (outgoing, column) = (rest.lowest(), rest.count());
            let room = (row & symbol).is_empty() & !column.equals(blocked_column);
            let moves = (at_corner & grew) | (!at_corner & room);
            self.rows[index] = row ^ (moves & (symbol | outgoing));
            (symbol, blocked_column) = (outgoing, column | moves);
        }
        symbol
    }
}
