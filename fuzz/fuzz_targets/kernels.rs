//! Every kernel agrees with the rules taken one letter at a time, and gives the words back.
#![no_main]

use rowhecke::fuzz::{Batch, Control, Kernel, Kind, Ragged, StrictTableau, Variant, Words, insert};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, letters, copies, rest @ ..] = data else { return };
    let kind: Kind = ["DS", "IR", "IS", "DR"][usize::from(choice % 4)].parse().unwrap();
    // Runs of three adjacent letters, side by side or apart, that may start beyond the bytes.
    let stride = [3, 3, 6, 1 << 23][usize::from(choice / 4 % 4)];
    let first = [1, 1, 100, 300][usize::from(choice / 16 % 4)];
    let letter = |&byte: &u8| {
        let number = u32::from(byte % (*letters).max(1));
        first + number / 3 * stride + number % 3
    };
    let distinct: Ragged =
        rest.split(|&byte| byte == 0).map(|word| word.iter().map(letter)).collect();
    // Repeats make batches large enough for slices, and for a second packet.
    let count = distinct.len() + usize::from(*copies);
    let words: Ragged = distinct.iter().cycle().take(count).map(<[_]>::to_vec).collect();
    let scheme = kind.scheme();
    let control = Control::new(Some(1), None);
    let width = (&words).width();

    let one_by_one = |word: &[u32]| {
        let mut word = word.to_vec();
        scheme.reorder(&mut word);
        let empty = StrictTableau::new(Ragged::default(), scheme.order).unwrap();
        word.iter().fold(empty, |p, &letter| {
            insert(&p, letter, scheme.rule, scheme.by_column, &mut control.pace()).unwrap().0
        })
    };
    let expected: Vec<StrictTableau> = distinct.iter().map(one_by_one).collect();
    for (name, kernel) in Kernel::available() {
        // The scalar kernel gains nothing from repeats.
        let words = if kernel == Kernel::Scalar { &distinct } else { &words };
        let batch =
            Batch::insert(&words, None, kind, Variant::Bijection, kernel, &control).unwrap();
        let height = batch.extent().0;
        let mut back = vec![0; words.len() * width];
        let mut shapes = vec![0; words.len() * height];
        batch.write_words(&mut back, kernel, &control).unwrap();
        batch.write_shapes(&mut shapes, &control).unwrap();
        let is_padded = |row: &[i32], list: &[u32]| {
            row.iter().map(|&number| number as u32).eq(list
                .iter()
                .copied()
                .chain(std::iter::repeat(0))
                .take(row.len()))
        };
        for (index, (word, p)) in words.iter().zip(expected.iter().cycle()).enumerate() {
            assert!(is_padded(&back[index * width..][..width], word), "{name}");
            assert!(is_padded(&shapes[index * height..][..height], &p.shape()), "{name}");
            if index + distinct.len() >= words.len() {
                assert_eq!(batch.pair(index).0, *p, "{name}");
            }
        }
    }
});
