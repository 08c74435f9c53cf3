//! Tableaux as they are drawn, rewritten as nested lists. Only English notation is read.

use crate::error::{Result, reject};

/// Each tableau in the text, or `None` if it is no picture.
pub fn as_lists(text: &str) -> Result<Option<Vec<String>>> {
    if text.contains(r"\begin{ytableau}") {
        let bodies = text.split(r"\begin{ytableau}").skip(1).map(|rest| {
            let Some((body, _)) = rest.split_once(r"\end{ytableau}") else {
                reject!(r"\begin{{ytableau}} has no \end")
            };
            Ok(list(body.split(r"\\").map(|row| row.split('&'))))
        });
        return bodies.collect::<Result<_>>().map(Some);
    }
    if text.contains(r"\hbox{[]}") {
        return Ok(Some(text.matches("[]").map(String::from).collect()));
    }
    if text.contains(r"\ytableaushort{") {
        let bodies = text.split(r"\ytableaushort{").skip(1).map(short_form);
        return bodies.collect::<Result<_>>().map(Some);
    }
    if text.contains(r"\hline") {
        let rows = |tableau: &str| {
            let between_lines = tableau.split(r"\hline").skip(1).step_by(2);
            list(between_lines.map(|row| row.split(r"\\").next().unwrap_or("").split('&')))
        };
        return Ok(Some(text.split(r"\begin{array}{l}").skip(1).map(rows).collect()));
    }
    Ok(text.trim_start().starts_with(['┌', '+']).then(|| boxes(text)))
}

/// A cell with commas is a set.
fn list<'a>(rows: impl Iterator<Item = impl Iterator<Item = &'a str>>) -> String {
    let cell = |cell: &str| {
        // What follows the entries only pads the cell.
        let cell = cell.split(r"\hphantom").next().unwrap_or("").trim();
        if cell.contains(',') {
            format!("[{}]", cell.trim_matches(['{', '}']))
        } else {
            cell.trim_matches(['{', '}']).into()
        }
    };
    let rows = rows.map(|row| row.map(cell).collect::<Vec<_>>().join(","));
    let rows: Vec<_> = rows.filter(|row| !row.is_empty()).map(|row| format!("[{row}]")).collect();
    format!("[{}]", rows.join(","))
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
        match (&rest[..length], rows.last_mut()) {
            (",", _) | (_, None) => rows.push(Vec::new()),
            (cell, Some(row)) => row.push(cell),
        }
        rest = rest[length..].trim_start();
    }
}

/// Tableaux in boxes stand side by side, each starting where the top border does.
fn boxes(text: &str) -> Vec<String> {
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    let lines: Vec<Vec<char>> = lines.map(|line| line.chars().collect()).collect();
    let top = &lines[0];
    let is_start = |&place: &usize| top[place] != ' ' && (place == 0 || top[place - 1] == ' ');
    let mut starts: Vec<usize> = (0..top.len()).filter(is_start).chain([usize::MAX]).collect();
    starts[0] = 0;
    let tableau = |span: &[usize]| {
        let part = |line: &Vec<char>| line.iter().take(span[1]).skip(span[0]).collect::<String>();
        let parts: Vec<String> = lines.iter().map(part).collect();
        let rows = parts.iter().map(|part| part.trim()).filter(|part| !part.contains(['─', '+']));
        list(rows.map(|row| row.trim_matches(['│', '|']).split(['│', '|'])))
    };
    starts.windows(2).map(tableau).collect()
}
