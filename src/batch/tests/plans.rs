//! The choices that change only speed and memory, each on both sides of its threshold.

use super::words;
use crate::batch::*;
use crate::batch::{packet::Packet, route::suits_slices, sharing::Sharing, slices::AnySliced};
use crate::control::Control;
use crate::insertion::Variant;

#[test]
fn packets_fill_slices_but_leave_work_for_every_thread() {
    let cases = [
        // Each case is (number of words, their length, threads), and then the number of words in a
        // packet, or `None` if the batch is too small for threads.
        ((200, 100, 4), None),
        ((201, 100, 4), Some(128)),
        ((400, 100, 2), Some(200)),
        ((900, 100, 2), Some(256)),
        ((40, 512, 4), Some(128)),
        ((40, 513, 4), Some(10)),
        ((40, 1 << 17, 1), Some(32)),
    ];
    for ((count, length, threads), expected) in cases {
        let words = crate::storage::Ragged::from_lengths(
            vec![0; count * length],
            vec![length as u32; count],
        );
        let sharing = Sharing::of(&&words, Kernel::Portable, &Control::new(Some(threads), None));
        assert_eq!(sharing.is_worth_threads, expected.is_some());
        assert_eq!(sharing.words_per_packet, expected.unwrap_or(256));
    }
}

#[test]
fn only_a_packet_that_needs_wide_slices_has_them() {
    let words = words(0, 512 + 256, 1, 7, 20, 999);
    let kind = "DS".parse().unwrap();
    let control = Control::new(Some(1), None);
    let batch =
        Batch::insert(&&words, None, kind, Variant::Bijection, Kernel::PortableWide, &control);
    assert!(matches!(
        batch.unwrap().packets[..],
        [Packet::Sliced(AnySliced::Wide(_), _), Packet::Sliced(AnySliced::Narrow(_), _)]
    ));
}

#[test]
fn slices_need_more_words_for_more_symbols() {
    // Each case is the span, the fewest words that suit slices, and the length of the words.
    let cases =
        [(7, 52, 99), (64, 192, 99), (65, 33, 63), (65, 22, 64), (512, 171, 512), (512, 256, 513)];
    for (span, going, length) in cases {
        let suits = |going| suits_slices(span, going, length);
        assert_eq!([going, going - 1].map(suits), [true, false]);
    }
}

#[test]
fn the_longest_packet_is_measured_in_letters() {
    for (count, expected) in [(5, 50), (300, 2560)] {
        let words = words(0, count, 1, 3, 10, 999);
        let kind = "DS".parse().unwrap();
        let batch = Batch::insert(
            &&words,
            None,
            kind,
            Variant::Bijection,
            Kernel::Portable,
            &Control::default(),
        );
        assert_eq!(batch.unwrap().longest_packet(), expected);
    }
}

#[test]
fn slices_keep_only_the_digits_and_symbols_in_use() {
    let kept = |word: &[u32]| {
        let words = (0..256).map(|_| word.to_vec()).collect();
        let kind = "IR".parse().unwrap();
        let batch = Batch::insert(
            &&words,
            None,
            kind,
            Variant::Bijection,
            Kernel::Portable,
            &Control::default(),
        );
        let Packet::Sliced(AnySliced::Narrow(sliced), _) = &batch.unwrap().packets[0] else {
            panic!("not sliced")
        };
        (sliced.landings.digits(), sliced.lines.lengths().collect::<Vec<_>>())
    };
    assert_eq!(kept(&[9, 8, 1, 1, 1, 1, 1, 1]), (3, vec![9, 2, 1]));
    assert_eq!(kept(&[9, 8, 7, 1, 1, 1, 1, 1]), (4, vec![9, 3, 2, 1]));
}

/// Work that is not reported cannot be interrupted.
#[test]
fn every_way_reports_its_work() {
    // Slices, lanes, and one word at a time in bits and in sorted rows.
    for (count, letters) in [(256, 30), (40, 30), (2, 30), (2, 900)] {
        let words = words(0, count, 1, letters, 100, 999);
        let check = |work: &mut dyn FnMut(&Control)| {
            let control = Control::new(Some(1), None);
            work(&control);
            let per_letter = control.reported.into_inner() as usize / words.items().len();
            assert!((1..=20).contains(&per_letter), "{count} words of {letters}: {per_letter}");
        };
        let kind = "IS".parse().unwrap();
        let kernel = Kernel::Portable;
        let mut out = vec![0; count * 901];
        let insert = |control: &Control| {
            Batch::insert(&&words, None, kind, Variant::Bijection, kernel, control).unwrap()
        };
        check(&mut |control| drop(insert(control)));
        let batch = insert(&Control::new(Some(1), None));
        check(&mut |control| batch.write_words(&mut out[..count * 100], kernel, control).unwrap());
        let degree = letters as usize + 1;
        check(&mut |control| {
            MonoidBatch { words: &&words, kernel, control }
                .write_products(degree, &mut out[..count * degree])
                .unwrap()
        });
    }
}
