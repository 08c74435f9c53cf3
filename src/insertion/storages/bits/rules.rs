//! The rules of `insertion/rules` as arithmetic on bit sets, without branches.
//!
//! A row is the set of its entries, and a symbol on its way down is a single bit. A lane whose path
//! has ended holds no bit, and then no step changes its row. For example, if the row is {0, 2, 5} =
//! 100101 and the symbol is 3 = 001000, then −symbol = …111000 is every symbol from 3 on, so
//! `rest = row & −symbol` = 100000 is the entries from 3 on, and the first of them is `rest & −rest`.
//!
//! Every search is for such a lowest bit. The reverse rules search for the last entry before a
//! symbol, so they number the bits backwards. A step costs about ten instructions for all lanes, and
//! an insertion as many steps as the longest of its paths.

use super::vector::{Bits, Vector};

/// Room for 64 rows, and the empty ones that the rules look at below them.
const ROWS: usize = 66;

#[repr(align(64))]
pub struct BitTableaux<T, const LANES: usize> {
    pub(super) rows: [Vector<T, LANES>; ROWS],
    ejectable: [Vector<T, LANES>; ROWS],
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
        Self { rows: [Vector::splat(0); ROWS], ejectable: [Vector::splat(0); ROWS] }
    }

    #[inline(always)]
    pub(super) fn phi(&mut self, mut symbol: Vector<T, LANES>) -> Vector<T, LANES> {
        let mut line = Vector::splat(0);
        let mut appended = Vector::splat(0);
        let mut depth = 0;
        while depth < ROWS - 1 {
            let (row, next, rest) = phi_step(self.rows[depth], self.ejectable[depth + 1], symbol);
            self.rows[depth] = row;
            // With one lane the loop ends where the path does, so nothing need be accumulated.
            appended =
                if LANES == 1 { rest.is_empty() } else { appended | (symbol & rest.is_empty()) };
            symbol = next;
            depth += 1;
            if next.is_blank() {
                break;
            }
            line = line.increment_where(!next.is_empty());
        }
        self.refresh(depth);
        line.shifted_up().increment_where(!appended.is_empty())
    }

    /// Brings the ejectable symbols of the first `rows` up to date: x is ejectable unless x + 1 is
    /// in the row and is not ejectable below.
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
        let mut line = Vector::splat(0);
        let mut appended = Vector::splat(0);
        // If the symbol was left behind in the row above, the column in which it stands there. It
        // cannot go directly below itself. Otherwise all ones, which is no column.
        let mut blocked_column = !Vector::splat(0);
        for row in &mut self.rows {
            let column = (*row & !symbol.onwards()).count();
            let rest = *row & symbol.above_lowest();
            let bumped = rest.lowest();
            let present = !(*row & symbol).is_empty();
            let fits = !present & !column.equals(blocked_column);
            *row = *row ^ (fits & (symbol | bumped));
            appended = appended | (fits & symbol & rest.is_empty());
            blocked_column = column.increment_where(present) | fits;
            symbol = bumped;
            line = line.increment_where(!rest.is_empty());
            if rest.is_blank() {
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

    /// From packed landings plus [`LANDING_BIAS`]: the largest line of any lane, the line of each,
    /// both counted from 1, and a mask of the lanes whose shape grew.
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
            let row = self.rows[index];
            let below = self.ejectable[index + 1];
            let at_corner = line.equals(Vector::splat(index as u32 + 1));
            let beyond = symbol.above_lowest() | at_corner;
            let outgoing = (row & beyond).lowest();
            // What is on offer before m′, which here means in higher bits; and m′ itself if it is not
            // on offer, which is case DR.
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
            let outgoing = rest.lowest();
            let column = rest.count();
            let room = (row & symbol).is_empty() & !column.equals(blocked_column);
            let moves = (at_corner & grew) | (!at_corner & room);
            self.rows[index] = row ^ (moves & (symbol | outgoing));
            symbol = outgoing;
            blocked_column = column | moves;
        }
        symbol
    }
}
