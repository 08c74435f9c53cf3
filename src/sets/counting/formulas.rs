//! Counts of recording tableaux, which turn the bijections into counts of words and pairs.
//!
//! By the bijections, the number of words or pairs for w is the sum, over P in Inc_w, of the number of
//! tableaux Q of the shape of P. So each count costs the shapes of Inc_w, and a formula for each shape.

use super::flagged::Flagged;
use crate::control::Control;
use crate::error::Result;
use crate::expand::stable::tableaux::sum_over_shapes;
use crate::hecke::Permutation;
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
    let mut pace = control.pace();

    // How often each number is a factor, less how often it is a hook length.
    let mut multiplicities = FxHashMap::<u64, i64>::default();
    for factor in factors {
        *multiplicities.entry(factor).or_default() += 1;
        pace.step(4)?;
    }
    for hook in hooks {
        *multiplicities.entry(hook.into()).or_default() -= 1;
        pace.step(4)?;
    }

    // The exponent of each prime in the result.
    let mut exponents = FxHashMap::<u64, i64>::default();
    for (mut number, multiplicity) in multiplicities {
        if multiplicity == 0 {
            continue;
        }
        let mut prime = 2;
        while number > 1 {
            prime = least_prime_factor(number, prime);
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

/// By trial division. `number` must be above 1, and have no prime factor below `from`.
fn least_prime_factor(number: u64, from: u64) -> u64 {
    let mut trial = from;
    while trial * trial <= number {
        if number.is_multiple_of(trial) {
            return trial;
        }
        trial += 1;
    }
    number
}

pub fn factorial(n: u64, control: &Control) -> Result<BigInt> {
    over_hooks(&[], 1..=n, control)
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
        let factors = cells(shape).map(|cell| u64::from(max_entry - cell.row + cell.column));
        return over_hooks(shape, factors, control);
    }
    let flags = vec![max_entry; shape.len()];
    let count = Flagged::default().count(shape, &flags, false, &mut control.pace())?;
    Ok(count.to_big())
}

/// The number of reduced words of `w`. Each is a shuffle of one reduced word for each block of `w`.
pub fn reduced_words(w: &Permutation, control: &Control) -> Result<BigInt> {
    let mut product = BigInt::one();
    let mut placed = 0;
    for block in w.blocks() {
        let bounds = Bounds::NONE.reduced_if(true, block.length());
        let recordings = |shape: &[u32]| standard_tableaux(shape, control);
        product *= sum_over_shapes(&block, &bounds, control, recordings)?;
        let length = block.length() as u32;
        if placed > 0 {
            // There are C(placed + length, length) ways to shuffle the letters of this block among
            // those placed so far. The hook shape (placed + 1, 1^length) has that many standard tableaux.
            let mut hook = vec![1; length as usize + 1];
            hook[0] = placed + 1;
            product *= standard_tableaux(&hook, control)?;
        }
        placed += length;
    }
    Ok(product)
}
