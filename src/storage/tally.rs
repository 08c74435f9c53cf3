use super::{Coefficient, Interner, Terms, TermsBuilder, work_of_bits};
use crate::control::{Control, Pace};
use crate::error::Result;
use num_bigint::BigInt;
use num_traits::Zero;

/// Adds up terms that arrive in any order.
pub struct Tally<'a> {
    keys: Interner,
    sums: Vec<BigInt>,
    pace: Pace<'a>,
    control: &'a Control<'a>,
}

impl<'a> Tally<'a> {
    pub fn new(control: &'a Control) -> Self {
        Self { keys: Interner::default(), sums: Vec::new(), pace: control.pace(), control }
    }

    /// Trailing zeros of `key` are dropped.
    pub fn add(&mut self, key: &[u32], amount: &BigInt) -> Result<()> {
        let (id, is_new) = self.keys.intern(super::trimmed(key))?;
        if is_new {
            self.sums.push(amount.clone());
        } else {
            self.sums[id as usize] += amount;
        }
        self.pace.step(key.len() + work_of_bits(amount.bits()))
    }

    pub fn iter(&self) -> impl Iterator<Item = (&[u32], &BigInt)> {
        self.keys.lists().iter().zip(&self.sums).filter(|(_, sum)| !sum.is_zero())
    }

    pub fn finish(self) -> Result<Terms> {
        let mut terms = Vec::new();
        self.control.reserve(&mut terms, self.sums.len())?;
        terms.extend(self.iter());
        super::sort_by(&mut terms, |a, b| a.0.cmp(b.0), self.control)?;
        let (mut builder, mut pace) = (TermsBuilder::default(), self.control.pace());
        for (key, sum) in terms {
            builder.push(key, Coefficient::Big(sum));
            pace.step(key.len() + 16)?;
        }
        Ok(builder.finish())
    }
}
