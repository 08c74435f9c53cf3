//! Takes long runs of fixed points out of the factors of a product, and puts them back into its terms.
//!
//! Let m be the number of letters that the first factor uses, plus the number that the second uses. A
//! row of a pipe dream has no letter twice, so no exponent in the product is above m, and no term uses a
//! letter more than m to the right of the letters of the factors. Reversing the letters is a symmetry of
//! the product (it is duality of the flag variety), so the same holds on the left. Permutations whose
//! letters lie apart simply multiply, and away from place 1 shifting both factors shifts the terms (Lam,
//! Lee and Shimozono). So only the places within m of a letter matter. O(degree).

use super::{SchubertQuestion, Sum};
use crate::control::Pace;
use crate::error::Result;
use crate::hecke::Permutation;

pub struct Squeeze {
    /// The places that matter, ascending.
    kept: Vec<u32>,
    /// For each place up to the last that matters, its index in `kept` if it has one.
    indices: Vec<Option<u32>>,
}

impl Squeeze {
    /// `None` if too little would be taken out.
    pub fn of<S>(factors: &[Sum<S>; 2], pace: &mut Pace) -> Result<Option<Self>> {
        let degree = factors.iter().flatten().map(|(w, _)| w.degree()).max().unwrap_or(0);
        if degree <= 16 {
            return Ok(None);
        }
        let mut margin = 0;
        let mut is_letter = vec![false; degree];
        for factor in factors {
            let mut most_letters = 0;
            for (w, _) in factor {
                pace.step(w.degree())?;
                let letters = w.support();
                letters.iter().for_each(|&letter| is_letter[letter as usize] = true);
                most_letters = most_letters.max(letters.len());
            }
            margin += most_letters;
        }
        // The memory for `kept` and `indices`.
        pace.make_room(16 * (degree + margin))?;
        let mut kept: Vec<u32> = Vec::new();
        // The letter i lies between the places i − 1 and i, counted from 0.
        for letter in (0..degree).filter(|&letter| is_letter[letter]) {
            let first = (letter - 1).saturating_sub(margin) as u32;
            let first_not_yet_kept = kept.last().map_or(0, |last| last + 1);
            kept.extend(first.max(first_not_yet_kept)..=(letter + margin) as u32);
        }
        if kept.len() >= degree + margin {
            return Ok(None);
        }
        let mut indices = vec![None; degree + margin];
        for (index, &place) in (0..).zip(&kept) {
            indices[place as usize] = Some(index);
        }
        Ok(Some(Self { kept, indices }))
    }

    /// How many places there are up to the last that is kept.
    pub fn span(&self) -> usize {
        self.indices.len()
    }

    /// The original place that `place` of the squeezed question stands for. Likewise the letter just
    /// after `place` stands for the letter just after the original place, if any term of the product
    /// uses that letter.
    pub fn place_of(&self, place: u32) -> u32 {
        self.kept[place as usize]
    }

    /// The question with only the places that matter. `None` if the question asks for one term, and that
    /// term moves any other place, and so is no term of the product.
    pub fn apply<'a, S>(
        &self,
        mut question: SchubertQuestion<'a, S>,
        pace: &mut Pace,
    ) -> Result<Option<SchubertQuestion<'a, S>>> {
        let ceiling = &mut question.ceiling;
        ceiling.degree = self.kept.partition_point(|&place| (place as usize) < ceiling.degree);
        let in_factors = question.factors.iter_mut().flatten().map(|(w, _)| w);
        for w in in_factors.chain(&mut ceiling.top) {
            pace.make_room(self.span() * size_of::<u32>())?;
            match self.squeezed(w) {
                Some(squeezed) => *w = squeezed,
                None => return Ok(None),
            }
        }
        Ok(Some(question))
    }

    /// `None` if `w` moves a value to or past a place that is not kept.
    fn squeezed(&self, w: &Permutation) -> Option<Permutation> {
        let index_of = |place: u32| self.indices.get(place as usize).copied().flatten();
        let is_kept = |&letter: &u32| index_of(letter - 1).is_some() && index_of(letter).is_some();
        if !w.support().iter().all(is_kept) {
            return None;
        }
        let images = self.kept.iter().map(|&place| index_of(w.image(place)));
        images.collect::<Option<_>>().map(Permutation::from_images)
    }

    /// Puts the places that were taken out back into `images`, which is one-line notation from 0 without
    /// trailing fixed points.
    pub fn undo(&self, images: &mut Vec<u32>) {
        let Some(last) = images.len().checked_sub(1) else { return };
        let squeezed = std::mem::replace(images, (0..=self.kept[last]).collect());
        for (&place, value) in self.kept.iter().zip(squeezed) {
            images[place as usize] = self.kept[value as usize];
        }
    }
}
