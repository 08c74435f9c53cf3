//! Chooses how to multiply double polynomials. The ways of Monk's rule are measured as for ordinary
//! products, but the measures have other weights.

use super::evaluate::by_monk;
use super::{EquivariantQuestion, EquivariantTerms};
use crate::control::Control;
use crate::error::Result;
use crate::expand::engine::NamedEngine;
use crate::expand::schubert::plan::{best_or_race, is_worth_dividing};
use crate::expand::schubert::{MonkWay, parts, scores, symmetries, vanishing};
use std::sync::Arc;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum EquivariantEngine {
    Monk(MonkWay),
    Parts,
}

impl NamedEngine for EquivariantEngine {
    const ALL: &'static [(&'static str, Self)] = &[
        ("monk", Self::Monk(MonkWay::PLAIN)),
        ("monk-swapped", Self::Monk(MonkWay::SWAPPED)),
        ("dual", Self::Monk(MonkWay::DUAL)),
        ("dual-swapped", Self::Monk(MonkWay::DUAL_SWAPPED)),
        ("parts", Self::Parts),
    ];
}

impl EquivariantEngine {
    /// `None` if this engine does not apply.
    pub fn product(
        self,
        question: EquivariantQuestion,
        control: &Control,
    ) -> Result<Option<EquivariantTerms>> {
        match self {
            Self::Monk(way) if way.is_turned => {
                by_duality(question.in_order(way.order), control).map(Some)
            }
            Self::Monk(way) => by_monk(question.in_order(way.order), None, control).map(Some),
            Self::Parts => parts::product(&question, product_of_one_part, control),
        }
    }
}

/// Turning every permutation w to w₀ww₀ also reverses the order of the roots.
fn by_duality(question: EquivariantQuestion, control: &Control) -> Result<EquivariantTerms> {
    let Some((turned, n)) = symmetries::turned(question, control)? else {
        return Ok(EquivariantTerms::default());
    };
    let EquivariantTerms { numbers, polynomials } = by_monk(turned, Some(n), control)?;
    let numbers = Arc::new(symmetries::with_keys_turned(&numbers, n, control)?);
    Ok(EquivariantTerms { numbers, polynomials })
}

pub fn product(question: EquivariantQuestion, control: &Control) -> Result<EquivariantTerms> {
    if vanishing::is_plainly_zero(&question, &mut control.pace())? && fast_path!("vanishing") {
        return Ok(EquivariantTerms::default());
    }
    if is_worth_dividing(&question)
        && let Some(terms) = parts::product(&question, product_of_one_part, control)?
    {
        return Ok(terms);
    }
    product_of_one_part(question, control)
}

fn product_of_one_part(
    question: EquivariantQuestion,
    control: &Control,
) -> Result<EquivariantTerms> {
    let ranking = scores::ways_of_monk(
        &question,
        EquivariantEngine::Monk,
        scores::EQUIVARIANT,
        &mut control.pace(),
    )?;
    best_or_race(question, &ranking, EquivariantEngine::product, control)
}
