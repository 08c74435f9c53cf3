//! Left and right keys. A key is a reverse semistandard tableau whose columns are nested.

use super::{SetValuedTableau, StrictTableau};
use crate::control::Pace;
use crate::error::{Result, reject};
use crate::hecke::Order;
use crate::limits::check_length;
use crate::storage::Ragged;

/// Calls `visit` with each column of a left key, ascending.
///
/// `columns` are those of the tableau, each ascending. Column j of the key is found by carrying column
/// j of the tableau leftwards, through one column after another. In each, the members carried, from
/// the largest down, move to the largest unused entry that is at least `gap` smaller. For example,
/// with `gap` 1, carrying {2, 5} through the column {1, 3, 4} gives {1, 4}.
///
/// `carried` is working space. O(corners × size).
#[inline]
pub fn for_each_left_column(
    columns: &Ragged,
    gap: u32,
    carried: &mut Vec<u32>,
    mut visit: impl FnMut(&[u32]) -> Result<()>,
) -> Result<()> {
    for last in 0..columns.len() {
        // The columns of a key are nested, so those of one height are equal.
        if last > 0 && columns[last].len() == carried.len() {
            visit(carried)?;
            continue;
        }
        carried.clear();
        carried.extend_from_slice(&columns[last]);
        for column in (0..last).rev().map(|index| &columns[index]) {
            let mut unused = column.len();
            for member in carried.iter_mut().rev() {
                unused -= 1;
                while column[unused] > *member - gap {
                    unused -= 1;
                }
                *member = column[unused];
            }
        }
        visit(carried)?;
    }
    Ok(())
}

/// The rows of an increasing tableau whose left key has weight α = `alpha`.
///
/// Its column j, counted from 0, holds i + j for each i, counted from 1, with αᵢ > j. For example,
/// α = (2, 0, 1) gives the columns {1, 3} and {2}.
pub fn tableau_of_weight(alpha: &[u32]) -> Result<Ragged> {
    check_length(super::shape::size(alpha) as usize)?;
    let mut parts: Vec<(u32, u32)> = (1..).zip(alpha.iter().copied()).collect();
    let mut columns = Ragged::default();
    for column in 0..alpha.iter().copied().max().unwrap_or(0) {
        parts.retain(|&(_, part)| part > column);
        columns.push(parts.iter().map(|&(index, _)| index + column));
    }
    Ok(columns.transpose())
}

/// The key with these columns, each of which must decrease.
fn key_from(columns: &Ragged) -> SetValuedTableau {
    let rows = columns.transpose();
    let singletons = rows.items().iter().map(|&entry| [entry]).collect();
    SetValuedTableau::trusted(rows.lengths().collect(), singletons, Order::Decreasing)
}

/// The left key of `rows`, which follow `order`. `gap` is as in [`for_each_left_column`].
fn left_key_of(rows: &Ragged, order: Order, gap: u32, pace: &mut Pace) -> Result<SetValuedTableau> {
    let mut columns = rows.transpose();
    for entry in columns.items_mut() {
        *entry = order.key(*entry);
    }
    let mut key = Ragged::default();
    for_each_left_column(&columns, gap, &mut Vec::new(), |column| {
        key.push(column.iter().map(|&entry| order.key(entry)));
        key.list_mut(key.len() - 1).sort_unstable_by(|a, b| b.cmp(a));
        pace.step(key.items().len())
    })?;
    Ok(key_from(&key))
}

/// The left key of an increasing tableau.
pub fn left_key(tableau: &StrictTableau, pace: &mut Pace) -> Result<SetValuedTableau> {
    left_key_of(tableau.rows(), Order::Increasing, 1, pace)
}

/// The left key of a reverse set-valued tableau.
pub fn reverse_left_key(tableau: &SetValuedTableau, pace: &mut Pace) -> Result<SetValuedTableau> {
    left_key_of(&tableau.leading_entries(), Order::Decreasing, 0, pace)
}

/// Whether each entry of one key is at most the entry of the other in the same cell.
pub fn entrywise_le(first: &SetValuedTableau, second: &SetValuedTableau) -> Result<bool> {
    for (name, key) in [("first", first), ("second", second)] {
        if key.order() != Order::Decreasing {
            reject!("the {name} tableau is no key, as it is not a reverse tableau");
        }
        if let Some(cell) = key.first_multiple() {
            reject!("the {name} tableau is no key, as cell {cell} has more than one entry");
        }
    }
    if first.shape() != second.shape() {
        let same_rows = first.shape().iter().zip(second.shape()).take_while(|(a, b)| a == b);
        reject!(
            "only keys of one shape compare entry by entry, but these differ in the length of row {}",
            same_rows.count() + 1
        );
    }
    Ok(first.sets().items().iter().zip(second.sets().items()).all(|(a, b)| a <= b))
}

/// The right key of a decreasing tableau.
///
/// For column j of the key, the columns from j on are read, each upwards, into a set. Each letter
/// pushes out the smallest member that is at least as large. O(corners × size × log height).
pub fn right_key(tableau: &StrictTableau, pace: &mut Pace) -> Result<SetValuedTableau> {
    let columns = tableau.rows().transpose();
    let mut key = Ragged::default();
    let mut members = Vec::<u32>::new();
    for first in 0..columns.len() {
        // The columns of a key are nested, so one as tall as the column before it is equal to it.
        if columns[first].len() != members.len() {
            members.clear();
            let letters = (first..columns.len()).flat_map(|column| columns[column].iter().rev());
            for &letter in letters {
                let place = members.partition_point(|&member| member < letter);
                match members.get_mut(place) {
                    Some(member) => *member = letter,
                    None => members.push(letter),
                }
                pace.step(1)?;
            }
        }
        key.push(members.iter().rev().copied());
    }
    Ok(key_from(&key))
}
