//! Quick proofs that an answer is 0. They hold at every β.

use super::SchubertQuestion;
use super::product::degree_of_product;
use super::ring::Scalar;
use crate::control::Pace;
use crate::error::Result;
use crate::hecke::Permutation;

fn is_descent(w: &Permutation, place: u32) -> bool {
    w.image(place) > w.image(place + 1)
}

/// Whether w moves a place that is too far right for any term of the product of u and v, or, by
/// duality, one that is too far left.
fn moves_too_far([u, v, w]: [&Permutation; 3], pace: &mut Pace) -> Result<bool> {
    let n = w.degree();
    if n > degree_of_product([[u], [v]], pace)? {
        return Ok(true);
    }
    // If a factor moves the first place, nothing is further left.
    if u.image(0) > 0 || v.image(0) > 0 {
        return Ok(false);
    }
    pace.make_room(3 * n * size_of::<u32>())?;
    let [u, v, w] = [u, v, w].map(|one| one.turned_in(n));
    Ok(w.degree() > degree_of_product([[&u], [&v]], pace)?)
}

/// Whether the question is certain to have no term. O(n log n).
pub fn is_plainly_zero<S: Scalar>(question: &SchubertQuestion<S>, pace: &mut Pace) -> Result<bool> {
    let Some([u, v]) = question.pair() else { return Ok(false) };
    if let Some(w) = &question.ceiling.top {
        // A polynomial is symmetric in x_i and x_(i+1) exactly if none of its terms has a descent at i.
        pace.step(w.degree())?;
        let is_new_descent =
            |place| is_descent(w, place) && !is_descent(u, place) && !is_descent(v, place);
        if (0..w.degree() as u32).any(is_new_descent) {
            return Ok(true);
        }
        if moves_too_far([u, v, w], pace)? {
            return Ok(true);
        }
        // Monk's rule only goes up in Bruhat order.
        if !u.bruhat_le(w, pace)? || !v.bruhat_le(w, pace)? {
            return Ok(true);
        }
    }
    // The Schubert varieties of u and v in the flag variety of Sₙ meet only if u ≤ w₀v. That always
    // holds if n leaves room for u beside v. An equivariant product is not 0 even if the varieties do
    // not meet.
    let n = question.ceiling.degree;
    if !S::IS_EQUIVARIANT && n < u.degree() + v.degree() {
        pace.make_room(n * size_of::<u32>())?;
        return Ok(!u.bruhat_le(&v.complement_in(n), pace)?);
    }
    Ok(false)
}
