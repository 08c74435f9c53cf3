//! Sums whose coefficients are polynomials.

use super::RootMultiple;
use crate::control::Control;
use crate::error::Result;
use crate::expand::arithmetic::{add, multiply};
use crate::expand::schubert::parts::{Product, Visit};
use crate::expand::schubert::{Sum, Theory, sum_of};
use crate::storage::{Integer, Terms, TermsBuilder, sort_by_keys};
use std::sync::Arc;

/// Polynomials other than 0, by permutation.
#[derive(Default)]
pub struct EquivariantTerms {
    /// The permutations, each with the number of its polynomial. The numbers count from 1.
    pub numbers: Arc<Terms>,
    pub polynomials: Vec<Arc<Terms>>,
}

impl EquivariantTerms {
    /// The sum of pairs of a key and a polynomial, which may come in any order.
    pub fn collect(mut pairs: Vec<(Vec<u32>, Arc<Terms>)>, control: &Control) -> Result<Self> {
        let width = pairs.iter().map(|(key, _)| key.len()).max().unwrap_or(0);
        sort_by_keys(&mut pairs, width, |a, b| a.0.cmp(&b.0), control)?;
        let mut numbers = TermsBuilder::default();
        let mut polynomials = Vec::new();
        let mut pace = control.pace();
        for equal in pairs.chunk_by(|a, b| a.0 == b.0) {
            let (key, first) = &equal[0];
            let mut sum = first.clone();
            for (_, more) in &equal[1..] {
                sum = Arc::new(add(&sum, more, control)?);
            }
            if !sum.is_empty() {
                polynomials.push(sum);
                numbers.push(key, &Integer::Small(polynomials.len() as i64));
            }
            pace.step(key.len() + 16)?;
        }
        Ok(Self { numbers: Arc::new(numbers.finish()), polynomials })
    }

    /// The polynomial with this `number`, which must be one of those in `numbers`.
    fn numbered(&self, number: &Integer) -> &Arc<Terms> {
        match number {
            Integer::Small(number) => &self.polynomials[*number as usize - 1],
            Integer::Big(_) => unreachable!("no list is so long"),
        }
    }

    pub fn get(&self, key: &[u32]) -> Option<&Arc<Terms>> {
        self.numbers.get(key).map(|number| self.numbered(&number))
    }

    pub fn add(&self, other: &Self, control: &Control) -> Result<Self> {
        let mut pairs = Vec::new();
        for terms in [self, other] {
            terms.numbers.try_for_each(control, |key, number| {
                pairs.push((key.to_vec(), terms.numbered(number).clone()));
                Ok(())
            })?;
        }
        Self::collect(pairs, control)
    }

    /// This sum in the form that a factor of a product has.
    pub fn as_factor(&self, control: &Control) -> Result<Sum<RootMultiple>> {
        let with_polynomial = |(w, number)| {
            let polynomial = Some(self.numbered(&number).clone());
            (w, RootMultiple { integer: Integer::ONE, polynomial })
        };
        Ok(sum_of(&self.numbers, control)?.into_iter().map(with_polynomial).collect())
    }

    /// The sum in which every aᵢ is 0, and so every eᵢ is 1.
    pub fn ordinary(&self, theory: Theory, control: &Control) -> Result<Terms> {
        let mut terms = TermsBuilder::default();
        self.numbers.try_for_each(control, |key, number| {
            let polynomial = self.numbered(number);
            let value = match theory {
                Theory::Cohomology => polynomial.get(&[]).unwrap_or_default(),
                Theory::K => polynomial.sum_of_coefficients(control)?,
            };
            terms.push(key, &value);
            control.check()
        })?;
        Ok(terms.finish())
    }
}

impl Product for EquivariantTerms {
    fn terms(&self) -> &Terms {
        &self.numbers
    }

    fn of_parts(
        parts: &[Self],
        choices: impl FnOnce(Visit) -> Result<()>,
        control: &Control,
    ) -> Result<Self> {
        let mut pairs = Vec::new();
        choices(&mut |key, numbers| {
            let mut product = parts[0].numbered(&numbers[0]).clone();
            for (part, number) in parts.iter().zip(numbers).skip(1) {
                product = Arc::new(multiply(&product, part.numbered(number), u64::MAX, control)?);
            }
            pairs.push((key.to_vec(), product));
            Ok(())
        })?;
        Self::collect(pairs, control)
    }
}
