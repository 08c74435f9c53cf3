//! Maps from lists to integers: the terms of every expansion and polynomial.

use super::{Packed, Ragged, power};
use crate::control::Control;
use crate::error::Result;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

const TERMS_PER_PAGE: usize = 4096;
/// Counting the padding, so that one long key does not widen thousands of short ones.
const PARTS_PER_PAGE: usize = 64 * TERMS_PER_PAGE;

#[derive(Clone, Copy)]
pub enum Coefficient<'a> {
    Small(i64),
    Big(&'a BigInt),
}

impl Coefficient<'_> {
    pub fn to_big(self) -> BigInt {
        match self {
            Self::Small(small) => small.into(),
            Self::Big(big) => big.clone(),
        }
    }
}

/// Consecutive terms, their keys padded with zeros to one width.
struct Page {
    width: usize,
    keys: Packed,
    /// Zero, which no term has, marks a coefficient kept in `big`.
    small: Box<[i64]>,
    big: FxHashMap<usize, BigInt>,
}

impl Page {
    #[inline]
    fn term(&self, index: usize, key: &mut Vec<u32>) -> Coefficient<'_> {
        key.clear();
        self.keys.read(index * self.width..(index + 1) * self.width, key);
        while key.pop_if(|part| *part == 0).is_some() {}
        match self.small[index] {
            0 => Coefficient::Big(&self.big[&index]),
            small => Coefficient::Small(small),
        }
    }
}

/// Non-zero coefficients by key, in lexicographic order. Keys have no trailing zeros.
#[derive(Default)]
pub struct Terms {
    pages: Vec<Page>,
    ends: Vec<usize>,
}

impl Terms {
    pub fn single(key: &[u32]) -> Self {
        let mut builder = TermsBuilder::default();
        builder.push(key, Coefficient::Small(1));
        builder.finish()
    }

    pub fn len(&self) -> usize {
        self.ends.last().copied().unwrap_or(0)
    }

    pub fn is_empty(&self) -> bool {
        self.pages.is_empty()
    }

    /// The length of the longest key.
    pub fn width(&self) -> usize {
        self.pages.iter().map(|page| page.width).max().unwrap_or(0)
    }

    /// The coefficient of term `index`, whose key is written to `key`.
    #[inline]
    pub fn term(&self, index: usize, key: &mut Vec<u32>) -> Coefficient<'_> {
        let number = self.ends.partition_point(|&end| end <= index);
        let page = &self.pages[number];
        page.term(index + page.small.len() - self.ends[number], key)
    }

    pub fn get(&self, wanted: &[u32]) -> Option<Coefficient<'_>> {
        let (mut range, mut key) = (0..self.len(), Vec::new());
        while !range.is_empty() {
            let middle = range.start.midpoint(range.end);
            let coefficient = self.term(middle, &mut key);
            match key.as_slice().cmp(wanted) {
                std::cmp::Ordering::Equal => return Some(coefficient),
                std::cmp::Ordering::Less => range.start = middle + 1,
                std::cmp::Ordering::Greater => range.end = middle,
            }
        }
        None
    }

    pub fn try_for_each(
        &self,
        control: &Control,
        mut visit: impl FnMut(&[u32], Coefficient) -> Result<()>,
    ) -> Result<()> {
        let (mut key, mut pace) = (Vec::new(), control.pace());
        for page in &self.pages {
            for index in 0..page.small.len() {
                let coefficient = page.term(index, &mut key);
                visit(&key, coefficient)?;
                pace.step(page.width + 16)?;
            }
        }
        Ok(())
    }

    /// Adds terms whose keys all come later.
    pub fn append(&mut self, later: Self) {
        later.pages.into_iter().for_each(|page| self.push(page));
    }

    fn push(&mut self, page: Page) {
        self.ends.push(self.len() + page.small.len());
        self.pages.push(page);
    }

    /// Multiplies each coefficient by `beta`, which must not be 0, to the power by which the sum
    /// of its key exceeds `lowest`.
    pub fn graded(mut self, beta: &BigInt, lowest: u64, control: &Control) -> Result<Self> {
        let (small_beta, large) = (beta.to_i64(), self.len() > 8 * TERMS_PER_PAGE);
        if small_beta == Some(1) {
            return Ok(self);
        }
        let next_power = |power: &i64| power.checked_mul(small_beta?);
        let powers: Vec<i64> = std::iter::successors(Some(1), next_power).take(256).collect();
        control.map(self.pages.iter_mut(), large, Vec::new, |keys, page| {
            keys.clear();
            page.keys.read(0..page.width * page.small.len(), keys);
            for (index, key) in keys.chunks(page.width.max(1)).enumerate() {
                let excess = (key.iter().copied().map(u64::from).sum::<u64>() - lowest) as u32;
                let small = page.small[index];
                match powers.get(excess as usize).and_then(|power| power.checked_mul(small)) {
                    Some(product) if product != 0 => page.small[index] = product,
                    _ => {
                        *page.big.entry(index).or_insert_with(|| small.into()) *=
                            power(beta, excess, control)?;
                        page.small[index] = 0;
                    }
                }
            }
            Result::Ok(())
        })?;
        Ok(self)
    }
}

/// Collects terms that arrive in order.
#[derive(Default)]
pub struct TermsBuilder {
    terms: Terms,
    keys: Ragged,
    width: usize,
    small: Vec<i64>,
    big: FxHashMap<usize, BigInt>,
}

impl TermsBuilder {
    #[inline]
    pub fn push(&mut self, key: &[u32], coefficient: Coefficient) {
        let count = self.small.len();
        if count == TERMS_PER_PAGE || count * self.width.max(key.len()) > PARTS_PER_PAGE {
            self.turn_page();
        }
        let small = match coefficient {
            Coefficient::Small(small) => small,
            Coefficient::Big(big) => big.to_i64().unwrap_or_else(|| {
                self.big.insert(self.small.len(), big.clone());
                0
            }),
        };
        self.small.push(small);
        self.keys.push_slice(key);
        self.width = self.width.max(key.len());
    }

    fn turn_page(&mut self) {
        let width = std::mem::take(&mut self.width);
        let mut padded = vec![0; width * self.small.len()];
        for (slot, key) in padded.chunks_mut(width.max(1)).zip(self.keys.iter()) {
            slot[..key.len()].copy_from_slice(key);
        }
        let page = Page {
            width,
            keys: Packed::new(&padded),
            small: self.small.as_slice().into(),
            big: std::mem::take(&mut self.big),
        };
        self.terms.push(page);
        self.keys.clear();
        self.small.clear();
    }

    pub fn finish(mut self) -> Terms {
        if !self.small.is_empty() {
            self.turn_page();
        }
        self.terms
    }
}
