//! Text as it is pasted from papers and programs, reduced to ASCII.

use std::borrow::Cow;

/// Each spelling, with the ASCII that replaces it. The first match is taken, so `\cdots` must come before
/// `\cdot`. LaTeX's line break `\\` is listed so that its second backslash does not start a command.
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

/// Replaces the [`SPELLINGS`], subscripts such as `₁₂` by `_12`, and scalars such as `np.int64(3)` by `3`.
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
            let length = rest.find(|sign| !is_subscript(sign)).unwrap_or(rest.len());
            let (subscripts, after) = rest.split_at(length);
            let as_digit = |sign: char| char::from_digit(sign as u32 - '₀' as u32, 10);
            plain.push('_');
            plain.extend(subscripts.chars().filter_map(as_digit));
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
    let after_name = names.find_map(|name| text.strip_prefix(name))?;
    let after_size = after_name.trim_start_matches(|sign: char| sign.is_ascii_digit());
    let inside = after_size.strip_prefix('(')?;
    let length = inside.find(|sign: char| !sign.is_ascii_digit() && sign != '.')?;
    let (number, after) = inside.split_at(length);
    Some((number, after.strip_prefix(')')?))
}

/// The bracket that closes `open`, if that is an opening bracket.
pub fn closing(open: char) -> Option<char> {
    match open {
        '[' => Some(']'),
        '(' => Some(')'),
        '{' => Some('}'),
        _ => None,
    }
}

/// A character of a text that may have brackets.
pub struct Nested {
    pub sign: char,
    /// Its offset in the text, in bytes.
    pub place: usize,
    /// The number of pairs of brackets around it. A bracket is not inside its own pair, so the
    /// characters of `[1]` have the depths 0, 1, 0.
    pub depth: isize,
}

pub fn with_depths(text: &str) -> impl Iterator<Item = Nested> {
    let mut depth = 0;
    text.char_indices().map(move |(place, sign)| {
        if matches!(sign, ']' | ')' | '}') {
            depth -= 1;
        }
        let nested = Nested { sign, place, depth };
        if matches!(sign, '[' | '(' | '{') {
            depth += 1;
        }
        nested
    })
}

/// The opening bracket and the inside, if one pair of brackets holds all the text.
pub fn bracketed(text: &str) -> Option<(char, &str)> {
    let open = text.chars().next()?;
    let close = closing(open)?;
    let inside = text[open.len_utf8()..].strip_suffix(close)?;
    // In `[1], [2]` the first bracket is closed before the end, so it does not hold all the text.
    if with_depths(inside).any(|nested| nested.depth < 0) {
        return None;
    }
    Some((open, inside.trim()))
}

/// Cuts the text at each `separator` that is outside all brackets, and trims the pieces.
pub fn split_outside(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let is_cut = move |nested: &Nested| nested.sign == separator && nested.depth == 0;
    let cuts = with_depths(text).filter(is_cut).map(|cut| cut.place);
    let mut start = 0;
    cuts.chain([text.len()]).map(move |end| {
        let piece = text[start..end].trim();
        start = end + separator.len_utf8();
        piece
    })
}

/// The text without surrounding space and quotes, and without the comma or semicolon that ends a line
/// of a program.
pub fn unquoted(text: &str) -> &str {
    let ends_a_line = |sign: char| sign.is_whitespace() || sign == ',' || sign == ';';
    let mut text = text.trim_start().trim_end_matches(ends_a_line);
    // Maple ends a statement with a colon.
    if let Some(statement) = text.strip_suffix(':')
        && statement.ends_with([']', '}'])
    {
        text = statement;
    }
    for quote in ['"', '\'', '`'] {
        if let Some(rest) = text.strip_prefix(quote)
            && let Some(inside) = rest.strip_suffix(quote)
            && !inside.contains(quote)
        {
            return inside.trim();
        }
    }
    text
}

/// The name in `name: value`, `name = value` or `Name(value)`, with the value. Of a name with dots,
/// such as `np.array`, only the last part is returned.
pub fn named(text: &str) -> Option<(&str, &str)> {
    let is_in_name = |sign: char| sign.is_ascii_alphabetic() || sign == '_' || sign == '.';
    let length = text.find(|sign| !is_in_name(sign))?;
    let (dotted_name, after_name) = text.split_at(length);
    let name = dotted_name.rsplit('.').next()?;
    if name.is_empty() {
        return None;
    }
    for assignment in [":=", ":", "="] {
        if let Some(value) = after_name.trim_start().strip_prefix(assignment) {
            return Some((name, unquoted(value)));
        }
    }
    let value = match bracketed(after_name)? {
        // In R's `c(3, 1, 2)`, the round brackets are those of the list itself.
        ('(', _) if name == "c" => after_name,
        ('(', arguments) => arguments.split("dtype=").next()?,
        _ => return None,
    };
    Some((name, unquoted(value)))
}
