//! Growth diagrams. For each j and k, take the first j letters of a word, keep those that are at most
//! k, and insert them. The diagram shows the shape of the resulting P at the point (j, k).

use super::{Scheme, assemble};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::Order;
use crate::insertion::rules::{Landing, Rule};
use crate::storage::{Ragged, sort_by};
use crate::tableau::{SetValuedTableau, StrictTableau};

pub struct Growth {
    /// The distinct letters, ascending.
    pub letters: Vec<u32>,
    /// For each distinct letter k, the packed landings of the subword of the letters ≤ k.
    landings: Ragged,
    /// P and Q of the whole word.
    pub tableaux: (StrictTableau, SetValuedTableau),
}

impl Growth {
    /// Passes over the word once for each distinct letter. So each square of the diagram costs at most
    /// one insertion.
    pub fn new(word: &[u32], rule: Rule, control: &Control) -> Result<Self> {
        let mut letters = word.to_vec();
        sort_by(&mut letters, u32::cmp, control)?;
        letters.dedup();

        let scheme = Scheme::plain(rule);
        let mut landings = Ragged::default();
        let mut lines = Ragged::default();
        control.begin(letters.len());
        let mut pace = control.pace();
        for (index, &largest) in letters.iter().enumerate() {
            landings.push(word.iter().copied().filter(|&letter| letter <= largest));
            lines = scheme.insert_word(landings.list_mut(index), &mut pace)?;
            pace.step(word.len())?;
            control.advance(1);
        }
        let positions: Vec<u32> = (1..=word.len() as u32).collect();
        // The last subword is the whole word.
        let whole = landings.iter().next_back().unwrap_or_default();
        let tableaux = assemble(scheme, lines, whole, &positions, Order::Increasing);
        Ok(Self { letters, landings, tableaux })
    }

    /// For each distinct letter k, and each insertion of a letter ≤ k in turn: the row that gains a
    /// cell, or `None` if the shape stays the same.
    pub fn growing_rows(&self) -> Vec<impl Iterator<Item = Option<usize>>> {
        let grown = |&packed: &u32| {
            let landing = Landing::unpack(packed);
            if landing.grew { Some(landing.line) } else { None }
        };
        self.landings.iter().map(|landings| landings.iter().map(grown)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::insertion::insert;

    /// Calls `visit` with each increasing tableau that continues `rows` with entries up to `largest`.
    fn for_each_tableau(rows: &mut Ragged, largest: u32, visit: &mut impl FnMut(&Ragged)) {
        visit(rows);
        for set in 1..1u32 << largest {
            let row = (1..=largest).filter(|entry| set >> (entry - 1) & 1 == 1);
            let fits = |above: &[u32]| {
                set.count_ones() as usize <= above.len()
                    && row.clone().zip(above).all(|(entry, &above)| entry > above)
            };
            if rows.iter().next_back().is_none_or(fits) {
                rows.push(row);
                for_each_tableau(rows, largest, visit);
                rows.truncate(rows.len() - 1);
            }
        }
    }

    /// Checks that deleting the entries above any k commutes with Φ, on every increasing tableau with
    /// entries up to `largest`. Returns the number of those tableaux.
    ///
    /// Deleting only the largest allowed entry is enough, as the others follow by induction.
    fn check_restriction(largest: u32) -> usize {
        let mut count = 0;
        let control = Control::default();
        let restricted = |rows: &Ragged| -> Ragged {
            let rows = rows.iter().filter(|row| row[0] < largest);
            rows.map(|row| row.iter().copied().filter(|&entry| entry < largest)).collect()
        };
        let inserted = |rows: Ragged, letter| {
            let tableau = StrictTableau::trusted(rows, Order::Increasing);
            insert(&tableau, letter, Rule::RowAnalogue, false, &mut control.pace()).unwrap().0
        };
        for_each_tableau(&mut Ragged::default(), largest, &mut |rows| {
            let smaller = restricted(rows);
            for letter in 1..largest {
                assert_eq!(
                    &restricted(inserted(rows.clone(), letter).rows()),
                    inserted(smaller.clone(), letter).rows()
                );
            }
            assert_eq!(restricted(inserted(rows.clone(), largest).rows()), smaller);
            count += 1;
        });
        count
    }

    #[test]
    fn restriction_commutes_with_phi_up_to_5() {
        assert_eq!((1..=5).map(check_restriction).collect::<Vec<_>>(), [2, 6, 26, 162, 1450]);
    }

    #[test]
    #[ignore = "long"]
    fn restriction_commutes_with_phi_up_to_8() {
        assert_eq!((6..=8).map(check_restriction).collect::<Vec<_>>(), [18626, 343210, 9069306]);
    }
}
