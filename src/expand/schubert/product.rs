//! The engine for any product: the second factor is written as a `program` in the variables, and the
//! variables act on the first factor by `monk`'s rule. No monomial is ever made.

use super::evaluate::Evaluation;
use super::program::{Program, ProgramSource};
use super::ring::Scalar;
use super::scale::Scale;
use super::squeeze::Squeeze;
use super::{SchubertQuestion, Theory, least_length};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::expand::report_pass;
use crate::hecke::{Permutation, for_each_count};
use crate::storage::Terms;
use smallvec::SmallVec;

/// A degree N such that the product of the sums lies in S_N.
///
/// The 𝔊_w of S_N span the monomials in which x_i has an exponent of at most N − i. In 𝔊_w itself that
/// exponent is 0 after the last descent. The exponent is also at most the number of values of w that
/// have a greater one before them, as each cross in a row of a pipe dream moves a different one of those
/// values.
pub fn degree_of_product<'a>(
    factors: [impl IntoIterator<Item = &'a Permutation>; 2],
    pace: &mut Pace,
) -> Result<usize> {
    // For each variable, its largest exponent in either factor.
    let mut exponents: SmallVec<[[usize; 2]; 32]> = SmallVec::new();
    for (side, factor) in factors.into_iter().enumerate() {
        for w in factor {
            report_pass(w, pace)?;
            exponents.resize(exponents.len().max(w.degree()), [0; 2]);
            let mut passed = 0;
            for_each_count(w.images(), |_, greater, _| {
                if greater > 0 {
                    passed += 1;
                }
            });
            for (place, most) in exponents[..w.last_descent()].iter_mut().enumerate() {
                most[side] = most[side].max(passed.min(w.degree() - 1 - place));
            }
        }
    }
    Ok((1..).zip(exponents).map(|(i, [first, second])| i + first + second).max().unwrap_or(0))
}

pub fn by_monk(question: SchubertQuestion, control: &Control) -> Result<Terms> {
    by_monk_then(question, control, |evaluation| evaluation.terms())
}

/// Writes the program of a product, and has `evaluate` run it. Returns the default answer instead if the
/// product plainly has no term.
#[inline]
pub fn by_monk_then<S: Scalar, Answer: Default>(
    mut question: SchubertQuestion<S>,
    control: &Control,
    evaluate: impl FnOnce(Evaluation<S>) -> Result<Answer>,
) -> Result<Answer> {
    let mut pace = control.pace();
    let squeeze = Squeeze::of(&question.factors, &mut pace)?.filter(|_| fast_path!("squeeze"));
    if let Some(squeeze) = &squeeze {
        match squeeze.apply(question, &mut pace)? {
            Some(squeezed) => question = squeezed,
            None => return Ok(Answer::default()),
        }
    }
    let whole_degree = degree_of_product(question.permutations(), &mut pace)?;
    let SchubertQuestion { mut factors, mut ceiling, beta } = question;
    ceiling.degree = ceiling.degree.min(whole_degree);
    if let Some(top) = &ceiling.top {
        let variables = factors.iter().flatten().map(|(w, _)| w.last_descent()).max().unwrap_or(0);
        if top.degree() > ceiling.degree || top.last_descent() > variables {
            return Ok(Answer::default());
        }
    }

    let mut scale = Scale::new(beta, &mut pace)?;
    for factor in &mut factors {
        scale.enter_sum(factor, &mut pace)?;
    }
    let [base, factor] = &factors;
    let theory = Theory::at(beta);
    let mut longest = ceiling.length.unwrap_or(u64::MAX);
    if !S::IS_EQUIVARIANT {
        longest = longest.saturating_sub(least_length(base, &mut pace)?);
    }
    let source = ProgramSource { sum: factor, theory, longest };
    let program = &Program::by_transition(base, theory, source, control)?;
    let squeeze = squeeze.as_ref();
    evaluate(Evaluation { program, ceiling: &ceiling, scale: &scale, squeeze, control })
}
