//! Arithmetic on a number for each word, held as a slice for each binary digit, lowest first.
//!
//! For example, if words 0, 1 and 2 have the numbers 1, 2 and 3, the slices are {0, 2} for the digit of
//! weight 1, and {1, 2} for the digit of weight 2.

use super::Slice;

/// How many binary digits the numbers up to `largest` need.
pub const fn digits(largest: u32) -> usize {
    (u32::BITS - largest.leading_zeros()) as usize
}

/// Gives `number` to the words of `which`, whose numbers must be 0 so far.
#[inline(always)]
pub fn write<S: Slice>(numbers: &mut [S], which: S, mut number: u32) {
    while number != 0 {
        let digit = &mut numbers[number.trailing_zeros() as usize];
        *digit = *digit | which;
        // Clears the lowest bit that is set, which is the one just written.
        number &= number - 1;
    }
}

/// Sets `having[k]` to the words whose number is k, for every k below 2 to the power `numbers.len()`.
/// Each digit splits every set found so far in two: the words without that digit, and those with it.
#[inline(always)]
pub fn sort_words<S: Slice>(numbers: &[S], having: &mut [S]) {
    having[0] = S::ALL;
    for (place, &digit) in numbers.iter().enumerate() {
        let (without, with) = having.split_at_mut(1 << place);
        for (without, with) in without.iter_mut().zip(with) {
            let words = *without;
            *without = words & !digit;
            *with = words & digit;
        }
    }
}

/// Undoes [`sort_words`], and empties all of `having` but its first slice. The highest digit is set for
/// the words in the upper half of `having`. Those are then merged into the lower half, which gives the
/// other digits in the same way.
#[inline(always)]
pub fn number_words<S: Slice>(having: &mut [S], numbers: &mut [S]) {
    for (place, digit) in numbers.iter_mut().enumerate().rev() {
        let (without, with) = having.split_at_mut(1 << place);
        let mut any = S::NONE;
        for (without, with) in without.iter_mut().zip(with) {
            any = any | *with;
            *without = *without | *with;
            *with = S::NONE;
        }
        *digit = any;
    }
}

/// The largest number of any word.
#[inline(always)]
pub fn largest<S: Slice>(numbers: &[S]) -> usize {
    // The words whose numbers are largest, as far as the digits read so far can tell.
    let mut leading = S::ALL;
    let mut largest = 0;
    for &digit in numbers.iter().rev() {
        largest *= 2;
        if !(leading & digit).is_blank() {
            leading = leading & digit;
            largest += 1;
        }
    }
    largest
}

/// The words whose two numbers are equal. The numbers may differ in how many digits they have.
#[inline(always)]
pub fn are_equal<S: Slice>(first: &[S], second: &[S]) -> S {
    let shared = first.len().min(second.len());
    let mut differing = S::union(&first[shared..]) | S::union(&second[shared..]);
    for (&one, &other) in first.iter().zip(second) {
        differing = differing | (one ^ other);
    }
    !differing
}

/// The words whose first number is less than their second. Both have the same number of digits.
#[inline(always)]
pub fn are_less<S: Slice>(first: &[S], second: &[S]) -> S {
    // The highest digit in which the numbers differ decides.
    let mut less = S::NONE;
    for (&one, &other) in first.iter().zip(second) {
        let differing = one ^ other;
        less = (less & !differing) | (other & differing);
    }
    less
}

/// Raises the numbers of the words of `which` from `count` − 1 to `count`.
///
/// The numbers are in the Gray code, in which 0, 1, 2, 3, 4 are written 000, 001, 011, 010, 110. Each
/// step flips a single digit, whose position is that of the lowest set bit of `count`.
#[inline(always)]
pub fn count_in_gray<S: Slice>(numbers: &mut [S], count: usize, which: S) {
    let digit = &mut numbers[count.trailing_zeros() as usize];
    *digit = *digit ^ which;
}

/// Turns numbers in the Gray code into binary ones. Each binary digit is the sum modulo 2 of the Gray
/// digits in its own position and in all higher positions.
#[inline(always)]
pub fn gray_to_binary<S: Slice>(numbers: &mut [S]) {
    let mut sum = S::NONE;
    for digit in numbers.iter_mut().rev() {
        sum = sum ^ *digit;
        *digit = sum;
    }
}

/// A full adder: adds two bits to the digit `sum`, and returns the carry.
#[inline(always)]
fn add_two<S: Slice>(sum: &mut S, first: S, second: S) -> S {
    let odd = first ^ second;
    let carry = (first & second) ^ (odd & *sum);
    *sum = *sum ^ odd;
    carry
}

/// Adds one to the numbers of the words of `carry`.
#[inline(always)]
pub fn increment<S: Slice>(numbers: &mut [S], mut carry: S) {
    for digit in numbers {
        let old = *digit;
        *digit = old ^ carry;
        carry = old & carry;
    }
}

/// Counts, for each word, how many of some slices hold it.
///
/// Adding one slice at a time would carry through every digit. This is a carry-save counter, as in
/// Harley and Seal's population count: full adders reduce eight slices to one carry of weight 8,
/// and only that carry goes through the higher digits.
pub struct SliceCounter<'a, S> {
    /// The digits of weight 1 and 2.
    low: [S; 2],
    /// A carry of weight 4. It waits for the next such carry, so that one full adder takes both.
    waiting: Option<S>,
    numbers: &'a mut [S],
}

impl<'a, S: Slice> SliceCounter<'a, S> {
    /// `numbers` needs at least three digits.
    #[inline(always)]
    pub fn new(numbers: &'a mut [S]) -> Self {
        numbers.fill(S::NONE);
        Self { low: [S::NONE; 2], waiting: None, numbers }
    }

    /// Counts four more slices.
    #[inline(always)]
    pub fn add(&mut self, [a, b, c, d]: [S; 4]) {
        if !fast_path!("carry-save") {
            for slice in [a, b, c, d] {
                increment(self.numbers, slice);
            }
            return;
        }
        let [ones, twos] = &mut self.low;
        let first_carry = add_two(ones, a, b);
        let second_carry = add_two(ones, c, d);
        let carry = add_two(twos, first_carry, second_carry);
        match self.waiting.take() {
            None => self.waiting = Some(carry),
            Some(earlier) => {
                let carry = add_two(&mut self.numbers[2], earlier, carry);
                increment(&mut self.numbers[3..], carry);
            }
        }
    }

    /// Completes the counts in the `numbers` that were given to [`Self::new`].
    #[inline(always)]
    pub fn finish(self) {
        if let Some(carry) = self.waiting {
            increment(&mut self.numbers[2..], carry);
        }
        self.numbers.iter_mut().zip(self.low).for_each(|(digit, low)| *digit = *digit | low);
    }
}

/// Writes how many of the `slices` hold each word.
#[inline(always)]
pub fn count<S: Slice>(slices: &[S], numbers: &mut [S]) {
    let mut counter = SliceCounter::new(numbers);
    let (fours, rest) = slices.as_chunks();
    fours.iter().for_each(|&four| counter.add(four));
    let padded_rest = std::array::from_fn(|index| rest.get(index).copied().unwrap_or(S::NONE));
    counter.add(padded_rest);
    counter.finish();
}
