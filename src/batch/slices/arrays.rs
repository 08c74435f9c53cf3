//! The arrays of P and of the cells of Q, worked out for 256 words at once.
//!
//! Both are made as slices of numbers, which one transpose then turns into the bytes of the array.

use super::results::{Sliced, place};
use super::transposed::SlicedLists;
use crate::insertion::Scheme;
use crate::insertion::slices::Slice;
use crate::insertion::slices::numbers::{count_in_gray, digits, gray_to_binary, sort_words, write};

/// The shapes of 256 tableaux as they grow.
struct GrowingShapes<const DIGITS: usize> {
    /// The length of each line.
    lengths: Vec<[Slice; DIGITS]>,
    /// [`Self::land`] goes down the lines, and gathers each word's answer as it passes that word's line.
    /// It stores what it has so far after every line, though only the last is read. That is for the
    /// compiler: without those stores, it does not use vector instructions for the answer.
    found: Vec<[Slice; DIGITS]>,
}

impl<const DIGITS: usize> GrowingShapes<DIGITS> {
    /// Empty shapes, with room for one or more `lines`.
    fn new(lines: usize) -> Self {
        let zeros = vec![[Slice::NONE; DIGITS]; lines];
        Self { lengths: zeros.clone(), found: zeros }
    }

    /// Takes one landing of each word. `by_line[k]` has the words that landed in line k, from 1, and
    /// `by_line[0]` those that have ended. Returns the length of that line, and the number of lines
    /// that are at least as long.
    #[inline(always)]
    fn land(&mut self, by_line: &[Slice], grew: Slice) -> [[Slice; DIGITS]; 2] {
        let mut length_found = [Slice::NONE; DIGITS];
        let mut depth = [Slice::NONE; DIGITS];
        let mut length_before = [Slice::NONE; DIGITS];
        let mut has_landed = Slice::NONE;
        // A word counts lines until it has landed and then meets one of another length.
        let mut is_counting = !by_line[0];
        let lines = self.lengths.iter_mut().zip(&by_line[1..]).zip(&mut self.found);
        for (line, ((length, &lands_here), found)) in (1..).zip(lines) {
            let mut carry = lands_here & grew;
            let mut differs = Slice::NONE;
            for digit in 0..DIGITS {
                let new = length[digit] ^ carry;
                carry = length[digit] & carry;
                length[digit] = new;
                length_found[digit] = length_found[digit] | (new & lands_here);
                differs = differs | (new ^ length_before[digit]);
                length_before[digit] = new;
            }
            *found = length_found;
            is_counting = is_counting & !(has_landed & differs);
            has_landed = has_landed | lands_here;
            count_in_gray(&mut depth, line, is_counting);
        }
        gray_to_binary(&mut depth);
        [self.found[self.found.len() - 1], depth]
    }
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
            let mut fewest = 0;
            let mut most = 0;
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
            ..=4 => self.cells_in::<4>(extent.0, scheme),
            5..=6 => self.cells_in::<6>(extent.0, scheme),
            _ => self.cells_in::<8>(extent.0, scheme),
        }
    }

    #[inline(always)]
    fn cells_in<const DIGITS: usize>(&self, lines: usize, scheme: Scheme) -> SlicedLists {
        let length = self.landings.length();
        let mut having = [Slice::NONE; 256];
        let mut shapes = GrowingShapes::<DIGITS>::new(lines);
        let mut cells = SlicedLists::new(2 * length, DIGITS);
        for time in 0..length {
            let place = place(time, length, scheme);
            let landing = self.landings.at(place);
            sort_words(&landing[1..], &mut having);
            let [along, across] = shapes.land(&having, landing[0]);
            cells.at_mut(2 * place + usize::from(!scheme.by_column)).copy_from_slice(&along);
            cells.at_mut(2 * place + usize::from(scheme.by_column)).copy_from_slice(&across);
        }
        cells
    }
}
