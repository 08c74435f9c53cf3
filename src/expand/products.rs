//! Products of G_λ, by Buch's rule: G_λ G_μ sums over the set-valued tableaux of shape μ whose word
//! stays a lattice word after λ. At β = 0 it is the Littlewood–Richardson rule.
//!
//! The letters are placed one at a time, and letter j settles row j of the product. What later
//! letters need to know is little, so tableaux merge, even those of different products.

use super::graded_sum;
use crate::automaton::{AddStep, Automaton};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::limits::{MAX_LETTER, check_degree};
use crate::storage::{Integer, Interner, Ragged, Terms, TermsBuilder};
use crate::tableau::Bounds;
use crate::tableau::shape::{conjugate, half_perimeter, size};
use num_bigint::BigInt;

/// Beyond this many spare entries, counting them splits more states than it prunes.
const MOST_SPARE_TO_COUNT: u64 = 6;
const UNCOUNTED: u32 = u32::MAX;
/// The number of the empty tail.
const NO_TAIL: u32 = u32::MAX;
/// A key is the tail of λ, the number of μ and the spare entries. Then come the lengths of the rows
/// filled so far; and for each row, the most that the next letter may occur down to there.
const HEADER: usize = 3;

/// What the letter does in one row of μ.
#[derive(Clone, Copy, Default)]
struct Placed {
    length: u32,
    /// Whether it also joins the last cell that was filled before.
    joins: bool,
    /// In the rows above.
    count: u32,
    spare: u32,
}

struct Rule<'a> {
    /// Each tail of a λ, as its first part and the number of the rest.
    tails: Interner,
    shapes: Ragged,
    bounds: &'a Bounds,
    placed: Vec<Placed>,
    key: Vec<u32>,
    pace: Pace<'a>,
}

impl Rule<'_> {
    fn split(&self, tail: u32) -> (u32, u32) {
        if tail == NO_TAIL {
            (0, NO_TAIL)
        } else {
            (self.tails.get(tail)[0], self.tails.get(tail)[1])
        }
    }

    fn expand(&mut self, depth: u32, key: &[u32], add_step: AddStep) -> Result<bool> {
        let (part, tail) = self.split(key[0]);
        let next_part = self.split(tail).0;
        let Self { shapes, bounds, placed, key: next, pace, .. } = self;
        let mu = &shapes[key[1] as usize];
        let (filled, most) = key[HEADER..].split_at(mu.len());
        let (shortest, longest) = bounds.lengths(depth).into_inner();
        let accepts = part == 0 && filled == mu && shortest == 0;
        let Some(allowed) = longest.checked_sub(part).filter(|_| longest > 0) else {
            return Ok(accepts);
        };
        let next_allowed = part.max(next_part) - next_part;
        let letters_left = (bounds.max_rows - depth - 1) as usize;
        // Later letters put at most `part + count` cells into a row, and one each into a column.
        let first_try = |row: usize, count: u32, spare: u32| {
            let Some(&length) = mu.get(row) else {
                return Placed { count, spare, ..Placed::default() };
            };
            let needed = mu.get(row.saturating_add(letters_left)).copied().unwrap_or(0);
            let length = filled[row].max(needed).max(length.saturating_sub(part + count));
            Placed { length, joins: false, count, spare }
        };
        let try_next = |row: usize, here: &mut Placed| {
            let has_corner = filled[row] > filled.get(row + 1).copied().unwrap_or(0);
            here.joins = !here.joins && has_corner && here.spare > 0;
            here.length += u32::from(!here.joins);
        };
        placed.clear();
        placed.push(first_try(0, 0, key[2]));
        loop {
            let row = placed.len() - 1;
            let here = placed[row];
            pace.step(4)?;
            if row < mu.len() {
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
                next.clear();
                next.extend([tail, key[1], here.spare]);
                next.extend(placed[..row].iter().map(|row| row.length));
                // Lowering each bound to what could be used lets more states be equal.
                let (mut reach, mut above) = (0, u32::MAX);
                for (pair, &length) in placed.windows(2).zip(mu) {
                    let may_join = here.spare > 0 && pair[0].length > pair[1].length;
                    reach += length.min(above) - pair[0].length + u32::from(may_join);
                    (reach, above) = (reach.min(next_allowed + pair[0].count), pair[0].length);
                    next.push(reach);
                }
                add_step(part + here.count, next)?;
            }
            placed.pop();
            let Some(row) = placed.len().checked_sub(1) else { return Ok(accepts) };
            try_next(row, &mut placed[row]);
        }
    }
}

type Factor = Vec<(Vec<u32>, Integer)>;

/// The product of two sums of G_λ, within the bounds.
pub fn multiply(
    first: &Terms,
    second: &Terms,
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let room = Bounds { inner: Vec::new(), ..bounds.clone() };
    let mut factors = [Factor::new(), Factor::new()];
    for (factor, terms) in factors.iter_mut().zip([first, second]) {
        terms.try_for_each(control, |shape, coefficient| {
            check_degree(half_perimeter(shape))?;
            factor.extend(room.contains(shape).then(|| (shape.to_vec(), coefficient.clone())));
            Ok(())
        })?;
    }
    // The work grows fastest with the rows of μ, and then with those of λ.
    let extent = |factor: &Factor, side: fn(&[u32]) -> usize| {
        factor.iter().map(|term| side(&term.0)).max().unwrap_or(0)
    };
    let sum_and_least = |side| {
        let (first, second) = (extent(&factors[0], side), extent(&factors[1], side));
        first + second + 2 * first.min(second)
    };
    let is_tall = 2 * sum_and_least(<[_]>::len)
        > 3 * sum_and_least(|shape| half_perimeter(shape) - shape.len());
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
    let (mut tails, mut roots, mut pace) = (Interner::default(), Vec::new(), control.pace());
    for (lambda, factor) in first {
        let number = |rest, &part| tails.intern(&[part, rest]).map(|(tail, _)| tail);
        let tail = lambda.iter().rev().try_fold(NO_TAIL, number)?;
        for (index, (mu, coefficient)) in (0..).zip(second) {
            let lowest = size(lambda) + size(mu);
            pace.step(lambda.len() + 2 * mu.len() + 16)?;
            let Some(spare) = bounds.max_size.checked_sub(lowest) else { continue };
            let spare = match spare {
                _ if *beta == BigInt::ZERO => 0,
                ..=MOST_SPARE_TO_COUNT => spare as u32,
                _ => UNCOUNTED,
            };
            let rows =
                [0, MAX_LETTER].into_iter().flat_map(|start| std::iter::repeat_n(start, mu.len()));
            roots.push((
                [tail, index, spare].into_iter().chain(rows).collect(),
                lowest,
                factor * coefficient,
            ));
        }
    }
    let shapes = second.iter().map(|(mu, _)| mu.iter().copied()).collect();
    let mut rule = Rule {
        tails,
        shapes,
        bounds,
        placed: Vec::with_capacity(16),
        key: Vec::with_capacity(32),
        pace,
    };
    graded_sum(roots, beta, control, |roots| {
        let automaton = Automaton::in_layers(roots, control, |depth, key, add_step| {
            rule.expand(depth, key, add_step)
        })?;
        automaton.within(u32::MAX, bounds.max_size).sequences(control)
    })
}

fn conjugated(terms: &Terms, control: &Control) -> Result<Terms> {
    // Conjugates compare as these short keys do: the number of rows, and then the rows from the last.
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
    let (mut builder, mut columns) = (TermsBuilder::default(), Vec::new());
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
