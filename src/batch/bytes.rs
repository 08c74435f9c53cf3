//! Words of small letters as rows of bytes, which go into the lanes and out again without widening.

use super::kernel::Task;
use super::packet::Tableaux;
use super::{Kernel, Words};
use crate::control::Pace;
use crate::error::Result;
use crate::hecke::Order;
use crate::insertion::Scheme;
use crate::insertion::bits::{BitTableaux, Bits, LANDING_BIAS, Vector};
use crate::storage::{Packed, Ragged};
use std::ops::Range;
use std::slice::ChunksMut;

/// Beyond this, moving the letters is a small part of the work.
const MAX_SPAN: u8 = 32;
/// Longer words are few to a packet, and would leave lanes idle.
const LONGEST: usize = 1 << 16;

/// Words padded with zeros to a multiple of four bytes.
pub(super) struct Grid {
    pub stride: usize,
    pub bytes: Box<[u8]>,
    pub least: u8,
    pub largest: u8,
}

impl Grid {
    /// `None` if a letter is too large or a word is not valid, or if the grid would be mostly padding.
    #[inline(always)]
    pub fn read(source: &dyn Words, range: Range<usize>, width: usize) -> Option<Self> {
        let stride = width.next_multiple_of(4);
        if !(1..=LONGEST).contains(&width)
            || 3 * source.count() * width > 4 * source.capacity() + 16 * source.count()
        {
            return None;
        }
        let mut bytes: Box<[u8]> = vec![0; range.len() * stride].into();
        if !source.read_bytes(range.clone(), stride, &mut bytes) {
            return None;
        }
        let (mut below_least, mut largest, mut zeros, mut starts) = (u8::MAX, bytes[0], 0, 0);
        // Runs this short keep the counts in bytes, and so in wide vectors.
        for (run, after) in bytes.chunks(192).zip(bytes[1..].chunks(192)) {
            let (mut more_zeros, mut more_starts) = (0u8, 0u8);
            for (&byte, &next) in run.iter().zip(after) {
                (below_least, largest) = (below_least.min(next.wrapping_sub(1)), largest.max(next));
                more_zeros += u8::from(byte == 0);
                more_starts += u8::from((byte == 0) & (next != 0));
            }
            (zeros, starts) = (zeros + usize::from(more_zeros), starts + usize::from(more_starts));
        }
        // A letter may follow a 0 only at the start of a row.
        let rows = (stride..bytes.len()).step_by(stride);
        let is_padded = starts == 0
            || starts
                == rows.filter(|&start| (bytes[start - 1] == 0) & (bytes[start] != 0)).count();
        let least = below_least.min(bytes[0].wrapping_sub(1)).wrapping_add(1);
        (is_padded && least > 0 && zeros <= bytes.len() / 4 + 4 * range.len()).then_some(Self {
            stride,
            bytes,
            least,
            largest,
        })
    }

    fn span(&self) -> u8 {
        self.largest - self.least + 1
    }
}

/// The results for a grid.
pub(super) struct BytePacket {
    /// Each letter has become its packed landing plus [`LANDING_BIAS`].
    grid: Grid,
    count: usize,
    /// By line and word, a bit for each symbol.
    lines: Packed,
    pub extent: (usize, usize),
}

struct Insertion<'a, 'b> {
    source: &'a dyn Words,
    range: Range<usize>,
    width: usize,
    scheme: Scheme,
    pace: &'a mut Pace<'b>,
    result: &'a mut Option<BytePacket>,
}

impl Task for Insertion<'_, '_> {
    #[inline(always)]
    fn run<const IS_WIDE: bool>(mut self) -> Result<()> {
        let Some(grid) = Grid::read(self.source, self.range.clone(), self.width) else {
            return Ok(());
        };
        *self.result = match (grid.span(), IS_WIDE) {
            (..=16, false) => Some(self.insert::<u16, 32, 2>(grid)?),
            (..=16, true) => Some(self.insert::<u16, 64, 2>(grid)?),
            (..=MAX_SPAN, false) => Some(self.insert::<u32, 16, 4>(grid)?),
            (..=MAX_SPAN, true) => Some(self.insert::<u32, 32, 4>(grid)?),
            _ => None,
        };
        Ok(())
    }
}

/// A lane is `BYTES` wide, and so carries that many letters from the grid at once.
#[inline(always)]
pub(super) fn gather<T: Bits, const LANES: usize, const BYTES: usize>(
    words: &[u8],
    stride: usize,
    steps: &mut [Vector<T, LANES>],
) {
    if words.len() < LANES * stride {
        steps.fill(Vector::splat(0));
    }
    for (lane, word) in (0..LANES).zip(words.chunks_exact(stride)) {
        for (step, letters) in steps.iter_mut().zip(word.as_chunks::<BYTES>().0) {
            let mut all = [0; 4];
            all[..BYTES].copy_from_slice(letters);
            step.0[lane] = T::from_u32(u32::from_le_bytes(all));
        }
    }
}

#[inline(always)]
fn scatter<T: Bits, const LANES: usize, const BYTES: usize>(
    steps: &[Vector<T, LANES>],
    words: &mut [u8],
    stride: usize,
) {
    for (lane, word) in (0..LANES).zip(words.chunks_exact_mut(stride)) {
        for (step, letters) in steps.iter().zip(word.as_chunks_mut::<BYTES>().0) {
            let all: u32 = step.0[lane].as_();
            letters.copy_from_slice(&all.to_le_bytes()[..BYTES]);
        }
    }
}

struct Extraction<'a, 'b> {
    packet: &'a BytePacket,
    scheme: Scheme,
    out: ChunksMut<'a, i32>,
    pace: &'a mut Pace<'b>,
}

impl Task for Extraction<'_, '_> {
    #[inline(always)]
    fn run<const IS_WIDE: bool>(self) -> Result<()> {
        match (self.packet.grid.span(), IS_WIDE) {
            (..=16, false) => self.extract::<u16, 32, 2>(),
            (..=16, true) => self.extract::<u16, 64, 2>(),
            (_, false) => self.extract::<u32, 16, 4>(),
            (_, true) => self.extract::<u32, 32, 4>(),
        }
    }
}

impl Extraction<'_, '_> {
    #[inline(always)]
    fn extract<T: Bits, const LANES: usize, const BYTES: usize>(mut self) -> Result<()> {
        let (BytePacket { grid, count, lines, .. }, scheme) = (self.packet, self.scheme);
        let (lines, mut letters) = (lines.unpack(), vec![0; LANES * grid.stride]);
        let (mut tableaux, mut steps) =
            (BitTableaux::<T, LANES>::empty(), vec![Vector::splat(0); grid.stride / BYTES]);
        let [least, largest] = [grid.least, grid.largest].map(|letter| T::from_u32(letter.into()));
        for (group, words) in grid.bytes.chunks(LANES * grid.stride).enumerate() {
            for (line, all) in lines.chunks(*count).enumerate() {
                let mut bits = Vector::splat(0);
                bits.0
                    .iter_mut()
                    .zip(&all[group * LANES..])
                    .for_each(|(own, &bits)| *own = T::from_u32(bits));
                tableaux.set_row_backwards(line, bits);
            }
            tableaux.refresh_backwards();
            gather::<T, LANES, BYTES>(words, grid.stride, &mut steps);
            for time in 0..grid.stride {
                let position = if scheme.from_right { time } else { grid.stride - 1 - time };
                let (step, shift) = (&mut steps[position / BYTES], 8 * (position % BYTES));
                let landings = step.map(|landings| (landings >> shift) & T::from_u32(0xff));
                let symbols = tableaux.eject(scheme.rule, landings);
                let letters = symbols.map(|symbol| {
                    if scheme.order == Order::Increasing {
                        least + symbol
                    } else {
                        largest - symbol
                    }
                });
                *step = *step
                    ^ (landings ^ (letters & !landings.is_empty())).map(|change| change << shift);
            }
            scatter::<T, LANES, BYTES>(&steps, &mut letters, grid.stride);
            for (word, out) in letters.chunks(grid.stride).zip(&mut self.out) {
                out.iter_mut().zip(word).for_each(|(slot, &letter)| *slot = letter.into());
            }
            self.pace.step(LANES * grid.stride)?;
        }
        Ok(())
    }
}

impl Insertion<'_, '_> {
    #[inline(always)]
    fn insert<T: Bits, const LANES: usize, const BYTES: usize>(
        &mut self,
        mut grid: Grid,
    ) -> Result<BytePacket> {
        let (scheme, count, span) = (self.scheme, self.range.len(), usize::from(grid.span()));
        let (first, is_reversed) = if scheme.order == Order::Increasing {
            (grid.least, false)
        } else {
            (grid.largest, true)
        };
        let (mut lines, mut steps) =
            (vec![0; span * count], vec![Vector::<T, LANES>::splat(0); self.width.div_ceil(BYTES)]);
        let (mut tableaux, mut extent) = (BitTableaux::<T, LANES>::empty(), (0, 0));
        for (group, words) in grid.bytes.chunks_mut(LANES * grid.stride).enumerate() {
            gather::<T, LANES, BYTES>(words, grid.stride, &mut steps);
            for time in 0..self.width {
                let position = if scheme.from_right { self.width - 1 - time } else { time };
                let (step, shift) = (&mut steps[position / BYTES], 8 * (position % BYTES));
                let letters = step.map(|letters| (letters >> shift) & T::from_u32(0xff));
                let symbols = letters.map(|letter| {
                    let (letter, first): (u32, _) = (letter.as_(), u32::from(first));
                    T::from_u32(1u32.wrapping_shl(if is_reversed {
                        first.wrapping_sub(letter)
                    } else {
                        letter.wrapping_sub(first)
                    }))
                });
                let is_active = !letters.is_empty();
                let landings = tableaux
                    .insert(scheme.rule, symbols & is_active)
                    .map(|landing| landing + T::from_u32(LANDING_BIAS))
                    & is_active;
                *step = *step ^ (letters ^ landings).map(|change| change << shift);
            }
            scatter::<T, LANES, BYTES>(&steps, words, grid.stride);
            let longest: u32 = tableaux.row(0).count().max().as_();
            let height = (0..span).take_while(|&line| !tableaux.row(line).is_blank()).count();
            extent = (height.max(extent.0), extent.1.max(longest as usize));
            for (line, out) in lines.chunks_mut(count).take(height).enumerate() {
                out[group * LANES..]
                    .iter_mut()
                    .zip(tableaux.row(line).0)
                    .for_each(|(out, bits)| *out = bits.as_());
            }
            tableaux.clear(height);
            self.pace.step(LANES * self.width)?;
        }
        Ok(BytePacket { grid, count, lines: Packed::new(&lines[..extent.0 * count]), extent })
    }
}

impl BytePacket {
    /// `None` if the words do not suit a grid.
    pub fn insert(
        source: &dyn Words,
        range: Range<usize>,
        width: usize,
        scheme: Scheme,
        kernel: Kernel,
        pace: &mut Pace,
    ) -> Result<Option<Self>> {
        let mut result = None;
        kernel.run(Insertion { source, range, width, scheme, pace, result: &mut result })?;
        Ok(result)
    }

    /// Undoes every insertion, and writes each word to its part of `out`.
    pub fn extract<'a>(
        &'a self,
        scheme: Scheme,
        kernel: Kernel,
        out: ChunksMut<'a, i32>,
        pace: &'a mut Pace,
    ) -> Result<()> {
        kernel.run(Extraction { packet: self, scheme, out, pace })
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn size(&self) -> usize {
        self.grid.bytes.len()
    }

    /// The bytes of one word, without padding.
    pub fn word(&self, index: usize) -> &[u8] {
        let row = &self.grid.bytes[index * self.grid.stride..][..self.grid.stride];
        &row[..row.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)]
    }

    /// Appends the packed landings of one word, in the order of insertion.
    pub fn read_landings(&self, index: usize, scheme: Scheme, out: &mut Vec<u32>) {
        let start = out.len();
        out.extend(self.word(index).iter().map(|&byte| u32::from(byte) - LANDING_BIAS));
        scheme.reorder(&mut out[start..]);
    }

    /// The lengths of the lines, by line and word.
    pub fn lengths(&self) -> Vec<u32> {
        let mut lines = self.lines.unpack();
        lines.iter_mut().for_each(|bits| *bits = bits.count_ones());
        lines
    }

    /// The bits of each line of one word.
    fn bits(&self, index: usize) -> impl Iterator<Item = u32> {
        (0..self.extent.0)
            .map(move |line| self.lines.get(line * self.count + index))
            .take_while(|&bits| bits != 0)
    }

    fn letters(&self, mut bits: u32, order: Order) -> impl Iterator<Item = u32> {
        let (least, largest) = (u32::from(self.grid.least), u32::from(self.grid.largest));
        (0..bits.count_ones()).map(move |_| {
            let symbol = (bits.trailing_zeros(), bits &= bits - 1).0;
            if order == Order::Increasing { least + symbol } else { largest - symbol }
        })
    }

    pub fn lines(&self, index: usize, order: Order) -> Ragged {
        let mut lines = Ragged::with_capacity(self.extent.0, self.extent.0 * self.extent.1);
        self.bits(index).for_each(|bits| lines.push(self.letters(bits, order)));
        lines
    }

    pub fn tableaux(&self, order: Order) -> Tableaux {
        let mut all = Tableaux::default();
        for index in 0..self.count {
            all.shapes.push(self.bits(index).map(u32::count_ones));
            all.entries.push_with(|entries| {
                self.bits(index).for_each(|bits| entries.extend(self.letters(bits, order)))
            });
        }
        all
    }
}
