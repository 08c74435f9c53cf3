//! Renaming letters to small codes. Every rule here sees only how letters compare and whether
//! they are adjacent, so a gap of any size may shrink to one unused code.

use rustc_hash::FxHashMap;

/// The direction in which a tableau's entries run.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Order {
    Increasing,
    Decreasing,
}

impl Order {
    pub fn reversed(self) -> Self {
        match self {
            Self::Increasing => Self::Decreasing,
            Self::Decreasing => Self::Increasing,
        }
    }

    /// An involution that turns this order into the increasing one.
    #[inline]
    pub fn key(self, letter: u32) -> u32 {
        match self {
            Self::Increasing => letter,
            Self::Decreasing => !letter,
        }
    }

    pub fn precedes(self, first: u32, second: u32) -> bool {
        self.key(first) < self.key(second)
    }

    pub fn verb(self) -> &'static str {
        match self {
            Self::Increasing => "increase",
            Self::Decreasing => "decrease",
        }
    }
}

/// Letters that lie closer together than this fit one machine word, and are only shifted.
const SHIFT_ONLY: u32 = 64;

/// Codes `0..span` that increase along `order`: the one place where mirror images are derived.
#[derive(Debug, Clone)]
pub struct Alphabet {
    order: Order,
    first_key: u32,
    span: u32,
    table: Option<Box<Table>>,
}

#[derive(Debug, Clone)]
struct Table {
    codes: FxHashMap<u32, u32>,
    letters: Vec<u32>,
}

impl Alphabet {
    /// The quickest coding of `letters`.
    pub fn new(letters: &[u32], order: Order) -> Self {
        Self::shifted(letters, order).unwrap_or_else(|| Self::tight(letters, order))
    }

    /// The coding by a shift, if the letters lie close together.
    pub fn shifted(letters: &[u32], order: Order) -> Option<Self> {
        // Distances from the first letter fit 16 bits, in which every processor compares vectors.
        let first = letters.first().copied().unwrap_or(0);
        let (mut far, mut low, mut high) = (0, i16::MAX, 0);
        for &letter in letters {
            let distance = letter.wrapping_sub(first).wrapping_add(SHIFT_ONLY);
            far |= distance;
            (low, high) = (low.min(distance as i16), high.max(distance as i16));
        }
        let (low, high) = (low.min(high) as u32, high as u32);
        (far < 2 * SHIFT_ONLY && high - low < SHIFT_ONLY).then(|| {
            let key =
                |distance: u32| order.key(first.wrapping_add(distance).wrapping_sub(SHIFT_ONLY));
            Self { order, first_key: key(low).min(key(high)), span: high - low + 1, table: None }
        })
    }

    /// The coding with the fewest codes.
    pub fn tight(letters: &[u32], order: Order) -> Self {
        let mut codes = FxHashMap::default();
        for &letter in letters {
            codes.insert(letter, 0);
        }
        let mut distinct: Vec<u32> = codes.keys().copied().collect();
        distinct.sort_unstable_by_key(|&letter| order.key(letter));
        let mut coded: Vec<u32> = Vec::with_capacity(distinct.len());
        for letter in distinct {
            if coded.last().is_some_and(|last| last.abs_diff(letter) > 1) {
                coded.push(0);
            }
            codes.insert(letter, coded.len() as u32);
            coded.push(letter);
        }
        Self {
            order,
            first_key: 0,
            span: coded.len() as u32,
            table: Some(Box::new(Table { codes, letters: coded })),
        }
    }

    pub fn span(&self) -> u32 {
        self.span
    }

    /// The code of a letter that the alphabet was made from.
    #[inline]
    pub fn code(&self, letter: u32) -> u32 {
        match &self.table {
            None => self.order.key(letter) - self.first_key,
            Some(table) => table.codes[&letter],
        }
    }

    /// The code of any letter that has one.
    pub fn find(&self, letter: u32) -> Option<u32> {
        match &self.table {
            None => {
                self.order.key(letter).checked_sub(self.first_key).filter(|&code| code < self.span)
            }
            Some(table) => table.codes.get(&letter).copied(),
        }
    }

    #[inline]
    pub fn letter(&self, code: u32) -> u32 {
        match &self.table {
            None => self.order.key(code + self.first_key),
            Some(table) => table.letters[code as usize],
        }
    }

    pub fn encode(&self, letters: &mut [u32]) {
        let (flip, first_key) = (self.order.key(0), self.first_key);
        match self.table {
            None => letters.iter_mut().for_each(|letter| *letter = (*letter ^ flip) - first_key),
            Some(_) => letters.iter_mut().for_each(|letter| *letter = self.code(*letter)),
        }
    }

    pub fn decode(&self, codes: &mut [u32]) {
        let (flip, first_key) = (self.order.key(0), self.first_key);
        match self.table {
            None => codes.iter_mut().for_each(|code| *code = (*code + first_key) ^ flip),
            Some(_) => codes.iter_mut().for_each(|code| *code = self.letter(*code)),
        }
    }
}
