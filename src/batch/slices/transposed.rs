//! A list of numbers for each of 256 words, held as slices.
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
use crate::storage::{Ragged, trimmed};

/// For each place in the lists and each binary digit, the words whose number there has that digit.
/// A list that has ended has the number 0.
pub struct SlicedLists {
    digits: usize,
    slices: Vec<Slice>,
}

/// Four matrices of 64 × 64 bits, interleaved, so that the four rows with one number make a slice. Row
/// 8a + b, where a and b are below 8, is slice b of `self.0[a]`.
///
/// The number of a row and the number of a column each have six binary digits. To transpose a matrix
/// is to exchange each digit of the row's number with the same digit of the column's. That takes
/// three passes:
///
/// 1. The three digits of a are exchanged with the three high digits of the column.
/// 2. The rows 8a + b and 8b + a are swapped, so that a and b change roles.
/// 3. The three digits of the new a are exchanged with the three low digits of the column.
///
/// The rows are not swapped back, as the caller picks them out singly anyway.
#[derive(Clone)]
#[repr(align(32))]
struct BitSquares([[u64; 8 * Slice::LIMBS]; 8]);

impl BitSquares {
    const EMPTY: Self = Self([[0; _]; 8]);

    /// Exchanges one digit of the row's number with the digit of weight `shift` of the column's. The
    /// bits of the `upper` row in the columns with that digit change places with the bits of the
    /// `lower` row in the columns without it. For `shift` = 2, with column 0 on the right:
    ///
    /// ```text
    /// upper   A B c d        G H c d
    /// lower   e f G H   →    e f A B
    /// ```
    #[inline(always)]
    fn exchange(rows: &mut [u64; 8], upper: usize, lower: usize, shift: usize) {
        // Alternate runs of `shift` ones and zeros, such as …00110011 for 2.
        let mask = u64::MAX / ((1 << shift) + 1);
        let change = (rows[upper] >> shift ^ rows[lower]) & mask;
        rows[upper] ^= change << shift;
        rows[lower] ^= change;
    }

    /// Exchanges the three digits of a with the digits of weight `UNIT`, 2 × `UNIT` and 4 × `UNIT` of
    /// the column.
    #[inline(always)]
    fn exchange_three<const UNIT: usize>(&mut self) {
        // The compiler turns this one flat loop into vector instructions.
        for index in 0..8 * Slice::LIMBS {
            let mut rows = [0; 8];
            rows.iter_mut().zip(&self.0).for_each(|(row, stored)| *row = stored[index]);
            for upper in [0, 2, 4, 6] {
                Self::exchange(&mut rows, upper, upper + 1, UNIT);
            }
            for upper in [0, 1, 4, 5] {
                Self::exchange(&mut rows, upper, upper + 2, 2 * UNIT);
            }
            for upper in [0, 1, 2, 3] {
                Self::exchange(&mut rows, upper, upper + 4, 4 * UNIT);
            }
            self.0.iter_mut().zip(rows).for_each(|(stored, row)| stored[index] = row);
        }
    }

    #[inline(always)]
    fn row(&mut self, a: usize, b: usize) -> &mut [u64; Slice::LIMBS] {
        &mut self.0[a].as_chunks_mut().0[b]
    }

    /// Swaps the rows 8a + b and 8b + a.
    #[inline(always)]
    fn swap_roles(&mut self) {
        for a in 0..8 {
            for b in 0..a {
                let row = *self.row(a, b);
                // Splitting this statement in two makes the compiler copy the row once more.
                *self.row(a, b) = std::mem::replace(self.row(b, a), row);
            }
        }
    }

    /// One limb for each of the 256 words. Before [`Self::words_to_slices`], and after
    /// [`Self::slices_to_words`], a limb holds the eight bytes of its word.
    #[inline(always)]
    fn words(&mut self) -> &mut [u64] {
        self.0.as_flattened_mut()
    }

    /// Turns the bytes of the words into slices. Afterwards `self.row(j, i)` is the slice of the words
    /// in whose byte i the bit j is set.
    #[inline(always)]
    fn words_to_slices(&mut self) {
        self.exchange_three::<8>();
        self.swap_roles();
        self.exchange_three::<1>();
    }

    /// Undoes [`Self::words_to_slices`].
    #[inline(always)]
    fn slices_to_words(&mut self) {
        self.exchange_three::<1>();
        self.swap_roles();
        self.exchange_three::<8>();
    }
}

/// The low half of each byte.
const LOW_HALVES: u64 = 0x0f0f_0f0f_0f0f_0f0f;

/// Where a number of a tile lies among the eight bytes of a word.
struct PlaceInLimb {
    byte: usize,
    /// The bit of that byte at which the number starts.
    first_bit: usize,
}

/// The place of number `index` of a tile. The numbers 0 to 7 start at bit 0 of the bytes 0 to 7. If the
/// tile has 16 numbers, then 8 to 15 start at bit 4 of the same bytes.
#[inline(always)]
fn place_in_limb(index: usize) -> PlaceInLimb {
    PlaceInLimb { byte: index % 8, first_bit: 4 * (index / 8) }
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

impl SlicedLists {
    /// A tile may be read from any number on, so this many bytes must follow the last list.
    pub const SLACK: usize = 15;

    /// Lists of `length` zeros, with room for `digits` binary digits in each. `digits` must be positive.
    pub fn new(length: usize, digits: usize) -> Self {
        Self { digits, slices: vec![Slice::NONE; length * digits] }
    }

    pub fn length(&self) -> usize {
        self.slices.len() / self.digits
    }

    pub fn digits(&self) -> usize {
        self.digits
    }

    pub fn slices(&self) -> &[Slice] {
        &self.slices
    }

    /// The numbers of all the words at one place: a slice for each binary digit, lowest first.
    #[inline(always)]
    pub fn at(&self, place: usize) -> &[Slice] {
        &self.slices[place * self.digits..][..self.digits]
    }

    #[inline(always)]
    pub fn at_mut(&mut self, place: usize) -> &mut [Slice] {
        &mut self.slices[place * self.digits..][..self.digits]
    }

    #[inline(always)]
    pub fn fill_with_zeros(&mut self) {
        self.slices.fill(Slice::NONE);
    }

    /// Gives the words of `which` their `numbers` at one place, where they must have 0 so far.
    #[inline(always)]
    pub fn copy_for(&mut self, place: usize, numbers: &[Slice], which: Slice) {
        for (digit, &source) in self.at_mut(place).iter_mut().zip(numbers) {
            *digit = *digit | (source & which);
        }
    }

    /// The sum of the lengths of all the lists.
    pub fn total_length(&self) -> usize {
        self.slices.chunks(self.digits).map(|number| Slice::union(number).count()).sum()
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
    /// `count` lists end to end, and then [`Self::SLACK`] more bytes. Every value in `bytes` must fit
    /// the number of digits that these lists have.
    #[inline(always)]
    pub fn set_bytes(&mut self, byte: usize, bytes: &[u8], count: usize) {
        if self.fits_half_bytes() {
            self.set_tiles::<16>(byte, bytes, count)
        } else {
            self.set_tiles::<8>(byte, bytes, count)
        }
    }

    #[inline(always)]
    fn set_tiles<const TILE: usize>(&mut self, byte: usize, bytes: &[u8], count: usize) {
        let length = self.length();
        let digits = self.digits;
        for (tile, places) in self.slices.chunks_mut(TILE * digits).enumerate() {
            let mut squares = BitSquares::EMPTY;
            for (word, limb) in squares.words()[..count].iter_mut().enumerate() {
                let start = word * length + TILE * tile;
                let (eights, _) = bytes[start..start + TILE].as_chunks();
                *limb = u64::from_le_bytes(eights[0]);
                if TILE == 16 {
                    *limb |= u64::from_le_bytes(eights[1]) << 4;
                }
            }
            squares.words_to_slices();
            for (index, number) in (0..TILE).zip(places.chunks_mut(digits)) {
                let place = place_in_limb(index);
                for (bit, digit) in (place.first_bit..8).zip(&mut number[8 * byte..]) {
                    digit.0 = *squares.row(bit, place.byte);
                }
            }
        }
    }

    /// Writes one byte of each number, the lowest if `byte` is 0, into `out`. That has `stride` places
    /// for each list. If `stride` exceeds the length of the lists, the extra places must hold 0 already.
    #[inline(always)]
    pub fn write_bytes<T: Copy + From<u8>>(&self, byte: usize, out: &mut [T], stride: usize) {
        if self.fits_half_bytes() {
            self.write_tiles::<T, 16>(byte, out, stride)
        } else {
            self.write_tiles::<T, 8>(byte, out, stride)
        }
    }

    #[inline(always)]
    fn write_tiles<T: Copy + From<u8>, const TILE: usize>(
        &self,
        byte: usize,
        out: &mut [T],
        stride: usize,
    ) {
        // Memory is written fastest in order. So a *group* of several tiles is transposed first, and is
        // then written word by word.
        const TILES_AT_ONCE: usize = 16;
        let group_length = TILES_AT_ONCE * TILE;
        let mut tiles = Vec::with_capacity(TILES_AT_ONCE.min(self.length().div_ceil(TILE)));
        // A whole tile of a word is written at once. So the last tile of a word may run past the end of
        // that word, and write zeros over the start of the next. The groups are taken from last to
        // first, so that the start of the next word is always written after those zeros.
        for (group, places) in self.slices.chunks(group_length * self.digits).enumerate().rev() {
            tiles.clear();
            tiles.resize(places.len().div_ceil(TILE * self.digits), BitSquares::EMPTY);
            for (squares, places) in tiles.iter_mut().zip(places.chunks(TILE * self.digits)) {
                for (index, number) in (0..TILE).zip(places.chunks(self.digits)) {
                    let place = place_in_limb(index);
                    for (bit, digit) in (place.first_bit..8).zip(&number[8 * byte..]) {
                        *squares.row(bit, place.byte) = digit.0;
                    }
                }
                squares.slices_to_words();
            }
            for word in 0..Slice::WORDS.min(out.len() / stride) {
                let rest = &mut out[word * stride + group * group_length..];
                let (whole_tiles, part) = rest.as_chunks_mut::<TILE>();
                for (numbers, squares) in whole_tiles.iter_mut().zip(&mut tiles) {
                    *numbers = unpacked(squares.words()[word]);
                }
                if let Some(squares) = tiles.get_mut(whole_tiles.len()) {
                    // The array ends within this tile.
                    let numbers: [T; TILE] = unpacked(squares.words()[word]);
                    part.copy_from_slice(&numbers[..part.len()]);
                }
            }
        }
    }

    /// One byte of each number, for `count` lists.
    #[inline(always)]
    pub fn bytes(&self, byte: usize, count: usize) -> Vec<u8> {
        let mut bytes = vec![0; count * self.length()];
        self.write_bytes(byte, &mut bytes, self.length());
        bytes
    }

    /// Slices the `lists`, after adding `bias` to each number. The sums must be from 1 to `largest`, as 0
    /// marks the end of a list. No list may be longer than `length`.
    pub fn from_lists(lists: &Ragged, length: usize, bias: u32, largest: u32) -> Self {
        let mut sliced = Self::new(length, digits(largest));
        let mut bytes = vec![0; lists.len() * length + Self::SLACK];
        for byte in 0..sliced.digits.div_ceil(8) {
            for (word, list) in lists.iter().enumerate() {
                for (slot, number) in bytes[word * length..].iter_mut().zip(list) {
                    *slot = ((number + bias) >> (8 * byte)) as u8;
                }
            }
            sliced.set_bytes(byte, &bytes, lists.len());
        }
        sliced
    }

    /// Undoes [`Self::from_lists`] for `count` lists. Numbers must fit two bytes.
    pub fn lists(&self, count: usize, bias: u32) -> Ragged {
        let bytes = |byte| self.bytes(byte, count).into_iter().map(u32::from);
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
        let mut longer = Slice::NONE;
        for (place, digits) in self.slices.chunks(self.digits).enumerate().rev() {
            let going = Slice::union(digits);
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
