//! A sum of Grothendieck polynomials as a straight-line program, whose only product is by a variable.
//!
//! Each step has the value M_r(a sum of other steps) + (another such sum), where
//!
//! - M_r multiplies by x_r if the values are kept in Schubert polynomials, and
//! - M_r multiplies by 1 + x_r if they are kept in the 𝔊_w at β = 1. `monk` says why.
//!
//! Two things are written in this way: a product, by transition, and any polynomial, by Horner's
//! scheme. Making a program costs O(degree) for each step and input, far less than running it.

use super::{Sum, least_length};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Permutation, for_each_count, transition_list};
use crate::limits::next_id;
use crate::peeling::Width;
use crate::storage::{Integer, Interner, Ragged, sort_by_keys};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

pub enum Action {
    /// The value is the polynomial of this permutation, and there are no inputs.
    Element(Permutation),
    /// The value is the sum of the inputs.
    Add,
    /// As `Add`, but M_r for this r, from 0, is applied to the inputs that ask for it.
    Multiply(u32),
}

pub struct Input {
    pub step: u32,
    pub factor: Integer,
    pub is_multiplied: bool,
}

/// The steps are in no particular order.
#[derive(Default)]
pub struct Program {
    pub actions: Vec<Action>,
    pub inputs: Ragged<Input>,
    /// For each step, a degree by which its terms are still to be raised on the way to the result.
    pub rises: Vec<u64>,
    /// The step whose value is wanted.
    pub result: usize,
}

fn added(step: u32, factor: Integer) -> Input {
    Input { step, factor, is_multiplied: false }
}

fn multiplied(step: u32) -> Input {
    Input { step, factor: Integer::ONE, is_multiplied: true }
}

/// Whether the polynomials that go in, and those that come out, are Grothendieck polynomials at
/// β = 1 rather than Schubert polynomials.
#[derive(Clone, Copy)]
pub struct Theories {
    pub is_source_k: bool,
    pub is_target_k: bool,
}

impl Program {
    fn push(
        &mut self,
        action: Action,
        inputs: impl IntoIterator<Item = Input>,
        rise: u64,
    ) -> Result<u32> {
        self.actions.push(action);
        self.inputs.push(inputs);
        self.rises.push(rise);
        next_id(self.actions.len() - 1)
    }

    /// Makes the result the sum of these steps.
    fn finish(mut self, sum: Vec<Input>) -> Result<Self> {
        self.result = match sum[..] {
            [Input { step, factor: Integer::Small(1), .. }] => step,
            _ => self.push(Action::Add, sum, 0)?,
        } as usize;
        Ok(self)
    }

    /// `base` times `factor`, where `base` is in the target's polynomials and `factor` in the source's.
    ///
    /// Write P(w) for `base` times the polynomial of w. With v and the chains as in
    /// [`transition_list`], and A the sum of P over the ends of the chains, Lascoux's transition says
    /// P(w) = A + x_r P(v) for Schubert polynomials, and P(w) = A + x_r (P(v) + A) at β = 1. There is a
    /// step for each permutation that this leads to, down to the identity. One that is longer
    /// than `longest` is taken to have P = 0.
    pub fn by_transition<W: Width>(
        base: &Sum,
        factor: &Sum,
        Theories { is_source_k, is_target_k }: Theories,
        longest: u64,
        control: &Control,
    ) -> Result<Self> {
        let mut program = Self::default();
        let mut seen = Interner::roomy();
        let mut pace = control.pace();
        let degree = factor.iter().map(|(w, _)| w.degree() as u32).max().unwrap_or(0);
        let least_length = least_length(factor, &mut pace)?;
        // The elements of `base` are the first steps. The permutation number k in `seen` is step
        // `first` + k.
        for (u, _) in base {
            pace.make_room(size_of_val(u.images()))?;
            program.push(Action::Element(u.clone()), [], 0)?;
        }
        let first = next_id(base.len())?;
        let mut line = Vec::new();
        let mut list = Ragged::default();
        let mut result = Vec::new();
        for (w, coefficient) in factor {
            line.clear();
            line.extend((0..degree).map(|place| W::value(w.image(place))));
            result.push(added(first + seen.intern(&line)?.0, coefficient.clone()));
            pace.step(line.len())?;
        }
        let mut inputs = Vec::new();
        while program.actions.len() < base.len() + seen.lists().len() {
            seen.get((program.actions.len() - base.len()) as u32).clone_into(&mut line);
            pace.step(4 * line.len() + 16)?;
            let mut length = 0;
            for_each_count(&line, |_, greater, _| length += u64::from(greater));
            let action = if length > longest {
                Action::Add
            } else if length == 0 {
                inputs.extend((0..).zip(base).map(|(step, term)| added(step, term.1.clone())));
                Action::Add
            } else {
                let r = transition_list(&mut line, !is_source_k, &mut list, &mut pace)?;
                for (index, next) in list.iter().enumerate() {
                    let step = first + seen.intern(next)?.0;
                    let is_v = index == 0;
                    inputs.extend((is_v || is_source_k).then(|| multiplied(step)));
                    // M_r = 1 + x_r adds once too often whatever it multiplies.
                    let surplus = is_target_k && (is_v || is_source_k);
                    let times = i64::from(!is_v) - i64::from(surplus);
                    inputs.extend((times != 0).then(|| added(step, Integer::Small(times))));
                    pace.step(next.len())?;
                }
                Action::Multiply(r as u32)
            };
            program.push(action, inputs.drain(..), least_length.saturating_sub(length))?;
        }
        program.finish(result)
    }

    /// The polynomial with these exponents and coefficients, as Σ x_k^a f_a(x₁, …, x_(k−1)).
    ///
    /// The last variable is the outermost. If the polynomial is a positive sum of Schubert
    /// polynomials, so is each f_a (Bergeron and Sottile), and little cancels.
    pub fn by_horner(
        exponents: &Ragged,
        coefficients: Vec<Integer>,
        is_target_k: bool,
        control: &Control,
    ) -> Result<Self> {
        let mut program = Self::default();
        let mut pace = control.pace();
        let exponent =
            |term: usize, variable: usize| exponents[term].get(variable).copied().unwrap_or(0);
        let backwards = |&term: &usize| (exponents[term].len(), exponents[term].iter().rev());
        let mut order: Vec<usize> = (0..exponents.len()).collect();
        let width = exponents.lengths().max().unwrap_or(0) as usize;
        sort_by_keys(
            &mut order,
            width,
            |a, b| {
                let a = backwards(a);
                let b = backwards(b);
                a.0.cmp(&b.0).then_with(|| a.1.cmp(b.1))
            },
            control,
        )?;
        // Each part is (a term, the polynomial in the variables so far that multiplies the later
        // variables of that term). At first these are the powers of x₁, which are basis elements.
        let mut parts = Vec::new();
        let mut powers = FxHashMap::default();
        let agree_after = |variable: usize, a: usize, b: usize| {
            let later = |term: usize| exponents[term].get(variable + 1..).unwrap_or_default();
            later(a) == later(b)
        };
        for terms in order.chunk_by(|&a, &b| agree_after(0, a, b)) {
            let mut inputs = Vec::new();
            for &term in terms {
                let power = exponent(term, 0);
                let step = match powers.entry(power) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(slot) => {
                        pace.make_room(power as usize * size_of::<u32>())?;
                        let images = std::iter::once(power).chain(0..power).collect();
                        let element = Action::Element(Permutation::from_images(images));
                        *slot.insert(program.push(element, [], 0)?)
                    }
                };
                inputs.push(added(step, coefficients[term].clone()));
                pace.step(exponents[term].len() + 16)?;
            }
            parts.push((terms[0], program.push(Action::Add, inputs, 0)?));
        }
        for variable in 1..width {
            let mut merged = Vec::new();
            for group in parts.chunk_by(|a, b| agree_after(variable, a.0, b.0)) {
                // (… (f_m x + f_(m−1)) x + …) x + f_0
                let &(term, mut sum) = &group[group.len() - 1];
                let mut lower = &group[..group.len() - 1];
                for power in (0..exponent(term, variable)).rev() {
                    let next = lower.last().filter(|part| exponent(part.0, variable) == power);
                    lower = &lower[..lower.len() - usize::from(next.is_some())];
                    let inputs = [
                        Some(multiplied(sum)),
                        is_target_k.then(|| added(sum, Integer::Small(-1))),
                        next.map(|part| added(part.1, Integer::ONE)),
                    ];
                    sum = program.push(
                        Action::Multiply(variable as u32),
                        inputs.into_iter().flatten(),
                        0,
                    )?;
                    pace.step(32)?;
                }
                merged.push((term, sum));
                pace.step(16 + group.len() * exponents[term].len() / 8)?;
            }
            parts = merged;
        }
        program.finish(parts.iter().map(|part| added(part.1, Integer::ONE)).collect())
    }
}
