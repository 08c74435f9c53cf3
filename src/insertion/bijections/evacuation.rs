//! Evacuation: the tableau of the opposite order whose row word, reversed, is equivalent.
//!
//! It is found by inserting the reversed row word into an empty tableau of that order (Example 1.1 and
//! Propositions 1.2 and 1.3 of the paper). O(size × rows).

use super::Scheme;
use super::rsk::check_reduced;
use crate::control::Pace;
use crate::error::{Result, reject};
use crate::hecke::{Order, first_absorbed};
use crate::insertion::rules::Rule;
use crate::storage::Ragged;
use crate::tableau::{SetRows, SetValuedTableau, StrictTableau};

/// Up to Coxeter–Knuth equivalence, so for reduced tableaux only.
pub fn evacuate_strict(tableau: &StrictTableau, pace: &mut Pace) -> Result<StrictTableau> {
    let mut word = tableau.row_word();
    check_reduced(
        &word,
        "the row word",
        "evacuation is defined only for reduced tableaux, as the four bijections give different shapes on other words",
    )?;
    word.reverse();
    let order = tableau.order().reversed();
    let scheme = Scheme { rule: Rule::RowAnalogue, order, by_column: false, from_right: true };
    Ok(StrictTableau::trusted(scheme.insert_word(&mut word, pace)?, order))
}

/// Up to Knuth equivalence, by Schensted insertion, so for semistandard tableaux only.
pub fn evacuate_semistandard(
    tableau: &SetValuedTableau,
    pace: &mut Pace,
) -> Result<SetValuedTableau> {
    if let Some(cell) = tableau.first_multiple() {
        reject!(
            "cell {cell} holds several entries; evacuation is defined only for semistandard tableaux, as the four bijections give different shapes on non-reduced words"
        );
    }
    let order = tableau.order().reversed();
    let mut rows = vec![Vec::new(); tableau.shape().len()];
    for mut letter in tableau.leading_entries().iter().flat_map(|row| row.iter().rev().copied()) {
        for row in &mut rows {
            pace.step(1)?;
            let column = row.partition_point(|&entry| !order.precedes(letter, entry));
            if column == row.len() {
                row.push(letter);
                break;
            }
            letter = std::mem::replace(&mut row[column], letter);
        }
    }
    let sets: Ragged = rows.into_iter().flatten().map(|entry| [entry]).collect();
    Ok(SetValuedTableau::trusted(tableau.shape().to_vec(), sets, order))
}

/// A tableau that can be evacuated in one way.
pub enum Evacuable {
    Strict(StrictTableau),
    Semistandard(SetValuedTableau),
}

/// The tableau that plain rows must mean, provided that other readings evacuate alike.
pub fn read_for_evacuation(rows: SetRows, pace: &mut Pace) -> Result<Evacuable> {
    let SetRows { shape, sets, are_bare } = rows;
    let in_order = |order| SetValuedTableau::new(shape.clone(), sets.clone(), order);
    let weak = match (in_order(Order::Increasing), in_order(Order::Decreasing)) {
        (Ok(weak), _) | (_, Ok(weak)) => weak,
        (Err(first), Err(second)) => {
            let also = if first == second { String::new() } else { format!("; and {second}") };
            reject!("the rows are not a tableau of either order: {first}{also}")
        }
    };
    let as_strict = |order| StrictTableau::new(weak.leading_entries(), order).ok();
    let strict = [Order::Increasing, Order::Decreasing].into_iter().find_map(as_strict);
    let Some(strict) = strict.filter(|_| are_bare) else {
        return Ok(Evacuable::Semistandard(weak));
    };
    if first_absorbed(&strict.row_word()).is_none()
        && *evacuate_strict(&strict, pace)?.rows()
            != evacuate_semistandard(&weak, pace)?.leading_entries()
    {
        let names = match strict.order() {
            Order::Increasing => "IncreasingTableau(rows) or SetValuedTableau(rows)",
            Order::Decreasing => "DecreasingTableau(rows) or ReverseSetValuedTableau(rows)",
        };
        reject!("these rows can be evacuated in two different ways; pass {names}");
    }
    Ok(Evacuable::Strict(strict))
}
