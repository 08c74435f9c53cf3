//! Any polynomial as a program, by Horner's scheme: Σ x_k^a f_a(x₁, …, x_(k−1)).
//!
//! The last variable is the outermost. If the polynomial is a positive sum of Schubert polynomials, so
//! is each f_a (Bergeron and Sottile), and little cancels.

use super::Theory;
use super::program::{Action, Input, Multiplier, Program};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::storage::{Integer, Ragged, sort_by_keys};
use crate::tableau::shape::size;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

/// A monomial in the later variables, times a polynomial in the earlier ones.
#[derive(Clone, Copy)]
struct HornerPart {
    /// The index of a term that has this monomial in the later variables.
    term: usize,
    /// The step whose value is the polynomial in the earlier variables.
    step: u32,
}

struct Horner<'a> {
    exponents: &'a Ragged,
    program: Program<Integer>,
    pace: Pace<'a>,
}

fn exponent(exponents: &Ragged, term: usize, variable: usize) -> u32 {
    exponents[term].get(variable).copied().unwrap_or(0)
}

/// The degree of a term in the variables after `variable`.
fn degree_after(exponents: &Ragged, term: usize, variable: usize) -> u64 {
    size(exponents[term].get(variable + 1..).unwrap_or_default())
}

/// Whether two terms have the same exponents of the variables after `variable`.
fn agree_after(exponents: &Ragged, variable: usize, terms: [usize; 2]) -> bool {
    let [first, second] = terms.map(|term| exponents[term].get(variable + 1..).unwrap_or_default());
    first == second
}

impl Horner<'_> {
    /// The parts whose polynomials are in x₁ alone. The powers of x₁ are basis elements: x₁^a is the
    /// polynomial of the permutation that starts with a + 1, and has its other values in order.
    fn first_parts(
        &mut self,
        order: &[usize],
        coefficients: &[Integer],
    ) -> Result<Vec<HornerPart>> {
        let exponents = self.exponents;
        let variables = self.program.variables;
        let mut parts = Vec::new();
        let mut steps_of_powers = FxHashMap::default();
        for terms in order.chunk_by(|&a, &b| agree_after(exponents, 0, [a, b])) {
            let mut inputs = Vec::new();
            for &term in terms {
                let power = exponent(exponents, term, 0);
                let step = match steps_of_powers.entry(power) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(slot) => {
                        self.pace.make_room(variables * size_of::<u32>())?;
                        let others = (0..).filter(|&value| value != power);
                        let head = std::iter::once(power).chain(others).take(variables).collect();
                        *slot.insert(self.program.push(Action::Element(head), [], 0)?)
                    }
                };
                inputs.push(Input::added(step, coefficients[term].clone()));
                self.pace.step(exponents[term].len() + 16)?;
            }
            let step =
                self.program.push(Action::Add, inputs, degree_after(exponents, terms[0], 0))?;
            parts.push(HornerPart { term: terms[0], step });
        }
        Ok(parts)
    }

    /// Joins parts whose monomials differ only in the exponent of one variable x. The exponents must
    /// ascend. The result is (… (f_m x + f_(m−1)) x + …) x + f_0.
    fn join(&mut self, parts: &[HornerPart], variable: usize) -> Result<HornerPart> {
        let power_of = |part: &HornerPart| exponent(self.exponents, part.term, variable);
        let mut joined = parts[parts.len() - 1];
        let mut lower = parts.iter().rev().skip(1).peekable();
        let later_degree = degree_after(self.exponents, joined.term, variable);
        let mut inputs = Vec::new();
        for power in (0..power_of(&joined)).rev() {
            inputs.push(Input::multiplied(joined.step));
            if self.program.theory == Theory::K {
                // In K-theory a step multiplies by 1 + x, not by x.
                inputs.push(Input::added(joined.step, Integer::MINUS_ONE));
            }
            if let Some(part) = lower.next_if(|part| power_of(part) == power) {
                inputs.push(Input::added(part.step, Integer::ONE));
            }
            let rise = later_degree + u64::from(power);
            let action = Action::Multiply(Multiplier { place: variable as u32, value: 0 });
            joined.step = self.program.push(action, inputs.drain(..), rise)?;
            self.pace.step(32)?;
        }
        self.pace.step(16 + parts.len() * self.exponents[joined.term].len() / 8)?;
        Ok(joined)
    }
}

/// The polynomial with these exponents and coefficients, in the polynomials of `theory`.
pub fn program(
    exponents: &Ragged,
    coefficients: &[Integer],
    theory: Theory,
    control: &Control,
) -> Result<Program<Integer>> {
    let variables = exponents.lengths().max().unwrap_or(0) as usize;
    // The terms are sorted by their exponents read from the last variable.
    let mut order = Vec::from_iter(0..exponents.len());
    let compare = |&a: &usize, &b: &usize| {
        let by_last_variable = exponents[a].len().cmp(&exponents[b].len());
        by_last_variable.then_with(|| exponents[a].iter().rev().cmp(exponents[b].iter().rev()))
    };
    sort_by_keys(&mut order, variables, compare, control)?;

    let program = Program::new(theory, variables);
    let mut horner = Horner { exponents, program, pace: control.pace() };
    let mut parts = horner.first_parts(&order, coefficients)?;
    for variable in 1..variables {
        let groups = parts.chunk_by(|a, b| agree_after(exponents, variable, [a.term, b.term]));
        parts = groups.map(|group| horner.join(group, variable)).collect::<Result<_>>()?;
    }
    horner.program.finish(parts.iter().map(|part| Input::added(part.step, Integer::ONE)).collect())
}
