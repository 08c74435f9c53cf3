//! The evacuation of a tableau T is the tableau of the opposite order whose row word is equivalent to
//! the reversed row word of T. For example, the increasing tableau with the rows 1 2 4 and 3 gives the
//! decreasing one with the rows 4 3 1 and 2.
//!
//! The evacuation is found by inserting the reversed row word of T into an empty tableau of the
//! opposite order (Example 1.1 and Propositions 1.2 and 1.3 of the paper). O(size × rows).

use super::Scheme;
use super::rsk::check_reduced;
use crate::control::Pace;
use crate::error::{Result, reject};
use crate::hecke::{Order, first_absorbed};
use crate::insertion::rules::Rule;
use crate::storage::Ragged;
use crate::tableau::{SetRows, SetValuedTableau, StrictTableau};

/// Evacuation under Coxeter–Knuth equivalence of words, which is defined for reduced tableaux only.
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
    let rows = scheme.insert_word(&mut word, pace)?;
    Ok(StrictTableau::trusted(rows, order))
}

/// Evacuation under Knuth equivalence of words, by Schensted insertion. It is defined for semistandard
/// tableaux only.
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
    let entries = tableau.leading_entries();
    let reversed_row_word = entries.iter().flat_map(|row| row.iter().rev().copied());
    for mut letter in reversed_row_word {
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

/// A tableau whose type settles which of the two evacuations applies.
pub enum Evacuable {
    Strict(StrictTableau),
    Semistandard(SetValuedTableau),
}

/// Decides which type of tableau is meant by rows that were given without a type.
///
/// Rows of bare integers that are strictly monotone can be read as a strict tableau or as a
/// semistandard one. They are read as strict, but are refused if both evacuations are defined and
/// give different results. Any other rows are read as semistandard.
pub fn read_for_evacuation(rows: SetRows, pace: &mut Pace) -> Result<Evacuable> {
    let SetRows { shape, sets, are_bare } = rows;
    let in_order = |order| SetValuedTableau::new(shape.clone(), sets.clone(), order);
    let weak = match (in_order(Order::Increasing), in_order(Order::Decreasing)) {
        (Ok(weak), _) | (_, Ok(weak)) => weak,
        (Err(first), Err(second)) => {
            if first == second {
                reject!("the rows are not a tableau of either order: {first}");
            }
            reject!("the rows are not a tableau of either order: {first}; and {second}")
        }
    };
    if !are_bare {
        return Ok(Evacuable::Semistandard(weak));
    }
    let as_strict = |order| StrictTableau::new(weak.leading_entries(), order);
    let Ok(strict) = as_strict(Order::Increasing).or_else(|_| as_strict(Order::Decreasing)) else {
        return Ok(Evacuable::Semistandard(weak));
    };
    let is_reduced = first_absorbed(&strict.row_word()).is_none();
    if !is_reduced {
        return Ok(Evacuable::Strict(strict));
    }
    let strict_result = evacuate_strict(&strict, pace)?;
    let semistandard_result = evacuate_semistandard(&weak, pace)?;
    if *strict_result.rows() != semistandard_result.leading_entries() {
        let names = match strict.order() {
            Order::Increasing => "IncreasingTableau(rows) or SetValuedTableau(rows)",
            Order::Decreasing => "DecreasingTableau(rows) or ReverseSetValuedTableau(rows)",
        };
        reject!("these rows can be evacuated in two different ways; pass {names}");
    }
    Ok(Evacuable::Strict(strict))
}
