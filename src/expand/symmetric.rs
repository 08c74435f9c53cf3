//! Symmetric polynomials in Schur functions, and the change between those and the G_λ.

use super::graded_sum;
use crate::automaton::Automaton;
use crate::control::Control;
use crate::error::{Result, reject};
use crate::hecke::Permutation;
use crate::storage::{Integer, Tally, Terms, bytes_of_bits, trimmed};
use crate::tableau::Bounds;
use crate::tableau::shape::size;
use num_bigint::BigInt;

/// Fails unless the polynomial is symmetric in `variables` variables, and in all that it has.
///
/// Swapping the first two and rotating all of them generate the symmetric group.
fn check_symmetric(polynomial: &Terms, variables: usize, control: &Control) -> Result<()> {
    // If it is not symmetric in one more variable than it has, it is not in any larger number.
    let count = variables.clamp(polynomial.width(), polynomial.width() + 1);
    let mut moved = Vec::new();
    let mut pace = control.pace();
    polynomial.try_for_each(control, |key, coefficient| {
        pace.step(8 * count + coefficient.work())?;
        for rotated in [2, count].into_iter().filter(|_| count > 1) {
            key.clone_into(&mut moved);
            moved.resize(count, 0);
            moved[..rotated].rotate_right(1);
            if polynomial.get(trimmed(&moved)).as_ref() != Some(coefficient) {
                let shown = |key: &[u32]| {
                    let powers = (1..).zip(key).filter(|(_, power)| **power > 0).take(12);
                    let factors = powers.map(|(i, power)| if *power == 1 { format!("x{i}") } else { format!("x{i}^{power}") });
                    factors.collect::<Vec<_>>().join("*")
                };
                reject!(
                    "the polynomial is not symmetric in {} variables: {} and {} have different coefficients",
                    variables.max(count),
                    shown(key),
                    shown(&moved)
                );
            }
        }
        Ok(())
    })
}

/// A symmetric polynomial in Schur polynomials, by the bialternant formula. O(n log n) for each term.
///
/// With δ = (n − 1, …, 1, 0), a symmetric f is the alternating sum of the permutations of x^δ f, divided
/// by that of x^δ. So each monomial x^α adds ±s_λ, where λ + δ is α + δ sorted and the sign is that of
/// the sorting; or nothing, if α + δ has a repeated entry.
pub fn to_schur(polynomial: &Terms, variables: usize, control: &Control) -> Result<Terms> {
    check_symmetric(polynomial, variables, control)?;
    let mut sum = Tally::new(control);
    let mut entries = Vec::new();
    let mut shape = Vec::new();
    polynomial.try_for_each(control, |key, coefficient| {
        // Subtracting the place is the same as adding δ, but for a constant. Trailing zeros stay last.
        entries.clear();
        entries.extend(
            (0..)
                .zip(key)
                .map(|(place, &part): (u32, _)| (i64::from(place) - i64::from(part), place)),
        );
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
/// G_λ = Σ β^|μ/λ| s_μ they are strict along rows and columns, and for s_λ = Σ (−β)^|μ/λ| G_μ they
/// are semistandard. So for k = 1, 2, …, the entries k add a horizontal strip below row k, with at
/// most one cell in a row if they are strict. Row k is then final, and only the rows after it matter
/// any more. That is an automaton of the μ, with an edge for each state and strip.
pub fn change_theory(
    terms: &Terms,
    is_to_schur: bool,
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    const UNCOUNTED: u32 = u32::MAX;
    let mut roots = Vec::new();
    terms.try_for_each(control, |shape, coefficient| {
        if bounds.contains(shape) {
            // A key is the number of cells that may still be added, and then the rows not yet final.
            let spare = (bounds.max_size - size(shape)).try_into().unwrap_or(UNCOUNTED);
            if spare == UNCOUNTED && bounds.max_rows == u32::MAX && !shape.is_empty() {
                reject!("between Schur functions and the G_λ the sum is infinite; bound it with max_rows or max_degree");
            }
            roots.push(([&[spare], shape].concat(), size(shape), coefficient.clone()));
        }
        Ok(())
    })?;
    control.pace().make_room(bytes_of_bits(beta.bits()))?;
    let factor = if is_to_schur { beta.clone() } else { -beta };
    let mut next = Vec::new();
    graded_sum(roots, &factor, control, |roots| {
        let automaton = Automaton::in_layers(roots, control, |depth, key, add_step| {
            let spare = key[0];
            let rows = &key[1..];
            if rows.is_empty() {
                return Ok(true);
            }
            // The strip may start one new row. `next[i]` is the new length of `rows[i]`, for i ≥ 1.
            let height = (rows.len() + 1).min((bounds.max_rows - depth) as usize);
            let old = |row: usize| rows.get(row).copied().unwrap_or(0);
            let most = |row: usize| {
                if is_to_schur { rows[row - 1].min(old(row) + 1) } else { rows[row - 1] }
            };
            next.clear();
            next.extend((0..height).map(old));
            // An odometer runs through the strips of at most `spare` cells.
            let mut added = 0;
            'strips: loop {
                next[0] = if spare == UNCOUNTED { spare } else { spare - added };
                add_step(rows[0], &next[..1 + trimmed(&next[1..]).len()])?;
                for (row, length) in next.iter_mut().enumerate().skip(1) {
                    if *length < most(row) && added < spare {
                        *length = *length + 1;
                        added = added + 1;
                        continue 'strips;
                    }
                    added -= std::mem::replace(length, old(row)) - old(row);
                }
                return Ok(false);
            }
        })?;
        automaton.sequences(control)
    })
}
