//! The K-Knuth classes of the states of an automaton, whose states are tableaux and whose edges insert a
//! letter (Gaetz, Mastrianni, Patrias, Peck, Robichaux, Schwein and Tam).
//!
//! From each state, the two sides of a relation lead to states that are merged. Whenever two states
//! merge, so do their successors under each letter. Equivalent states thus have equivalent successors,
//! and it is enough to apply the relations at one state of each class. With n letters, the cost is
//! O(n³) for each class and O(n) for each state.

use crate::control::{Control, Pace};
use crate::error::Result;

/// The successor that stands for a tableau which is not among the states. If it is a successor of one
/// state, it must be that of all equivalent ones.
pub const OUTSIDE: u32 = u32::MAX;

struct Closure<'a> {
    /// For each state, its successor under each letter.
    successors: &'a [u32],
    letters: usize,
    /// Union–find: following these from a state ends at the least state of its class.
    parents: Vec<u32>,
    /// Pairs of states that have yet to be merged.
    pending: Vec<(u32, u32)>,
    pace: Pace<'a>,
}

impl<'a> Closure<'a> {
    #[inline(always)]
    fn successors_of(&self, state: u32) -> &'a [u32] {
        &self.successors[state as usize * self.letters..][..self.letters]
    }

    /// The state that a letter leads to, from one that may be outside.
    #[inline(always)]
    fn after(&self, state: u32, letter: usize) -> u32 {
        if state == OUTSIDE {
            OUTSIDE
        } else {
            self.successors[state as usize * self.letters + letter]
        }
    }

    #[inline(always)]
    fn least_of_class(&mut self, mut state: u32) -> u32 {
        loop {
            let parent = self.parents[state as usize];
            if parent == state {
                return state;
            }
            let grandparent = self.parents[parent as usize];
            self.parents[state as usize] = grandparent;
            state = grandparent;
        }
    }

    #[inline(always)]
    fn note_equivalent(&mut self, first: u32, second: u32) {
        if first != second && first != OUTSIDE && second != OUTSIDE {
            self.pending.push((first, second));
        }
    }

    fn merge_pending(&mut self) -> Result<()> {
        while let Some((first, second)) = self.pending.pop() {
            let first = self.least_of_class(first);
            let second = self.least_of_class(second);
            if first == second {
                continue;
            }
            self.parents[first.max(second) as usize] = first.min(second);
            for (&one, &other) in self.successors_of(first).iter().zip(self.successors_of(second)) {
                self.note_equivalent(one, other);
            }
            self.pace.step(16 * self.letters)?;
        }
        Ok(())
    }

    /// Notes both sides of every relation from one state. `after_two` is working space.
    fn apply_relations(&mut self, state: u32, after_two: &mut Vec<u32>) -> Result<()> {
        let letters = self.letters;
        let after_one = self.successors_of(state);
        after_two.clear();
        for &first in after_one {
            after_two.extend((0..letters).map(|second| self.after(first, second)));
        }
        let after_two = |first: usize, second: usize| after_two[first * letters + second];

        for (x, &after_x) in after_one.iter().enumerate() {
            self.note_equivalent(after_x, after_two(x, x));
            for z in x + 1..letters {
                let after_xz = after_two(x, z);
                let after_zx = after_two(z, x);
                self.note_equivalent(self.after(after_xz, x), self.after(after_zx, z));
                for y in x + 1..z {
                    self.note_equivalent(self.after(after_xz, y), self.after(after_zx, y));
                    let after_yxz = self.after(after_two(y, x), z);
                    let after_yzx = self.after(after_two(y, z), x);
                    self.note_equivalent(after_yxz, after_yzx);
                }
            }
        }
        self.pace.step(letters * letters * letters)
    }
}

/// For each state, the least state of its class. There must be at least one letter.
pub fn least_equivalents(
    successors: &[u32],
    letters: usize,
    control: &Control,
) -> Result<Vec<u32>> {
    let states = (successors.len() / letters) as u32;
    let mut parents = Vec::new();
    control.reserve(&mut parents, states as usize)?;
    parents.extend(0..states);
    let pace = control.pace();
    let mut closure = Closure { successors, letters, parents, pending: Vec::new(), pace };
    let mut after_two = Vec::new();
    control.begin(states as usize);
    for state in 0..states {
        // The least state of a class is the least of its part at every time, so it is not passed over.
        if closure.parents[state as usize] == state {
            closure.apply_relations(state, &mut after_two)?;
            closure.merge_pending()?;
        }
        if state % 4096 == 4095 {
            control.advance(4096);
            closure.pace.step(4096)?;
        }
    }
    // A parent comes before its child, so one pass leads each state to the least.
    let Closure { mut parents, mut pace, .. } = closure;
    for state in 0..states as usize {
        parents[state] = parents[parents[state] as usize];
        pace.step(2)?;
    }
    Ok(parents)
}
