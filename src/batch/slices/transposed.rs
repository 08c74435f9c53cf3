//! A list of numbers for each of 256 words, held as slices.
//!
//! In memory, each word has its numbers side by side. In slices, each binary digit of each place has
//! its words side by side. The way from one to the other is the transpose of a matrix of bits, which is
//! done for eight bytes of every word at a time, in 6 rounds of masked swaps (Warren, *Hacker's
//! Delight*, "Transposing a bit matrix"). That costs well under one instruction for each number.

use crate::insertion::slices::Slice;
use crate::insertion::slices::numbers::digits;
use crate::storage::{Ragged, trimmed};

/// For each place in the lists and each binary digit, the words whose number there has that digit.
/// A list that has ended has the number 0.
pub struct SlicedLists {
    digits: usize,
    slices: Vec<Slice>,
}

/// Four matrices of 64 × 64 bits, interleaved. Before the transpose, limb k holds eight bytes of
/// word k. After it, the limbs 4j to 4j + 3 are a slice: that of digit j % 8 of byte j / 8.
#[repr(align(32))]
struct BitSquares([u64; Slice::WORDS]);

impl BitSquares {
    /// One round of the transpose. Cuts each matrix into squares of side 2 × `SHIFT`, and in each
    /// square swaps the two quarters that are off the diagonal.
    #[inline(always)]
    fn exchange<const SHIFT: usize>(&mut self) {
        // Alternate runs of `SHIFT` ones and zeros, such as …00110011 for 2.
        let mask = u64::MAX / ((1 << SHIFT) + 1);
        for pair in self.0.chunks_exact_mut(2 * SHIFT * Slice::LIMBS) {
            let (first, second) = pair.split_at_mut(SHIFT * Slice::LIMBS);
            for (first, second) in first.iter_mut().zip(second) {
                let change = (*first >> SHIFT ^ *second) & mask;
                (*first, *second) = (*first ^ change << SHIFT, *second ^ change);
            }
        }
    }

    /// Transposes each of the four matrices.
    #[inline(always)]
    fn transpose(&mut self) {
        self.exchange::<1>();
        self.exchange::<2>();
        self.exchange::<4>();
        self.exchange::<8>();
        self.exchange::<16>();
        self.exchange::<32>();
    }

    /// The transposed matrices, indexed by byte, digit and limb.
    #[inline(always)]
    fn places(&mut self) -> &mut [[[u64; Slice::LIMBS]; 8]] {
        self.0.as_chunks_mut().0.as_chunks_mut().0
    }
}

impl SlicedLists {
    /// Zeros. `digits` must be positive.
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

    #[inline(always)]
    pub fn at(&self, place: usize) -> &[Slice] {
        &self.slices[place * self.digits..][..self.digits]
    }

    #[inline(always)]
    pub fn at_mut(&mut self, place: usize) -> &mut [Slice] {
        &mut self.slices[place * self.digits..][..self.digits]
    }

    /// Keeps the lowest `digits`.
    pub fn narrowed(self, digits: usize) -> Self {
        if digits == self.digits {
            return self;
        }
        let mut slices = Vec::with_capacity(self.length() * digits);
        self.slices.chunks(self.digits).for_each(|all| slices.extend_from_slice(&all[..digits]));
        Self { digits, slices }
    }

    /// Sets byte number `byte` of each number. `bytes` has `count` lists end to end, and then at
    /// least seven more bytes, so that eight can be read from anywhere.
    #[inline(always)]
    pub fn set_bytes(&mut self, byte: usize, bytes: &[u8], count: usize) {
        let (length, digits) = (self.length(), self.digits);
        let mut squares = BitSquares([0; _]);
        for (tile, places) in self.slices.chunks_mut(8 * digits).enumerate() {
            let (words, idle) = squares.0.split_at_mut(count);
            let starts = &bytes[8 * tile..];
            for (word, limb) in words.iter_mut().enumerate() {
                let eight = starts.windows(8).nth(word * length).and_then(<[_]>::first_chunk);
                *limb = u64::from_le_bytes(*eight.expect("seven bytes follow the last list"));
            }
            idle.fill(0);
            squares.transpose();
            for (digits, eight) in places.chunks_mut(digits).zip(squares.places()) {
                digits[8 * byte..]
                    .iter_mut()
                    .zip(eight)
                    .for_each(|(digit, limbs)| digit.0 = *limbs);
            }
        }
    }

    /// One byte of each number, for `count` lists that are padded to `stride` places.
    #[inline(always)]
    pub fn bytes(&self, byte: usize, count: usize, stride: usize) -> Vec<u8> {
        let mut bytes = vec![0; count * stride + 7];
        // Eight numbers of a word are written at once. In its last tile, some of them may spill into
        // the next word, so that tile goes first, and the first tile then puts the damage right.
        for (tile, places) in self.slices.chunks(8 * self.digits).enumerate().rev() {
            let mut squares = BitSquares([0; _]);
            for (digits, eight) in places.chunks(self.digits).zip(squares.places()) {
                digits[8 * byte..].iter().zip(eight).for_each(|(digit, limbs)| *limbs = digit.0);
            }
            squares.transpose();
            for (word, limb) in squares.0[..count].iter().enumerate() {
                bytes[word * stride + 8 * tile..][..8].copy_from_slice(&limb.to_le_bytes());
            }
        }
        bytes.truncate(count * stride);
        bytes
    }

    /// From lists of numbers, each raised by `bias` to be from 1 to `largest`.
    pub fn from_lists(lists: &Ragged, bias: u32, largest: u32) -> Self {
        let length = lists.lengths().max().unwrap_or(0) as usize;
        let (mut sliced, mut bytes) =
            (Self::new(length, digits(largest)), vec![0; lists.len() * length + 7]);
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
        let bytes = |byte| self.bytes(byte, count, self.length()).into_iter().map(u32::from);
        let mut numbers: Vec<u32> = bytes(0).collect();
        if self.digits > 8 {
            numbers.iter_mut().zip(bytes(1)).for_each(|(number, high)| *number += high << 8);
        }
        let mut lists = Ragged::with_capacity(count, numbers.len());
        for list in numbers.chunks(self.length()) {
            lists.push(trimmed(list).iter().map(|number| number - bias));
        }
        lists
    }

    /// The lengths of the first `count` lists.
    pub fn list_lengths(&self, count: usize) -> Vec<u32> {
        let (mut lengths, mut longer) = (vec![0; count], Slice::NONE);
        for (place, digits) in self.slices.chunks(self.digits).enumerate().rev() {
            let going = Slice::union(digits);
            (going ^ longer).for_each_word(|word| lengths[word] = place as u32 + 1);
            longer = going;
        }
        lengths
    }

    /// The list of one word.
    pub fn list(&self, word: usize, bias: u32) -> Vec<u32> {
        let mut list = vec![0; self.length()];
        for digit in (0..self.digits).rev() {
            let slices = self.slices.chunks_exact(self.digits).map(|digits| &digits[digit]);
            list.iter_mut()
                .zip(slices)
                .for_each(|(number, slice)| *number = 2 * *number + u32::from(slice.has(word)));
        }
        list.truncate(trimmed(&list).len());
        list.iter_mut().for_each(|number| *number -= bias);
        list
    }
}
