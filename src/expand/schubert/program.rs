//! A sum of Grothendieck polynomials as a straight-line program, whose only product is by a variable.
//!
//! Each step has the value M_r(a sum of other steps) + (another such sum), where
//!
//! - M_r multiplies by x_r if the values are kept in Schubert polynomials, and
//! - M_r multiplies by 1 + x_r if they are kept in the 𝔊_w at β = 1. `monk` says why.
//!
//! With two alphabets, a step also has a j, and x_r − y_j or (1 + x_r)(1 + y_j) takes the place of x_r
//! or 1 + x_r.
//!
//! This file writes a product in that way, by transition, and `horner` writes any polynomial. Making a
//! program costs O(variables) for each step and input, as much as running the program costs for one
//! term.

use super::ring::Scalar;
use super::{Sum, Theory, least_length};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{length_of_head, list_chain_ends, swap_at_last_descent};
use crate::limits::next_id;
use crate::storage::{Integer, Interner, Ragged};

/// The r and the j of a step, as `place` and `value`. Both count from 0.
#[derive(Clone, Copy)]
pub struct Multiplier {
    pub place: u32,
    pub value: u32,
}

pub enum Action {
    /// The value is the polynomial of the permutation with this head, and there are no inputs.
    Element(Vec<u32>),
    /// The value is the sum of the inputs.
    Add,
    /// As `Add`, but M_r is applied to the inputs that have `is_multiplied` set.
    Multiply(Multiplier),
}

pub struct Input<S> {
    pub step: u32,
    pub factor: S,
    pub is_multiplied: bool,
}

impl<S: Scalar> Input<S> {
    pub fn added(step: u32, factor: S) -> Self {
        Self { step, factor, is_multiplied: false }
    }

    pub fn multiplied(step: u32) -> Self {
        Self { step, factor: Integer::ONE.into(), is_multiplied: true }
    }
}

/// The steps are in no particular order.
pub struct Program<S> {
    /// The polynomials in which the values are kept.
    pub theory: Theory,
    /// How many variables occur, which is also the number of places in a head.
    pub variables: usize,
    pub actions: Vec<Action>,
    pub inputs: Ragged<Input<S>>,
    /// For each step, its *rise*: the least degree of the polynomial by which its value is multiplied on
    /// the way to the result.
    pub rises: Vec<u64>,
    /// The step whose value is wanted.
    pub result: usize,
}

/// A sum that is to be written as a program.
pub struct ProgramSource<'a, S> {
    pub sum: &'a Sum<S>,
    /// Whether `sum` is in Schubert or in Grothendieck polynomials.
    pub theory: Theory,
    /// A permutation that is longer than this counts as 0, as it leads to no term that is wanted.
    pub longest: u64,
}

/// Adds the inputs of the step for w, given the steps for v and for the ends of the chains.
///
/// With A the sum over the ends, Lascoux's transition says that the polynomial of w is A + x_r v for
/// Schubert polynomials, and A + x_r (v + A) at β = 1. If the values are kept in K-theory, x_r is M_r − 1.
fn push_recurrence<S: Scalar>(
    source: Theory,
    values: Theory,
    v: u32,
    ends: &[u32],
    inputs: &mut Vec<Input<S>>,
) {
    let plus = |&step: &u32| Input::added(step, Integer::ONE.into());
    let multiplied = |&step: &u32| Input::multiplied(step);
    let minus_v = Input::added(v, Integer::MINUS_ONE.into());
    inputs.push(Input::multiplied(v));
    match (source, values) {
        // M_r v + A
        (Theory::Cohomology, Theory::Cohomology) => inputs.extend(ends.iter().map(plus)),
        // M_r v − v + A
        (Theory::Cohomology, Theory::K) => {
            inputs.push(minus_v);
            inputs.extend(ends.iter().map(plus));
        }
        // M_r (v + A) + A
        (Theory::K, Theory::Cohomology) => {
            inputs.extend(ends.iter().map(multiplied));
            inputs.extend(ends.iter().map(plus));
        }
        // M_r (v + A) − v
        (Theory::K, Theory::K) => {
            inputs.extend(ends.iter().map(multiplied));
            inputs.push(minus_v);
        }
    }
}

impl<S: Scalar> Program<S> {
    pub fn new(theory: Theory, variables: usize) -> Self {
        let actions = Vec::new();
        Self { theory, variables, actions, inputs: Ragged::default(), rises: Vec::new(), result: 0 }
    }

    /// Adds a step, and returns its number.
    pub fn push(
        &mut self,
        action: Action,
        inputs: impl IntoIterator<Item = Input<S>>,
        rise: u64,
    ) -> Result<u32> {
        self.actions.push(action);
        self.inputs.push(inputs);
        self.rises.push(rise);
        next_id(self.actions.len() - 1)
    }

    /// Makes the result the sum of these steps.
    pub fn finish(mut self, sum: Vec<Input<S>>) -> Result<Self> {
        let result = match &sum[..] {
            [only] if only.factor.is_one() => only.step,
            _ => self.push(Action::Add, sum, 0)?,
        };
        self.result = result as usize;
        Ok(self)
    }

    /// `base`, which is a sum of the polynomials of `theory`, times `factor`.
    ///
    /// There is a step for each permutation that transition leads to from those of the factor, down to
    /// the identity. The value of the step is `base` times the polynomial of that permutation.
    pub fn by_transition(
        base: &Sum<S>,
        theory: Theory,
        factor: ProgramSource<S>,
        control: &Control,
    ) -> Result<Self> {
        let mut pace = control.pace();
        let mut variables = 0;
        let mut degree = 0;
        for (w, _) in base.iter().chain(factor.sum) {
            pace.step(w.degree())?;
            variables = variables.max(w.last_descent());
            degree = degree.max(w.degree());
        }
        let mut program = Self::new(theory, variables);
        for (u, _) in base {
            pace.make_room(variables * size_of::<u32>())?;
            program.push(Action::Element(u.head(variables).collect()), [], 0)?;
        }

        // The elements of `base` are the first steps. The head number k in `seen` is step `first` + k.
        let first = next_id(base.len())?;
        let mut seen = Interner::roomy();
        let places = factor.sum.iter().map(|(w, _)| w.last_descent()).max().unwrap_or(0);
        let mut head = Vec::new();
        let mut result = Vec::new();
        for (w, coefficient) in factor.sum {
            head.clear();
            head.extend(w.head(places));
            result.push(Input::added(first + seen.intern(&head)?.0, coefficient.clone()));
            pace.step(places + 16)?;
        }

        let least_length = least_length(factor.sum, &mut pace)?;
        let mut v_and_ends = Ragged::default();
        let mut steps = Vec::new();
        let mut inputs = Vec::new();
        while program.actions.len() < base.len() + seen.lists().len() {
            seen.get((program.actions.len() - base.len()) as u32).clone_into(&mut head);
            pace.step(4 * places + 16)?;
            let length = length_of_head(&head, degree);
            let action = if length > factor.longest {
                // The sum of no inputs is 0.
                Action::Add
            } else if length == 0 {
                for (step, (_, coefficient)) in (0..).zip(base) {
                    inputs.push(Input::added(step, coefficient.clone()));
                }
                Action::Add
            } else {
                let r = swap_at_last_descent(&mut head);
                let multiplier = Multiplier { place: r as u32, value: head[r] };
                let reduced = factor.theory == Theory::Cohomology;
                list_chain_ends(&mut head, r, reduced, &mut v_and_ends, &mut pace)?;
                steps.clear();
                for next in v_and_ends.iter() {
                    steps.push(first + seen.intern(next)?.0);
                    pace.step(places)?;
                }
                push_recurrence(factor.theory, theory, steps[0], &steps[1..], &mut inputs);
                Action::Multiply(multiplier)
            };
            program.push(action, inputs.drain(..), least_length.saturating_sub(length))?;
        }
        program.finish(result)
    }
}
