//! Products of G_λ, by Buch's rule. At β = 0 it is the Littlewood–Richardson rule.
//!
//! G_λ G_μ has a term G_ν for each set-valued tableau of shape μ whose word stays a lattice word when
//! it follows that of λ; ν is λ plus the weight of the tableau.
//!
//! The tableaux are built one letter at a time. The letter j fills a horizontal strip of μ, may also
//! join cells at the rim of what is filled, and so settles row j of ν. All that later letters need to
//! know is a [`BuchState`], so tableaux that agree in it merge, even those of different products. The
//! result is an automaton of the shapes ν, at a cost of O(rows of μ) for each state and strip.

use crate::automaton::{AddStep, Automaton};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::expand::graded_sum;
use crate::limits::{MAX_LETTER, check_degree};
use crate::storage::{Integer, Interner, Ragged, Terms, TermsBuilder};
use crate::tableau::Bounds;
use crate::tableau::shape::{conjugate, half_perimeter, size};
use num_bigint::BigInt;

/// Beyond this many spare entries, counting them splits more states than it prunes.
const MOST_SPARE_TO_COUNT: u64 = 6;
const UNCOUNTED: u32 = u32::MAX;
/// The number of the empty list of parts.
const NO_PARTS: u32 = u32::MAX;

/// What is known of a tableau before the letter j is placed. An automaton keeps it as one list.
struct BuchState<'a> {
    /// The parts of λ from row j on, by their number in [`BuchRule::lists_of_parts`].
    rest_of_lambda: u32,
    /// The number of μ among the second factor's shapes.
    mu: u32,
    /// How many more entries may join a cell that is filled already, or [`UNCOUNTED`].
    spare: u32,
    /// For each row of μ, the cells filled so far.
    filled: &'a [u32],
    /// For each row of μ, the most times that j may occur in it and above it, for a lattice word.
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
    /// Whether it also joins the last cell that was filled before.
    joins: bool,
    /// How often it occurs in the rows above.
    count: u32,
    /// The spare entries that the rows above have left.
    spare: u32,
}

struct BuchRule<'a> {
    /// The ends of all the λ, as linked lists: each is [first part, number of the rest].
    lists_of_parts: Interner,
    /// All the μ.
    shapes: Ragged,
    bounds: &'a Bounds,
    /// The rows decided so far, as a stack for the search.
    placed: Vec<Placed>,
    /// Space for the `filled`, the `most` and the key of the next state.
    next: [Vec<u32>; 3],
    pace: Pace<'a>,
}

impl BuchRule<'_> {
    fn first_part_and_rest(&self, parts: u32) -> (u32, u32) {
        if parts == NO_PARTS {
            (0, NO_PARTS)
        } else {
            (self.lists_of_parts.get(parts)[0], self.lists_of_parts.get(parts)[1])
        }
    }

    /// Adds a step for each way to place the letter `depth`, and says whether ν may end before it.
    fn expand(&mut self, depth: u32, state: BuchState, add_step: AddStep) -> Result<bool> {
        let (part, rest_of_lambda) = self.first_part_and_rest(state.rest_of_lambda);
        let next_part = self.first_part_and_rest(rest_of_lambda).0;
        let Self { shapes, bounds, placed, next: [next_filled, next_most, key], pace, .. } = self;
        let mu = &shapes[state.mu as usize];
        let BuchState { filled, most, .. } = &state;
        let (shortest, longest) = bounds.lengths(depth).into_inner();
        let accepts = part == 0 && *filled == mu && shortest == 0;
        let Some(allowed) = longest.checked_sub(part).filter(|_| longest > 0) else {
            return Ok(accepts);
        };
        // The next letter may be ahead of this one by as much as its row of λ is shorter.
        let head_start = part.max(next_part) - next_part;
        let letters_left = (bounds.max_rows - depth - 1) as usize;
        // The least that a row must be filled to. Later letters put at most `part + count` cells into
        // the row, for a lattice word, and one each into a column.
        let first_try = |row: usize, count: u32, spare: u32| {
            let Some(&length) = mu.get(row) else {
                return Placed { count, spare, ..Placed::default() };
            };
            let needed = mu.get(row.saturating_add(letters_left)).copied().unwrap_or(0);
            let length = filled[row].max(needed).max(length.saturating_sub(part + count));
            Placed { length, joins: false, count, spare }
        };
        // Each length is tried without joining, and then with it.
        let try_next = |row: usize, here: &mut Placed| {
            let has_corner = filled[row] > filled.get(row + 1).copied().unwrap_or(0);
            here.joins = !here.joins && has_corner && here.spare > 0;
            here.length += u32::from(!here.joins);
        };
        placed.clear();
        placed.push(first_try(0, 0, state.spare));
        loop {
            let row = placed.len() - 1;
            let here = placed[row];
            pace.step(4)?;
            if row < mu.len() {
                // Columns are strict, so the letter goes only under cells that do not hold it.
                let above =
                    row.checked_sub(1).map(|above| filled[above] - u32::from(placed[above].joins));
                let count = here.count + here.length - filled[row] + u32::from(here.joins);
                if here.length <= mu[row].min(above.unwrap_or(u32::MAX))
                    && count <= most[row].min(allowed)
                {
                    let spare = here.spare - u32::from(here.joins && here.spare != UNCOUNTED);
                    placed.push(first_try(row + 1, count, spare));
                    continue;
                }
            } else if part + here.count >= shortest.max(1) {
                next_filled.clear();
                next_most.clear();
                // The lattice condition bounds the next letter by `head_start` + this letter's count in
                // the rows above. Lowering that to what the rows could hold lets more states be equal.
                let mut reach = 0;
                let mut above = u32::MAX;
                for ([own, below], &length) in
                    placed.windows(2).map(|rows| [rows[0], rows[1]]).zip(mu)
                {
                    let may_join = here.spare > 0 && own.length > below.length;
                    reach += length.min(above) - own.length + u32::from(may_join);
                    reach = reach.min(head_start + own.count);
                    above = own.length;
                    next_filled.push(own.length);
                    next_most.push(reach);
                }
                BuchState {
                    rest_of_lambda,
                    mu: state.mu,
                    spare: here.spare,
                    filled: next_filled,
                    most: next_most,
                }
                .write(key);
                add_step(part + here.count, key)?;
            }
            placed.pop();
            let Some(row) = placed.len().checked_sub(1) else { return Ok(accepts) };
            try_next(row, &mut placed[row]);
        }
    }
}

type Factor = Vec<(Vec<u32>, Integer)>;

/// The product of two sums of G_λ, within the bounds.
pub fn multiply_by_automaton(
    first: &Terms,
    second: &Terms,
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    // A factor lies inside each term of its products, so one that is too large can be dropped.
    let upper = Bounds { inner: Vec::new(), ..bounds.clone() };
    let mut factors = [Factor::new(), Factor::new()];
    for (factor, terms) in factors.iter_mut().zip([first, second]) {
        terms.try_for_each(control, |shape, coefficient| {
            check_degree(half_perimeter(shape))?;
            factor.extend(upper.contains(shape).then(|| (shape.to_vec(), coefficient.clone())));
            Ok(())
        })?;
    }
    // The work grows fastest with the rows of μ, and then with those of λ. So tall shapes are
    // conjugated, which conjugates the product, and the factor with fewer rows becomes μ.
    let extent = |factor: &Factor, side: fn(&[u32]) -> usize| {
        factor.iter().map(|term| side(&term.0)).max().unwrap_or(0)
    };
    let sum_and_least = |side| {
        let first = extent(&factors[0], side);
        let second = extent(&factors[1], side);
        first + second + 2 * first.min(second)
    };
    let is_tall = 2 * sum_and_least(<[_]>::len)
        > 3 * sum_and_least(|shape| half_perimeter(shape) - shape.len())
        && fast_path!("tall");
    let bounds = if is_tall { &bounds.conjugate() } else { bounds };
    if is_tall {
        for (shape, _) in factors.iter_mut().flatten() {
            *shape = conjugate(shape);
            control.check()?;
        }
    }
    let cost = |factor: &Factor| {
        (extent(factor, <[_]>::len), extent(factor, |shape| size(shape) as usize))
    };
    if cost(&factors[0]) < cost(&factors[1]) {
        factors.swap(0, 1);
    }
    let product = multiply_as_given(&factors, bounds, beta, control)?;
    if is_tall { conjugated(&product, control) } else { Ok(product) }
}

fn multiply_as_given(
    [first, second]: &[Factor; 2],
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let mut lists_of_parts = Interner::default();
    let mut roots = Vec::new();
    let mut pace = control.pace();
    for (lambda, factor) in first {
        let link = |rest, &part| lists_of_parts.intern(&[part, rest]).map(|(number, _)| number);
        let rest_of_lambda = lambda.iter().rev().try_fold(NO_PARTS, link)?;
        for (index, (mu, coefficient)) in (0..).zip(second) {
            let lowest = size(lambda) + size(mu);
            pace.step(lambda.len() + 2 * mu.len() + 16)?;
            let Some(spare) = bounds.max_size.checked_sub(lowest) else { continue };
            let spare = match spare {
                _ if *beta == BigInt::ZERO => 0,
                ..=MOST_SPARE_TO_COUNT => spare as u32,
                _ => UNCOUNTED,
            };
            let filled = &vec![0; mu.len()];
            let most = &vec![MAX_LETTER; mu.len()];
            let mut key = Vec::new();
            BuchState { rest_of_lambda, mu: index, spare, filled, most }.write(&mut key);
            roots.push((key, lowest, factor.times(coefficient, &mut pace)?));
        }
    }
    let shapes = second.iter().map(|(mu, _)| mu.iter().copied()).collect();
    let (placed, next) = Default::default();
    let mut rule = BuchRule { lists_of_parts, shapes, bounds, placed, next, pace };
    graded_sum(roots, beta, control, |roots| {
        let automaton = Automaton::in_layers(roots, control, |depth, key, add_step| {
            rule.expand(depth, BuchState::read(key), add_step)
        })?;
        automaton.within(u32::MAX, bounds.max_size).sequences(control)
    })
}

fn conjugated(terms: &Terms, control: &Control) -> Result<Terms> {
    // The conjugates may be very long, so they are sorted by a short key that compares alike: the
    // number of rows, and then the rows from the last.
    let mut largest = terms.width() as u32;
    terms.try_for_each(control, |shape, _| {
        largest = largest.max(shape.first().copied().unwrap_or(0));
        Ok(())
    })?;
    let key_of = |index, key: &mut Vec<u32>| {
        terms.term(index, key);
        key.push(key.len() as u32);
        key.reverse();
    };
    let sorted =
        Terms::sorted(terms.len(), largest, control, key_of, |index| terms.coefficient(index))?;
    let mut builder = TermsBuilder::default();
    let mut columns = Vec::new();
    let mut pace = control.pace();
    sorted.try_for_each(control, |key, coefficient| {
        columns.clear();
        for (&length, height) in key.iter().skip(1).zip((1..key.len() as u32).rev()) {
            columns.resize(length as usize, height);
        }
        builder.push(&columns, coefficient);
        pace.step(columns.len())
    })?;
    Ok(builder.finish())
}
