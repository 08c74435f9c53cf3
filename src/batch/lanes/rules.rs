//! The rules without branches, on many tableaux at once. Their twins are in `insertion`.
//!
//! A code is a single bit, and an idle lane holds none. Every search is for a lowest bit, which
//! costs a negation and an `and`; for that, the reverse rules number the bits backwards.

use super::vector::{Bits, Vector};

/// Room for 64 rows, and the empty ones that the rules look at below them.
pub const ROWS: usize = 66;

pub struct Tableaux<T, const LANES: usize> {
    pub rows: [Vector<T, LANES>; ROWS],
    ejectable: [Vector<T, LANES>; ROWS],
}

/// The landing that an idle lane is given: on no row.
pub const IDLE: u32 = 2 * ROWS as u32;

impl<T: Bits, const LANES: usize> Tableaux<T, LANES> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { rows: [Vector::splat(0); ROWS], ejectable: [Vector::splat(0); ROWS] }
    }

    /// Returns packed landings.
    #[inline(always)]
    pub fn phi(&mut self, mut code: Vector<T, LANES>) -> Vector<T, LANES> {
        let (mut line, mut appended) = (Vector::splat(0), Vector::splat(0));
        let mut depth = 0;
        while depth < ROWS - 1 {
            let (row, below) = (self.rows[depth], self.ejectable[depth + 1]);
            let rest = row & code.onwards();
            let displaced = rest.lowest();
            self.rows[depth] = row ^ displaced ^ code;
            appended = appended | (code & rest.is_empty());
            let offered = ((row | below) & rest.above_lowest()) | (displaced & !code & !below);
            code = offered.lowest();
            line = line.increment_where(!offered.is_empty());
            depth += 1;
            if offered.union().is_zero() {
                break;
            }
        }
        let mut below = self.ejectable[depth];
        for index in (0..depth).rev() {
            let row = self.rows[index];
            below = row & !(row & !below).shifted_down();
            self.ejectable[index] = below;
        }
        line.shifted_up().increment_where(!appended.is_empty())
    }

    #[inline(always)]
    pub fn classical_insert(&mut self, mut code: Vector<T, LANES>) -> Vector<T, LANES> {
        let (mut line, mut appended) = (Vector::splat(0), Vector::splat(0));
        // The column of the entry bumped from the row above, if it stayed there; else no column.
        let mut blocked_column = !Vector::splat(0);
        for row in &mut self.rows {
            let column = (*row & !code.onwards()).count();
            let rest = *row & code.above_lowest();
            let (bumped, present) = (rest.lowest(), !(*row & code).is_empty());
            let fits = !present & !column.equals(blocked_column);
            *row = *row ^ (fits & (code | bumped));
            appended = appended | (fits & code & rest.is_empty());
            blocked_column = column.increment_where(present) | fits;
            code = bumped;
            line = line.increment_where(!rest.is_empty());
            if rest.union().is_zero() {
                break;
            }
        }
        line.shifted_up().increment_where(!appended.is_empty())
    }

    /// Call after loading rows, before [`Self::psi`].
    #[inline(always)]
    pub fn refresh_backwards(&mut self, height: usize) {
        (0..height).rev().for_each(|index| self.refresh_row_backwards(index));
    }

    #[inline(always)]
    fn refresh_row_backwards(&mut self, index: usize) {
        let row = self.rows[index];
        self.ejectable[index] = row & !(row & !self.ejectable[index + 1]).shifted_up();
    }

    /// The lowest line of any lane, plus one; the lines; and the lanes whose shape grew.
    #[inline(always)]
    fn unpack(landings: Vector<T, LANES>) -> (usize, Vector<T, LANES>, Vector<T, LANES>) {
        let line = landings.shifted_down();
        let deepest: u32 = (line & !landings.equals(Vector::splat(IDLE))).max().as_();
        ((deepest as usize + 1).min(ROWS - 1), line, !(landings & Vector::splat(1)).is_empty())
    }

    /// Returns the ejected codes.
    #[inline(always)]
    pub fn psi(&mut self, landings: Vector<T, LANES>) -> Vector<T, LANES> {
        let (depth, line, grew) = Self::unpack(landings);
        let mut code = Vector::splat(0);
        for index in (0..depth).rev() {
            let (row, below) = (self.rows[index], self.ejectable[index + 1]);
            let at_corner = line.equals(Vector::splat(index as u32));
            let beyond = code.above_lowest() | at_corner;
            let outgoing = (row & beyond).lowest();
            let offered = ((row | below) & beyond) | (code & !row & !below);
            self.rows[index] = row ^ outgoing ^ (offered.lowest() & !(at_corner & grew));
            self.refresh_row_backwards(index);
            code = outgoing;
        }
        code
    }

    #[inline(always)]
    pub fn classical_eject(&mut self, landings: Vector<T, LANES>) -> Vector<T, LANES> {
        let (depth, line, grew) = Self::unpack(landings);
        let mut code = Vector::splat(0);
        let mut blocked_column = code;
        for index in (0..depth).rev() {
            let row = self.rows[index];
            let at_corner = line.equals(Vector::splat(index as u32));
            let rest = row & (code.above_lowest() | at_corner);
            let (outgoing, column) = (rest.lowest(), rest.count());
            let room = (row & code).is_empty() & !column.equals(blocked_column);
            let moves = (at_corner & grew) | (!at_corner & room);
            self.rows[index] = row ^ (moves & (code | outgoing));
            (code, blocked_column) = (outgoing, column | moves);
        }
        code
    }
}
