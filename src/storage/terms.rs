//! Maps from lists to integers: the terms of every expansion and polynomial.

use super::{Integer, Packed, Powers, Ragged, sort_by, sort_by_keys, trimmed};
use crate::control::Control;
use crate::error::Result;
use crate::limits::next_id;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

const TERMS_PER_PAGE: usize = 4096;
/// A page also ends at this many parts, padding included, so that one long key does not widen
/// thousands of short ones.
const PARTS_PER_PAGE: usize = 64 * TERMS_PER_PAGE;

/// Consecutive terms, their keys padded with zeros to one width.
struct Page {
    width: usize,
    keys: Packed,
    /// Zero, which no term has, marks a coefficient kept in `big`.
    small: Box<[i64]>,
    big: FxHashMap<usize, Integer>,
}

impl Page {
    /// From keys that are packed into the top of a number, with so many `bits` for each part.
    fn unpacking(terms: &[(u128, Integer)], bits: u32) -> Self {
        let used = terms.iter().fold(0, |used, term| used | term.0);
        let width = (u128::BITS - used.trailing_zeros()).div_ceil(bits) as usize;
        let mut keys = vec![0; width * terms.len()];
        let mut big = FxHashMap::default();
        for (key, &(packed, _)) in keys.chunks_mut(width.max(1)).zip(terms) {
            let mut high = (packed >> 64) as u64;
            let mut low = packed as u64;
            for part in key {
                *part = (high >> (64 - bits)) as u32;
                high = high << bits | low >> (64 - bits);
                low = low << bits;
            }
        }
        let small = terms
            .iter()
            .enumerate()
            .map(|(index, term)| Self::small(index, &term.1, &mut big))
            .collect();
        Self { width, keys: Packed::new(&keys), small, big }
    }

    #[inline]
    fn small(index: usize, coefficient: &Integer, big: &mut FxHashMap<usize, Integer>) -> i64 {
        match coefficient {
            Integer::Small(small) => *small,
            Integer::Big(_) => {
                big.insert(index, coefficient.clone());
                0
            }
        }
    }
    #[inline]
    fn term(&self, index: usize, key: &mut Vec<u32>) -> Integer {
        key.clear();
        self.keys.read(index * self.width..(index + 1) * self.width, key);
        while key.pop_if(|part| *part == 0).is_some() {}
        self.coefficient(index)
    }

    #[inline]
    fn coefficient(&self, index: usize) -> Integer {
        match self.small[index] {
            0 => self.big[&index].clone(),
            small => Integer::Small(small),
        }
    }
}

/// Non-zero coefficients by key, in lexicographic order. Keys have no trailing zeros.
#[derive(Default)]
pub struct Terms {
    /// A small result has one page, which needs no list of its own.
    pages: SmallVec<[Page; 1]>,
    ends: SmallVec<[usize; 2]>,
}

impl Terms {
    pub fn single(key: &[u32]) -> Self {
        let page = Page {
            width: key.len(),
            keys: Packed::new(key),
            small: [1].into(),
            big: FxHashMap::default(),
        };
        Self { pages: smallvec![page], ends: smallvec![1] }
    }

    /// From terms in order, none of them 0, whose keys have `parts` that are bytes. The longest key
    /// has `width` of them.
    #[inline]
    pub fn of_bytes<Key: Copy, Parts: Iterator<Item = u8>>(
        terms: &[(Key, i64)],
        width: usize,
        parts: impl Fn(Key) -> Parts,
    ) -> Self {
        let mut all = Self::default();
        for terms in terms.chunks(TERMS_PER_PAGE) {
            // `vec![0; n]` would take zeroed memory from the system, which is slow for a few bytes.
            let mut keys: Box<[u8]> = std::iter::repeat_n(0, width * terms.len()).collect();
            for (key, term) in keys.chunks_mut(width.max(1)).zip(terms) {
                key.iter_mut().zip(parts(term.0)).for_each(|(slot, part)| *slot = part);
            }
            let small = terms.iter().map(|term| term.1).collect();
            all.push(Page { width, keys: Packed::U8(keys), small, big: FxHashMap::default() });
        }
        all
    }

    /// From `count` terms with distinct keys, in any order, none with a part above `largest`.
    ///
    /// `key_of` writes the key of an index.
    pub fn sorted(
        count: usize,
        largest: u32,
        control: &Control,
        key_of: impl Fn(usize, &mut Vec<u32>),
        coefficient_of: impl Fn(usize) -> Integer,
    ) -> Result<Self> {
        // The first parts of each key are packed into 96 bits, with its index in the other 32, and these
        // numbers are sorted. Only keys too long to fit whole can tie, and need comparing afterwards.
        let bits = largest.checked_ilog2().unwrap_or(0) + 1;
        let mut longest = 0;
        let places = (96 / bits) as usize;
        let mut order = Vec::new();
        let mut key = Vec::new();
        let mut pace = control.pace();
        control.reserve(&mut order, count)?;
        for index in 0..next_id(count)? {
            key_of(index as usize, &mut key);
            let start = &key[..key.len().min(places)];
            let unused = places.saturating_sub(key.len());
            let packed = start.iter().fold(0, |packed: u128, &part| {
                (packed * u128::from(1u64 << bits)) | u128::from(part)
            });
            order.push(packed << (unused as u32 * bits + 96 % bits) << 32 | u128::from(index));
            longest = longest.max(key.len());
            pace.step(key.len() + 8)?;
        }
        sort_by(&mut order, u128::cmp, control)?;
        let mut builder = TermsBuilder::default();
        let index_of = |packed: &u128| *packed as u32 as usize;
        if longest <= places && fast_path!("packed-pages") {
            let mut terms = Self::default();
            for packed in order.chunks(TERMS_PER_PAGE) {
                // The coefficients are scattered in memory. Reading a page of them in one loop lets the
                // cache misses overlap.
                let kept = packed
                    .iter()
                    .map(|packed| (*packed >> 32 << 32, coefficient_of(index_of(packed))));
                let kept: Vec<_> = kept.filter(|(_, coefficient)| !coefficient.is_zero()).collect();
                if !kept.is_empty() {
                    terms.push(Page::unpacking(&kept, bits));
                }
                control.check()?;
            }
            return Ok(terms);
        }
        let mut tied = Ragged::default();
        let mut ranks = Vec::new();
        for run in order.chunk_by(|a, b| a >> 32 == b >> 32) {
            tied.clear();
            for index in run.iter().map(index_of) {
                key_of(index, &mut key);
                ranks.push((tied.len(), index));
                tied.push_slice(trimmed(&key));
                pace.step(key.len() + 16)?;
            }
            sort_by_keys(&mut ranks, longest, |a, b| tied[a.0].cmp(&tied[b.0]), control)?;
            for (rank, index) in ranks.drain(..) {
                builder.push(&tied[rank], &coefficient_of(index));
                pace.step(tied[rank].len() + 16)?;
            }
        }
        Ok(builder.finish())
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
        page.coefficient(index)
    }

    #[inline]
    fn locate(&self, index: usize) -> (&Page, usize) {
        let number = self.ends.partition_point(|&end| end <= index);
        (&self.pages[number], index + self.pages[number].small.len() - self.ends[number])
    }

    /// Writes the keys into the zeroed rows of `out`, which are as wide as the [widest](Self::width).
    pub fn write_keys(&self, out: &mut [i32], control: &Control) -> Result<()> {
        let mut rows = out.chunks_mut(self.width().max(1));
        let mut keys = Vec::new();
        for page in &self.pages {
            keys.clear();
            page.keys.read(0..page.width * page.small.len(), &mut keys);
            for (index, row) in (0..page.small.len()).zip(&mut rows) {
                let key = &keys[index * page.width..][..page.width];
                row.iter_mut().zip(key).for_each(|(slot, &part)| *slot = part as i32);
            }
            control.check()?;
        }
        Ok(())
    }

    /// Whether every coefficient fits 64 bits.
    pub fn is_small(&self) -> bool {
        self.pages.iter().all(|page| page.big.is_empty())
    }

    /// The coefficients, unless one has more than 64 bits.
    pub fn small_coefficients(&self) -> Option<impl Iterator<Item = i64>> {
        self.is_small().then(|| self.pages.iter().flat_map(|page| page.small.iter().copied()))
    }

    /// The bytes of the coefficients that do not fit 64 bits.
    pub fn bytes_of_big_coefficients(&self) -> usize {
        let coefficients = self.pages.iter().flat_map(|page| page.big.values());
        coefficients.map(|big| super::bytes_of_bits(big.bits())).fold(0, usize::saturating_add)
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
            for index in 0..page.small.len() {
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
        let small_beta = beta.to_i64();
        let large = self.len() > 8 * TERMS_PER_PAGE;
        if small_beta == Some(1) {
            return Ok(self);
        }
        let next_power = |power: &i64| power.checked_mul(small_beta?);
        let needed = if small_beta == Some(-1) { 2 } else { 64 };
        let powers: Vec<i64> = std::iter::successors(Some(1), next_power).take(needed).collect();
        let beta = Integer::copy_of(beta, &mut control.pace())?;
        let scratch = || (Vec::new(), Powers::of(beta.clone()));
        control.map(self.pages.iter_mut(), large, scratch, |(keys, large_powers), page| {
            let mut pace = control.pace();
            keys.clear();
            page.keys.read(0..page.width * page.small.len(), keys);
            for (index, key) in keys.chunks(page.width.max(1)).enumerate() {
                let excess = key.iter().copied().map(u64::from).sum::<u64>() - lowest;
                let excess = if small_beta == Some(-1) { excess % 2 } else { excess };
                let small = page.small[index];
                match powers.get(excess as usize).and_then(|power| power.checked_mul(small)) {
                    Some(product) if product != 0 => page.small[index] = product,
                    _ => {
                        let power = large_powers.get(excess, &mut pace)?;
                        let product = page.coefficient(index).times(&power, &mut pace)?;
                        page.big.remove(&index);
                        page.small[index] = Page::small(index, &product, &mut page.big);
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
    big: FxHashMap<usize, Integer>,
}

impl TermsBuilder {
    /// A coefficient 0 adds no term.
    #[inline]
    pub fn push(&mut self, key: &[u32], coefficient: &Integer) {
        if coefficient.is_zero() {
            return;
        }
        let count = self.small.len();
        if count == TERMS_PER_PAGE || count * self.width.max(key.len()) > PARTS_PER_PAGE {
            self.turn_page();
        }
        self.small.push(Page::small(self.small.len(), coefficient, &mut self.big));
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
