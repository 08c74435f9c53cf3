//! The reduction to products on runs of places that lie apart.
//!
//! If a moves only places before those that b moves, then 𝔊_a 𝔊_b = 𝔊_ab, in one alphabet or two. So cut
//! the places into runs that no factor crosses, and multiply the factors on each run alone. Call such a
//! product a *part*. If the terms of the parts still lie apart, a term of the whole product is a choice of
//! one term from each part. A part whose terms reach into other runs takes those in, and is multiplied again.
//!
//! For one coefficient, the wanted term must not cross a run either, and each part is one coefficient.

use super::ring::Scalar;
use super::{Ceiling, SchubertQuestion};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::expand::length_of;
use crate::hecke::Permutation;
use crate::storage::{Integer, Terms, TermsBuilder};
use std::ops::Range;

/// A product, in one alphabet or two.
pub trait Product: Default {
    /// The permutations, each with an integer that is its coefficient, or that stands for it.
    fn terms(&self) -> &Terms;

    /// The product of the parts. `choices` calls its argument on each term, with the term's key and the
    /// integer of each of its parts.
    fn of_parts(
        parts: &[Self],
        choices: impl FnOnce(Visit) -> Result<()>,
        control: &Control,
    ) -> Result<Self>;
}

pub type Visit<'a> = &'a mut dyn FnMut(&[u32], &[Integer]) -> Result<()>;

impl Product for Terms {
    fn terms(&self) -> &Terms {
        self
    }

    fn of_parts(
        _: &[Self],
        choices: impl FnOnce(Visit) -> Result<()>,
        control: &Control,
    ) -> Result<Self> {
        let mut terms = TermsBuilder::default();
        let mut pace = control.pace();
        choices(&mut |key, coefficients| {
            let mut product = Integer::ONE;
            for coefficient in coefficients {
                product = product.times(coefficient, &mut pace)?;
            }
            terms.push(key, &product);
            Ok(())
        })?;
        Ok(terms.finish())
    }
}

struct RunOfPlaces {
    places: Range<u32>,
    /// Whether both factors move some of these places.
    is_shared: bool,
}

/// The shortest runs, ascending, that hold all the moved places and that no permutation crosses.
fn runs_of(
    factors: [&Permutation; 2],
    top: Option<&Permutation>,
    pace: &mut Pace,
) -> Result<Vec<RunOfPlaces>> {
    let all = || factors.into_iter().chain(top);
    let degree = all().map(Permutation::degree).max().unwrap_or(0) as u32;
    let mut runs = Vec::new();
    let mut start = 0;
    let mut highest = 0;
    for place in 0..degree {
        pace.step(4)?;
        highest = all().map(|w| w.image(place)).fold(highest, u32::max);
        if highest > place {
            continue;
        }
        let places = start..place + 1;
        start = places.end;
        if places.len() > 1 {
            let is_shared =
                factors.iter().all(|w| places.clone().any(|place| w.image(place) != place));
            runs.push(RunOfPlaces { places, is_shared });
        }
    }
    Ok(runs)
}

/// The permutation that acts as `w` does on the run, and fixes all other places.
fn on_run(w: &Permutation, run: &Range<u32>) -> Permutation {
    let moved = run.clone().map(|place| w.image(place));
    Permutation::from_images((0..run.start).chain(moved).collect())
}

/// The number of places that come before any that a term moves. The keys are sorted, so the last
/// term moves the earliest place.
fn fixed_in_front(terms: &Terms) -> usize {
    let mut key = Vec::new();
    terms.term(terms.len() - 1, &mut key);
    (1..).zip(key).take_while(|(place, value)| place == value).count()
}

/// The terms of a part, and the numbers of the runs that it has.
struct Part<Answer> {
    runs: Range<usize>,
    answer: Answer,
}

struct Division<'q, 'a, S, Multiply> {
    question: &'q SchubertQuestion<'a, S>,
    factors: [&'q Permutation; 2],
    runs: Vec<RunOfPlaces>,
    /// By how much a wanted term may be longer than the two factors together, if that is bounded.
    spare: Option<u64>,
    multiply: Multiply,
    control: &'q Control<'q>,
}

impl<'a, S, Answer, Multiply> Division<'_, 'a, S, Multiply>
where
    S: Scalar,
    Answer: Product,
    Multiply: Fn(SchubertQuestion<'a, S>, &Control) -> Result<Answer>,
{
    fn places_of(&self, runs: &Range<usize>) -> Range<u32> {
        match &self.runs[runs.clone()] {
            [] => 0..0,
            own => own[0].places.start..own[own.len() - 1].places.end,
        }
    }

    /// The product on some runs. The part on no runs is the product of the coefficients of the factors.
    fn part(&self, runs: Range<usize>) -> Result<Part<Answer>> {
        let SchubertQuestion { factors, ceiling, beta } = self.question;
        let places = self.places_of(&runs);
        let mut pace = self.control.pace();
        pace.make_room(4 * places.end as usize * size_of::<u32>())?;
        let [mut u, mut v] = self.factors.map(|w| on_run(w, &places));
        if !self.runs[runs.clone()].iter().any(|run| run.is_shared) {
            u = u.compose(&std::mem::take(&mut v));
        }
        let asked = if let Some(top) = &ceiling.top {
            SchubertQuestion::of_triple([&u, &v, &on_run(top, &places)], beta, self.control)?
        } else {
            let lowest = length_of(&u, &mut pace)? + length_of(&v, &mut pace)?;
            let length = self.spare.map(|spare| lowest + spare);
            let [first, second] = factors.each_ref().map(|factor| {
                if runs.is_empty() { factor[0].1.clone() } else { Integer::ONE.into() }
            });
            let factors = [vec![(u, first)], vec![(v, second)]];
            SchubertQuestion::new(
                factors,
                Ceiling { length, ..ceiling.clone() },
                beta,
                self.control,
            )?
        };
        let answer = asked.map(|asked| (self.multiply)(asked, self.control)).transpose()?;
        Ok(Part { runs, answer: answer.unwrap_or_default() })
    }

    /// The part that starts as one shared run, and grows until its terms reach into no other run and no
    /// `earlier` part. The parts that it takes in are removed.
    fn grown_part(&self, shared: usize, earlier: &mut Vec<Part<Answer>>) -> Result<Part<Answer>> {
        let mut part = self.part(shared..shared + 1)?;
        while self.question.ceiling.top.is_none() && !part.answer.terms().is_empty() {
            let start = fixed_in_front(part.answer.terms());
            let end = part.answer.terms().width();
            let mut runs = self.runs.partition_point(|run| run.places.end as usize <= start)
                ..self.runs.partition_point(|run| (run.places.start as usize) < end);
            while let Some(other) = earlier.pop_if(|other| other.answer.terms().width() > start) {
                runs.start = runs.start.min(other.runs.start);
            }
            if runs == part.runs {
                break;
            }
            part = self.part(runs)?;
        }
        Ok(part)
    }

    /// The parts in the order of their places. `None` if one of them is 0.
    fn parts(&self) -> Result<Option<Vec<Part<Answer>>>> {
        let mut shared: Vec<Part<Answer>> = Vec::new();
        for (number, run) in self.runs.iter().enumerate() {
            if run.is_shared && shared.last().is_none_or(|last| last.runs.end <= number) {
                let part = self.grown_part(number, &mut shared)?;
                if part.answer.terms().is_empty() {
                    return Ok(None);
                }
                shared.push(part);
            }
        }
        // The runs between two of those parts make one part, which has one term.
        let mut parts = vec![self.part(0..0)?];
        let mut done = 0;
        for part in shared.into_iter().map(Some).chain([None]) {
            let between = done..part.as_ref().map_or(self.runs.len(), |part| part.runs.start);
            if !between.is_empty() {
                parts.push(self.part(between)?);
            }
            if let Some(part) = part {
                done = part.runs.end;
                parts.push(part);
            }
        }
        Ok(Some(parts))
    }

    /// The terms of a part that can be in a wanted term.
    fn choices(&self, part: &Part<Answer>) -> Result<Vec<Choice>> {
        let places = self.places_of(&part.runs);
        let wanted = self.question.ceiling.top.as_ref().map(|top| on_run(top, &places).one_line());
        let lowest = self
            .spare
            .map(|_| self.factors.iter().map(|w| on_run(w, &places).length()).sum::<u64>());
        let mut choices = Vec::new();
        part.answer.terms().try_for_each(self.control, |key, integer| {
            if wanted.as_ref().is_none_or(|wanted| wanted == key) {
                let excess = lowest.map_or(0, |lowest| Permutation::of_key(key).length() - lowest);
                choices.push(Choice { key: key.to_vec(), integer: integer.clone(), excess });
            }
            Ok(())
        })?;
        Ok(choices)
    }
}

/// `None` unless the factors are two permutations with more than one run. `multiply` answers a part.
pub fn product<'a, S: Scalar, Answer: Product>(
    question: &SchubertQuestion<'a, S>,
    multiply: impl Fn(SchubertQuestion<'a, S>, &Control) -> Result<Answer>,
    control: &Control,
) -> Result<Option<Answer>> {
    let mut pace = control.pace();
    let Some([u, v]) = question.pair() else { return Ok(None) };
    let ceiling = &question.ceiling;
    let runs = runs_of([u, v], ceiling.top.as_ref(), &mut pace)?;
    if runs.len() < 2 {
        return Ok(None);
    }
    // Only an ordinary product can have a bound on the length but no top.
    let spare = match (ceiling.length, &ceiling.top) {
        (Some(most), None) => Some(most - length_of(u, &mut pace)? - length_of(v, &mut pace)?),
        _ => None,
    };
    let division = Division { question, factors: [u, v], runs, spare, multiply, control };
    let Some(parts) = division.parts()? else { return Ok(Some(Answer::default())) };

    let lists = parts.iter().map(|part| division.choices(part)).collect::<Result<Vec<_>>>()?;
    if spare.is_none() {
        // Refuse at once if there are far too many terms.
        let count = lists.iter().map(Vec::len).fold(1, usize::saturating_mul);
        control.admit(count.saturating_mul(size_of::<i64>()))?;
    }
    let answers = Vec::from_iter(parts.into_iter().map(|part| part.answer));
    let choices = |visit: Visit| for_each_choice(&lists, spare.unwrap_or(0), visit, &mut pace);
    Answer::of_parts(&answers, choices, control).map(Some)
}

/// A term of a part.
struct Choice {
    key: Vec<u32>,
    integer: Integer,
    /// By how much the term is longer than the two factors of its part. It is 0 if lengths are not bounded.
    excess: u64,
}

/// Calls `visit` on each choice of one term from every list, whose excesses add up to at most `spare`. The
/// lists are sorted, and are for ascending places, so the keys come sorted.
fn for_each_choice(
    lists: &[Vec<Choice>],
    mut spare: u64,
    visit: Visit,
    pace: &mut Pace,
) -> Result<()> {
    let mut key: Vec<u32> = Vec::new();
    let mut integers = Vec::new();
    // For each part that has a term chosen: the index of that term, and the key's length before it.
    let mut chosen: Vec<(usize, usize)> = Vec::new();
    let mut next = 0;
    loop {
        let list = lists.get(chosen.len()).map_or(&[][..], Vec::as_slice);
        if let Some(index) = (next..list.len()).find(|&index| list[index].excess <= spare) {
            let choice = &list[index];
            chosen.push((index, key.len()));
            key.extend_from_slice(&choice.key[key.len()..]);
            integers.push(choice.integer.clone());
            spare -= choice.excess;
            pace.step(index - next + 16)?;
            next = 0;
            continue;
        }
        pace.step(list.len() - next)?;
        if chosen.len() == lists.len() {
            pace.make_room(size_of_val(&key[..]))?;
            visit(&key, &integers)?;
        }
        let Some((index, length_before)) = chosen.pop() else { return Ok(()) };
        key.truncate(length_before);
        integers.pop();
        spare += lists[chosen.len()][index].excess;
        next = index + 1;
    }
}
