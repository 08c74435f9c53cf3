//! The polynomials, as maps from exponents to coefficients.
//!
//! Each is a sum over objects in which x₁, x₂, … are placed in turn. What remains after some variables is
//! a smaller object of the same kind, so the sum is an automaton whose labels are the exponents. The cost
//! is the edges of that automaton, and the terms.

use super::{graded_sum, lascoux_polynomial, length_of};
use crate::automaton::Automaton;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::hecke::{Permutation, for_each_count};
use crate::limits::check_degree;
use crate::peeling::{Peeler, Rest, RowLimits, Wide};
use crate::storage::{Integer, Tally, Terms, trimmed};
use crate::tableau::shape::size;
use num_bigint::BigInt;

pub fn grothendieck_polynomial(w: &Permutation, beta: &BigInt, control: &Control) -> Result<Terms> {
    grothendieck_sum(&[(w.clone(), Integer::ONE)], None, beta, control)
}

/// A sum of 𝔊_w, by pipe dreams (Fomin and Kirillov), a row at a time.
///
/// Row i of a pipe dream is an increasing word in the letters from i on, and gives x_i its
/// exponent. It is peeled off the inverse. As no later row has the letter i, what remains must fix
/// its first place, which is then dropped.
pub fn grothendieck_sum(
    sum: &[(Permutation, Integer)],
    variables: Option<usize>,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    const UNCOUNTED: u32 = u32::MAX;
    // A key is the number of rows that are left, and then the inverse. The pipe dream with the fewest
    // rows has as many as the largest entry of the code of that.
    let is_alive = |key: &[u32]| {
        let mut is_alive = true;
        if key[0] != UNCOUNTED {
            for_each_count(&key[1..], |_, _, smaller| is_alive &= smaller <= key[0]);
        }
        is_alive
    };
    let rows = variables.map_or(UNCOUNTED, |variables| variables as u32);
    let mut roots = Vec::new();
    let mut pace = control.pace();
    for (w, coefficient) in sum {
        pace.make_room(8 * w.degree())?;
        let key = [&[rows], w.inverse().images()].concat();
        if is_alive(&key) {
            roots.push((key, length_of(w, &mut pace)?, coefficient.clone()));
        }
    }
    let mut peeler = Peeler::<Wide>::new(Rest::FixesFirst);
    let mut next = Vec::new();
    graded_sum(roots, beta, control, |roots| {
        let automaton = Automaton::explore(roots, control, |key, add_edge| {
            if key.len() == 1 {
                return Ok(());
            }
            peeler.peel(&key[1..], &RowLimits::new(*beta == BigInt::ZERO), |row, rest| {
                let moved =
                    (0..rest.len()).rfind(|&place| rest[place] as usize != place).unwrap_or(0);
                next.clear();
                next.push(key[0] - u32::from(key[0] != UNCOUNTED));
                next.extend(rest[1..moved + 1].iter().map(|value| value - 1));
                if is_alive(&next) { add_edge(row.len() as u32, &next, 1) } else { control.check() }
            })
        })?;
        automaton.sequences(control)
    })
}

/// A sum of G_λ in `variables` variables, by the branching rule for set-valued tableaux.
///
/// The largest entry is alone in the cells of a horizontal strip λ/μ. It may also join any corner
/// of μ that has no cell of the strip below it. With b such *bare* corners, it joins k of them in
/// C(b, k) ways. G_λ is symmetric, so that entry can stand for the first variable.
pub fn stable_polynomial(
    terms: &Terms,
    variables: usize,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    check_degree(variables)?;
    let mut roots = Vec::new();
    let reduced = *beta == BigInt::ZERO;
    terms.try_for_each(control, |shape, coefficient| {
        // A key is the number of variables left, then the shape.
        let root = || ([&[variables as u32], shape].concat(), size(shape), coefficient.clone());
        roots.extend((shape.len() <= variables).then(root));
        Ok(())
    })?;
    graded_sum(roots, beta, control, |roots| {
        let automaton = Automaton::explore(roots, control, |key, add_edge| {
            let left = key[0] as usize;
            let outer = &key[1..];
            if outer.is_empty() {
                return Ok(());
            }
            let least = |row: usize| outer.get(row + 1).copied().unwrap_or(0);
            let free_rows = outer.len().min(left - 1);
            let mut next: Vec<u32> =
                std::iter::once(key[0] - 1).chain((0..free_rows).map(least)).collect();
            // An odometer runs through the μ: each row from the length of the next row of λ up to its own.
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
        })?;
        automaton.sequences(control)
    })
}

/// *Caps* a key at n: in each column, the entries above n are replaced by the largest numbers up to
/// n that it lacks.
///
/// The columns are nested, so this is done to all at once on the weight, as in
/// `peeling/readings/keys.rs`. For example, the weight 0 1 0 2 capped at 3 is 0 1 2, and capped at
/// 2 it is 1 2.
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

    /// Entries, from 1, must come heaviest first. Each takes the largest free one that is no larger.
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

/// A sum of Lascoux polynomials. Setting the later variables of 𝔏_α to 0 gives 0 if α has more
/// non-zero parts than there are variables, and otherwise the polynomial of α with its key
/// [capped](Cap).
pub fn lascoux_sum(
    terms: &Terms,
    variables: usize,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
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
        parts.iter().for_each(|&(place, part)| cap.park(place, part));
        capped.add(&cap.weight, coefficient)
    })?;
    let mut sum = Tally::new(control);
    for (alpha, coefficient) in capped.iter() {
        sum.add_all(&lascoux_polynomial(alpha, beta, control)?, coefficient)?;
        control.check()?;
    }
    sum.finish()
}
