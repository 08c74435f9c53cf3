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

/// A renaming of letters to the symbols `0..span`, which increase along `order`. This is the one place
/// where a decreasing tableau is mirrored into an increasing one.
#[derive(Debug, Clone)]
pub struct Alphabet {
    order: Order,
    /// The least [`Order::key`] of any letter. That letter has the symbol 0.
    first_key: u32,
    span: u32,
    /// `None` if the renaming is a shift, in which a symbol is a letter's key less `first_key`.
    table: Option<Renaming>,
}

/// A renaming that is not a shift, in both directions.
#[derive(Debug, Clone)]
struct Renaming {
    symbols: Lookup,
    /// The letter of each symbol, or 0 for a symbol that stands for a run of unused letters.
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
        // The loop has no branches, so that it is compiled to vector instructions.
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
        // Only an empty word leaves `low` above `high`.
        let low = low.min(high) as u32;
        let high = high as u32;
        if far >= 2 * most || high - low >= most {
            return None;
        }
        let letter = |distance: u32| first.wrapping_add(distance).wrapping_sub(most);
        Some(Self::between(letter(low), letter(high), order))
    }

    /// The renaming with the fewest symbols. O(n log n) for n letters.
    pub fn tight(letters: &[u32], order: Order) -> Self {
        let keys = letters.iter().map(|&letter| order.key(letter));
        let mut first_key = u32::MAX;
        let mut last_key = 0;
        for key in keys.clone() {
            first_key = first_key.min(key);
            last_key = last_key.max(key);
        }
        let mut by_symbol: Vec<u32> = Vec::with_capacity(letters.len().min(128));
        // Called with each distinct key in ascending order, this gives the key its symbol. It skips one
        // symbol where the letter is not adjacent to the letter before.
        let mut name = |key: u32| {
            let letter = order.key(key);
            if by_symbol.last().is_some_and(|last| last.abs_diff(letter) > 1) {
                by_symbol.push(0);
            }
            by_symbol.push(letter);
            by_symbol.len() as u32 - 1
        };
        let range = last_key.saturating_sub(first_key) as usize + 1;
        // A table is quicker than a hash map until the table has about 32 places for each letter. For a
        // long word, so many places would take too much memory, and only 8 are allowed.
        let most_places = (8 * letters.len()).max((32 * letters.len()).min(1 << 14));
        let symbols = if range <= most_places {
            let mut symbols = vec![UNUSED; range];
            // The keys that occur are first marked with 0, and then named in order.
            for key in keys {
                symbols[(key - first_key) as usize] = 0;
            }
            for (distance, symbol) in (0..).zip(&mut symbols) {
                if *symbol == 0 {
                    *symbol = name(first_key + distance);
                }
            }
            Lookup::Dense(symbols)
        } else {
            let mut symbols = FxHashMap::default();
            for key in keys {
                symbols.insert(key, 0);
            }
            let mut distinct: Vec<_> = symbols.iter_mut().map(|(&key, slot)| (key, slot)).collect();
            distinct.sort_unstable_by_key(|&(key, _)| key);
            for (key, slot) in distinct {
                *slot = name(key);
            }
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
            None if distance < self.span => Some(distance),
            None => None,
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
        if self.table.is_some() {
            for letter in letters {
                *letter = self.symbol(*letter);
            }
            return;
        }
        // `letter ^ flip` is the key of a letter in either order, which avoids a branch in a hot loop.
        let flip = self.order.key(0);
        let first_key = self.first_key;
        for letter in letters {
            *letter = (*letter ^ flip) - first_key;
        }
    }

    pub fn to_letters(&self, symbols: &mut [u32]) {
        if self.table.is_some() {
            for symbol in symbols {
                *symbol = self.letter(*symbol);
            }
            return;
        }
        // `key ^ flip` is the letter of a key in either order, which avoids a branch in a hot loop.
        let flip = self.order.key(0);
        let first_key = self.first_key;
        for symbol in symbols {
            *symbol = (*symbol + first_key) ^ flip;
        }
    }
}
