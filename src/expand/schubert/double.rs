//! The double Schubert and Grothendieck polynomials, in monomials.
//!
//! They satisfy the same transition as the single ones, with x_r replaced by x_r − y_j, or by
//! x_r + y_j + βx_r y_j, where j is the value that the swap brings to place r. So they come from the
//! same `program`, run on polynomials. Each step costs a table lookup for each term of its inputs.

use super::Theory;
use super::program::{Action, Multiplier, Program, ProgramSource};
use super::run::{self, Interpreter};
use crate::control::Control;
use crate::error::Result;
use crate::expand::length_of;
use crate::hecke::Permutation;
use crate::storage::{
    Count, Integer, MonomialPacking, MonomialSums, PackedMonomial, PackedWork, Terms,
};
use num_bigint::BigInt;
use num_traits::Zero;
use std::marker::PhantomData;
use std::sync::Arc;

/// A step is shared among threads only if each thread gets at least this many terms.
const TERMS_PER_PART: usize = 30_000;

/// The weight of a cross in row i and column j of a pipe dream.
#[derive(Clone, Copy, PartialEq, Eq)]
enum CrossWeight {
    /// xᵢ − yⱼ
    Difference,
    /// xᵢ + yⱼ
    Sum,
    /// xᵢ + yⱼ + xᵢyⱼ
    SumAndProduct,
}

struct DoubleJob<'a> {
    program: &'a Program<Integer>,
    weight: CrossWeight,
    /// The fields of a packed monomial are the exponents of x, one for each variable of the program, and
    /// then the exponents of y.
    packing: &'a MonomialPacking,
    control: &'a Control<'a>,
}

struct DoubleSteps<'a, M, C> {
    job: &'a DoubleJob<'a>,
    term: PhantomData<(M, C)>,
}

impl PackedWork for DoubleJob<'_> {
    type Output = Terms;

    fn run<M: PackedMonomial, C: Count>(&self) -> Result<Option<Terms>> {
        let steps = DoubleSteps::<M, C> { job: self, term: PhantomData };
        let found = run::run(self.program, &steps, self.control)?;
        found.map(|terms| self.packing.unpack(terms, self.control)).transpose()
    }
}

impl<M: PackedMonomial, C: Count> DoubleSteps<'_, M, C> {
    /// The terms of the weight of a cross.
    fn weight_of(&self, multiplier: Multiplier) -> Vec<(M, C)> {
        let DoubleJob { program, packing, weight, .. } = self.job;
        let x = M::power(packing, multiplier.place as usize, 1);
        let y = M::power(packing, program.variables + multiplier.value as usize, 1);
        let one = || C::small(1);
        match weight {
            CrossWeight::Difference => vec![(x, one()), (y, C::small(-1))],
            CrossWeight::Sum => vec![(x, one()), (y, one())],
            CrossWeight::SumAndProduct => vec![(x.times(&y), one()), (x, one()), (y, one())],
        }
    }

    /// The value of a step, or only a part of the value if `sums` takes only some of the monomials.
    /// Every input of this program has the factor 1.
    fn add_up(
        &self,
        step: usize,
        values: &[Arc<Vec<(M, C)>>],
        sums: &mut MonomialSums<M, C>,
    ) -> Result<Option<Vec<(M, C)>>> {
        let program = self.job.program;
        let one = [(M::default(), C::small(1))];
        let weight = match program.actions[step] {
            Action::Element(_) => return Ok(Some(one.to_vec())),
            Action::Add => Vec::new(),
            Action::Multiply(multiplier) => self.weight_of(multiplier),
        };
        let mut pace = self.job.control.pace();
        let most_terms = values.iter().map(|terms| terms.len()).max().unwrap_or(0);
        sums.start(2 * most_terms, &mut pace)?;
        for (input, terms) in program.inputs[step].iter().zip(values) {
            let factor = if input.is_multiplied { &weight[..] } else { &one };
            for (monomial, count) in factor {
                sums.add(count, monomial, terms, &mut pace)?;
            }
        }
        if sums.has_overflowed {
            return Ok(None);
        }
        let terms = sums.finish();
        pace.make_room(size_of_val(terms))?;
        Ok(Some(terms.to_vec()))
    }
}

impl<M: PackedMonomial, C: Count> Interpreter for DoubleSteps<'_, M, C> {
    type Term = (M, C);
    type Worker = MonomialSums<M, C>;

    fn worker(&self) -> Result<Self::Worker> {
        Ok(MonomialSums::default())
    }

    fn size(value: &[(M, C)]) -> usize {
        value.len()
    }

    fn evaluate(
        &self,
        step: usize,
        values: &[Arc<Vec<(M, C)>>],
        threads: usize,
        sums: &mut Self::Worker,
    ) -> Result<Option<Vec<(M, C)>>> {
        let terms: usize = values.iter().map(|terms| terms.len()).sum();
        let parts = (terms / TERMS_PER_PART).min(threads);
        if parts <= 1 {
            return self.add_up(step, values, sums);
        }
        let add_up_part =
            |(): &mut (), part| self.add_up(step, values, &mut MonomialSums::for_part(part, parts));
        let results = self.job.control.map_quietly(0..parts, true, || (), add_up_part)?;
        let Some(results) = results.into_iter().collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        let mut value = Vec::new();
        self.job.control.reserve(&mut value, results.iter().map(Vec::len).sum())?;
        results.into_iter().for_each(|part| value.extend(part));
        Ok(Some(value))
    }
}

fn with_weight(w: &Permutation, weight: CrossWeight, control: &Control) -> Result<Terms> {
    let theory = if weight == CrossWeight::SumAndProduct { Theory::K } else { Theory::Cohomology };
    let one = vec![(Permutation::default(), Integer::ONE)];
    let source = ProgramSource { sum: &vec![(w.clone(), Integer::ONE)], theory, longest: u64::MAX };
    // Programs whose values are in K-theory are written for steps that multiply by 1 + x_r. Here a step
    // multiplies by the weight of a cross, which stands for x_r itself, as it does in cohomology.
    let program = &Program::by_transition(&one, Theory::Cohomology, source, control)?;

    // The crosses lie within `rows` and `columns`. The crosses of one row or column have different
    // letters, which bounds each exponent.
    let rows = w.last_descent();
    let columns = w.inverse().last_descent();
    let largest_exponent = w.support().len().min(rows.max(columns));
    let variables = Vec::from_iter(0..(rows + columns) as u32);
    let packing = &MonomialPacking::new(variables, largest_exponent as u64);
    packing.run(&DoubleJob { program, weight, packing, control })
}

/// 𝔖_w(x; y). A key has the exponents of x up to the last descent of w, and then those of y.
pub fn double_schubert_polynomial(w: &Permutation, control: &Control) -> Result<Terms> {
    with_weight(w, CrossWeight::Difference, control)
}

/// 𝔊_w(x; y), with the keys of [`double_schubert_polynomial`].
pub fn double_grothendieck_polynomial(
    w: &Permutation,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    if beta.is_zero() {
        return with_weight(w, CrossWeight::Sum, control);
    }
    let length = length_of(w, &mut control.pace())?;
    with_weight(w, CrossWeight::SumAndProduct, control)?.graded(beta, length, control)
}
