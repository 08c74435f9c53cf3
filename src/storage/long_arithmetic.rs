//! Products, quotients and decimal digits of integers so long that one operation can take minutes.
//!
//! The library `num_bigint` cannot be stopped within an operation, and aborts if it runs out of
//! memory. So each function here first asks for the memory, and then halves its task until the library
//! can do a piece in a few hundredths of a second. For n limbs, each function costs O(n^1.59).

use crate::control::Pace;
use crate::error::Result;
use num_bigint::BigUint;
use num_traits::{Euclid, One};

/// The most work that is given to the library at once.
const WORK_OF_A_PIECE: u64 = 1 << 25;
/// A product with a number this short is one pass over the other number.
const BITS_OF_A_SHORT_NUMBER: u64 = 256;
/// The most decimal digits that the library writes at once.
const DIGITS_OF_A_PIECE: usize = 10_000;
/// The halves and partial results of an operation take up to this many times the room of its
/// largest number.
const COPIES: usize = 6;

pub fn bytes_of_bits(bits: u64) -> usize {
    usize::try_from(bits / 8).unwrap_or(usize::MAX)
}

/// Asks for the memory of an operation whose largest number has this many bits.
fn make_room(bits: u64, pace: &mut Pace) -> Result<()> {
    pace.make_room(bytes_of_bits(bits).saturating_mul(COPIES))
}

/// About the nanoseconds that the library takes to multiply numbers of so many bits.
fn work_of_product(first: u64, second: u64) -> u64 {
    let long = first.max(second) / 64 + 1;
    let short = first.min(second) / 64 + 1;
    long.saturating_mul(short.min(10 * short.isqrt()))
}

/// Whether the library may multiply numbers of so many bits in one call.
fn is_one_piece(first: u64, second: u64) -> bool {
    first.min(second) <= BITS_OF_A_SHORT_NUMBER || work_of_product(first, second) <= WORK_OF_A_PIECE
}

/// The `high` and `low` for which `number` is high × 2^`bits` + low.
fn split(number: &BigUint, bits: u64, pace: &mut Pace) -> Result<(BigUint, BigUint)> {
    pace.step(bytes_of_bits(number.bits()))?;
    let mask = (BigUint::one() << bits) - 1u32;
    Ok((number >> bits, mask & number))
}

/// high × 2^`bits` + low.
fn join(high: BigUint, low: BigUint, bits: u64, pace: &mut Pace) -> Result<BigUint> {
    pace.step(bytes_of_bits(high.bits() + bits))?;
    Ok((high << bits) + low)
}

pub fn product(first: &BigUint, second: &BigUint, pace: &mut Pace) -> Result<BigUint> {
    make_room(first.bits() + second.bits(), pace)?;
    product_in_pieces(first, second, pace)
}

fn product_in_pieces(long: &BigUint, short: &BigUint, pace: &mut Pace) -> Result<BigUint> {
    if long.bits() < short.bits() {
        return product_in_pieces(short, long, pace);
    }
    if is_one_piece(long.bits(), short.bits()) {
        pace.step(work_of_product(long.bits(), short.bits()) as usize)?;
        return Ok(long * short);
    }
    let half = long.bits() / 2;
    let (high, low) = split(long, half, pace)?;
    // If one of the four halves is zero, two products are enough.
    if short.bits() <= half || low == BigUint::ZERO {
        let upper = product_in_pieces(&high, short, pace)?;
        let lower = product_in_pieces(&low, short, pace)?;
        return join(upper, lower, half, pace);
    }
    // Karatsuba's rule: (at + b)(ct + d) = act² + ((a + b)(c + d) − ac − bd)t + bd.
    let (other_high, other_low) = split(short, half, pace)?;
    let upper = product_in_pieces(&high, &other_high, pace)?;
    let lower = product_in_pieces(&low, &other_low, pace)?;
    let of_sums = product_in_pieces(&(high + low), &(other_high + other_low), pace)?;
    let middle = of_sums - &upper - &lower;
    let all_but_lower = join(upper, middle, half, pace)?;
    join(all_but_lower, lower, half, pace)
}

/// The quotient and the remainder. The divisor must not be 0.
pub fn divide(number: &BigUint, divisor: &BigUint, pace: &mut Pace) -> Result<(BigUint, BigUint)> {
    make_room(number.bits(), pace)?;
    if divisor.bits() <= 64 || is_one_piece(number.bits(), number.bits()) {
        pace.step(work_of_product(number.bits(), divisor.bits()) as usize)?;
        return Ok(number.div_rem_euclid(divisor));
    }
    let quotient_bits = number.bits().saturating_sub(divisor.bits());
    if divisor.bits() <= quotient_bits + 128 {
        // Long division, in which the quotient has two huge digits.
        let half = quotient_bits / 2;
        let (high, low) = split(number, half, pace)?;
        let (upper, carried) = divide(&high, divisor, pace)?;
        let rest = join(carried, low, half, pace)?;
        let (lower, remainder) = divide(&rest, divisor, pace)?;
        return Ok((join(upper, lower, half, pace)?, remainder));
    }
    // The divisor is much longer than the quotient. Dividing only the leading bits of both numbers
    // then gives the true quotient, or the quotient plus 1.
    let dropped = divisor.bits() - quotient_bits - 64;
    let (mut quotient, _) = divide(&(number >> dropped), &(divisor >> dropped), pace)?;
    let mut multiple = product_in_pieces(&quotient, divisor, pace)?;
    if multiple > *number {
        quotient -= 1u32;
        multiple -= divisor;
    }
    Ok((quotient, number - multiple))
}

/// The decimal digits.
pub fn decimal(number: &BigUint, pace: &mut Pace) -> Result<String> {
    // log₁₀ 2 is a little under 0.302.
    let most_digits = (number.bits() as f64 * 0.302) as usize + 1;
    pace.make_room(most_digits)?;
    let mut text = String::with_capacity(most_digits);
    // The list of digits is halved until each piece has `width` digits. A halving is a division by a
    // power of ten. `powers` has those, from the smallest, and each is the square of the one before.
    let halvings = most_digits.div_ceil(DIGITS_OF_A_PIECE).next_power_of_two().ilog2();
    let width = most_digits.div_ceil(1 << halvings);
    let mut powers = Vec::new();
    for _ in 0..halvings {
        let power = match powers.last() {
            Some(last) => product(last, last, pace)?,
            None => BigUint::from(10u32).pow(width as u32),
        };
        powers.push(power);
    }
    write_digits(number, &powers, width, &mut text, pace)?;
    if text.is_empty() {
        text.push('0');
    }
    Ok(text)
}

/// Appends the digits of `number`, padded with zeros to `width` × 2^k digits if there are k `powers`.
/// Zeros at the very start of the text are left out.
fn write_digits(
    number: &BigUint,
    powers: &[BigUint],
    width: usize,
    text: &mut String,
    pace: &mut Pace,
) -> Result<()> {
    if let Some((largest, smaller)) = powers.split_last() {
        let (high, low) = divide(number, largest, pace)?;
        write_digits(&high, smaller, width, text, pace)?;
        return write_digits(&low, smaller, width, text, pace);
    }
    let digits = number.to_string();
    if text.is_empty() {
        text.push_str(digits.trim_start_matches('0'));
    } else {
        text.extend(std::iter::repeat_n('0', width - digits.len()));
        text.push_str(&digits);
    }
    pace.step(16 * width)
}
