//! Lascoux polynomials by Demazure operators, and other polynomials in terms of them.
//!
//! 𝔏_α comes from the monomial of α sorted, by operators π_i = ∂_i x_i (1 + βx_(i+1)) that each move a
//! part past a greater one. They are applied in *sweeps* π_k, …, π_1, the first of which brings α₁ to
//! the front. No later operator touches x₁. So the terms then split by their exponent of x₁ into small
//! polynomials, and each is finished on its own, in the cache and in the order of the result.
//! An operator costs a sort of the terms that it is applied to.

use super::{grothendieck_polynomial, with_beta};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{Permutation, greater_to_the_left, invert};
use crate::limits::{check_degree, next_id};
use crate::peeling::vexillary_shape;
use crate::storage::{
    Integer, Interner, Tally, Terms, TermsBuilder, sort_by, sort_by_keys, trimmed,
};
use crate::tableau::shape::size;
use num_bigint::BigInt;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Terms in no order, with `width` exponents each.
#[derive(Default)]
struct Monomials {
    width: usize,
    exponents: Vec<u32>,
    coefficients: Vec<Integer>,
}

impl Monomials {
    fn restart(&mut self, width: usize) {
        self.width = width;
        self.exponents.clear();
        self.coefficients.clear();
    }

    #[inline]
    fn key(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.width..][..self.width]
    }
}

/// The terms with given exponents of the earlier variables.
#[derive(Default)]
struct Level {
    monomials: Monomials,
    /// Numbers the *planes*: the exponents of all variables but the two that an operator acts on.
    planes: Interner,
    /// (first exponent, number of the term) for those not yet passed on to the next level, the
    /// least last.
    waiting: Vec<(u32, u32)>,
}

struct Sweeper<'a> {
    /// The monomials x^a y^b, as [a, b], whose sum multiplies a polynomial before ∂ is applied.
    factor: &'static [[u32; 2]],
    /// The changes to the running sums of [`Self::apply`], packed so that sorting puts them in
    /// order. In 32 bits each: the plane; the degree a + b of the line; min(a, b), from which on
    /// the coefficient counts; and twice the number of that coefficient, plus 1 if it is
    /// subtracted.
    steps: Vec<u128>,
    old: Vec<Integer>,
    pace: Pace<'a>,
    control: &'a Control<'a>,
}

impl<'a> Sweeper<'a> {
    fn new(factor: &'static [[u32; 2]], control: &'a Control<'a>) -> Self {
        Self { factor, steps: Vec::new(), old: Vec::new(), pace: control.pace(), control }
    }

    /// Multiplies by the factor and applies ∂, in the variables x and y at `place` and after it.
    ///
    /// ∂(x^a y^b) is the sum of the monomials x^i y^j with i + j = a + b − 1 and both i, j ≥ min(a,
    /// b), negated if a < b. Call the monomials of one degree in one plane a *line*. Each term thus
    /// adds to the middle part of a line, and the result is a prefix sum from the ends of each line
    /// to its middle. This avoids writing out terms that then cancel.
    fn apply(&mut self, Level { monomials, planes, .. }: &mut Level, place: usize) -> Result<()> {
        let (width, field) =
            (monomials.width, |step: u128, number: u32| (step >> (32 * number)) as u32);
        planes.clear();
        self.steps.clear();
        next_id(2 * monomials.coefficients.len())?;
        for (term, key) in (0..).zip(monomials.exponents.chunks_mut(width)) {
            let old = [place, place + 1].map(|place| std::mem::take(&mut key[place]));
            let plane = planes.intern(key)?.0;
            for (x, y) in
                self.factor.iter().map(|[a, b]| (old[0] + a, old[1] + b)).filter(|(x, y)| x != y)
            {
                let fields =
                    [plane, x.max(y) - 1 + x.min(y), x.min(y), 2 * term + u32::from(x < y)];
                self.steps
                    .push(fields.iter().fold(0, |step, &field| step << 32 | u128::from(field)));
            }
            self.pace.step(2 * width + 32)?;
        }
        sort_by(&mut self.steps, u128::cmp, self.control)?;
        std::mem::swap(&mut self.old, &mut monomials.coefficients);
        monomials.restart(width);
        for steps in self.steps.chunk_by(|a, b| a >> 64 == b >> 64) {
            let line = planes.get(field(steps[0], 3));
            let degree = field(steps[0], 2);
            let mut sum = Integer::ZERO;
            for (index, &step) in steps.iter().enumerate() {
                let coefficient = &self.old[field(step, 0) as usize / 2];
                if step & 1 == 1 {
                    let negated = coefficient.negated(&mut self.pace)?;
                    sum.increase(&negated, &mut self.pace)?;
                } else {
                    sum.increase(coefficient, &mut self.pace)?;
                }
                let end = steps.get(index + 1).map_or(degree / 2 + 1, |&next| field(next, 1));
                for low in field(step, 1)..if sum.is_zero() { 0 } else { end } {
                    for x in
                        [low, degree - low].into_iter().take(1 + usize::from(2 * low != degree))
                    {
                        let start = monomials.exponents.len() + place;
                        monomials.exponents.extend_from_slice(line);
                        monomials.exponents[start..][..2].copy_from_slice(&[x, degree - x]);
                        monomials.coefficients.push(sum.clone());
                    }
                    self.pace.step(2 * width + 16)?;
                }
            }
        }
        Ok(())
    }
}

/// ∂ᵢ f = (f − sᵢ f) / (xᵢ − xᵢ₊₁), for i from 1.
pub fn divided_difference(polynomial: &Terms, i: usize, control: &Control) -> Result<Terms> {
    if i > polynomial.width() {
        return Ok(Terms::default());
    }
    let mut level = Level::default();
    let width = polynomial.width().max(i + 1);
    let monomials = &mut level.monomials;
    monomials.restart(width);
    control.reserve(&mut monomials.exponents, width.saturating_mul(polynomial.len()))?;
    polynomial.try_for_each(control, |key, coefficient| {
        monomials.exponents.extend(key.iter().copied().chain(std::iter::repeat(0)).take(width));
        monomials.coefficients.push(coefficient.clone());
        Ok(())
    })?;
    Sweeper::new(&[[0, 0]], control).apply(&mut level, i - 1)?;
    let Monomials { exponents, coefficients, .. } = &level.monomials;
    let key_of = |term, key: &mut _| trimmed(level.monomials.key(term)).clone_into(key);
    let largest = exponents.iter().copied().max().unwrap_or(0);
    Terms::sorted(coefficients.len(), largest, control, key_of, |term| coefficients[term].clone())
}

/// ∂ᵢ xᵢ (1 + βxᵢ₊₁) f, for i from 1.
pub fn demazure_operator(
    polynomial: &Terms,
    i: usize,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    // The operator fixes whatever is symmetric in its two variables.
    if i > polynomial.width() {
        return polynomial.filtered(|_| true, control);
    }
    let mut factor = TermsBuilder::default();
    let mut key = vec![0; i - 1];
    for coefficient in [Integer::ONE, Integer::copy_of(beta, &mut control.pace())?] {
        key.push(1);
        factor.push(&key, &coefficient);
    }
    divided_difference(
        &super::arithmetic::multiply(polynomial, &factor.finish(), control)?,
        i,
        control,
    )
}

pub fn lascoux_polynomial(alpha: &[u32], beta: &BigInt, control: &Control) -> Result<Terms> {
    let alpha = trimmed(alpha);
    check_degree(alpha.len())?;
    // If α is the code of a vexillary w, then 𝔊_w = 𝔏_α, as Inc has one tableau; and pipe dreams are faster.
    if alpha.len() + alpha.iter().copied().max().unwrap_or(0) as usize <= 64
        && let w = Permutation::from_code(alpha)?
        && vexillary_shape(&w).is_some()
        && fast_path!("vexillary-code")
    {
        return grothendieck_polynomial(&w, beta, control);
    }
    // Sweep i has one operator for each greater part that stands after part i.
    let mut places: Vec<u32> = (0..alpha.len() as u32).collect();
    sort_by(&mut places, |&a, &b| (alpha[a as usize], b).cmp(&(alpha[b as usize], a)), control)?;
    let mut ranks = invert(&places);
    let mut sweeps = Vec::new();
    ranks.reverse();
    greater_to_the_left(&ranks, &mut sweeps);
    sweeps.reverse();
    let sorted = places.iter().rev().map(|&place| alpha[place as usize]).collect();
    with_beta(beta, size(alpha), control, |reduced| {
        let factor: &[_] = if reduced { &[[1, 0]] } else { &[[1, 0], [1, 1]] };
        sweep(sorted, trimmed(&sweeps), Sweeper::new(factor, control))
    })
}

fn sweep(sorted: Vec<u32>, sweeps: &[u32], mut sweeper: Sweeper) -> Result<Terms> {
    let monomials =
        Monomials { width: sorted.len(), exponents: sorted, coefficients: vec![Integer::ONE] };
    let mut levels = vec![Level { monomials, ..Level::default() }];
    let mut terms = TermsBuilder::default();
    let mut key = Vec::new();
    let mut depth = 0;
    loop {
        let level = &mut levels[depth];
        let length = sweeps.get(depth).copied().unwrap_or(0);
        (0..length as usize).rev().try_for_each(|place| sweeper.apply(level, place))?;
        let Level { monomials, waiting, .. } = level;
        let first = |term: u32| (monomials.key(term as usize).first().copied().unwrap_or(0), term);
        waiting.extend((0..next_id(monomials.coefficients.len())?).map(first));
        if depth + 1 < sweeps.len() {
            sort_by(waiting, |a, b| b.0.cmp(&a.0), sweeper.control)?;
        } else {
            let exponents = |waiting: &(u32, u32)| monomials.key(waiting.1 as usize);
            sort_by_keys(
                waiting,
                monomials.width,
                |a, b| a.0.cmp(&b.0).then_with(|| exponents(a).cmp(exponents(b))),
                sweeper.control,
            )?;
            for term in waiting.drain(..) {
                key.truncate(depth);
                key.extend_from_slice(exponents(&term));
                terms.push(trimmed(&key), &monomials.coefficients[term.1 as usize]);
                sweeper.pace.step(key.len() + 16)?;
            }
        }
        let Some(parent) = (0..=depth).rfind(|&level| !levels[level].waiting.is_empty()) else {
            return Ok(terms.finish());
        };
        depth = parent + 1;
        levels.resize_with(levels.len().max(depth + 1), Level::default);
        let [Level { monomials, waiting, .. }, Level { monomials: next, .. }, ..] =
            &mut levels[parent..]
        else {
            unreachable!("the level has just been made")
        };
        let exponent = waiting[waiting.len() - 1].0;
        key.truncate(parent);
        key.push(exponent);
        next.restart(monomials.width - 1);
        while let Some((_, term)) = waiting.pop_if(|waiting| waiting.0 == exponent) {
            next.exponents.extend_from_slice(&monomials.key(term as usize)[1..]);
            next.coefficients.push(std::mem::take(&mut monomials.coefficients[term as usize]));
            sweeper.pace.step(monomials.width + 8)?;
        }
    }
}

/// Any polynomial in Lascoux polynomials.
///
/// Of the terms of 𝔏_α, x^α has the least degree, and among those the least exponents. So the least
/// term that is left is always the next coefficient.
pub fn to_lascoux(polynomial: &Terms, beta: &BigInt, control: &Control) -> Result<Terms> {
    let mut rest = Tally::new(control);
    let mut found = Tally::new(control);
    rest.add_all(polynomial, &Integer::ONE)?;
    // The degree, exponents and number of each term that has not had its turn.
    let mut waiting = BinaryHeap::new();
    let mut queued = 0;
    let mut pace = control.pace();
    control.begin(0);
    loop {
        for id in queued..rest.keys().len() {
            let key = &rest.keys()[id];
            pace.make_room(size_of_val(key))?;
            waiting.push(Reverse((size(key), key.to_vec(), id)));
        }
        queued = rest.keys().len();
        let Some(Reverse((_, alpha, id))) = waiting.pop() else { return found.finish() };
        let coefficient = rest.sum(id).clone();
        found.add(&alpha, &coefficient)?;
        if !coefficient.is_zero() {
            let negated = coefficient.negated(&mut pace)?;
            rest.add_all(&lascoux_polynomial(&alpha, beta, control)?, &negated)?;
            control.advance(1);
            control.check()?;
        }
    }
}
