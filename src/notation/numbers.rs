//! A flat list of numbers, in ASCII and without wrappers.

use super::plain::{bracketed, closing};
use crate::error::{Result, reject};
use crate::limits::{MAX_LENGTH, MAX_LETTER, check_growing, check_length, out_of_range};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// `24131`, or `21(10)`.
    Digits,
    /// `2 4 1`, `2,4,1`, `[2, 4, 1]` or `{2, 4, 1}`.
    Separated,
    /// `s2*s4`, `s_2s_4` or `s_{2} s_{4}`.
    Generators,
}

/// The numbers may be 0. `noun` names one in errors.
pub fn parse(text: &str, noun: &str) -> Result<(Vec<u32>, Form)> {
    if text.len() > 32 && fast_path!("plain-text") {
        check_length(text.len().min(2 * MAX_LENGTH) / 2)?;
        let mut numbers = Vec::with_capacity(text.len() / 2 + 1);
        if read_plain_list(text, |number| numbers.push(number)).is_some() {
            return check_length(numbers.len()).map(|()| (numbers, Form::Separated));
        }
    }
    if let Some(numbers) = digits(text, noun)? {
        return Ok((numbers, Form::Digits));
    }
    let inside = bracketed(text).map(|(_, inside)| inside);
    if inside.is_none() && text.contains(['\n', '\r']) {
        reject!(
            "the text has several lines; give one value at a time, or put a long one in brackets"
        );
    }
    if inside.is_none() && is_rounded(text) {
        reject!(
            "{text:.30} may be one letter or the rounded digits of a word; save the column as text"
        );
    }
    if inside.is_none() && (text.contains(". ") || text.ends_with('.') && !text.ends_with("..")) {
        reject!("a number ends in a full stop, which is read only inside brackets, as in [1. 2.]");
    }
    separated(inside.unwrap_or(text), noun)
}

/// Reads a list as programs write one, in a single pass: two or more numbers, with the same comma,
/// space, comma and space, tab or semicolon between each two, and perhaps in square brackets.
///
/// Returns the most digits of any number, or `None` as soon as the text is anything else.
pub fn read_plain_list(text: &str, mut visit: impl FnMut(u32)) -> Option<usize> {
    let inside = text.strip_prefix('[').map_or(Some(text), |rest| rest.strip_suffix(']'))?;
    let first_gap = inside.trim_start_matches(|sign: char| sign.is_ascii_digit());
    let separator = [", ", ",", " ", "\t", ";"]
        .into_iter()
        .find(|mark| first_gap.starts_with(mark))?
        .as_bytes();
    let mut rest = inside.as_bytes();
    let mut widest = 0;
    loop {
        // Nine digits cannot pass the largest letter.
        let mut number = 0;
        let mut width = 0;
        while let Some(digit) = rest.get(width).filter(|byte| byte.is_ascii_digit() && width < 9) {
            number = 10 * number + u32::from(digit - b'0');
            width = width + 1;
        }
        rest = rest.get(width..).filter(|_| width > 0)?;
        widest = widest.max(width);
        visit(number);
        if rest.is_empty() {
            return Some(widest);
        }
        for mark in separator {
            rest = rest.split_first().filter(|(next, _)| *next == mark)?.1;
        }
    }
}

/// Reads a list, and settles whether `(21)` is one number or two digits.
///
/// `is_possible` says whether a list could be the value that is wanted. If the digits could be,
/// the text is refused. Square brackets always hold one number, as `[21]`.
pub fn parse_unambiguous(
    text: &str,
    noun: &str,
    is_possible: impl Fn(&[u32]) -> bool,
) -> Result<(Vec<u32>, Form)> {
    if let Some((open, inside)) = bracketed(text)
        && inside.len() > 1
        && inside.bytes().all(|byte| byte.is_ascii_digit())
        && (open != '[' || inside.starts_with('0'))
        && digits(inside, noun)?.is_some_and(|digits| is_possible(&digits))
    {
        reject!(
            "{text:.30} may be one {noun} or several; write [{:.30}] for one, or put commas between them",
            inside.trim_start_matches('0')
        );
    }
    parse(text, noun)
}

/// Whether this is one number with an exponent, as spreadsheets make of long strings of digits.
fn is_rounded(text: &str) -> bool {
    text.contains(['e', 'E']) && text.parse::<f64>().is_ok_and(|number| number.abs() >= 10.0)
}

/// Unseparated digits, among which a number above 9 stands in brackets.
fn digits(text: &str, noun: &str) -> Result<Option<Vec<u32>>> {
    let text = without_zero_decimals(text);
    let is_allowed = |byte: u8| byte.is_ascii_digit() || b"()[]{}".contains(&byte);
    if !text.bytes().all(is_allowed) {
        return Ok(None);
    }
    check_length(text.len())?;
    let mut numbers = Vec::new();
    let mut rest = text;
    let mut has_bare = text.is_empty();
    while let Some(first) = rest.chars().next() {
        rest = &rest[1..];
        if let Some(digit) = first.to_digit(10) {
            numbers.push(digit);
            has_bare = true;
        } else if let Some((inside, after)) = closing(first).and_then(|end| rest.split_once(end))
            && inside.len() > 1
            && inside.bytes().all(|byte| byte.is_ascii_digit())
        {
            numbers.push(number(inside, format_args!("{noun} {}", numbers.len() + 1))?);
            rest = after;
        } else {
            return Ok(None);
        }
    }
    Ok(has_bare.then_some(numbers))
}

/// Numbers or generators with commas, semicolons, spaces or `*` between them.
pub fn separated(text: &str, noun: &str) -> Result<(Vec<u32>, Form)> {
    let text = text.trim_end_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
    let mut numbers = Vec::new();
    let mut generators = 0;
    let separator = if text.contains(';') { ';' } else { ',' };
    // With two kinds of separator, the text is several lists, not one.
    let mut fields = 0;
    let mut has_inner_list = false;
    for field in text.split(separator).filter(|_| !text.is_empty()) {
        let before = numbers.len();
        for factor in field.split(['*', ',']) {
            if factor.trim().is_empty() {
                reject!("{noun} {} is missing", numbers.len() + 1);
            }
            for item in factor.split_whitespace() {
                let indices = item.strip_prefix('s').filter(|rest| is_index(rest, field));
                for part in indices.unwrap_or(item).split(|c| indices.is_some() && c == 's') {
                    let part = if indices.is_some() { bare_index(part) } else { part };
                    numbers.push(number(part, format_args!("{noun} {}", numbers.len() + 1))?);
                    generators += usize::from(indices.is_some());
                    check_growing(numbers.len())?;
                }
            }
        }
        fields += 1;
        has_inner_list |= numbers.len() > before + 1;
    }
    if fields > 1 && has_inner_list {
        reject!("the text has two kinds of separator, so it may be several lists; use one kind");
    }
    if generators > 0 && generators < numbers.len() {
        reject!("the text mixes generators with plain numbers; write all in one way");
    }
    Ok((numbers, if generators > 0 { Form::Generators } else { Form::Separated }))
}

/// Alone, `s[2]` is a Schur function; in a product it is Sage's generator.
fn is_index(text: &str, product: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit() || c == '_')
        || text.starts_with('[') && product.starts_with('s') && product.contains('*')
}

fn bare_index(index: &str) -> &str {
    let index = index.strip_prefix('_').unwrap_or(index);
    bracketed(index).map_or(index, |(_, inside)| inside)
}

/// Spreadsheets write whole numbers as 2.0. Three zeros could be a thousand.
fn without_zero_decimals(text: &str) -> &str {
    let whole = text.strip_suffix(".0").or_else(|| text.strip_suffix(".00"));
    whole.filter(|whole| !whole.is_empty()).unwrap_or(text)
}

/// A number from 0 to the largest letter.
pub fn number(item: &str, name: std::fmt::Arguments<'_>) -> Result<u32> {
    if let Some(number) = item.parse().ok().filter(|&number| number <= MAX_LETTER) {
        return Ok(number);
    }
    // NumPy writes whole numbers as 2. or 2.000000000000000000e+00.
    let written_out = item
        .contains(['e', 'E'])
        .then(|| item.parse::<f64>().ok())
        .flatten()
        .filter(|number| number.fract() == 0.0)
        .map(|number| format!("{number:.0}"));
    let whole =
        written_out.as_deref().or(item.strip_suffix('.')).unwrap_or(without_zero_decimals(item));
    let shown: String = item.chars().take(30).collect();
    let digits = whole.strip_prefix(['-', '+']).unwrap_or(whole);
    if item.contains("...") {
        reject!("{name} is {shown:?}: the text has been cut short");
    }
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        reject!("{name} is {shown:?}, which is not a whole number");
    }
    match whole.parse::<u32>() {
        Ok(number) if number <= MAX_LETTER => Ok(number),
        _ => Err(out_of_range(name, shown, !whole.starts_with('-'), 0)),
    }
}
