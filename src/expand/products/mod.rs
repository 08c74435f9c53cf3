//! Products of G_λ, and skew Schur functions.
//!
//! | file | for |
//! |---|---|
//! | `rows` | Schur functions that are skew or small, or have small coefficients: tableaux are built row by row |
//! | `buch` | everything else: they are built letter by letter, in an automaton |

mod buch;
mod rows;

use crate::control::Control;
use crate::error::Result;
use crate::storage::{Integer, Terms};
use crate::tableau::Bounds;
use crate::tableau::shape::size;
use buch::multiply_by_automaton;
use num_bigint::BigInt;
use num_traits::Zero;

fn smaller_last<'a>(lambda: &'a [u32], mu: &'a [u32]) -> [&'a [u32]; 2] {
    if size(mu) <= size(lambda) { [lambda, mu] } else { [mu, lambda] }
}

/// Past so many rows, the automaton would have been quicker, if it has tableaux to merge.
const PATIENCE: usize = 4000;

/// It has none to speak of if both shapes are rectangles or hooks, or if μ is a row or a column.
fn patience(lambda: &[u32], mu: &[u32]) -> usize {
    let is_plain = |shape: &[u32]| shape.first() == shape.last() || shape[1] == 1;
    let is_pieri = mu.len() <= 1 || mu[0] == 1;
    if is_pieri || is_plain(lambda) && is_plain(mu) { usize::MAX } else { PATIENCE }
}

/// G_λ G_μ, within the bounds.
pub fn multiply_shapes(
    lambda: &[u32],
    mu: &[u32],
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let [lambda, mu] = smaller_last(lambda, mu);
    if beta.is_zero()
        && let Some(terms) =
            rows::multiply_by_rows([lambda, mu, &[]], bounds, patience(lambda, mu), control)?
    {
        return Ok(terms);
    }
    multiply_by_automaton(&Terms::single(lambda), &Terms::single(mu), bounds, beta, control)
}

/// The coefficient of G_ν in G_λ G_μ.
pub fn littlewood_richardson(
    [lambda, mu, nu]: [&[u32]; 3],
    beta: &BigInt,
    control: &Control,
) -> Result<Integer> {
    let [lambda, mu] = smaller_last(lambda, mu);
    // Without a cell to spare, the coefficient is the same at every β.
    if (beta.is_zero() || size(nu) <= size(lambda) + size(mu))
        && let Some(count) = rows::coefficient_by_rows([lambda, mu, nu], PATIENCE, control)?
    {
        return Ok(Integer::Small(count));
    }
    let product = multiply_shapes(lambda, mu, &Bounds::exactly(nu), beta, control)?;
    Ok(product.get(nu).unwrap_or_default())
}

/// The skew Schur function in Schur functions, within the bounds, unless it is too large for this rule.
pub fn skew_schur(
    outer: &[u32],
    inner: &[u32],
    bounds: &Bounds,
    control: &Control,
) -> Result<Option<Terms>> {
    rows::multiply_by_rows([&[], outer, inner], bounds, usize::MAX, control)
}

/// The product of two sums of G_λ, within the bounds.
pub fn multiply(
    first: &Terms,
    second: &Terms,
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let mut lambda = Vec::new();
    let mut mu = Vec::new();
    let is_one_shape =
        |terms: &Terms, shape| terms.len() == 1 && terms.term(0, shape) == Integer::ONE;
    if is_one_shape(first, &mut lambda) && is_one_shape(second, &mut mu) {
        return multiply_shapes(&lambda, &mu, bounds, beta, control);
    }
    multiply_by_automaton(first, second, bounds, beta, control)
}
