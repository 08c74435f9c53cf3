//! Expansions in Lascoux polynomials, by counting the left keys of increasing tableaux.
//!
//! Keys are built from columns, so each graph here holds the transposes of the rule's tableaux.

use super::grading::{beta_that_matters, with_beta};
use super::{length_of, report_pass};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Order, Permutation};
use crate::limits::check_degree;
use crate::peeling::{Entries, Peeler, Rest, RowGraph, RowLimits, Wide, vexillary_shape};
use crate::storage::{Ragged, Terms, trimmed};
use crate::tableau::Bounds;
use crate::tableau::keys::tableau_of_weight;
use crate::tableau::shape::size;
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
        // A symbol that stands for unused letters is in no tableau, so its place does not matter.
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

/// The rule of Orelowitz and Yu, in as many variables as `alpha` has parts.
///
/// Take the increasing tableau whose left key has the weight α, and extend it in every way by a
/// skew tableau for w in larger letters. Each result adds the Lascoux polynomial of its capped left
/// key.
pub fn lascoux_times_stable(
    alpha: &[u32],
    w: &Permutation,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    check_degree(alpha.len())?;
    let inner = tableau_of_weight(alpha)?.transpose();
    if w.degree() == 0 {
        return Ok(Terms::single(trimmed(alpha)));
    }
    let mut pace = control.pace();
    report_pass(w, &mut pace)?;
    let (u, _) = w.compressed(Order::Increasing);
    let shift = (alpha.len() + inner.len() + 1) as u32;
    with_beta(beta, size(alpha) + length_of(w, &mut pace)?, control, |reduced| {
        let graph = extensions(&inner, alpha.len() as u32, &u, shift, reduced, control)?;
        graph.capped_key_weights(alpha.len(), control)
    })
}

/// The increasing tableaux with rows up to `longest` that extend `inner` by a skew tableau for `u`,
/// whose letters, counted from 0, are raised by `shift`.
fn extensions(
    inner: &Ragged,
    longest: u32,
    u: &Permutation,
    shift: u32,
    reduced: bool,
    control: &Control,
) -> Result<RowGraph> {
    // A row moves each value left past at most one other for each of its letters.
    if u.inverse().code().iter().any(|&passes| passes > longest) {
        return Ok(RowGraph::default());
    }
    // Beside the inner tableau any rest may be left. Below it, the rest is a straight tableau.
    let mut skew_peeler = Peeler::<Wide>::new(Rest::Any);
    let mut straight_peeler = Peeler::<Wide>::new(Rest::FitsBelow);
    let mut row = Vec::new();
    let mut next = Vec::new();
    let mut pace = control.pace();
    // A key is the depth, what is left of u, and the row above.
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
