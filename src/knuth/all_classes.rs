//! All K-Knuth classes on exactly the letters 1, …, n.
//!
//! The states are the increasing tableaux with entries up to n, whether or not they have them all. None
//! is stored: a state is the *rank* of its tableau in the sorted list, which is a sum of table entries,
//! one for each row. The memory is about 4 (n + 2) bytes for each state.

use super::bit_rows::{self, filled_rows};
use super::closure::least_equivalents;
use crate::control::{Control, Pace};
use crate::error::{Error, Result};
use crate::hecke::Order;
use crate::storage::{bit_positions, to_prefix_sums};
use crate::tableau::StrictTableau;

/// On one more letter there are over 2³² tableaux.
const MOST_LETTERS: usize = 9;
/// A tableau, and an empty row after it.
type FewRows = [u64; MOST_LETTERS + 1];

/// Numbers the tableaux in the order of their lists of rows.
struct TableauRanks {
    letters: usize,
    /// For each row, the rows that fit under it, in order. Under the empty row 0, all of them fit, so it
    /// stands for the top of a tableau.
    fitting: Vec<Vec<u64>>,
    /// For each row and each that fits under it: of the ways to go on under the first, how many come
    /// before those that start with the second. The way that adds no row comes first.
    passed: Vec<u32>,
    count: usize,
}

impl TableauRanks {
    fn new(letters: usize) -> Self {
        let mut rows = Vec::from_iter(1..1u64 << letters);
        rows.sort_unstable_by(|&a, &b| bit_positions(a).cmp(bit_positions(b)));
        let fits_under = |above: u64, row: u64| {
            let mut columns = bit_positions(above).zip(bit_positions(row));
            row.count_ones() <= above.count_ones() && columns.all(|(upper, lower)| upper < lower)
        };
        let mut fitting = vec![rows.clone()];
        for above in 1..1u64 << letters {
            fitting.push(rows.iter().copied().filter(|&row| fits_under(above, row)).collect());
        }

        // A row that fits under another starts with a greater letter, so it is later in `rows`.
        let mut ways_on = vec![1; 1 << letters];
        let mut passed = vec![0; 1 << (2 * letters)];
        for &above in rows.iter().rev().chain(&[0]) {
            for &row in &fitting[above as usize] {
                passed[(above << letters | row) as usize] = ways_on[above as usize];
                ways_on[above as usize] += ways_on[row as usize];
            }
        }
        Self { letters, fitting, passed, count: ways_on[0] as usize }
    }

    #[inline(always)]
    fn passed(&self, above: u64, row: u64) -> u32 {
        self.passed[(above << self.letters | row) as usize]
    }

    #[inline(always)]
    fn rank_of(&self, rows: &FewRows) -> u32 {
        let mut rank = 0;
        let mut above = 0;
        for &row in rows.iter().take_while(|&&row| row != 0) {
            rank += self.passed(above, row);
            above = row;
        }
        rank
    }

    fn tableau_at(&self, mut rank: u32) -> FewRows {
        let mut rows = FewRows::default();
        let mut above = 0;
        for slot in &mut rows {
            if rank == 0 {
                break;
            }
            let fitting = &self.fitting[above as usize];
            *slot = fitting[fitting.partition_point(|&row| self.passed(above, row) <= rank) - 1];
            rank -= self.passed(above, *slot);
            above = *slot;
        }
        rows
    }

    /// Visits in order the tableaux that start with the first `height` rows of `rows`, which must be at
    /// least one. The other rows must be empty.
    fn visit_extensions(
        &self,
        rows: &mut FewRows,
        height: usize,
        visit: &mut impl FnMut(&FewRows) -> Result<()>,
    ) -> Result<()> {
        visit(rows)?;
        for &row in &self.fitting[rows[height - 1] as usize] {
            rows[height] = row;
            self.visit_extensions(rows, height + 1, visit)?;
        }
        rows[height] = 0;
        Ok(())
    }

    /// Visits in order the tableaux with this first row. With the empty row, that is the empty tableau.
    fn visit_with_first_row(
        &self,
        first: u64,
        mut visit: impl FnMut(&FewRows) -> Result<()>,
    ) -> Result<()> {
        let mut rows = FewRows::default();
        rows[0] = first;
        if first == 0 { visit(&rows) } else { self.visit_extensions(&mut rows, 1, &mut visit) }
    }

    /// The first rows in order, with the empty one first.
    fn first_rows(&self) -> impl Iterator<Item = u64> {
        std::iter::once(0).chain(self.fitting[0].iter().copied())
    }

    /// For each tableau, the rank of the tableau that each letter leads to.
    fn successors(&self, control: &Control) -> Result<Vec<u32>> {
        let mut successors = control.filled(self.count * self.letters, 0)?;
        let mut tasks = Vec::new();
        let mut earlier = &mut successors[..];
        for first in Vec::from_iter(self.first_rows()).into_iter().rev() {
            let own;
            (earlier, own) = earlier.split_at_mut(self.passed(0, first) as usize * self.letters);
            tasks.push((first, own));
        }
        let fill = |(): &mut (), (first, own): (u64, &mut [u32])| {
            let mut slots = own.iter_mut();
            let mut pace = control.pace();
            self.visit_with_first_row(first, |rows| {
                for (symbol, slot) in (0..self.letters).zip(&mut slots) {
                    let mut successor = *rows;
                    bit_rows::insert(&mut successor, symbol);
                    *slot = self.rank_of(&successor);
                }
                pace.step(8 * self.letters)
            })
        };
        control.map(tasks.into_iter(), self.count > 10_000, || (), fill)?;
        Ok(successors)
    }
}

/// The classes are in the order of their least members.
pub struct KnuthClasses {
    ranks: TableauRanks,
    /// The ranks of the members of one class after another, each class ascending.
    members: Vec<u32>,
    /// For each class, where its members end.
    ends: Vec<u32>,
}

impl KnuthClasses {
    pub fn new(letters: usize, control: &Control) -> Result<Self> {
        if letters > MOST_LETTERS {
            return Err(Error::Limit(format!(
                "all K-Knuth classes can be found on up to {MOST_LETTERS} letters, not on {letters}, where the tableaux are too many to number"
            )));
        }
        let ranks = TableauRanks::new(letters);
        control.admit(ranks.count * (letters + 2) * size_of::<u32>())?;
        let least = match letters {
            0 => vec![0],
            _ => least_equivalents(&ranks.successors(control)?, letters, control)?,
        };
        Self::grouped(ranks, least, &mut control.pace())
    }

    /// Groups the tableaux that have every letter. `classes` starts as the least member of the class
    /// of each tableau, and is overwritten with the number of that class.
    fn grouped(ranks: TableauRanks, mut classes: Vec<u32>, pace: &mut Pace) -> Result<Self> {
        const LEFT_OUT: u32 = u32::MAX;
        let mut sizes = Vec::new();
        let mut rank = 0;
        for first in ranks.first_rows() {
            ranks.visit_with_first_row(first, |rows| {
                let least = classes[rank] as usize;
                let used = filled_rows(rows).iter().fold(0, |used, row| used | row);
                if used.count_ones() as usize != ranks.letters {
                    classes[rank] = LEFT_OUT;
                } else if least == rank {
                    classes[rank] = sizes.len() as u32;
                    sizes.push(1);
                } else {
                    classes[rank] = classes[least];
                    sizes[classes[least] as usize] += 1;
                }
                rank += 1;
                pace.step(8)
            })?;
        }

        // Each number starts as where its class begins, and moves on as the class is filled.
        let mut ends = sizes;
        let count = to_prefix_sums(&mut ends) as usize;
        pace.make_room(count * size_of::<u32>())?;
        let mut members = vec![0; count];
        for (rank, &class) in (0..).zip(&classes).filter(|(_, class)| **class != LEFT_OUT) {
            members[ends[class as usize] as usize] = rank;
            ends[class as usize] += 1;
            pace.step(4)?;
        }
        Ok(Self { ranks, members, ends })
    }

    pub fn count(&self) -> usize {
        self.ends.len()
    }

    /// The ranks of the members of one class.
    fn members_of(&self, class: usize) -> &[u32] {
        let start = if class == 0 { 0 } else { self.ends[class - 1] };
        &self.members[start as usize..self.ends[class] as usize]
    }

    pub fn size_of(&self, class: usize) -> usize {
        self.members_of(class).len()
    }

    /// The members of one class, sorted.
    pub fn tableaux_of(&self, class: usize) -> impl Iterator<Item = StrictTableau> {
        self.members_of(class).iter().map(|&rank| {
            let rows = bit_rows::in_letters(&self.ranks.tableau_at(rank), |symbol| symbol + 1);
            StrictTableau::trusted(rows, Order::Increasing)
        })
    }
}
