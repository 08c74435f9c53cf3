//! Tableaux as they are drawn, rewritten as nested lists. Only English notation is read.

use crate::error::{Result, reject};

/// Each tableau in the text as a nested list, or `None` if the text is not a picture.
pub fn as_lists(text: &str) -> Result<Option<Vec<String>>> {
    if text.contains(r"\begin{ytableau}") {
        let tableaux = text.split(r"\begin{ytableau}").skip(1).map(long_form);
        return tableaux.collect::<Result<_>>().map(Some);
    }
    // LaTeX for the empty tableau.
    if text.contains(r"\hbox{[]}") {
        return Ok(Some(text.matches("[]").map(String::from).collect()));
    }
    if text.contains(r"\ytableaushort{") {
        let tableaux = text.split(r"\ytableaushort{").skip(1).map(short_form);
        return tableaux.collect::<Result<_>>().map(Some);
    }
    if text.contains(r"\hline") {
        let tableaux = text.split(r"\begin{array}{l}").skip(1).map(ruled_array);
        return Ok(Some(tableaux.collect()));
    }
    if text.trim_start().starts_with(['┌', '+']) {
        return Ok(Some(boxes(text)));
    }
    Ok(None)
}

/// Writes rows of cells as a nested list, without the rows that are blank.
fn list<'a>(rows: impl Iterator<Item = impl Iterator<Item = &'a str>>) -> String {
    let mut listed_rows = Vec::new();
    for row in rows {
        let cells: Vec<String> = row.map(listed_cell).collect();
        let joined = cells.join(",");
        if !joined.is_empty() {
            listed_rows.push(format!("[{joined}]"));
        }
    }
    format!("[{}]", listed_rows.join(","))
}

/// A drawn cell as an item of a list. A cell with commas is a set, and becomes a list itself.
fn listed_cell(cell: &str) -> String {
    // An `\hphantom` after the entries only pads the cell.
    let unpadded = cell.split(r"\hphantom").next().unwrap_or("").trim();
    let entries = unpadded.trim_matches(['{', '}']);
    if entries.contains(',') { format!("[{entries}]") } else { entries.into() }
}

/// The tableau in the text that follows a `\begin{ytableau}`.
fn long_form(rest: &str) -> Result<String> {
    let Some((body, _)) = rest.split_once(r"\end{ytableau}") else {
        reject!(r"\begin{{ytableau}} has no \end")
    };
    Ok(list(body.split(r"\\").map(|row| row.split('&'))))
}

/// The tableau in a LaTeX array, where each row has an `\hline` of its own above it and below it.
fn ruled_array(array: &str) -> String {
    let between_lines = array.split(r"\hline").skip(1).step_by(2);
    let rows = between_lines.map(|row| row.split(r"\\").next().unwrap_or(""));
    list(rows.map(|row| row.split('&')))
}

/// The argument of `\ytableaushort`, in which a character or a group in braces is a cell.
fn short_form(rest: &str) -> Result<String> {
    let mut rows = vec![Vec::new()];
    let mut rest = rest.trim_start();
    loop {
        let length = match rest.chars().next() {
            None => reject!(r"\ytableaushort has no closing brace"),
            Some('}') => return Ok(list(rows.into_iter().map(Vec::into_iter))),
            Some('{') => rest.find('}').map_or(rest.len(), |end| end + 1),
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

/// The tableaux in a drawing with boxes. Several may stand side by side, with spaces between their top
/// borders, so the drawing is cut wherever a top border starts.
fn boxes(text: &str) -> Vec<String> {
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    let lines: Vec<Vec<char>> = lines.map(|line| line.chars().collect()).collect();
    let top = &lines[0];
    let is_start = |&place: &usize| top[place] != ' ' && (place == 0 || top[place - 1] == ' ');
    let mut starts: Vec<usize> = (0..top.len()).filter(is_start).chain([usize::MAX]).collect();
    starts[0] = 0;
    starts.windows(2).map(|span| boxed_tableau(&lines, span[0], span[1])).collect()
}

/// The tableau that is drawn in the characters `start..end` of each line.
fn boxed_tableau(lines: &[Vec<char>], start: usize, end: usize) -> String {
    let cut = |line: &Vec<char>| line.iter().take(end).skip(start).collect::<String>();
    let parts: Vec<String> = lines.iter().map(cut).collect();
    let is_border = |part: &str| part.contains(['─', '+']);
    let rows = parts.iter().map(|part| part.trim()).filter(|part| !is_border(part));
    list(rows.map(|row| row.trim_matches(['│', '|']).split(['│', '|'])))
}
