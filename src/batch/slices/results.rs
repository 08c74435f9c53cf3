//! The words of a packet inserted in slices, with the results left as they come out.

use super::transposed::SlicedLists;
use crate::batch::group::ListedTableaux;
use crate::control::Pace;
use crate::error::Result;
use crate::hecke::{Alphabet, Order};
use crate::insertion::Scheme;
use crate::insertion::bits::LANDING_BIAS;
use crate::insertion::slices::numbers::{count, digits, largest, sort_words, write};
use crate::insertion::slices::{Slice, SlicedTableaux};
use crate::kernel::Kernel;
use crate::storage::{Ragged, to_prefix_sums};

pub struct Sliced {
    /// The number of words.
    pub count: usize,
    /// It only shifts the letters. They are all positive, as 0 marks the end of a word.
    pub alphabet: Alphabet,
    /// For each word and position, the packed landing of that letter, plus [`LANDING_BIAS`].
    pub landings: SlicedLists,
    /// For each line of P and each symbol, the words that have it there. The list of a line ends at
    /// the last symbol, and leaves out the first ones if no word has them.
    pub lines: Ragged<Slice>,
}

/// The largest packed landing, plus its bias, in so many lines.
pub fn last_landing(lines: usize) -> u32 {
    2 * lines as u32 + LANDING_BIAS - 1
}

/// The place of the letter that is inserted at `time`.
#[inline(always)]
pub fn place(time: usize, length: usize, scheme: Scheme) -> usize {
    if scheme.from_right { length - 1 - time } else { time }
}

/// From the words of each letter to the words of each symbol, which for a decreasing tableau
/// reverses the list.
#[inline(always)]
fn copy_in_order(by_letter: &[Slice], order: Order, by_symbol: &mut [Slice]) {
    let copy = |(to, from): (&mut Slice, &Slice)| *to = *from;
    match order {
        Order::Increasing => by_symbol.iter_mut().zip(by_letter).for_each(copy),
        Order::Decreasing => by_symbol.iter_mut().zip(by_letter.iter().rev()).for_each(copy),
    }
}

impl Sliced {
    pub fn insert(
        letters: &SlicedLists,
        count: usize,
        alphabet: Alphabet,
        scheme: Scheme,
        kernel: Kernel,
        pace: &mut Pace,
    ) -> Result<Self> {
        let length = letters.length();
        let span = alphabet.span();
        let mut tableaux = SlicedTableaux::new(scheme.rule, span, length);
        let mut landings =
            SlicedLists::new(length, digits(last_landing(length.min(span as usize))));
        let least = alphabet.letter(0).min(alphabet.letter(span - 1)) as usize;
        let mut having = vec![Slice::NONE; 1 << letters.digits()];
        kernel.run(
            #[inline(always)]
            || {
                for time in 0..length {
                    let place = place(time, length, scheme);
                    sort_words(letters.at(place), &mut having);
                    copy_in_order(
                        &having[least..][..span as usize],
                        scheme.order,
                        &mut tableaux.moving,
                    );
                    tableaux.insert(!having[0], landings.at_mut(place));
                    pace.step(span as usize * tableaux.height() + having.len())?;
                }
                Result::Ok(())
            },
        )?;
        let landings = landings.narrowed(digits(last_landing(tableaux.height())));
        Ok(Self { count, alphabet, landings, lines: tableaux.rows() })
    }

    pub fn largest_letter(&self) -> u32 {
        self.alphabet.letter(0).max(self.alphabet.letter(self.alphabet.span() - 1))
    }

    /// The letters, by undoing every insertion.
    pub fn extract(&self, scheme: Scheme, kernel: Kernel, pace: &mut Pace) -> Result<SlicedLists> {
        let Self { alphabet, landings, lines, .. } = self;
        let length = landings.length();
        let span = alphabet.span();
        let mut tableaux = SlicedTableaux::new(scheme.rule, span, length);
        let mut letters = SlicedLists::new(length, digits(self.largest_letter()));
        let mut ending_in = vec![Slice::NONE; 1 << (landings.digits() - 1)];
        kernel.run(
            #[inline(always)]
            || {
                tableaux.load(lines);
                for time in (0..length).rev() {
                    let place = place(time, length, scheme);
                    let landing = landings.at(place);
                    let letter = letters.at_mut(place);
                    sort_words(&landing[1..], &mut ending_in);
                    tableaux.eject(&ending_in[1..], landing[0]);
                    for (symbol, moving) in (0..span).zip(&mut tableaux.moving) {
                        write(letter, *moving, alphabet.letter(symbol));
                        *moving = Slice::NONE;
                    }
                    pace.step(span as usize * lines.len())?;
                }
                Result::Ok(())
            },
        )?;
        Ok(letters)
    }

    /// The lengths of the first `lines` of each P.
    #[inline(always)]
    pub fn lengths(&self, lines: usize) -> SlicedLists {
        let digits = SlicedTableaux::length_digits(self.alphabet.span(), self.landings.length());
        let mut lengths = SlicedLists::new(lines, digits);
        for line in 0..lines {
            count(&self.lines[line], lengths.at_mut(line));
        }
        lengths
    }

    /// The most lines of any P, of which there must be one, and the longest line.
    pub fn extent(&self) -> (usize, usize) {
        (self.lines.len(), largest(self.lengths(1).at(0)))
    }

    /// Whether plain lists would take less memory, given that the words have `size` letters in all.
    /// Lists take a byte for each letter, each entry and each line, and two for each word.
    pub fn is_smaller_as_lists(&self, size: usize) -> bool {
        let bytes = size_of_val(self.landings.slices()) + size_of_val(self.lines.items());
        let mut listed = size + 2 * self.count;
        self.lines.iter().all(|line| {
            listed += line.iter().map(Slice::count).sum::<usize>() + Slice::union(line).count();
            listed < bytes
        })
    }

    /// Each symbol that may be in a line, with the words that have it there.
    pub(super) fn symbols<'a>(
        &self,
        line: &'a [Slice],
    ) -> impl Iterator<Item = (u32, &'a Slice)> + use<'a> {
        (self.alphabet.span() - line.len() as u32..).zip(line)
    }

    /// The lines of one P.
    pub fn lines_of(&self, word: usize) -> Ragged {
        let mut entries = vec![0; self.landings.length().min(self.lines.items().len()) + 1];
        let mut ends = Vec::with_capacity(self.lines.len());
        let mut end = 0;
        for line in self.lines.iter() {
            let start = end;
            for (symbol, words) in self.symbols(line) {
                // Writing each symbol, and keeping only some, needs no branch.
                entries[end] = symbol;
                end += usize::from(words.has(word));
            }
            if end == start {
                break;
            }
            ends.push(end);
        }
        entries.truncate(end);
        self.alphabet.to_letters(&mut entries);
        Ragged::from_ends(entries, ends)
    }

    /// Every P, in symbols.
    pub fn tableaux(&self) -> ListedTableaux {
        let shapes = self.lengths(self.lines.len()).lists(self.count, 0);
        // For each word, where its next entry goes; in the end, that is where its entries end.
        let mut next: Vec<usize> =
            shapes.iter().map(|shape| shape.iter().sum::<u32>() as usize).collect();
        let size = to_prefix_sums(&mut next);
        let mut entries = vec![0; size];
        for (symbol, words) in self.lines.iter().flat_map(|line| self.symbols(line)) {
            words.for_each_word(|word| {
                entries[next[word]] = symbol;
                next[word] += 1;
            });
        }
        ListedTableaux { shapes, entries: Ragged::from_ends(entries, next) }
    }
}
