//! Plain Python data to checked numbers and lists, and back. Nothing here knows the classes of values.
//!
//! - `raw`, `buffers`: the unsafe code, for Python's C interface and for the memory of arrays.
//! - `forms`: how the objects of each type are read.
//! - `integers`, `numbers`: integers of any size, and those that have a range.
//! - `quick_lists`, `sequences`: a list that has no fault, and any list item by item.
//! - `lists`, `rows`: words, shapes and cells; the rows of tableaux.
//! - `long_words`, `array_rows`: a word that is read in pieces; the rows of a 2-D array.
//! - `doubts`: warnings about text that may have been meant otherwise.
//! - `output`, `arrays`: results as tuples, and as NumPy arrays.

mod array_rows;
mod arrays;
mod buffers;
mod doubts;
mod forms;
mod integers;
mod lists;
mod long_words;
mod numbers;
mod output;
mod quick_lists;
mod raw;
mod rows;
mod sequences;

pub(crate) use array_rows::{Source, array_source};
pub(crate) use arrays::unsigned_array;
pub(crate) use arrays::{Start, new_array, new_array_from};
pub(crate) use doubts::{Blanks, doubt_digits, doubt_shapes};
pub(crate) use forms::{is_array, unless_faulty};
pub(crate) use integers::{
    AnyInteger, coefficient, from_coefficient, from_integer, integer, shown,
};
pub(crate) use lists::{
    cell, extend_numbers, labels, parsed, read_numbers, read_numbers_as_tuple, read_partition,
    read_partition_as_tuple, word,
};
pub(crate) use long_words::LongWord;
pub(crate) use numbers::{alpha, number, read_integer, usual_number};
pub(crate) use output::{
    Tuple, from_cell, named_tuple, nested, one_line, set_valued_rows, term, tuple, tuples,
};
pub(crate) use quick_lists::extend_if_usual;
pub(crate) use raw::{KEY_CLASS, TupleSubclass, instance, int, is_key, plain_tuple};
pub(crate) use rows::{bare, rows, set_rows, split_tableaux};
pub(crate) use sequences::{for_each, refuse_as_sequence, stored};
