//! Words and permutations as people type them.

use super::Permutation;
use crate::error::{Result, reject};
use crate::limits::{MAX_LETTER, check_growing, check_length, out_of_range};

/// Reads `24131`, `2 4 1 3 1`, `2,4,1,3,1`, `[2, 4, 1, 3, 1]` or `s2*s4*s1*s3*s1`.
///
/// Digits with no separator or bracket are one letter each. `noun` names an item in errors.
pub fn parse_word(text: &str, noun: &str) -> Result<Vec<u32>> {
    parse_numbers(text, noun, 1)
}

/// As [`parse_word`], for numbers that are at least `least`.
pub fn parse_numbers(text: &str, noun: &str, least: u32) -> Result<Vec<u32>> {
    let text = text.trim();
    let items: Vec<&str> = if text.bytes().all(|byte| byte.is_ascii_digit()) {
        check_length(text.len())?;
        if least > 0
            && text.len() > 1
            && let Some(index) = text.find('0')
        {
            reject!(
                "{noun} {} is 0, as unseparated digits are read one at a time; write numbers above 9 with commas or brackets, as in 10,2 or [10]",
                index + 1
            );
        }
        (0..text.len()).map(|index| &text[index..=index]).collect()
    } else {
        split(without_brackets(text), noun)?
    };
    (1..)
        .zip(items)
        .map(|(position, item)| parse_number(item, format_args!("{noun} {position}"), least))
        .collect()
}

fn without_brackets(text: &str) -> &str {
    let inside = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    [('[', ']'), ('(', ')')].into_iter().find_map(inside).unwrap_or(text)
}

fn split<'a>(text: &'a str, noun: &str) -> Result<Vec<&'a str>> {
    let mut items = Vec::new();
    let text = text.trim_end_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
    for field in text.split([',', ';', '*']).filter(|_| !text.is_empty()) {
        if field.trim().is_empty() {
            reject!("{noun} {} is missing", items.len() + 1);
        }
        for item in field.split_whitespace() {
            match item.strip_prefix('s') {
                Some(generators)
                    if generators.starts_with(|c: char| c.is_ascii_digit() || c == '_') =>
                {
                    for index in generators.split('s') {
                        items.push(index.strip_prefix('_').unwrap_or(index));
                        check_growing(items.len())?;
                    }
                }
                _ => items.push(item),
            }
            check_growing(items.len())?;
        }
    }
    Ok(items)
}

fn parse_number(item: &str, name: std::fmt::Arguments<'_>, least: u32) -> Result<u32> {
    // Spreadsheets write whole numbers as 2.0.
    let whole = match item.split_once('.') {
        Some((whole, zeros))
            if zeros.bytes().all(|byte| byte == b'0') && (1..3).contains(&zeros.len()) =>
        {
            whole
        }
        _ => item,
    };
    // NumPy's `savetxt` writes them as 2.000000000000000000e+00.
    let written_out = item
        .contains(['e', 'E'])
        .then(|| item.parse::<f64>().ok())
        .flatten()
        .filter(|number| number.fract() == 0.0)
        .map(|number| format!("{number:.0}"));
    let whole = written_out.as_deref().unwrap_or(whole);
    let shown: String = item.chars().take(30).collect();
    let digits = whole.strip_prefix(['-', '+']).unwrap_or(whole);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        reject!("{name} is {shown:?}, which is not a whole number");
    }
    match whole.parse::<u32>() {
        Ok(number) if (least..=MAX_LETTER).contains(&number) => Ok(number),
        number => Err(out_of_range(name, shown, !whole.starts_with('-') && number != Ok(0), least)),
    }
}

/// Reads one-line notation, or a product of generators such as `s1*s2`.
pub fn parse_permutation(text: &str) -> Result<Permutation> {
    let text = text.trim();
    if text.starts_with('(') && text != "()" {
        reject!(
            "round brackets could mean cycle notation or one-line notation; write one-line notation as 312, 3,1,2 or [3,1,2]"
        );
    }
    let numbers = parse_word(text, "entry")?;
    if !text.contains('s') {
        return Permutation::new(&numbers);
    }
    if let Some(index) = super::first_absorbed(&numbers) {
        reject!(
            "generator {} makes the product non-reduced, so it differs between the symmetric group and the 0-Hecke monoid; write the permutation in one-line notation",
            index + 1
        );
    }
    super::hecke_product(&numbers)
}
