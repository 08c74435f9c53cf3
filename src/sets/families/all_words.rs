//! All the words of one length over an alphabet, in lexicographic order.
//!
//! A step is a letter less 1, and a node is the number of letters still to come. So the steps of a word
//! are the digits of its rank, in the base that is the number of letters.

use crate::control::{Control, Pace};
use crate::error::Result;
use crate::limits::check_length;
use crate::sets::chunks::{ChunkForm, Pen};
use crate::sets::digits;
use crate::sets::sampling::{LetterBlocks, Streams};
use crate::sets::tree::{Member, Method, Node, Tree};
use crate::storage::{Integer, Powers};
use num_bigint::BigInt;

pub struct AllWords {
    letters: u32,
    length: u32,
}

impl AllWords {
    pub fn new(letters: u32, length: u32) -> Result<Self> {
        check_length(length as usize)?;
        Ok(Self { letters, length })
    }
}

impl Tree for AllWords {
    fn root(&self) -> Option<Node> {
        let is_empty = self.letters == 0 && self.length > 0;
        if is_empty { None } else { Some(Node::from_slice(&[self.length])) }
    }

    #[inline]
    fn branch(&self, node: &[u32], from: u32) -> Option<(u32, Node)> {
        let later = node[0].checked_sub(1)?;
        if from < self.letters { Some((from, Node::from_slice(&[later]))) } else { None }
    }

    fn member(&self, steps: &[u32]) -> Result<Member> {
        Ok(Member::Word(steps.iter().map(|step| step + 1).collect()))
    }

    fn steps(&self, member: &Member, _pace: &mut Pace) -> Option<Vec<u32>> {
        let Member::Word(word) = member else { return None };
        Some(word.iter().map(|letter| letter - 1).collect())
    }

    fn chunk_form(&self) -> ChunkForm {
        ChunkForm::new(&[self.length as usize], self.letters)
    }

    fn fill(&self, node: &[u32], step: u32, pen: &mut Pen) {
        pen.add((self.length - node[0]) as usize, step as i32 + 1);
    }

    fn has_quick_ranks(&self) -> bool {
        true
    }

    fn count_directly(&self, node: &[u32], control: &Control) -> Result<Option<BigInt>> {
        let mut powers = Powers::of(Integer::Small(self.letters.into()));
        Ok(Some(powers.get(node[0].into(), &mut control.pace())?.to_big()))
    }

    fn steps_directly(&self, rank: &BigInt, pace: &mut Pace) -> Result<Option<Vec<u32>>> {
        digits::digits_of(rank, self.length as usize, |_| self.letters, pace).map(Some)
    }

    fn rank_directly(&self, steps: &[u32], pace: &mut Pace) -> Result<Option<BigInt>> {
        digits::rank_of(steps, |_| self.letters, pace).map(Some)
    }

    fn letter_blocks(&self) -> Option<LetterBlocks> {
        Some(LetterBlocks { letters: self.letters, length: self.length as usize })
    }

    fn sample_directly(
        &self,
        size: usize,
        _method: Method,
        streams: &mut Streams,
        members: &mut Vec<Member>,
        control: &Control,
    ) -> Result<bool> {
        let mut pace = control.pace();
        for sample in 0..size {
            pace.make_room(self.length as usize * size_of::<u32>() + 64)?;
            let random = streams.of(sample);
            let word = (0..self.length).map(|_| random.below(self.letters as usize) as u32 + 1);
            members.push(Member::Word(word.collect()));
        }
        Ok(true)
    }
}
