use super::{Integer, Interner, Terms};
use crate::control::{Control, Pace};
use crate::error::Result;

/// Adds up terms that arrive in any order.
pub struct Tally<'a> {
    keys: Interner,
    sums: Vec<Integer>,
    pace: Pace<'a>,
    control: &'a Control<'a>,
}

impl<'a> Tally<'a> {
    pub fn new(control: &'a Control) -> Self {
        Self { keys: Interner::default(), sums: Vec::new(), pace: control.pace(), control }
    }

    /// Trailing zeros of `key` are dropped.
    #[inline]
    pub fn add(&mut self, key: &[u32], amount: &Integer) -> Result<()> {
        let (id, is_new) = self.keys.intern(super::trimmed(key))?;
        if is_new {
            self.sums.push(amount.clone());
        } else {
            self.sums[id as usize].increase(amount, &mut self.pace)?;
        }
        self.pace.step(key.len() + 16)
    }

    #[inline]
    pub fn add_product(&mut self, key: &[u32], first: &Integer, second: &Integer) -> Result<()> {
        let product = first.times(second, &mut self.pace)?;
        self.add(key, &product)
    }

    pub fn add_all(&mut self, terms: &Terms, factor: &Integer) -> Result<()> {
        terms.try_for_each(self.control, |key, coefficient| {
            self.add_product(key, coefficient, factor)
        })
    }

    /// Every key that has come, in the order of its first coming, even if its sum is now 0.
    pub fn keys(&self) -> &super::Ragged {
        self.keys.lists()
    }

    /// The sum so far of key number `index`.
    pub fn sum(&self, index: usize) -> &Integer {
        &self.sums[index]
    }

    pub fn iter(&self) -> impl Iterator<Item = (&[u32], &Integer)> {
        self.keys.lists().iter().zip(&self.sums).filter(|(_, sum)| !sum.is_zero())
    }

    pub fn finish(self) -> Result<Terms> {
        let keys = self.keys.into_lists();
        let largest = keys.items().iter().copied().max().unwrap_or(0);
        let key_of = |index: usize, key: &mut _| keys[index].clone_into(key);
        Terms::sorted(keys.len(), largest, self.control, key_of, |index| self.sums[index].clone())
    }
}
