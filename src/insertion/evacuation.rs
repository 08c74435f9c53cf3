//! Evacuation: the tableau of the opposite order whose row word, reversed, is equivalent.

use super::bijection::check_reduced;
use super::{Rule, Scheme, insert_word};
use crate::control::Pace;
use crate::error::{Result, reject};
use crate::storage::Ragged;
use crate::tableau::{SetValuedTableau, StrictTableau};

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
    Ok(StrictTableau::trusted(insert_word(scheme, &mut word, pace)?, order))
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
