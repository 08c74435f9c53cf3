//! Expansions in Lascoux polynomials, by counting the left keys of increasing tableaux.

use super::with_beta;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::hecke::{Order, Permutation, greater_to_the_left, invert};
use crate::limits::check_degree;
use crate::peeling::{Peeler, Remainder, RowGraph};
use crate::sets::Tableaux;
use crate::storage::{Ragged, Tally, Terms};
use crate::tableau::keys::{for_each_left_column, tableau_of_weight};
use crate::tableau::shape::size;
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};
use std::sync::{Mutex, PoisonError};

/// Every tableau is visited, at about a million a second on each thread.
const MOST_TABLEAUX: usize = 10_000_000_000;
const TABLEAUX_PER_TASK: usize = 4096;

/// The rule conjectured by Reiner and Yong and proved by Shimozono and Yu.
pub fn grothendieck_to_lascoux(w: &Permutation, beta: &BigInt, control: &Control) -> Result<Terms> {
    with_beta(beta, w.length(), control, |reduced| {
        count_keys(
            &Tableaux::new(&w.inverse(), Order::Increasing, reduced, None, control)?,
            w.degree(),
            control,
        )
    })
}

/// The rule of Orelowitz and Yu, in as many variables as `alpha` has parts.
pub fn lascoux_times_stable(
    alpha: &[u32],
    w: &Permutation,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    check_degree(alpha.len())?;
    let inner = tableau_of_weight(alpha)?;
    with_beta(beta, size(alpha) + w.length(), control, |reduced| {
        let u = w.inverse().compressed(Order::Increasing).0;
        let graph = extensions(
            &inner,
            alpha.len(),
            &u,
            (alpha.len() + inner.extent().1 + 1) as u32,
            reduced,
            control,
        )?;
        count_keys(&Tableaux::from_graph(graph, Order::Increasing, control)?, alpha.len(), control)
    })
}

/// The increasing tableaux with at most `most_rows` rows that extend `inner` by a skew tableau
/// for `u`, whose letters, counted from 0, are raised by `shift`.
fn extensions(
    inner: &Ragged,
    most_rows: usize,
    u: &Permutation,
    shift: u32,
    reduced: bool,
    control: &Control,
) -> Result<RowGraph> {
    let mut peeler = Peeler::new(reduced, Remainder::Any);
    let (mut row, mut next, mut passes, mut pace) =
        (Vec::new(), Vec::new(), Vec::new(), control.pace());
    // The peeler needs at least one place. A key is the depth, what is left of u, and the row above.
    let start = if u.degree() == 0 { &[0] } else { u.images() };
    RowGraph::unfold(&[&[0], start].concat(), control, |key, add_edge| {
        let (depth, (v, above)) = (key[0] as usize, key[1..].split_at(start.len()));
        if depth >= inner.len() && v.is_sorted() {
            return Ok(true);
        }
        // A row moves a value left past at most one other.
        greater_to_the_left(&invert(v), &mut passes);
        if depth + passes.iter().copied().max().unwrap_or(0) as usize > most_rows {
            return Ok(false);
        }
        let given = if depth < inner.len() { &inner[depth] } else { &[] };
        peeler.peel(v, |letters, rest| {
            pace.step(rest.len())?;
            row.clear();
            row.extend(given.iter().copied().chain(letters.iter().map(|letter| letter + shift)));
            let fits = depth == 0
                || row.len() <= above.len()
                    && row.iter().zip(above).all(|(entry, above)| entry > above);
            if row.is_empty() || !fits {
                return Ok(());
            }
            next.clear();
            next.extend([&[key[0] + 1], rest, &row].into_iter().flatten());
            add_edge(&row, &next)
        })?;
        Ok(false)
    })
}

/// Counts the weights of the left keys, in which a column's entries above `cap` are replaced by
/// the largest numbers up to `cap` that it lacks.
fn count_keys(tableaux: &Tableaux, cap: usize, control: &Control) -> Result<Terms> {
    let Some(count) = tableaux.count().to_usize().filter(|&count| count <= MOST_TABLEAUX) else {
        return Err(Error::Limit(format!(
            "the expansion sums over {} tableaux, above the fixed limit of {MOST_TABLEAUX}",
            tableaux.count()
        )));
    };
    let (total, one) = (Mutex::new(Tally::new(control)), BigInt::one());
    let count_part = |(): &mut (), start: usize| {
        let (mut part, mut pace) = (Tally::new(control), control.pace());
        let (mut rows, mut carried, mut weight) = (Ragged::default(), Vec::new(), Vec::new());
        tableaux.for_each(
            &start.into(),
            TABLEAUX_PER_TASK.min(count - start),
            control,
            |listed| {
                rows.clear();
                listed.for_each(|row| rows.push_slice(row));
                weight.clear();
                weight.resize(cap, 0);
                for_each_left_column(&rows.transpose(), 1, &mut carried, |column| {
                    let (kept, above) =
                        column.split_at(column.partition_point(|&entry| entry as usize <= cap));
                    let lacking =
                        (1..=cap as u32).rev().filter(|entry| kept.binary_search(entry).is_err());
                    lacking
                        .take(above.len())
                        .chain(kept.iter().copied())
                        .for_each(|entry| weight[entry as usize - 1] += 1);
                    pace.step(rows.items().len())
                })?;
                part.add(&weight, &one)
            },
        )?;
        let mut total = total.lock().unwrap_or_else(PoisonError::into_inner);
        part.iter().try_for_each(|(weight, count)| total.add(weight, count))
    };
    control.map((0..count).step_by(TABLEAUX_PER_TASK), true, || (), count_part)?;
    total.into_inner().unwrap_or_else(PoisonError::into_inner).finish()
}
