//! The powers of one integer, which is usually β.

use super::Integer;
use super::long_arithmetic::bytes_of_bits;
use crate::control::Pace;
use crate::error::Result;
use rustc_hash::FxHashMap;

/// Remembers each large power, as many terms have the same degree.
#[derive(Clone)]
pub struct Powers {
    base: Integer,
    known: FxHashMap<u64, Integer>,
}

impl Powers {
    pub fn of(base: Integer) -> Self {
        Self { base, known: FxHashMap::default() }
    }

    pub fn get(&mut self, exponent: u64, pace: &mut Pace) -> Result<Integer> {
        if self.base == Integer::MINUS_ONE {
            return Ok(if exponent.is_multiple_of(2) { Integer::ONE } else { Integer::MINUS_ONE });
        }
        if let Integer::Small(base) = self.base
            && let Ok(exponent) = u32::try_from(exponent)
            && let Some(power) = base.checked_pow(exponent)
        {
            return Ok(Integer::Small(power));
        }
        if let Some(power) = self.known.get(&exponent) {
            return Ok(power.clone());
        }
        let power = self.by_squaring(exponent, pace)?;
        self.known.insert(exponent, power.clone());
        Ok(power)
    }

    fn by_squaring(&self, exponent: u64, pace: &mut Pace) -> Result<Integer> {
        // The last squaring holds several numbers of the size of the result. Asking for that memory
        // now makes a power that is too large fail at once, before any long multiplication.
        let least_bits = self.base.bits().saturating_sub(1).saturating_mul(exponent);
        if exponent > 1 {
            pace.make_room(bytes_of_bits(least_bits).saturating_mul(4))?;
        }
        let mut power = Integer::ONE;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.times(&power, pace)?;
            if (exponent >> bit) & 1 == 1 {
                power = power.times(&self.base, pace)?;
            }
        }
        Ok(power)
    }
}
