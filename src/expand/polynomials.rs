//! The polynomials, as maps from exponents to coefficients.

use super::with_beta;
use crate::automaton::Automaton;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::hecke::Permutation;
use crate::limits::check_degree;
use crate::peeling::{Peeler, Remainder};
use crate::storage::{Tally, Terms, trimmed};
use crate::tableau::shape::size;
use num_bigint::BigInt;

/// Sums over pipe dreams. Each row is peeled off the inverse and must use up its least letter.
pub fn grothendieck_polynomial(w: &Permutation, beta: &BigInt, control: &Control) -> Result<Terms> {
    with_beta(beta, w.length(), control, |reduced| {
        let (mut peeler, mut next) = (Peeler::new(reduced, Remainder::FixesFirst), Vec::new());
        let automaton = Automaton::explore(w.inverse().images(), control, |u, add_edge| {
            if u.is_empty() {
                return Ok(());
            }
            peeler.peel(u, |row, rest| {
                let moved =
                    (0..rest.len()).rfind(|&place| rest[place] as usize != place).unwrap_or(0);
                next.clear();
                next.extend(rest[1..moved + 1].iter().map(|value| value - 1));
                add_edge(row.len() as u32, &next, 1)
            })
        })?;
        automaton.sequences(control)
    })
}

/// G_λ in `variables` variables. Each takes a horizontal strip, and may join any corner left bare.
pub fn stable_polynomial(
    shape: &[u32],
    variables: usize,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    check_degree(variables)?;
    if shape.len() > variables {
        return Ok(Terms::default());
    }
    with_beta(beta, size(shape), control, |reduced| {
        // A key is the number of variables left, then the shape.
        let automaton = Automaton::explore(
            &[&[variables as u32], shape].concat(),
            control,
            |key, add_edge| {
                let (left, outer) = (key[0] as usize, &key[1..]);
                if outer.is_empty() {
                    return Ok(());
                }
                let least = |row: usize| outer.get(row + 1).copied().unwrap_or(0);
                let free_rows = outer.len().min(left - 1);
                let mut next: Vec<u32> =
                    std::iter::once(key[0] - 1).chain((0..free_rows).map(least)).collect();
                loop {
                    let inner = &next[1..];
                    let strip = (size(outer) - size(inner)) as u32;
                    let bare = if reduced {
                        0
                    } else {
                        (0..free_rows).filter(|&row| inner[row] > least(row)).count() as u64
                    };
                    let mut ways = 1u64;
                    for joined in 0..=bare {
                        let too_many = |_| {
                            Error::Limit(
                                "the polynomial has more terms than any memory limit allows".into(),
                            )
                        };
                        add_edge(
                            strip + joined as u32,
                            &next[..1 + trimmed(inner).len()],
                            u32::try_from(ways).map_err(too_many)?,
                        )?;
                        ways = ways * (bare - joined) / (joined + 1);
                    }
                    let Some(row) = (0..free_rows).find(|&row| inner[row] < outer[row]) else {
                        return Ok(());
                    };
                    next[1 + row] += 1;
                    (0..row).for_each(|above| next[1 + above] = least(above));
                }
            },
        )?;
        automaton.sequences(control)
    })
}

/// By Demazure operators, from the monomial of the sorted composition.
pub fn lascoux_polynomial(alpha: &[u32], beta: &BigInt, control: &Control) -> Result<Terms> {
    let mut sorted = trimmed(alpha).to_vec();
    let (mut swaps, mut pace) = (Vec::new(), control.pace());
    for last in 1..sorted.len() {
        for place in (0..last).rev() {
            if sorted[place] >= sorted[place + 1] {
                break;
            }
            sorted.swap(place, place + 1);
            swaps.push(place);
            crate::limits::check_growing(swaps.len())?;
            pace.step(1)?;
        }
    }
    with_beta(beta, size(alpha), control, |reduced| {
        let mut polynomial = Tally::new(control);
        polynomial.add(&sorted, &1.into())?;
        control.begin(swaps.len());
        let mut exponents = Vec::new();
        for &place in swaps.iter().rev() {
            let mut next = Tally::new(control);
            for (key, coefficient) in polynomial.iter() {
                key.clone_into(&mut exponents);
                exponents.resize(key.len().max(place + 2), 0);
                let (x, y) = (exponents[place], exponents[place + 1]);
                add_divided_difference(&mut next, &mut exponents, place, (x + 1, y), coefficient)?;
                if !reduced {
                    add_divided_difference(
                        &mut next,
                        &mut exponents,
                        place,
                        (x + 1, y + 1),
                        coefficient,
                    )?;
                }
            }
            polynomial = next;
            control.advance(1);
            control.check()?;
        }
        polynomial.finish()
    })
}

/// Adds ∂ of the monomial that has the powers `(x, y)` at `place` and the place after it.
fn add_divided_difference(
    sum: &mut Tally,
    exponents: &mut [u32],
    place: usize,
    (x, y): (u32, u32),
    coefficient: &BigInt,
) -> Result<()> {
    let signed = if x > y { coefficient.clone() } else { -coefficient };
    for power in x.min(y)..x.max(y) {
        (exponents[place], exponents[place + 1]) = (power, x.max(y) - 1 - power + x.min(y));
        sum.add(exponents, &signed)?;
    }
    Ok(())
}

#[derive(Clone, Copy)]
pub enum Basis {
    /// G_λ, or the Schur functions at β = 0.
    Stable,
    Lascoux,
}

/// An expansion as a polynomial, with every variable after the first `variables` set to 0.
pub fn expand(
    terms: &Terms,
    basis: Basis,
    beta: &BigInt,
    variables: usize,
    control: &Control,
) -> Result<Terms> {
    let mut sum = Tally::new(control);
    terms.try_for_each(control, |index, coefficient| {
        let element = match basis {
            Basis::Stable => stable_polynomial(index, variables, beta, control),
            Basis::Lascoux => lascoux_polynomial(index, beta, control),
        }?;
        let coefficient = coefficient.to_big();
        control.check()?;
        element.try_for_each(control, |exponents, factor| {
            if exponents.len() <= variables {
                sum.add(exponents, &(factor.to_big() * &coefficient))
            } else {
                Ok(())
            }
        })
    })?;
    sum.finish()
}
