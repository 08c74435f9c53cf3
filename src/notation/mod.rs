//! The one grammar for words, permutations, shapes and tableaux as text.
//!
//! `docs/input.md` lists the forms. Text that could be read in two ways is refused.
//!
//! | file | job |
//! |---|---|
//! | `plain` | rewrites LaTeX and Unicode in ASCII, and takes off quotes, brackets and names |
//! | `numbers` | reads a flat list of numbers |
//! | `lists` | reads such a list as a word, a permutation, a shape or a compatible pair |
//! | `pictures` | rewrites a drawn tableau as nested lists |
//! | `boxes` | finds the cells of a drawing with boxes |
//! | `tableaux` | reads a tableau |
//! | `runs` | reads many plainly written words at once |

mod boxes;
mod lists;
mod numbers;
mod pictures;
mod plain;
mod runs;
mod tableaux;

pub use lists::{
    digits_as_one_part, parse_numbers, parse_pair, parse_permutation, parse_rows, parse_shape,
    parse_word,
};
pub use numbers::read_plain_list;
pub use pictures::upside_down;
pub use runs::{PlainRun, WordCells};
pub use tableaux::{Class, parse_skew_tableau, parse_tableau, split_tableaux};
