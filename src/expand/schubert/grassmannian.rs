//! The reduction to a product of shapes.
//!
//! A permutation whose only descent is at place k is *Grassmannian*. Its first k values are 1, …, k,
//! raised by the parts of a shape λ from the last to the first, and its polynomial is G_λ in k
//! variables. So if all the permutations have the same k, their product is that of the G_λ in k rows.

use super::{SchubertQuestion, Sum};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::expand::products;
use crate::hecke::{Permutation, complete_head};
use crate::limits::check_degree;
use crate::storage::{Tally, Terms, trimmed};
use crate::tableau::Bounds;
use smallvec::SmallVec;

/// The shape of w, if it has no descent but at place k.
fn shape_of(w: &Permutation, k: usize) -> Option<Vec<u32>> {
    if !has_no_descent_but(w, k) {
        return None;
    }
    let parts = (0..k as u32).rev().map(|place| w.image(place) - place);
    Some(trimmed(&Vec::from_iter(parts)).to_vec())
}

fn has_no_descent_but(w: &Permutation, k: usize) -> bool {
    let (head, tail) = w.images().split_at(k.min(w.degree()));
    head.is_sorted() && tail.is_sorted()
}

/// The place k, if the permutations of the factors have no descent at any other.
pub fn common_descent(factors: &[Sum; 2], pace: &mut Pace) -> Result<Option<usize>> {
    let all = || factors.iter().flatten().map(|(w, _)| w);
    let Some(moved) = all().find(|w| w.degree() > 0) else { return Ok(None) };
    let k = moved.last_descent();
    for w in all() {
        pace.step(w.degree())?;
        if !has_no_descent_but(w, k) {
            return Ok(None);
        }
    }
    Ok(Some(k))
}

fn in_shapes(factor: &Sum, k: usize, control: &Control) -> Result<Terms> {
    let mut shapes = Tally::new(control);
    for (w, coefficient) in factor {
        shapes.add(&shape_of(w, k).unwrap_or_default(), coefficient)?;
    }
    shapes.finish()
}

/// `None` unless the factors have a [common descent](common_descent).
pub fn product(question: &SchubertQuestion, control: &Control) -> Result<Option<Terms>> {
    let SchubertQuestion { factors, ceiling, beta } = question;
    let Some(k) = common_descent(factors, &mut control.pace())? else { return Ok(None) };
    if let Some([u, v, w]) = question.triple() {
        let [Some(lambda), Some(mu), Some(nu)] = [u, v, w].map(|w| shape_of(w, k)) else {
            return Ok(Some(Terms::default()));
        };
        let coefficient = products::coefficient([&lambda, &mu, &nu], beta, control)?;
        return Terms::single(&w.one_line()).scaled(&coefficient, control).map(Some);
    }

    let bounds = Bounds {
        max_rows: k as u32,
        max_columns: (ceiling.degree - k).try_into().unwrap_or(u32::MAX),
        max_size: ceiling.length.unwrap_or(u64::MAX),
        ..Bounds::NONE
    };
    let first = in_shapes(&factors[0], k, control)?;
    let second = in_shapes(&factors[1], k, control)?;
    let shapes = products::multiply([&first, &second], &bounds, beta, control)?;
    in_permutations(&shapes, k, control).map(Some)
}

fn in_permutations(shapes: &Terms, k: usize, control: &Control) -> Result<Terms> {
    // The last shape has the longest first row.
    let mut last = Vec::new();
    if !shapes.is_empty() {
        shapes.term(shapes.len() - 1, &mut last);
    }
    let degree = k + last.first().map_or(0, |&width| width as usize);
    check_degree(degree)?;
    let key_of = |index, key: &mut Vec<u32>| {
        shapes.term(index, key);
        let part = |row: usize| key.get(row).copied().unwrap_or(0);
        let head: SmallVec<[u32; 32]> =
            (0..k).map(|place| place as u32 + part(k - 1 - place)).collect();
        complete_head(&head, key);
        key.iter_mut().for_each(|value| *value += 1);
    };
    Terms::sorted(shapes.len(), degree as u32, control, key_of, |index| shapes.coefficient(index))
}
