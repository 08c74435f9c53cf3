//! Counts of recording tableaux, which turn the bijections into counts of words and pairs.
//!
//! By the bijections, the number of words or pairs for w is the sum, over P in Inc_w, of the number of
//! tableaux Q of the shape of P. So each count costs the shapes of Inc_w, and a formula for each shape.

use super::flagged::Flagged;
use crate::control::Control;
use crate::error::Result;
use crate::hecke::Permutation;
use crate::peeling::sum_over_shapes;
use crate::storage::work_of_bits;
use crate::tableau::Bounds;
use crate::tableau::shape::{cells, conjugate, size};
use num_bigint::BigInt;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

/// The product of `factors`, one for each cell, over the product of the hook lengths.
///
/// Cancels prime by prime, so that no number outgrows the result.
fn over_hooks(
    shape: &[u32],
    factors: impl Iterator<Item = u64>,
    control: &Control,
) -> Result<BigInt> {
    let heights = conjugate(shape);
    let hooks = cells(shape).map(|cell| {
        shape[cell.row as usize] - cell.column + heights[cell.column as usize] - cell.row - 1
    });
    let mut multiplicities = FxHashMap::<u64, i64>::default();
    let mut pace = control.pace();
    for (number, change) in
        factors.map(|factor| (factor, 1)).chain(hooks.map(|hook| (hook.into(), -1)))
    {
        *multiplicities.entry(number).or_default() += change;
        pace.step(4)?;
    }
    let mut exponents = FxHashMap::<u64, i64>::default();
    for (mut number, multiplicity) in
        multiplicities.into_iter().filter(|&(_, multiplicity)| multiplicity != 0)
    {
        let mut prime = 2;
        while number > 1 {
            prime = (prime..)
                .take_while(|trial| trial * trial <= number)
                .find(|trial| number % trial == 0)
                .unwrap_or(number);
            pace.step(prime.min(number.isqrt()) as usize)?;
            number /= prime;
            *exponents.entry(prime).or_default() += multiplicity;
        }
    }
    let mut product = BigInt::one();
    for (prime, exponent) in exponents {
        product *= BigInt::from(prime).pow(exponent as u32);
        pace.step(work_of_bits(product.bits()))?;
    }
    Ok(product)
}

/// The hook length formula.
pub fn standard_tableaux(shape: &[u32], control: &Control) -> Result<BigInt> {
    over_hooks(shape, 1..=size(shape), control)
}

/// The number of set-valued tableaux of `shape` with entries up to `max_entry`. For semistandard
/// ones this is the hook-content formula.
pub fn set_valued_tableaux(
    shape: &[u32],
    max_entry: u32,
    semistandard: bool,
    control: &Control,
) -> Result<BigInt> {
    if shape.len() > max_entry as usize {
        return Ok(BigInt::zero());
    }
    if semistandard {
        return over_hooks(
            shape,
            cells(shape).map(|cell| u64::from(max_entry - cell.row + cell.column)),
            control,
        );
    }
    let flags = vec![max_entry; shape.len()];
    Ok(Flagged::default().count(shape, &flags, false, &mut control.pace())?.to_big())
}

/// The number of reduced words: those of the blocks, shuffled.
pub fn reduced_words(w: &Permutation, control: &Control) -> Result<BigInt> {
    let mut product = BigInt::one();
    let mut placed = 0;
    for block in w.blocks() {
        product *= sum_over_shapes(
            &block,
            &Bounds::NONE.reduced_if(true, block.length()),
            control,
            |shape| standard_tableaux(shape, control),
        )?;
        let length = block.length() as u32;
        if placed > 0 {
            // A hook shape has a binomial coefficient of standard tableaux.
            let hook: Vec<u32> =
                std::iter::once(placed + 1).chain((0..length).map(|_| 1)).collect();
            product *= standard_tableaux(&hook, control)?;
        }
        placed += length;
    }
    Ok(product)
}
