//! Any text is refused or read, and what is read can be written and read again.
#![no_main]

use rowhecke::fuzz::{
    parse_pair, parse_permutation, parse_shape, parse_skew_tableau, parse_tableau, parse_word,
    split_tableaux, upside_down,
};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(word) = parse_word(text, "letter") {
        assert!(word.iter().all(|&letter| letter > 0));
        assert_eq!(parse_word(&format!("{word:?}"), "letter"), Ok(word));
    }
    _ = (parse_pair(text), parse_shape(text), parse_skew_tableau(text), upside_down(text));
    for part in split_tableaux(text).unwrap_or_default().iter().map(String::as_str).chain([text]) {
        if let Ok(written) = parse_tableau(part) {
            assert_eq!(written.rows.shape.iter().sum::<u32>() as usize, written.rows.sets.len());
        }
    }
    if let Ok(w) = parse_permutation(text)
        && w.degree() < 1000
    {
        assert_eq!(parse_permutation(&format!("{:?}", w.one_line())), Ok(w));
    }
});
