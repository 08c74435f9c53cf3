//! Text as it is pasted from papers and programs, reduced to ASCII.

use std::borrow::Cow;

/// Longer spellings come before those that they begin with.
const SPELLINGS: [(&str, &str); 39] = [
    (r"\\", r"\\"),
    (r"\[", ""),
    (r"\]", ""),
    (r"\(", ""),
    (r"\)", ""),
    ("$", ""),
    (r"\left", ""),
    (r"\right", ""),
    (r"\bigl", ""),
    (r"\bigr", ""),
    (r"\scriptstyle", ""),
    (r"\,", " "),
    (r"\;", " "),
    (r"\:", " "),
    (r"\ ", " "),
    (r"\quad", " "),
    (r"\{", "{"),
    (r"\}", "}"),
    (r"\langle", "["),
    (r"\rangle", "]"),
    ("⟨", "["),
    ("⟩", "]"),
    (r"\cdots", "..."),
    (r"\cdot", "*"),
    (r"\ast", "*"),
    ("·", "*"),
    ("⋅", "*"),
    ("∗", "*"),
    (r"\sigma", "s"),
    ("σ", "s"),
    (r"\emptyset", "[]"),
    (r"\varnothing", "[]"),
    ("∅", "[]"),
    ("−", "-"),
    ("…", "..."),
    ("“", "\""),
    ("”", "\""),
    ("‘", "'"),
    ("’", "'"),
];

pub fn in_ascii(text: &str) -> Cow<'_, str> {
    let has_scalars = text.contains("np.") || text.contains("Integer(") || text.contains("ZZ(");
    if text.is_ascii() && !text.contains('\\') && !text.contains('$') && !has_scalars {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    let is_subscript = |sign: char| ('₀'..='₉').contains(&sign);
    while let Some(first) = rest.chars().next() {
        if first.is_ascii_digit() || first == ',' {
            plain.push(first);
            rest = &rest[1..];
        } else if let Some((from, to)) = SPELLINGS.iter().find(|(from, _)| rest.starts_with(from)) {
            plain.push_str(to);
            rest = &rest[from.len()..];
        } else if is_subscript(first) {
            let (digits, after) =
                rest.split_at(rest.find(|c| !is_subscript(c)).unwrap_or(rest.len()));
            plain.push('_');
            plain
                .extend(digits.chars().filter_map(|c| char::from_digit(c as u32 - '₀' as u32, 10)));
            rest = after;
        } else if let Some((number, after)) = scalar(rest) {
            plain.push_str(number);
            rest = after;
        } else {
            plain.push(first);
            rest = &rest[first.len_utf8()..];
        }
    }
    plain.into()
}

/// The number in a leading `np.int64(3)` or `Integer(3)`, and what follows.
fn scalar(text: &str) -> Option<(&str, &str)> {
    let mut names = ["np.int", "np.uint", "np.float", "Integer", "ZZ"].into_iter();
    let size = names.find_map(|name| text.strip_prefix(name))?;
    let inside = size.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix('(')?;
    let (number, after) = inside.split_at(inside.find(|c: char| !c.is_ascii_digit() && c != '.')?);
    Some((number, after.strip_prefix(')')?))
}

pub fn closing(open: char) -> Option<char> {
    ['[', '(', '{'].iter().position(|&known| known == open).map(|index| [']', ')', '}'][index])
}

/// Each character with its place and the number of brackets around it.
pub fn with_depths(text: &str) -> impl Iterator<Item = (usize, char, isize)> {
    let mut depth = 0;
    text.char_indices().map(move |(place, sign)| {
        depth -= isize::from(matches!(sign, ']' | ')' | '}'));
        let around = depth;
        depth += isize::from(closing(sign).is_some());
        (place, sign, around)
    })
}

/// The opening bracket and the inside, if one pair of brackets holds all the text.
pub fn bracketed(text: &str) -> Option<(char, &str)> {
    let open = text.chars().next()?;
    let inside = text[open.len_utf8()..].strip_suffix(closing(open)?)?;
    with_depths(inside).all(|(_, _, depth)| depth >= 0).then(|| (open, inside.trim()))
}

/// Cuts at each `separator` that is in no bracket.
pub fn split_outside(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let cuts = with_depths(text).filter(move |&(_, sign, depth)| sign == separator && depth == 0);
    let mut start = 0;
    cuts.map(|(place, ..)| place)
        .chain([text.len()])
        .map(move |end| text[std::mem::replace(&mut start, end + separator.len_utf8())..end].trim())
}

/// Without space, quotes, and the comma or semicolon that ends a line of a program.
pub fn unquoted(text: &str) -> &str {
    let text =
        text.trim_start().trim_end_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
    // Maple ends a statement with a colon.
    let text = text.strip_suffix(':').filter(|rest| rest.ends_with([']', '}'])).unwrap_or(text);
    let inside =
        |quote| text.strip_prefix(quote)?.strip_suffix(quote).filter(|t| !t.contains(quote));
    ['"', '\'', '`'].into_iter().find_map(inside).map_or(text, str::trim)
}

/// The name in `name: value`, `name = value` or `Name(value)`, with the value.
pub fn named(text: &str) -> Option<(&str, &str)> {
    let length = text.find(|c: char| !(c.is_ascii_alphabetic() || c == '_' || c == '.'))?;
    let name = text[..length].rsplit('.').next()?;
    let rest = text[length..].trim_start();
    let value = [":=", ":", "="].into_iter().find_map(|sign| rest.strip_prefix(sign));
    let value = value.or_else(|| match bracketed(&text[length..])? {
        ('(', _) if name == "c" => Some(rest),
        ('(', arguments) => arguments.split("dtype=").next(),
        _ => None,
    })?;
    (!name.is_empty()).then(|| (name, unquoted(value)))
}
