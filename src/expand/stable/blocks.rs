//! G_w as the product of the G of the blocks of w. Peeling is exponential in the number of blocks.

use super::StableQuestion;
use super::tableaux::counting_beta;
use crate::control::Control;
use crate::error::Result;
use crate::expand::grading::with_beta;
use crate::expand::products;
use crate::hecke::Permutation;
use crate::storage::Terms;
use crate::tableau::Bounds;
use num_bigint::BigInt;
use std::cmp::Reverse;

/// The bounds that hold for a factor of G_w, if the other factors have at least `other_cells` cells.
/// Each shape in a product contains a shape of each factor. So the upper bounds hold for a factor too,
/// and the inner shape is dropped.
fn bounds_for_factor(bounds: &Bounds, other_cells: u64) -> Bounds {
    let max_size = match bounds.max_size {
        u64::MAX => u64::MAX,
        most => most.saturating_sub(other_cells),
    };
    Bounds { inner: Vec::new(), max_size, ..bounds.clone() }
}

/// `None` unless w has two blocks or more.
pub fn terms(question: StableQuestion, control: &Control) -> Result<Option<Terms>> {
    let with_length = |block: Permutation| (block.length(), block);
    let mut blocks = Vec::from_iter(question.w.blocks().into_iter().map(with_length));
    if blocks.len() < 2 {
        return Ok(None);
    }
    // The last product has the most terms to multiply, so it gets the shortest block.
    blocks.sort_by_key(|&(length, _)| Reverse(length));

    // The product is taken at β = 0 or 1, where terms of different degrees can be multiplied together.
    // The powers of β are put in afterwards.
    let whole_length = blocks.iter().map(|&(length, _)| length).sum();
    let product = with_beta(question.beta, whole_length, control, |reduced| {
        multiply(&blocks, whole_length, question.bounds, &counting_beta(reduced), control)
    })?;
    Ok(Some(product))
}

/// The product of the G of the `blocks`, each of which is given as its length and its permutation.
fn multiply(
    blocks: &[(u64, Permutation)],
    whole_length: u64,
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let expand_block = |(length, block): &(u64, Permutation)| {
        let bounds = &bounds_for_factor(bounds, whole_length - length);
        StableQuestion { w: block, bounds, beta }.terms(control)
    };
    let mut product = expand_block(&blocks[0])?;
    let mut length_to_come = whole_length - blocks[0].0;
    for block in &blocks[1..] {
        length_to_come -= block.0;
        let so_far =
            if length_to_come == 0 { bounds } else { &bounds_for_factor(bounds, length_to_come) };
        product = products::multiply([&product, &expand_block(block)?], so_far, beta, control)?;
        control.check()?;
    }
    Ok(product)
}
