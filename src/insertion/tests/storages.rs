//! The storages are interchangeable. The Python tests hold each of them to the oracle as well,
//! but cannot choose one for a given word.

use crate::control::Control;
use crate::hecke::{Alphabet, Order};
use crate::insertion::rules::Rows;
use crate::insertion::storages::{choice::Crowding, sorted::SortedRows, wide::WideRows};
use crate::insertion::{Landing, Rule, Scheme, eject, insert, insert_plainly};
use crate::limits::MAX_LETTER;
use crate::storage::Ragged;
use crate::tableau::StrictTableau;
use proptest::prelude::*;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// Inserts the word and takes it out again; returns the landings and the tableau in between.
fn round_trip(mut rows: impl Rows, rule: Rule, word: &[u32]) -> (Vec<Landing>, Ragged) {
    let landings: Vec<Landing> =
        word.iter().map(|&symbol| rule.insert(&mut rows, symbol)).collect();
    let identity = Alphabet::tight(&(0..200).collect::<Vec<_>>(), Order::Increasing);
    let tableau = rows.unload(&identity);
    for (&symbol, &landing) in word.iter().zip(&landings).rev() {
        assert_eq!(rule.eject(&mut rows, landing), symbol);
    }
    assert_eq!(rows.first_from(0, 0), None);
    (landings, tableau)
}

/// Words with many repeated symbols. Some of the ranges of symbols contain 64 or 128, where a bit set
/// passes from one limb to the next.
fn words() -> impl Strategy<Value = Vec<u32>> {
    let ranges =
        prop::sample::select(vec![0..6u32, 0..14, 0..64, 50..64, 56..72, 120..135, 0..200]);
    ranges.prop_flat_map(|symbols| prop::collection::vec(symbols, 0..600))
}

/// A few small symbols, and others around 64 and 128, where limbs end. A path that starts among the
/// small symbols can change what is ejectable on both sides of those ends.
const FAR_APART: [u32; 12] = [0, 2, 4, 63, 64, 126, 127, 128, 129, 130, 131, 132];

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: prop::test_runner::RngSeed::Fixed(0),
        failure_persistence: None,
        max_shrink_iters: 100,
        ..ProptestConfig::with_cases(40)
    })]

    /// A wrong ejectable bit rarely changes the next insertion. So this compares every such bit with
    /// the answer of sorted rows, after each insertion and each ejection.
    #[test]
    fn refreshing_finds_every_ejectable_symbol(word in prop::collection::vec(prop::sample::select(&FAR_APART[..]), 0..60)) {
        let mut wide = WideRows::new(200, 0);
        let mut sorted = SortedRows::default();
        let agree = |wide: &WideRows, sorted: &SortedRows| {
            let mut rows = (0..).take_while(|&row| sorted.first_from(row, 0).is_some());
            rows.all(|row| FAR_APART.iter().all(|&symbol| wide.is_ejectable(row, symbol) == sorted.is_ejectable(row, symbol)))
        };
        let mut landings = Vec::new();
        for &symbol in &word {
            landings.push(Rule::RowAnalogue.insert(&mut wide, symbol));
            Rule::RowAnalogue.insert(&mut sorted, symbol);
            prop_assert!(agree(&wide, &sorted));
        }
        for landing in landings.into_iter().rev() {
            prop_assert_eq!(Rule::RowAnalogue.eject(&mut wide, landing), Rule::RowAnalogue.eject(&mut sorted, landing));
            prop_assert!(agree(&wide, &sorted));
        }
    }

    #[test]
    fn every_storage_gives_the_same_result(word in words()) {
        for rule in [Rule::RowAnalogue, Rule::Classical] {
            let expected = round_trip(SortedRows::default(), rule, &word);
            prop_assert_eq!(&round_trip(WideRows::new(200, 0), rule, &word), &expected);

            // Up to 64 symbols, this takes the rules without branches.
            let scheme = Scheme::plain(rule);
            let control = Control::default();
            let mut slots = word.clone();
            let lines = scheme.insert_word(&mut slots, &mut control.pace())?;
            let landings = slots.iter().copied().map(Landing::unpack).collect();
            scheme.extract_word(&lines, &mut slots, &mut control.pace())?;
            prop_assert_eq!(&(landings, lines), &expected);
            prop_assert_eq!(&slots, &word);
        }
    }
}

/// The numbers of distinct letters lie on either side of 64 and 128, where the storage changes. The
/// letters come in runs of three consecutive ones, and a run starts at every `stride`th letter.
#[test]
fn words_and_single_letters_agree_with_the_plain_rule() {
    let control = Control::default();
    for (letters, stride) in
        [(5, 3), (64, 3), (65, 3), (9, 1000), (128, 3), (129, 3), (701, MAX_LETTER / 233 - 1)]
    {
        let letter = |number: u32| 1 + number / 3 * stride + number % 3;
        let word: Vec<u32> = (0..letters)
            .map(|k| k * 37 % letters)
            .chain((0..150).map(|k| k * k * k % 1009 % letters))
            .map(letter)
            .collect();
        for (rule, order) in
            [(Rule::RowAnalogue, Order::Decreasing), (Rule::Classical, Order::Increasing)]
        {
            let scheme = Scheme { order, ..Scheme::plain(rule) };
            let mut slots = word.clone();
            let mut landings = word.clone();
            let lines = scheme.insert_word(&mut slots, &mut control.pace()).unwrap();
            assert_eq!(lines, insert_plainly(scheme, &mut landings));
            assert_eq!(slots, landings);
            scheme.extract_word(&lines, &mut slots, &mut control.pace()).unwrap();
            assert_eq!(slots, word);

            let (head, tail) = word.split_at(word.len() - 20);
            let mut p = StrictTableau::trusted(insert_plainly(scheme, &mut head.to_vec()), order);
            for &letter in tail {
                let (next, corner, grew) =
                    insert(&p, letter, rule, false, &mut control.pace()).unwrap();
                assert_eq!(
                    eject(&next, corner, grew, rule, false, &mut control.pace()),
                    Ok((p, letter))
                );
                p = next;
            }
            assert_eq!(p.rows(), &lines);
        }
    }
}

#[test]
fn the_least_and_largest_letters_share_sorted_rows() {
    let ends = [MAX_LETTER, 1, MAX_LETTER - 1, MAX_LETTER, 2, 1, MAX_LETTER - 1, MAX_LETTER];
    let word: Vec<u32> = (3..710).chain(ends).chain(ends).collect();
    let control = Control::default();
    for kind in ["DS", "IR", "IS", "DR"] {
        let scheme = kind.parse::<crate::insertion::Kind>().unwrap().scheme();
        let mut slots = word.clone();
        let lines = scheme.insert_word(&mut slots, &mut control.pace()).unwrap();
        assert_eq!(lines, insert_plainly(scheme, &mut word.clone()));
        scheme.extract_word(&lines, &mut slots, &mut control.pace()).unwrap();
        assert_eq!(slots, word);
    }
}

/// In rows 0, 1 and 2, the second band starts at the symbols 64, 65 and 66.
#[test]
fn a_change_at_the_start_of_a_band_reaches_the_band_before() {
    let mut rows = WideRows::new(100, 0);
    rows.push(1, 64);
    rows.push(0, 63);
    rows.push(0, 64);
    rows.refresh(0);
    assert!(rows.is_ejectable(0, 63));
    rows.push(1, 65);
    rows.refresh(0);
    assert!(!rows.is_ejectable(0, 63));
    rows.push(2, 65);
    rows.refresh(0);
    assert!(rows.is_ejectable(0, 63));
}

#[test]
fn a_word_may_move_between_storages() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut draw = |count, letters: u32| -> Vec<u32> {
        (0..count).map(|_| 1 + random.next_u32() % letters).collect()
    };
    // The tableau of the first word becomes crowded. That of the second is crowded at first, and then
    // thins out. `moves` says whether wide rows suit after `early` letters, and at the end.
    let thinning =
        [draw(1000, 70), draw(3000, 700).iter().map(|letter| 2 * letter).collect()].concat();
    for (word, early, moves) in
        [(draw(3000, 200), 50, [false, true]), (thinning, 1000, [true, false])]
    {
        let scheme = Scheme::plain(Rule::RowAnalogue);
        let alphabet = Alphabet::tight(&word, scheme.order);
        let mut rows = SortedRows::default();
        let mut choices = Vec::new();
        let mut landings = Vec::new();
        for (count, &letter) in (1..).zip(&word) {
            landings.push(scheme.rule.insert(&mut rows, alphabet.symbol(letter)).pack());
            if count == early || count == word.len() {
                let crowding = Crowding::of((0..).map(|row| rows.entries(row)));
                choices.push(crowding.suits_wide_rows(alphabet.span()));
            }
        }
        assert_eq!(choices, moves);

        let control = Control::default();
        let mut slots = word.clone();
        let lines = scheme.insert_word(&mut slots, &mut control.pace()).unwrap();
        assert_eq!(lines, rows.unload(&alphabet));
        assert_eq!(slots, landings);
        scheme.extract_word(&lines, &mut slots, &mut control.pace()).unwrap();
        assert_eq!(slots, word);
    }
}

#[test]
fn wide_rows_need_a_tableau_that_is_crowded_compact_and_tall() {
    let suits = |rows: u32, length: u32, gap: u32, span| {
        let entries = |row| (0..length).map(move |column| row + gap * column);
        Crowding::of((0..rows).map(entries)).suits_wide_rows(span)
    };
    assert!(suits(100, 100, 1, 5000));
    assert!(!suits(100, 100, 2, 5000));
    assert!(!suits(100, 30, 1, 5000));
    assert!(!suits(50, 100, 1, 5000));
    assert_eq!([128, 129].map(|span| suits(1, 1, 1, span)), [true, false]);
}

/// Work that is not reported cannot be interrupted.
#[test]
fn a_word_in_bits_reports_its_work() {
    let scheme = Scheme::plain(Rule::Classical);
    let control = Control::default();
    let mut word = [3; 99];
    let lines = scheme.insert_word(&mut word, &mut control.pace()).unwrap();
    scheme.extract_word(&lines, &mut word, &mut control.pace()).unwrap();
    assert_eq!(control.reported.into_inner(), 2 * 8 * 99);
}
