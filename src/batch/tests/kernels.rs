//! Every kernel against the rules in their general form, at each boundary of alphabet, length and
//! number of words.

use super::words;
use crate::batch::packet::Packet;
use crate::batch::{Batch, Kernel, MonoidBatch, Words};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::hecke_product;
use crate::insertion::{Kind, Variant, assemble, insert_plainly};
use crate::storage::Ragged;
use crate::tableau::{SetValuedTableau, StrictTableau, shape};
use std::iter::repeat;

const KINDS: [&str; 4] = ["DS", "IR", "IS", "DR"];

fn padded(lists: impl Iterator<Item = Vec<u32>>, width: usize) -> Vec<i32> {
    lists
        .flat_map(|list| list.into_iter().map(|number| number as i32).chain(repeat(0)).take(width))
        .collect()
}

type Pair = (StrictTableau, SetValuedTableau);

fn plainly(words: &Ragged, kind: Kind) -> Vec<Pair> {
    let scheme = kind.scheme();
    let pair = |word: &[u32]| {
        let mut landings = word.to_vec();
        let mut labels: Vec<u32> = (1..=word.len() as u32).rev().collect();
        scheme.reorder(&mut landings);
        scheme.reorder(&mut labels);
        let lines = insert_plainly(scheme, &mut landings);
        assemble(scheme, lines, &landings, &labels, kind.q)
    };
    words.iter().map(pair).collect()
}

fn written(size: usize, write: impl FnOnce(&mut [i32]) -> Result<()>) -> Vec<i32> {
    let mut out = vec![0; size];
    write(&mut out).unwrap();
    out
}

fn batch(words: &Ragged, kind: &str, kernel: Kernel) -> Batch {
    Batch::insert(
        &words,
        None,
        kind.parse().unwrap(),
        Variant::Bijection,
        kernel,
        &Control::new(Some(1), None),
    )
    .unwrap()
}

/// Checks that each kernel gives the pairs and shapes of the plain rule, and recovers the words.
fn check(words: &Ragged, kind: &str, kernels: &[(&str, Kernel)]) {
    let expected = plainly(words, kind.parse().unwrap());
    let control = Control::new(Some(1), None);
    let shapes: Vec<_> = expected.iter().map(|pair| pair.0.shape()).collect();
    let height = shapes.iter().map(Vec::len).max().unwrap();
    let longest = shapes.iter().flatten().copied().max().unwrap_or(0);
    for &(name, kernel) in kernels {
        let batch = batch(words, kind, kernel);
        let count = words.len();
        let width = words.width();
        assert!((0..count).all(|index| batch.pair(index) == expected[index]), "{name}");
        assert_eq!(batch.extent(), (height, longest as usize), "{name}");
        let found = written(count * height, |out| batch.write_shapes(out, &control));
        assert!(found == padded(shapes.iter().cloned(), height), "{name}");
        let back = written(count * width, |out| batch.write_words(out, kernel, &control));
        assert!(back == padded(words.iter().map(<[_]>::to_vec), width), "{name}");
    }
}

/// The arguments of [`words`] after its seed, and the form in which the first packet must be kept.
struct Boundary {
    count: usize,
    first: u32,
    letters: u32,
    length: u32,
    short: usize,
    is_sliced: bool,
}

/// A case whose results stay in slices.
const fn sliced(count: usize, first: u32, letters: u32, length: u32, short: usize) -> Boundary {
    Boundary { count, first, letters, length, short, is_sliced: true }
}

/// A case whose results are kept as lists.
const fn listed(count: usize, first: u32, letters: u32, length: u32, short: usize) -> Boundary {
    Boundary { count, first, letters, length, short, is_sliced: false }
}

const BOUNDARIES: [Boundary; 25] = [
    // From bytes to slices: lengths near that of a tile, letters with various numbers of binary digits,
    // the letter 255, and a last packet of one word.
    sliced(257, 1, 7, 17, 9),
    sliced(256, 1, 1, 1, 999),
    sliced(255, 1, 2, 7, 3),
    sliced(256, 252, 4, 8, 9),
    sliced(256, 3, 16, 9, 999),
    sliced(200, 1, 8, 25, 1),
    // Wide slices: one that lacks a word, and a last packet of one word.
    sliced(511, 1, 15, 33, 9),
    sliced(513, 2, 17, 16, 999),
    // From bytes to slices, but smaller as lists: few words, and sparse tableaux.
    listed(52, 1, 7, 9, 999),
    listed(192, 1, 64, 6, 999),
    listed(128, 1, 255, 5, 999),
    // Lanes: as many symbols as a lane has bits, and one more; the fewest words; words longer than a tile.
    listed(51, 1, 7, 9, 999),
    listed(33, 1, 16, 21, 9),
    listed(17, 241, 17, 22, 9),
    listed(4, 1, 32, 129, 9),
    listed(9, 1, 33, 40, 2),
    listed(9, 1, 64, 130, 5),
    listed(70, 250, 7, 12, 9),
    // From lists to slices: letters above 255, and symbols that need two bytes.
    listed(33, 200, 65, 40, 999),
    listed(256, 1, 257, 6, 999),
    listed(384, 200, 65, 9, 5),
    listed(512, 1, 257, 6, 999),
    // One word at a time: too few words, and too many symbols.
    listed(3, 1, 7, 20, 2),
    listed(32, 1, 65, 70, 999),
    listed(60, 1, 1 << 30, 36, 9),
];

#[test]
fn kernels_agree_at_every_boundary() {
    for (seed, boundary) in (0..).zip(BOUNDARIES) {
        let Boundary { count, first, letters, length, short, is_sliced } = boundary;
        let words = words(seed, count, first, letters, length, short);
        KINDS.iter().for_each(|kind| check(&words, kind, &Kernel::available()));
        let is_first_sliced =
            |kernel| matches!(batch(&words, "DS", kernel).packets[0], Packet::Sliced(..));
        assert_eq!(
            [Kernel::Portable, Kernel::Scalar].map(is_first_sliced),
            [is_sliced, false],
            "case {seed}"
        );
    }
}

#[test]
fn packets_may_differ_in_extent_and_hold_only_empty_words() {
    let mut all = words(0, 256, 1, 2, 11, 5);
    (0..256).for_each(|_| all.push([]));
    all.append(&words(1, 256, 1, 9, 11, 5), |letter| letter);
    KINDS.iter().for_each(|kind| check(&all, kind, &Kernel::available()));
}

/// The lengths of the lines, and the numbers of lines, lie on either side of a power of two, where
/// a count needs one more binary digit.
#[test]
fn slices_hold_long_rows_and_columns() {
    for length in [3, 4, 7, 8, 127, 128] {
        // The last three letters leave entries behind in a column whose number is near that power of
        // two, so that a lost digit could confuse that column with column 0.
        let rising = (1..=length + 2).chain([length + 1, length, length + 1]);
        let lists = [
            rising.clone().collect::<Vec<_>>(),
            rising.rev().collect(),
            (1..=length).collect(),
            (1..=length).rev().collect(),
        ];
        for pair in lists.chunks(2) {
            let words: Ragged = (0..66).map(|index| pair[index % 2].clone()).collect();
            ["IR", "IS"].iter().for_each(|kind| check(&words, kind, &Kernel::available()[..1]));
        }
    }
}

#[test]
fn arrays_and_labels_agree_with_the_pairs() {
    let control = Control::new(Some(2), None);
    let cases = [
        (300, "DS", false, Kernel::fastest()),
        (300, "DR", false, Kernel::Portable),
        (600, "DS", false, Kernel::PortableWide),
        (600, "IS", true, Kernel::PortableWide),
        (70, "IS", true, Kernel::fastest()),
        (9, "IR", true, Kernel::fastest()),
    ];
    for (count, kind, has_labels, kernel) in cases {
        let words = words(0, count, 1, 6, 80, 3);
        // Given labels are doubled, to tell them from the default n, …, 2, 1.
        let step = if has_labels { 2 } else { 1 };
        let labels: Ragged =
            words.lengths().map(|length| (1..=length).rev().map(|label| step * label)).collect();
        let source: &dyn Words = &&labels;
        let given = if has_labels { Some(source) } else { None };
        let batch = Batch::insert(
            &&words,
            given,
            kind.parse().unwrap(),
            Variant::Bijection,
            kernel,
            &control,
        )
        .unwrap();
        let (height, longest) = batch.extent();
        let width = batch.width();
        assert_eq!((batch.count(), width, batch.kind().name()), (count, 80, kind));
        let mut rows = Vec::new();
        let mut cells = vec![0; count * width * 2];
        for (index, (p, q)) in plainly(&words, batch.kind()).into_iter().enumerate() {
            rows.extend(p.rows().iter().map(<[_]>::to_vec).chain(repeat(Vec::new())).take(height));
            for (cell, set) in shape::cells(q.shape()).zip(q.sets().iter()) {
                for position in set.iter().map(|&label| words[index].len() - label as usize) {
                    cells[2 * (index * width + position)..][..2]
                        .copy_from_slice(&[cell.row as i32 + 1, cell.column as i32 + 1]);
                }
            }
            let scaled: Vec<_> = q.sets().items().iter().map(|label| step * label).collect();
            assert_eq!(batch.pair(index).1.sets().items(), scaled);
        }
        let tableaux = written(count * height * longest, |out| batch.write_tableaux(out, &control));
        assert!(tableaux == padded(rows.into_iter(), longest));
        assert!(written(cells.len(), |out| batch.write_cells(out, &control)) == cells);
        let back = written(count * width, |out| batch.write_words(out, Kernel::Scalar, &control));
        assert!(back == padded(words.iter().map(<[_]>::to_vec), width));
        let found = written(count * width, |out| batch.write_labels(out, &control));
        assert!(found == padded(labels.iter().map(<[_]>::to_vec), width));
    }
}

#[test]
fn products_agree() {
    for (letters, count) in [(1, 32), (15, 257), (47, 65), (48, 33), (255, 40), (256, 40), (7, 31)]
    {
        let words = words(0, count, 1, letters, 43, 7);
        let control = Control::default();
        let degree = MonoidBatch { words: &&words, kernel: Kernel::Portable, control: &control }
            .degree()
            .unwrap();
        assert_eq!(Some(degree as u32 - 1), words.items().iter().copied().max());
        let line = |word| {
            let w = hecke_product(word).unwrap();
            let one_line = w.one_line();
            one_line.iter().copied().chain(one_line.len() as u32 + 1..=degree as u32).collect()
        };
        for (name, kernel) in Kernel::available() {
            let mut out = vec![0; count * degree];
            MonoidBatch { words: &&words, kernel, control: &control }
                .write_products(degree, &mut out)
                .unwrap();
            assert!(out == padded(words.iter().map(line), degree), "{name}");
        }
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
        (300, 120),
    ];
    let kernels: Vec<_> =
        Kernel::available().into_iter().filter(|(name, _)| *name != "scalar").collect();
    let task = |(): &mut (), seed: usize| {
        let (letters, length) = sizes[seed % sizes.len()];
        let count = 1_010_000 / length as usize;
        // Every seventh lot has letters that do not fit a byte.
        let first = if seed.is_multiple_of(7) { 301 } else { 1 };
        let words = words(seed as u64, count, first, letters, length, 100);
        let kind = KINDS[seed / sizes.len() % 4];
        // Every fifth lot comes in batches so small that they go into lanes.
        let size = if seed.is_multiple_of(5) && letters <= 64 { 40 } else { count };
        for start in (0..count).step_by(size) {
            check(
                &words.iter().skip(start).take(size).map(<[_]>::to_vec).collect(),
                kind,
                &kernels,
            );
        }
        Result::Ok(words.items().len())
    };
    let letters: usize =
        Control::default().map(0..1000, true, || (), task).unwrap().into_iter().sum();
    assert!(letters >= 1_000_000_000);
}
