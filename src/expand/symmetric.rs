//! Symmetric polynomials in Schur functions, and the change between Schur functions and the G_λ.

use super::grading::{Root, graded_sum};
use crate::automaton::{AddStep, Automaton};
use crate::control::Control;
use crate::error::{Result, reject};
use crate::hecke::Permutation;
use crate::storage::{Integer, Tally, Terms, bytes_of_bits, trimmed};
use crate::tableau::Bounds;
use crate::tableau::shape::size;
use num_bigint::BigInt;

/// A monomial for an error message, cut short after twelve variables.
fn monomial_text(exponents: &[u32]) -> String {
    let powers = (1..).zip(exponents).filter(|(_, power)| **power > 0).take(12);
    let factors = powers.map(|(i, power)| match power {
        1 => format!("x{i}"),
        _ => format!("x{i}^{power}"),
    });
    factors.collect::<Vec<_>>().join("*")
}

/// Fails unless the polynomial is symmetric in x₁, …, xₙ, where n is `variables` or the index of the
/// last variable that occurs, whichever is larger.
///
/// It is enough to try swapping the first two variables and rotating all n, as these generate Sₙ.
fn check_symmetric(polynomial: &Terms, variables: usize, control: &Control) -> Result<()> {
    // One variable that does not occur already shows any lack of symmetry that more such variables
    // would.
    let count = variables.clamp(polynomial.width(), polynomial.width() + 1);
    if count <= 1 {
        return Ok(());
    }
    let mut moved = Vec::new();
    let mut pace = control.pace();
    polynomial.try_for_each(control, |key, coefficient| {
        pace.step(8 * count + coefficient.work())?;
        for rotated in [2, count] {
            key.clone_into(&mut moved);
            moved.resize(count, 0);
            moved[..rotated].rotate_right(1);
            if polynomial.get(trimmed(&moved)).as_ref() != Some(coefficient) {
                reject!(
                    "the polynomial is not symmetric in {} variables: {} and {} have different coefficients",
                    variables.max(count),
                    monomial_text(key),
                    monomial_text(&moved)
                );
            }
        }
        Ok(())
    })
}

/// A symmetric polynomial in Schur polynomials, by the bialternant formula. O(n log n) for each term.
///
/// With δ = (n − 1, …, 1, 0), a symmetric f is the alternating sum of the permutations of x^δ f, divided
/// by the alternating sum of the permutations of x^δ. So each monomial x^α adds ±s_λ, where λ + δ is
/// α + δ sorted and the sign is that of the sorting; or nothing, if α + δ has a repeated entry.
pub fn to_schur(polynomial: &Terms, variables: usize, control: &Control) -> Result<Terms> {
    check_symmetric(polynomial, variables, control)?;
    let mut sum = Tally::new(control);
    let mut entries = Vec::new();
    let mut shape = Vec::new();
    polynomial.try_for_each(control, |key, coefficient| {
        // Each entry is −(α + δ) up to a constant, with its place. The trailing zeros of α would stay
        // last in the sorting, so they need no entries.
        entries.clear();
        for (place, &part) in (0u32..).zip(key) {
            entries.push((i64::from(place) - i64::from(part), place));
        }
        entries.sort_unstable();
        if entries.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return Ok(());
        }
        shape.clear();
        shape.extend((0..).zip(&entries).map(|(row, entry)| (row - entry.0) as u32));
        let sorting = Permutation::from_images(entries.iter().map(|entry| entry.1).collect());
        let sign = if sorting.length().is_multiple_of(2) { 1 } else { -1 };
        sum.add_product(&shape, coefficient, &Integer::Small(sign))
    })?;
    sum.finish()
}

/// A sum of G_λ in Schur functions if `is_to_schur`, and otherwise the reverse, within the bounds.
///
/// By Lenart, both are sums over the fillings of μ/λ in which row i has entries from 1 to i − 1. For
/// G_λ = Σ β^|μ/λ| s_μ the fillings are strict along rows and columns, and for s_λ = Σ (−β)^|μ/λ| G_μ
/// they are semistandard. So for k = 1, 2, …, the entries k add a horizontal strip below row k, with at
/// most one cell in a row if the filling is strict. Row k is then final, and only the rows after it
/// matter any more. That is an automaton of the μ, with an edge for each state and strip.
pub fn change_theory(
    terms: &Terms,
    is_to_schur: bool,
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let mut roots = Vec::new();
    terms.try_for_each(control, |shape, coefficient| {
        if !bounds.contains(shape) {
            return Ok(());
        }
        let lowest_degree = size(shape);
        let spare = (bounds.max_size - lowest_degree).try_into().unwrap_or(UNCOUNTED);
        if spare == UNCOUNTED && bounds.max_rows == u32::MAX && !shape.is_empty() {
            reject!(
                "between Schur functions and the G_λ the sum is infinite; bound it with max_rows or max_degree"
            );
        }
        let key = [&[spare], shape].concat();
        roots.push(Root { key, lowest_degree, coefficient: coefficient.clone() });
        Ok(())
    })?;
    control.pace().make_room(bytes_of_bits(beta.bits()))?;
    let factor = if is_to_schur { beta.clone() } else { -beta };
    graded_sum(roots, &factor, control, |roots| {
        let expand = |next: &mut Vec<u32>, depth, key: &[u32], add_step: AddStep| {
            add_lenart_strips(key, bounds.max_rows - depth, is_to_schur, next, add_step)
        };
        Automaton::in_layers(roots, control, Vec::new, expand)?.sequences(control)
    })
}

/// Stands for a number of spare cells that has no bound.
const UNCOUNTED: u32 = u32::MAX;

/// Adds a step for each strip of [`change_theory`], and says whether the shape ends here.
///
/// A key is the number of cells that may still be added, and then the rows that are not yet final, of
/// which there may be up to `most_rows`. `next` is room for the key after a step.
fn add_lenart_strips(
    key: &[u32],
    most_rows: u32,
    is_strict: bool,
    next: &mut Vec<u32>,
    add_step: AddStep,
) -> Result<bool> {
    let spare = key[0];
    let rows = &key[1..];
    if rows.is_empty() {
        return Ok(true);
    }
    let old = |row: usize| rows.get(row).copied().unwrap_or(0);
    let most = |row: usize| if is_strict { rows[row - 1].min(old(row) + 1) } else { rows[row - 1] };
    // The strip may start one new row. `next[i]` is the new length of `rows[i]`, for i ≥ 1. The first
    // row is now final, so its place in the key is free for the spare cells.
    let height = (rows.len() + 1).min(most_rows as usize);
    next.clear();
    next.extend((0..height).map(old));

    // An odometer runs through the strips of at most `spare` cells.
    let mut added = 0;
    'strips: loop {
        next[0] = if spare == UNCOUNTED { spare } else { spare - added };
        add_step(rows[0], &next[..1 + trimmed(&next[1..]).len()])?;
        for (row, length) in next.iter_mut().enumerate().skip(1) {
            if *length < most(row) && added < spare {
                *length += 1;
                added += 1;
                continue 'strips;
            }
            added -= *length - old(row);
            *length = old(row);
        }
        return Ok(false);
    }
}
