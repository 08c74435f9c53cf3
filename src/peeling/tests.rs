//! The lemmas of `docs/peeling.md`, against a list of all increasing tableaux.

use super::{Narrow, Paths, Peeler, Rest, Row, RowLimits, Wide, Width};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Permutation, absorb};
use crate::tableau::Bounds;
use std::collections::{BTreeMap, BTreeSet};

type RowAndRest = (Vec<u32>, Vec<u32>);

/// For each permutation, the top row and the permutation below it of each of its tableaux.
fn peels_of_all_tableaux(degree: u32, reduced: bool) -> BTreeMap<Vec<u32>, BTreeSet<RowAndRest>> {
    let subset = |bits: u32| (0..degree).filter(|letter| bits >> letter & 1 == 1).collect();
    let rows: Vec<Vec<u32>> = (1..1 << (degree - 1)).map(subset).collect();
    let mut peels = BTreeMap::<_, BTreeSet<RowAndRest>>::new();
    // Tableaux grow upwards, and only their top row and permutation matter to what comes next.
    let mut tableaux = vec![(Vec::new(), (0..degree).collect::<Vec<_>>())];
    let mut seen = BTreeSet::new();
    while let Some((top, v)) = tableaux.pop() {
        for row in &rows {
            let fits = top.len() <= row.len() && top.iter().zip(row).all(|(low, high)| low > high);
            let mut u = v.clone();
            let absorbed = row.iter().filter(|&&letter| absorb(&mut u, letter as usize)).count();
            if fits && !(reduced && absorbed > 0) {
                peels.entry(u.clone()).or_default().insert((row.clone(), v.clone()));
                if seen.insert((row, u.clone())) {
                    tableaux.push((row.clone(), u));
                }
            }
        }
    }
    peels
}

fn peels<W: Width>(u: &[u32], limits: &RowLimits) -> Result<Vec<RowAndRest>> {
    let u = Vec::from_iter(u.iter().map(|&value| W::value(value)));
    let mut found: Vec<RowAndRest> = Vec::new();
    Peeler::<W>::new(Rest::FitsBelow).peel(&u, limits, |row, v| {
        found.push((row.letters().collect(), v.iter().map(|&value| value.into()).collect()));
        Ok(())
    })?;
    found.sort();
    Ok(found)
}

#[test]
fn the_peeler_lists_exactly_the_rows_under_which_a_tableau_fits() -> Result<()> {
    for reduced in [false, true] {
        let all = peels_of_all_tableaux(7, reduced);
        assert_eq!(all.len(), 5040 - 1);
        for (u, expected) in all {
            let limits = RowLimits::new(reduced);
            let expected = Vec::from_iter(expected);
            assert_eq!(peels::<Narrow>(&u, &limits)?, expected, "{u:?}");
            let above = [0, 1, 3, 4];
            let fits = |(row, _): &RowAndRest| {
                (2..=3).contains(&row.len()) && row.iter().zip(&above).all(|(low, high)| low > high)
            };
            let limits = RowLimits { shortest: 2, longest: 3, above: Some(&above), ..limits };
            assert_eq!(
                peels::<Wide>(&u, &limits)?,
                Vec::from_iter(expected.into_iter().filter(fits)),
                "{u:?}"
            );
        }
    }
    Ok(())
}

#[test]
fn the_room_in_the_worked_example() -> Result<()> {
    let mut peeler = Peeler::<Narrow>::new(Rest::FitsBelow);
    peeler.peel(&[2, 0, 4, 1, 3], &RowLimits::new(false), |_, _| Ok(()))?;
    assert_eq!(peeler.places[..4].iter().map(|place| place.room).collect::<Vec<_>>(), [0, 0, 2, 2]);
    Ok(())
}

#[test]
#[should_panic(expected = "outside the bounds")]
fn a_graph_that_may_pass_its_bounds_cannot_be_counted() {
    let w = Permutation::new(&[2, 1, 4, 3, 6, 5]).unwrap();
    let control = Control::default();
    let paths = Paths::of(&w, &Bounds { max_rows: 2, ..Bounds::NONE }, &control).unwrap();
    _ = paths.count(&control);
}
