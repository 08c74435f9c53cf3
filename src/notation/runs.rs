//! Many plain words at once, from the lines of a file or the items of a list.
//!
//! A *plain* word is two or more positive numbers with one kind of separator, as programs write them.
//! Such text has only one reading. A run ends at the first word that is anything else, which is left to the
//! whole grammar.

use super::numbers::read_plain_list;
use crate::storage::Ragged;
use std::ops::Range;

/// Text of more bytes than this is left to the whole grammar, which checks that there is memory for it.
const LONGEST: usize = 1 << 20;

#[derive(Default)]
pub struct PlainRun {
    pub words: Ragged,
    /// The most digits of any letter.
    pub widest: usize,
}

/// Where the word is in each row of a table.
pub struct WordCells {
    pub separator: char,
    /// The number of cells in a row.
    pub width: usize,
    /// The columns of the word, from 0: either one with the whole word, or several with a letter each.
    pub columns: Range<usize>,
}

/// Whether a cell outside the word's columns is a number, a date, or a name with a digit such as `run_7`.
/// Any other cell may show that its row is a comment, a second header or a row of totals.
fn is_plain_beside_a_word(cell: &str) -> bool {
    let is_number = cell.bytes().all(|byte| byte.is_ascii_digit() || b".-".contains(&byte));
    let is_name = cell.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    (is_number || is_name) && cell.bytes().any(|byte| byte.is_ascii_digit())
}

impl PlainRun {
    /// Adds the word that is the whole `text` if it is plain, and returns whether it was.
    pub fn push_word(&mut self, text: &str) -> bool {
        if text.len() > LONGEST {
            return false;
        }
        let count = self.words.len();
        let width =
            self.words.push_with(|letters| read_plain_list(text, |letter| letters.push(letter)));
        match width {
            Some(width) if !self.words[count].contains(&0) => {
                self.widest = self.widest.max(width);
                true
            }
            _ => {
                self.words.truncate(count);
                false
            }
        }
    }

    /// Adds the word in a row of a table, if the whole row is plain.
    pub fn push_row(&mut self, row: &str, cells: &WordCells) -> bool {
        Self::word_in_row(row, cells).is_some_and(|word| self.push_word(word))
    }

    /// What is left of a row without the cells before and after the word.
    fn word_in_row<'a>(row: &'a str, cells: &WordCells) -> Option<&'a str> {
        // Where spaces separate cells, so do tabs.
        if cells.separator == ' ' && row.contains('\t') {
            return None;
        }
        let mut word = row;
        for _ in 0..cells.columns.start {
            let (before, rest) = word.split_once(cells.separator)?;
            if !is_plain_beside_a_word(before) {
                return None;
            }
            word = rest;
        }
        for _ in cells.columns.end..cells.width {
            let (rest, after) = word.rsplit_once(cells.separator)?;
            if !is_plain_beside_a_word(after) {
                return None;
            }
            word = rest;
        }
        let is_bracketed = word.starts_with('[');
        if cells.columns.len() == 1 {
            if let Some(quoted) = word.strip_prefix('"') {
                return quoted.strip_suffix('"');
            }
            let is_one_cell = is_bracketed || !word.contains(cells.separator);
            return if is_one_cell { Some(word) } else { None };
        }
        let separators = word.bytes().filter(|&byte| char::from(byte) == cells.separator).count();
        let has_one_number_in_each = word.bytes().all(|byte| {
            let is_padding = byte == b' ' && cells.separator == ',';
            byte.is_ascii_digit() || char::from(byte) == cells.separator || is_padding
        });
        let fills_the_columns = separators + 1 == cells.columns.len();
        if fills_the_columns && has_one_number_in_each { Some(word) } else { None }
    }

    /// Adds the items that `text` starts with, each a plain word in square brackets with a comma after
    /// it. Returns where each one's bracket opens, and the place after the last comma.
    pub fn push_items(&mut self, text: &str) -> (Vec<usize>, usize) {
        let mut starts = Vec::new();
        let mut end = 0;
        while end < LONGEST {
            let item = text[end..].trim_ascii_start();
            let start = text.len() - item.len();
            let Some(close) = item.find(']') else { break };
            let Some(rest) = item[close + 1..].strip_prefix(',') else { break };
            if !item.starts_with('[') || !self.push_word(&item[..=close]) {
                break;
            }
            starts.push(start);
            end = text.len() - rest.len();
        }
        (starts, end)
    }
}
