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

/// A list of numbers, with the form in which it was written.
pub struct WrittenList {
    pub numbers: Vec<u32>,
    pub form: Form,
}

/// Reads a list in any [`Form`]. The numbers may be 0. `noun` is what errors call one of them.
pub fn parse(text: &str, noun: &str) -> Result<WrittenList> {
    if text.len() > 32 && fast_path!("plain-text") {
        check_length(text.len().min(2 * MAX_LENGTH) / 2)?;
        let mut numbers = Vec::with_capacity(text.len() / 2 + 1);
        if read_plain_list(text, |number| numbers.push(number)).is_some() {
            check_length(numbers.len())?;
            return Ok(WrittenList { numbers, form: Form::Separated });
        }
    }
    if let Some(numbers) = digits(text, noun)? {
        return Ok(WrittenList { numbers, form: Form::Digits });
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
    let ends_in_full_stop = text.ends_with('.') && !text.ends_with("..");
    if inside.is_none() && (text.contains(". ") || ends_in_full_stop) {
        reject!("a number ends in a full stop, which is read only inside brackets, as in [1. 2.]");
    }
    separated(inside.unwrap_or(text), noun)
}

/// Reads a list as programs write one, in a single pass: two or more numbers, with the same comma,
/// space, comma and space, tab or semicolon between each two, and perhaps in square brackets.
///
/// Returns the most digits of any number, or `None` as soon as the text is anything else.
pub fn read_plain_list(text: &str, mut visit: impl FnMut(u32)) -> Option<usize> {
    let inside = match text.strip_prefix('[') {
        Some(rest) => rest.strip_suffix(']')?,
        None => text,
    };
    // Whatever follows the first number must stand between all the others too.
    let first_gap = inside.trim_start_matches(|sign: char| sign.is_ascii_digit());
    let mut separators = [", ", ",", " ", "\t", ";"].into_iter();
    let separator = separators.find(|mark| first_gap.starts_with(mark))?.as_bytes();
    let mut rest = inside.as_bytes();
    let mut widest = 0;
    loop {
        // At most nine digits are read, so the number cannot exceed the largest letter.
        let mut number = 0;
        let mut width = 0;
        while let Some(digit) = rest.get(width).filter(|byte| byte.is_ascii_digit() && width < 9) {
            number = 10 * number + u32::from(digit - b'0');
            width += 1;
        }
        if width == 0 {
            return None;
        }
        rest = rest.get(width..)?;
        widest = widest.max(width);
        visit(number);
        if rest.is_empty() {
            return Some(widest);
        }
        for mark in separator {
            let (next, after) = rest.split_first()?;
            if next != mark {
                return None;
            }
            rest = after;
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
) -> Result<WrittenList> {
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

/// Reads unseparated digits, among which a number above 9 stands in brackets, as in `21(10)`.
/// Returns `None` for any other text, and for text such as `(10)` with no digit outside brackets.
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
    if has_bare { Ok(Some(numbers)) } else { Ok(None) }
}

/// Numbers or generators with commas, semicolons, spaces or `*` between them.
pub fn separated(text: &str, noun: &str) -> Result<WrittenList> {
    let text = text.trim_end_matches(|sign: char| sign.is_whitespace() || ",;".contains(sign));
    if text.is_empty() {
        return Ok(WrittenList { numbers: Vec::new(), form: Form::Separated });
    }
    let mut numbers = Vec::new();
    let mut generators = 0;
    let separator = if text.contains(';') { ';' } else { ',' };
    // A *field* is the text between two separators. If there are several fields and one of them has
    // several numbers, as in `1 2, 3`, then the text may be several lists.
    let mut fields = 0;
    let mut has_inner_list = false;
    for field in text.split(separator) {
        let before = numbers.len();
        for factor in field.split(['*', ',']) {
            if factor.trim().is_empty() {
                reject!("{noun} {} is missing", numbers.len() + 1);
            }
            for item in factor.split_whitespace() {
                match item.strip_prefix('s') {
                    // One item may hold several generators, as `s_2s_4` does.
                    Some(indices) if is_index(indices, field) => {
                        for index in indices.split('s') {
                            push_number(&mut numbers, bare_index(index), noun)?;
                            generators += 1;
                        }
                    }
                    _ => push_number(&mut numbers, item, noun)?,
                }
            }
        }
        fields += 1;
        if numbers.len() > before + 1 {
            has_inner_list = true;
        }
    }
    if fields > 1 && has_inner_list {
        reject!("the text has two kinds of separator, so it may be several lists; use one kind");
    }
    if generators > 0 && generators < numbers.len() {
        reject!("the text mixes generators with plain numbers; write all in one way");
    }
    let form = if generators > 0 { Form::Generators } else { Form::Separated };
    Ok(WrittenList { numbers, form })
}

fn push_number(numbers: &mut Vec<u32>, item: &str, noun: &str) -> Result<()> {
    let position = numbers.len() + 1;
    numbers.push(number(item, format_args!("{noun} {position}"))?);
    check_growing(position)
}

/// Whether `text`, which follows an `s` in `product`, is the index of a generator.
///
/// In Sage, `s[2]` alone is a Schur function, but in a product such as `s[2]*s[1]` it is a generator.
fn is_index(text: &str, product: &str) -> bool {
    if text.starts_with('[') {
        product.starts_with('s') && product.contains('*')
    } else {
        text.starts_with(|sign: char| sign.is_ascii_digit() || sign == '_')
    }
}

/// The `2` in `_2`, `_{2}` or `[2]`.
fn bare_index(index: &str) -> &str {
    let index = index.strip_prefix('_').unwrap_or(index);
    bracketed(index).map_or(index, |(_, inside)| inside)
}

/// Takes off a point with only zeros after it, since programs write the whole number 2 as 2.0 or
/// 2.000000. Exactly three zeros stay, because 2.000 could mean two thousand.
fn without_zero_decimals(text: &str) -> &str {
    let before_zeros = text.trim_end_matches('0');
    let zeros = text.len() - before_zeros.len();
    match before_zeros.strip_suffix('.') {
        Some(whole) if !whole.is_empty() && zeros != 0 && zeros != 3 => whole,
        _ => text,
    }
}

/// The digits of a whole number with an exponent: NumPy writes 2 as 2.000000000000000000e+00.
fn without_exponent(item: &str) -> Option<String> {
    if !item.contains(['e', 'E']) {
        return None;
    }
    let number: f64 = item.parse().ok()?;
    if number.fract() == 0.0 { Some(format!("{number:.0}")) } else { None }
}

/// Reads a number from 0 to the largest letter. `name` is what errors call it.
pub fn number(item: &str, name: std::fmt::Arguments<'_>) -> Result<u32> {
    if let Some(number) = item.parse().ok().filter(|&number| number <= MAX_LETTER) {
        return Ok(number);
    }
    let written_out = without_exponent(item);
    let whole = if let Some(digits) = &written_out {
        digits
    } else if let Some(digits) = item.strip_suffix('.') {
        // NumPy also writes the whole number 2 as `2.`.
        digits
    } else {
        without_zero_decimals(item)
    };
    let shown: String = item.chars().take(30).collect();
    let digits = whole.strip_prefix(['-', '+']).unwrap_or(whole);
    if item.contains("...") {
        reject!("{name} is {shown:?}: the text has been cut short");
    }
    if item.strip_suffix(".000").is_some_and(|units| units.parse::<u32>().is_ok()) {
        reject!("{name} is {shown:?}, whose point may mark thousands; write it without a point");
    }
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        reject!("{name} is {shown:?}, which is not a whole number");
    }
    match whole.parse::<u32>() {
        Ok(number) if number <= MAX_LETTER => Ok(number),
        _ => Err(out_of_range(name, shown, !whole.starts_with('-'), 0)),
    }
}
