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
use crate::storage::{Tally, Terms, TermsBuilder};
use crate::tableau::Bounds;

/// The shape of w, if it has no descent but at place k.
fn shape_of(w: &Permutation, k: usize) -> Option<Vec<u32>> {
    if !has_no_descent_but(w, k) {
        return None;
    }
    let parts = (0..k as u32).rev().map(|place| w.image(place) - place);
    Some(parts.take_while(|&part| part > 0).collect())
}

fn has_no_descent_but(w: &Permutation, k: usize) -> bool {
    let (head, tail) = w.images().split_at(k.min(w.degree()));
    head.is_sorted() && tail.is_sorted()
}

/// The place k, if the permutations of the factors have no descent at any other.
pub fn common_descent(factors: &[Sum], pace: &mut Pace) -> Result<Option<usize>> {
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

/// If all terms of one factor have their descent at the same place, and only some terms of the other
/// factor do, this removes those terms from `question`. It returns the question about their product with
/// the first factor.
pub fn split_off<'a>(
    question: &mut SchubertQuestion<'a>,
    pace: &mut Pace,
) -> Result<Option<SchubertQuestion<'a>>> {
    for (whole, mixed) in [(0, 1), (1, 0)] {
        let Some(k) = common_descent(&question.factors[whole..=whole], pace)? else { continue };
        let shares_descent = |(w, _): &(Permutation, _)| w.degree() > 0 && has_no_descent_but(w, k);
        if question.factors[mixed].iter().any(shares_descent) {
            let terms = std::mem::take(&mut question.factors[mixed]);
            let (sharing, others) = terms.into_iter().partition(shares_descent);
            question.factors[mixed] = others;
            let factors = [question.factors[whole].clone(), sharing];
            let ceiling = question.ceiling.clone();
            return Ok(Some(SchubertQuestion { factors, ceiling, beta: question.beta }));
        }
    }
    Ok(None)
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
    let width = last.first().copied().unwrap_or(0);
    check_degree(k + width as usize)?;

    // Among the first k places only the last `moving` can move, and the values there decide the order of
    // the permutations. These values are counted from 1 here, as a key must not end in 0.
    let moving = shapes.width();
    let head_of = |index, key: &mut Vec<u32>| {
        shapes.term(index, key);
        key.resize(moving, 0);
        key.reverse();
        for (place, value) in (1..).zip(key) {
            *value += place;
        }
    };
    let coefficient_of = |index| shapes.coefficient(index);
    let heads =
        Terms::sorted(shapes.len(), moving as u32 + width, control, head_of, coefficient_of)?;

    let fixed = (k - moving) as u32;
    heads.in_parts(control, |part| {
        let mut terms = TermsBuilder::default();
        let mut head = Vec::new();
        let mut images = Vec::new();
        let mut key = Vec::new();
        let mut pace = control.pace();
        part.try_for_each(control, |from_one, coefficient| {
            pace.make_room((k + width as usize) * size_of::<u32>())?;
            head.clear();
            head.extend(from_one.iter().map(|value| value - 1));
            complete_head(&head, &mut images);
            key.clear();
            if !images.is_empty() {
                key.extend(1..fixed + 1);
                key.extend(images.iter().map(|value| value + fixed + 1));
            }
            terms.push(&key, coefficient);
            Ok(())
        })?;
        Ok(terms.finish())
    })
}
