//! Puts terms in order, on several threads.
//!
//! The first parts of each key are packed into 96 bits, with the index of its term in the other 32, and
//! those numbers are sorted. Only keys that are too long to fit whole can tie. They are compared in full
//! afterwards.

use super::page::{Page, PageCoefficients, TERMS_PER_PAGE};
use super::{Terms, TermsBuilder};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::limits::next_id;
use crate::storage::{Integer, Packed, Ragged, sort_by_keys, sort_in_pieces, trimmed};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const INDEX_BITS: u32 = 32;
const KEY_BITS: u32 = u128::BITS - INDEX_BITS;

fn index_of(packed: u128) -> usize {
    packed as u32 as usize
}

fn without_index(packed: &u128) -> u128 {
    packed >> INDEX_BITS << INDEX_BITS
}

/// How the start of a key is packed: its first part is in the top bits.
#[derive(Clone, Copy)]
struct KeyPacking {
    bits_per_part: u32,
    /// How many parts fit.
    parts: usize,
}

impl KeyPacking {
    fn for_parts_up_to(largest: u32) -> Self {
        let bits_per_part = largest.checked_ilog2().unwrap_or(0) + 1;
        Self { bits_per_part, parts: (KEY_BITS / bits_per_part) as usize }
    }

    #[inline]
    fn pack(self, key: &[u32], index: usize) -> u128 {
        let start = &key[..key.len().min(self.parts)];
        // To multiply 128 bits is quicker than to shift them by an amount that is not a constant.
        let base = u128::from(1u64 << self.bits_per_part);
        let digits = start.iter().fold(0, |digits: u128, &part| (digits * base) | u128::from(part));
        let unused_bits = KEY_BITS - start.len() as u32 * self.bits_per_part;
        digits << unused_bits << INDEX_BITS | index as u128
    }

    /// A page of terms whose keys are packed whole, without their indices.
    fn page(self, terms: &[(u128, Integer)]) -> Page {
        let bits = self.bits_per_part;
        let used = terms.iter().fold(0, |used, (packed, _)| used | packed);
        let width = (u128::BITS - used.trailing_zeros()).div_ceil(bits) as usize;
        let mut keys = vec![0; width * terms.len()];
        for (key, &(packed, _)) in keys.chunks_mut(width.max(1)).zip(terms) {
            let mut high = (packed >> 64) as u64;
            let mut low = packed as u64;
            for part in key {
                *part = (high >> (64 - bits)) as u32;
                high = high << bits | low >> (64 - bits);
                low <<= bits;
            }
        }
        let mut coefficients = PageCoefficients::of_small(Vec::with_capacity(terms.len()));
        for (_, coefficient) in terms {
            coefficients.push(coefficient);
        }
        Page { width, keys: Packed::new(&keys), coefficients }
    }

    /// The terms of sorted keys that are packed whole.
    fn unpack(
        self,
        sorted: &[u128],
        coefficient_of: impl Fn(usize) -> Integer,
        control: &Control,
    ) -> Result<Terms> {
        let mut terms = Terms::default();
        for on_page in sorted.chunks(TERMS_PER_PAGE) {
            // The coefficients are scattered in memory. Reading a page of them in one loop lets the
            // cache misses overlap.
            let read = |packed: &u128| (without_index(packed), coefficient_of(index_of(*packed)));
            let mut kept: Vec<_> = on_page.iter().map(read).collect();
            kept.retain(|(_, coefficient)| !coefficient.is_zero());
            if !kept.is_empty() {
                terms.push(self.page(&kept));
            }
            control.check()?;
        }
        Ok(terms)
    }
}

/// The terms of keys that are sorted by their packed starts.
fn break_ties(
    sorted: &[u128],
    key_of: impl Fn(usize, &mut Vec<u32>),
    coefficient_of: impl Fn(usize) -> Integer,
    control: &Control,
) -> Result<Terms> {
    let mut builder = TermsBuilder::default();
    let mut key = Vec::new();
    let mut tied_keys = Ragged::default();
    // For each tied term, the number of its key in that list, and its index.
    let mut tied_terms = Vec::new();
    let mut pace = control.pace();
    for tied in sorted.chunk_by(|a, b| without_index(a) == without_index(b)) {
        tied_keys.clear();
        let mut longest = 0;
        for &packed in tied {
            key_of(index_of(packed), &mut key);
            tied_terms.push((tied_keys.len(), index_of(packed)));
            tied_keys.push_slice(trimmed(&key));
            longest = longest.max(key.len());
            pace.step(key.len() + 16)?;
        }
        let compare = |a: &(usize, usize), b: &(usize, usize)| tied_keys[a.0].cmp(&tied_keys[b.0]);
        sort_by_keys(&mut tied_terms, longest, compare, control)?;
        for (number, index) in tied_terms.drain(..) {
            builder.push(&tied_keys[number], &coefficient_of(index));
            pace.step(tied_keys[number].len() + 16)?;
        }
    }
    Ok(builder.finish())
}

impl Terms {
    /// From `count` terms with distinct keys, in any order, none with a part above `largest`.
    ///
    /// `key_of` writes the key of an index.
    pub fn sorted(
        count: usize,
        largest: u32,
        control: &Control,
        key_of: impl Fn(usize, &mut Vec<u32>) + Sync,
        coefficient_of: impl Fn(usize) -> Integer + Sync,
    ) -> Result<Self> {
        next_id(count)?;
        let packing = KeyPacking::for_parts_up_to(largest);
        let is_any_key_cut = AtomicBool::new(false);
        let pack = |key: &mut Vec<u32>, index, pace: &mut Pace| {
            key_of(index, key);
            if key.len() > packing.parts && !is_any_key_cut.load(Relaxed) {
                is_any_key_cut.store(true, Relaxed);
            }
            pace.step(key.len() + 8)?;
            Ok(packing.pack(key, index))
        };
        let to_terms = |sorted: &mut [u128]| {
            if !is_any_key_cut.load(Relaxed) && fast_path!("packed-pages") {
                packing.unpack(sorted, &coefficient_of, control)
            } else {
                break_ties(sorted, &key_of, &coefficient_of, control)
            }
        };
        Ok(Self::joined(sort_in_pieces(count, pack, without_index, to_terms, control)?))
    }
}
