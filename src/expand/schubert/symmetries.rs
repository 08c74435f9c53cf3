//! The reduction by duality, which is a symmetry of the flag variety of Sₙ.

use super::product::by_monk;
use super::ring::Scalar;
use super::{Ceiling, SchubertQuestion};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Permutation, without_trailing_fixed_points};
use crate::limits::check_degree;
use crate::storage::Terms;

/// Duality *turns* each w in Sₙ into w₀ww₀, which rotates its matrix by half a turn. The coefficients of
/// products stay the same.
pub fn by_duality(question: SchubertQuestion, control: &Control) -> Result<Terms> {
    let Some((question, n)) = turned(question, control)? else { return Ok(Terms::default()) };
    with_keys_turned(&by_monk(question, control)?, n, control)
}

/// The question with its permutations turned, and the n of the Sₙ in which they were turned. `None` if
/// the product plainly has no wanted term.
pub fn turned<'a, S: Scalar>(
    question: SchubertQuestion<'a, S>,
    control: &Control,
) -> Result<Option<(SchubertQuestion<'a, S>, usize)>> {
    let mut pace = control.pace();
    let n = question.degree_for_duality(&mut pace)?;
    let SchubertQuestion { mut factors, ceiling, beta } = question;
    check_degree(n)?;
    for (w, _) in factors.iter_mut().flatten() {
        pace.make_room(n * size_of::<u32>())?;
        *w = w.turned_in(n);
    }
    let top = ceiling.top.map(|top| top.turned_in(n));
    let degree = top.as_ref().map_or(n, Permutation::degree);
    if factors.iter().flatten().any(|(w, _)| w.degree() > degree) {
        // A factor moves a place that the one wanted term does not.
        return Ok(None);
    }
    let ceiling = Ceiling { degree, length: ceiling.length, top };
    Ok(Some((SchubertQuestion { factors, ceiling, beta }, n)))
}

/// The same coefficients, on the permutations turned in Sₙ.
pub fn with_keys_turned(turned: &Terms, n: usize, control: &Control) -> Result<Terms> {
    let key_of = |index, key: &mut Vec<u32>| {
        turned.term(index, key);
        key.extend(key.len() as u32 + 1..=n as u32);
        key.reverse();
        // These are the turned values from 0.
        key.iter_mut().for_each(|value| *value = n as u32 - *value);
        key.truncate(without_trailing_fixed_points(key).len());
        key.iter_mut().for_each(|value| *value += 1);
    };
    Terms::sorted(turned.len(), n as u32, control, key_of, |index| turned.coefficient(index))
}
