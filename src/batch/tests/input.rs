//! A bad word is refused with its index and the position of its fault, whichever route reads it.

use super::words;
use crate::batch::input::{ByteRows, Gaps};
use crate::batch::*;
use crate::control::Control;
use crate::error::Result;
use crate::insertion::Variant;
use crate::limits::MAX_LETTER;
use crate::storage::Ragged;

fn message<T>(result: Result<T>) -> String {
    result.err().map(|error| error.to_string()).unwrap_or_default()
}

fn lists(lists: &[&[u32]]) -> Ragged {
    lists.iter().map(|list| list.to_vec()).collect()
}

#[test]
fn a_zero_inside_a_word_is_refused_wherever_it_is() {
    for (width, index, position) in [(8, 0, 0), (8, 5, 0), (8, 79, 6), (7, 18, 1), (7, 23, 0)] {
        let mut words = words(0, 80, 1, 9, width, 99);
        let control = Control::default();
        words.list_mut(index)[position] = 0;
        // The valid padding of a short word elsewhere must not hide the bad zero.
        words.list_mut(3)[4..].fill(0);
        let expected = format!("words[{index}]: letter {} is 0", position + 1);
        let kind = "IR".parse().unwrap();
        let batch =
            Batch::insert(&&words, None, kind, Variant::Bijection, Kernel::Portable, &control);
        assert!(message(batch).contains(&expected));
        let products = MonoidBatch { words: &&words, kernel: Kernel::Portable, control: &control };
        assert!(message(products.degree()).contains(&expected));
    }
}

#[test]
fn rows_are_read_up_to_their_padding() {
    let read = |row: &[i64]| {
        let mut out = vec![9];
        read_row(row.iter().copied(), None, "letter", &mut out)?;
        drop_padding(&mut out, 1, "letter").map(|()| out)
    };
    let largest = i64::from(MAX_LETTER);
    assert_eq!(read(&[3, largest, 0, 0]), Ok(vec![9, 3, MAX_LETTER]));
    assert!(
        matches!(read(&[largest, largest + 1]), Err(crate::error::Error::Limit(text)) if text.contains("letter 2"))
    );
    assert!(message(read(&[1, -2, -2])).contains("letter 2 is -2"));
    assert!(message(read(&[0, 0, 1])).contains("letter 1 is 0"));
}

#[test]
fn only_lists_of_one_length_are_padded() {
    assert_eq!(check_padding_is_rectangular(&lists(&[&[1, 2], &[1, 0]]), "letter"), Ok(()));
    assert_eq!(check_padding_is_rectangular(&lists(&[&[1], &[1, 2]]), "letter"), Ok(()));
    let ragged = check_padding_is_rectangular(&lists(&[&[1], &[1, 2, 0]]), "letter");
    assert!(message(ragged).contains("words[1]: letter 3 is 0"));
}

#[test]
fn rows_of_bytes_are_mostly_not_padding() {
    let read = |words: &[&[u32]]| {
        let words = &lists(words);
        ByteRows::read(&words, 0..words.len(), words.width(), Gaps::Forbidden)
            .map(|grid| (grid.least, grid.largest, grid.size))
    };
    assert_eq!(read(&[&[255, 3], &[], &[4], &[7]]), Some((3, 255, 4)));
    assert_eq!(read(&[&[2; 130], &[5; 127], &[3]]), Some((2, 5, 258)));
    assert_eq!(read(&[&[1, 1], &[], &[], &[]]), Some((1, 1, 2)));
    assert_eq!(read(&[&[1, 1], &[], &[], &[], &[]]), None);
    assert_eq!(read(&[&[1, 257, 257]]), None);
    assert_eq!(read(&[&[0, 0]]), None);
}

#[test]
fn labels_must_match_their_words() {
    let words = lists(&[&[1, 2], &[2, 1]]);
    let control = Control::default();
    let insert = |labels: &Ragged| {
        Batch::insert(
            &&words,
            Some(&labels),
            "DS".parse()?,
            Variant::Bijection,
            Kernel::Scalar,
            &control,
        )
    };
    assert!(message(insert(&lists(&[&[1, 1]]))).contains("2 words but 1 rows"));
    assert!(message(insert(&lists(&[&[1, 1], &[1, 1]]))).contains("words[1]: not a compatible"));
}

#[test]
fn products_notice_a_word_that_has_outgrown_the_degree() {
    let words = words(0, 40, 1, 5, 9, 99);
    let control = Control::default();
    for degree in [4, 5] {
        let products = MonoidBatch { words: &&words, kernel: Kernel::Portable, control: &control };
        let result = products.write_products(degree, &mut vec![0; 40 * degree]);
        assert!(message(result).contains(&format!("a product has only {degree}")));
    }
}
