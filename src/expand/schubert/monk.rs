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
//! meet. Either rule then costs O(n) for each term, and a lookup for each of its covers.
//!
//! T only goes up in Bruhat order. So a term that is outside Sₙ, too long, or not below a wanted
//! permutation can be dropped as it appears.

use super::Ceiling;
use super::line::{Count, Line, is_below};
use super::table::{Term, TermTable};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{Permutation, for_each_count};
use crate::storage::Integer;
use num_traits::WrappingSub;

/// An input of a step: its terms, their factor, and whether the variable multiplies them.
pub type Operand<'a, L> = (&'a [Term<L>], &'a <L as Line>::Count, bool);

/// Adds up the terms of one step. One thread uses it again for each.
pub struct Monk<'a, L: Line> {
    is_k: bool,
    degree: usize,
    identity: L,
    top: Option<L>,
    /// The largest length that is of use in this step.
    longest: u64,
    pub table: TermTable<L>,
    /// −1 and 1.
    signs: [L::Count; 2],
    /// The places that can be swapped with r in the term at hand.
    covers: Vec<u32>,
    /// In K-theory: for each place, the terms in which it can be swapped with r.
    by_place: Vec<Vec<u32>>,
    pace: Pace<'a>,
}

impl<'a, L: Line> Monk<'a, L> {
    pub fn new(is_k: bool, ceiling: &Ceiling, control: &'a Control) -> Result<Self> {
        let degree = ceiling.degree;
        let mut pace = control.pace();
        // For `identity`, `top` and `covers`.
        L::make_room(3 * degree, &mut pace)?;
        Ok(Self {
            is_k,
            degree,
            identity: L::padded(&[], degree),
            top: ceiling.top.as_ref().map(|top| L::padded(top.images(), degree)),
            longest: u64::MAX,
            table: TermTable::new(),
            signs: [-1, 1].map(|sign| Count::of(&Integer::Small(sign)).unwrap_or_default()),
            covers: vec![0; degree + 1],
            by_place: control.filled(if is_k { degree } else { 0 }, Vec::new())?,
            pace,
        })
    }

    /// The value of a step that is the polynomial of one permutation.
    pub fn element(&mut self, w: &Permutation) -> Result<Vec<Term<L>>> {
        L::make_room(self.degree, &mut self.pace)?;
        let [_, one] = &self.signs;
        Ok(vec![(L::padded(w.images(), self.degree), one.clone())])
    }

    /// The value of a step, without its terms that are longer than `longest`.
    pub fn evaluate<'b>(
        &mut self,
        variable: Option<usize>,
        operands: impl Iterator<Item = Operand<'b, L>> + Clone,
        longest: u64,
    ) -> Result<Vec<Term<L>>>
    where
        L: 'b,
    {
        self.longest = longest;
        let most_terms = operands.clone().map(|operand| operand.0.len()).max().unwrap_or(0);
        self.table.rebuild(2 * most_terms, &mut self.pace)?;
        for (terms, factor, _) in operands.clone().filter(|operand| operand.2) {
            match variable {
                Some(r) if !self.is_k => self.add_times_variable(terms, r)?,
                _ => self.add_all(terms, factor)?,
            }
        }
        if let Some(r) = variable.filter(|_| self.is_k) {
            self.multiply_by_one_plus(r)?;
        }
        for (terms, factor, _) in operands.filter(|operand| !operand.2) {
            self.add_all(terms, factor)?;
        }
        self.flush()?;
        Ok(self.table.take())
    }

    fn flush(&mut self) -> Result<()> {
        let Self { table, longest, degree, top, identity, pace, .. } = self;
        pace.step(64 * *degree)?;
        if *longest == u64::MAX {
            return table.flush(pace, |_, _| Ok(true));
        }
        table.flush(pace, |line, pace| {
            let mut length = 0;
            for_each_count(&line.as_ref()[..*degree], |_, greater, _| length += u64::from(greater));
            match top {
                Some(top) if length <= *longest => is_below(line, top, identity, *degree, pace),
                _ => Ok(length <= *longest),
            }
        })
    }

    #[inline(always)]
    fn flush_if_due(&mut self) -> Result<()> {
        if self.table.is_due() { self.flush() } else { Ok(()) }
    }

    fn add_all(&mut self, terms: &[Term<L>], factor: &L::Count) -> Result<()> {
        terms.iter().try_for_each(|(line, count)| {
            L::make_room(self.degree, &mut self.pace)?;
            self.table.queue(line.clone(), count.clone(), factor, &mut self.pace)?;
            self.flush_if_due()
        })
    }

    /// Lists in `covers` the places whose swap with r adds 1 to the length, and returns their number.
    ///
    /// Going away from r, those are the places whose value is nearer to that of r than any before, on
    /// the proper side of it. On the other side, the difference wraps round to a large number.
    #[inline(always)]
    fn find_covers(line: &L, r: usize, degree: usize, covers: &mut [u32]) -> usize {
        let values = &line.as_ref()[..degree];
        let mut found = 0;
        let mut try_place = |place: usize, distance: u32, nearest: &mut u32| {
            covers[found] = place as u32;
            found += usize::from(distance < *nearest);
            *nearest = distance.min(*nearest);
        };
        let mut left = degree as u32;
        let mut right = degree as u32;
        for q in (0..r).rev() {
            try_place(q, values[r].wrapping_sub(&values[q]).into(), &mut left);
        }
        for s in r + 1..degree {
            try_place(s, values[s].wrapping_sub(&values[r]).into(), &mut right);
        }
        found
    }

    /// Adds x_r times a sum of Schubert polynomials.
    fn add_times_variable(&mut self, terms: &[Term<L>], r: usize) -> Result<()> {
        for (line, count) in terms {
            line.report_pass(&mut self.pace)?;
            let found = Self::find_covers(line, r, self.degree, &mut self.covers);
            for cover in 0..found {
                let place = self.covers[cover] as usize;
                L::make_room(self.degree, &mut self.pace)?;
                let sign = &self.signs[usize::from(place > r)];
                self.table.queue(line.swapped(place, r), count.clone(), sign, &mut self.pace)?;
                self.flush_if_due()?;
            }
        }
        self.pace.step(terms.len() * self.degree)
    }

    /// Multiplies the terms so far, which are Grothendieck polynomials, by 1 + x_r.
    fn multiply_by_one_plus(&mut self, r: usize) -> Result<()> {
        self.by_place.iter_mut().for_each(Vec::clear);
        let mut filed = 0;
        for place in (0..r).rev().chain((r + 1..self.degree).rev()) {
            if self.table.has_queue() {
                self.flush()?;
            }
            for (index, (line, _)) in (filed as u32..).zip(&self.table.terms[filed..]) {
                let found = Self::find_covers(line, r, self.degree, &mut self.covers);
                self.covers[..found]
                    .iter()
                    .for_each(|&place| self.by_place[place as usize].push(index));
                self.pace.step(self.degree)?;
            }
            filed = self.table.terms.len();
            // T(a b) twice is 0, so no term that changes in this pass is also read in it.
            for waiting in 0..self.by_place[place].len() {
                let (line, count) = &self.table.terms[self.by_place[place][waiting] as usize];
                if !count.is_zero() {
                    L::make_room(self.degree, &mut self.pace)?;
                    let sign = &self.signs[usize::from(place > r)];
                    self.table.queue(
                        line.swapped(place, r),
                        count.clone(),
                        sign,
                        &mut self.pace,
                    )?;
                    self.flush_if_due()?;
                }
            }
        }
        Ok(())
    }
}
