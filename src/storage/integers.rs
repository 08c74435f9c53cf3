//! Big integers, whose single operations can be long or large.

use crate::control::Control;
use crate::error::Result;
use num_bigint::BigInt;

/// The work of adding or copying an integer of this many bits, for a `Pace`.
pub fn work_of_bits(bits: u64) -> usize {
    32 + (bits / 8) as usize
}

/// `base.pow(exponent)`, refused beforehand if it is too large.
pub fn power(base: &BigInt, exponent: u32, control: &Control) -> Result<BigInt> {
    // The last squaring holds a few numbers of the size of the result.
    control.admit((base.bits().saturating_mul(exponent.into()) / 2) as usize)?;
    control.check()?;
    Ok(base.pow(exponent))
}
