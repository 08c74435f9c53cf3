//! Sums of Schubert and Grothendieck polynomials: their products, and any polynomial as such a sum.
//!
//! | file | job |
//! |---|---|
//! | `plan`, `scores`, `vanishing` | choose an engine, unless the answer is plainly 0 |
//! | `product` | the engine for any product |
//! | `symmetries`, `complement`, `parts`, `grassmannian` | reductions to other products |
//! | `conversions` | changes of basis |
//! | `double` | the polynomials in two alphabets |
//! | `equivariant/` | products of double polynomials, which `product` finds over another ring |
//!
//! The files above share these parts:
//!
//! | file | job |
//! |---|---|
//! | `program`, `horner` | write a factor, or a polynomial, as steps that each multiply by one variable |
//! | `run` | the order of the steps, threads, and the freeing of values |
//! | `steps`, `monk` | one step, on a sum of basis elements |
//! | `ring` | what the coefficients are |
//! | `table`, `line` | the adding up of terms, and how a permutation is stored |
//! | `evaluate` | chooses how to store permutations, and sorts the result |
//! | `squeeze` | factors of high degree that move few places |
//! | `scale` | reduces any β ≠ 0 to β = 1, as the other files work only at 0 and 1 |
//!
//! A key is one-line notation from 1, without trailing fixed points.

mod complement;
mod conversions;
mod double;
pub mod equivariant;
mod evaluate;
mod grassmannian;
mod horner;
mod line;
mod monk;
mod parts;
mod plan;
mod product;
mod program;
mod ring;
mod run;
mod scale;
mod scores;
mod squeeze;
mod steps;
mod symmetries;
mod table;
mod transversality;
mod vanishing;

pub use conversions::{change_theory, expand};
pub use double::{double_grothendieck_polynomial, double_schubert_polynomial};
pub use transversality::coefficient_vanishes;

use super::engine::{FactorOrder, NamedEngine};
use super::grading::beta_that_matters;
use super::length_of;
use crate::control::{Control, Outlook, Pace};
use crate::error::Result;
use crate::hecke::Permutation;
use crate::storage::{Integer, Terms};
use num_bigint::BigInt;
use num_traits::Zero;
use ring::Scalar;

pub type Sum<S = Integer> = Vec<(Permutation, S)>;

pub fn sum_of(terms: &Terms, control: &Control) -> Result<Sum> {
    let mut sum = Vec::new();
    terms.try_for_each(control, |key, coefficient| {
        sum.push((Permutation::of_key(key), coefficient.clone()));
        Ok(())
    })?;
    Ok(sum)
}

/// The least length of a permutation in the sum, or 0 if the sum has no terms.
fn least_length<S>(sum: &Sum<S>, pace: &mut Pace) -> Result<u64> {
    let mut least = if sum.is_empty() { 0 } else { u64::MAX };
    for (w, _) in sum {
        least = least.min(length_of(w, pace)?);
    }
    Ok(least)
}

/// Which polynomials a sum is written in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Theory {
    /// Schubert polynomials.
    Cohomology,
    /// Grothendieck polynomials.
    K,
}

impl Theory {
    pub fn at(beta: &BigInt) -> Self {
        if beta.is_zero() { Self::Cohomology } else { Self::K }
    }

    fn other(self) -> Self {
        match self {
            Self::Cohomology => Self::K,
            Self::K => Self::Cohomology,
        }
    }
}

/// The terms that are wanted of a product. They form a lower set in Bruhat order.
#[derive(Clone)]
pub struct Ceiling {
    /// Only the permutations in Sₙ for this n are wanted.
    degree: usize,
    /// Only the permutations of at most this length are wanted.
    length: Option<u64>,
    /// The one term that is wanted, if there is only one. `degree` and `length` are then those of this
    /// term, and an answer may also have terms below it in Bruhat order.
    top: Option<Permutation>,
}

impl Ceiling {
    pub fn new(degree: Option<usize>, length: Option<u64>) -> Self {
        Self { degree: degree.unwrap_or(usize::MAX), length, top: None }
    }
}

/// The terms under the ceiling of the product of two sums of the 𝔊_w. Every permutation of the
/// factors is within the degree of the ceiling.
#[derive(Clone)]
pub struct SchubertQuestion<'a, S = Integer> {
    factors: [Sum<S>; 2],
    ceiling: Ceiling,
    beta: &'a BigInt,
}

/// Which factor Monk's rule writes as a program, and whether all permutations are first turned by
/// [duality](symmetries::turned).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct MonkWay {
    order: FactorOrder,
    is_turned: bool,
}

impl MonkWay {
    const PLAIN: Self = Self { order: FactorOrder::AsGiven, is_turned: false };
    const SWAPPED: Self = Self { order: FactorOrder::Swapped, is_turned: false };
    const DUAL: Self = Self { order: FactorOrder::AsGiven, is_turned: true };
    const DUAL_SWAPPED: Self = Self { order: FactorOrder::Swapped, is_turned: true };

    fn product(self, question: SchubertQuestion, control: &Control) -> Result<Terms> {
        let question = question.in_order(self.order);
        if self.is_turned {
            symmetries::by_duality(question, control)
        } else {
            product::by_monk(question, control)
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SchubertEngine {
    Monk(MonkWay),
    Complement(MonkWay),
    TermByTerm,
    Grassmannian,
    Parts,
}

impl NamedEngine for SchubertEngine {
    const ALL: &'static [(&'static str, Self)] = &[
        ("monk", Self::Monk(MonkWay::PLAIN)),
        ("monk-swapped", Self::Monk(MonkWay::SWAPPED)),
        ("dual", Self::Monk(MonkWay::DUAL)),
        ("dual-swapped", Self::Monk(MonkWay::DUAL_SWAPPED)),
        ("complement", Self::Complement(MonkWay::PLAIN)),
        ("dual-complement", Self::Complement(MonkWay::DUAL)),
        ("term-by-term", Self::TermByTerm),
        ("grassmannian", Self::Grassmannian),
        ("parts", Self::Parts),
    ];

    /// Monk's rule reports the steps of its program.
    fn outlook(self) -> Outlook {
        match self {
            Self::Monk(_) | Self::Complement(_) => Outlook::TimeOverProgress,
            _ => Outlook::TimeSpent,
        }
    }
}

impl SchubertEngine {
    /// `None` if this engine does not apply.
    fn product(self, question: SchubertQuestion, control: &Control) -> Result<Option<Terms>> {
        match self {
            Self::Monk(way) => way.product(question, control).map(Some),
            Self::Complement(way) => complement::coefficient(&question, way, control),
            Self::TermByTerm => complement::term_by_term(&question, control),
            Self::Grassmannian => grassmannian::product(&question, control),
            Self::Parts => parts::product(&question, plan::product_of_one_part, control),
        }
    }
}

impl<'a, S: Scalar> SchubertQuestion<'a, S> {
    /// `None` if the degrees and lengths of the factors show that no term is under the ceiling.
    pub fn new(
        mut factors: [Sum<S>; 2],
        ceiling: Ceiling,
        mut beta: &'a BigInt,
        control: &Control,
    ) -> Result<Option<Self>> {
        for factor in &mut factors {
            factor.retain(|(w, _)| w.degree() <= ceiling.degree);
        }
        if factors.iter().any(Sum::is_empty) {
            return Ok(None);
        }
        if ceiling.length.is_some() || ceiling.degree < usize::MAX {
            let mut pace = control.pace();
            let first = least_length(&factors[0], &mut pace)?;
            let second = least_length(&factors[1], &mut pace)?;
            let lowest = if S::IS_EQUIVARIANT { first.max(second) } else { first + second };
            let n = ceiling.degree as u64;
            let longest_of_degree = n.saturating_mul(n.saturating_sub(1)) / 2;
            let highest = longest_of_degree.min(ceiling.length.unwrap_or(u64::MAX));
            let is_top_too_long =
                ceiling.top.is_some() && beta.is_zero() && highest > first + second;
            if highest < lowest || is_top_too_long {
                return Ok(None);
            }
            if !S::IS_EQUIVARIANT {
                beta = beta_that_matters(beta, lowest, highest);
            }
        }
        Ok(Some(Self { factors, ceiling, beta }))
    }

    /// The question for the coefficient of 𝔊_w in 𝔊_u 𝔊_v. `None` as for [`Self::new`].
    pub fn of_triple(
        [u, v, w]: [&Permutation; 3],
        beta: &'a BigInt,
        control: &Control,
    ) -> Result<Option<Self>> {
        let length = length_of(w, &mut control.pace())?;
        let ceiling = Ceiling { degree: w.degree(), length: Some(length), top: Some(w.clone()) };
        Self::new(
            [u, v].map(|factor| vec![(factor.clone(), Integer::ONE.into())]),
            ceiling,
            beta,
            control,
        )
    }

    /// u, v and w, if the question is for one coefficient.
    fn triple(&self) -> Option<[&Permutation; 3]> {
        let w = self.ceiling.top.as_ref()?;
        Some([&self.factors[0][0].0, &self.factors[1][0].0, w])
    }

    /// u and v, if each factor has one term.
    fn pair(&self) -> Option<[&Permutation; 2]> {
        match self.factors.each_ref().map(Vec::as_slice) {
            [[(u, _)], [(v, _)]] => Some([u, v]),
            _ => None,
        }
    }

    /// The permutations of each factor.
    fn permutations(&self) -> [impl Iterator<Item = &Permutation>; 2] {
        self.factors.each_ref().map(|factor| factor.iter().map(|(w, _)| w))
    }

    /// The n for which duality turns each w of this question into w₀ww₀, with w₀ the longest element of
    /// Sₙ.
    fn degree_for_duality(&self, pace: &mut Pace) -> Result<usize> {
        match &self.ceiling.top {
            Some(top) => Ok(top.degree()),
            None => {
                Ok(self.ceiling.degree.min(product::degree_of_product(self.permutations(), pace)?))
            }
        }
    }

    fn in_order(self, order: FactorOrder) -> Self {
        Self { factors: order.arrange(self.factors), ..self }
    }
}

/// The answer of one engine, or of the plan if none is named. `None` if the engine does not apply.
pub fn answer(
    question: Option<SchubertQuestion>,
    engine: Option<SchubertEngine>,
    control: &Control,
) -> Result<Option<Terms>> {
    match (question, engine) {
        (None, _) => Ok(Some(Terms::default())),
        (Some(question), None) => plan::product(question, control).map(Some),
        (Some(question), Some(engine)) => engine.product(question, control),
    }
}

/// The terms under the ceiling of the product of two sums of the 𝔊_w.
pub fn multiply(
    factors: [Sum; 2],
    ceiling: Ceiling,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let question = SchubertQuestion::new(factors, ceiling, beta, control)?;
    Ok(answer(question, None, control)?.unwrap_or_default())
}

/// The coefficient of 𝔊_w in 𝔊_u 𝔊_v.
pub fn coefficient(triple: [&Permutation; 3], beta: &BigInt, control: &Control) -> Result<Integer> {
    let question = SchubertQuestion::of_triple(triple, beta, control)?;
    let terms = answer(question, None, control)?.unwrap_or_default();
    Ok(terms.get(&triple[2].one_line()).unwrap_or_default())
}
