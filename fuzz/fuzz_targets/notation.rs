//! Any text is refused or read, and what is read can be written and read again.
#![no_main]

use rowhecke::hecke::notation::{parse_permutation, parse_word};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(word) = parse_word(text, "letter") {
        assert!(word.iter().all(|&letter| letter > 0));
        assert_eq!(parse_word(&format!("{word:?}"), "letter"), Ok(word));
    }
    if let Ok(w) = parse_permutation(text)
        && w.degree() < 1000
    {
        assert_eq!(parse_permutation(&format!("{:?}", w.one_line())), Ok(w));
    }
});
