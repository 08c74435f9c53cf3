//! A list of numbers for each word of a packet, held as slices.
//!
//! In memory, each word has its numbers side by side. In slices, each binary digit of each place has
//! its words side by side. The way from one to the other is the transpose of a matrix of bits, which is
//! done for eight bytes of every word at a time, in 6 rounds of masked swaps (Warren, *Hacker's
//! Delight*, "Transposing a bit matrix"). That costs well under one instruction for each number.
//!
//! The numbers in those eight bytes are a *tile*. A tile has 8 numbers, or 16 if all are below 16, so
//! that two can share a byte.

use crate::insertion::slices::Slice;
use crate::insertion::slices::numbers::digits;
use crate::kernel::Kernel;
use crate::storage::{Ragged, trimmed};
use std::ops::Range;

/// A tile may be read from any number on, so this many bytes must follow the last list.
pub const SLACK: usize = 15;

/// For each place in the lists and each binary digit, the words whose number there has that digit.
/// A list that has ended has the number 0.
pub struct SlicedLists<S> {
    digits: usize,
    slices: Vec<S>,
}

/// A matrix of 64 × 64 bits for each limb of a slice. A slice holds the rows that have one number.
///
/// The number of a row and the number of a column each have six binary digits. To transpose a matrix
/// is to exchange each digit of the row's number with the same digit of the column's.
#[derive(Clone)]
struct BitSquares<S>([S; 64]);

impl<S: Slice> BitSquares<S> {
    const EMPTY: Self = Self([S::NONE; 64]);

    /// Exchanges one digit of the row's number with the digit of weight `shift` of the column's. The
    /// bits of the `upper` row in the columns with that digit change places with the bits of the
    /// `lower` row in the columns without it. For `shift` = 2, with column 0 on the right:
    ///
    /// ```text
    /// upper   A B c d        G H c d
    /// lower   e f G H   →    e f A B
    /// ```
    #[inline(always)]
    fn exchange(rows: &mut [S; 8], upper: usize, lower: usize, shift: usize) {
        // Alternate runs of `shift` ones and zeros, such as …00110011 for 2.
        let mask = u64::MAX / ((1 << shift) + 1);
        let differing = rows[upper].map_limbs(|limb| limb >> shift) ^ rows[lower];
        let change = differing.map_limbs(|limb| limb & mask);
        rows[upper] = rows[upper] ^ change.map_limbs(|limb| limb << shift);
        rows[lower] = rows[lower] ^ change;
    }

    /// Exchanges the three digits of weight `UNIT`, 2 × `UNIT` and 4 × `UNIT`. The eight rows that differ
    /// only in those digits stay in the processor's registers meanwhile.
    #[inline(always)]
    fn exchange_three<const UNIT: usize>(&mut self) {
        for others in 0..8 {
            let first = if UNIT == 1 { 8 * others } else { others };
            let mut rows = [S::NONE; 8];
            for (index, row) in rows.iter_mut().enumerate() {
                *row = self.0[first + UNIT * index];
            }
            for upper in [0, 2, 4, 6] {
                Self::exchange(&mut rows, upper, upper + 1, UNIT);
            }
            for upper in [0, 1, 4, 5] {
                Self::exchange(&mut rows, upper, upper + 2, 2 * UNIT);
            }
            for upper in [0, 1, 2, 3] {
                Self::exchange(&mut rows, upper, upper + 4, 4 * UNIT);
            }
            for (index, row) in rows.iter().enumerate() {
                self.0[first + UNIT * index] = *row;
            }
        }
    }

    /// Before, [`Self::word`] has eight bytes of each word. Afterwards, row 8i + j is the slice of the
    /// words in whose byte i the bit j is set. Transposing again undoes this.
    #[inline(never)]
    fn transpose(&mut self, kernel: Kernel) {
        S::run(
            kernel,
            #[inline(always)]
            || {
                self.exchange_three::<8>();
                self.exchange_three::<1>();
            },
        );
    }

    #[inline(always)]
    fn word(&self, word: usize) -> u64 {
        self.0[word / S::LIMBS % 64].limbs()[word % S::LIMBS]
    }
}

/// The low half of each byte.
const LOW_HALVES: u64 = 0x0f0f_0f0f_0f0f_0f0f;

/// The bits of a word's eight bytes that number `index` of a tile may take. The numbers 0 to 7 start at
/// bit 0 of the bytes 0 to 7. If the tile has 16 numbers, then 8 to 15 start at bit 4 of the same bytes.
#[inline(always)]
fn bits_of(index: usize) -> Range<usize> {
    let byte = index % 8;
    8 * byte + 4 * (index / 8)..8 * byte + 8
}

/// The numbers of a tile, from the eight bytes of one word.
#[inline(always)]
fn unpacked<T: Copy + From<u8>, const TILE: usize>(limb: u64) -> [T; TILE] {
    let widened = |limb: u64| limb.to_le_bytes().map(T::from);
    let mut numbers = [T::from(0); TILE];
    if TILE == 16 {
        numbers[..8].copy_from_slice(&widened(limb & LOW_HALVES));
        numbers[8..].copy_from_slice(&widened(limb >> 4 & LOW_HALVES));
    } else {
        numbers.copy_from_slice(&widened(limb));
    }
    numbers
}

impl<S: Slice> SlicedLists<S> {
    /// Lists of `length` zeros, with room for `digits` binary digits in each. `digits` must be positive.
    pub fn new(length: usize, digits: usize) -> Self {
        Self { digits, slices: vec![S::NONE; length * digits] }
    }

    pub fn length(&self) -> usize {
        self.slices.len() / self.digits
    }

    pub fn digits(&self) -> usize {
        self.digits
    }

    pub fn slices(&self) -> &[S] {
        &self.slices
    }

    /// The numbers of all the words at one place: a slice for each binary digit, lowest first.
    #[inline(always)]
    pub fn at(&self, place: usize) -> &[S] {
        &self.slices[place * self.digits..][..self.digits]
    }

    #[inline(always)]
    pub fn at_mut(&mut self, place: usize) -> &mut [S] {
        &mut self.slices[place * self.digits..][..self.digits]
    }

    #[inline(always)]
    pub fn fill_with_zeros(&mut self) {
        self.slices.fill(S::NONE);
    }

    /// Gives the words of `which` their `numbers` at one place, where they must have 0 so far.
    #[inline(always)]
    pub fn copy_for(&mut self, place: usize, numbers: &[S], which: S) {
        for (digit, &source) in self.at_mut(place).iter_mut().zip(numbers) {
            *digit = *digit | (source & which);
        }
    }

    /// The sum of the lengths of all the lists.
    #[inline(always)]
    pub fn total_length(&self) -> usize {
        self.slices.chunks(self.digits).map(|number| S::union(number).count()).sum()
    }

    /// The same lists with only the lowest `digits` binary digits of each number.
    pub fn narrowed(self, digits: usize) -> Self {
        if digits == self.digits {
            return self;
        }
        let mut slices = Vec::with_capacity(self.length() * digits);
        for number in self.slices.chunks(self.digits) {
            slices.extend_from_slice(&number[..digits]);
        }
        Self { digits, slices }
    }

    /// Whether two numbers can share a byte on their way through the transpose.
    fn fits_half_bytes(&self) -> bool {
        self.digits <= 4 && self.length() > 8 && fast_path!("half-bytes")
    }

    /// Sets one byte of each number: the lowest if `byte` is 0, and the next if it is 1. `bytes` has
    /// `count` lists end to end, and then [`SLACK`] more bytes. Every value in `bytes` must fit
    /// the number of digits that these lists have.
    pub fn set_bytes(&mut self, byte: usize, bytes: &[u8], count: usize, kernel: Kernel) {
        S::run(
            kernel,
            #[inline(always)]
            || {
                if self.fits_half_bytes() {
                    self.set_tiles::<16>(byte, bytes, count, kernel)
                } else {
                    self.set_tiles::<8>(byte, bytes, count, kernel)
                }
            },
        );
    }

    #[inline(always)]
    fn set_tiles<const TILE: usize>(
        &mut self,
        byte: usize,
        bytes: &[u8],
        count: usize,
        kernel: Kernel,
    ) {
        let length = self.length();
        let digits = self.digits;
        let mut squares = BitSquares::<S>::EMPTY;
        for (tile, places) in self.slices.chunks_mut(TILE * digits).enumerate() {
            let limb_of = |word: usize| {
                let (eights, _) = bytes[word * length + TILE * tile..][..TILE].as_chunks();
                let mut limb = u64::from_le_bytes(eights[0]);
                if TILE == 16 {
                    limb |= u64::from_le_bytes(eights[1]) << 4;
                }
                limb
            };
            for (first, row) in (0..).step_by(S::LIMBS).zip(&mut squares.0) {
                for (word, limb) in (first..).zip(row.limbs_mut()) {
                    *limb = if word < count { limb_of(word) } else { 0 };
                }
            }
            squares.transpose(kernel);
            for (index, number) in (0..TILE).zip(places.chunks_mut(digits)) {
                for (digit, row) in number[8 * byte..].iter_mut().zip(&squares.0[bits_of(index)]) {
                    *digit = *row;
                }
            }
        }
    }

    /// Writes one byte of each number, the lowest if `byte` is 0, into `out`. That has `stride` places
    /// for each list. If `stride` exceeds the length of the lists, the extra places must hold 0 already.
    pub fn write_bytes<T: Copy + From<u8>>(
        &self,
        byte: usize,
        out: &mut [T],
        stride: usize,
        kernel: Kernel,
    ) {
        // The rows of `out` are not aligned, and writing them 512 bits at a time is slower.
        kernel.run(
            #[inline(always)]
            || {
                if self.fits_half_bytes() {
                    self.write_tiles::<T, 16>(byte, out, stride, kernel)
                } else {
                    self.write_tiles::<T, 8>(byte, out, stride, kernel)
                }
            },
        );
    }

    #[inline(always)]
    fn write_tiles<T: Copy + From<u8>, const TILE: usize>(
        &self,
        byte: usize,
        out: &mut [T],
        stride: usize,
        kernel: Kernel,
    ) {
        // Memory is written fastest in order. So a *group* of several tiles is transposed first, and is
        // then written word by word.
        const TILES_AT_ONCE: usize = 8;
        let group_length = TILES_AT_ONCE * TILE;
        let count = S::WORDS.min(out.len() / stride);
        let mut tiles = Vec::with_capacity(TILES_AT_ONCE.min(self.length().div_ceil(TILE)));
        // A whole tile of a word is written at once. So the last tile of a word may run past the end of
        // that word, and write zeros over the start of the next. The groups are taken from last to
        // first, so that the start of the next word is always written after those zeros.
        for (group, places) in self.slices.chunks(group_length * self.digits).enumerate().rev() {
            tiles.clear();
            tiles.resize(places.len().div_ceil(TILE * self.digits), BitSquares::<S>::EMPTY);
            for (squares, places) in tiles.iter_mut().zip(places.chunks(TILE * self.digits)) {
                for (index, number) in (0..TILE).zip(places.chunks(self.digits)) {
                    for (row, digit) in
                        squares.0[bits_of(index)].iter_mut().zip(&number[8 * byte..])
                    {
                        *row = *digit;
                    }
                }
                squares.transpose(kernel);
            }
            for word in 0..count {
                let rest = &mut out[word * stride + group * group_length..];
                if let [only] = &tiles[..]
                    && let Some(numbers) = rest.first_chunk_mut()
                {
                    // Most shapes are one tile, for which the loop below would take most of the time.
                    *numbers = unpacked::<T, TILE>(only.word(word));
                    continue;
                }
                let (whole_tiles, part) = rest.as_chunks_mut::<TILE>();
                for (numbers, squares) in whole_tiles.iter_mut().zip(&tiles) {
                    *numbers = unpacked(squares.word(word));
                }
                if let Some(squares) = tiles.get(whole_tiles.len()) {
                    // The array ends within this tile.
                    let numbers: [T; TILE] = unpacked(squares.word(word));
                    part.copy_from_slice(&numbers[..part.len()]);
                }
            }
        }
    }

    /// Slices the `lists`, after adding `bias` to each number. The sums must be from 1 to `largest`, as 0
    /// marks the end of a list. No list may be longer than `length`.
    pub fn from_lists(
        lists: &Ragged,
        length: usize,
        bias: u32,
        largest: u32,
        kernel: Kernel,
    ) -> Self {
        let mut sliced = Self::new(length, digits(largest));
        let mut bytes = vec![0; lists.len() * length + SLACK];
        for byte in 0..sliced.digits.div_ceil(8) {
            for (word, list) in lists.iter().enumerate() {
                for (slot, number) in bytes[word * length..].iter_mut().zip(list) {
                    *slot = ((number + bias) >> (8 * byte)) as u8;
                }
            }
            sliced.set_bytes(byte, &bytes, lists.len(), kernel);
        }
        sliced
    }

    /// Undoes [`Self::from_lists`] for `count` lists. Numbers must fit two bytes.
    pub fn lists(&self, count: usize, bias: u32, kernel: Kernel) -> Ragged {
        let bytes = |byte| {
            let mut bytes = vec![0u8; count * self.length()];
            self.write_bytes(byte, &mut bytes, self.length(), kernel);
            bytes.into_iter().map(u32::from)
        };
        let mut numbers: Vec<u32> = bytes(0).collect();
        if self.digits > 8 {
            for (number, high_byte) in numbers.iter_mut().zip(bytes(1)) {
                *number += high_byte << 8;
            }
        }
        let mut lists = Ragged::with_capacity(count, numbers.len());
        for list in numbers.chunks(self.length()) {
            lists.push(trimmed(list).iter().map(|number| number - bias));
        }
        lists
    }

    /// The lengths of the first `count` lists.
    pub fn list_lengths(&self, count: usize) -> Vec<u32> {
        let mut lengths = vec![0; count];
        // The places are taken from last to first. These are the words that have a number at the next place.
        let mut longer = S::NONE;
        for (place, digits) in self.slices.chunks(self.digits).enumerate().rev() {
            let going = S::union(digits);
            let ending_here = going ^ longer;
            ending_here.for_each_word(|word| lengths[word] = place as u32 + 1);
            longer = going;
        }
        lengths
    }

    /// The list of one word, with `bias` subtracted from each number.
    pub fn list(&self, word: usize, bias: u32) -> Vec<u32> {
        let mut list = vec![0; self.length()];
        // Each number is built from its highest binary digit down: double it, and add the next digit.
        for digit in (0..self.digits).rev() {
            let slices = self.slices.chunks_exact(self.digits).map(|digits| &digits[digit]);
            list.iter_mut()
                .zip(slices)
                .for_each(|(number, slice)| *number = 2 * *number + u32::from(slice.has(word)));
        }
        list.truncate(trimmed(&list).len());
        for number in &mut list {
            *number -= bias;
        }
        list
    }
}
