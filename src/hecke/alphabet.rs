//! Renaming letters to small symbols.
//!
//! Every rule here sees only how letters compare and whether they are adjacent, so a run of unused
//! letters may shrink to one unused symbol. For example, the letters 3, 4, 9, 50 become 0, 1, 3, 5, and
//! for a decreasing tableau 5, 4, 2, 0.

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

/// Letters that lie closer together than this fit one limb, and are only shifted.
const SHIFT_ONLY: u32 = 64;

/// Symbols `0..span` that increase along `order`: the one place where mirror images are derived.
#[derive(Debug, Clone)]
pub struct Alphabet {
    order: Order,
    first_key: u32,
    span: u32,
    table: Option<Renaming>,
}

/// A renaming that is not a shift, in both directions.
#[derive(Debug, Clone)]
struct Renaming {
    symbols: Lookup,
    letters: Vec<u32>,
}

/// From the keys of letters to their symbols.
#[derive(Debug, Clone)]
enum Lookup {
    /// By distance from the first key, with `UNUSED` between the letters.
    Dense(Vec<u32>),
    Sparse(FxHashMap<u32, u32>),
}

const UNUSED: u32 = u32::MAX;

impl Alphabet {
    /// A shift if the letters lie close together, which needs no table, and otherwise
    /// [`Self::tight`].
    pub fn new(letters: &[u32], order: Order) -> Self {
        Self::shifted_within(letters, order, SHIFT_ONLY)
            .unwrap_or_else(|| Self::tight(letters, order))
    }

    /// The renaming by a shift of the letters from `least` to `largest`.
    #[inline]
    pub fn between(least: u32, largest: u32, order: Order) -> Self {
        let first_key = order.key(least).min(order.key(largest));
        Self { order, first_key, span: largest - least + 1, table: None }
    }

    /// The renaming by a shift, if its span is at most `most`, a power of two up to 2¹⁴.
    #[inline]
    pub fn shifted_within(letters: &[u32], order: Order, most: u32) -> Option<Self> {
        // This finds the least and the largest letter. It compares their distances from the first
        // letter, raised by `most` to be positive, because those fit 16 bits, and every processor
        // has a vector minimum of such numbers. `far` notices a distance that does not fit.
        let first = letters.first().copied().unwrap_or(0);
        let mut far = 0;
        let mut low = i16::MAX;
        let mut high = 0;
        for &letter in letters {
            let distance = letter.wrapping_sub(first).wrapping_add(most);
            far |= distance;
            low = low.min(distance as i16);
            high = high.max(distance as i16);
        }
        let low = low.min(high) as u32;
        let high = high as u32;
        (far < 2 * most && high - low < most).then(|| {
            let letter = |distance: u32| first.wrapping_add(distance).wrapping_sub(most);
            Self::between(letter(low), letter(high), order)
        })
    }

    /// The renaming with the fewest symbols. O(n log n) for n letters.
    pub fn tight(letters: &[u32], order: Order) -> Self {
        let keys = letters.iter().map(|&letter| order.key(letter));
        let (first_key, last_key) =
            keys.clone().fold((u32::MAX, 0), |(low, high), key| (key.min(low), key.max(high)));
        let mut by_symbol: Vec<u32> = Vec::with_capacity(letters.len().min(128));
        let mut name = |key: u32| {
            let letter = order.key(key);
            if by_symbol.last().is_some_and(|last| last.abs_diff(letter) > 1) {
                by_symbol.push(0);
            }
            by_symbol.push(letter);
            by_symbol.len() as u32 - 1
        };
        let range = last_key.saturating_sub(first_key) as usize + 1;
        // A table is quicker than a hash map until it has about 32 places for each letter. For a long
        // word, so many would take too much memory.
        let most_places = (8 * letters.len()).max((32 * letters.len()).min(1 << 14));
        let symbols = if range <= most_places {
            let mut symbols = vec![UNUSED; range];
            keys.for_each(|key| symbols[(key - first_key) as usize] = 0);
            for (distance, symbol) in (0..).zip(&mut symbols).filter(|(_, symbol)| **symbol == 0) {
                *symbol = name(first_key + distance);
            }
            Lookup::Dense(symbols)
        } else {
            let mut symbols = FxHashMap::default();
            keys.for_each(|key| _ = symbols.insert(key, 0));
            let mut distinct: Vec<_> = symbols.iter_mut().map(|(&key, slot)| (key, slot)).collect();
            distinct.sort_unstable_by_key(|&(key, _)| key);
            distinct.into_iter().for_each(|(key, slot)| *slot = name(key));
            Lookup::Sparse(symbols)
        };
        let span = by_symbol.len() as u32;
        Self { order, first_key, span, table: Some(Renaming { symbols, letters: by_symbol }) }
    }

    pub fn span(&self) -> u32 {
        self.span
    }

    /// The symbol of a letter that the alphabet was made from.
    #[inline]
    pub fn symbol(&self, letter: u32) -> u32 {
        self.find(letter).expect("the alphabet was made from this letter")
    }

    /// The symbol of any letter that has one.
    #[inline]
    pub fn find(&self, letter: u32) -> Option<u32> {
        let key = self.order.key(letter);
        let distance = key.checked_sub(self.first_key)?;
        match self.table.as_ref().map(|table| &table.symbols) {
            None => Some(distance).filter(|&symbol| symbol < self.span),
            Some(Lookup::Dense(symbols)) => {
                symbols.get(distance as usize).copied().filter(|&symbol| symbol != UNUSED)
            }
            Some(Lookup::Sparse(symbols)) => symbols.get(&key).copied(),
        }
    }

    #[inline]
    pub fn letter(&self, symbol: u32) -> u32 {
        match &self.table {
            None => self.order.key(symbol + self.first_key),
            Some(table) => table.letters[symbol as usize],
        }
    }

    pub fn to_symbols(&self, letters: &mut [u32]) {
        let flip = self.order.key(0);
        let first_key = self.first_key;
        match self.table {
            None => letters.iter_mut().for_each(|letter| *letter = (*letter ^ flip) - first_key),
            Some(_) => letters.iter_mut().for_each(|letter| *letter = self.symbol(*letter)),
        }
    }

    pub fn to_letters(&self, symbols: &mut [u32]) {
        let flip = self.order.key(0);
        let first_key = self.first_key;
        match self.table {
            None => symbols.iter_mut().for_each(|symbol| *symbol = (*symbol + first_key) ^ flip),
            Some(_) => symbols.iter_mut().for_each(|symbol| *symbol = self.letter(*symbol)),
        }
    }
}
