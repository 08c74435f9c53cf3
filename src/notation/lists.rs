//! Words, permutations, shapes and compatible pairs.

use super::numbers::{self, Form, WrittenList};
use super::plain::{bracketed, in_ascii, named, split_outside, unquoted};
use crate::error::{Result, reject};
use crate::hecke::{Permutation, first_absorbed, hecke_product};
use crate::limits::out_of_range;
use crate::storage::Ragged;

// The names that may stand before each kind of value, as in `shape = 3,1`. Capitals do not matter.
const ANY_LIST: [&str; 5] = ["array", "c", "list", "tensor", "vector"];
const WORD: [&str; 5] = ["word", "w", "a", "labels", "i"];
const PERMUTATION: [&str; 8] = ["permutation", "permlist", "perm", "one_line", "w", "u", "v", "pi"];
const SHAPE: [&str; 5] = ["partition", "shape", "lambda", "composition", "alpha"];

/// Text without the *wrappers* around it, which are quotes and names such as `word =` or `array(…)`.
struct Unwrapped<'a> {
    text: &'a str,
    /// Whether a wrapper says that the text is a list, as R's `c(3, 1, 2)` does.
    is_list: bool,
}

/// Takes off the quotes and up to two names. `names` are those of the kind of value that is wanted.
fn unwrapped<'a>(text: &'a str, names: &[&str]) -> Result<Unwrapped<'a>> {
    let mut text = unquoted(text);
    let mut is_list = false;
    if let Some(list) = without_element_type(text) {
        return Ok(Unwrapped { text: list, is_list: true });
    }
    for _ in 0..2 {
        let Some((name, value)) = named(text) else { break };
        let is_among = |names: &[&str]| names.iter().any(|known| known.eq_ignore_ascii_case(name));
        // Sage prints the empty word as `word:`; any other name needs its value.
        if value.is_empty() && name != "word" {
            break;
        } else if is_among(names) || is_among(&ANY_LIST) {
            text = value;
            is_list = is_among(&ANY_LIST);
        } else if is_among(&PERMUTATION) {
            reject!(
                "the text calls this a permutation, which could stand for its one-line notation or for a reduced word; write out the numbers that you mean"
            );
        } else if is_among(&WORD) || is_among(&SHAPE) {
            reject!("the text has the name {name:?}, but another kind of value is needed here");
        }
    }
    Ok(Unwrapped { text, is_list })
}

/// The list in Julia's `Int8[2, 3, 1]` or `Any[]`.
fn without_element_type(text: &str) -> Option<&str> {
    let name_length = text.find(|sign: char| !sign.is_ascii_alphanumeric())?;
    let (sized_name, list) = text.split_at(name_length);
    let name = sized_name.trim_end_matches(|sign: char| sign.is_ascii_digit());
    let is_type = ["Any", "BigInt", "Float", "Int", "Integer", "UInt"].contains(&name);
    if is_type && list.starts_with('[') { Some(list) } else { None }
}

/// As [`numbers::parse_unambiguous`], for text that may have a wrapper with one of the `names`.
fn parse_wrapped(
    text: &str,
    names: &[&str],
    noun: &str,
    is_possible: impl Fn(&[u32]) -> bool,
) -> Result<WrittenList> {
    let plain = in_ascii(text);
    let Unwrapped { text, is_list } = unwrapped(&plain, names)?;
    numbers::parse_unambiguous(text, noun, |digits| !is_list && is_possible(digits))
}

fn check_positive(numbers: &[u32], form: Form, noun: &str) -> Result<()> {
    match numbers.iter().position(|&number| number == 0) {
        None => Ok(()),
        Some(index) if form == Form::Digits && numbers.len() > 1 => reject!(
            "{noun} {} is 0, as unseparated digits are read one at a time; separate numbers with commas, or put one above 9 in brackets, as in 2,10 or [10]",
            index + 1
        ),
        Some(index) => Err(out_of_range(format_args!("{noun} {}", index + 1), 0, false, 1)),
    }
}

/// Reads a word, or its labels. `noun` names an item in errors.
pub fn parse_word(text: &str, noun: &str) -> Result<Vec<u32>> {
    let word = parse_wrapped(text, &WORD, noun, |digits| !digits.contains(&0))?;
    check_positive(&word.numbers, word.form, noun)?;
    Ok(word.numbers)
}

fn parse_parts(
    text: &str,
    noun: &str,
    is_possible: impl Fn(&[u32]) -> bool,
) -> Result<WrittenList> {
    let parts = parse_wrapped(text, &SHAPE, noun, is_possible)?;
    if parts.form == Form::Generators {
        reject!("generators make a word or a permutation, but here each {noun} must be a number");
    }
    Ok(parts)
}

/// Reads a word if `least` is 1, and otherwise a composition.
pub fn parse_numbers(text: &str, noun: &str, least: u32) -> Result<Vec<u32>> {
    if least > 0 {
        return parse_word(text, noun);
    }
    let composition = parse_parts(text, noun, |_| true)?;
    Ok(composition.numbers)
}

/// Reads the parts of a shape. A shape has no use for a part 0, so a 0 among unseparated digits may
/// belong to a larger part, as in `210`, and such text is refused.
pub fn parse_shape(text: &str) -> Result<Vec<u32>> {
    // The text (10) is the single part ten, as it is within `2(10)`. But (210) is a usual way to
    // write the shape 2, 1, so it has two readings.
    let is_shape = |digits: &[u32]| digits.is_sorted_by(|a, b| a >= b) && digits[1] > 0;
    let WrittenList { numbers: parts, form } = parse_parts(text, "part", is_shape)?;
    if form == Form::Digits && parts.len() > 1 {
        check_positive(&parts, form, "part")?;
    }
    Ok(parts)
}

/// If the text of a shape or composition is two or more unseparated digits, the one number that they
/// would also make: 11 for `11`, which is read as 1, 1.
pub fn digits_as_one_part(text: &str) -> Option<u32> {
    let plain = in_ascii(text);
    let digits = unwrapped(&plain, &SHAPE).ok()?.text;
    let is_number = !digits.starts_with('0') && digits.bytes().all(|byte| byte.is_ascii_digit());
    if is_number && digits.len() > 1 { digits.parse().ok() } else { None }
}

/// Reads one-line notation, or a reduced product of generators.
pub fn parse_permutation(text: &str) -> Result<Permutation> {
    let plain = in_ascii(text);
    let Unwrapped { text, is_list } = unwrapped(&plain, &PERMUTATION)?;
    let parsed = numbers::parse(text, "entry");
    // SymPy prints a cycle as `Permutation(1, 2)`.
    let is_call = plain.contains("Permutation(") && text.contains(',') && bracketed(text).is_none();
    let is_digits = parsed.as_ref().is_ok_and(|list| list.form == Form::Digits);
    let could_be_cycles = text.starts_with('(') && !is_digits && !is_list && text != "()";
    if is_call || could_be_cycles {
        reject!(
            "round brackets could mean cycle notation or one-line notation; write one-line notation as 312, 3,1,2 or [3,1,2]"
        );
    }
    let WrittenList { numbers, form } = parsed?;
    if form != Form::Generators {
        Permutation::check_not_from_zero(&numbers)?;
    }
    check_positive(&numbers, form, "entry")?;
    if form != Form::Generators {
        return Permutation::new(&numbers);
    }
    if let Some(index) = first_absorbed(&numbers) {
        reject!(
            "generator {} makes the product non-reduced, so it differs between the symmetric group and the 0-Hecke monoid; write the permutation in one-line notation",
            index + 1
        );
    }
    hecke_product(&numbers)
}

/// Reads a word, with its labels if the text has them.
pub fn parse_pair(text: &str) -> Result<(Vec<u32>, Option<Vec<u32>>)> {
    if !(text.contains('|') || text.contains('│') || text.contains('(')) {
        return Ok((parse_word(text, "letter")?, None));
    }
    let plain = in_ascii(text);
    let both = |word: &str, labels: &str| {
        let word = parse_word(word, "letter")?;
        let labels = parse_word(labels, "label")?;
        Ok((word, Some(labels)))
    };
    if let Some((labels, word)) = biword(&plain) {
        return both(&word, &labels);
    }
    if let Some(("CompatiblePair", arguments)) = named(unquoted(&plain))
        && let [word, labels] = split_outside(arguments, ',').take(3).collect::<Vec<_>>()[..]
    {
        return both(word, labels);
    }
    match plain.split_once('|') {
        Some((word, labels)) => both(word, labels),
        None => Ok((parse_word(text, "letter")?, None)),
    }
}

/// The labels (row i) and the word (row a) of a pair that `print` or `.latex()` has drawn, each
/// rewritten as a list in brackets.
fn biword(text: &str) -> Option<(String, String)> {
    let text = text.trim();
    let (top, bottom) = match text.strip_prefix(r"\begin{array}{") {
        Some(array) => {
            let (_alignment, rest) = array.split_once('}')?;
            let body = rest.strip_suffix(r"\end{array}")?;
            body.split_once(r"\\")?
        }
        None => text.split_once('\n')?,
    };
    let row = |line: &str, name: char| {
        let numbers = line.trim().strip_prefix(name)?.replace(['│', '|', '&'], " ");
        Some(format!("[{numbers}]"))
    };
    Some((row(top, 'i')?, row(bottom, 'a')?))
}

/// Reads rows of numbers, such as `2,1,0 / 3,1 / 2` or `[[2, 1], [3]]`. Here 10 is one number, whatever
/// it would mean in a word.
pub fn parse_rows(text: &str) -> Result<Ragged> {
    let plain = in_ascii(text);
    let mut rows = Ragged::default();
    for row in plain.split(['/', ';', '\n', ']', ')', '}']) {
        let row = row.trim_matches(|sign: char| sign.is_whitespace() || "[({,".contains(sign));
        if !row.is_empty() {
            let noun = format!("in row {}, entry", rows.len() + 1);
            // A row may mix commas and spaces, which `separated` refuses. It does accept `*` among
            // spaces, so each comma is rewritten as `*`.
            let list = numbers::separated(&row.replace(',', " * "), &noun)?;
            if list.form != Form::Separated {
                reject!("generators make a word or a permutation, not rows of numbers");
            }
            rows.push(list.numbers);
        }
    }
    Ok(rows)
}
