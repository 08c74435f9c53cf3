//! Stable Grothendieck functions in the G_λ, which at β = 0 are Stanley and Schur functions.
//!
//! The coefficient of G_λ in G_w is β^(|λ| − ℓ(w)) times the number of tableaux of shape λ in Inc of w⁻¹.
//! These are the paper's formulas (1.1) to (1.4), and `peeling` does the counting. It gives way
//! to the transition tree for small permutations, and to the rules for products if w is a skew shape or
//! has several blocks.

use super::small::from_tree;
use super::{length_of, products, report_pass, with_beta};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::Permutation;
use crate::peeling::{count_of_shape, shape_counts, vexillary_shape};
use crate::storage::{Integer, Powers, Terms};
use crate::tableau::Bounds;
use crate::tableau::shape::{corners, size, skew_shape};
use num_bigint::BigInt;
use num_traits::Zero;

/// If both shapes have this many corners, their product is found faster as G_w, for their two
/// Grassmannian permutations side by side, than by Buch's rule.
const CORNERS_WORTH_PEELING: usize = 5;

/// Beyond this degree, a skew shape is quicker by its own rule than by the tree.
const DEGREE_ALWAYS_FOR_TREE: usize = 9;

/// G_w in the G_λ, within the bounds.
#[inline]
pub fn stable_grothendieck(
    w: &Permutation,
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let is_for_tree =
        w.degree() <= DEGREE_ALWAYS_FOR_TREE || skew_shape_if_schur(w, beta).is_none();
    let terms = if is_for_tree { from_tree(w, bounds, beta) } else { None };
    terms.map_or_else(|| without_tree(w, bounds, beta, control), Ok)
}

/// The outer and inner shapes, if G_w is a skew Schur function that is not a straight one.
fn skew_shape_if_schur(w: &Permutation, beta: &BigInt) -> Option<[Vec<u32>; 2]> {
    let shapes = if beta.is_zero() && fast_path!("skew") { skew_shape(w) } else { None };
    shapes.filter(|[_, inner]| !inner.is_empty())
}

pub(super) fn without_tree(
    w: &Permutation,
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let mut pace = control.pace();
    report_pass(w, &mut pace)?;
    if let Some([outer, inner]) = skew_shape_if_schur(w, beta)
        && let Some(terms) = products::skew_schur(&outer, &inner, bounds, control)?
    {
        return Ok(terms);
    }
    report_pass(w, &mut pace)?;
    let blocks = w.blocks();
    if are_worth_multiplying(&blocks, beta) && fast_path!("block-products") {
        return product_of_blocks(&blocks, bounds, beta, control);
    }
    by_peeling(w, bounds, beta, control)
}

pub(super) fn by_peeling(
    w: &Permutation,
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let length = length_of(w, &mut control.pace())?;
    with_beta(beta, length, control, |reduced| {
        shape_counts(&w.inverse(), &bounds.reduced_if(reduced, length), control)
    })
}

/// Multiplying costs some microseconds for each term, which is more than peeling a large block does. So
/// such a block is peeled with the others, if they are few and, in K-theory, short.
fn are_worth_multiplying(blocks: &[Permutation], beta: &BigInt) -> bool {
    if blocks.len() <= 1 {
        return false;
    }
    let has_many_terms =
        |block: &&Permutation| block.degree() > 12 && vexillary_shape(block).is_none();
    let large = blocks.iter().filter(has_many_terms).map(Permutation::length).max();
    let length: u64 = blocks.iter().map(Permutation::length).sum();
    let is_for_peeling = |large| blocks.len() <= 5 && (beta.is_zero() || length - large <= 10);
    !large.is_some_and(is_for_peeling)
}

/// G_w is the product of the G of its blocks, whereas peeling is exponential in their number.
fn product_of_blocks(
    blocks: &[Permutation],
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    // Shapes only grow, so all but the inner bound hold on the way, with room for the other blocks.
    let mut to_come: u64 = blocks.iter().map(Permutation::length).sum();
    let Some(spare) = bounds.max_size.checked_sub(to_come) else { return Ok(Terms::default()) };
    let upper = |max_size| Bounds {
        inner: Vec::new(),
        max_size: if bounds.max_size == u64::MAX { u64::MAX } else { max_size },
        ..bounds.clone()
    };
    let mut product: Option<Terms> = None;
    for block in blocks {
        to_come -= block.length();
        let factor = stable_grothendieck(block, &upper(block.length() + spare), beta, control)?;
        let so_far = if to_come == 0 { bounds } else { &upper(bounds.max_size - to_come) };
        product = Some(match product {
            Some(product) => products::multiply(&product, &factor, so_far, beta, control)?,
            None => factor,
        });
        control.check()?;
    }
    Ok(product.unwrap_or_default())
}

/// The coefficient of one G_λ in G_w.
pub fn stable_coefficient(
    w: &Permutation,
    shape: &[u32],
    beta: &BigInt,
    control: &Control,
) -> Result<Integer> {
    let excess =
        size(shape).checked_sub(w.length()).filter(|&excess| excess == 0 || !beta.is_zero());
    let Some(excess) = excess else { return Ok(Integer::ZERO) };
    let count = count_of_shape(&w.inverse(), shape, control)?;
    if count.is_zero() {
        return Ok(Integer::ZERO);
    }
    let mut pace = control.pace();
    let power = Powers::of(Integer::copy_of(beta, &mut pace)?).get(excess, &mut pace)?;
    power.times(&count.into(), &mut pace)
}

pub fn grothendieck_product(
    first: &[u32],
    second: &[u32],
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let is_jagged = |shape| corners(shape).count() >= CORNERS_WORTH_PEELING;
    if !beta.is_zero()
        && bounds.outer.is_none()
        && is_jagged(first)
        && is_jagged(second)
        && fast_path!("jagged")
    {
        let both = Permutation::grassmannian(first)?.beside(&Permutation::grassmannian(second)?)?;
        return by_peeling(&both, bounds, beta, control);
    }
    products::multiply_shapes(first, second, bounds, beta, control)
}
