//! One step of a program: a sum of basis elements times a variable, by Monk's rule.
//!
//! Let T(a b) send the polynomial of p to the polynomial of p (a b) if p (a b) is longer than p by
//! exactly one, and to 0 otherwise. Monk's rule, and Lenart's version of it in K-theory at β = 1, are
//!
//! - x_r = Σ_(s > r) T(r s) − Σ_(q < r) T(q r), on Schubert polynomials;
//! - 1 + x_r = the factors 1 − T(q r) for q = r − 1, …, 1, and then 1 + T(r s) for s = n, …, r + 1,
//!   applied in this order, on Grothendieck polynomials.
//!
//! With two alphabets, the step for y_j has a *diagonal* term as well:
//!
//! - x_r − y_j acts as x_r does, and also multiplies the term of p by y_p(r) − y_j;
//! - (1 + x_r)(1 + y_j) acts as 1 + x_r does, but between the factors for q and those for s, the term of
//!   p is multiplied by (1 + y_j) / (1 + y_p(r)) (Lenart and Postnikov).
//!
//! Multiplied out, the rule in K-theory is a sum over chains, of which one permutation can have exponentially
//! many. Here each factor is applied to the whole sum in turn instead, so chains merge as soon as they
//! meet. Either rule then costs O(variables) for each term, and a lookup for each of its covers.
//!
//! A permutation is kept as its head. The tail, which is the rest of the permutation, ascends. So only
//! one place s of the tail can be swapped with r: the place of the least value above p(r). After that
//! swap, the places of the tail before s hold values that are too small. So all the factors 1 + T(r s)
//! of the tail act as a single one.
//!
//! T only goes up in Bruhat order. So a term that is outside Sₙ, too long, or not below a wanted
//! permutation can be dropped as it appears.

use super::line::{Line, is_below};
use super::program::Multiplier;
use super::ring::RingElement;
use super::table::TermTable;
use super::{Ceiling, Theory};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{least_missing, length_of_head};
use num_traits::WrappingSub;
use std::ops::RangeInclusive;

/// Settling fewer monomials than this is over sooner than a thread can start.
const MONOMIALS_WORTH_THREADS: usize = 100_000;
/// Threads take the polynomials to settle in runs of this many.
const POLYNOMIALS_PER_RUN: usize = 16;

/// An input of a step.
pub struct Operand<'a, L, C> {
    pub terms: &'a [(L, C)],
    pub factor: &'a C,
    /// Whether the terms are multiplied by the step's variable. `factor` is then 1.
    pub is_multiplied: bool,
}

/// The swaps with place r that add 1 to the length of one permutation.
struct Covers {
    /// The first `count` of these are the places of the head that can be swapped with r.
    places: Vec<u32>,
    count: usize,
    /// By how much the swap with the tail raises the value at r, if there is such a swap.
    rise_from_tail: Option<u32>,
}

impl Covers {
    /// Goes away from r in each direction. A place can be swapped with r if its value is nearer to p(r)
    /// than the value at any place in between, counting only values below p(r) on the left, and only
    /// values above p(r) on the right. For any other value, the difference wraps round to a number that
    /// is at least the degree.
    #[inline(always)]
    fn find<Value>(&mut self, head: &[Value], r: usize, degree: u32)
    where
        Value: Copy + WrappingSub + Into<u32>,
    {
        let own = head[r];
        let mut count = 0;
        // To avoid a branch, every place is written to the list, but only some are counted.
        let mut try_place = |place: usize, distance: u32, nearest: &mut u32| {
            self.places[count] = place as u32;
            count += usize::from(distance < *nearest);
            *nearest = distance.min(*nearest);
        };
        let mut nearest_below = degree;
        for q in (0..r).rev() {
            try_place(q, own.wrapping_sub(&head[q]).into(), &mut nearest_below);
        }
        let mut nearest_above = degree - own.into();
        for (s, value) in head.iter().enumerate().skip(r + 1) {
            try_place(s, value.wrapping_sub(&own).into(), &mut nearest_above);
        }
        self.count = count;

        // Take the least value above p(r) that does not stand before r. Either it is in the tail, or it
        // is the value in the head at the distance `nearest_above`.
        let rise = least_missing(head[..r].iter().map(|value| value.wrapping_sub(&own).into()));
        self.rise_from_tail = if rise < nearest_above { Some(rise) } else { None };
    }
}

/// Adds up the terms of one step. A thread uses one `Monk` for all its steps.
pub struct Monk<'a, L, C: RingElement> {
    theory: Theory,
    /// The number of places in a head.
    variables: usize,
    degree: usize,
    top: Option<L>,
    /// The lengths of the permutations that this step must keep. `None` keeps all.
    lengths: Option<RangeInclusive<u64>>,
    /// The threads that this step may use.
    pub threads: usize,
    pub table: TermTable<L, C>,
    roots: &'a C::Roots,
    scratch: C::Scratch,
    one: C,
    minus_one: C,
    covers: Covers,
    /// In K-theory: for each place of the head, the terms in which that place can be swapped with r.
    by_place: Vec<Vec<u32>>,
    /// In K-theory: the terms that have a swap with the tail, each with its rise.
    with_tail: Vec<(u32, u32)>,
    pace: Pace<'a>,
    control: &'a Control<'a>,
}

impl<'a, L: Line, C: RingElement> Monk<'a, L, C> {
    pub fn new(
        theory: Theory,
        variables: usize,
        ceiling: &Ceiling,
        roots: &'a C::Roots,
        control: &'a Control,
    ) -> Result<Self> {
        let mut pace = control.pace();
        // The memory for `top` and `covers`.
        L::make_room(3 * variables, &mut pace)?;
        let lists = if theory == Theory::K { variables } else { 0 };
        Ok(Self {
            theory,
            variables,
            degree: ceiling.degree,
            top: ceiling.top.as_ref().map(|top| L::of(&Vec::from_iter(top.head(variables)))),
            lengths: None,
            threads: 1,
            table: TermTable::new(),
            roots,
            scratch: C::Scratch::default(),
            one: C::of_small(1),
            minus_one: C::of_small(-1),
            covers: Covers { places: vec![0; variables], count: 0, rise_from_tail: None },
            by_place: control.filled(lists, Vec::new())?,
            with_tail: Vec::new(),
            pace,
            control,
        })
    }

    /// The value of a step that is the polynomial of one permutation.
    pub fn element(&mut self, head: &[u32]) -> Result<Vec<(L, C)>> {
        L::make_room(self.variables, &mut self.pace)?;
        Ok(vec![(L::of(head), self.one.clone())])
    }

    /// The value of a step, without the terms whose length is outside `lengths`.
    pub fn evaluate<'b>(
        &mut self,
        multiplier: Option<Multiplier>,
        operands: impl Iterator<Item = Operand<'b, L, C>> + Clone,
        lengths: Option<RangeInclusive<u64>>,
    ) -> Result<Vec<(L, C)>>
    where
        L: 'b,
        C: 'b,
    {
        self.lengths = lengths;
        let most_terms = operands.clone().map(|operand| operand.terms.len()).max().unwrap_or(0);
        self.table.rebuild(2 * most_terms, &mut self.pace)?;
        if let Some(multiplier) = multiplier {
            let multiplied = operands.clone().filter(|operand| operand.is_multiplied);
            for operand in multiplied {
                match self.theory {
                    Theory::Cohomology => self.add_times_variable(operand.terms, multiplier)?,
                    Theory::K => self.add_all(&operand)?,
                }
            }
            if self.theory == Theory::K {
                self.multiply_by_one_plus(multiplier)?;
            }
        }
        for operand in operands.filter(|operand| !operand.is_multiplied) {
            self.add_all(&operand)?;
        }
        self.settle_all()?;
        Ok(self.table.take())
    }

    /// Settles the coefficient of every term in the table.
    #[inline]
    fn settle_all(&mut self) -> Result<()> {
        if !C::IS_POLYNOMIAL {
            return Ok(());
        }
        let settle_run = |scratch: &mut C::Scratch, terms: &mut [(L, C)]| -> Result<bool> {
            let mut pace = self.control.pace();
            let mut has_overflowed = false;
            for (_, coefficient) in terms {
                has_overflowed |= coefficient.settle(scratch, &mut pace)?;
            }
            Ok(has_overflowed)
        };
        let terms = &mut self.table.terms;
        let monomials: usize = terms.iter().map(|(_, coefficient)| coefficient.size()).sum();
        if self.threads > 1 && monomials > MONOMIALS_WORTH_THREADS {
            let runs = terms.chunks_mut(POLYNOMIALS_PER_RUN);
            let overflows =
                self.control.map_quietly(runs, true, C::Scratch::default, settle_run)?;
            self.table.has_overflowed |= overflows.contains(&true);
        } else {
            self.table.has_overflowed |= settle_run(&mut self.scratch, terms)?;
        }
        self.pace.step(monomials)
    }

    /// The coefficient of a term in the table, to be sent on to a cover. It is settled first, or the
    /// lists of summands would grow with the number of chains.
    #[inline(always)]
    fn settled_copy(&mut self, index: u32) -> Result<C> {
        let coefficient = &mut self.table.terms[index as usize].1;
        self.table.has_overflowed |= coefficient.settle(&mut self.scratch, &mut self.pace)?;
        Ok(coefficient.clone())
    }

    /// Adds a term to the table, unless it is above the ceiling.
    #[inline(always)]
    fn add(&mut self, line: L, count: C) -> Result<()> {
        let Self { table, lengths, variables, degree, top, pace, .. } = self;
        L::make_room(*variables, pace)?;
        pace.step(*variables + 1)?;
        table.add(line, count, pace, |line, pace| {
            let Some(lengths) = lengths else { return Ok(true) };
            if !lengths.contains(&length_of_head(&line.as_ref()[..*variables], *degree)) {
                return Ok(false);
            }
            match top {
                Some(top) => is_below(line, top, *variables, pace),
                None => Ok(true),
            }
        })
    }

    fn add_all(&mut self, operand: &Operand<L, C>) -> Result<()> {
        for (line, count) in operand.terms {
            let mut count = count.clone();
            self.table.has_overflowed |= count.multiply(operand.factor, &mut self.pace)?;
            self.add(line.clone(), count)?;
        }
        Ok(())
    }

    /// Adds the term in which `place` is swapped with r, with the sign that Monk's rule gives it.
    #[inline(always)]
    fn add_swap(&mut self, swapped: L, mut count: C, place: usize, r: usize) -> Result<()> {
        let sign = if place > r { &self.one } else { &self.minus_one };
        self.table.has_overflowed |= count.multiply(sign, &mut self.pace)?;
        self.add(swapped, count)
    }

    /// Adds x_r, or with two alphabets x_r − y_j, times a sum of Schubert polynomials.
    fn add_times_variable(&mut self, terms: &[(L, C)], multiplier: Multiplier) -> Result<()> {
        let r = multiplier.place as usize;
        for (line, count) in terms {
            line.report_pass(&mut self.pace)?;
            let own = line.as_ref()[r].into();
            if C::IS_POLYNOMIAL && own != multiplier.value {
                match count.times_difference(self.roots, multiplier.value, own, &mut self.pace)? {
                    Some(diagonal) => {
                        self.add(line.clone(), diagonal)?;
                    }
                    None => self.table.has_overflowed = true,
                }
            }
            self.covers.find(&line.as_ref()[..self.variables], r, self.degree as u32);
            for cover in 0..self.covers.count {
                let place = self.covers.places[cover] as usize;
                self.add_swap(line.swapped(place, r), count.clone(), place, r)?;
            }
            if let Some(rise) = self.covers.rise_from_tail {
                self.add_swap(line.raised(r, rise), count.clone(), self.variables, r)?;
            }
        }
        self.pace.step(terms.len() * self.variables)
    }

    /// Multiplies the terms so far, which are Grothendieck polynomials, by 1 + x_r. With two alphabets,
    /// it multiplies them by 1 + y_j too.
    fn multiply_by_one_plus(&mut self, multiplier: Multiplier) -> Result<()> {
        let r = multiplier.place as usize;
        self.by_place.iter_mut().for_each(Vec::clear);
        self.with_tail.clear();
        let mut filed = 0;
        for q in (0..r).rev() {
            self.file_new_terms(&mut filed, r)?;
            self.apply_swap(q, r)?;
        }
        self.file_new_terms(&mut filed, r)?;
        if C::IS_POLYNOMIAL {
            self.apply_diagonal(multiplier)?;
        }
        self.apply_swap_with_tail(r)?;
        for s in (r + 1..self.variables).rev() {
            self.file_new_terms(&mut filed, r)?;
            self.apply_swap(s, r)?;
        }
        Ok(())
    }

    /// Multiplies each term by its diagonal factor in K-theory.
    fn apply_diagonal(&mut self, multiplier: Multiplier) -> Result<()> {
        for (line, count) in &mut self.table.terms {
            let own = line.as_ref()[multiplier.place as usize].into();
            count.multiply_by_ratio(self.roots, multiplier.value, own);
            self.pace.step(8 + own.abs_diff(multiplier.value) as usize)?;
        }
        self.settle_all()
    }

    /// Adds each term from index `filed` on to `by_place`, under every place that the term can swap with
    /// r, and to `with_tail`.
    #[inline]
    fn file_new_terms(&mut self, filed: &mut usize, r: usize) -> Result<()> {
        for (index, (line, _)) in (*filed as u32..).zip(&self.table.terms[*filed..]) {
            self.covers.find(&line.as_ref()[..self.variables], r, self.degree as u32);
            for &place in &self.covers.places[..self.covers.count] {
                self.by_place[place as usize].push(index);
            }
            if let Some(rise) = self.covers.rise_from_tail {
                self.with_tail.push((index, rise));
            }
            self.pace.step(self.variables)?;
        }
        *filed = self.table.terms.len();
        Ok(())
    }

    /// Applies 1 ± T(place r) to all the terms. T² = 0, so this pass never reads a term that it changes.
    #[inline]
    fn apply_swap(&mut self, place: usize, r: usize) -> Result<()> {
        for waiting in 0..self.by_place[place].len() {
            let index = self.by_place[place][waiting];
            let count = self.settled_copy(index)?;
            if !count.is_zero() {
                let swapped = self.table.terms[index as usize].0.swapped(place, r);
                self.add_swap(swapped, count, place, r)?;
            }
        }
        Ok(())
    }

    /// Applies 1 + T(r s) for all the places s of the tail. This pass can read a term that it also
    /// changes, so all the coefficients are read first.
    fn apply_swap_with_tail(&mut self, r: usize) -> Result<()> {
        let terms = &self.table.terms;
        let counts = Vec::from_iter(
            self.with_tail.iter().map(|&(index, _)| terms[index as usize].1.clone()),
        );
        for (waiting, count) in counts.into_iter().enumerate() {
            let (index, rise) = self.with_tail[waiting];
            if !count.is_zero() {
                let raised = self.table.terms[index as usize].0.raised(r, rise);
                self.add_swap(raised, count, self.variables, r)?;
            }
        }
        Ok(())
    }
}
