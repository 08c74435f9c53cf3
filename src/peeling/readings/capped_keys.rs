//! The weights of the left keys of a set of tableaux, each *capped* at n: in every column of the key,
//! the entries above n are replaced by the largest numbers up to n that the column lacks. For example,
//! capping at 4 turns the column 1 4 6 into 1 3 4.
//!
//! Read `keys.rs` first; here too the rows of the graph are columns. That file works from right to
//! left, so it could cap only at the end. This one works from left to right and caps first, after which
//! most tableaux merge at once. Capping is one more step of carrying, into a column 1, …, n.
//!
//! **What to remember of the columns on the left.** Carrying sends the whole of a column C to its
//! column K of the key, and so a subset of C to a subset of K. Number the entries of each from 0. Let
//! σ_i be the *move* that replaces i by i + 1 in a subset that has i and lacks i + 1. The moves obey the
//! relations of the 0-Hecke monoid, so a product of them is a permutation. We show that carrying from
//! C to K is such a product u. For the column 1, …, n it is the identity. Now let C′ follow C.
//!
//! 1. The whole of C′ takes a set T ⊆ C, and any subset of C′ takes a part of T. Number T from 0 too.
//!    Entry p of C′ takes the largest free number up to some b_p ≥ p, which grows with p. That is what
//!    the moves σ_p, …, σ_(b_p − 1) do, if they are made for each p from the last to the first.
//! 2. The moves of u then take T to the next column K′ ⊆ K of the key. Let a subset of T go along. If
//!    T has both i and i + 1, then σ_i moves the subset as σ_r does, where i is number r in T. In any
//!    other case the numbers in T of its members stay the same.
//!
//! So K′, and the product u′ for C′, depend only on u, C and C′. With u added to each state, the graph
//! becomes an [`Automaton`] that spells the columns of keys, and its walk adds up the tableaux of each
//! key. An edge costs the entries of C and the moves of u and u′.

use crate::automaton::Automaton;
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{absorb, for_each_count};
use crate::peeling::graph::RowGraph;
use crate::storage::{Integer, Interner, Tally, Terms};

/// Takes one step from a column C to the next, C′.
#[derive(Default)]
struct Carrier {
    /// For each entry of C′, its *wish*: the number of the largest entry of C that it may take.
    wishes: Vec<u32>,
    /// The set T as ascending numbers of C. The moves of u turn it into K′, as numbers of K.
    taken: Vec<u32>,
    /// For each number of C, its place in `taken` if it is there.
    place_of: Vec<Option<u32>>,
    /// u′, as a permutation in one line. [`absorb`] multiplies it by a move.
    product: Vec<u32>,
}

impl Carrier {
    /// Finds K′ and u′ from the wishes. The product u is given by its `code`: for k = 0, 1, …, it
    /// makes the moves σ_(k − 1), σ_(k − 2), …, as many as `code[k]` says.
    fn take(&mut self, code: &[u32], pace: &mut Pace) -> Result<()> {
        self.take_from_column(pace)?;
        self.carry_to_key(code, pace)
    }

    /// Step 1 above: finds T, and starts u′ with the moves that carry a subset of C′ into T.
    #[inline]
    fn take_from_column(&mut self, pace: &mut Pace) -> Result<()> {
        let Self { wishes, taken, product, .. } = self;
        // From the last entry to the first, each gets its wish or the largest free number below that.
        taken.clone_from(wishes);
        for p in (1..taken.len()).rev() {
            taken[p - 1] = taken[p - 1].min(taken[p] - 1);
        }
        product.clear();
        product.extend(0..taken.len() as u32);
        for (p, &wish) in wishes.iter().enumerate().rev() {
            let furthest = taken.partition_point(|&number| number <= wish) - 1;
            for i in p..furthest {
                absorb(product, i);
            }
            pace.step(furthest - p + 1)?;
        }
        Ok(())
    }

    /// Step 2 above: makes the moves of u on T, and adds to u′ what they do to a subset of T.
    #[inline]
    fn carry_to_key(&mut self, code: &[u32], pace: &mut Pace) -> Result<()> {
        let Self { taken, place_of, product, .. } = self;
        place_of.clear();
        place_of.resize(code.len(), None);
        for (place, &number) in taken.iter().enumerate() {
            place_of[number as usize] = Some(place as u32);
        }
        for (k, &moves) in code.iter().enumerate() {
            for i in (k - moves as usize..k).rev() {
                match (place_of[i], place_of[i + 1]) {
                    // T has both i and i + 1, so it stays, but a subset of it may move.
                    (Some(place), Some(_)) => {
                        absorb(product, place as usize);
                    }
                    // The member i of T becomes i + 1.
                    (Some(place), None) => {
                        place_of.swap(i, i + 1);
                        taken[place as usize] += 1;
                    }
                    (None, _) => {}
                }
            }
            pace.step(moves as usize + 1)?;
        }
        Ok(())
    }

    /// Appends the code of u′: for each value, how many smaller ones it has passed.
    fn append_code(&self, out: &mut Vec<u32>) {
        let start = out.len();
        out.resize(start + self.product.len(), 0);
        for_each_count(&self.product, |place, _, passed| {
            out[start + self.product[place] as usize] = passed;
        });
    }
}

/// In the name of the automaton's first state, this stands for the column 1, …, n.
const CAP: u32 = u32::MAX;

impl RowGraph {
    /// Each weight of a left key capped at `cap`, with its number of tableaux. Entries count from 1,
    /// and no column may be longer than `cap`.
    pub fn capped_key_weights(&self, cap: usize, control: &Control) -> Result<Terms> {
        if self.paths.choices.is_empty() {
            return Ok(Terms::default());
        }
        // A label is 1 more than the number of K′ in `subsets`, where K′ is written in the numbers of K.
        let mut subsets = Interner::<u32>::default();
        let mut carrier = Carrier::default();
        let mut next = Vec::new();
        let mut pace = control.pace();
        // A state of the automaton is named by a list: the state of the graph, the choice whose row
        // is C, and then the code of u. The accepting state has the empty list.
        let root = [vec![0, CAP], vec![0; cap]].concat();
        let automaton = Automaton::explore([(root, Integer::ONE)], control, |name, add_edge| {
            let [state, earlier, code @ ..] = name else { return Ok(()) };
            let wish = |&entry: &u32| match *earlier {
                CAP => entry.min(cap as u32) - 1,
                choice => {
                    let column = self.row_of_choice(choice as usize);
                    column.partition_point(|&left| left < entry) as u32 - 1
                }
            };
            for &choice in &self.paths.choices[*state as usize] {
                carrier.wishes.clear();
                carrier.wishes.extend(self.row_of_choice(choice as usize).iter().map(wish));
                carrier.take(code, &mut pace)?;
                let (subset, _) = subsets.intern(&carrier.taken)?;
                let label = subset + 1;
                // The first item is filled in for each target below.
                next.clear();
                next.extend([0, choice]);
                carrier.append_code(&mut next);
                for &target in &self.paths.targets[choice as usize] {
                    if self.paths.is_end(target) {
                        add_edge(label, &[], 1)?;
                    } else {
                        next[0] = target;
                        add_edge(label, &next, 1)?;
                    }
                }
            }
            Ok(())
        })?;

        // Each label picks the next column of the key out of the one before, which starts as all the
        // numbers below `cap`. The weight of a number is how many columns hold it.
        let mut sum = Tally::new(control);
        let mut weight = Vec::new();
        let mut column = Vec::new();
        automaton.sequences(control)?.try_for_each(control, |labels, tableaux| {
            weight.clear();
            weight.resize(cap, 0);
            column.clear();
            column.extend(0..cap);
            for &label in labels {
                let numbers = subsets.get(label - 1);
                for (place, &number) in numbers.iter().enumerate() {
                    column[place] = column[number as usize];
                    weight[column[place]] += 1;
                }
                pace.step(numbers.len())?;
            }
            sum.add(&weight, tableaux)
        })?;
        sum.finish()
    }
}
