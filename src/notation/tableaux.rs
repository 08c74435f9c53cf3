//! Tableaux as nested lists, as rows with slashes between them, or as pictures.

use super::numbers;
use super::pictures;
use super::plain::{bracketed, in_ascii, named, split_outside, unquoted, with_depths};
use crate::error::{Result, reject};
use crate::hecke::Order;
use crate::limits::{check_growing, out_of_range};
use crate::storage::Ragged;
use crate::tableau::SetRows;

#[derive(Clone, Copy)]
pub enum Class {
    Strict(Order),
    SetValued(Order),
}

pub struct WrittenTableau {
    /// What the text calls it, as a `repr` does.
    pub class: Option<Class>,
    pub rows: SetRows,
}

/// The text of each tableau in a text of one or more, such as a pair (P, Q).
pub fn split_tableaux(text: &str) -> Result<Vec<String>> {
    let plain = in_ascii(text);
    if let Some(drawn) = pictures::as_lists(&plain)? {
        return Ok(drawn);
    }
    let text = unquoted(&plain);
    // A tableau opens two brackets before its first entry, so more must hold a pair.
    let is_pair = |inside: &str| {
        let start = inside.trim_start_matches(['[', '(', '{', ' ', '\n', '\t']);
        start.starts_with(|c: char| c.is_ascii_alphabetic() || "])}".contains(c))
            || inside[..inside.len() - start.len()].matches(['[', '(', '{']).count() > 1
    };
    let text =
        bracketed(text).map(|(_, inside)| inside).filter(|inside| is_pair(inside)).unwrap_or(text);
    let ends: Vec<usize> = with_depths(text)
        .filter(|&(_, sign, depth)| depth == 0 && "])}".contains(sign))
        .map(|(place, ..)| place + 1)
        .take(3)
        .collect();
    if ends.is_empty() {
        return Ok(text.split_whitespace().take(3).map(String::from).collect());
    }
    let starts = [0].into_iter().chain(ends.iter().copied());
    let parts = starts.zip(ends.iter().copied().chain([text.len()]));
    let parts =
        parts.map(|(start, end)| text[start..end].trim_start_matches([',', ';', '|', ' ']).trim());
    Ok(parts.filter(|part| !part.is_empty()).map(String::from).collect())
}

pub fn parse_tableau(text: &str) -> Result<WrittenTableau> {
    let plain = in_ascii(text);
    let drawn = pictures::as_lists(&plain)?;
    let mut text = match drawn.as_deref() {
        None => unquoted(&plain),
        Some([one]) => one,
        Some(several) => reject!("the text draws {} tableaux, not one", several.len()),
    };
    let mut class = None;
    for _ in 0..2 {
        let Some((name, value)) = named(text) else { break };
        class = match name {
            "IncreasingTableau" => Some(Class::Strict(Order::Increasing)),
            "DecreasingTableau" => Some(Class::Strict(Order::Decreasing)),
            "SetValuedTableau" => Some(Class::SetValued(Order::Increasing)),
            "ReverseSetValuedTableau" => Some(Class::SetValued(Order::Decreasing)),
            "P" | "Q" | "T" | "Tableau" | "StandardTableau" | "SemistandardTableau" => None,
            _ => reject!("the text calls this a {name:.30}, but a tableau is needed"),
        };
        text = value;
    }
    let mut rows = SetRows { shape: Vec::new(), sets: Ragged::default(), are_bare: true };
    match bracketed(text) {
        Some((_, inside)) => items(inside).try_for_each(|row| rows.add_listed(row))?,
        None if text.contains('/') => {
            // Where some digits are bare, brackets are there to hold one entry, as in `12/(11)`.
            let has_bare = text.split('/').any(|row| bracketed(row.trim()).is_none());
            for row in text.split('/') {
                let entry = bracketed(row.trim()).filter(|_| has_bare);
                rows.add_flat(&entry.map_or(row.into(), |(_, entry)| format!("[{entry}]")))?;
            }
        }
        None => {
            reject!("a tableau is written by rows, as [[1, 3], [2]] or 13/2, not as {text:.30}")
        }
    }
    Ok(WrittenTableau { class, rows })
}

/// The items of a list, separated by commas or, if there are none, by spaces.
fn items(inside: &str) -> impl Iterator<Item = &str> {
    let inside = inside.strip_suffix(',').unwrap_or(inside);
    let has_commas = split_outside(inside, ',').nth(1).is_some();
    split_outside(inside, if has_commas { ',' } else { ' ' })
        .filter(move |item| has_commas || !item.is_empty())
}

impl SetRows {
    fn add_listed(&mut self, row: &str) -> Result<()> {
        let number = self.shape.len() + 1;
        let Some((_, inside)) = bracketed(row) else {
            reject!("row {number} must be a list in brackets, not {row:.30}");
        };
        let before = self.sets.len();
        for (column, cell) in (1..).zip(items(inside)) {
            let name = format_args!("cell ({number}, {column})");
            let set = bracketed(cell).map(|(_, inside)| inside);
            self.are_bare &= set.is_none();
            self.sets.push_with(|entries| {
                let mut add = |entry| match numbers::number(entry, name)? {
                    0 => Err(out_of_range(name, 0, false, 1)),
                    entry => check_growing(entries.len()).map(|()| entries.push(entry)),
                };
                if let Some(set) = set { items(set).try_for_each(add) } else { add(cell) }
            })?;
        }
        self.shape.push((self.sets.len() - before) as u32);
        Ok(())
    }

    fn add_flat(&mut self, row: &str) -> Result<()> {
        let entries = super::parse_word(row, "entry")
            .map_err(|error| error.within(format_args!("row {}", self.shape.len() + 1)))?;
        self.shape.push(entries.len() as u32);
        entries.into_iter().for_each(|entry| self.sets.push([entry]));
        Ok(())
    }
}
