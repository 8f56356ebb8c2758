//! Handing out samples.

use super::choose::{Choice, choose};
use super::cue::{Cue, Cued};
use super::signal::TapeSignal;
use super::synthesis::Synthesis;
use crate::error::{Error, Result};
use crate::format::Medium;
use crate::run::task::Task;
use std::collections::VecDeque;
use std::ops::RangeInclusive;

pub const USUAL_RATE: u32 = 44_100;
const RATES: RangeInclusive<u32> = 8_000..=192_000;

/// How [`Media::play`](crate::Media::play) plays.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct PlayOptions {
    /// From 1. Without it, the one that the tune starts with.
    pub song: Option<u16>,
    /// From 8,000 to 192,000. Without it, 44,100.
    pub sample_rate: Option<u32>,
}

enum Sound {
    Sid(Synthesis),
    Tape(TapeSignal),
}

/// A source of mono samples. It does not depend on the medium that it came from.
pub struct Player {
    sound: Sound,
    song: u16,
    songs: u16,
    seconds: Option<f64>,
    made: VecDeque<f32>,
    failure: Option<Error>,
}

impl Player {
    fn new(sound: Sound, song: u16, songs: u16, seconds: Option<f64>) -> Self {
        Self { sound, song, songs, seconds, made: VecDeque::new(), failure: None }
    }

    /// How many songs there are to choose from.
    pub fn songs(&self) -> u16 {
        self.songs
    }

    /// The one that plays, from 1.
    pub fn song(&self) -> u16 {
        self.song
    }

    /// The length of a recording or a tape, in seconds. Tunes and programs have no end.
    pub fn seconds(&self) -> Option<f64> {
        self.seconds
    }

    /// Fills `samples` with the next ones, from -1 to 1. Once a tune has hung or jammed, each call fails.
    pub fn fill(&mut self, samples: &mut [f32]) -> Result<()> {
        for sample in samples {
            while self.made.is_empty() {
                self.make()?;
            }
            *sample = self.made.pop_front().unwrap_or_default();
        }
        Ok(())
    }

    fn make(&mut self) -> Result<()> {
        match &mut self.sound {
            _ if self.failure.is_some() => {}
            Sound::Sid(synthesis) => self.failure = synthesis.make(&mut self.made).err(),
            Sound::Tape(signal) => signal.make(&mut self.made),
        }
        self.failure.clone().map_or(Ok(()), Err)
    }

    #[cfg(feature = "wasm")]
    pub(crate) fn voices(&self) -> Vec<crate::c64::sid::VoiceState> {
        if let Sound::Sid(synthesis) = &self.sound { synthesis.voices() } else { Vec::new() }
    }
}

impl std::fmt::Debug for Player {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Player").field("song", &self.song).field("songs", &self.songs).finish_non_exhaustive()
    }
}

/// The work before a player can start.
pub enum Cueing {
    Sid(Cue, u32),
    /// A tape needs none.
    Ready(Option<Player>),
}

impl Cueing {
    pub fn new(medium: &Medium, entry: Option<usize>, options: PlayOptions) -> Result<Self> {
        let rate = options.sample_rate.unwrap_or(USUAL_RATE);
        if !RATES.contains(&rate) {
            fail!(InvalidArgument, "The sample rate must be from {} to {}, not {rate}.", RATES.start(), RATES.end());
        }
        let choice = choose(medium, entry)?;
        let Choice::Signal(tape) = choice else { return Ok(Self::Sid(Cue::new(medium, entry, options.song)?, rate)) };
        let ((song, songs), signal) = (choice.songs(options.song)?, TapeSignal::new(tape, rate));
        let seconds = Some(signal.seconds);
        Ok(Self::Ready(Some(Player::new(Sound::Tape(signal), song, songs, seconds))))
    }
}

impl Task for Cueing {
    type Outcome = Player;

    fn step(&mut self) -> Result<Option<Player>> {
        Ok(match self {
            Self::Sid(cue, rate) => cue.step()?.map(|Cued { source, song, songs, seconds }| {
                Player::new(Sound::Sid(Synthesis::new(source, *rate)), song, songs, seconds)
            }),
            Self::Ready(player) => player.take(),
        })
    }
}

/// Whether a player can be had. A program is run until it makes a sound.
pub fn can_play(medium: &Medium, entry: Option<usize>) -> Result<bool> {
    entry.map(|entry| medium.entry(entry)).transpose()?;
    let is_signal = matches!(choose(medium, entry), Ok(Choice::Signal(_)));
    Ok(is_signal || Cue::new(medium, entry, None).and_then(|mut cue| cue.finish()).is_ok())
}
