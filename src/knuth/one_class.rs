//! The K-Knuth class of one tableau P, from only those states that a word of the class passes through.
//!
//! Equivalent words have one Hecke product. They stay equivalent if only the letters of an interval are
//! kept, and their longest increasing subsequences have one length, as have their longest decreasing ones
//! (Thomas and Yong). Those lengths, for the letters up to each bound, are shown by the first row and
//! the first column of the tableau. So that row and that column, its *hook*, are the same throughout a
//! class.
//!
//! As a word goes on, its product rises in the right weak order, and those lengths never fall. So every
//! start of a word of the class has a product below that of P, and at most as many entries up to any
//! bound as P has, in its first row and in its first column. Only such tableaux are states. A relation
//! that joins two words of the class is applied at a state, and stays among the states, so the closure
//! loses nothing.

use super::bit_rows::{self, filled_rows};
use super::closure::{OUTSIDE, least_equivalents};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{Order, absorb, hecke_equivalent, invert};
use crate::insertion::{Variant, insert_word};
use crate::limits::check_at_most;
use crate::storage::{Interner, Ragged, bit_positions, sort_by_keys};
use crate::tableau::StrictTableau;

/// A row is a bit set of 64 bits.
const MOST_LETTERS: usize = 64;

/// The tableau of a word under classical Hecke row insertion.
fn tableau_of(word: Vec<u32>, pace: &mut Pace) -> Result<StrictTableau> {
    let empty = StrictTableau::trusted(Ragged::default(), Order::Increasing);
    insert_word(&empty, word, Variant::HeckeRow, pace)
}

fn distinct_letters(tableau: &StrictTableau, control: &Control) -> Result<Vec<u32>> {
    let mut letters = tableau.rows().items().to_vec();
    sort_by_keys(&mut letters, 1, u32::cmp, control)?;
    letters.dedup();
    Ok(letters)
}

/// The first row and the first column, as bit sets.
#[derive(Clone, Copy)]
struct Hook([u64; 2]);

impl Hook {
    #[inline]
    fn of(rows: &[u64]) -> Self {
        let first_column = rows.iter().fold(0, |column, row| column | (row & row.wrapping_neg()));
        Self([rows.first().copied().unwrap_or(0), first_column])
    }

    /// Whether each of its lines has at most as many entries up to any bound as that of `other`.
    #[inline]
    fn is_within(self, other: Self) -> bool {
        self.0.into_iter().zip(other.0).all(|(own, other)| {
            let mut pairs = bit_positions(own).zip(bit_positions(other));
            own.count_ones() <= other.count_ones() && pairs.all(|(own, other)| own >= other)
        })
    }
}

/// The Hecke product of the row word, as an arrangement of one more number than there are symbols.
fn product_of(rows: &[u64], symbols: usize, line: &mut Vec<u32>) {
    line.clear();
    line.extend(0..=symbols as u32);
    for symbol in rows.iter().rev().flat_map(|&row| bit_positions(row)) {
        absorb(line, symbol as usize);
    }
}

/// The states for the class of `goal`, and their successors.
fn explore(goal: &[u64], symbols: usize, pace: &mut Pace) -> Result<(Interner<u64>, Vec<u32>)> {
    let goal_hook = Hook::of(goal);
    let mut line = Vec::new();
    product_of(goal, symbols, &mut line);
    let place_in_goal = invert(&line);

    let mut states = Interner::default();
    states.intern(&[])?;
    let mut successors = Vec::new();
    let mut rows = Vec::new();
    let mut state = 0;
    while state < states.lists().len() as u32 {
        product_of(states.get(state), symbols, &mut line);
        for symbol in 0..symbols {
            // The letter puts these two values out of order, unless they are so already.
            let lesser = line[symbol].min(line[symbol + 1]) as usize;
            let greater = line[symbol].max(line[symbol + 1]) as usize;
            let mut successor = OUTSIDE;
            if place_in_goal[greater] < place_in_goal[lesser] {
                states.get(state).clone_into(&mut rows);
                rows.push(0);
                bit_rows::insert(&mut rows, symbol);
                if Hook::of(&rows).is_within(goal_hook) {
                    successor = states.intern(filled_rows(&rows))?.0;
                }
            }
            successors.push(successor);
        }
        pace.step(32 * symbols)?;
        state += 1;
    }
    Ok((states, successors))
}

/// The increasing tableaux that are equivalent to this one, sorted.
pub fn class_of(tableau: &StrictTableau, control: &Control) -> Result<Vec<StrictTableau>> {
    // No other tableau has the hook of a single row or column.
    let (height, width) = tableau.rows().extent();
    if height <= 1 || width <= 1 {
        return Ok(vec![tableau.clone()]);
    }
    // The relations see only the order of the letters, so those are numbered from 0 without gaps.
    let letters = distinct_letters(tableau, control)?;
    // Nor is any other equivalent to a *minimal* tableau, whose entries are as small as its shape allows
    // (Buch and Samuel).
    let is_minimal = |(number, row): (usize, &[u32])| letters[number..].starts_with(row);
    if tableau.rows().iter().enumerate().all(is_minimal) {
        return Ok(vec![tableau.clone()]);
    }
    check_at_most(letters.len(), MOST_LETTERS, "K-Knuth alphabet")?;
    let bit_of = |&letter: &u32| 1 << letters.partition_point(|&other| other < letter);
    let goal: Vec<u64> = tableau.rows().iter().map(|row| row.iter().map(bit_of).sum()).collect();

    let mut pace = control.pace();
    let (states, successors) = explore(&goal, letters.len(), &mut pace)?;
    let least = least_equivalents(&successors, letters.len(), control)?;
    let own_state = states.find(&goal).expect("a tableau is reached by its row word");
    let mut class = Vec::new();
    for (rows, &state) in states.lists().iter().zip(&least) {
        if state == least[own_state as usize] {
            class.push(bit_rows::in_letters(rows, |symbol| letters[symbol as usize]));
        }
        pace.step(4)?;
    }
    sort_by_keys(&mut class, tableau.size(), |a, b| a.iter().cmp(b.iter()), control)?;
    Ok(class.into_iter().map(|rows| StrictTableau::trusted(rows, Order::Increasing)).collect())
}

fn have_one_hook(first: &StrictTableau, second: &StrictTableau) -> bool {
    let [first, second] = [first.rows(), second.rows()];
    let start_of = |row: &[u32]| row[0];
    first.iter().next() == second.iter().next()
        && first.iter().map(start_of).eq(second.iter().map(start_of))
}

/// Whether two words are K-Knuth equivalent.
///
/// Most words that are not show it in their products, or in the hooks of their letters from some bound
/// on. Only the others need the class.
pub fn are_equivalent(words: [Vec<u32>; 2], control: &Control) -> Result<bool> {
    let mut pace = control.pace();
    let [first, second] = words;
    let first = tableau_of(first, &mut pace)?;
    let second = tableau_of(second, &mut pace)?;
    if first == second {
        return Ok(true);
    }
    let words = [first.row_word(), second.row_word()];
    if !hecke_equivalent(&words[0], &words[1]) {
        return Ok(false);
    }
    for bound in distinct_letters(&first, control)? {
        let mut from_bound = |word: &[u32]| {
            pace.step(8 * word.len())?;
            tableau_of(word.iter().copied().filter(|&letter| letter >= bound).collect(), &mut pace)
        };
        if !have_one_hook(&from_bound(&words[0])?, &from_bound(&words[1])?) {
            return Ok(false);
        }
    }
    Ok(class_of(&first, control)?.contains(&second))
}
