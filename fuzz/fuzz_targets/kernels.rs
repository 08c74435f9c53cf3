//! Every kernel agrees with the rules in their general form, and gives the words back.
#![no_main]

use rowhecke::batch::{Batch, Kernel, Words};
use rowhecke::control::Control;
use rowhecke::insertion::{Kind, insert};
use rowhecke::storage::Ragged;
use rowhecke::tableau::StrictTableau;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, letters, rest @ ..] = data else { return };
    let kind: Kind = ["DS", "IR", "IS", "DR"][usize::from(choice % 4)].parse().unwrap();
    // Runs of three adjacent letters, side by side or far apart.
    let stride = if choice / 4 % 4 == 0 { 1 << 23 } else { 3 };
    let letter = |&byte: &u8| {
        let number = u32::from(byte % (*letters).max(1));
        1 + number / 3 * stride + number % 3
    };
    let words: Ragged = rest.split(|&byte| byte == 0).map(|word| word.iter().map(letter)).collect();
    let (scheme, control, width) = (kind.scheme(), Control::new(Some(1), None), (&words).width());

    let one_by_one = |word: &[u32]| {
        let mut word = word.to_vec();
        scheme.reorder(&mut word);
        let empty = StrictTableau::new(Ragged::default(), scheme.order).unwrap();
        word.iter().fold(empty, |p, &letter| insert(&p, letter, scheme.rule, scheme.by_column).0)
    };
    let expected: Vec<StrictTableau> = words.iter().map(one_by_one).collect();
    for (name, kernel) in Kernel::available() {
        let batch = Batch::insert(&&words, None, kind, kernel, &control).unwrap();
        let mut back = vec![0; words.len() * width];
        batch.write_words(&mut back, kernel, &control).unwrap();
        for (index, word) in words.iter().enumerate() {
            assert_eq!(batch.pair(index).0, expected[index], "{name}");
            assert!(
                word.iter().zip(&back[index * width..]).all(|(&a, &b)| a == b as u32),
                "{name}"
            );
        }
    }
});
