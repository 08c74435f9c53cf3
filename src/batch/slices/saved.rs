//! The arrays of P and of the cells of Q, checked and turned into results for a whole packet at once.
//!
//! This undoes [`arrays`](super::arrays), and makes the checks of [`crate::batch::saved`]. It only finds
//! whether every word passes. If one does not, that file finds the word and names its fault.

use super::AnySliced;
use super::results::{Sliced, last_landing, place};
use super::transposed::{SLACK, SlicedLists};
use crate::batch::input::Words;
use crate::batch::packet::Packet;
use crate::batch::route::{PacketRoute, suits_slices};
use crate::batch::saved::SavedArrays;
use crate::hecke::{Alphabet, Order};
use crate::insertion::Scheme;
use crate::insertion::slices::Slice;
use crate::insertion::slices::numbers::{self, are_equal, are_less, digits, increment, sort_words};
use crate::kernel::Kernel;
use crate::storage::Ragged;
use std::ops::Range;

/// Longer rows are few to a packet, and would leave most of a slice idle.
const MOST_PLACES: usize = 1 << 17;

impl SavedArrays<'_> {
    /// The packet of the words in `range`. `None` if they do not suit slices, or if one is not valid.
    pub fn read_into_slices<S: Slice>(
        &self,
        range: Range<usize>,
        route: &PacketRoute,
    ) -> Option<Packet>
    where
        AnySliced: From<Sliced<S>>,
    {
        let count = range.len();
        let may_suit = route.kernel != Kernel::Scalar && suits_slices(1, count, self.width());
        if !may_suit || !fast_path!("sliced-saved") {
            return None;
        }
        let (sliced, size) = S::run(
            route.kernel,
            #[inline(always)]
            || {
                let (entries, letters) =
                    read_numbers::<S>(self.tableaux, range.clone(), route.kernel)?;
                let (cells, _) = read_numbers::<S>(self.cells, range, route.kernel)?;
                let alphabet = Alphabet::between(letters[0], letters[1], route.scheme.order);
                let lines = read_lines(&entries, self.columns, &alphabet, route.scheme)?;
                let (landings, lengths) = read_landings(&cells, lines.len(), route.scheme)?;
                for (number, line) in lines.iter().enumerate() {
                    let mut length_in_p = [S::NONE; u8::BITS as usize];
                    numbers::count(line, &mut length_in_p);
                    if !(!are_equal(&length_in_p, lengths.at(number))).is_blank() {
                        return None;
                    }
                }
                let size = landings.total_length();
                Some((Sliced { kernel: route.kernel, count, alphabet, landings, lines }, size))
            },
        )?;
        Some(Packet::of_slices(sliced.into(), size, route.scheme))
    }
}

/// The rows of `source` in slices, with the least and the largest of their numbers that are not 0. `None`
/// if a number does not fit a byte, or if all are 0.
#[inline(always)]
fn read_numbers<S: Slice>(
    source: &dyn Words,
    range: Range<usize>,
    kernel: Kernel,
) -> Option<(SlicedLists<S>, [u32; 2])> {
    let width = source.width();
    if !(1..=MOST_PLACES).contains(&width) {
        return None;
    }
    let count = range.len();
    let mut bytes = Vec::with_capacity(count * width + SLACK);
    if !source.read_bytes(range, width, &mut bytes) {
        return None;
    }
    let largest = bytes.iter().copied().max().filter(|&largest| largest > 0)?;
    // Subtracting 1 turns 0 into 255, so the minimum ignores the padding.
    let least = bytes.iter().map(|byte| byte.wrapping_sub(1)).min()? + 1;
    bytes.extend([0; SLACK]);
    let mut numbers = SlicedLists::new(width, digits(largest.into()));
    numbers.set_bytes(0, &bytes, count, kernel);
    Some((numbers, [least.into(), largest.into()]))
}

/// The lines of the tableaux in the form of [`Sliced::lines`], from their `entries` row by row. `None`
/// unless all are strict tableaux.
#[inline(always)]
fn read_lines<S: Slice>(
    entries: &SlicedLists<S>,
    columns: usize,
    alphabet: &Alphabet,
    scheme: Scheme,
) -> Option<Ragged<S>> {
    let span = alphabet.span() as usize;
    let mut faulty = S::NONE;
    let mut by_line = Vec::new();
    let mut having = vec![S::NONE; 1 << entries.digits()];
    for place in 0..entries.length() {
        let entry = entries.at(place);
        let present = S::union(entry);
        if present.is_blank() {
            continue;
        }
        let row = place / columns;
        let column = place % columns;
        let left = if column > 0 { Some(place - 1) } else { None };
        let above = place.checked_sub(columns);
        for neighbour in [left, above].into_iter().flatten() {
            let before = entries.at(neighbour);
            let in_order = match scheme.order {
                Order::Increasing => are_less(before, entry) & S::union(before),
                Order::Decreasing => are_less(entry, before),
            };
            faulty = faulty | (present & !in_order);
        }
        if !faulty.is_blank() {
            return None;
        }

        let line = if scheme.by_column { column } else { row };
        by_line.resize(by_line.len().max((line + 1) * span), S::NONE);
        sort_words(entry, &mut having);
        for (symbol, words) in (0..).zip(&mut by_line[line * span..][..span]) {
            *words = *words | having[alphabet.letter(symbol) as usize];
        }
    }
    Some(Sliced::lines_from(&by_line, span))
}

/// The landings that give these `cells`, and the lengths of the lines in the end. `None` if a cell is not
/// possible, or lies beyond so many `lines`.
#[inline(always)]
fn read_landings<S: Slice>(
    cells: &SlicedLists<S>,
    lines: usize,
    scheme: Scheme,
) -> Option<(SlicedLists<S>, SlicedLists<S>)> {
    let length = cells.length() / 2;
    let number_digits = cells.digits();
    let mut landings = SlicedLists::new(length, digits(last_landing(lines)));
    // An empty line follows the last one.
    let mut lengths = SlicedLists::new(lines + 1, number_digits);
    let mut by_line = vec![S::NONE; (lines + 1).max(1 << number_digits)];
    // For each word, the lengths of the line of its cell, and of the lines before and after that one.
    let mut nearby = SlicedLists::new(3, number_digits);
    let along_offset = if scheme.by_column { 0 } else { 1 };
    let mut faulty = S::NONE;
    for time in 0..length {
        let place = place(time, length, scheme);
        let along = cells.at(2 * place + along_offset);
        let across = cells.at(2 * place + 1 - along_offset);
        sort_words(across, &mut by_line);
        let going = !by_line[0];
        faulty = faulty | S::union(&by_line[lines + 1..]) | (going ^ S::union(along));
        if place > 0 {
            // Padding may only follow the letters.
            faulty = faulty | (going & !S::union(cells.at(2 * place - 2)));
        }

        nearby.fill_with_zeros();
        for line in 0..lines {
            let length = lengths.at(line);
            // `by_line` counts lines from 1. This line is before the next one, and after the one above.
            let before_these = by_line.get(line + 2).copied().unwrap_or(S::NONE);
            nearby.copy_for(0, length, before_these);
            nearby.copy_for(1, length, by_line[line + 1]);
            nearby.copy_for(2, lengths.at(line + 1), by_line[line + 1]);
        }
        let grew = going & !are_equal(along, nearby.at(1));
        increment(nearby.at_mut(1), grew);
        let fits_under = by_line[1] | !are_less(nearby.at(0), along);
        let is_corner = are_equal(along, nearby.at(1)) & fits_under & are_less(nearby.at(2), along);
        faulty = faulty | (going & !is_corner);
        for line in 0..lines {
            increment(lengths.at_mut(line), grew & by_line[line + 1]);
        }

        // The lowest digit of a landing says whether the shape grew, and the others give its line.
        let landing = landings.at_mut(place);
        landing[0] = grew;
        landing[1..].iter_mut().zip(across).for_each(|(digit, line_digit)| *digit = *line_digit);
    }
    if faulty.is_blank() { Some((landings, lengths)) } else { None }
}
