//! From polynomials in the characters eᵢ = 1 + βaᵢ to those in the simple roots aᵢ, and back, for
//! β = ±1.
//!
//! The variables are replaced one at a time, by the binomial theorem, and the terms are added up after
//! each variable. No exponent grows. The cost is about the number of variables, times the number of
//! terms in the longer of the two forms, times the size of an exponent.

use crate::control::{Control, Pace};
use crate::error::Result;
use crate::storage::{
    Count, Integer, MonomialPacking, MonomialSums, PackedMonomial, PackedWork, Terms,
    survey_polynomial,
};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

pub fn characters_to_roots(polynomial: &Terms, beta: i64, control: &Control) -> Result<Terms> {
    substitute(polynomial, 1, beta, control)
}

/// As β² = 1, aᵢ is −β + βeᵢ.
pub fn roots_to_characters(polynomial: &Terms, beta: i64, control: &Control) -> Result<Terms> {
    substitute(polynomial, -beta, beta, control)
}

/// Replaces each variable t with `constant` + `slope` t. Both numbers are ±1.
fn substitute(polynomial: &Terms, constant: i64, slope: i64, control: &Control) -> Result<Terms> {
    let mut variables = Vec::new();
    let largest_exponent = survey_polynomial(polynomial, &mut variables, control)?;
    // Refuse a huge exponent at once: the coefficients of (1 + t)^k have 0.72 k² bits in all.
    control.admit((largest_exponent as usize).saturating_pow(2) / 12)?;
    let packing = &MonomialPacking::new(variables, largest_exponent);
    packing.run(&Substitution { polynomial, constant, slope, packing, control })
}

struct Substitution<'a> {
    polynomial: &'a Terms,
    constant: i64,
    slope: i64,
    packing: &'a MonomialPacking,
    control: &'a Control<'a>,
}

impl Substitution<'_> {
    /// (constant + slope t)^k / t^k, where t is the variable that has this `field` in a packed monomial.
    /// `None` if a coefficient does not fit `C`.
    fn power_over_monomial<M: PackedMonomial, C: Count>(
        &self,
        field: usize,
        k: i64,
        pace: &mut Pace,
    ) -> Result<Option<Vec<(M, C)>>> {
        let mut terms = Vec::new();
        let mut coefficient = Integer::Small(if k % 2 == 0 { 1 } else { self.slope });
        // Each term takes the constant in one more of the k factors.
        for taken in 0..=k {
            let Some(count) = C::of(&coefficient) else { return Ok(None) };
            terms.push((M::power(self.packing, field, -taken), count));
            pace.step(coefficient.work())?;
            let sign = self.constant * self.slope;
            coefficient = coefficient.times_fraction(sign * (k - taken), taken + 1);
        }
        Ok(Some(terms))
    }
}

impl PackedWork for Substitution<'_> {
    type Output = Terms;

    fn run<M: PackedMonomial, C: Count>(&self) -> Result<Option<Terms>> {
        let Self { packing, control, .. } = *self;
        let Some(mut terms) = packing.pack::<M, C>(self.polynomial, control)? else {
            return Ok(None);
        };
        let mut pace = control.pace();
        let mut sums = MonomialSums::default();
        let mut powers = FxHashMap::default();
        for field in 0..packing.fields() {
            powers.clear();
            sums.start(2 * terms.len(), &mut pace)?;
            for (monomial, count) in &terms {
                let exponent = monomial.exponent(packing, field) as i64;
                let power = match powers.entry(exponent) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(slot) => {
                        match self.power_over_monomial(field, exponent, &mut pace)? {
                            Some(power) => slot.insert(power),
                            None => return Ok(None),
                        }
                    }
                };
                sums.add(count, monomial, power, &mut pace)?;
            }
            if sums.has_overflowed {
                return Ok(None);
            }
            let substituted = sums.finish();
            pace.make_room(size_of_val(substituted))?;
            substituted.clone_into(&mut terms);
        }
        drop(sums);
        packing.unpack(terms, control).map(Some)
    }
}
