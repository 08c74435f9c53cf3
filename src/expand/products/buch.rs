//! Products of G_λ, by Buch's rule. At β = 0 it is the Littlewood–Richardson rule.
//!
//! G_λ G_μ has a term G_ν for each set-valued tableau of shape μ whose word stays a lattice word when it
//! follows the word of λ, which has λⱼ letters j; ν is λ plus the weight of the tableau.
//!
//! The tableaux are built one letter at a time. The letter j fills a horizontal strip of μ, may also
//! join cells at the rim of what is filled, and so settles row j of ν. All that later letters need to
//! know is a [`BuchState`], so tableaux with the same state merge, even if they belong to different
//! products. The result is an automaton of the shapes ν, at a cost of O(rows of μ) for each state and
//! strip.

use super::{ProductQuestion, ShapeSum};
use crate::automaton::{AddStep, Automaton};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::expand::grading::{Root, graded_sum};
use crate::limits::MAX_LETTER;
use crate::storage::{Interner, Terms};
use crate::tableau::Bounds;
use crate::tableau::shape::size;
use num_traits::Zero;

/// A *spare* entry is one that joins a cell that is filled already. If the bounds allow more than this
/// many, counting them down splits more states than it prunes.
const MOST_SPARE_TO_COUNT: u64 = 6;
const UNCOUNTED: u32 = u32::MAX;
/// Stands for the empty list in [`BuchRule::lists_of_parts`].
const NO_PARTS: u32 = u32::MAX;

/// What is known of a tableau before the letter j is placed. An automaton keeps it as one list.
struct BuchState<'a> {
    /// The parts of λ from row j on, by their number in [`BuchRule::lists_of_parts`].
    rest_of_lambda: u32,
    /// The index of μ among the shapes of the second factor.
    mu: u32,
    /// How many more entries may join a cell that is filled already, or [`UNCOUNTED`].
    spare: u32,
    /// For each row of μ, the cells filled so far.
    filled: &'a [u32],
    /// For each row of μ, how often j may occur in that row and the rows above, if the word is to stay a
    /// lattice word.
    most: &'a [u32],
}

impl<'a> BuchState<'a> {
    fn read(key: &'a [u32]) -> Self {
        let (filled, most) = key[3..].split_at((key.len() - 3) / 2);
        Self { rest_of_lambda: key[0], mu: key[1], spare: key[2], filled, most }
    }

    fn write(&self, key: &mut Vec<u32>) {
        key.clear();
        key.extend([self.rest_of_lambda, self.mu, self.spare]);
        key.extend_from_slice(self.filled);
        key.extend_from_slice(self.most);
    }
}

/// What the letter does in one row of μ.
#[derive(Clone, Copy, Default)]
struct Placed {
    /// The cells that are filled afterwards.
    length: u32,
    /// Whether the letter also joins the last cell that was filled before.
    joins: bool,
    /// How often the letter occurs in the rows above.
    count: u32,
    /// The spare entries that the rows above have left.
    spare: u32,
}

struct BuchRule<'a> {
    /// Every tail (λⱼ, λⱼ₊₁, …) of every λ, as a linked list: a tail is its first part and the number of
    /// the next tail.
    lists_of_parts: Interner,
    mus: ShapeSum<'a>,
    bounds: &'a Bounds,
}

/// The lists that one thread uses again for each state.
struct StripSearch<'a> {
    /// The rows that are decided so far, as a stack.
    placed: Vec<Placed>,
    next_filled: Vec<u32>,
    next_most: Vec<u32>,
    next_key: Vec<u32>,
    pace: Pace<'a>,
}

impl<'a> StripSearch<'a> {
    fn new(control: &'a Control) -> Self {
        Self {
            placed: Vec::new(),
            next_filled: Vec::new(),
            next_most: Vec::new(),
            next_key: Vec::new(),
            pace: control.pace(),
        }
    }

    /// Sets `next_filled` and `next_most`, once the letter is placed in every row of `mu`. The next
    /// letter may occur up to `head_start` more times than this one.
    ///
    /// For a lattice word, the count of the next letter down to a row is at most `head_start` plus
    /// the count of this letter above that row. Lowering this bound to what the rows could hold at
    /// all makes more states equal.
    #[inline(always)]
    fn prepare_next_letter(&mut self, mu: &[u32], head_start: u32, has_spare: bool) {
        self.next_filled.clear();
        self.next_most.clear();
        let mut most = 0;
        let mut filled_above = u32::MAX;
        for (rows, &length) in self.placed.windows(2).zip(mu) {
            let own = rows[0];
            let below = rows[1];
            most += length.min(filled_above) - own.length;
            if has_spare && own.length > below.length {
                // The row ends in a corner, which the next letter may join.
                most += 1;
            }
            most = most.min(head_start + own.count);
            filled_above = own.length;
            self.next_filled.push(own.length);
            self.next_most.push(most);
        }
    }
}

impl BuchRule<'_> {
    fn first_part_and_rest(&self, parts: u32) -> (u32, u32) {
        if parts == NO_PARTS {
            return (0, NO_PARTS);
        }
        let link = self.lists_of_parts.get(parts);
        (link[0], link[1])
    }

    /// Adds a step for each way to place the letter `depth`, and says whether ν may end before it.
    fn expand(
        &self,
        search: &mut StripSearch,
        depth: u32,
        state: BuchState,
        add_step: AddStep,
    ) -> Result<bool> {
        let (part, rest_of_lambda) = self.first_part_and_rest(state.rest_of_lambda);
        let mu = self.mus[state.mu as usize].0;
        let BuchState { filled, most, .. } = state;
        let (shortest, longest) = self.bounds.lengths(depth).into_inner();
        let accepts = part == 0 && filled == mu && shortest == 0;
        if longest == 0 || longest < part {
            return Ok(accepts);
        }
        let allowed = longest - part;
        // The word of λ gives this letter a lead over the next: the difference of their parts of λ.
        let head_start = part - self.first_part_and_rest(rest_of_lambda).0;
        let letters_left = (self.bounds.max_rows - depth - 1) as usize;

        // The first choice for a row: the least length that leaves the tableau possible to finish. Later
        // letters put at most `part + count` cells into the row, as the word is a lattice word, and each
        // of them puts at most one cell into a column.
        let first_try = |row: usize, count: u32, spare: u32| {
            let Some(&length) = mu.get(row) else {
                return Placed { count, spare, ..Placed::default() };
            };
            let needed = mu.get(row.saturating_add(letters_left)).copied().unwrap_or(0);
            let length = filled[row].max(needed).max(length.saturating_sub(part + count));
            Placed { length, joins: false, count, spare }
        };
        // Each length is tried first without joining the last old cell, and then with joining it.
        let try_next = |row: usize, here: &mut Placed| {
            let has_corner = filled[row] > filled.get(row + 1).copied().unwrap_or(0);
            if !here.joins && has_corner && here.spare > 0 {
                here.joins = true;
            } else {
                here.joins = false;
                here.length += 1;
            }
        };
        // Columns are strict, so the letter goes only under cells that do not hold it.
        let room_in = |row: usize, placed: &[Placed]| match row.checked_sub(1) {
            None => mu[row],
            Some(above) if placed[above].joins => mu[row].min(filled[above] - 1),
            Some(above) => mu[row].min(filled[above]),
        };

        search.placed.clear();
        search.placed.push(first_try(0, 0, state.spare));
        loop {
            let row = search.placed.len() - 1;
            let here = search.placed[row];
            search.pace.step(4)?;
            if row < mu.len() {
                let mut count = here.count + here.length - filled[row];
                let mut spare = here.spare;
                if here.joins {
                    count += 1;
                    if spare != UNCOUNTED {
                        spare -= 1;
                    }
                }
                if here.length <= room_in(row, &search.placed) && count <= most[row].min(allowed) {
                    search.placed.push(first_try(row + 1, count, spare));
                    continue;
                }
            } else if part + here.count >= shortest.max(1) {
                search.prepare_next_letter(mu, head_start, here.spare > 0);
                let next = BuchState {
                    rest_of_lambda,
                    mu: state.mu,
                    spare: here.spare,
                    filled: &search.next_filled,
                    most: &search.next_most,
                };
                next.write(&mut search.next_key);
                add_step(part + here.count, &search.next_key)?;
            }
            // This row has no more choices, so the row above moves on to its next choice.
            search.placed.pop();
            let Some(row) = search.placed.len().checked_sub(1) else { return Ok(accepts) };
            try_next(row, &mut search.placed[row]);
        }
    }
}

pub fn product(question: ProductQuestion, control: &Control) -> Result<Terms> {
    let ProductQuestion { factors: [lambdas, mus], bounds, beta } = question;
    let mut lists_of_parts = Interner::default();
    let mut roots = Vec::new();
    let mut pace = control.pace();
    for (lambda, first) in lambdas {
        let mut rest_of_lambda = NO_PARTS;
        for &part in lambda.iter().rev() {
            rest_of_lambda = lists_of_parts.intern(&[part, rest_of_lambda])?.0;
        }
        for (index, (mu, second)) in (0..).zip(mus) {
            pace.step(lambda.len() + 2 * mu.len() + 16)?;
            let lowest_degree = size(lambda) + size(mu);
            let spare = match bounds.max_size.checked_sub(lowest_degree) {
                None => continue,
                Some(_) if beta.is_zero() => 0,
                Some(spare @ ..=MOST_SPARE_TO_COUNT) => spare as u32,
                Some(_) => UNCOUNTED,
            };
            let filled = &vec![0; mu.len()];
            let most = &vec![MAX_LETTER; mu.len()];
            let mut key = Vec::new();
            BuchState { rest_of_lambda, mu: index, spare, filled, most }.write(&mut key);
            roots.push(Root { key, lowest_degree, coefficient: first.times(second, &mut pace)? });
        }
    }

    let rule = BuchRule { lists_of_parts, mus, bounds };
    graded_sum(roots, beta, control, |roots| {
        let automaton = Automaton::in_layers(
            roots,
            control,
            || StripSearch::new(control),
            |search, depth, key, add_step| {
                rule.expand(search, depth, BuchState::read(key), add_step)
            },
        )?;
        automaton.within(u32::MAX, bounds.max_size).sequences(control)
    })
}
