//! Every kernel against the rules in their general form, at each boundary of alphabet, length and
//! number of words.

use super::{Batch, Kernel, Words, product_degree, write_products};
use crate::control::Control;
use crate::hecke::hecke_product;
use crate::insertion::{Kind, assemble, insert_plainly};
use crate::storage::Ragged;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

const KINDS: [&str; 4] = ["DS", "IR", "IS", "DR"];

/// `count` words over `letters` letters from `first`; every `short`th is cut short at random.
fn words(seed: u64, count: usize, first: u32, letters: u32, length: u32, short: usize) -> Ragged {
    let (mut random, mut words) = (ChaCha8Rng::seed_from_u64(seed), Ragged::default());
    for index in 1..=count {
        let length = if index % short == 0 { random.next_u32() % length } else { length };
        words.push((0..length).map(|_| first + random.next_u32() % letters));
    }
    words
}

fn padded(lists: impl Iterator<Item = Vec<u32>>, width: usize) -> Vec<i32> {
    lists
        .flat_map(|list| {
            list.into_iter().map(|number| number as i32).chain(std::iter::repeat(0)).take(width)
        })
        .collect()
}

fn check(words: &Ragged, kind: &str, kernels: &[(&str, Kernel)]) {
    let (kind, control, width): (Kind, _, _) =
        (kind.parse().unwrap(), Control::new(Some(1), None), words.width());
    let scheme = kind.scheme();
    let pair = |word: &[u32]| {
        let (mut landings, mut labels): (Vec<u32>, Vec<u32>) =
            (word.into(), (1..=word.len() as u32).rev().collect());
        scheme.reorder(&mut landings);
        scheme.reorder(&mut labels);
        let lines = insert_plainly(scheme, &mut landings);
        assemble(scheme, lines, &landings, &labels, kind.q)
    };
    let expected: Vec<_> = words.iter().map(pair).collect();
    for &(name, kernel) in kernels {
        let batch = Batch::insert(&words, None, kind, kernel, &control).unwrap();
        assert!((0..words.len()).all(|index| batch.pair(index) == expected[index]), "{name}");
        let (mut back, height) = (vec![0; words.len() * width], batch.extent().0);
        let mut shapes = vec![0; words.len() * height];
        batch.write_words(&mut back, kernel, &control).unwrap();
        batch.write_shapes(&mut shapes, &control).unwrap();
        assert!(back == padded(words.iter().map(<[_]>::to_vec), width), "{name}");
        assert_eq!(Some(height), expected.iter().map(|pair| pair.0.shape().len()).max());
        assert!(shapes == padded(expected.iter().map(|pair| pair.0.shape()), height), "{name}");
    }
}

#[test]
fn kernels_agree_at_every_boundary() {
    let cases = [
        // Bytes: both widths of lane, the largest byte, every remainder of the length.
        (65, 1, 16, 21, 9),
        (33, 1, 17, 22, 9),
        (70, 224, 32, 23, 9),
        (513, 240, 16, 4, 3),
        (5, 1, 1, 3, 2),
        // Lanes: no byte, too wide for bytes, too ragged for bytes, past a tile.
        (40, 241, 16, 20, 9),
        (20, 1, 33, 40, 9),
        (40, 1, 7, 90, 1),
        (17, 1, 64, 130, 5),
        // Slices: each width, a second group, shared and own alphabets, counts of 5 and 7 digits.
        (257, 1, 44, 31, 50),
        (65, 1, 65, 70, 9),
        (256, 1, 39, 30, 999),
        (256, 1, 40, 30, 999),
        (100, 9, 129, 65, 9),
        (3, 1, 70, 90, 2),
    ];
    for (seed, (count, first, letters, length, short)) in (0..).zip(cases) {
        let words = words(seed, count, first, letters, length, short);
        KINDS.iter().for_each(|kind| check(&words, kind, &Kernel::available()));
    }
}

/// A row of 128 entries over an empty one would fool a count of seven digits.
#[test]
fn slices_count_long_rows() {
    for length in [31, 32, 33, 127, 128, 129] {
        let rising = (1..=length + 2).chain([length + 1, length, length + 1]);
        let words: Ragged = (0..100).map(|_| rising.clone().chain([70])).collect();
        let mirrored: Ragged = words.iter().map(|word| word.iter().rev().copied()).collect();
        check(&mirrored, "IS", &Kernel::available()[..1]);
        check(&words, "IR", &Kernel::available()[..1]);
    }
}

#[test]
fn products_agree() {
    for (letters, count) in [(1, 32), (15, 513), (47, 33), (48, 33), (255, 40), (256, 40), (7, 31)]
    {
        let (words, control) = (words(0, count, 1, letters, 43, 7), Control::default());
        let degree = product_degree(&&words, Kernel::Portable, &control).unwrap();
        assert_eq!(Some(degree as u32 - 1), words.items().iter().copied().max());
        let line = |word| {
            let w = hecke_product(word).unwrap();
            let one_line = w.one_line();
            one_line.iter().copied().chain(one_line.len() as u32 + 1..=degree as u32).collect()
        };
        for (name, kernel) in Kernel::available() {
            let mut out = vec![0; count * degree];
            write_products(&&words, degree, &mut out, kernel, &control).unwrap();
            assert!(out == padded(words.iter().map(line), degree), "{name}");
        }
    }
}

#[test]
fn a_zero_inside_a_word_is_refused_wherever_it_is() {
    for (width, index, position) in [(8, 0, 0), (8, 5, 0), (8, 39, 6), (7, 24, 5), (7, 23, 0)] {
        let mut words = words(0, 40, 1, 9, width, 99);
        words.list_mut(index)[position] = 0;
        let error = Batch::insert(
            &&words,
            None,
            "IR".parse().unwrap(),
            Kernel::Portable,
            &Control::default(),
        )
        .err();
        assert!(
            format!("{error:?}").contains(&format!("words[{index}]: letter {} is 0", position + 1))
        );
    }
}

/// Each kernel but the scalar one takes over a billion letters, forwards and back.
#[test]
#[ignore = "long"]
fn a_billion_insertions() {
    let sizes = [
        (7, 20),
        (7, 20),
        (15, 100),
        (16, 60),
        (24, 80),
        (32, 150),
        (50, 120),
        (64, 200),
        (100, 150),
        (200, 200),
    ];
    let kernels: Vec<_> =
        Kernel::available().into_iter().filter(|(name, _)| *name != "scalar").collect();
    let task = |(): &mut (), seed: usize| {
        let (letters, length) = sizes[seed % sizes.len()];
        let words = words(
            seed as u64,
            1_010_000 / length as usize,
            1 + 300 * u32::from(seed.is_multiple_of(7)),
            letters,
            length,
            100,
        );
        check(&words, KINDS[seed / sizes.len() % 4], &kernels);
        crate::error::Result::Ok(words.items().len())
    };
    let letters: usize =
        Control::default().map(0..1000, true, || (), task).unwrap().into_iter().sum();
    assert!(letters >= 1_000_000_000);
}
