//! Sums of Schubert and Grothendieck polynomials: their products, and any polynomial as such a sum.
//!
//! A product is found by writing one factor as a `program` in the variables, and letting the variables
//! act on the other factor by `monk`'s rule. No monomial is ever made.
//!
//! | file | job |
//! |---|---|
//! | `program` | a factor by transition, or a polynomial by Horner's scheme |
//! | `monk` | one step of a program |
//! | `run` | the order of the steps, threads, and the freeing of values |
//! | `table`, `line` | the adding up of terms, and how one is stored |
//! | `squeeze` | factors of high degree that move few places |
//! | `scale` | every other β, as the rest work at β = 0 or β = 1 |
//!
//! A key is one-line notation from 1, without trailing fixed points.

mod line;
mod monk;
mod program;
mod run;
mod scale;
mod squeeze;
mod table;

use super::{length_of, report_pass};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{Permutation, for_each_count};
use crate::limits::check_degree;
use crate::peeling::with_width;
use crate::storage::{Integer, Ragged, Terms, TermsBuilder, sort_by_keys};
use crate::tableau::shape::size;
use line::{Count, Line};
use num_bigint::BigInt;
use num_traits::Zero;
use program::{Program, Theories};
use scale::Scale;
use squeeze::Squeeze;

pub type Sum = Vec<(Permutation, Integer)>;

pub fn sum_of(terms: &Terms, control: &Control) -> Result<Sum> {
    let mut sum = Vec::new();
    terms.try_for_each(control, |key, coefficient| {
        sum.push((
            Permutation::from_images(key.iter().map(|value| value - 1).collect()),
            coefficient.clone(),
        ));
        Ok(())
    })?;
    Ok(sum)
}

/// The terms that are wanted of a product. They form a lower set in Bruhat order.
#[derive(Clone)]
pub struct Ceiling {
    /// Only the permutations of this many places.
    pub degree: usize,
    /// Only those of at most this length.
    pub length: Option<u64>,
    /// Only those that are at most this one. If it is given, so is the length.
    top: Option<Permutation>,
}

impl Ceiling {
    pub fn new(degree: Option<usize>, length: Option<u64>) -> Self {
        Self { degree: degree.unwrap_or(usize::MAX), length, top: None }
    }
}

/// 0 for a sum with no terms.
fn least_length(sum: &Sum, pace: &mut Pace) -> Result<u64> {
    let mut least = if sum.is_empty() { 0 } else { u64::MAX };
    for (w, _) in sum {
        least = least.min(length_of(w, pace)?);
    }
    Ok(least)
}

/// Runs a program in the narrowest storage that holds it, and turns its result into terms.
fn evaluate(
    program: &Program,
    is_k: bool,
    ceiling: &Ceiling,
    scale: &mut Scale,
    squeeze: Option<&Squeeze>,
    control: &Control,
) -> Result<Terms> {
    fn attempt<L: Line>(
        program: &Program,
        is_k: bool,
        ceiling: &Ceiling,
        scale: &mut Scale,
        squeeze: Option<&Squeeze>,
        control: &Control,
    ) -> Result<Option<Terms>> {
        let Some(mut found) = run::run::<L>(program, is_k, ceiling, control)? else {
            return Ok(None);
        };
        sort_by_keys(&mut found, ceiling.degree, |a, b| a.0.cmp(&b.0), control)?;
        let mut terms = TermsBuilder::default();
        let mut key = Vec::new();
        let mut pace = control.pace();
        let width = squeeze.map_or(ceiling.degree, Squeeze::span);
        for (line, count) in found {
            pace.make_room(width * size_of::<u32>() + 64)?;
            key.clear();
            key.extend(line.as_ref().iter().map(|&value| value.into()));
            while key.last().is_some_and(|&last: &u32| last as usize + 1 == key.len()) {
                key.pop();
            }
            let coefficient = if scale.is_needed {
                scale.leave(&key, &count.to_integer())?
            } else {
                count.to_integer()
            };
            squeeze.inspect(|squeeze| squeeze.undo(&mut key));
            key.iter_mut().for_each(|value| *value += 1);
            terms.push(&key, &coefficient);
        }
        Ok(Some(terms.finish()))
    }

    check_degree(ceiling.degree)?;
    let narrow = match ceiling.degree {
        ..=16 if fast_path!("byte-lines") => {
            attempt::<[u8; 16]>(program, is_k, ceiling, scale, squeeze, control)?
        }
        ..=32 if fast_path!("byte-lines") => {
            attempt::<[u8; 32]>(program, is_k, ceiling, scale, squeeze, control)?
        }
        _ => None,
    };
    match narrow {
        Some(terms) => Ok(terms),
        None => Ok(attempt::<Box<[u32]>>(program, is_k, ceiling, scale, squeeze, control)?
            .expect("integers of any size do not overflow")),
    }
}

/// A degree N such that the product of the sums lies in S_N.
///
/// The 𝔊_w of S_N span the monomials in which x_i has an exponent of at most N − i. In 𝔊_w itself that
/// exponent is 0 after the last descent. It is also at most the number of values of w that have a
/// greater one before them, as each cross in a row of a pipe dream moves another of those.
fn degree_of_product(factors: [&Sum; 2], pace: &mut Pace) -> Result<usize> {
    let degree = factors.into_iter().flatten().map(|(w, _)| w.degree()).max().unwrap_or(0);
    let mut exponents = smallvec::SmallVec::<[[usize; 2]; 32]>::from_elem([0; 2], degree);
    for (side, factor) in factors.into_iter().enumerate() {
        for (w, _) in factor {
            report_pass(w, pace)?;
            let images = w.images();
            let mut moved = 0;
            for_each_count(images, |_, greater, _| moved += usize::from(greater > 0));
            let variables =
                images.windows(2).rposition(|pair| pair[0] > pair[1]).map_or(0, |last| last + 1);
            for (place, most) in exponents[..variables].iter_mut().enumerate() {
                most[side] = most[side].max(moved.min(images.len() - 1 - place));
            }
        }
    }
    Ok((1..).zip(exponents).map(|(i, [first, second])| i + first + second).max().unwrap_or(0))
}

/// A guess at the work of having `factor` as the program rather than as the base.
fn cost(factor: &Sum, pace: &mut Pace) -> Result<u128> {
    let mut cost = 0;
    for (w, _) in factor {
        report_pass(w, pace)?;
        cost += w.rightness() + 1;
    }
    Ok(cost)
}

fn multiply_as_given(
    base: &Sum,
    factor: &Sum,
    theories: Theories,
    ceiling: &Ceiling,
    scale: &mut Scale,
    squeeze: Option<&Squeeze>,
    control: &Control,
) -> Result<Terms> {
    let least_in_base = least_length(base, &mut control.pace())?;
    let degree = factor.iter().map(|(w, _)| w.degree()).max().unwrap_or(0);
    let longest = ceiling.length.unwrap_or(u64::MAX).saturating_sub(least_in_base);
    let program = with_width!(degree, W => Program::by_transition::<W>(base, factor, theories, longest, control)?);
    evaluate(&program, theories.is_target_k, ceiling, scale, squeeze, control)
}

/// The terms under the ceiling of the product of two sums of the 𝔊_w.
pub fn multiply(
    mut factors: [Sum; 2],
    mut ceiling: Ceiling,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    factors.iter_mut().for_each(|factor| factor.retain(|(w, _)| w.degree() <= ceiling.degree));
    let mut pace = control.pace();
    let squeeze = Squeeze::of(factors.each_ref(), &mut pace)?.filter(|_| fast_path!("squeeze"));
    if let Some(squeeze) = &squeeze {
        for (w, _) in factors.iter_mut().flatten() {
            pace.make_room(squeeze.span() * size_of::<u32>())?;
            *w = squeeze.apply(w).expect("the places of the factors are kept");
        }
        ceiling.degree = squeeze.degree(ceiling.degree);
        if let Some(top) = &mut ceiling.top {
            let Some(squeezed) = squeeze.apply(top) else { return Ok(Terms::default()) };
            *top = squeezed;
        }
    }
    ceiling.degree = ceiling.degree.min(degree_of_product(factors.each_ref(), &mut pace)?);
    if ceiling.top.as_ref().is_some_and(|top| top.degree() > ceiling.degree) {
        return Ok(Terms::default());
    }
    let mut scale = Scale::new(beta, control)?;
    factors.iter_mut().try_for_each(|factor| scale.enter_sum(factor))?;
    if cost(&factors[1], &mut pace)? < cost(&factors[0], &mut pace)? && fast_path!("cheaper-factor")
    {
        factors.swap(0, 1);
    }
    let theories = Theories { is_source_k: !beta.is_zero(), is_target_k: !beta.is_zero() };
    multiply_as_given(
        &factors[1],
        &factors[0],
        theories,
        &ceiling,
        &mut scale,
        squeeze.as_ref(),
        control,
    )
}

fn least_rightness(factors: &[Permutation], pace: &mut Pace) -> Result<u128> {
    let mut least = u128::MAX;
    for w in factors {
        report_pass(w, pace)?;
        least = least.min(w.rightness());
    }
    Ok(least)
}

/// The coefficient of 𝔊_w in 𝔊_u 𝔊_v.
pub fn coefficient(
    [u, v, w]: [&Permutation; 3],
    beta: &BigInt,
    control: &Control,
) -> Result<Integer> {
    let mut pace = control.pace();
    let length = length_of(w, &mut pace)?;
    let excess = length.checked_sub(length_of(u, &mut pace)? + length_of(v, &mut pace)?);
    let Some(excess) = excess.filter(|&excess| excess == 0 || !beta.is_zero()) else {
        return Ok(Integer::ZERO);
    };
    // The terms of the least degree are those of the Schubert polynomials, which are easier.
    let beta = if excess == 0 { &BigInt::ZERO } else { beta };
    let mut triple = [u, v, w].map(Permutation::clone);
    if u.degree().max(v.degree()) <= w.degree() && fast_path!("dual-flag") {
        // Duality of the flag variety turns all three half way round, and keeps the coefficient.
        let n = w.degree() as u32;
        let turned = triple.each_ref().map(|w| {
            Permutation::from_images((0..n).rev().map(|place| n - 1 - w.image(place)).collect())
        });
        if least_rightness(&turned[..2], &mut pace)? < least_rightness(&triple[..2], &mut pace)? {
            triple = turned;
        }
    }
    let [u, v, w] = triple;
    let ceiling = Ceiling { degree: w.degree(), length: Some(length), top: Some(w.clone()) };
    let product =
        multiply([u, v].map(|factor| vec![(factor, Integer::ONE)]), ceiling, beta, control)?;
    Ok(product.get(&w.one_line()).unwrap_or_default())
}

/// A sum of the 𝔊_w in Schubert polynomials if `is_to_schubert`, and otherwise the reverse.
///
/// This is the product of the sum with 1, in which the program and the result use different bases.
pub fn change_theory(
    terms: &Terms,
    is_to_schubert: bool,
    length: Option<u64>,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let mut sum = sum_of(terms, control)?;
    let mut scale = Scale::new(beta, control)?;
    scale.enter_sum(&mut sum)?;
    let ceiling = Ceiling::new(Some(terms.width()), length);
    let theories = Theories { is_source_k: is_to_schubert, is_target_k: !is_to_schubert };
    multiply_as_given(
        &vec![(Permutation::default(), Integer::ONE)],
        &sum,
        theories,
        &ceiling,
        &mut scale,
        None,
        control,
    )
}

/// Any polynomial as a sum of the 𝔊_w.
pub fn expand(
    polynomial: &Terms,
    length: Option<u64>,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let mut exponents = Ragged::default();
    let mut coefficients = Vec::new();
    let mut degree = 0;
    polynomial.try_for_each(control, |key, coefficient| {
        exponents.push_slice(key);
        coefficients.push(coefficient.clone());
        degree =
            (1..).zip(key).fold(degree, |most, (i, &exponent)| most.max(i + exponent as usize));
        Ok(())
    })?;
    check_degree(degree)?;
    let mut scale = Scale::new(beta, control)?;
    scale.enter(exponents.iter().map(size).zip(&mut coefficients))?;
    let program = Program::by_horner(&exponents, coefficients, !beta.is_zero(), control)?;
    evaluate(
        &program,
        !beta.is_zero(),
        &Ceiling::new(Some(degree), length),
        &mut scale,
        None,
        control,
    )
}
