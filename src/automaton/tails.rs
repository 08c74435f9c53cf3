//! The sequences of the states near an automaton's end, listed once.
//!
//! A walk spends most of its time on long prefixes, each of which leads to few sequences. So each state
//! with at most 32 sequences, its *tails*, has them listed in advance, from the end backwards. When a
//! prefix reaches only such states, the walk adds up their lists instead of going on.

use super::{Automaton, Edge, merge};
use crate::control::Control;
use crate::error::Result;
use crate::storage::{Ragged, sort_by};

/// A sequence of at most 16 labels from 1 to 15, as hexadecimal digits from the highest, followed by
/// zeros. So 3, 1, 2 is 0x3120_0000_0000_0000, and numeric order is lexicographic order.
type Tail = u64;
const EMPTY_TAIL: Tail = 0;
const LABEL_BITS: u32 = 4;
const LARGEST_LABEL: u32 = (1 << LABEL_BITS) - 1;
/// The most tails of a listed state. Longer lists would slow small jobs by more than they speed up
/// large ones.
const MOST_SEQUENCES: usize = 32;

#[derive(Default)]
pub struct Tails {
    /// For each state, its tails as (place in `sequences`, weight); empty if the state is not listed.
    by_state: Ragged<Edge>,
    /// The distinct tails of all listed states, ascending.
    sequences: Vec<Tail>,
}

impl Tails {
    /// Lists the states that have few sequences. Edges must lead to earlier states.
    pub fn new(automaton: &Automaton, control: &Control) -> Result<Self> {
        // The pairs (tail, weight) of each state and each choice. An empty list means "not listed".
        let mut by_state = Ragged::<(Tail, u32)>::default();
        let mut by_choice = Ragged::default();
        let mut pace = control.pace();
        let mut sum = Vec::new();
        for edges in automaton.states.iter() {
            // First list the choices of this state that no earlier state has.
            while edges.last().is_some_and(|&(last, _)| last as usize >= by_choice.len()) {
                let choice = by_choice.len();
                let targets = &automaton.choices[choice];
                let label = automaton.labels[choice];
                add_up(targets, &by_state, &mut sum);
                if label <= LARGEST_LABEL && sum.iter().all(|&(tail, _)| has_free_digit(tail)) {
                    by_choice
                        .push(sum.iter().map(|&(tail, weight)| (prepend(label, tail), weight)));
                } else {
                    by_choice.push([]);
                }
                pace.step(targets.len() * MOST_SEQUENCES)?;
            }
            if edges.is_empty() {
                // The state accepts.
                by_state.push([(EMPTY_TAIL, 1)]);
            } else {
                add_up(edges, &by_choice, &mut sum);
                by_state.push_slice(&sum);
            }
            pace.step(edges.len() * MOST_SEQUENCES)?;
        }
        let mut sequences: Vec<Tail> = by_state.items().iter().map(|&(tail, _)| tail).collect();
        sort_by(&mut sequences, Tail::cmp, control)?;
        sequences.dedup();
        let numbered = |&(tail, weight): &(Tail, u32)| {
            (sequences.partition_point(|&sequence| sequence < tail) as u32, weight)
        };
        let by_state = by_state.iter().map(|list| list.iter().map(numbered)).collect();
        Ok(Self { by_state, sequences })
    }

    pub fn sequence_count(&self) -> usize {
        self.sequences.len()
    }

    /// The tails of `state` as (number, weight); empty if the state is not listed.
    #[inline]
    pub fn of(&self, state: u32) -> &[Edge] {
        if self.by_state.is_empty() { &[] } else { &self.by_state[state as usize] }
    }

    /// Appends the labels of the tail with this number to `out`.
    #[inline]
    pub fn append_sequence(&self, number: u32, out: &mut Vec<u32>) {
        let tail = self.sequences[number as usize];
        let length = (Tail::BITS - tail.trailing_zeros()).div_ceil(LABEL_BITS);
        // Rotating left by k digits brings label k, counted from 1, into the lowest digit.
        let label = |k: u32| tail.rotate_left(LABEL_BITS * k) as u32 & LARGEST_LABEL;
        out.extend((1..length + 1).map(label));
    }
}

/// Whether `tail` has fewer than 16 labels.
fn has_free_digit(tail: Tail) -> bool {
    tail.trailing_zeros() >= LABEL_BITS
}

/// `label` followed by `tail`, which must have a free digit.
fn prepend(label: u32, tail: Tail) -> Tail {
    (Tail::from(label) << (Tail::BITS - LABEL_BITS)) | (tail >> LABEL_BITS)
}

/// Sets `sum` to the weighted sum of the lists that the edges point at.
///
/// An empty list means "not listed". `sum` is left empty if one of those lists is empty, or if it would
/// have too many sequences, or a weight that does not fit 32 bits.
fn add_up(edges: &[Edge], lists: &Ragged<(Tail, u32)>, sum: &mut Vec<(Tail, u32)>) {
    sum.clear();
    let is_listed = |&(list, _): &Edge| !lists[list as usize].is_empty();
    let weights_fit = |&(list, times): &Edge| {
        lists[list as usize].iter().all(|&(_, weight)| weight.checked_mul(times).is_some())
    };
    if !edges.iter().all(is_listed) || !edges.iter().all(weights_fit) {
        return;
    }
    for &(list, times) in edges {
        sum.extend(lists[list as usize].iter().map(|&(tail, weight)| (tail, weight * times)));
    }
    merge(sum);
    if sum.len() > MOST_SEQUENCES {
        sum.clear();
    }
}
