//! Runs the program of an equivariant product in the narrowest storage that holds its result.

use super::ring::{LazyPolynomial, LetterVariables};
use super::{EquivariantQuestion, EquivariantTerms, RootMultiple};
use crate::control::Control;
use crate::error::Result;
use crate::expand::report_pass;
use crate::expand::schubert::Theory;
use crate::expand::schubert::evaluate::Evaluation;
use crate::expand::schubert::line::Line;
use crate::expand::schubert::product::by_monk_then;
use crate::expand::schubert::ring::RingElement;
use crate::expand::schubert::steps::run_by_monk;
use crate::limits::check_degree;
use crate::storage::{
    Count, Integer, MonomialPacking, PackedMonomial, PackedWork, TermsBuilder, sort_by_keys,
    survey_polynomial,
};
use crate::tableau::shape::size;
use std::sync::Arc;

/// Sorting and unpacking fewer monomials than this is over sooner than a thread can start.
const MONOMIALS_WORTH_THREADS: usize = 10_000;

/// The variables that the coefficients of the factors have, and a bound on the exponents of the result.
///
/// In cohomology, a coefficient of the product of u and v has a degree of at most ℓ(v). In K-theory each
/// step of the program for v multiplies by each eᵢ at most once, and a path through the program has at
/// most as many steps as the degree of 𝔊_v. Both bounds hold for u as well, as the factors commute.
fn survey(question: &EquivariantQuestion, control: &Control) -> Result<(Vec<u32>, u64)> {
    let mut pace = control.pace();
    let mut variables = Vec::new();
    let mut given_exponents = 0;
    let mut lesser_degree = u64::MAX;
    for factor in &question.factors {
        let mut exponent = 0;
        let mut degree = 0;
        for (w, coefficient) in factor {
            report_pass(w, &mut pace)?;
            degree = degree.max(match Theory::at(question.beta) {
                Theory::Cohomology => w.length(),
                Theory::K => size(&w.rajchgot_code()),
            });
            if let Some(polynomial) = &coefficient.polynomial {
                exponent = exponent.max(survey_polynomial(polynomial, &mut variables, control)?);
            }
        }
        given_exponents += exponent;
        lesser_degree = lesser_degree.min(degree);
    }
    Ok((variables, given_exponents + lesser_degree))
}

/// The product by Monk's rule, with the second factor as the program.
///
/// If the permutations have been turned in Sₙ, `turned_in` is that n. The keys of the result are then
/// still turned, but its coefficients are in the roots as they were before turning.
pub fn by_monk(
    question: EquivariantQuestion,
    turned_in: Option<usize>,
    control: &Control,
) -> Result<EquivariantTerms> {
    let (mut variables, largest_exponent) = survey(&question, control)?;
    by_monk_then(question, control, |evaluation| {
        check_degree(evaluation.ceiling.degree)?;
        let root_of = |letter: u32| {
            let letter = evaluation.squeeze.map_or(letter, |squeeze| squeeze.place_of(letter));
            turned_in.map_or(letter, |n| n as u32 - 2 - letter)
        };
        let letters = evaluation.ceiling.degree.saturating_sub(1) as u32;
        let roots = &Vec::from_iter((0..letters).map(root_of));
        variables.extend(roots);
        let packing = &MonomialPacking::new(variables, largest_exponent);
        packing.run(&EquivariantJob { evaluation, roots, packing })
    })
}

struct EquivariantJob<'a> {
    evaluation: Evaluation<'a, RootMultiple>,
    /// For each letter of the program, the number of its root. Both count from 0.
    roots: &'a [u32],
    packing: &'a MonomialPacking,
}

impl PackedWork for EquivariantJob<'_> {
    type Output = EquivariantTerms;

    fn run<M: PackedMonomial, C: Count>(&self) -> Result<Option<EquivariantTerms>> {
        if self.evaluation.fits_bytes() && self.evaluation.program.variables <= 16 {
            self.terms_in::<[u8; 16], M, C>()
        } else {
            self.terms_in::<Box<[u32]>, M, C>()
        }
    }
}

impl EquivariantJob<'_> {
    fn terms_in<L: Line, M: PackedMonomial, C: Count>(&self) -> Result<Option<EquivariantTerms>> {
        let Evaluation { program, ceiling, control, .. } = self.evaluation;
        let mut pace = control.pace();
        let inputs = program.inputs.items();
        pace.make_room(inputs.len() * size_of::<LazyPolynomial<M, C>>())?;
        let mut factors = Vec::with_capacity(inputs.len());
        for input in inputs {
            match LazyPolynomial::<M, C>::of(&input.factor, self.packing, control)? {
                Some(factor) => factors.push(factor),
                None => return Ok(None),
            }
            pace.step(8)?;
        }
        let roots = LetterVariables::new(self.roots, self.packing, &mut pace)?;
        match run_by_monk::<_, L, _>(program, &factors, &roots, ceiling, control)? {
            Some(found) => self.write(found),
            None => Ok(None),
        }
    }

    /// `None` if a coefficient overflows.
    fn write<L: Line, M: PackedMonomial, C: Count>(
        &self,
        mut found: Vec<(L, LazyPolynomial<M, C>)>,
    ) -> Result<Option<EquivariantTerms>> {
        let Evaluation { program, ceiling, control, .. } = self.evaluation;
        if let Some(top) = &ceiling.top {
            // The other terms are below the wanted one in Bruhat order, and their polynomials may be far
            // longer.
            let wanted = L::of(&Vec::from_iter(top.head(program.variables)));
            found.retain(|(line, _)| *line == wanted);
        }
        sort_by_keys(&mut found, program.variables, |a, b| a.0.cmp(&b.0), control)?;

        let mut pace = control.pace();
        let mut numbers = TermsBuilder::default();
        let mut signed = Vec::with_capacity(found.len());
        let mut key = Vec::new();
        let mut scale = self.evaluation.scale.clone();
        let mut monomials = 0;
        for (line, coefficient) in found {
            let sign =
                self.evaluation.read_term(&line, Integer::ONE, &mut scale, &mut key, &mut pace)?;
            monomials += coefficient.size();
            signed.push((C::small(if sign.is_negative() { -1 } else { 1 }), coefficient));
            numbers.push(&key, &Integer::Small(signed.len() as i64));
        }

        let unpack = |(): &mut (), (sign, coefficient): (C, LazyPolynomial<M, C>)| match coefficient
            .into_terms(&sign, &mut control.pace())?
        {
            Some(terms) => Ok(Some(Arc::new(self.packing.unpack(terms, control)?))),
            None => Ok(None),
        };
        let unpacked = if monomials > MONOMIALS_WORTH_THREADS {
            control.map_jobs(signed.into_iter(), true, |_| (), unpack)?.0
        } else {
            signed.into_iter().map(|term| unpack(&mut (), term)).collect::<Result<_>>()?
        };
        let numbers = Arc::new(numbers.finish());
        let polynomials = unpacked.into_iter().collect::<Option<_>>();
        Ok(polynomials.map(|polynomials| EquivariantTerms { numbers, polynomials }))
    }
}
