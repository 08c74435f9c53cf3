//! The quickest way for many words of small letters: from bytes into slices, where the results stay.

use super::grid::Grid;
use super::layout::Layout;
use super::packet::{Listed, Packet};
use super::sliced::Sliced;
use super::sliced_lists::SlicedLists;
use super::{Kernel, Words};
use crate::control::Pace;
use crate::error::Result;
use crate::hecke::Alphabet;
use crate::insertion::Scheme;
use crate::insertion::slices::Slice;
use crate::insertion::slices::numbers::digits;
use std::ops::Range;

/// `None` if the words, of which there may be at most 256, do not suit this way.
pub fn insert_bytes(
    source: &dyn Words,
    range: Range<usize>,
    width: usize,
    scheme: Scheme,
    kernel: Kernel,
    pace: &mut Pace,
) -> Result<Option<Packet>> {
    let count = range.len();
    let suits = |span, going| Layout::best(span, going) == Some(Layout::Slices);
    if kernel == Kernel::Scalar || !suits(1, count) {
        return Ok(None);
    }
    let read = kernel.run(
        #[inline(always)]
        || {
            let Grid { bytes, least, largest, size } = Grid::read(source, range, width)?;
            let alphabet = Alphabet::between(least.into(), largest.into(), scheme.order);
            if !suits(alphabet.span(), size / width) {
                return None;
            }
            let mut letters = SlicedLists::new(width, digits(largest.into()));
            letters.set_bytes(0, &bytes, count);
            Some((letters, alphabet, size))
        },
    );
    let Some((letters, alphabet, size)) = read else { return Ok(None) };
    let sliced = Sliced::insert(&letters, count, alphabet, scheme, kernel, pace)?;
    let (is_sparse, extent) = (is_smaller_as_lists(&sliced, size), sliced.extent());
    let packet = Packet::Sliced(sliced, extent);
    Ok(Some(if is_sparse {
        Packet::Listed(Listed::new(&packet.landings(scheme), None, &packet.tableaux()))
    } else {
        packet
    }))
}

/// Lists take a byte for each of the `size` letters, each entry and each line, and two for each word.
fn is_smaller_as_lists(sliced: &Sliced, size: usize) -> bool {
    let bytes = size_of_val(sliced.landings.slices()) + size_of_val(sliced.lines.items());
    let mut listed = size + 2 * sliced.count;
    for line in sliced.lines.iter() {
        if listed >= bytes {
            break;
        }
        listed += line.iter().map(Slice::count).sum::<usize>();
        listed += Slice::union(line).count();
    }
    listed < bytes
}
