//! Which stream of random numbers each member of a sample is drawn from.

use crate::control::Control;
use crate::error::Result;
use crate::random::Random;

/// The random numbers for each member of a sample.
pub struct Streams {
    /// One stream for each member, or one that all members share.
    streams: Vec<Random>,
    pub are_separate: bool,
}

impl Streams {
    /// One stream for all members, as `sample` has. Each member then depends on the size of the sample.
    pub fn shared(seed: [u8; 32]) -> Self {
        Self { streams: vec![Random::new(seed)], are_separate: false }
    }

    /// The [numbered](Random::numbered) streams of `count` draws, from draw number `first` on.
    pub fn separate(key: [u8; 32], first: u128, count: usize, control: &Control) -> Result<Self> {
        let mut streams = Vec::new();
        control.reserve(&mut streams, count)?;
        streams.extend((first..).take(count).map(|number| Random::numbered(key, number)));
        Ok(Self { streams, are_separate: true })
    }

    /// The stream for the member at this place of the sample.
    #[inline]
    pub fn of(&mut self, sample: usize) -> &mut Random {
        if self.are_separate { &mut self.streams[sample] } else { &mut self.streams[0] }
    }
}
