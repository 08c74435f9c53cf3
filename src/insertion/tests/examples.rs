//! What is built on the rules: round trips, refusals, and values that the oracle gave.

use crate::control::Control;
use crate::error::Result;
use crate::hecke::{CompatiblePair, Order};
use crate::insertion::*;
use crate::storage::Ragged;
use crate::tableau::{Cell, SetRows, SetValuedTableau, StrictTableau};

/// Reads rows of one-digit entries. For example, "421 2" has the rows 4 2 1 and 2.
fn rows(text: &str) -> Ragged {
    text.split(' ').map(|row| row.bytes().map(|digit| u32::from(digit - b'0'))).collect()
}

fn digits(text: &str) -> Vec<u32> {
    rows(text).into_items()
}

fn strict(text: &str, order: Order) -> StrictTableau {
    StrictTableau::new(rows(text), order).unwrap()
}

fn set_valued(shape: &str, sets: &str) -> SetValuedTableau {
    SetValuedTableau::new(digits(shape), rows(sets), Order::Increasing).unwrap()
}

fn pair(word: &str, labels: &str) -> CompatiblePair {
    CompatiblePair::new(digits(word), Some(digits(labels))).unwrap()
}

#[track_caller]
fn assert_refused<T>(result: Result<T>, cause: &str) {
    let message = result.err().map(|error| error.to_string());
    assert!(message.as_ref().is_some_and(|message| message.contains(cause)), "{message:?}");
}

#[test]
fn every_bijection_is_undone() -> Result<()> {
    let control = Control::default();
    for kind in ["DS", "IR", "IS", "DR"] {
        let pairs = [
            (pair("24131", "33221"), None),
            (pair("1341242313123", "5554443322111"), None),
            (pair("241", "331"), Some("edelman-greene")),
        ];
        for (pair, rule) in pairs {
            let variant = Variant::named(rule)?;
            let (p, q) = rsk(pair.clone(), kind.parse()?, variant, &control)?;
            assert_eq!(Kind { p: p.order(), q: q.order() }.name(), kind);
            assert_eq!(rsk_inverse(&p, &q, variant, &control)?, pair);
        }
    }
    let found = rsk(pair("24131", "33221"), "DS".parse()?, Variant::Bijection, &control)?;
    assert_eq!(found, (strict("42 31 1", Order::Decreasing), set_valued("221", "1 2 2 3 3")));
    Ok(())
}

#[test]
fn the_variants_refuse_what_they_cannot_take() -> Result<()> {
    let control = Control::default();
    let kind = "DS".parse()?;
    let greene = Variant::EdelmanGreene;
    let classical = Variant::named(Some("hecke-row"))?;
    assert_refused(rsk(pair("211", "321"), kind, greene, &control), "1 at position 3 is absorbed");
    let (p, q) = rsk(pair("11", "21"), kind, Variant::Bijection, &control)?;
    assert_refused(rsk_inverse(&p, &q, greene, &control), "cell (1, 1) holds several");
    assert_refused(rsk(pair("2313", "2211"), kind, classical, &control), "step 4: cell (2, 1)");
    assert_refused(rsk(pair("1", "1"), "IS".parse()?, classical, &control), "not IS");
    let (p, q) = rsk(pair("2313", "4321"), kind, classical, &control)?;
    assert_eq!(rsk_inverse(&p, &q, classical, &control)?, pair("2313", "4321"));
    assert_ne!((p, q), rsk(pair("2313", "4321"), kind, Variant::Bijection, &control)?);
    Ok(())
}

#[test]
fn hecke_rsk_needs_each_label_once() -> Result<()> {
    let control = Control::default();
    let (p, q) = hecke_rsk(digits("213122"), &control)?;
    assert_eq!(p, strict("12 23", Order::Increasing));
    assert_eq!(q, set_valued("22", "1 3 24 56"));
    assert_eq!(hecke_rsk_inverse(&p, &q, &control)?, digits("213122"));
    assert_refused(hecke_rsk_inverse(&p, &set_valued("22", "1 2 23 4"), &control), "2 is repeated");
    assert_refused(hecke_rsk_inverse(&p, &set_valued("22", "1 2 4 5"), &control), "3 is missing");
    Ok(())
}

#[test]
fn single_letters_go_by_column_too() -> Result<()> {
    let p = strict("12 3", Order::Increasing);
    let (next, corner, grew) =
        insert(&p, 2, Rule::Classical, true, &mut Control::default().pace())?;
    assert_eq!(next, strict("12 23", Order::Increasing));
    assert_eq!(corner, Cell::new(1, 1));
    assert!(grew);
    assert_eq!(
        eject(&next, corner, grew, Rule::Classical, true, &mut Control::default().pace())?,
        (p, 2)
    );
    Ok(())
}

#[test]
fn traces_name_every_case() -> Result<()> {
    let control = Control::default();
    // Each step is its column, case, letter and α, and then the tableau after it.
    let shown = |steps: Vec<Step>| {
        let step = |step: &Step| {
            let rows =
                step.tableau.rows().iter().map(|row| row.iter().map(u32::to_string).collect());
            let column = step.cell.column + 1;
            let alpha = u8::from(step.alpha);
            format!(
                "{column} {} {} {alpha} {}",
                step.case,
                step.letter,
                rows.collect::<Vec<String>>().join("/")
            )
        };
        steps.iter().map(step).collect::<Vec<_>>().join(", ")
    };
    // Each case is a tableau and a letter, the steps of Φ, and the steps of Ψ that undo them.
    let cases = [
        (
            ("63 32 1", 6),
            "1 IR2 6 1 63/32/1, 1 D 3 1 63/32/1, 1 DR 2 1 63/32/2, 1 T1 1 1 63/32/2/1",
            "1 DR 2 1 63/32/1, 1 D 3 1 63/32/1, 1 NR 6 0 63/32/1",
        ),
        (
            ("43 3 2", 4),
            "1 D 4 0 43/3/2, 1 IR1 3 0 43/3/2, 1 T2 2 0 43/3/2",
            "1 NR 2 0 43/3/2, 1 NR 3 0 43/3/2, 1 D 4 0 43/3/2",
        ),
        (("52 2", 4), "2 T2 4 0 54/2", "2 IR 4 1 52/2"),
        (("421 2", 3), "2 IR2 3 1 431/2, 2 T1 1 1 431/21", "2 IR 3 1 421/2"),
    ];
    for ((text, letter), down, up) in cases {
        let p = strict(text, Order::Decreasing);
        assert_eq!(shown(trace_phi(&p, letter, &control)?), down);
        let (next, corner, grew) =
            insert(&p, letter, Rule::RowAnalogue, false, &mut Control::default().pace())?;
        assert_eq!(shown(trace_psi(&next, corner, grew, &control)?), up);
    }
    Ok(())
}

#[test]
fn evacuation_reads_plain_rows_only_if_they_are_clear() -> Result<()> {
    let control = Control::default();
    let read = |text, are_bare| {
        let shape = rows(text).lengths().collect();
        let sets = digits(text).into_iter().map(|entry| [entry]).collect();
        read_for_evacuation(SetRows { shape, sets, are_bare }, &mut control.pace())
    };
    let Evacuable::Strict(p) = read("124 3", true)? else { panic!("these rows are strict") };
    assert_eq!(evacuate_strict(&p, &mut control.pace())?, strict("431 2", Order::Decreasing));
    let Evacuable::Semistandard(q) = read("112 23", true)? else { panic!("these are not") };
    assert_eq!(evacuate_semistandard(&q, &mut control.pace())?.leading_entries(), rows("321 21"));
    assert!(matches!(read("124 3", false)?, Evacuable::Semistandard(_)));
    assert!(matches!(read("13 3", true)?, Evacuable::Strict(_)));
    assert_refused(read("12 2", true), "two different ways");
    assert_refused(read("21 13", true), "holds 1; and rows must weakly decrease");
    Ok(())
}

#[test]
fn growth_follows_the_letters_up_to_each_bound() -> Result<()> {
    let growth = Growth::new(&digits("2311"), Rule::RowAnalogue, &Control::default())?;
    let rows: Vec<Vec<_>> = growth.growing_rows().into_iter().map(Iterator::collect).collect();
    let first = Some(0);
    let second = Some(1);
    assert_eq!(rows, [&[first, None][..], &[first, second, None], &[first, first, second, None]]);
    Ok(())
}
