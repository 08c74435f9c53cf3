//! One step of a program: a sum of basis elements times a variable, by Monk's rule.
//!
//! Let T(a b) send the polynomial of p to that of p (a b) if that is longer by exactly one, and to 0
//! otherwise. Monk's rule, and Lenart's version of it in K-theory at β = 1, are
//!
//! - x_r = Σ_(s > r) T(r s) − Σ_(q < r) T(q r), on Schubert polynomials;
//! - 1 + x_r = the factors 1 − T(q r) for q = r − 1, …, 1, and then 1 + T(r s) for s = n, …, r + 1,
//!   applied in this order, on Grothendieck polynomials.
//!
//! Multiplied out, the second is a sum over chains, of which one permutation can have exponentially
//! many. Here each factor is applied to the whole sum in turn instead, so chains merge as soon as they
//! meet. Either rule then costs O(variables) for each term, and a lookup for each of its covers.
//!
//! A permutation is kept as its head. Its tail ascends, so only one place s there can be swapped with
//! r: that of the least value above p(r). After that swap, the places of the tail before s hold values
//! that are too small. So all the factors 1 + T(r s) of the tail act as a single one.
//!
//! T only goes up in Bruhat order. So a term that is outside Sₙ, too long, or not below a wanted
//! permutation can be dropped as it appears.

use super::count::Count;
use super::line::{Line, is_below};
use super::table::{Term, TermTable};
use super::{Ceiling, Theory};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{least_missing, length_of_head};
use crate::storage::Integer;
use num_traits::WrappingSub;

/// An input of a step.
pub struct Operand<'a, L: Line> {
    pub terms: &'a [Term<L>],
    pub factor: &'a L::Count,
    /// Whether the variable multiplies it. Its factor is then 1.
    pub is_multiplied: bool,
}

/// The swaps with place r that add 1 to the length of one permutation.
struct Covers {
    /// Those within the head are with the first `count` of these places.
    places: Vec<u32>,
    count: usize,
    /// By how much the swap with the tail raises the value at r, if there is such a swap.
    rise_from_tail: Option<u32>,
}

impl Covers {
    /// Going away from r, the places to swap with are those whose value is nearer to that of r than
    /// any before, and on the proper side of it. On the other side, the difference wraps round to a
    /// number that is at least the degree.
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

        // The next value above that of r that does not stand before r is either in the tail, or is
        // the nearest that has just been found.
        let rise = least_missing(head[..r].iter().map(|value| value.wrapping_sub(&own).into()));
        self.rise_from_tail = if rise < nearest_above { Some(rise) } else { None };
    }
}

/// Adds up the terms of one step. One thread uses it again for each.
pub struct Monk<'a, L: Line> {
    theory: Theory,
    /// The places of a head.
    variables: usize,
    degree: usize,
    top: Option<L>,
    /// The largest length that is of use in this step, if there is one.
    longest: Option<u64>,
    pub table: TermTable<L>,
    one: L::Count,
    minus_one: L::Count,
    covers: Covers,
    /// In K-theory: for each place of the head, the terms in which it can be swapped with r.
    by_place: Vec<Vec<u32>>,
    /// In K-theory: the terms that have a swap with the tail, each with its rise.
    with_tail: Vec<(u32, u32)>,
    pace: Pace<'a>,
}

impl<'a, L: Line> Monk<'a, L> {
    pub fn new(
        theory: Theory,
        variables: usize,
        ceiling: &Ceiling,
        control: &'a Control,
    ) -> Result<Self> {
        let mut pace = control.pace();
        // For `top` and `covers`.
        L::make_room(3 * variables, &mut pace)?;
        let small = |number| Count::of(&Integer::Small(number)).unwrap_or_default();
        let lists = if theory == Theory::K { variables } else { 0 };
        Ok(Self {
            theory,
            variables,
            degree: ceiling.degree,
            top: ceiling.top.as_ref().map(|top| L::of(&Vec::from_iter(top.head(variables)))),
            longest: None,
            table: TermTable::new(),
            one: small(1),
            minus_one: small(-1),
            covers: Covers { places: vec![0; variables], count: 0, rise_from_tail: None },
            by_place: control.filled(lists, Vec::new())?,
            with_tail: Vec::new(),
            pace,
        })
    }

    /// The value of a step that is the polynomial of one permutation.
    pub fn element(&mut self, head: &[u32]) -> Result<Vec<Term<L>>> {
        L::make_room(self.variables, &mut self.pace)?;
        Ok(vec![(L::of(head), self.one.clone())])
    }

    /// The value of a step, without its terms that are longer than `longest`.
    pub fn evaluate<'b>(
        &mut self,
        variable: Option<usize>,
        operands: impl Iterator<Item = Operand<'b, L>> + Clone,
        longest: Option<u64>,
    ) -> Result<Vec<Term<L>>>
    where
        L: 'b,
    {
        self.longest = longest;
        let most_terms = operands.clone().map(|operand| operand.terms.len()).max().unwrap_or(0);
        self.table.rebuild(2 * most_terms, &mut self.pace)?;
        if let Some(r) = variable {
            let multiplied = operands.clone().filter(|operand| operand.is_multiplied);
            for operand in multiplied {
                match self.theory {
                    Theory::Cohomology => self.add_times_variable(operand.terms, r)?,
                    Theory::K => self.add_all(&operand)?,
                }
            }
            if self.theory == Theory::K {
                self.multiply_by_one_plus(r)?;
            }
        }
        for operand in operands.filter(|operand| !operand.is_multiplied) {
            self.add_all(&operand)?;
        }
        self.flush()?;
        Ok(self.table.take())
    }

    /// Adds the queued terms to the table, but for those that are above the ceiling.
    fn flush(&mut self) -> Result<()> {
        let Self { table, longest, variables, degree, top, pace, .. } = self;
        pace.step(64 * *variables + 64)?;
        let Some(longest) = *longest else { return table.flush(pace, |_, _| Ok(true)) };
        table.flush(pace, |line, pace| {
            if length_of_head(&line.as_ref()[..*variables], *degree) > longest {
                return Ok(false);
            }
            match top {
                Some(top) => is_below(line, top, *variables, pace),
                None => Ok(true),
            }
        })
    }

    #[inline(always)]
    fn flush_if_due(&mut self) -> Result<()> {
        if self.table.is_due() { self.flush() } else { Ok(()) }
    }

    fn add_all(&mut self, operand: &Operand<L>) -> Result<()> {
        for (line, count) in operand.terms {
            L::make_room(self.variables, &mut self.pace)?;
            self.table.queue_times(line.clone(), count.clone(), operand.factor, &mut self.pace)?;
            self.flush_if_due()?;
        }
        Ok(())
    }

    /// Queues the term in which `place` is swapped with r, with the sign that Monk's rule gives it.
    #[inline(always)]
    fn queue_swap(&mut self, swapped: L, count: L::Count, place: usize, r: usize) -> Result<()> {
        L::make_room(self.variables, &mut self.pace)?;
        let sign = if place > r { &self.one } else { &self.minus_one };
        self.table.queue_times(swapped, count, sign, &mut self.pace)?;
        self.flush_if_due()
    }

    /// Adds x_r times a sum of Schubert polynomials.
    fn add_times_variable(&mut self, terms: &[Term<L>], r: usize) -> Result<()> {
        for (line, count) in terms {
            line.report_pass(&mut self.pace)?;
            self.covers.find(&line.as_ref()[..self.variables], r, self.degree as u32);
            for cover in 0..self.covers.count {
                let place = self.covers.places[cover] as usize;
                self.queue_swap(line.swapped(place, r), count.clone(), place, r)?;
            }
            if let Some(rise) = self.covers.rise_from_tail {
                self.queue_swap(line.raised(r, rise), count.clone(), self.variables, r)?;
            }
        }
        self.pace.step(terms.len() * self.variables)
    }

    /// Multiplies the terms so far, which are Grothendieck polynomials, by 1 + x_r.
    fn multiply_by_one_plus(&mut self, r: usize) -> Result<()> {
        self.by_place.iter_mut().for_each(Vec::clear);
        self.with_tail.clear();
        let mut filed = 0;
        for q in (0..r).rev() {
            self.file_new_terms(&mut filed, r)?;
            self.apply_swap(q, r)?;
        }
        self.file_new_terms(&mut filed, r)?;
        self.apply_swap_with_tail(r)?;
        for s in (r + 1..self.variables).rev() {
            self.file_new_terms(&mut filed, r)?;
            self.apply_swap(s, r)?;
        }
        Ok(())
    }

    /// Lists each term from number `filed` on under the places that it can swap with r.
    #[inline]
    fn file_new_terms(&mut self, filed: &mut usize, r: usize) -> Result<()> {
        if self.table.has_queue() {
            self.flush()?;
        }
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

    /// Applies 1 ± T(place r) to all the terms. T twice is 0, so no term that changes in this pass is
    /// also read in it.
    #[inline]
    fn apply_swap(&mut self, place: usize, r: usize) -> Result<()> {
        for waiting in 0..self.by_place[place].len() {
            let (line, count) = &self.table.terms[self.by_place[place][waiting] as usize];
            if !count.is_zero() {
                self.queue_swap(line.swapped(place, r), count.clone(), place, r)?;
            }
        }
        Ok(())
    }

    /// Applies 1 + T(r s) for all the places s of the tail. A term that changes in this pass can also
    /// be read in it, so all the coefficients are read first.
    fn apply_swap_with_tail(&mut self, r: usize) -> Result<()> {
        let terms = &self.table.terms;
        let counts = Vec::from_iter(
            self.with_tail.iter().map(|&(index, _)| terms[index as usize].1.clone()),
        );
        for (waiting, count) in counts.into_iter().enumerate() {
            let (index, rise) = self.with_tail[waiting];
            if !count.is_zero() {
                let raised = self.table.terms[index as usize].0.raised(r, rise);
                self.queue_swap(raised, count, self.variables, r)?;
            }
        }
        Ok(())
    }
}
