//! A program whose values are sums of basis elements: each step goes to `monk`'s rule.

use super::line::Line;
use super::monk::{Monk, Operand};
use super::program::{Action, Program};
use super::ring::{RingElement, Scalar};
use super::run::{self, Interpreter};
use super::{Ceiling, Theory};
use crate::control::Control;
use crate::error::Result;
use crate::storage::{Chained, add_up_neighbours, sort_copies_in_pieces};
use std::marker::PhantomData;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// A step is shared among threads only if each thread gets at least this many terms.
const TERMS_PER_PART: usize = 16_000;

struct MonkSteps<'a, S, L, C: RingElement> {
    program: &'a Program<S>,
    /// The factor of each input.
    factors: &'a [C],
    roots: &'a C::Roots,
    ceiling: &'a Ceiling,
    control: &'a Control<'a>,
    line: PhantomData<L>,
}

/// The terms of the result, in no order; `None` if a coefficient overflows.
///
/// `factors` has the factor of each input of the program, in the ring over which the program is to run.
pub fn run_by_monk<S: Scalar, L: Line, C: RingElement>(
    program: &Program<S>,
    factors: &[C],
    roots: &C::Roots,
    ceiling: &Ceiling,
    control: &Control,
) -> Result<Option<Vec<(L, C)>>> {
    let steps = MonkSteps { program, factors, roots, ceiling, control, line: PhantomData };
    run::run(program, &steps, control)
}

impl<'a, S: Scalar, L: Line, C: RingElement> Interpreter for MonkSteps<'a, S, L, C> {
    type Term = (L, C);
    type Worker = Monk<'a, L, C>;

    fn worker(&self) -> Result<Self::Worker> {
        let Program { theory, variables, .. } = *self.program;
        Monk::new(theory, variables, self.ceiling, self.roots, self.control)
    }

    fn size(value: &[(L, C)]) -> usize {
        value.iter().map(|(_, coefficient)| coefficient.size()).sum()
    }

    fn evaluate(
        &self,
        step: usize,
        values: &[Arc<Vec<(L, C)>>],
        threads: usize,
        monk: &mut Self::Worker,
    ) -> Result<Option<Vec<(L, C)>>> {
        let terms: usize = values.iter().map(|terms| terms.len()).sum();
        let parts = (terms / TERMS_PER_PART).min(threads);
        // With polynomials, nearly all the work is in settling them, and `monk` shares the settling
        // among threads instead.
        if parts > 1 && !L::CAN_BE_LONG && !C::IS_POLYNOMIAL {
            return self.evaluate_in_parts(step, values, parts);
        }
        monk.threads = threads;
        self.evaluate_whole(step, values.iter().map(|terms| &terms[..]), monk)
    }
}

impl<S: Scalar, L: Line, C: RingElement> MonkSteps<'_, S, L, C> {
    /// The lengths of those terms of a step that can lead to a wanted term. `None` if every length can.
    fn useful_lengths(&self, step: usize) -> Option<RangeInclusive<u64>> {
        let longest = self.ceiling.length?;
        let before_rise = longest.saturating_sub(self.program.rises[step]);
        if !S::IS_EQUIVARIANT {
            // Each variable that is still to come adds at least 1 to the length.
            Some(0..=before_rise)
        } else if self.program.theory == Theory::Cohomology && self.ceiling.top.is_some() {
            // Each variable to come adds 0 or 1 to the length, and the length of the one wanted term
            // must be reached.
            Some(before_rise..=longest)
        } else {
            Some(0..=longest)
        }
    }

    fn evaluate_whole<'v>(
        &'v self,
        step: usize,
        values: impl Iterator<Item = &'v [(L, C)]> + Clone,
        monk: &mut Monk<L, C>,
    ) -> Result<Option<Vec<(L, C)>>> {
        let multiplier = match &self.program.actions[step] {
            Action::Element(head) => return monk.element(head).map(Some),
            Action::Add => None,
            Action::Multiply(multiplier) => Some(*multiplier),
        };
        let inputs =
            self.program.inputs[step].iter().zip(&self.factors[self.program.inputs.span(step)]);
        let operands = inputs.zip(values).map(|((input, factor), terms)| Operand {
            terms,
            factor,
            is_multiplied: input.is_multiplied,
        });
        let value = monk.evaluate(multiplier, operands, self.useful_lengths(step))?;
        Ok(if monk.table.has_overflowed { None } else { Some(value) })
    }

    /// A step is linear, so each of `parts` threads applies the step to a part of every input, and the
    /// results are added up by sorting them.
    fn evaluate_in_parts(
        &self,
        step: usize,
        values: &[Arc<Vec<(L, C)>>],
        parts: usize,
    ) -> Result<Option<Vec<(L, C)>>> {
        let control = self.control;
        let evaluate_part = |(): &mut (), part: usize| {
            let own = values
                .iter()
                .map(|terms| &terms[terms.len() * part / parts..terms.len() * (part + 1) / parts]);
            self.evaluate_whole(step, own, &mut self.worker()?)
        };
        let results = control.map_quietly(0..parts, true, || (), evaluate_part)?;
        let Some(results) = results.into_iter().collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };

        let results = Chained::new(results.iter().map(Vec::as_slice));
        let add_up = |sorted: &mut [(L, C)]| {
            let sums = add_up_neighbours(sorted, &mut control.pace())?;
            Ok(sums.map(|sums| sums.to_vec()))
        };
        let key = |(line, _): &(L, C)| line.sort_key();
        let pieces = sort_copies_in_pieces(&results, results.count(), key, add_up, control)?;
        Ok(pieces.into_iter().collect::<Option<Vec<_>>>().map(|pieces| pieces.concat()))
    }
}
