//! Lascoux polynomials and atoms, by Demazure operators.
//!
//! 𝔏_α comes from the monomial whose exponents are the parts of α in decreasing order, by operators
//! π_i = ∂_i x_i (1 + βx_(i+1)) that each move a part past a greater one. The operators are applied in
//! *sweeps* π_k, …, π_1, the first of which brings α₁ to the front. No later operator touches x₁. So the
//! terms then split by their exponent of x₁ into small polynomials, and each of these is finished on its
//! own. It then fits in the cache, and the terms come out sorted. An operator costs a sort of the terms
//! that it is applied to. An atom has the same sweeps, with π_i − 1 = x_(i+1) (1 + βx_i) ∂_i in the
//! place of π_i.

use super::grading::{beta_that_matters, with_beta};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{greater_to_the_left, invert};
use crate::limits::{check_degree, next_id};
use crate::storage::{Integer, Interner, Terms, TermsBuilder, sort_by, sort_by_keys, trimmed};
use crate::tableau::shape::size;
use num_bigint::BigInt;
use num_traits::Zero;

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

    /// Adds the term that has the exponents of `plane`, except that those at `place` and `place + 1` are
    /// `pair`.
    #[inline]
    fn push(&mut self, plane: &[u32], place: usize, pair: [u32; 2], coefficient: &Integer) {
        let start = self.exponents.len() + place;
        self.exponents.extend_from_slice(plane);
        self.exponents[start..][..2].copy_from_slice(&pair);
        self.coefficients.push(coefficient.clone());
    }
}

/// One level of the search in [`sweep`]: the terms that share their exponents of the first few
/// variables. The terms also share those of the last variables, which no sweep has reached yet. Only the
/// exponents in between are stored.
#[derive(Default)]
struct Level {
    monomials: Monomials,
    /// Numbers the *planes*: the exponents of all variables but the two that an operator acts on.
    planes: Interner,
    /// The terms that have not yet been passed on to the next level, each as its first exponent and its
    /// index. The term with the least first exponent comes last.
    waiting: Vec<(u32, u32)>,
}

/// A change to the running sum along a line of [`Sweeper::apply`], packed so that sorting puts the
/// changes in order. It has four fields of 32 bits, from the highest: the plane, the degree, the start,
/// and the term with its sign.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct SumChange(u128);

impl SumChange {
    /// The change that comes from ∂(x^a y^b), where a ≠ b, times the coefficient of a term.
    #[inline]
    fn new(plane: u32, a: u32, b: u32, term: u32) -> Self {
        // The lowest bit says whether the coefficient is subtracted.
        let signed_term = if a < b { 2 * term + 1 } else { 2 * term };
        let fields = [plane, a.max(b) - 1 + a.min(b), a.min(b), signed_term];
        Self(fields.iter().fold(0, |packed, &field| packed << 32 | u128::from(field)))
    }

    fn plane(self) -> u32 {
        (self.0 >> 96) as u32
    }

    /// The degree of the line in x and y.
    fn degree(self) -> u32 {
        (self.0 >> 64) as u32
    }

    /// The change holds for the monomials whose exponents of x and y are both at least this.
    fn start(self) -> u32 {
        (self.0 >> 32) as u32
    }

    fn term(self) -> usize {
        self.0 as u32 as usize / 2
    }

    fn is_subtracted(self) -> bool {
        self.0 % 2 == 1
    }

    fn is_on_line_of(self, other: Self) -> bool {
        self.0 >> 64 == other.0 >> 64
    }
}

/// An operator in two variables x and y, at β = 1, or at β = 0 if it is `reduced`.
#[derive(Clone, Copy)]
enum Operator {
    /// ∂
    DividedDifference,
    /// ∂ x (1 + βy)
    Demazure { reduced: bool },
    /// y (1 + βx) ∂
    Atom { reduced: bool },
}

impl Operator {
    /// The monomials x^a y^b, as [a, b], whose sum multiplies a polynomial before ∂ is applied. They
    /// ascend in degree.
    fn factor(self) -> &'static [[u32; 2]] {
        match self {
            Self::DividedDifference | Self::Atom { .. } => &[[0, 0]],
            Self::Demazure { reduced: true } => &[[1, 0]],
            Self::Demazure { reduced: false } => &[[1, 0], [1, 1]],
        }
    }
}

struct Sweeper<'a> {
    operator: Operator,
    changes: Vec<SumChange>,
    old_coefficients: Vec<Integer>,
    /// The levels of [`sweep`] are kept here between calls, so that their memory is used again.
    levels: Vec<Level>,
    pace: Pace<'a>,
    control: &'a Control<'a>,
}

impl<'a> Sweeper<'a> {
    fn new(operator: Operator, control: &'a Control<'a>) -> Self {
        let pace = control.pace();
        Self {
            operator,
            changes: Vec::new(),
            old_coefficients: Vec::new(),
            levels: Vec::new(),
            pace,
            control,
        }
    }

    /// Applies the operator, in the variables x and y at `place` and `place + 1`. Terms of a degree
    /// above `max_degree` are left out.
    ///
    /// ∂(x^a y^b) is the sum of the monomials x^i y^j with i + j = a + b − 1 and both i, j ≥ min(a,
    /// b), negated if a < b. Call the monomials of one degree in one plane a *line*. Each term thus
    /// adds to the middle part of a line, and the result is a running sum from the ends of each line
    /// to its middle. This avoids writing out terms that then cancel.
    fn apply(&mut self, level: &mut Level, place: usize, max_degree: Option<u64>) -> Result<()> {
        self.list_changes(level, place, max_degree)?;
        sort_by(&mut self.changes, SumChange::cmp, self.control)?;

        let Level { monomials, planes, .. } = level;
        std::mem::swap(&mut self.old_coefficients, &mut monomials.coefficients);
        monomials.restart(monomials.width);
        for changes in self.changes.chunk_by(|a, b| a.is_on_line_of(*b)) {
            let plane = planes.get(changes[0].plane());
            let degree = changes[0].degree();
            let mut sum = Integer::ZERO;
            for (index, change) in changes.iter().enumerate() {
                let coefficient = &self.old_coefficients[change.term()];
                if change.is_subtracted() {
                    let negated = coefficient.negated(&mut self.pace)?;
                    sum.increase(&negated, &mut self.pace)?;
                } else {
                    sum.increase(coefficient, &mut self.pace)?;
                }
                if sum.is_zero() {
                    continue;
                }
                // The sum stays the same up to the next change, or up to the middle of the line.
                let end = changes.get(index + 1).map_or(degree / 2 + 1, |next| next.start());
                for low in change.start()..end {
                    let high = degree - low;
                    monomials.push(plane, place, [low, high], &sum);
                    if high != low {
                        monomials.push(plane, place, [high, low], &sum);
                    }
                    self.pace.step(2 * monomials.width + 16)?;
                }
            }
        }
        if let Operator::Atom { reduced } = self.operator {
            let highest = if reduced { 0 } else { max_degree.unwrap_or(u64::MAX) };
            self.multiply_for_atom(monomials, place, highest)?;
        }
        Ok(())
    }

    /// Multiplies each term by y, and also by xy if that gives a degree up to `highest`. Terms with equal
    /// exponents stay apart, as the next operator, or the end of the sweeps, adds them up.
    fn multiply_for_atom(
        &mut self,
        monomials: &mut Monomials,
        place: usize,
        highest: u64,
    ) -> Result<()> {
        let width = monomials.width;
        for term in 0..monomials.coefficients.len() {
            monomials.exponents[term * width + place + 1] += 1;
            if size(monomials.key(term)) < highest {
                let start = monomials.exponents.len();
                monomials.exponents.extend_from_within(term * width..(term + 1) * width);
                monomials.exponents[start + place] += 1;
                monomials.coefficients.push(monomials.coefficients[term].clone());
            }
            self.pace.step(2 * width + 8)?;
        }
        Ok(())
    }

    /// Lists the changes that the terms make, and numbers their planes.
    fn list_changes(
        &mut self,
        level: &mut Level,
        place: usize,
        max_degree: Option<u64>,
    ) -> Result<()> {
        let Level { monomials, planes, .. } = level;
        planes.clear();
        self.changes.clear();
        next_id(2 * monomials.coefficients.len())?;
        let whole_factor = self.operator.factor();
        for (term, key) in (0..).zip(monomials.exponents.chunks_mut(monomials.width)) {
            // The first monomial of the factor of π keeps the degree, and the second raises it.
            let is_at_bound = max_degree.is_some_and(|most| size(key) >= most);
            let factor = if is_at_bound { &whole_factor[..1] } else { whole_factor };
            let a = std::mem::take(&mut key[place]);
            let b = std::mem::take(&mut key[place + 1]);
            let plane = planes.intern(key)?.0;
            for [more_a, more_b] in factor {
                if a + more_a != b + more_b {
                    self.changes.push(SumChange::new(plane, a + more_a, b + more_b, term));
                }
            }
            self.pace.step(2 * monomials.width + 32)?;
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
    Sweeper::new(Operator::DividedDifference, control).apply(&mut level, i - 1, None)?;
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
    let product = super::arithmetic::multiply(polynomial, &factor.finish(), u64::MAX, control)?;
    divided_difference(&product, i, control)
}

/// 𝔏_α, without its terms of a degree above `max_degree`.
pub fn lascoux_polynomial(
    alpha: &[u32],
    max_degree: u64,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let alpha = trimmed(alpha);
    check_degree(alpha.len())?;
    if size(alpha) > max_degree {
        return Ok(Terms::default());
    }
    let beta = beta_that_matters(beta, size(alpha), max_degree);
    let mut sweeper = Sweeper::new(Operator::Demazure { reduced: beta.is_zero() }, control);
    by_sweeps(alpha, max_degree, beta, &mut sweeper)
}

/// Makes Lascoux atoms. Most atoms are small, so the maker uses the same buffers for all of them.
pub struct AtomMaker<'a> {
    sweeper: Sweeper<'a>,
    max_degree: u64,
    beta: &'a BigInt,
}

impl<'a> AtomMaker<'a> {
    /// Terms of a degree above `max_degree` are left out.
    pub fn new(max_degree: u64, beta: &'a BigInt, control: &'a Control) -> Self {
        let sweeper = Sweeper::new(Operator::Atom { reduced: beta.is_zero() }, control);
        Self { sweeper, max_degree, beta }
    }

    pub fn atom(&mut self, alpha: &[u32]) -> Result<Terms> {
        check_degree(alpha.len())?;
        if size(alpha) > self.max_degree {
            return Ok(Terms::default());
        }
        by_sweeps(trimmed(alpha), self.max_degree, self.beta, &mut self.sweeper)
    }
}

/// The Lascoux polynomial or the atom of α, whichever the `sweeper` has the operator for. The operator
/// must be reduced exactly if β is 0.
fn by_sweeps(
    alpha: &[u32],
    max_degree: u64,
    beta: &BigInt,
    sweeper: &mut Sweeper,
) -> Result<Terms> {
    if alpha.is_sorted_by(|earlier, later| earlier >= later) {
        return Ok(Terms::single(alpha));
    }
    let control = sweeper.control;
    // Sweep i has one operator for each greater part that stands after part i. To count the greater
    // parts, all parts are replaced by their ranks. Of two equal parts, the later gets the lower rank.
    let mut places: Vec<u32> = (0..alpha.len() as u32).collect();
    sort_by(&mut places, |&a, &b| (alpha[a as usize], b).cmp(&(alpha[b as usize], a)), control)?;
    let mut ranks = invert(&places);
    let mut sweeps = Vec::new();
    ranks.reverse();
    greater_to_the_left(&ranks, &mut sweeps);
    sweeps.reverse();
    let sorted = Vec::from_iter(places.iter().rev().map(|&place| alpha[place as usize]));
    let bound = if max_degree == u64::MAX { None } else { Some(max_degree) };
    with_beta(beta, size(alpha), control, |_| sweep(&sorted, trimmed(&sweeps), bound, sweeper))
}

/// Applies sweeps of these lengths to a monomial. The search is depth first: `levels[d]` has the terms
/// whose first d exponents are those of `key`.
fn sweep(
    sorted: &[u32],
    sweeps: &[u32],
    max_degree: Option<u64>,
    sweeper: &mut Sweeper,
) -> Result<Terms> {
    // For each depth, the number of variables that the sweeps up to that depth have reached.
    let mut reach = Vec::with_capacity(sweeps.len());
    for (depth, &length) in sweeps.iter().enumerate() {
        let earlier = reach.last().copied().unwrap_or(0);
        reach.push(earlier.max(depth + 1 + length as usize));
    }
    let mut levels = std::mem::take(&mut sweeper.levels);
    levels.resize_with(levels.len().max(1), Level::default);
    let start = &mut levels[0].monomials;
    start.restart(reach[0]);
    start.exponents.extend(&sorted[..reach[0]]);
    start.coefficients.push(Integer::ONE);
    let mut terms = TermsBuilder::default();
    let mut key = Vec::new();
    let mut depth = 0;
    loop {
        let level = &mut levels[depth];
        let length = sweeps.get(depth).copied().unwrap_or(0);
        let unreached = &sorted[reach[depth]..];
        let degree_left = max_degree.map(|most| most - size(&key) - size(unreached));
        for place in (0..length as usize).rev() {
            sweeper.apply(level, place, degree_left)?;
        }

        let Level { monomials, waiting, .. } = level;
        let first = |term: u32| (monomials.key(term as usize).first().copied().unwrap_or(0), term);
        waiting.extend((0..next_id(monomials.coefficients.len())?).map(first));
        if depth + 1 < sweeps.len() {
            sort_by(waiting, |a, b| b.0.cmp(&a.0), sweeper.control)?;
        } else {
            // That was the last sweep, so these terms are final.
            let exponents = |waiting: &(u32, u32)| monomials.key(waiting.1 as usize);
            sort_by_keys(
                waiting,
                monomials.width,
                |a, b| a.0.cmp(&b.0).then_with(|| exponents(a).cmp(exponents(b))),
                sweeper.control,
            )?;
            let may_repeat = matches!(sweeper.operator, Operator::Atom { .. });
            for equal in waiting.chunk_by(|a, b| may_repeat && exponents(a) == exponents(b)) {
                let mut sum = Integer::ZERO;
                for &(_, term) in equal {
                    sum.increase(&monomials.coefficients[term as usize], &mut sweeper.pace)?;
                }
                key.truncate(depth);
                key.extend_from_slice(exponents(&equal[0]));
                key.extend_from_slice(unreached);
                terms.push(trimmed(&key), &sum);
                sweeper.pace.step(key.len() + 16)?;
            }
            waiting.clear();
        }

        // The deepest level that has terms left passes on its terms with the least first exponent.
        let Some(parent) = (0..=depth).rfind(|&level| !levels[level].waiting.is_empty()) else {
            sweeper.levels = levels;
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
        next.restart(reach[depth] - depth);
        while let Some((_, term)) = waiting.pop_if(|waiting| waiting.0 == exponent) {
            next.exponents.extend_from_slice(&monomials.key(term as usize)[1..]);
            next.exponents.extend_from_slice(&sorted[reach[parent]..reach[depth]]);
            next.coefficients.push(std::mem::take(&mut monomials.coefficients[term as usize]));
            sweeper.pace.step(monomials.width + 8)?;
        }
    }
}
