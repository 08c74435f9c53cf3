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
//!
//! Lanes cannot branch separately, so a condition is held as a *mask*: all ones in the lanes where it
//! is true, and zero in the others. Then `mask & x` means "x if the condition holds, and otherwise the
//! empty set". The names N, n₁, m and m′ are those of `rules/row_rule.rs`.

use super::vector::{Bits, Vector};

/// Room for 64 rows, and the empty ones that the rules look at below them.
const ROWS: usize = 66;

/// One tableau in each lane.
#[repr(align(64))]
pub struct BitTableaux<T, const LANES: usize> {
    pub(super) rows: [Vector<T, LANES>; ROWS],
    /// The ejectable symbols of each row. Only Φ and Ψ use them.
    ejectable: [Vector<T, LANES>; ROWS],
}

/// Adding this to a packed landing, 2 × line + α, numbers the lines from 1. The number 0 is then free
/// to mean "no landing", for a word that has already ended.
pub const LANDING_BIAS: u32 = 2;

/// What Φ does in one row, in each lane.
pub struct PhiStep<T, const LANES: usize> {
    pub new_row: Vector<T, LANES>,
    /// The symbol that goes on to the row below. It is empty if the path ends here.
    pub next_symbol: Vector<T, LANES>,
    /// The entries ≥ N that the row had before the step. There are none if N was appended.
    pub rest: Vector<T, LANES>,
}

/// The landings of all lanes, taken apart for the reverse rules.
struct LaneLandings<T, const LANES: usize> {
    /// The number of rows that the longest path visits.
    depth: usize,
    /// The line of each landing, counted from 1, or 0 in a lane that has none.
    line: Vector<T, LANES>,
    /// A mask of the lanes whose shape grew.
    grew: Vector<T, LANES>,
}

/// Φ puts `symbol` into `row`. `below` has the symbols that are ejectable in the row below.
#[inline(always)]
pub fn phi_step<T: Bits, const LANES: usize>(
    row: Vector<T, LANES>,
    below: Vector<T, LANES>,
    symbol: Vector<T, LANES>,
) -> PhiStep<T, LANES> {
    let rest = row & symbol.onwards();
    let displaced = rest.lowest();
    let offered_after_displaced = (row | below) & rest.above_lowest();
    // Case DR: the displaced entry n₁ goes on itself, unless it is N or is ejectable below.
    let direct = displaced & !(symbol | below);
    let candidates = offered_after_displaced | direct;
    let new_row = row ^ displaced ^ symbol;
    PhiStep { new_row, next_symbol: candidates.lowest(), rest }
}

impl<T: Bits, const LANES: usize> BitTableaux<T, LANES> {
    #[inline(always)]
    pub fn empty() -> Self {
        Self { rows: [Vector::splat(0); ROWS], ejectable: [Vector::splat(0); ROWS] }
    }

    /// Inserts a symbol in each lane by Φ, and returns the packed landings.
    #[inline(always)]
    pub(super) fn phi(&mut self, mut symbol: Vector<T, LANES>) -> Vector<T, LANES> {
        let mut line = Vector::splat(0);
        // This is not empty in the lanes whose path has ended by adding a cell.
        let mut appended = Vector::splat(0);
        let mut depth = 0;
        while depth < ROWS - 1 {
            let step = phi_step(self.rows[depth], self.ejectable[depth + 1], symbol);
            self.rows[depth] = step.new_row;
            if LANES == 1 {
                // The loop ends where the one path does, so only the last step matters.
                appended = step.rest.is_empty();
            } else {
                appended = appended | (symbol & step.rest.is_empty());
            }
            symbol = step.next_symbol;
            depth += 1;
            if symbol.is_blank() {
                break;
            }
            line = line.increment_where(!symbol.is_empty());
        }
        self.refresh(depth);
        Self::pack(line, appended)
    }

    /// The packed landings, 2 × `line` + α, where α is 1 in the lanes in which `appended` is not empty.
    #[inline(always)]
    fn pack(line: Vector<T, LANES>, appended: Vector<T, LANES>) -> Vector<T, LANES> {
        line.shifted_up().increment_where(!appended.is_empty())
    }

    /// Brings the ejectable symbols of the first `rows` up to date: x is ejectable unless x + 1 is
    /// in the row and is not ejectable below.
    #[inline(always)]
    pub(super) fn refresh(&mut self, rows: usize) {
        let mut below = self.ejectable[rows];
        for index in (0..rows).rev() {
            let row = self.rows[index];
            let not_ejectable_below = row & !below;
            below = row & !not_ejectable_below.shifted_down();
            self.ejectable[index] = below;
        }
    }

    /// Inserts a symbol in each lane by the classical rule, and returns the packed landings.
    #[inline(always)]
    pub(super) fn classical_insert(&mut self, mut symbol: Vector<T, LANES>) -> Vector<T, LANES> {
        let mut line = Vector::splat(0);
        // This is not empty in the lanes whose path has ended by adding a cell.
        let mut appended = Vector::splat(0);
        // A symbol cannot go directly below a copy of itself. If a copy was left behind in the row
        // above, this is the column of that copy. Otherwise it is all ones, which equals no column.
        let mut blocked_column = !Vector::splat(0);
        for row in &mut self.rows {
            let smaller_entries = *row & !symbol.onwards();
            let column = smaller_entries.count();
            let rest = *row & symbol.above_lowest();
            let bumped = rest.lowest();
            let present = !(*row & symbol).is_empty();
            let fits = !present & !column.equals(blocked_column);
            // Where the symbol fits, it enters the row and the bumped entry leaves.
            *row = *row ^ (fits & (symbol | bumped));
            appended = appended | (fits & symbol & rest.is_empty());
            let bumped_column = column.increment_where(present);
            // Where the symbol fits, nothing is left behind, and the mask makes this all ones.
            blocked_column = bumped_column | fits;
            symbol = bumped;
            line = line.increment_where(!rest.is_empty());
            if rest.is_blank() {
                break;
            }
        }
        Self::pack(line, appended)
    }

    /// As [`Self::refresh`], for rows whose bits are numbered backwards.
    #[inline(always)]
    pub fn refresh_backwards(&mut self, rows: usize) {
        for index in (0..rows).rev() {
            self.refresh_row_backwards(index);
        }
    }

    #[inline(always)]
    fn refresh_row_backwards(&mut self, index: usize) {
        let row = self.rows[index];
        let not_ejectable_below = row & !self.ejectable[index + 1];
        self.ejectable[index] = row & !not_ejectable_below.shifted_up();
    }

    /// Takes apart packed landings to which [`LANDING_BIAS`] has been added.
    #[inline(always)]
    fn unpack(landings: Vector<T, LANES>) -> LaneLandings<T, LANES> {
        let line = landings.shifted_down();
        let deepest: u32 = line.max().as_();
        let depth = (deepest as usize).min(ROWS - 1);
        let alpha = landings & Vector::splat(1);
        LaneLandings { depth, line, grew: !alpha.is_empty() }
    }

    /// Undoes [`Self::phi`] on rows whose bits are numbered backwards, so that a smaller symbol has a
    /// higher bit. Returns each ejected symbol as a single bit.
    #[inline(always)]
    pub(super) fn psi(&mut self, landings: Vector<T, LANES>) -> Vector<T, LANES> {
        let LaneLandings { depth, line, grew } = Self::unpack(landings);
        let mut symbol = Vector::splat(0);
        for index in (0..depth).rev() {
            let row = self.rows[index];
            let below = self.ejectable[index + 1];
            let at_corner = line.equals(Vector::splat(index as u32 + 1));
            // The symbols less than the incoming m′. In the row of the corner, that is all symbols.
            let smaller = symbol.above_lowest() | at_corner;
            let outgoing = (row & smaller).lowest();
            let offered_before_incoming = (row | below) & smaller;
            // Case DR: m′ itself replaces the outgoing entry if m′ is not on offer.
            let direct = symbol & !row & !below;
            let candidates = offered_before_incoming | direct;
            let removes_corner = at_corner & grew;
            let replacement = candidates.lowest() & !removes_corner;
            self.rows[index] = row ^ outgoing ^ replacement;
            self.refresh_row_backwards(index);
            symbol = outgoing;
        }
        symbol
    }

    /// Undoes [`Self::classical_insert`] on rows whose bits are numbered backwards. Returns each
    /// ejected symbol as a single bit.
    #[inline(always)]
    pub(super) fn classical_eject(&mut self, landings: Vector<T, LANES>) -> Vector<T, LANES> {
        let LaneLandings { depth, line, grew } = Self::unpack(landings);
        let mut symbol = Vector::splat(0);
        // If a copy of the symbol was left behind in the row below, this is the column of that copy,
        // counted from 1. Otherwise it is all ones, or 0 before the path has begun.
        let mut blocked_column = Vector::splat(0);
        for index in (0..depth).rev() {
            let row = self.rows[index];
            let at_corner = line.equals(Vector::splat(index as u32 + 1));
            // The entries less than the incoming symbol. In the row of the corner, that is all entries.
            let smaller_entries = row & (symbol.above_lowest() | at_corner);
            let outgoing = smaller_entries.lowest();
            let column = smaller_entries.count();
            let fits = (row & symbol).is_empty() & !column.equals(blocked_column);
            // The outgoing entry leaves the row if its cell is removed, or if the symbol replaces it.
            let leaves = (at_corner & grew) | (!at_corner & fits);
            self.rows[index] = row ^ (leaves & (symbol | outgoing));
            symbol = outgoing;
            blocked_column = column | leaves;
        }
        symbol
    }
}
