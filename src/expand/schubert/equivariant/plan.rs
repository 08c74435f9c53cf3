//! Chooses how to multiply double polynomials: which factor to write as a program, and whether to turn
//! both by duality. The scores are those of ordinary products.

use super::evaluate::by_monk;
use super::{EquivariantQuestion, EquivariantTerms};
use crate::control::Control;
use crate::error::Result;
use crate::expand::engine::{FactorOrder, NamedEngine};
use crate::expand::schubert::scores::{best_order, best_turned_order, scores_of_orders};
use crate::expand::schubert::{symmetries, vanishing};
use std::sync::Arc;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum EquivariantEngine {
    Monk(FactorOrder),
    /// The same, with every permutation w turned to w₀ww₀, which reverses the order of the roots.
    Dual(FactorOrder),
}

impl NamedEngine for EquivariantEngine {
    const ALL: &'static [(&'static str, Self)] = &[
        ("monk", Self::Monk(FactorOrder::AsGiven)),
        ("monk-swapped", Self::Monk(FactorOrder::Swapped)),
        ("dual", Self::Dual(FactorOrder::AsGiven)),
        ("dual-swapped", Self::Dual(FactorOrder::Swapped)),
    ];
}

impl EquivariantEngine {
    pub fn product(
        self,
        question: EquivariantQuestion,
        control: &Control,
    ) -> Result<EquivariantTerms> {
        match self {
            Self::Monk(order) => by_monk(question.in_order(order), None, control),
            Self::Dual(order) => {
                let Some((turned, n)) = symmetries::turned(question.in_order(order), control)?
                else {
                    return Ok(EquivariantTerms::default());
                };
                let EquivariantTerms { numbers, polynomials } = by_monk(turned, Some(n), control)?;
                let numbers = Arc::new(symmetries::with_keys_turned(&numbers, n, control)?);
                Ok(EquivariantTerms { numbers, polynomials })
            }
        }
    }
}

pub fn product(question: EquivariantQuestion, control: &Control) -> Result<EquivariantTerms> {
    let mut pace = control.pace();
    if fast_path!("vanishing") && vanishing::is_plainly_zero(&question, &mut pace)? {
        return Ok(EquivariantTerms::default());
    }
    let scores = scores_of_orders(&question, &mut pace)?;
    let (order, score) = best_order(scores);
    let (turned_order, turned_score) = best_turned_order(scores);
    let engine = if turned_score < score && fast_path!("dual-flag") {
        EquivariantEngine::Dual(turned_order)
    } else {
        EquivariantEngine::Monk(order)
    };
    engine.product(question, control)
}
