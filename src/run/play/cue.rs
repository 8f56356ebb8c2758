//! Getting to where the sound begins.

use super::choose::{Choice, choose, first_tune};
use super::source::Source;
use crate::error::Result;
use crate::format::Medium;
use crate::run::task::Task;

/// A source that is ready to play.
pub struct Cued {
    pub source: Box<dyn Source>,
    pub song: u16,
    pub songs: u16,
    /// Its length, if it has an end.
    pub seconds: Option<f64>,
}

pub struct Cue {
    /// Until it is ready.
    cued: Option<Cued>,
    /// The medium and the song, if a tune on it may stand in for its first program.
    fallback: Option<(Medium, Option<u16>)>,
}

fn begin(medium: &Medium, entry: Option<usize>, song: Option<u16>) -> Result<Cued> {
    let choice = choose(medium, entry)?;
    let (song, songs) = choice.songs(song)?;
    let seconds = if let Choice::Recording(recording) = choice { Some(recording.seconds()) } else { None };
    Ok(Cued { source: choice.source(medium, entry, song)?, song, songs, seconds })
}

impl Cue {
    pub fn new(medium: &Medium, entry: Option<usize>, song: Option<u16>) -> Result<Self> {
        let may_fall_back = entry.is_none() && matches!(choose(medium, entry)?, Choice::Program);
        let mut cue = Self { cued: None, fallback: may_fall_back.then(|| (medium.clone(), song)) };
        cue.cued = Some(begin(medium, entry, song).or_else(|error| cue.fall_back().unwrap_or(Err(error)))?);
        Ok(cue)
    }

    fn fall_back(&mut self) -> Option<Result<Cued>> {
        let (medium, song) = self.fallback.take()?;
        Some(begin(&medium, Some(first_tune(&medium)?), song))
    }
}

impl Task for Cue {
    type Outcome = Cued;

    fn step(&mut self) -> Result<Option<Cued>> {
        let Some(cued) = &mut self.cued else { fail!(InvalidArgument, "The sound has begun already.") };
        match cued.source.prepare() {
            Ok(true) => return Ok(self.cued.take()),
            Ok(false) => {}
            Err(error) => self.cued = Some(self.fall_back().unwrap_or(Err(error))?),
        }
        Ok(None)
    }
}
