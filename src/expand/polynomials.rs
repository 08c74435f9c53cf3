//! The polynomials, as maps from exponents to coefficients.
//!
//! Each polynomial is a sum over objects, such as pipe dreams or tableaux, that are built for one
//! variable x₁, x₂, … at a time. What remains after some variables is a smaller object of the same kind,
//! so the sum is an automaton whose labels are the exponents. The cost grows with the edges of that
//! automaton and with the terms of the result.

use super::arithmetic::linear_combination;
use super::grading::{Root, graded_sum};
use super::{lascoux_polynomial, length_of, report_pass};
use crate::automaton::{AddEdge, Automaton};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::hecke::{Permutation, for_each_count, without_trailing_fixed_points};
use crate::limits::check_degree;
use crate::peeling::{Peeler, Rest, RowLimits, Wide};
use crate::storage::{Integer, Tally, Terms, trimmed};
use crate::tableau::shape::size;
use num_bigint::BigInt;
use num_traits::Zero;

/// The part of a polynomial that is wanted.
#[derive(Clone, Copy)]
pub struct Cutoff {
    /// `Some(n)` sets xᵢ = 0 for i > n.
    pub variables: Option<usize>,
    /// Terms of a higher degree are left out.
    pub degree: u64,
}

/// Stands for "no bound" in the key of a state. [`count_down`] leaves it as it is.
const UNCOUNTED: u32 = u32::MAX;

pub(super) fn count_down(number: u32, by: u32) -> u32 {
    if number == UNCOUNTED { UNCOUNTED } else { number - by }
}

impl Cutoff {
    pub const NONE: Self = Self { variables: None, degree: u64::MAX };

    /// The *spare* degree of a polynomial whose lowest degree is `lowest`: how far the degree of a
    /// wanted term may exceed `lowest`. `None` if no term is wanted.
    pub(super) fn spare(self, lowest: u64, beta: &BigInt) -> Option<u32> {
        let spare = self.degree.checked_sub(lowest)?;
        if beta.is_zero() { Some(0) } else { Some(spare.try_into().unwrap_or(UNCOUNTED)) }
    }
}

pub fn grothendieck_polynomial(w: &Permutation, beta: &BigInt, control: &Control) -> Result<Terms> {
    grothendieck_sum(&[(w.clone(), Integer::ONE)], Cutoff::NONE, beta, control)
}

/// Whether the permutation with this inverse has a pipe dream in at most `rows` rows. The fewest rows
/// that any of its pipe dreams needs is the largest entry of the code of the inverse.
fn fits_in_rows(inverse: &[u32], rows: u32) -> bool {
    let mut fits = true;
    if rows != UNCOUNTED {
        for_each_count(inverse, |_, _, smaller| fits &= smaller <= rows);
    }
    fits
}

/// A sum of 𝔊_w, by pipe dreams (Fomin and Kirillov), a row at a time.
///
/// Row i of a pipe dream is an increasing word in the letters from i on, and gives x_i its exponent. The
/// row is peeled off the inverse of w. As no later row has the letter i, the permutation that remains
/// must fix its first place, which is then dropped.
pub fn grothendieck_sum(
    sum: &[(Permutation, Integer)],
    cutoff: Cutoff,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    // A key is the number of rows that are left, the spare degree, and then the inverse.
    let rows = cutoff.variables.map_or(UNCOUNTED, |variables| variables as u32);
    let mut roots = Vec::new();
    let mut pace = control.pace();
    for (w, coefficient) in sum {
        pace.make_room(8 * w.degree())?;
        let lowest_degree = length_of(w, &mut pace)?;
        let Some(mut spare) = cutoff.spare(lowest_degree, beta) else { continue };
        if spare != 0 && spare != UNCOUNTED {
            // If no term exceeds the bound, counting the spare degree down would only keep equal states
            // apart.
            report_pass(w, &mut pace)?;
            if size(&w.rajchgot_code()) <= cutoff.degree {
                spare = UNCOUNTED;
            }
        }
        let inverse = w.inverse();
        if fits_in_rows(inverse.images(), rows) {
            let key = [&[rows, spare], inverse.images()].concat();
            roots.push(Root { key, lowest_degree, coefficient: coefficient.clone() });
        }
    }

    let mut peeler = Peeler::<Wide>::new(Rest::FixesFirst);
    let mut next = Vec::new();
    let mut add_rows = |key: &[u32], add_edge: AddEdge| {
        let inverse = &key[2..];
        if inverse.is_empty() {
            return Ok(());
        }
        let rows_after = count_down(key[0], 1);
        let spare = key[1];
        let limits = RowLimits { absorbed: spare, ..RowLimits::new(false) };
        let add_row = |row: &Vec<u32>, rest: &[u32], absorbed| {
            next.clear();
            next.extend([rows_after, count_down(spare, absorbed)]);
            next.extend(without_trailing_fixed_points(rest).iter().skip(1).map(|value| value - 1));
            if fits_in_rows(&next[2..], rows_after) {
                add_edge(row.len() as u32, &next, 1)
            } else {
                control.check()
            }
        };
        peeler.search(inverse, &limits, || Ok(()), add_row)
    };
    graded_sum(roots, beta, control, |roots| {
        Automaton::explore(roots, control, &mut add_rows)?.sequences(control)
    })
}

/// Adds the edges of the branching rule, from a key that is the number of variables that are left, the
/// spare degree, and then the shape λ.
///
/// The largest entry is alone in the cells of a horizontal strip λ/μ. That entry may also join any
/// corner of μ that has no cell of the strip below it. With b such *bare* corners, it joins k of them in
/// C(b, k) ways. G_λ is symmetric, so the largest entry can stand for the first variable.
fn add_strips(key: &[u32], add_edge: AddEdge) -> Result<()> {
    let outer = &key[2..];
    if outer.is_empty() {
        return Ok(());
    }
    let variables_after = key[0] - 1;
    let spare = key[1];
    let least = |row: usize| outer.get(row + 1).copied().unwrap_or(0);
    let free_rows = outer.len().min(variables_after as usize);
    let mut next = vec![variables_after, spare];
    next.extend((0..free_rows).map(least));
    // An odometer runs through the μ: each row goes from the length of the next row of λ up to its own.
    loop {
        let inner = &next[2..];
        let strip = (size(outer) - size(inner)) as u32;
        let bare = (0..free_rows).filter(|&row| inner[row] > least(row)).count() as u32;
        let key_length = 2 + trimmed(inner).len();
        let mut ways = 1u64;
        for joined in 0..=bare.min(spare) {
            let Ok(few_ways) = u32::try_from(ways) else {
                let text = "the polynomial has more terms than any memory limit allows";
                return Err(Error::Limit(text.into()));
            };
            next[1] = count_down(spare, joined);
            add_edge(strip + joined, &next[..key_length], few_ways)?;
            ways = ways * u64::from(bare - joined) / u64::from(joined + 1);
        }

        let inner = &mut next[2..];
        let Some(row) = (0..free_rows).find(|&row| inner[row] < outer[row]) else { return Ok(()) };
        inner[row] += 1;
        for (above, length) in inner[..row].iter_mut().enumerate() {
            *length = least(above);
        }
    }
}

/// A sum of G_λ as a polynomial in the first `variables` variables, without its terms above `degree`. It
/// is found by the branching rule for set-valued tableaux.
pub fn stable_polynomial(
    terms: &Terms,
    variables: usize,
    degree: u64,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    check_degree(variables)?;
    let cutoff = Cutoff { variables: Some(variables), degree };
    let mut roots = Vec::new();
    terms.try_for_each(control, |shape, coefficient| {
        let lowest_degree = size(shape);
        if let Some(spare) = cutoff.spare(lowest_degree, beta)
            && shape.len() <= variables
        {
            let key = [&[variables as u32, spare], shape].concat();
            roots.push(Root { key, lowest_degree, coefficient: coefficient.clone() });
        }
        Ok(())
    })?;
    graded_sum(roots, beta, control, |roots| {
        Automaton::explore(roots, control, add_strips)?.sequences(control)
    })
}

/// *Caps* a key at n: in each column, the entries above n are replaced by the largest numbers up to n
/// that the column lacks.
///
/// The columns are nested, so all are capped at once, by working on the weight, as in
/// `peeling/readings/keys.rs`. For example, the weight 0 1 0 2 capped at 3 is 0 1 2, and capped at 2 it
/// is 1 2.
#[derive(Default)]
struct Cap {
    weight: Vec<u32>,
    /// Union–find: following `next_try` from e ends at the largest free entry ≤ e.
    next_try: Vec<u32>,
}

impl Cap {
    fn restart(&mut self, cap: usize) {
        self.weight.clear();
        self.weight.resize(cap, 0);
        self.next_try.clear();
        self.next_try.extend(0..=cap as u32);
    }

    /// Gives `weight` to the largest free entry that is at most `entry`. Entries count from 1, and the
    /// calls must come in order of decreasing weight.
    fn park(&mut self, entry: u32, weight: u32) {
        let mut entry = self.weight.len().min(entry as usize);
        while self.next_try[entry] as usize != entry {
            self.next_try[entry] = self.next_try[self.next_try[entry] as usize];
            entry = self.next_try[entry] as usize;
        }
        self.next_try[entry] -= 1;
        self.weight[entry - 1] = weight;
    }
}

/// A sum of Lascoux polynomials. Setting xᵢ = 0 for i > n turns 𝔏_α into 0 if α has more than n non-zero
/// parts. Otherwise the result is the Lascoux polynomial whose key is the key of α, [capped](Cap) at n.
pub fn lascoux_sum(
    terms: &Terms,
    cutoff: Cutoff,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let variables = cutoff.variables.unwrap_or(usize::MAX);
    let mut capped = Tally::new(control);
    let mut cap = Cap::default();
    let mut parts = Vec::new();
    terms.try_for_each(control, |alpha, coefficient| {
        parts.clear();
        parts.extend((1..).zip(alpha.iter().copied()).filter(|&(_, part)| part > 0));
        if parts.len() > variables {
            return Ok(());
        }
        parts.sort_unstable_by_key(|&(_, part)| std::cmp::Reverse(part));
        cap.restart(variables.min(alpha.len()));
        for &(place, part) in &parts {
            cap.park(place, part);
        }
        capped.add(&cap.weight, coefficient)
    })?;

    let polynomials = capped.iter().map(|(alpha, coefficient)| {
        control.check()?;
        Ok((lascoux_polynomial(alpha, cutoff.degree, beta, control)?, coefficient.clone()))
    });
    linear_combination(polynomials, control)
}
