//! `docs/input.md` lists the forms. Whatever could be read in two ways is refused.
//!
//! `plain` rewrites LaTeX and Unicode in ASCII and takes off wrappers; `numbers` reads a flat
//! list; `lists` says what that may mean; `pictures` and `tableaux` read nested ones; `runs` reads many
//! plain words at once.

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
pub use runs::{PlainRun, WordCells};
pub use tableaux::{Class, WrittenTableau, parse_tableau, split_tableaux};
