//! Tableaux as they are drawn, rewritten as nested lists with `None` in the inner cells.
//!
//! A picture is in French notation if its rows, or its inner rows, grow downwards. A rectangle shows
//! neither, so it is taken for English, and [`upside_down`] gives its other reading.

use super::boxes;
use super::plain::{in_ascii, split_outside};
use crate::error::{Result, reject};

/// What an inner cell holds in a list.
pub const NONE: &str = "None";

/// The cells of a tableau as items of a list, by rows from the top of the page down.
pub struct Picture {
    rows: Vec<Vec<String>>,
    /// Whether it is indented by whole columns, which are either a margin or inner cells.
    pub may_hide_columns: bool,
}

impl Picture {
    /// A blank cell is an inner one before an entry. After the last entry of a row, it only fills space.
    pub fn new<'a>(rows: impl Iterator<Item = impl Iterator<Item = &'a str>>) -> Self {
        let mut listed_rows = Vec::new();
        for row in rows {
            let mut cells: Vec<&str> = row.map(str::trim).collect();
            let has_entries = cells.iter().any(|cell| !is_inner(cell));
            let is_filler = |cell: &&str| cell.is_empty() || (has_entries && *cell == r"\none");
            while cells.last().is_some_and(is_filler) {
                cells.pop();
            }
            if !cells.is_empty() {
                listed_rows.push(cells.into_iter().map(listed_cell).collect());
            }
        }
        Self { rows: listed_rows, may_hide_columns: false }
    }

    /// For each row, its cells and its inner cells.
    fn lengths(&self) -> Vec<[usize; 2]> {
        let inner = |row: &[String]| row.iter().take_while(|cell| *cell == NONE).count();
        self.rows.iter().map(|row| [row.len(), inner(row)]).collect()
    }

    pub fn has_inner_cells(&self) -> bool {
        self.lengths().iter().any(|&[_, inner]| inner > 0)
    }

    fn is_rectangle(&self) -> bool {
        self.lengths().windows(2).all(|pair| pair[0] == pair[1])
    }

    /// The nested list, with the first row first.
    pub fn into_list(mut self) -> String {
        let never_shrinks = self.lengths().is_sorted_by(|a, b| a[0] <= b[0] && a[1] <= b[1]);
        if never_shrinks && !self.is_rectangle() {
            self.rows.reverse();
        }
        let rows: Vec<String> =
            self.rows.iter().map(|row| format!("[{}]", row.join(","))).collect();
        format!("[{}]", rows.join(","))
    }
}

/// The list for the French reading of the text, if it draws one rectangle.
pub fn upside_down(text: &str) -> Result<Option<String>> {
    let is_plain_rectangle =
        |picture: &Picture| picture.is_rectangle() && !picture.may_hide_columns;
    let Some(mut picture) = one_picture(&in_ascii(text))?.filter(is_plain_rectangle) else {
        return Ok(None);
    };
    picture.rows.reverse();
    Ok(Some(picture.into_list()))
}

/// The one tableau that the text draws, or `None` if the text is not a picture.
pub fn one_picture(text: &str) -> Result<Option<Picture>> {
    match pictures(text)? {
        None => Ok(aligned_columns(text)),
        Some(mut drawn) if drawn.len() == 1 => Ok(drawn.pop()),
        Some(several) => reject!("the text draws {} tableaux, not one", several.len()),
    }
}

/// Each tableau that the text draws in LaTeX or in boxes, or `None` if the text is no such picture.
pub fn pictures(text: &str) -> Result<Option<Vec<Picture>>> {
    let each_after = |opening: &str, read: fn(&str) -> Result<Picture>| {
        text.split(opening).skip(1).map(read).collect::<Result<_>>().map(Some)
    };
    if text.contains(r"\begin{ytableau}") {
        return each_after(r"\begin{ytableau}", long_form);
    }
    // Our LaTeX for a pair of empty tableaux, and Sage's for one.
    if text.contains(r"\hbox{[]}") || text.trim() == "{[]}" {
        let empty = |_| Picture { rows: Vec::new(), may_hide_columns: false };
        return Ok(Some(text.matches("[]").map(empty).collect()));
    }
    if text.contains(r"\ytableaushort{") {
        return each_after(r"\ytableaushort{", short_form);
    }
    if text.contains(r"\def\lr") {
        return each_after(r"\begin{array}", array_of_sage);
    }
    if text.contains(r"\hline") {
        return each_after(r"\begin{array}{l}", |array| Ok(ruled_array(array)));
    }
    if text.trim_start().starts_with(['┌', '+']) {
        return boxes::pictures(text).map(Some);
    }
    Ok(None)
}

/// A drawn cell without its padding, and without the braces around it.
fn contents(cell: &str) -> &str {
    let unpadded = cell.split(r"\hphantom").next().unwrap_or("").trim();
    unpadded.trim_matches(['{', '}']).trim()
}

/// Our dot has become `*` in ASCII.
fn is_inner(cell: &str) -> bool {
    ["", "*", ".", r"\none"].contains(&contents(cell))
}

/// A drawn cell as an item of a list. A cell with commas is a set, and becomes a list itself.
fn listed_cell(cell: &str) -> String {
    let entries = contents(cell);
    if is_inner(cell) {
        NONE.into()
    } else if entries.contains(',') && !entries.starts_with('(') {
        format!("[{entries}]")
    } else {
        entries.into()
    }
}

/// The tableau in the text that follows a `\begin{ytableau}`.
fn long_form(rest: &str) -> Result<Picture> {
    let Some((body, _)) = rest.split_once(r"\end{ytableau}") else {
        reject!(r"\begin{{ytableau}} has no \end")
    };
    Ok(Picture::new(body.split(r"\\").map(|row| row.split('&'))))
}

/// The tableau in a LaTeX array, where each row has an `\hline` of its own above it and below it.
fn ruled_array(array: &str) -> Picture {
    let between_lines = array.split(r"\hline").skip(1).step_by(2);
    let rows = between_lines.map(|row| row.split(r"\\").next().unwrap_or(""));
    Picture::new(rows.map(|row| row.split('&')))
}

/// The tableau in the text that follows Sage's `\begin{array}`. An entry is the argument of `\lr`, and a
/// cell without that is an inner one.
fn array_of_sage(rest: &str) -> Result<Picture> {
    let Some((body, _)) = rest.split_once(r"\end{array}") else {
        reject!(r"\begin{{array}} has no \end")
    };
    // Each row ends with `\\`, and only a rule follows the last.
    let mut rows: Vec<&str> = body.split(r"\\").collect();
    rows.pop();
    fn entry(cell: &str) -> &str {
        cell.split_once(r"\lr").map_or(".", |(_, argument)| argument)
    }
    Ok(Picture::new(rows.into_iter().map(|row| row.split('&').map(entry))))
}

/// The argument of `\ytableaushort`, in which a character, `\none` or a group in braces is a cell.
fn short_form(rest: &str) -> Result<Picture> {
    let mut rows = vec![Vec::new()];
    let mut rest = rest.trim_start();
    loop {
        let length = match rest.chars().next() {
            None => reject!(r"\ytableaushort has no closing brace"),
            Some('}') => return Ok(Picture::new(rows.into_iter().map(Vec::into_iter))),
            Some('{') => rest.find('}').map_or(rest.len(), |end| end + 1),
            Some('\\') if rest.starts_with(r"\none") => r"\none".len(),
            Some(sign) => sign.len_utf8(),
        };
        let (token, after) = rest.split_at(length);
        if token == "," {
            rows.push(Vec::new());
        } else if let Some(row) = rows.last_mut() {
            row.push(token);
        }
        rest = after.trim_start();
    }
}

/// A tableau as Sage's `pp` prints it, with a dot in each inner cell. Lines of numbers could mean much else,
/// so the text must be laid out just as Sage does it: each column is flush right, one wider than its
/// widest cell, and at least three wide.
fn aligned_columns(text: &str) -> Option<Picture> {
    let is_allowed = |sign: char| sign.is_ascii_digit() || " .,()\r\n".contains(sign);
    if !text.trim_start_matches(['\r', '\n']).starts_with(' ') || !text.chars().all(is_allowed) {
        return None;
    }
    let lines: Vec<&str> =
        text.lines().map(str::trim_end).filter(|line| !line.is_empty()).collect();
    let cells = |&line| split_outside(line, ' ').filter(|cell| !cell.is_empty()).collect();
    let rows: Vec<Vec<&str>> = lines.iter().map(cells).collect();
    let mut widths = vec![3; rows.iter().map(Vec::len).max()?];
    for row in &rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = (cell.len() + 1).max(*width);
        }
    }
    for (line, row) in lines.iter().zip(&rows) {
        let mut rest = *line;
        for (&width, cell) in widths.iter().zip(row) {
            let (column, after) = rest.split_at_checked(width)?;
            // These are tuples of rows, and no cells.
            let is_list = cell.starts_with("((") || *cell == "()";
            if column.trim_start() != *cell || is_list {
                return None;
            }
            rest = after;
        }
    }
    Some(Picture::new(rows.into_iter().map(Vec::into_iter)))
}
