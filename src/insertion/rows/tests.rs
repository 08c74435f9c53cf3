//! The storages are interchangeable. The Python tests hold each of them to the oracle as well,
//! but cannot choose one for a given word.

use super::{NarrowRows, Rows, SortedRows, WideRows};
use crate::hecke::{Alphabet, Order};
use crate::insertion::{Landing, Rule};
use crate::storage::Ragged;
use proptest::prelude::*;

/// Inserts the word and takes it out again; returns the landings and the tableau in between.
fn round_trip(mut rows: impl Rows, rule: Rule, word: &[u32]) -> (Vec<Landing>, Ragged) {
    let landings: Vec<Landing> = word.iter().map(|&code| rule.insert(&mut rows, code)).collect();
    let identity = Alphabet::tight(&(0..200).collect::<Vec<_>>(), Order::Increasing);
    let tableau = rows.unload(&identity);
    for (&code, &landing) in word.iter().zip(&landings).rev() {
        assert_eq!(rule.eject(&mut rows, landing), code);
    }
    assert_eq!(rows.first_from(0, 0), None);
    (landings, tableau)
}

/// Dense words whose codes lie across the ends of machine words.
fn words() -> impl Strategy<Value = Vec<u32>> {
    let ranges = prop::sample::select(vec![0..6, 0..14, 0..63, 50..63, 56..72, 120..135, 0..200]);
    ranges.prop_flat_map(|codes| prop::collection::vec(codes, 0..600))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: prop::test_runner::RngSeed::Fixed(0),
        failure_persistence: None,
        max_shrink_iters: 100,
        ..ProptestConfig::with_cases(100)
    })]

    #[test]
    fn every_storage_gives_the_same_result(word in words()) {
        for rule in [Rule::RowAnalogue, Rule::Classical] {
            let expected = round_trip(SortedRows::default(), rule, &word);
            prop_assert_eq!(&round_trip(WideRows::new(200), rule, &word), &expected);
            if word.iter().all(|&code| code < NarrowRows::MAX_SPAN) {
                prop_assert_eq!(&round_trip(NarrowRows::new(), rule, &word), &expected);
            }
        }
    }
}
