//! The arrays of the shapes, of P and of the cells of Q, worked out for a whole packet at once.
//!
//! All are made as slices of numbers, which one transpose then turns into the bytes of the array.

use super::results::{Sliced, place};
use super::transposed::SlicedLists;
use crate::insertion::slices::Slice;
use crate::insertion::slices::numbers::{
    count, count_in_gray, digits, gray_to_binary, sort_words, write,
};
use crate::insertion::{LineExtent, Scheme};

/// The shapes of the tableaux as they grow. Each number has `DIGITS` binary digits, with a slice for
/// each digit.
struct GrowingShapes<S, const DIGITS: usize> {
    /// The length of each line.
    lengths: Vec<[S; DIGITS]>,
    /// [`Self::land`] goes down the lines, and picks up for each word the length of the line where that
    /// word landed. After each line, it stores here the lengths picked up so far. Only the last of
    /// these stores is read, but without the others the compiler does not use vector instructions.
    found: Vec<[S; DIGITS]>,
}

/// For each word, the corner of Q that records one landing. Both numbers count from 1.
struct SlicedCorner<S, const DIGITS: usize> {
    /// The length of the line where the letter landed.
    along: [S; DIGITS],
    /// The number of lines that are at least that long.
    across: [S; DIGITS],
}

impl<S: Slice, const DIGITS: usize> GrowingShapes<S, DIGITS> {
    /// Empty shapes, with room for one or more `lines`.
    fn new(lines: usize) -> Self {
        let zeros = vec![[S::NONE; DIGITS]; lines];
        Self { lengths: zeros.clone(), found: zeros }
    }

    /// Applies one landing to the shape of each word, and returns the corners that record them.
    /// `by_line[k]` has the words that landed in line k, counting from 1, and `by_line[0]` has the words
    /// that have ended. `grew` has the words whose shape gains a cell.
    #[inline(always)]
    fn land(&mut self, by_line: &[S], grew: S) -> SlicedCorner<S, DIGITS> {
        let mut length_found = [S::NONE; DIGITS];
        let mut depth = [S::NONE; DIGITS];
        let mut length_before = [S::NONE; DIGITS];
        let mut has_landed = S::NONE;
        // `depth` counts the lines of each word, down to its landing and then on through the lines of
        // the same length. These are the words that are still counting.
        let mut is_counting = !by_line[0];
        let lines = self.lengths.iter_mut().zip(&by_line[1..]).zip(&mut self.found);
        for (line, ((length, &lands_here), found)) in (1..).zip(lines) {
            // One pass over the digits adds 1 to the length for the words that grow here, picks up the
            // length for the words that land here, and compares it with the length of the line before.
            let mut carry = lands_here & grew;
            let mut differs = S::NONE;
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
        SlicedCorner { along: self.found[self.found.len() - 1], across: depth }
    }
}

impl<S: Slice> Sliced<S> {
    /// The lengths of the rows of each P.
    pub fn shapes(
        &self,
        LineExtent { lines, longest }: LineExtent,
        scheme: Scheme,
    ) -> SlicedLists<S> {
        let lengths = self.lengths(lines);
        if !scheme.by_column {
            return lengths;
        }
        // The lines are columns, and a row has a cell for each column that reaches it.
        let mut rows = SlicedLists::new(longest, digits(lines as u32).max(3));
        let mut having = vec![S::NONE; 1 << lengths.digits()];
        // For each row and each column, the words in which that column reaches that row.
        let mut reaching = vec![S::NONE; longest * lines];
        S::run(
            self.kernel,
            #[inline(always)]
            || {
                for column in 0..lines {
                    sort_words(lengths.at(column), &mut having);
                    let mut long_enough = S::NONE;
                    for row in (0..longest).rev() {
                        long_enough = long_enough | having[row + 1];
                        reaching[row * lines + column] = long_enough;
                    }
                }
                for (row, columns) in reaching.chunks(lines).enumerate() {
                    count(columns, rows.at_mut(row));
                }
            },
        );
        rows
    }

    /// The entries of each P, in a list of length `places`. Entry k of line i goes to the place
    /// i × `strides[0]` + k × `strides[1]`. No line may have more than `longest` entries.
    pub fn entries(&self, longest: usize, places: usize, strides: [usize; 2]) -> SlicedLists<S> {
        S::run(
            self.kernel,
            #[inline(always)]
            || self.find_entries(longest, places, strides),
        )
    }

    #[inline(always)]
    fn find_entries(&self, longest: usize, places: usize, strides: [usize; 2]) -> SlicedLists<S> {
        let mut entries = SlicedLists::new(places, digits(self.largest_letter()));
        // The symbols of a line are taken in ascending order. `with_count[k]` has the words that have k
        // entries among the symbols taken so far. For those words, the next entry is entry k.
        let mut with_count = vec![S::NONE; longest + 1];
        for (number, line) in self.lines.iter().enumerate() {
            with_count.fill(S::NONE);
            with_count[0] = S::ALL;
            // `with_count[k]` is empty unless k is from `fewest` to `most`.
            let mut fewest = 0;
            let mut most = 0;
            for (symbol, &words) in self.symbols(line) {
                for k in (fewest..longest.min(most + 1)).rev() {
                    let moving = with_count[k] & words;
                    let entry = entries.at_mut(number * strides[0] + k * strides[1]);
                    write(entry, moving, self.alphabet.letter(symbol));
                    let staying = with_count[k] ^ moving;
                    let arriving = with_count[k + 1] | moving;
                    with_count[k] = staying;
                    with_count[k + 1] = arriving;
                }
                // Each bound rises by at most one. In this hot loop, adding 0 or 1 avoids a branch.
                let have_all_moved_on = with_count[fewest].is_blank();
                fewest += usize::from(have_all_moved_on);
                let has_new_most = with_count.get(most + 1).is_some_and(|words| !words.is_blank());
                most += usize::from(has_new_most);
            }
        }
        entries
    }

    /// The cell of Q that records each letter, as `landing_cells` finds it. A word's list has the row
    /// and then the column for each of its letters, both counted from 1.
    pub fn cells(&self, extent: LineExtent, scheme: Scheme) -> SlicedLists<S> {
        let LineExtent { lines, longest } = extent;
        // With a fixed number of digits, the compiler unrolls the loops over them.
        S::run(
            self.kernel,
            #[inline(always)]
            || match digits(lines.max(longest) as u32) {
                ..=4 => self.cells_in::<4>(lines, scheme),
                5..=6 => self.cells_in::<6>(lines, scheme),
                _ => self.cells_in::<8>(lines, scheme),
            },
        )
    }

    #[inline(always)]
    fn cells_in<const DIGITS: usize>(&self, lines: usize, scheme: Scheme) -> SlicedLists<S> {
        let length = self.landings.length();
        let mut by_line = vec![S::NONE; 1 << (self.landings.digits() - 1)];
        let mut shapes = GrowingShapes::<S, DIGITS>::new(lines);
        let mut cells = SlicedLists::new(2 * length, DIGITS);
        // The row of a cell comes first and its column second. Along a row, it is the column that changes.
        let along_offset = if scheme.by_column { 0 } else { 1 };
        let across_offset = if scheme.by_column { 1 } else { 0 };
        for time in 0..length {
            let place = place(time, length, scheme);
            // The lowest digit of a landing says whether the shape grew, and the others give its line.
            let landing = self.landings.at(place);
            sort_words(&landing[1..], &mut by_line);
            let corner = shapes.land(&by_line, landing[0]);
            cells.at_mut(2 * place + along_offset).copy_from_slice(&corner.along);
            cells.at_mut(2 * place + across_offset).copy_from_slice(&corner.across);
        }
        cells
    }
}
