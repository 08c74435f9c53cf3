//! Collects terms that arrive in order.

use super::Terms;
use super::page::{Page, PageCoefficients, TERMS_PER_PAGE};
use crate::storage::{Integer, Packed, Ragged};

/// A page also ends at this many parts, padding included, so that one long key does not widen
/// thousands of short ones.
const PARTS_PER_PAGE: usize = 64 * TERMS_PER_PAGE;

#[derive(Default)]
pub struct TermsBuilder {
    /// The pages that are full. The other fields are the page that is being filled.
    terms: Terms,
    keys: Ragged,
    width: usize,
    coefficients: PageCoefficients,
}

impl TermsBuilder {
    /// A coefficient 0 adds no term.
    #[inline]
    pub fn push(&mut self, key: &[u32], coefficient: &Integer) {
        if coefficient.is_zero() {
            return;
        }
        let count = self.keys.len();
        if count == TERMS_PER_PAGE || count * self.width.max(key.len()) > PARTS_PER_PAGE {
            self.turn_page();
        }
        self.coefficients.push(coefficient);
        self.keys.push_slice(key);
        self.width = self.width.max(key.len());
    }

    fn turn_page(&mut self) {
        let width = std::mem::take(&mut self.width);
        let mut padded = vec![0; width * self.keys.len()];
        for (slot, key) in padded.chunks_mut(width.max(1)).zip(self.keys.iter()) {
            slot[..key.len()].copy_from_slice(key);
        }
        // The page gets a copy of just the right size, and the list is used again.
        let coefficients = PageCoefficients {
            small: self.coefficients.small.clone(),
            big: std::mem::take(&mut self.coefficients.big),
        };
        self.terms.push(Page { width, keys: Packed::new(&padded), coefficients });
        self.keys.clear();
        self.coefficients.small.clear();
    }

    pub fn finish(mut self) -> Terms {
        if !self.keys.is_empty() {
            self.turn_page();
        }
        self.terms
    }
}
