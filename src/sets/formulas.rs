//! Counts of recording tableaux, which turn the bijections into counts of words and pairs.

use crate::control::Control;
use crate::error::Result;
use crate::hecke::Permutation;
use crate::limits::check_at_most;
use crate::peeling::{shape_counts, sum_over_shapes};
use crate::storage::{Tally, work_of_bits};
use crate::tableau::shape::{cells, conjugate, corners, size};
use num_bigint::BigInt;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

/// The count of set-valued tableaux has about this many bits, and takes time quadratic in it.
const MOST_ENTRIES_TO_COUNT: usize = 1_000_000;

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

/// The number of set-valued tableaux of `shape` with entries up to `max_entry`.
pub fn set_valued_tableaux(
    shape: &[u32],
    max_entry: u32,
    semistandard: bool,
    control: &Control,
) -> Result<BigInt> {
    let (n, height) = (max_entry as usize, shape.len());
    if height > n {
        return Ok(BigInt::zero());
    }
    if semistandard {
        return over_hooks(
            shape,
            cells(shape).map(|cell| u64::from(max_entry - cell.row + cell.column)),
            control,
        );
    }
    check_at_most(n, MOST_ENTRIES_TO_COUNT, "largest entry")?;
    // The bialternant formula for G at β = 1, in the limit of all variables 1, leaves the
    // determinant of [s^(n − i)] (1 + 2s)^(λ_j + n − j) / (1 + s)^(height + 1 − j), for i, j ≥ 1.
    let entry_work = work_of_bits(2 * (n as u64 + size(shape)));
    let (mut matrix, mut pace) = (Vec::new(), control.pace());
    for (j, &part) in shape.iter().enumerate() {
        let power = part as usize + n - j - 1;
        let (mut binomial, mut quotients) = (BigInt::one(), vec![BigInt::zero(); height - j]);
        let mut column = Vec::new();
        for degree in 0..n {
            let mut carried = &binomial;
            for quotient in &mut quotients {
                *quotient = carried - &*quotient;
                carried = quotient;
            }
            column.extend((degree + height >= n).then(|| carried.clone()));
            binomial = binomial * (2 * power.saturating_sub(degree)) / (degree + 1);
            pace.step(entry_work * height)?;
        }
        column.reverse();
        matrix.push(column);
    }
    determinant(matrix, control)
}

/// Bareiss elimination.
fn determinant(mut matrix: Vec<Vec<BigInt>>, control: &Control) -> Result<BigInt> {
    let (mut previous, mut sign, mut pace) = (BigInt::one(), 1, control.pace());
    for step in 0..matrix.len() {
        let Some(found) = (step..matrix.len()).find(|&row| !matrix[row][step].is_zero()) else {
            return Ok(BigInt::zero());
        };
        if found != step {
            matrix.swap(step, found);
            sign = -sign;
        }
        let pivot = std::mem::take(&mut matrix[step]);
        for row in &mut matrix[step + 1..] {
            for column in step + 1..pivot.len() {
                row[column] =
                    (&row[column] * &pivot[step] - &row[step] * &pivot[column]) / &previous;
                pace.step(work_of_bits(previous.bits()).saturating_pow(2) / 16)?;
            }
        }
        previous = pivot[step].clone();
    }
    Ok(previous * sign)
}

/// The number of reduced words: those of the blocks, shuffled.
pub fn reduced_words(w: &Permutation, control: &Control) -> Result<BigInt> {
    let (mut product, mut placed) = (BigInt::one(), 0);
    for block in w.blocks() {
        product *=
            sum_over_shapes(&block, true, control, |shape| standard_tableaux(shape, control))?;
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

/// The number of Hecke words of a length: from each shape, take the labels out, last first.
pub fn hecke_words(w: &Permutation, length: u64, control: &Control) -> Result<BigInt> {
    let mut ways = Tally::new(control);
    shape_counts(w, false, control)?.try_for_each(control, |shape, count| {
        if size(shape) <= length { ways.add(shape, &count.to_big()) } else { Ok(()) }
    })?;
    control.begin(length as usize);
    let mut smaller = Vec::new();
    for remaining in (0..length).rev() {
        let mut next = Tally::new(control);
        for (shape, count) in ways.iter() {
            for corner in corners(shape) {
                shape.clone_into(&mut smaller);
                smaller[corner.row as usize] -= 1;
                next.add(&smaller, count)?;
            }
            if size(shape) <= remaining {
                next.add(shape, &(count * corners(shape).count()))?;
            }
        }
        ways = next;
        control.advance(1);
        control.check()?;
    }
    Ok(ways.iter().map(|(_, count)| count).sum())
}
