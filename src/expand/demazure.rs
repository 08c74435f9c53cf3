//! Lascoux polynomials, by Demazure operators from the monomial of the sorted composition; and
//! other polynomials in terms of them.
//!
//! One sweep of operators brings the first part to the front, and no later one touches x₁. So the
//! terms split by their first exponent into small polynomials, each finished in cache and in order.

use super::{grothendieck_polynomial, with_beta};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{Permutation, greater_to_the_left, invert};
use crate::limits::{check_degree, next_id};
use crate::peeling::vexillary_shape;
use crate::storage::{Integer, Interner, Tally, Terms, TermsBuilder, sort_by, trimmed};
use crate::tableau::shape::size;
use num_bigint::BigInt;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Terms in no order, with `width` exponents each.
#[derive(Default)]
struct Slice {
    width: usize,
    exponents: Vec<u32>,
    coefficients: Vec<Integer>,
}

impl Slice {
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
    slice: Slice,
    /// The exponents of all variables but two neighbours.
    planes: Interner,
    /// (first exponent, term) for those not yet passed on, the least last.
    waiting: Vec<(u32, u32)>,
}

struct Sweeper<'a> {
    reduced: bool,
    /// In 32 bits each: a plane, the degree of a line in it, the lesser exponent from which on a
    /// coefficient is added, and twice the number of that coefficient, plus 1 to subtract it.
    steps: Vec<u128>,
    old: Vec<Integer>,
    pace: Pace<'a>,
    control: &'a Control<'a>,
}

impl Sweeper<'_> {
    /// Applies ∂ x (1 + y) to the variables x and y at `place` and after it.
    ///
    /// ∂ of x^a y^b is, up to sign, every monomial of its line with both exponents at least
    /// min(a, b). So the result is a running sum from the ends of each line to its middle.
    fn apply(&mut self, Level { slice, planes, .. }: &mut Level, place: usize) -> Result<()> {
        let (width, field) =
            (slice.width, |step: u128, number: u32| (step >> (32 * number)) as u32);
        planes.clear();
        self.steps.clear();
        next_id(2 * slice.coefficients.len())?;
        for (term, key) in (0..).zip(slice.exponents.chunks_mut(width)) {
            let (x, y) = (std::mem::take(&mut key[place]) + 1, std::mem::take(&mut key[place + 1]));
            let plane = planes.intern(key)?.0;
            for y in (y..y + 2 - u32::from(self.reduced)).filter(|&y| y != x) {
                let fields = [plane, x - 1 + y, x.min(y), 2 * term + u32::from(x < y)];
                self.steps
                    .push(fields.iter().fold(0, |step, &field| step << 32 | u128::from(field)));
            }
            self.pace.step(2 * width + 32)?;
        }
        sort_by(&mut self.steps, u128::cmp, self.control)?;
        std::mem::swap(&mut self.old, &mut slice.coefficients);
        slice.restart(width);
        for steps in self.steps.chunk_by(|a, b| a >> 64 == b >> 64) {
            let (line, degree, mut sum) =
                (planes.get(field(steps[0], 3)), field(steps[0], 2), Integer::ZERO);
            for (index, &step) in steps.iter().enumerate() {
                let coefficient = &self.old[field(step, 0) as usize / 2];
                if step & 1 == 1 {
                    sum += &-coefficient
                } else {
                    sum += coefficient
                }
                let end = steps.get(index + 1).map_or(degree / 2 + 1, |&next| field(next, 1));
                for low in field(step, 1)..if sum.is_zero() { 0 } else { end } {
                    for x in
                        [low, degree - low].into_iter().take(1 + usize::from(2 * low != degree))
                    {
                        let start = slice.exponents.len() + place;
                        slice.exponents.extend_from_slice(line);
                        slice.exponents[start..][..2].copy_from_slice(&[x, degree - x]);
                        slice.coefficients.push(sum.clone());
                    }
                    self.pace.step(2 * width + 16)?;
                }
            }
        }
        Ok(())
    }
}

pub fn lascoux_polynomial(alpha: &[u32], beta: &BigInt, control: &Control) -> Result<Terms> {
    let alpha = trimmed(alpha);
    check_degree(alpha.len())?;
    // A vexillary permutation has the polynomial of its code, which pipe dreams give sooner.
    if alpha.len() + alpha.iter().copied().max().unwrap_or(0) as usize <= 64
        && let w = Permutation::from_code(alpha)?
        && vexillary_shape(&w).is_some()
    {
        return grothendieck_polynomial(&w, beta, control);
    }
    // Each part passes the greater ones that stand after it.
    let mut places: Vec<u32> = (0..alpha.len() as u32).collect();
    sort_by(&mut places, |&a, &b| (alpha[a as usize], b).cmp(&(alpha[b as usize], a)), control)?;
    let (mut ranks, mut sweeps) = (invert(&places), Vec::new());
    ranks.reverse();
    greater_to_the_left(&ranks, &mut sweeps);
    sweeps.reverse();
    let sorted = places.iter().rev().map(|&place| alpha[place as usize]).collect();
    with_beta(beta, size(alpha), control, |reduced| {
        let sweeper =
            Sweeper { reduced, steps: Vec::new(), old: Vec::new(), pace: control.pace(), control };
        sweep(sorted, trimmed(&sweeps), sweeper)
    })
}

fn sweep(sorted: Vec<u32>, sweeps: &[u32], mut sweeper: Sweeper) -> Result<Terms> {
    let slice = Slice { width: sorted.len(), exponents: sorted, coefficients: vec![Integer::ONE] };
    let mut levels = vec![Level { slice, ..Level::default() }];
    let (mut terms, mut key, mut depth) = (TermsBuilder::default(), Vec::new(), 0);
    loop {
        let (level, length) = (&mut levels[depth], sweeps.get(depth).copied().unwrap_or(0));
        (0..length as usize).rev().try_for_each(|place| sweeper.apply(level, place))?;
        let Level { slice, waiting, .. } = level;
        let first = |term: u32| (slice.key(term as usize).first().copied().unwrap_or(0), term);
        waiting.extend((0..next_id(slice.coefficients.len())?).map(first));
        if depth + 1 < sweeps.len() {
            sort_by(waiting, |a, b| b.0.cmp(&a.0), sweeper.control)?;
        } else {
            let exponents = |waiting: &(u32, u32)| slice.key(waiting.1 as usize);
            sort_by(
                waiting,
                |a, b| a.0.cmp(&b.0).then_with(|| exponents(a).cmp(exponents(b))),
                sweeper.control,
            )?;
            for term in waiting.drain(..) {
                key.truncate(depth);
                key.extend_from_slice(exponents(&term));
                terms.push(trimmed(&key), &slice.coefficients[term.1 as usize]);
                sweeper.pace.step(key.len() + 16)?;
            }
        }
        let Some(parent) = (0..=depth).rfind(|&level| !levels[level].waiting.is_empty()) else {
            return Ok(terms.finish());
        };
        depth = parent + 1;
        levels.resize_with(levels.len().max(depth + 1), Level::default);
        let [Level { slice, waiting, .. }, Level { slice: next, .. }, ..] = &mut levels[parent..]
        else {
            unreachable!("the level has just been made")
        };
        let exponent = waiting[waiting.len() - 1].0;
        key.truncate(parent);
        key.push(exponent);
        next.restart(slice.width - 1);
        while let Some((_, term)) = waiting.pop_if(|waiting| waiting.0 == exponent) {
            next.exponents.extend_from_slice(&slice.key(term as usize)[1..]);
            next.coefficients.push(std::mem::take(&mut slice.coefficients[term as usize]));
            sweeper.pace.step(slice.width + 8)?;
        }
    }
}

/// Any polynomial in Lascoux polynomials.
///
/// Of the terms of 𝔏_α, x^α has the least degree, and among those the least exponents. So the least
/// term that is left is always the next coefficient.
pub fn to_lascoux(polynomial: &Terms, beta: &BigInt, control: &Control) -> Result<Terms> {
    let (mut rest, mut found) = (Remainder::default(), Tally::new(control));
    rest.add(polynomial, &Integer::ONE, control)?;
    control.begin(0);
    while let Some(Reverse((_, alpha, id))) = rest.least.pop() {
        let coefficient = rest.coefficients[id as usize].clone();
        found.add(&alpha, &coefficient)?;
        if !coefficient.is_zero() {
            rest.add(&lascoux_polynomial(&alpha, beta, control)?, &-&coefficient, control)?;
            control.advance(1);
            control.check()?;
        }
    }
    found.finish()
}

#[derive(Default)]
struct Remainder {
    keys: Interner,
    coefficients: Vec<Integer>,
    /// The degree, exponents and number of each term that has not had its turn.
    least: BinaryHeap<Reverse<(u64, Vec<u32>, u32)>>,
}

impl Remainder {
    fn add(&mut self, terms: &Terms, factor: &Integer, control: &Control) -> Result<()> {
        terms.try_for_each(control, |key, coefficient| {
            let (id, is_new) = self.keys.intern(key)?;
            if is_new {
                self.coefficients.push(Integer::ZERO);
                self.least.push(Reverse((size(key), key.to_vec(), id)));
            }
            self.coefficients[id as usize] += &(coefficient * factor);
            Ok(())
        })
    }
}
