//! The cells of tableaux that are drawn with boxes.
//!
//! We draw a box with a dot for each inner cell. Sage draws nothing there, so its rows are indented, and
//! the inner cells have to be counted from the places of the walls between cells.

use super::pictures::Picture;
use crate::error::{Result, reject};

/// Sage gives so many characters to a column that has no entries.
const WIDTH_OF_INNER_COLUMN: usize = 4;

/// The tableaux in a drawing. Several may stand side by side, with spaces between their top borders, so
/// the drawing is cut wherever a top border starts.
pub fn pictures(text: &str) -> Result<Vec<Picture>> {
    let all_lines: Vec<Vec<char>> = text.lines().map(|line| line.chars().collect()).collect();
    if hides_a_row(&all_lines) {
        reject!(
            "a row of the picture has no entries, so its length does not show; write the rows as lists, with None in the inner cells"
        );
    }
    let lines: Vec<Vec<char>> = all_lines.into_iter().filter(|line| !is_blank(line)).collect();
    let top = &lines[0];
    let is_start = |&place: &usize| {
        !top[place].is_whitespace() && (place == 0 || top[place - 1].is_whitespace())
    };
    let mut starts: Vec<usize> = (0..top.len()).filter(is_start).chain([usize::MAX]).collect();
    starts[0] = 0;
    starts.windows(2).map(|span| picture(&lines, span[0], span[1])).collect()
}

fn is_blank(line: &[char]) -> bool {
    line.iter().all(|sign| sign.is_whitespace())
}

fn is_border(line: &[char]) -> bool {
    line.iter().any(|sign| ['─', '+'].contains(sign))
}

fn is_wall(sign: char) -> bool {
    sign == '│' || sign == '|'
}

/// Whether the lines leave room for a row that has only inner cells. Between two rows, that shows as two
/// borders with no cells between them. At the top or the bottom, Sage leaves two lines of spaces.
fn hides_a_row(lines: &[Vec<char>]) -> bool {
    let drawn: Vec<&Vec<char>> = lines.iter().filter(|line| !is_blank(line)).collect();
    let is_left_by_sage = |line: &Vec<char>| is_blank(line) && line.len() == drawn[0].len();
    drawn.windows(2).any(|pair| is_border(pair[0]) && is_border(pair[1]))
        || lines.windows(2).any(|pair| pair.iter().all(is_left_by_sage))
}

/// The tableau that is drawn in the characters `start..end` of each line.
fn picture(lines: &[Vec<char>], start: usize, end: usize) -> Result<Picture> {
    let parts = lines.iter().map(|line| &line[start.min(line.len())..end.min(line.len())]);
    let rows: Vec<&[char]> = parts.filter(|part| !is_border(part) && !is_blank(part)).collect();
    let indent = |row: &&[char]| row.iter().take_while(|sign| sign.is_whitespace()).count();
    let indents: Vec<usize> = rows.iter().map(indent).collect();
    let margin = indents.iter().copied().min().unwrap_or(0);
    let is_flush = indents.iter().all(|&indent| indent == margin);
    let unboxed = if is_flush { vec![0; rows.len()] } else { columns_before_each(&rows)? };

    let texts: Vec<String> = rows.iter().map(|row| row.iter().collect()).collect();
    fn boxed(text: &str) -> impl Iterator<Item = &str> {
        let text = text.trim();
        text.strip_prefix(is_wall).unwrap_or(text).split(is_wall)
    }
    let cells = texts.iter().zip(unboxed);
    let mut picture =
        Picture::new(cells.map(|(text, count)| std::iter::repeat_n(".", count).chain(boxed(text))));
    let has_dots = is_flush && picture.has_inner_cells();
    picture.may_hide_columns = margin > 0 && margin % WIDTH_OF_INNER_COLUMN == 0 && !has_dots;
    Ok(picture)
}

/// For each row, the number of columns between the leftmost wall of the drawing and its own first wall.
fn columns_before_each(rows: &[&[char]]) -> Result<Vec<usize>> {
    let walls_of = |row: &&[char]| (0..row.len()).filter(|&place| is_wall(row[place])).collect();
    let walls: Vec<Vec<usize>> = rows.iter().map(walls_of).collect();
    let mut all_walls = walls.concat();
    all_walls.sort_unstable();
    all_walls.dedup();

    // The index among all walls of each row's first wall; and whether a box follows each wall in some row.
    let mut firsts = Vec::new();
    let mut starts_a_box = vec![false; all_walls.len()];
    for (number, own) in (1..).zip(&walls) {
        let first = all_walls.partition_point(|wall| Some(wall) < own.first());
        if own.is_empty() || !all_walls[first..].starts_with(own) {
            reject!("the boxes in row {number} of the picture do not line up with the others");
        }
        starts_a_box[first..first + own.len() - 1].fill(true);
        firsts.push(first);
    }

    let mut columns_before = vec![0];
    for (index, pair) in all_walls.windows(2).enumerate() {
        let width = pair[1] - pair[0];
        let columns = if starts_a_box[index] {
            1
        } else if width % WIDTH_OF_INNER_COLUMN == 0 {
            width / WIDTH_OF_INNER_COLUMN
        } else {
            reject!("a row of the picture is indented, but not by a whole number of cells");
        };
        columns_before.push(columns_before[index] + columns);
    }
    Ok(firsts.into_iter().map(|first| columns_before[first]).collect())
}
