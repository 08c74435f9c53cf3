//! The sequences of the states near an automaton's end, listed once.
//!
//! A walk spends most of its time on long prefixes, each of which leads to few sequences. So each state
//! with at most 32 sequences, its *tails*, has them listed in advance, from the end backwards. When a
//! prefix reaches only such states, the walk adds up their lists instead of going on.

use super::{Automaton, Edge, merge};
use crate::control::Control;
use crate::error::Result;
use crate::storage::{Ragged, sort_by};

/// A sequence of at most 16 labels from 1 to 15, packed so that numeric order is lexicographic.
type Tail = u64;
const LABEL_BITS: u32 = 4;
/// Longer lists cost small jobs more to make than they save large ones.
const MOST_SEQUENCES: usize = 32;

#[derive(Default)]
pub struct Tails {
    /// For each state, the numbers of its sequences with their weights; empty if it is not listed.
    by_state: Ragged<Edge>,
    /// Ascending.
    sequences: Vec<Tail>,
}

impl Tails {
    /// Lists the states that have few sequences. Edges must lead to earlier states.
    pub fn new(automaton: &Automaton, control: &Control) -> Result<Self> {
        let mut by_state = Ragged::<(Tail, u32)>::default();
        let mut by_choice = Ragged::default();
        let mut pace = control.pace();
        let mut sum = Vec::new();
        for edges in automaton.states.iter() {
            while edges.last().is_some_and(|&(last, _)| last as usize >= by_choice.len()) {
                let targets = &automaton.choices[by_choice.len()];
                let label = automaton.labels[by_choice.len()];
                add_up(targets, &by_state, &mut sum);
                let fits = label >> LABEL_BITS == 0
                    && sum.iter().all(|&(tail, _)| tail.trailing_zeros() >= LABEL_BITS);
                let prefixed = |&(tail, weight): &(Tail, u32)| {
                    ((tail | Tail::from(label)).rotate_right(LABEL_BITS), weight)
                };
                by_choice.push(sum.iter().filter(|_| fits).map(prefixed));
                pace.step(targets.len() * MOST_SEQUENCES)?;
            }
            add_up(edges, &by_choice, &mut sum);
            by_state.push_slice(if edges.is_empty() { &[(0, 1)] } else { &sum });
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

    #[inline]
    pub fn of(&self, state: u32) -> &[Edge] {
        if self.by_state.is_empty() { &[] } else { &self.by_state[state as usize] }
    }

    #[inline]
    pub fn append_sequence(&self, number: u32, out: &mut Vec<u32>) {
        let tail = self.sequences[number as usize];
        let length = (Tail::BITS - tail.trailing_zeros()).div_ceil(LABEL_BITS);
        out.extend((1..length + 1).map(|place| (tail.rotate_left(LABEL_BITS * place) & 15) as u32));
    }
}

/// Sets `sum` to the weighted sum of the lists that the edges point at. It is left empty, which
/// means "not listed", if one of those is, or if it would have too many sequences or a weight above
/// 32 bits.
fn add_up(edges: &[Edge], lists: &Ragged<(Tail, u32)>, sum: &mut Vec<(Tail, u32)>) {
    sum.clear();
    let is_light = |&(list, times): &Edge| {
        lists[list as usize].iter().all(|&(_, weight)| weight.checked_mul(times).is_some())
    };
    if edges.iter().any(|&(list, _)| lists[list as usize].is_empty()) || !edges.iter().all(is_light)
    {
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
