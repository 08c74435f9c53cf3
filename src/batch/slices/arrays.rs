//! The arrays of P and of the cells of Q, worked out for 256 words at once.
//!
//! Both are made as slices of numbers, which one transpose then turns into the bytes of the array.

use super::results::{Sliced, place};
use super::transposed::SlicedLists;
use crate::insertion::Scheme;
use crate::insertion::slices::Slice;
use crate::insertion::slices::numbers::{digits, sort_words, write};
use wide::u64x4;

/// For each word at once: takes the counter whose number, from 1, is in `index`; adds 1 to it if the
/// word `grew`; and returns it. `having` is room to work in.
#[inline(always)]
fn count_up<const DIGITS: usize>(
    counters: &mut [[u64x4; DIGITS]],
    index: &[Slice],
    grew: Slice,
    having: &mut [Slice],
) -> [Slice; DIGITS] {
    sort_words(index, having);
    // With plain arrays, the compiler would split `found` into single limbs and run out of registers.
    let mut found = [u64x4::ZERO; DIGITS];
    for (counter, &words) in counters.iter_mut().zip(&having[1..]) {
        let words = u64x4::new(words.0);
        let mut carry = words & u64x4::new(grew.0);
        for (digit, found) in counter.iter_mut().zip(&mut found) {
            (*digit, carry) = (*digit ^ carry, *digit & carry);
            *found |= *digit & words;
        }
    }
    found.map(|digit| Slice(digit.to_array()))
}

impl Sliced {
    /// The entries of each P, in a list of so many `places`. Entry k of line i goes to `place_of(i, k)`.
    #[inline(always)]
    pub fn entries(
        &self,
        longest: usize,
        places: usize,
        place_of: impl Fn(usize, usize) -> usize,
    ) -> SlicedLists {
        let mut entries = SlicedLists::new(places, digits(self.largest_letter()));
        // For each k, the words that have had k entries of this line so far.
        let mut with_count = vec![Slice::NONE; longest + 1];
        for (number, line) in self.lines.iter().enumerate() {
            with_count.fill(Slice::NONE);
            with_count[0] = Slice::ALL;
            let (mut fewest, mut most) = (0, 0);
            for (symbol, &words) in self.symbols(line) {
                for k in (fewest..longest.min(most + 1)).rev() {
                    let moving = with_count[k] & words;
                    write(
                        entries.at_mut(place_of(number, k)),
                        moving,
                        self.alphabet.letter(symbol),
                    );
                    (with_count[k], with_count[k + 1]) =
                        (with_count[k] ^ moving, with_count[k + 1] | moving);
                }
                fewest += usize::from(with_count[fewest].is_blank());
                most +=
                    usize::from(with_count.get(most + 1).is_some_and(|words| !words.is_blank()));
            }
        }
        entries
    }

    /// The row and column, from 1, at which Q records each letter, as `landing_cells` finds them: the
    /// length of the line where it landed, and then the number of lines that are as long.
    #[inline(always)]
    pub fn cells(&self, extent: (usize, usize), scheme: Scheme) -> SlicedLists {
        // With a fixed number of digits, the loops over them are unrolled.
        match digits(extent.0.max(extent.1) as u32) {
            ..=4 => self.cells_in::<4>(extent, scheme),
            5..=6 => self.cells_in::<6>(extent, scheme),
            _ => self.cells_in::<8>(extent, scheme),
        }
    }

    #[inline(always)]
    fn cells_in<const DIGITS: usize>(
        &self,
        (lines, longest): (usize, usize),
        scheme: Scheme,
    ) -> SlicedLists {
        let (length, mut having) = (self.landings.length(), [Slice::NONE; 256]);
        let [mut lengths, mut depths] =
            [lines, longest].map(|count| vec![[u64x4::ZERO; DIGITS]; count]);
        let mut cells = SlicedLists::new(2 * length, DIGITS);
        for time in 0..length {
            let place = place(time, length, scheme);
            let (grew, line) = (self.landings.at(place)[0], &self.landings.at(place)[1..]);
            let along = count_up(&mut lengths, line, grew, &mut having);
            let across = count_up(&mut depths, &along, grew, &mut having);
            cells.at_mut(2 * place + usize::from(!scheme.by_column)).copy_from_slice(&along);
            cells.at_mut(2 * place + usize::from(scheme.by_column)).copy_from_slice(&across);
        }
        cells
    }
}
