//! Tableaux as nested lists, as rows with slashes between them, or as pictures.

use super::numbers;
use super::pictures::{self, NONE, Picture};
use super::plain::{bracketed, in_ascii, named, split_outside, unquoted, with_depths};
use crate::error::{Result, reject};
use crate::hecke::Order;
use crate::limits::{check_growing, out_of_range};
use crate::storage::Ragged;
use crate::tableau::SetRows;
use crate::tableau::slides::INNER;

#[derive(Clone, Copy)]
pub enum Class {
    Strict(Order),
    SetValued(Order),
}

pub struct WrittenTableau {
    /// The class that the text names, if it names one as a `repr` does.
    pub class: Option<Class>,
    pub rows: SetRows,
}

/// The text of each tableau in a text of one or more, such as a pair (P, Q).
pub fn split_tableaux(text: &str) -> Result<Vec<String>> {
    let plain = in_ascii(text);
    if let Some(drawn) = pictures::pictures(&plain)? {
        return Ok(drawn.into_iter().map(Picture::into_list).collect());
    }
    let mut text = unquoted(&plain);
    if let Some((_, inside)) = bracketed(text)
        && holds_tableaux(inside)
    {
        text = inside;
    }
    // A tableau ends at a closing bracket that is inside no other brackets.
    let last_brackets =
        with_depths(text).filter(|nested| nested.depth == 0 && "])}".contains(nested.sign));
    let mut ends: Vec<usize> = last_brackets.map(|bracket| bracket.place + 1).take(3).collect();
    if ends.is_empty() {
        return Ok(text.split_whitespace().take(3).map(String::from).collect());
    }
    ends.push(text.len());
    let mut tableaux = Vec::new();
    let mut start = 0;
    for end in ends {
        let tableau = text[start..end].trim_start_matches([',', ';', '|', ' ']).trim();
        if !tableau.is_empty() {
            tableaux.push(tableau.to_owned());
        }
        start = end;
    }
    Ok(tableaux)
}

/// Whether the `inside` of the outermost brackets is a list of tableaux, and not the rows of one.
///
/// The rows of one tableau open a single bracket before their first entry, as in `[1, 3], [2]`. Tableaux
/// open more, or start with the name of a class or with the empty tableau.
fn holds_tableaux(inside: &str) -> bool {
    let rest = inside.trim_start_matches(['[', '(', '{', ' ', '\n', '\t']);
    let opening = &inside[..inside.len() - rest.len()];
    let starts_with_name = rest.starts_with(|sign: char| sign.is_ascii_alphabetic());
    let starts_empty = rest.starts_with([']', ')', '}']);
    starts_with_name || starts_empty || opening.matches(['[', '(', '{']).count() > 1
}

/// Reads a straight tableau.
pub fn parse_tableau(text: &str) -> Result<WrittenTableau> {
    let plain = in_ascii(text);
    let drawn = pictures::one_picture(&plain)?.map(Picture::into_list);
    let written = parse_listed(drawn.as_deref().unwrap_or(&plain))?;
    if written.rows.sets.items().contains(&INNER) {
        reject!("a straight tableau is needed, but this one is skew; see SkewIncreasingTableau");
    }
    Ok(written)
}

/// Reads the rows of a tableau that may be skew, with [`INNER`] in its inner cells.
pub fn parse_skew_tableau(text: &str) -> Result<SetRows> {
    let plain = in_ascii(text);
    let picture = pictures::one_picture(&plain)?;
    if picture.as_ref().is_some_and(|picture| picture.may_hide_columns) {
        reject!(
            "the whole picture is indented, which could be a margin or columns of inner cells; take the margin off, or write the rows as lists, with None in the inner cells"
        );
    }
    let drawn = picture.map(Picture::into_list);
    Ok(parse_listed(drawn.as_deref().unwrap_or(&plain))?.rows)
}

/// Reads nested lists, or rows with slashes between them.
fn parse_listed(text: &str) -> Result<WrittenTableau> {
    // Sage draws the empty tableau as an indented dash.
    let mut text = if text.trim_end() == "  -" { "[]" } else { unquoted(text) };
    // NumPy prints an array without commas, or else with its name.
    let mut is_array = text.starts_with("[[") && !text.contains(',');
    let mut class = None;
    // There may be two names, as in `P = IncreasingTableau(…)`.
    for _ in 0..2 {
        let Some((name, value)) = named(text) else { break };
        class = match name {
            "IncreasingTableau" | "SkewIncreasingTableau" => Some(Class::Strict(Order::Increasing)),
            "DecreasingTableau" => Some(Class::Strict(Order::Decreasing)),
            "SetValuedTableau" => Some(Class::SetValued(Order::Increasing)),
            "ReverseSetValuedTableau" => Some(Class::SetValued(Order::Decreasing)),
            "P" | "Q" | "T" | "array" => None,
            "Tableau" | "SkewTableau" | "StandardTableau" | "SemistandardTableau" => None,
            _ => reject!("the text has the name \"{name:.30}\", but a tableau is needed"),
        };
        is_array = is_array || name == "array";
        text = value;
    }
    let unpadded = if is_array { without_padding(text) } else { None };
    let text = unpadded.as_deref().unwrap_or(text);
    let mut rows = SetRows { shape: Vec::new(), sets: Ragged::default(), are_bare: true };
    match bracketed(text) {
        Some((_, inside)) => items(inside).try_for_each(|row| rows.add_listed(row))?,
        None if text.contains('/') => {
            // If some row has no brackets, then brackets around another row hold one entry: the second
            // row of `12/(11)` is the entry eleven. Square brackets always have that meaning.
            let has_bare = text.split('/').any(|row| bracketed(row.trim()).is_none());
            for row in text.split('/') {
                match bracketed(row.trim()) {
                    Some((_, entry)) if has_bare => rows.add_flat(&format!("[{entry}]"))?,
                    _ => rows.add_flat(row)?,
                }
            }
        }
        None => {
            reject!("a tableau is written by rows, as [[1, 3], [2]] or 13/2, not as {text:.30}")
        }
    }
    Ok(WrittenTableau { class, rows })
}

/// The rows of a printed array without the zeros that pad them; `None` if its rows differ in length.
fn without_padding(array: &str) -> Option<String> {
    let (_, inside) = bracketed(array)?;
    let mut width = None;
    let mut rows = Vec::new();
    for row in items(inside) {
        let mut cells: Vec<&str> = items(bracketed(row)?.1).collect();
        if *width.get_or_insert(cells.len()) != cells.len() {
            return None;
        }
        while cells.last().is_some_and(|cell| ["0", "0."].contains(cell)) {
            cells.pop();
        }
        rows.push(format!("[{}]", cells.join(",")));
    }
    while rows.last().is_some_and(|row| row == "[]") {
        rows.pop();
    }
    Some(format!("[{}]", rows.join(",")))
}

/// The items of a list, separated by commas or, if there are none, by spaces.
fn items(inside: &str) -> impl Iterator<Item = &str> {
    let inside = inside.strip_suffix(',').unwrap_or(inside);
    let has_commas = split_outside(inside, ',').nth(1).is_some();
    let separator = if has_commas { ',' } else { ' ' };
    split_outside(inside, separator).filter(move |item| has_commas || !item.is_empty())
}

impl SetRows {
    /// Adds a row in brackets, whose cells are numbers, sets or inner cells, as in `[None, 1, [2, 3]]`.
    fn add_listed(&mut self, row: &str) -> Result<()> {
        let number = self.shape.len() + 1;
        let Some((_, inside)) = bracketed(row) else {
            reject!("row {number} must be a list in brackets, not {row:.30}");
        };
        let before = self.sets.len();
        for (column, cell) in (1..).zip(items(inside)) {
            let name = format_args!("cell ({number}, {column})");
            let set = bracketed(cell).map(|(_, inside)| inside);
            if set.is_some() {
                self.are_bare = false;
            }
            self.sets.push_with(|entries| {
                if cell == NONE {
                    entries.push(INNER);
                    return check_growing(entries.len());
                }
                let mut add = |written| {
                    let entry = numbers::number(written, name)?;
                    if entry == 0 {
                        return Err(out_of_range(name, 0, false, 1));
                    }
                    check_growing(entries.len())?;
                    entries.push(entry);
                    Ok(())
                };
                if let Some(set) = set { items(set).try_for_each(add) } else { add(cell) }
            })?;
        }
        self.shape.push((self.sets.len() - before) as u32);
        Ok(())
    }

    /// Adds a row that is written as a word, with one entry in each cell.
    fn add_flat(&mut self, row: &str) -> Result<()> {
        let entries = super::parse_word(row, "entry")
            .map_err(|error| error.within(format_args!("row {}", self.shape.len() + 1)))?;
        self.shape.push(entries.len() as u32);
        for entry in entries {
            self.sets.push([entry]);
        }
        Ok(())
    }
}
