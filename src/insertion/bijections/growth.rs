//! Growth diagrams: the shape of P for the letters up to k among the first j, for all j and k.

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
    /// For each of them, the packed landings of the letters up to it.
    landings: Ragged,
    pub tableaux: (StrictTableau, SetValuedTableau),
}

impl Growth {
    /// One pass over the word for each distinct letter, so one insertion at most for each square.
    pub fn new(word: &[u32], rule: Rule, control: &Control) -> Result<Self> {
        let scheme = Scheme::plain(rule);
        let mut letters = word.to_vec();
        let mut landings = Ragged::default();
        let mut lines = Ragged::default();
        sort_by(&mut letters, u32::cmp, control)?;
        letters.dedup();
        control.begin(letters.len());
        let mut pace = control.pace();
        for (index, &largest) in letters.iter().enumerate() {
            landings.push(word.iter().copied().filter(|&letter| letter <= largest));
            lines = scheme.insert_word(landings.list_mut(index), &mut pace)?;
            pace.step(word.len())?;
            control.advance(1);
        }
        let positions: Vec<u32> = (1..=word.len() as u32).collect();
        let whole = landings.iter().next_back().unwrap_or_default();
        let tableaux = assemble(scheme, lines, whole, &positions, Order::Increasing);
        Ok(Self { letters, landings, tableaux })
    }

    /// For each distinct letter, the row that grows, if any, as each letter up to it comes.
    pub fn growing_rows(&self) -> Vec<impl Iterator<Item = Option<usize>>> {
        let grown = |&packed: &u32| {
            Some(Landing::unpack(packed)).filter(|landing| landing.grew).map(|landing| landing.line)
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

    /// Deleting the entries above k commutes with Φ. Returns the number of tableaux.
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
