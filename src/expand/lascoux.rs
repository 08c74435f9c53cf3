//! Expansions in Lascoux polynomials, by counting the left keys of increasing tableaux.
//!
//! Keys are built from columns, so each graph here holds the transposes of the rule's tableaux.

use super::grading::{beta_that_matters, with_beta};
use super::{length_of, report_pass};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{Order, Permutation, hecke_product};
use crate::limits::check_degree;
use crate::peeling::{Entries, Peeler, Rest, RowGraph, RowLimits, Wide, vexillary_shape};
use crate::storage::{Ragged, Terms, trimmed};
use crate::tableau::keys::{for_each_left_column, tableau_of_weight};
use crate::tableau::shape::size;
use crate::tableau::{Bounds, StrictTableau};
use num_bigint::BigInt;

/// The rule conjectured by Reiner and Yong and proved by Shimozono and Yu: each tableau of Inc of
/// w⁻¹ adds the Lascoux polynomial of the weight of its left key.
///
/// A vexillary w has one such tableau, and the weight is the code of w. Terms of a degree above
/// `max_degree` may be left out, or be wrong.
pub fn grothendieck_to_lascoux(
    w: &Permutation,
    max_degree: u64,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let mut pace = control.pace();
    report_pass(w, &mut pace)?;
    if vexillary_shape(w).is_some() {
        return Ok(Terms::single(trimmed(&w.code())));
    }
    report_pass(w, &mut pace)?;
    let (u, alphabet) = w.compressed(Order::Increasing);
    let length = length_of(&u, &mut pace)?;
    if length > max_degree {
        return Ok(Terms::default());
    }
    let bounds = Bounds { max_size: max_degree, ..Bounds::NONE };
    with_beta(beta_that_matters(beta, length, max_degree), length, control, |reduced| {
        let graph = RowGraph::of(&u, &bounds.reduced_if(reduced, length), control)?;
        let weights = graph.key_weights(u.degree() as u32, control)?;
        let widest = graph.paths.extent(control)?.0;
        drop(graph);
        // The place in a composition that each symbol counts towards. A symbol that stands for a run of
        // unused letters is in no tableau, so its place does not matter.
        let place_of = |symbol| alphabet.letter(symbol).saturating_sub(1) as usize;
        let places = Vec::from_iter((0..alphabet.span()).map(place_of));
        let key_of = |index, key: &mut Vec<u32>| {
            let mut entries = Entries::new();
            weights.read(index, &mut entries);
            key.clear();
            key.resize(w.degree(), 0);
            for &(symbol, weight) in &entries {
                key[places[symbol as usize]] = weight;
            }
        };
        Terms::sorted(weights.distinct(), widest as u32, control, key_of, |index| {
            weights.tableaux(index)
        })
    })
}

/// The rule of Orelowitz and Yu for 𝔏_α times G_w, in as many variables as α has parts.
///
/// Take the increasing tableau whose left key has the weight α, and extend it in every way by a
/// skew tableau for w⁻¹ in larger letters. Each result adds the Lascoux polynomial of its capped left
/// key.
pub struct LascouxRule<'a> {
    alpha: &'a [u32],
    w: &'a Permutation,
    /// The columns of the tableau for α.
    inner: Ragged,
}

impl<'a> LascouxRule<'a> {
    pub fn new(alpha: &'a [u32], w: &'a Permutation) -> Result<Self> {
        check_degree(alpha.len())?;
        Ok(Self { alpha, w, inner: tableau_of_weight(alpha)?.transpose() })
    }

    /// The number that is added to each letter of w. It is above every entry of the tableau for α.
    fn raise(&self) -> u32 {
        (self.alpha.len() + self.inner.len()) as u32
    }

    /// The graph with a path for each tableau of the rule. The edges of a path are the columns of its
    /// tableau.
    pub fn columns(&self, reduced: bool, control: &Control) -> Result<RowGraph> {
        if self.w.degree() == 0 {
            return Ok(RowGraph::path(self.inner.clone()));
        }
        report_pass(self.w, &mut control.pace())?;
        let (u, alphabet) = self.w.compressed(Order::Increasing);
        let raise = self.raise();
        let rows = self.alpha.len() as u32;
        let mut graph = extensions(&self.inner, rows, &u, raise + 1, reduced, control)?;
        for entry in graph.entries_mut().iter_mut().filter(|entry| **entry > raise) {
            *entry = raise + alphabet.letter(*entry - raise - 1);
        }
        Ok(graph)
    }

    fn has(&self, tableau: &StrictTableau, reduced: bool, pace: &mut Pace) -> Result<bool> {
        let raise = self.raise();
        let small = tableau.rows().iter().map(|row| &row[..row.partition_point(|&x| x <= raise)]);
        let small = small.take_while(|row| !row.is_empty());
        if tableau.rows().len() > self.alpha.len() || !small.eq(self.inner.transpose().iter()) {
            return Ok(false);
        }
        // The row word of the skew part is a word for w⁻¹, so read backwards it is a word for w.
        let large = tableau.row_word().into_iter().rev().filter(|&entry| entry > raise);
        let word = Vec::from_iter(large.map(|entry| entry - raise));
        if word.iter().any(|&letter| letter as usize >= self.w.degree()) {
            return Ok(false);
        }
        let has_length = !reduced || word.len() as u64 == length_of(self.w, pace)?;
        Ok(has_length && hecke_product(&word)? == *self.w)
    }

    /// The composition of the term that an increasing tableau adds to. `None` if the rule does not count
    /// this tableau.
    pub fn composition(
        &self,
        tableau: &StrictTableau,
        reduced: bool,
        pace: &mut Pace,
    ) -> Result<Option<Vec<u32>>> {
        if !self.has(tableau, reduced, pace)? {
            return Ok(None);
        }
        let mut weight = vec![0; self.alpha.len()];
        for_each_left_column(&tableau.rows().transpose(), 1, &mut Vec::new(), |column| {
            // From the largest down, each entry becomes the largest free number that is no larger.
            // That is the same as capping: `peeling/readings/keys.rs` shows that the order of taking
            // does not matter, and if the small entries go first, they keep their own numbers.
            let mut most = weight.len() as u32;
            for &entry in column.iter().rev() {
                most = most.min(entry) - 1;
                weight[most as usize] += 1;
            }
            pace.step(tableau.size())
        })?;
        Ok(Some(trimmed(&weight).to_vec()))
    }
}

/// 𝔏_α times G_w in Lascoux polynomials, by [`LascouxRule`].
pub fn lascoux_times_stable(
    alpha: &[u32],
    w: &Permutation,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let rule = LascouxRule::new(alpha, w)?;
    if w.degree() == 0 {
        return Ok(Terms::single(trimmed(alpha)));
    }
    with_beta(beta, size(alpha) + length_of(w, &mut control.pace())?, control, |reduced| {
        rule.columns(reduced, control)?.capped_key_weights(alpha.len(), control)
    })
}

/// The increasing tableaux that extend `inner` by a skew tableau for `u`, and have no row longer than
/// `longest`. The letters of `u`, counted from 0, are raised by `shift`.
fn extensions(
    inner: &Ragged,
    longest: u32,
    u: &Permutation,
    shift: u32,
    reduced: bool,
    control: &Control,
) -> Result<RowGraph> {
    // Each letter of a row moves a value left past at most one other. So a value that has to pass more
    // than `longest` others allows no tableau.
    if u.inverse().code().iter().any(|&passes| passes > longest) {
        return Ok(RowGraph::default());
    }
    // The *rest* is the permutation that remains when a row is peeled off. While the rows lie beside the
    // inner tableau, any rest is allowed. Below the inner tableau, the rest must fit under the row, as
    // in a straight tableau.
    let mut skew_peeler = Peeler::<Wide>::new(Rest::Any);
    let mut straight_peeler = Peeler::<Wide>::new(Rest::FitsBelow);
    let mut row = Vec::new();
    let mut next = Vec::new();
    let mut pace = control.pace();
    // The key of a state is the number of rows so far, what is left of u, and the last of those rows.
    RowGraph::unfold(&[&[0], u.images()].concat(), true, control, |key, add_edge| {
        let depth = key[0] as usize;
        let (v, above) = key[1..].split_at(u.degree());
        let is_straight = depth >= inner.len();
        if is_straight && v.is_sorted() {
            return Ok(true);
        }
        let given = if is_straight { &[] } else { &inner[depth] };
        let whole_row = if depth == 0 { longest } else { above.len() as u32 };
        let limits =
            RowLimits { longest: whole_row - given.len() as u32, ..RowLimits::new(reduced) };
        let peeler = if is_straight { &mut straight_peeler } else { &mut skew_peeler };
        peeler.peel(v, &limits, |letters, rest| {
            pace.step(rest.len())?;
            row.clear();
            row.extend(given.iter().copied().chain(letters.iter().map(|letter| letter + shift)));
            if row.is_empty() || row.iter().zip(above).any(|(entry, above)| entry <= above) {
                return Ok(());
            }
            next.clear();
            next.extend([&[key[0] + 1], rest, &row].into_iter().flatten());
            add_edge(&row, &next)
        })?;
        Ok(false)
    })
}
