//! Stable Grothendieck functions in the G_λ, which at β = 0 are Stanley and Schur functions.
//!
//! The coefficient of G_λ in G_w is β^(|λ| − ℓ(w)) times the number of tableaux of shape λ in Inc of
//! w⁻¹. These are the paper's formulas (1.1) to (1.4). So the plan here also counts Inc_w.
//!
//! | file | job |
//! |---|---|
//! | `plan`, `measures` | choose an engine, by a few numbers that describe w |
//! | `peeling` | the engine for any w: it counts the tableaux |
//! | `tree` | the engine for a small w: it lists the leaves of the transition tree |
//! | `blocks` | the reduction to a product, if w has several blocks |
//! | `transition` | a check on the engines, which no plan chooses |
//! | `tableaux` | the counts of Inc_w that the sets ask for |
//! | `table` | G_w for many w at once |
//!
//! Two more engines need only a few lines, and are in this file: a vexillary w has one term, and if w
//! avoids 321 then F_w is a skew Schur function.

mod blocks;
mod measures;
mod peeling;
mod plan;
mod scores;
pub mod table;
pub mod tableaux;
pub mod transition;
mod tree;

use super::engine::NamedEngine;
use super::grading::beta_that_matters;
use super::{length_of, products, report_pass};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Codes, Permutation};
use crate::storage::{Integer, Powers, Terms};
use crate::tableau::Bounds;
use crate::tableau::shape::{size, skew_shape};
use num_bigint::BigInt;
use num_traits::Zero;
use peeling::Image;
use plan::Verdict;
use scores::Demand;

const PEELING_APPLIES: &str = "peeling is in every race, and applies to any w";

/// The terms of G_w that are within the bounds.
#[derive(Clone, Copy)]
pub struct StableQuestion<'a> {
    pub w: &'a Permutation,
    pub bounds: &'a Bounds,
    pub beta: &'a BigInt,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StableEngine {
    Vexillary,
    Tree,
    Skew,
    Blocks,
    Peeling(Image),
    /// A race of all the mirror images, which this one starts. It is for one shape, and has no name.
    PeelingRace(Image),
}

impl NamedEngine for StableEngine {
    const ALL: &'static [(&'static str, Self)] = &[
        ("vexillary", Self::Vexillary),
        ("tree", Self::Tree),
        ("skew", Self::Skew),
        ("blocks", Self::Blocks),
        ("peeling", Self::Peeling(Image::ALL[0])),
        ("peeling-mirrored", Self::Peeling(Image::ALL[1])),
        ("peeling-columns", Self::Peeling(Image::ALL[2])),
        ("peeling-columns-mirrored", Self::Peeling(Image::ALL[3])),
    ];
}

impl StableEngine {
    /// `None` if this engine does not apply.
    fn terms(self, question: StableQuestion, control: &Control) -> Result<Option<Terms>> {
        report_pass(question.w, &mut control.pace())?;
        match self {
            Self::Vexillary => Ok(single_term(question)),
            Self::Tree => Ok(tree::terms(question, usize::MAX)),
            Self::Skew => skew_schur(question, control),
            Self::Blocks => blocks::terms(question, control),
            Self::Peeling(image) => peeling::terms(question, image, control).map(Some),
            Self::PeelingRace(first) => control.race(&first.with_rivals(), |image, control| {
                Self::Peeling(image).terms(question, control)
            }),
        }
    }

    /// The sum of the coefficients. `None` if this engine does not apply.
    fn count(self, question: StableQuestion, control: &Control) -> Result<Option<Integer>> {
        if let Self::Peeling(image) = self {
            return peeling::count(question, image, control).map(Some);
        }
        let terms = self.terms(question, control)?;
        terms.map(|terms| terms.sum_of_coefficients(control)).transpose()
    }
}

/// A *vexillary* w, one that avoids the pattern 2143, has G_w = G_λ for its sorted code λ (Lascoux
/// and Schützenberger for F_w; Knutson, Miller and Yong for G_w). `None` for any other w.
fn single_term(question: StableQuestion) -> Option<Terms> {
    let mut codes = Codes::default();
    if !codes.read(question.w.images()).is_vexillary() {
        None
    } else if question.bounds.contains(codes.shape()) {
        Some(Terms::single(codes.shape()))
    } else {
        Some(Terms::default())
    }
}

/// F_w by the Littlewood–Richardson rule. `None` unless β is 0 and w avoids 321.
fn skew_schur(question: StableQuestion, control: &Control) -> Result<Option<Terms>> {
    match skew_shape(question.w) {
        Some([outer, inner]) if question.beta.is_zero() => {
            products::skew_schur([&outer, &inner], question.bounds, control)
        }
        _ => Ok(None),
    }
}

impl StableQuestion<'_> {
    /// The same question, at β = 0 if the bounds leave only terms of the lowest degree.
    #[inline]
    fn simplified(self, control: &Control) -> Result<Self> {
        if self.bounds.is_none() {
            return Ok(self);
        }
        let length = length_of(self.w, &mut control.pace())?;
        Ok(Self { beta: beta_that_matters(self.beta, length, self.bounds.most_cells()), ..self })
    }

    #[inline]
    pub fn terms(self, control: &Control) -> Result<Terms> {
        let question = self.simplified(control)?;
        question.terms_after(
            plan::decide(question, Demand::AllTerms.within(question), control)?,
            control,
        )
    }

    #[inline]
    fn terms_after(self, verdict: Verdict, control: &Control) -> Result<Terms> {
        match verdict {
            Verdict::Found(terms) => Ok(terms),
            Verdict::Race(entrants) => {
                let found =
                    control.race(&entrants, |engine, control| engine.terms(self, control))?;
                Ok(found.expect(PEELING_APPLIES))
            }
        }
    }

    /// As [`Self::terms`], by one engine. `None` if it does not apply.
    pub fn terms_by(self, engine: StableEngine, control: &Control) -> Result<Option<Terms>> {
        engine.terms(self.simplified(control)?, control)
    }

    /// The sum of the coefficients, which peeling finds without listing the shapes. β must be 0 or
    /// 1, and the bounds must allow one shape or all.
    pub fn count(self, control: &Control) -> Result<Integer> {
        let question = self.simplified(control)?;
        match plan::decide(question, Demand::SumOfCoefficients.within(question), control)? {
            Verdict::Found(terms) => terms.sum_of_coefficients(control),
            Verdict::Race(entrants) => {
                let found =
                    control.race(&entrants, |engine, control| engine.count(question, control))?;
                Ok(found.expect(PEELING_APPLIES))
            }
        }
    }

    /// As [`Self::count`], by one engine. `None` if it does not apply.
    pub fn count_by(self, engine: StableEngine, control: &Control) -> Result<Option<Integer>> {
        engine.count(self.simplified(control)?, control)
    }
}

/// The coefficient of one G_λ in G_w at β = 1.
fn count_of_shape(w: &Permutation, shape: &[u32], control: &Control) -> Result<Integer> {
    // A strict tableau has a different letter in each cell of a path from its first cell to the end of a
    // row, and a word for w in Sₙ has at most n − 1 different letters.
    let needs_too_many_letters =
        (1..).zip(shape).any(|(row, &length)| row + length as usize > w.degree());
    if needs_too_many_letters {
        return Ok(Integer::ZERO);
    }
    StableQuestion { w, bounds: &Bounds::exactly(shape), beta: &1.into() }.count(control)
}

/// The coefficient of one G_λ in G_w.
pub fn coefficient(
    w: &Permutation,
    shape: &[u32],
    beta: &BigInt,
    control: &Control,
) -> Result<Integer> {
    let mut pace = control.pace();
    let Some(excess) = size(shape).checked_sub(length_of(w, &mut pace)?) else {
        return Ok(Integer::ZERO);
    };
    if excess > 0 && beta.is_zero() {
        return Ok(Integer::ZERO);
    }
    let count = count_of_shape(w, shape, control)?;
    if count.is_zero() {
        return Ok(Integer::ZERO);
    }
    let power = Powers::of(Integer::copy_of(beta, &mut pace)?).get(excess, &mut pace)?;
    power.times(&count, &mut pace)
}
