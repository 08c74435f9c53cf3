//! The reductions that make a factor of the wanted term.
//!
//! At β = 0, the coefficient of w in the product of u and v counts the points in which three Schubert
//! varieties meet: those of u, v and the *complement* w₀w. So w₀w can be a factor in place of v, and then
//! the same number is the coefficient of w₀v. If w is nearly the longest permutation, w₀w is short, and
//! has a short program.

use super::{MonkWay, SchubertQuestion};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::expand::length_of;
use crate::hecke::Permutation;
use crate::storage::{Tally, Terms};
use num_traits::Zero;
use std::collections::BTreeSet;

/// The two factors and the wanted term of the other question that has the same answer. `None` unless the
/// question is for one coefficient at β = 0. The longer factor stays a factor.
pub fn triple(question: &SchubertQuestion, pace: &mut Pace) -> Result<Option<[Permutation; 3]>> {
    let Some([mut u, mut v, w]) = question.triple().filter(|_| question.beta.is_zero()) else {
        return Ok(None);
    };
    if length_of(u, pace)? < length_of(v, pace)? {
        (u, v) = (v, u);
    }
    let n = w.degree();
    pace.make_room(3 * n * size_of::<u32>())?;
    Ok(Some([u.clone(), w.complement_in(n), v.complement_in(n)]))
}

/// One coefficient, by Monk's rule on the other [`triple`]. `None` if there is no such triple.
pub fn coefficient(
    question: &SchubertQuestion,
    way: MonkWay,
    control: &Control,
) -> Result<Option<Terms>> {
    let Some(w) = &question.ceiling.top else { return Ok(None) };
    let Some(triple) = triple(question, &mut control.pace())? else { return Ok(None) };
    let other_question = SchubertQuestion::of_triple(triple.each_ref(), question.beta, control)?;
    let coefficient = match other_question {
        Some(other) => way.product(other, control)?.get(&triple[2].one_line()),
        None => None,
    };
    Terms::single(&w.one_line()).scaled(&coefficient.unwrap_or_default(), control).map(Some)
}

/// The length of the complements of the terms, if the question is for all the terms in Sₙ of a product of
/// two permutations at β = 0, and the complements are shorter than both of those.
pub fn length_of_complements(question: &SchubertQuestion, pace: &mut Pace) -> Result<Option<u64>> {
    let n = question.ceiling.degree;
    let Some([u, v]) = question.pair() else { return Ok(None) };
    if !question.beta.is_zero() || question.ceiling.top.is_some() || n > u.degree() + v.degree() {
        return Ok(None);
    }
    let lengths = [length_of(u, pace)?, length_of(v, pace)?];
    let longest = (n * n.saturating_sub(1) / 2) as u64;
    let rest = longest.checked_sub(lengths[0] + lengths[1]);
    Ok(rest.filter(|&rest| rest < lengths[0].min(lengths[1])))
}

/// The terms in Sₙ of a product, one coefficient at a time. `None` as for [`length_of_complements`].
pub fn term_by_term(question: &SchubertQuestion, control: &Control) -> Result<Option<Terms>> {
    let mut pace = control.pace();
    let Some(length) = length_of_complements(question, &mut pace)? else { return Ok(None) };
    let [(u, first), (v, second)] = question.factors.each_ref().map(|factor| &factor[0]);
    let factor = first.times(second, &mut pace)?;
    let n = question.ceiling.degree;
    // Each term is above u and v in Bruhat order.
    let tops = [u.complement_in(n), v.complement_in(n)];
    let complements = below_both(&tops, length, n, &mut pace)?;

    let mut terms = Tally::new(control);
    for complement in complements {
        let coefficient = super::coefficient([u, &complement, &tops[1]], question.beta, control)?;
        terms.add(
            &complement.complement_in(n).one_line(),
            &coefficient.times(&factor, &mut pace)?,
        )?;
        control.check()?;
    }
    terms.finish().map(Some)
}

/// The permutations of Sₙ that have this length, and are below both `tops` in Bruhat order.
fn below_both(
    tops: &[Permutation; 2],
    length: u64,
    n: usize,
    pace: &mut Pace,
) -> Result<BTreeSet<Permutation>> {
    let mut found = BTreeSet::from([Permutation::from_images(Vec::new())]);
    for _ in 0..length {
        for shorter in std::mem::take(&mut found) {
            let line = Vec::from_iter((0..n as u32).map(|place| shorter.image(place)));
            for ascent in (1..n).filter(|&place| line[place - 1] < line[place]) {
                pace.make_room(size_of_val(&line[..]) + 256)?;
                let mut swapped = line.clone();
                swapped.swap(ascent - 1, ascent);
                let longer = Permutation::from_images(swapped);
                if !found.contains(&longer)
                    && longer.bruhat_le(&tops[0], pace)?
                    && longer.bruhat_le(&tops[1], pace)?
                {
                    found.insert(longer);
                }
            }
        }
    }
    Ok(found)
}
