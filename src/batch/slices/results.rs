//! The words of a packet inserted in slices, with the results left as they come out.

use super::transposed::SlicedLists;
use crate::batch::group::ListedTableaux;
use crate::control::Pace;
use crate::error::Result;
use crate::hecke::{Alphabet, Order};
use crate::insertion::bits::LANDING_BIAS;
use crate::insertion::slices::numbers::{count, digits, largest, number_words, sort_words};
use crate::insertion::slices::{Slice, SlicedTableaux};
use crate::insertion::{LineExtent, Scheme};
use crate::kernel::Kernel;
use crate::storage::{Ragged, to_prefix_sums};

/// P and the landings of the words of one packet, in slices.
pub struct Sliced<S> {
    pub kernel: Kernel,
    /// The number of words.
    pub count: usize,
    /// This alphabet must rename by a shift, so that consecutive symbols are consecutive letters. All
    /// letters are positive, as 0 marks the end of a word.
    pub alphabet: Alphabet,
    /// For each word and position, the packed landing of that letter, plus [`LANDING_BIAS`].
    pub landings: SlicedLists<S>,
    /// For each line of P and each symbol, the words that have that symbol in that line. A line's list
    /// ends at the last symbol of the alphabet, but may leave out small symbols that no word has there.
    pub lines: Ragged<S>,
}

fn least_letter(alphabet: &Alphabet) -> usize {
    alphabet.letter(0).min(alphabet.letter(alphabet.span() - 1)) as usize
}

/// The largest packed landing, plus [`LANDING_BIAS`], in a tableau with this number of `lines`.
pub fn last_landing(lines: usize) -> u32 {
    2 * lines as u32 + LANDING_BIAS - 1
}

/// The position in a padded word of the letter that is inserted at `time`. Both count from 0.
#[inline(always)]
pub fn place(time: usize, length: usize, scheme: Scheme) -> usize {
    if scheme.from_right { length - 1 - time } else { time }
}

/// Copies a list with a slice for each letter into one with a slice for each symbol, or back. In a
/// decreasing tableau the largest letter is the least symbol, so the list is reversed.
#[inline(always)]
fn copy_in_order<S: Slice>(source: &[S], order: Order, target: &mut [S]) {
    let copy = |(to, from): (&mut S, &S)| *to = *from;
    match order {
        Order::Increasing => target.iter_mut().zip(source).for_each(copy),
        Order::Decreasing => target.iter_mut().zip(source.iter().rev()).for_each(copy),
    }
}

impl<S: Slice> Sliced<S> {
    /// Inserts the `count` words in `letters`.
    pub fn insert(
        letters: &SlicedLists<S>,
        count: usize,
        alphabet: Alphabet,
        scheme: Scheme,
        kernel: Kernel,
        pace: &mut Pace,
    ) -> Result<Self> {
        let length = letters.length();
        let span = alphabet.span();
        let mut tableaux = SlicedTableaux::new(scheme.rule, span, length);
        let most_lines = length.min(span as usize);
        let mut landings = SlicedLists::new(length, digits(last_landing(most_lines)));
        let least_letter = least_letter(&alphabet);
        // `having[k]` has the words whose current letter is k. So `having[0]` has those with no letter.
        let mut having = vec![S::NONE; 1 << letters.digits()];
        S::run(
            kernel,
            #[inline(always)]
            || {
                for time in 0..length {
                    let place = place(time, length, scheme);
                    sort_words(letters.at(place), &mut having);
                    let by_letter = &having[least_letter..][..span as usize];
                    copy_in_order(by_letter, scheme.order, &mut tableaux.moving);
                    let going = !having[0];
                    tableaux.insert(going, landings.at_mut(place));
                    pace.step(span as usize * tableaux.height() + having.len())?;
                }
                Result::Ok(())
            },
        )?;
        let landings = landings.narrowed(digits(last_landing(tableaux.height())));
        Ok(Self { kernel, count, alphabet, landings, lines: tableaux.rows() })
    }

    pub fn largest_letter(&self) -> u32 {
        self.alphabet.letter(0).max(self.alphabet.letter(self.alphabet.span() - 1))
    }

    /// The letters, by undoing every insertion.
    pub fn extract(&self, scheme: Scheme, pace: &mut Pace) -> Result<SlicedLists<S>> {
        let &Self { kernel, ref alphabet, ref landings, ref lines, .. } = self;
        let length = landings.length();
        let span = alphabet.span();
        let mut tableaux = SlicedTableaux::new(scheme.rule, span, length);
        let mut letters = SlicedLists::new(length, digits(self.largest_letter()));
        // `ending_in[k]` has the words whose current landing is in line k, counting from 1.
        let mut ending_in = vec![S::NONE; 1 << (landings.digits() - 1)];
        // `having[k]` has the words whose current letter is k.
        let mut having = vec![S::NONE; 1 << letters.digits()];
        let least_letter = least_letter(alphabet);
        S::run(
            kernel,
            #[inline(always)]
            || {
                tableaux.load(lines);
                for time in (0..length).rev() {
                    let place = place(time, length, scheme);
                    let landing = landings.at(place);
                    let letter = letters.at_mut(place);
                    // The lowest digit says whether the shape grew, and the others give the line.
                    sort_words(&landing[1..], &mut ending_in);
                    tableaux.eject(&ending_in[1..], landing[0]);
                    let by_symbol = &mut tableaux.moving[..span as usize];
                    let by_letter = &mut having[least_letter..][..span as usize];
                    copy_in_order(by_symbol, scheme.order, by_letter);
                    by_symbol.fill(S::NONE);
                    number_words(&mut having, letter);
                    pace.step(span as usize * lines.len())?;
                }
                Result::Ok(())
            },
        )?;
        Ok(letters)
    }

    /// The lengths of the first `lines` of each P.
    pub fn lengths(&self, lines: usize) -> SlicedLists<S> {
        let span = self.alphabet.span();
        let digits = SlicedTableaux::<S>::length_digits(span, self.landings.length());
        let mut lengths = SlicedLists::new(lines, digits);
        S::run(
            self.kernel,
            #[inline(always)]
            || {
                for line in 0..lines {
                    count(&self.lines[line], lengths.at_mut(line));
                }
            },
        );
        lengths
    }

    /// At least one P must not be empty.
    pub fn extent(&self) -> LineExtent {
        let first_lengths = self.lengths(1);
        LineExtent { lines: self.lines.len(), longest: largest(first_lengths.at(0)) }
    }

    /// Whether plain lists would take less memory, given that the words have `size` letters in all.
    /// Lists take a byte for each letter, each entry and each line, and two for each word.
    pub fn is_smaller_as_lists(&self, size: usize) -> bool {
        let sliced_bytes = size_of_val(self.landings.slices()) + size_of_val(self.lines.items());
        let mut listed_bytes = size + 2 * self.count;
        S::run(
            self.kernel,
            #[inline(always)]
            || {
                for line in self.lines.iter() {
                    for words in line {
                        listed_bytes += words.count();
                    }
                    listed_bytes += S::union(line).count();
                    if listed_bytes >= sliced_bytes {
                        return false;
                    }
                }
                true
            },
        )
    }

    /// Each symbol that may be in a line, with the words that have it there.
    pub(super) fn symbols<'a>(
        &self,
        line: &'a [S],
    ) -> impl Iterator<Item = (u32, &'a S)> + use<'a, S> {
        let first_symbol = self.alphabet.span() - line.len() as u32;
        (first_symbol..).zip(line)
    }

    /// The lines of one word's P, in letters.
    pub fn lines_of(&self, word: usize) -> Ragged {
        let most_entries = self.landings.length().min(self.lines.items().len());
        let mut entries = vec![0; most_entries + 1];
        let mut ends = Vec::with_capacity(self.lines.len());
        let mut end = 0;
        for line in self.lines.iter() {
            let start = end;
            for (symbol, words) in self.symbols(line) {
                // This appends the symbol if the word has it, without a branch. Every symbol is written,
                // and the next one overwrites it unless `end` has moved on.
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
        let shapes = self.lengths(self.lines.len()).lists(self.count, 0, self.kernel);
        // After the prefix sums, `next` has for each word the index in `entries` for its next entry.
        // When all entries are placed, that is the index at which the word's entries end.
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
