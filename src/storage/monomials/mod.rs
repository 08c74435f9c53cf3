//! Polynomials whose monomials are packed, so that a product of two monomials is one addition.
//!
//! | file | job |
//! |---|---|
//! | `packed` | a monomial as one integer, or where that is too short, as a list of powers |
//! | `sums` | the adding up of terms |
//!
//! This file goes from [`Terms`] to packed monomials and back.

mod packed;
mod sums;

pub use packed::PackedMonomial;
pub use sums::MonomialSums;

use super::{Count, Integer, Terms, TermsBuilder, sort_by_keys, sort_copies_in_pieces};
use crate::control::Control;
use crate::error::Result;
use crate::limits::{MAX_LETTER, out_of_range};
use packed::SparseMonomial;

const MOST_TERMS_TO_SORT_IN_PLACE: usize = 12_000;

/// Gives each variable that may occur a *field* of a monomial.
pub struct MonomialPacking {
    /// For each field, the place of its variable in a key. They ascend.
    variables: Vec<u32>,
    /// The width of each field.
    bits: u32,
}

/// Work on packed polynomials that can be done with any sort of monomials and of integers.
pub trait PackedWork {
    type Output;

    /// `None` if a coefficient does not fit `C`.
    fn run<M: PackedMonomial, C: Count>(&self) -> Result<Option<Self::Output>>;
}

impl MonomialPacking {
    /// Only the result must keep to `largest_exponent`. [`PackedMonomial`] says why.
    pub fn new(mut variables: Vec<u32>, largest_exponent: u64) -> Self {
        variables.sort_unstable();
        variables.dedup();
        Self { variables, bits: largest_exponent.checked_ilog2().unwrap_or(0) + 1 }
    }

    #[inline(always)]
    pub fn fields(&self) -> usize {
        self.variables.len()
    }

    /// The field of a variable that has one.
    pub fn field_of(&self, variable: u32) -> usize {
        self.variables.partition_point(|&other| other < variable)
    }

    /// How many bits lie below a field. The first field is the highest.
    #[inline(always)]
    fn bits_below(&self, field: usize) -> u32 {
        (self.fields() - 1 - field) as u32 * self.bits
    }

    /// Does the work with the narrowest monomials and integers that hold its result.
    pub fn run<Work: PackedWork>(&self, work: &Work) -> Result<Work::Output> {
        if fast_path!("packed-monomials") {
            let narrow = match self.fields() * self.bits as usize {
                ..=64 => work.run::<u64, i64>()?,
                65..=128 => work.run::<u128, i64>()?,
                _ => None,
            };
            if let Some(output) = narrow {
                return Ok(output);
            }
        }
        Ok(work.run::<SparseMonomial, Integer>()?.expect("integers of any size do not overflow"))
    }

    /// A polynomial whose variables all have fields. `None` if a coefficient does not fit `C`.
    pub fn pack<M: PackedMonomial, C: Count>(
        &self,
        polynomial: &Terms,
        control: &Control,
    ) -> Result<Option<Vec<(M, C)>>> {
        let mut packed = Vec::new();
        polynomial.try_for_each(control, |key, coefficient| {
            if let Some(count) = C::of(coefficient) {
                let powers = (0..).zip(key).filter(|&(_, &exponent)| exponent > 0);
                let powers =
                    powers.map(|(variable, &exponent)| (self.field_of(variable), exponent.into()));
                packed.push((M::of_powers(self, powers), count));
            }
            Ok(())
        })?;
        Ok(if packed.len() == polynomial.len() { Some(packed) } else { None })
    }

    /// From terms in any order, whose monomials differ.
    pub fn unpack<M: PackedMonomial, C: Count>(
        &self,
        mut terms: Vec<(M, C)>,
        control: &Control,
    ) -> Result<Terms> {
        // Long monomials are sorted where they are, as each copy of one takes an allocation.
        if M::CAN_BE_LONG || terms.len() <= MOST_TERMS_TO_SORT_IN_PLACE {
            sort_by_keys(&mut terms, self.fields(), |a, b| a.0.cmp(&b.0), control)?;
            return self.unpack_sorted(&terms, control);
        }
        let monomial = |(monomial, _): &(M, C)| monomial.clone();
        let unpack_piece = |piece: &mut [(M, C)]| self.unpack_sorted(piece, control);
        sort_copies_in_pieces(&terms, terms.len(), monomial, unpack_piece, control)
            .map(Terms::joined)
    }

    fn unpack_sorted<M: PackedMonomial, C: Count>(
        &self,
        sorted: &[(M, C)],
        control: &Control,
    ) -> Result<Terms> {
        let mut pace = control.pace();
        if !M::CAN_BE_LONG && self.bits <= u8::BITS {
            let is_used =
                |&field: &usize| sorted.iter().any(|term| term.0.exponent(self, field) > 0);
            let used = (0..self.fields()).rfind(is_used).map_or(0, |last| last + 1);
            let variables = &self.variables[..used];
            let width = variables.last().map_or(0, |&last| last as usize + 1);
            pace.make_room(sorted.len() * (width + 32))?;
            return Ok(Terms::of_byte_rows(sorted, width, |(monomial, count), key| {
                for (field, &variable) in variables.iter().enumerate() {
                    key[variable as usize] = monomial.exponent(self, field) as u8;
                }
                count.to_integer()
            }));
        }

        let mut terms = TermsBuilder::default();
        let width = self.variables.last().map_or(0, |&last| last as usize + 1);
        pace.make_room(width * size_of::<u32>())?;
        // The places that have no field stay 0.
        let mut key = vec![0; width];
        for (monomial, count) in sorted {
            let mut largest = 0;
            for (field, &variable) in self.variables.iter().enumerate() {
                let exponent = monomial.exponent(self, field);
                key[variable as usize] = exponent as u32;
                largest = exponent.max(largest);
            }
            if largest > MAX_LETTER.into() {
                return Err(out_of_range("an exponent of a coefficient", largest, true, 0));
            }
            pace.make_room(width * size_of::<u32>() + 32)?;
            terms.push(super::trimmed(&key), &count.to_integer());
        }
        Ok(terms.finish())
    }
}

/// Adds the variables that occur in a polynomial to a list, and returns its largest exponent.
pub fn survey_polynomial(
    polynomial: &Terms,
    variables: &mut Vec<u32>,
    control: &Control,
) -> Result<u64> {
    let mut largest = control.filled(polynomial.width(), 0)?;
    polynomial.try_for_each(control, |key, _| {
        for (most, &exponent) in largest.iter_mut().zip(key) {
            *most = exponent.max(*most);
        }
        Ok(())
    })?;
    variables.extend((0..).zip(&largest).filter(|&(_, &most)| most > 0).map(|(place, _)| place));
    Ok(largest.into_iter().max().unwrap_or(0).into())
}
