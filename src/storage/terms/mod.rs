//! Maps from lists to integers: the terms of every expansion and polynomial.

mod builder;
mod page;
mod sorting;

pub use builder::TermsBuilder;

use super::{Integer, Packed, Powers};
use crate::control::Control;
use crate::error::Result;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use page::{Page, PageCoefficients, TERMS_PER_PAGE};
use smallvec::SmallVec;

/// A pass over fewer terms than this is over sooner than a thread can start.
const TERMS_WORTH_THREADS: usize = 8 * TERMS_PER_PAGE;

/// Non-zero coefficients by key, in lexicographic order. Keys have no trailing zeros.
#[derive(Default)]
pub struct Terms {
    /// A small result has one page, which needs no list of its own.
    pages: SmallVec<[Page; 1]>,
    /// For each page, the number of terms up to its end.
    ends: SmallVec<[usize; 2]>,
}

impl Terms {
    pub fn single(key: &[u32]) -> Self {
        let coefficients = PageCoefficients::of_small(vec![1]);
        let mut terms = Self::default();
        terms.push(Page { width: key.len(), keys: Packed::new(key), coefficients });
        terms
    }

    /// From terms in order, none of them 0, whose keys have `parts` that are bytes. The longest key
    /// has `width` of them.
    #[inline]
    pub fn of_bytes<Key: Copy, Parts: Iterator<Item = u8>>(
        terms: &[(Key, i64)],
        width: usize,
        parts: impl Fn(Key) -> Parts,
    ) -> Self {
        Self::of_byte_rows(terms, width, |&(key, count), row| {
            row.iter_mut().zip(parts(key)).for_each(|(slot, part)| *slot = part);
            Integer::Small(count)
        })
    }

    /// As [`Self::of_bytes`], where `read` writes the key of a term into a row of zeros, and returns its
    /// coefficient.
    #[inline]
    pub fn of_byte_rows<Term>(
        terms: &[Term],
        width: usize,
        read: impl Fn(&Term, &mut [u8]) -> Integer,
    ) -> Self {
        let mut all = Self::default();
        for terms in terms.chunks(TERMS_PER_PAGE) {
            // `vec![0; n]` would take zeroed memory from the system, which is slow for a few bytes.
            let mut keys: Box<[u8]> = std::iter::repeat_n(0, width * terms.len()).collect();
            let mut coefficients = PageCoefficients::of_small(Vec::with_capacity(terms.len()));
            for (index, term) in terms.iter().enumerate() {
                coefficients.push(&read(term, &mut keys[index * width..][..width]));
            }
            all.push(Page { width, keys: Packed::U8(keys), coefficients });
        }
        all
    }

    /// From parts of which each has later keys than the one before.
    pub fn joined(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Self::default();
        parts.into_iter().for_each(|part| all.append(part));
        all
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
    pub fn term(&self, index: usize, key: &mut Vec<u32>) -> Integer {
        let (page, index) = self.locate(index);
        page.term(index, key)
    }

    #[inline]
    pub fn coefficient(&self, index: usize) -> Integer {
        let (page, index) = self.locate(index);
        page.coefficients.get(index)
    }

    #[inline]
    fn locate(&self, index: usize) -> (&Page, usize) {
        let number = self.ends.partition_point(|&end| end <= index);
        let page = &self.pages[number];
        let start = self.ends[number] - page.len();
        (page, index - start)
    }

    /// Writes the keys into the zeroed rows of `out`, which are as wide as the [widest](Self::width).
    pub fn write_keys(&self, out: &mut [i32], control: &Control) -> Result<()> {
        let mut rows = out.chunks_mut(self.width().max(1));
        let mut keys = Vec::new();
        for page in &self.pages {
            page.read_keys(&mut keys);
            for (index, row) in (0..page.len()).zip(&mut rows) {
                let key = &keys[index * page.width..][..page.width];
                row.iter_mut().zip(key).for_each(|(slot, &part)| *slot = part as i32);
            }
            control.check()?;
        }
        Ok(())
    }

    /// Whether every coefficient fits 64 bits.
    pub fn is_small(&self) -> bool {
        self.pages.iter().all(|page| page.coefficients.big.is_empty())
    }

    /// The coefficients, unless one has more than 64 bits.
    pub fn small_coefficients(&self) -> Option<impl Iterator<Item = i64>> {
        let small = self.pages.iter().flat_map(|page| page.coefficients.small.iter().copied());
        if self.is_small() { Some(small) } else { None }
    }

    /// The bytes of the coefficients that do not fit 64 bits.
    pub fn bytes_of_big_coefficients(&self) -> usize {
        let coefficients = self.pages.iter().flat_map(|page| page.coefficients.big.values());
        coefficients.map(|big| super::bytes_of_bits(big.bits())).fold(0, usize::saturating_add)
    }

    pub fn sum_of_coefficients(&self, control: &Control) -> Result<Integer> {
        let mut sum = Integer::ZERO;
        let mut pace = control.pace();
        for page in &self.pages {
            for index in 0..page.len() {
                sum.increase(&page.coefficients.get(index), &mut pace)?;
            }
            pace.step(page.len())?;
        }
        Ok(sum)
    }

    /// The least `measure` of any key, unless there is none.
    pub fn least(&self, measure: impl Fn(&[u32]) -> u64, control: &Control) -> Result<Option<u64>> {
        let mut least = u64::MAX;
        self.try_for_each(control, |key, _| {
            least = least.min(measure(key));
            Ok(())
        })?;
        Ok(if self.is_empty() { None } else { Some(least) })
    }

    pub fn get(&self, wanted: &[u32]) -> Option<Integer> {
        self.find(wanted, self.len() / 2).map(|(_, coefficient)| coefficient)
    }

    /// The index and coefficient of a key, which is looked for at `guess` first.
    pub fn find(&self, wanted: &[u32], guess: usize) -> Option<(usize, Integer)> {
        let mut range = 0..self.len();
        let mut key = Vec::with_capacity(wanted.len() + 16);
        while !range.is_empty() {
            let middle = if range.contains(&guess) && fast_path!("next-key") {
                guess
            } else {
                range.start.midpoint(range.end)
            };
            let coefficient = self.term(middle, &mut key);
            match key.as_slice().cmp(wanted) {
                std::cmp::Ordering::Equal => return Some((middle, coefficient)),
                std::cmp::Ordering::Less => range.start = middle + 1,
                std::cmp::Ordering::Greater => range.end = middle,
            }
        }
        None
    }

    pub fn try_for_each(
        &self,
        control: &Control,
        mut visit: impl FnMut(&[u32], &Integer) -> Result<()>,
    ) -> Result<()> {
        let mut key = Vec::new();
        let mut pace = control.pace();
        for page in &self.pages {
            for index in 0..page.len() {
                let coefficient = page.term(index, &mut key);
                visit(&key, &coefficient)?;
                pace.step(page.width + 16)?;
            }
        }
        Ok(())
    }

    pub fn scaled(&self, factor: &Integer, control: &Control) -> Result<Self> {
        let mut scaled = TermsBuilder::default();
        let mut pace = control.pace();
        self.try_for_each(control, |key, coefficient| {
            scaled.push(key, &coefficient.times(factor, &mut pace)?);
            Ok(())
        })?;
        Ok(scaled.finish())
    }

    /// A copy of the terms whose keys are wanted.
    pub fn filtered(&self, is_wanted: impl Fn(&[u32]) -> bool, control: &Control) -> Result<Self> {
        let mut kept = TermsBuilder::default();
        self.try_for_each(control, |key, coefficient| {
            if is_wanted(key) {
                kept.push(key, coefficient);
            }
            Ok(())
        })?;
        Ok(kept.finish())
    }

    /// Cuts the terms into consecutive parts, changes each on some thread, and joins the results.
    /// The change must keep the order of the keys.
    pub fn in_parts(
        self,
        control: &Control,
        change: impl Fn(Self) -> Result<Self> + Sync,
    ) -> Result<Self> {
        let is_worth_threads = self.len() > TERMS_WORTH_THREADS;
        let change_page = |(): &mut (), page: Page| {
            let mut part = Self::default();
            part.push(page);
            change(part)
        };
        let pages = self.pages.into_iter();
        control.map_quietly(pages, is_worth_threads, || (), change_page).map(Self::joined)
    }

    /// Adds terms whose keys all come later.
    pub fn append(&mut self, later: Self) {
        later.pages.into_iter().for_each(|page| self.push(page));
    }

    fn push(&mut self, page: Page) {
        self.ends.push(self.len() + page.len());
        self.pages.push(page);
    }

    /// Multiplies each coefficient by `beta`, which must not be 0, to the power by which the sum
    /// of its key exceeds `lowest`.
    pub fn graded(mut self, beta: &BigInt, lowest: u64, control: &Control) -> Result<Self> {
        let small_beta = beta.to_i64();
        if small_beta == Some(1) {
            return Ok(self);
        }
        // The powers that fit 64 bits. At β = −1, only the parity of the exponent matters.
        let is_alternating = small_beta == Some(-1);
        let next_power = |power: &i64| power.checked_mul(small_beta?);
        let needed = if is_alternating { 2 } else { 64 };
        let small_powers: Vec<i64> =
            std::iter::successors(Some(1), next_power).take(needed).collect();

        let beta = Integer::copy_of(beta, &mut control.pace())?;
        let scratch = || (Vec::new(), Powers::of(beta.clone()));
        let grade_page = |(keys, powers): &mut (Vec<u32>, Powers), page: &mut Page| -> Result<()> {
            let mut pace = control.pace();
            page.read_keys(keys);
            let coefficients = &mut page.coefficients;
            for (index, key) in keys.chunks(page.width.max(1)).enumerate() {
                let excess = key.iter().copied().map(u64::from).sum::<u64>() - lowest;
                let excess = if is_alternating { excess % 2 } else { excess };
                let small_power = small_powers.get(excess as usize);
                match small_power.and_then(|power| power.checked_mul(coefficients.small[index])) {
                    Some(product) if product != 0 => coefficients.small[index] = product,
                    _ => {
                        let power = powers.get(excess, &mut pace)?;
                        coefficients.set(index, coefficients.get(index).times(&power, &mut pace)?);
                    }
                }
            }
            Ok(())
        };
        let is_worth_threads = self.len() > TERMS_WORTH_THREADS;
        control.map(self.pages.iter_mut(), is_worth_threads, scratch, grade_page)?;
        Ok(self)
    }
}
