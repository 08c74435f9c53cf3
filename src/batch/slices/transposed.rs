//! A list of numbers for each of 256 words, held as slices.
//!
//! In memory, each word has its numbers side by side. In slices, each binary digit of each place has
//! its words side by side. The way from one to the other is the transpose of a matrix of bits, which is
//! done for eight bytes of every word at a time, in 6 rounds of masked swaps (Warren, *Hacker's
//! Delight*, "Transposing a bit matrix"). The numbers in those bytes are a *tile*: 8 of them, or 16 if they
//! are below 16. That costs well under one instruction for each number.

use crate::insertion::slices::Slice;
use crate::insertion::slices::numbers::digits;
use crate::storage::{Ragged, trimmed};

/// For each place in the lists and each binary digit, the words whose number there has that digit.
/// A list that has ended has the number 0.
pub struct SlicedLists {
    digits: usize,
    slices: Vec<Slice>,
}

/// Four matrices of 64 × 64 bits, interleaved, so that each row is a slice. Row 8a + b is slice b of `self.0[a]`.
///
/// To transpose a matrix, each of the six binary digits of a row's number is exchanged with the same
/// digit of a column's. That is done for the three digits of a at once. Then a and b swap their
/// roles, and the same is done again. They are not swapped back, as the caller picks out single rows.
#[derive(Clone)]
#[repr(align(32))]
struct BitSquares([[u64; 8 * Slice::LIMBS]; 8]);

impl BitSquares {
    const EMPTY: Self = Self([[0; _]; 8]);

    /// Exchanges one digit: the bits of the `upper` row that have it go to the `lower` row, `shift`
    /// places further down, and the bits that were there come back.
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
                *self.row(a, b) = std::mem::replace(self.row(b, a), row);
            }
        }
    }

    /// The eight bytes of each word, when the rows are in their order.
    #[inline(always)]
    fn words(&mut self) -> &mut [u64] {
        self.0.as_flattened_mut()
    }

    /// From the bytes of the words to slices: that of bit j of byte i becomes `self.row(j, i)`.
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

/// The byte that number `index` of a tile has among the eight of a word, and its first bit there. If a
/// tile has 16 numbers, the second eight go in the high halves of the bytes.
#[inline(always)]
fn place_in_limb(index: usize) -> (usize, usize) {
    (index % 8, 4 * (index / 8))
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

    /// Whether two numbers can share a byte on their way through the transpose.
    fn fits_half_bytes(&self) -> bool {
        self.digits <= 4 && self.length() > 8 && fast_path!("half-bytes")
    }

    /// Sets byte number `byte` of each number. `bytes` has `count` lists end to end, and then
    /// [`Self::SLACK`] more bytes. All of them must be small enough for the digits that there are.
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
                let (place, first_bit) = place_in_limb(index);
                for (bit, digit) in (first_bit..8).zip(&mut number[8 * byte..]) {
                    digit.0 = *squares.row(bit, place);
                }
            }
        }
    }

    /// Writes byte number `byte` of each number into `out`, which has `stride` places for each list.
    /// Any places beyond the length of the lists must be zeroed.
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
        // Memory is written fastest in order. So several tiles are transposed, and then written word
        // by word.
        const TILES_AT_ONCE: usize = 16;
        let group_length = TILES_AT_ONCE * TILE;
        let mut tiles = Vec::with_capacity(TILES_AT_ONCE.min(self.length().div_ceil(TILE)));
        // A whole tile of a word is written at once. The last one may spill zeros into the next word,
        // so its group goes first, and the first tile of that word then puts the damage right.
        for (group, places) in self.slices.chunks(group_length * self.digits).enumerate().rev() {
            tiles.clear();
            tiles.resize(places.len().div_ceil(TILE * self.digits), BitSquares::EMPTY);
            for (squares, places) in tiles.iter_mut().zip(places.chunks(TILE * self.digits)) {
                for (index, number) in (0..TILE).zip(places.chunks(self.digits)) {
                    let (place, first_bit) = place_in_limb(index);
                    for (bit, digit) in (first_bit..8).zip(&number[8 * byte..]) {
                        *squares.row(bit, place) = digit.0;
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

    /// From lists of numbers, each raised by `bias` to be from 1 to `largest`.
    pub fn from_lists(lists: &Ragged, bias: u32, largest: u32) -> Self {
        let length = lists.lengths().max().unwrap_or(0) as usize;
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
        let mut lengths = vec![0; count];
        let mut longer = Slice::NONE;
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
