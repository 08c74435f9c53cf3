//! The glides of Pechenik and Searles, which at β = 0 are the fundamental slides of Assaf and Searles.
//!
//! The glide of α sums over rows of non-empty sets, in one *group* of αᵢ sets for each part αᵢ > 0. The
//! entries of that group are at most i. No set has an entry above the least of the next, and two groups
//! share no entry. A row adds the monomial of its entries, times β for each entry that is not the first
//! of its set.
//!
//! The entries 1, 2, … are placed in turn, so the sum is an automaton whose labels are the exponents.

use super::{Basis, Family, Keys, triangular};
use crate::automaton::{AddEdge, Automaton};
use crate::control::Control;
use crate::error::Result;
use crate::expand::Cutoff;
use crate::expand::grading::{Root, graded_sum};
use crate::expand::polynomials::count_down;
use crate::storage::{Ragged, Terms};
use crate::tableau::Bounds;
use crate::tableau::shape::size;
use num_bigint::BigInt;

pub static SLIDE: Basis =
    Basis { name: "slide", symbols: ["Slide", "𝔉", r"\mathfrak{F}"], has_beta: false, ..GLIDE };
pub static GLIDE: Basis = Basis {
    name: "glide",
    symbols: ["Glide", "𝒢", r"\mathcal{G}"],
    keys: Keys::Compositions,
    has_beta: true,
    family: &Glides,
};

#[derive(Clone, Copy, Default)]
struct SetGroup {
    sets: u32,
    largest_entry: u32,
}

/// The groups of α, if the entries are at most `variables`. `None` if there are more groups than that,
/// as each group needs an entry of its own.
fn groups_of(alpha: &[u32], variables: usize) -> Option<Vec<SetGroup>> {
    let mut groups = Vec::new();
    let mut most = variables;
    for (place, &sets) in alpha.iter().enumerate().rev().filter(|(_, sets)| **sets > 0) {
        let largest_entry = most.min(place + 1);
        most = largest_entry.checked_sub(1)?;
        groups.push(SetGroup { sets, largest_entry: largest_entry as u32 });
    }
    groups.reverse();
    Some(groups)
}

/// A row that is to get at least one more entry. The key of a finished row is empty.
#[derive(Clone, Copy)]
struct OpenRow {
    /// Which of the glides in the sum the row belongs to.
    glide: u32,
    /// The entry that is placed next.
    entry: u32,
    /// The number of the group that is being filled, and how many of its sets have an entry.
    group: u32,
    begun: u32,
    /// How many more entries may join a set that is not empty.
    spare: u32,
}

impl OpenRow {
    fn key(self) -> [u32; 5] {
        [self.glide, self.entry, self.group, self.begun, self.spare]
    }

    /// Adds the edges that end at this row, or that finish it. The row has just received its `entry` in
    /// `times` sets.
    fn arrive(self, times: u32, groups: &[SetGroup], add_edge: AddEdge) -> Result<()> {
        let own = groups[self.group as usize];
        let has_room = match groups.get(self.group as usize + 1) {
            _ if self.begun < own.sets => self.entry < own.largest_entry,
            Some(next) => self.entry < next.largest_entry,
            None => {
                if times > 0 {
                    add_edge(times, &[], 1)?;
                }
                self.spare > 0 && self.entry < own.largest_entry
            }
        };
        if has_room {
            add_edge(times, &Self { entry: self.entry + 1, ..self }.key(), 1)?;
        }
        Ok(())
    }

    /// Adds the edges on which the entry becomes the first entry of at least `fewest` sets of the group.
    fn place_in_group(self, fewest: u32, groups: &[SetGroup], add_edge: AddEdge) -> Result<()> {
        let own = groups[self.group as usize];
        let empty_sets = own.sets - self.begun;
        let is_last_chance = self.entry >= own.largest_entry;
        let may_join = self.begun > 0 && self.spare > 0 && self.entry <= own.largest_entry;
        for begins in if is_last_chance { empty_sets } else { fewest }..=empty_sets {
            let next = Self { begun: self.begun + begins, ..self };
            next.arrive(begins, groups, add_edge)?;
            if may_join {
                let joined = Self { spare: count_down(self.spare, 1), ..next };
                joined.arrive(begins + 1, groups, add_edge)?;
            }
        }
        Ok(())
    }

    fn add_edges(self, groups: &[SetGroup], add_edge: AddEdge) -> Result<()> {
        self.place_in_group(0, groups, add_edge)?;
        let next_group = self.group + 1;
        if self.begun == groups[self.group as usize].sets && (next_group as usize) < groups.len() {
            Self { group: next_group, begun: 0, ..self }.place_in_group(1, groups, add_edge)?;
        }
        Ok(())
    }
}

struct Glides;

impl Family for Glides {
    fn name(&self) -> &'static str {
        GLIDE.name
    }

    fn polynomial(
        &self,
        terms: &Terms,
        cutoff: Cutoff,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        let mut all_groups = Ragged::default();
        let mut roots = Vec::new();
        terms.try_for_each(control, |alpha, coefficient| {
            let lowest_degree = size(alpha);
            if let Some(spare) = cutoff.spare(lowest_degree, beta)
                && let Some(groups) = groups_of(alpha, cutoff.variables.unwrap_or(usize::MAX))
            {
                let glide = all_groups.len() as u32;
                let start = OpenRow { glide, entry: 1, group: 0, begun: 0, spare };
                let key = if groups.is_empty() { Vec::new() } else { start.key().to_vec() };
                roots.push(Root { key, lowest_degree, coefficient: coefficient.clone() });
                all_groups.push(groups);
            }
            Ok(())
        })?;
        let add_edges = |key: &[u32], add_edge: AddEdge| {
            let &[glide, entry, group, begun, spare] = key else { return Ok(()) };
            let row = OpenRow { glide, entry, group, begun, spare };
            row.add_edges(&all_groups[glide as usize], add_edge)
        };
        graded_sum(roots, beta, control, |roots| {
            Automaton::explore(roots, control, add_edges)?.sequences(control)
        })
    }

    fn expand(
        &self,
        polynomial: &Terms,
        bounds: &Bounds,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        let cutoff = Cutoff { variables: None, degree: bounds.max_size };
        let glide = |alpha: &[u32]| self.polynomial(&Terms::single(alpha), cutoff, beta, control);
        triangular::expand(polynomial, bounds.max_size, control, glide)
    }
}
