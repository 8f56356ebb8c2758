//! What a medium or one of its entries has to hear.

use super::program::RunningProgram;
use super::recording::Replay;
use super::source::Source;
use super::tune::RunningTune;
use crate::bytes::{Read, Shared};
use crate::error::Result;
use crate::file::FileType;
use crate::format::Medium;
use crate::model::{Model, Playback, Recording, Tape};
use crate::open::open_bytes;
use crate::run::start::{first_program, start};

const JMP: u8 = 0x4C;
/// A player sets at least the frequency, the wave and the envelope of a voice.
const FEWEST_SID_STORES: usize = 4;

pub enum Choice<'a> {
    Tune(Shared, Playback),
    Recording(&'a Recording),
    Signal(&'a Tape),
    Program,
}

fn is_sid_file(file: &[u8]) -> bool {
    file.has(0, b"PSID\0") || file.has(0, b"RSID\0")
}

/// A SID file, or a bare player: it starts with jumps to "init" and "play", and writes to the SID but not to the VIC.
pub fn is_tune(file: &[u8]) -> bool {
    let memory = usize::from(file.le16(0))..usize::from(file.le16(0)) + file.len();
    let jumps_inside = |at: usize| file.byte(at) == JMP && memory.contains(&file.le16(at + 1).into());
    let stores_to = |page: u8| {
        file.windows(3).filter(|code| matches!(code, [0x8D | 0x99 | 0x9D, 0..0x19, high] if *high == page)).count()
    };
    is_sid_file(file)
        || (jumps_inside(2) && jumps_inside(5) && stores_to(0xD4) >= FEWEST_SID_STORES && stores_to(0xD0) == 0)
}

fn tune_in(medium: &Medium, entry: usize) -> Option<Shared> {
    let file = medium.file(entry).ok().filter(|file| !matches!(file.head.kind, FileType::Rom | FileType::Ram))?;
    Some(file.bytes()).filter(|bytes| is_tune(bytes))
}

/// With no entry, a disk gives the program that it would start, unless that is none and it has a tune.
pub fn choose(medium: &Medium, entry: Option<usize>) -> Result<Choice<'_>> {
    entry.map(|entry| medium.entry(entry)).transpose()?;
    match medium.model() {
        Model::Tune(tune) => return Ok(Choice::Tune(tune.program.bytes(), tune.playback.clone())),
        Model::Recording(recording) => return Ok(Choice::Recording(recording)),
        Model::Tape(tape) if entry.is_none() => return Ok(Choice::Signal(tape)),
        _ => {}
    }
    let Some(file) = entry.or_else(|| first_program(medium)).and_then(|entry| tune_in(medium, entry)) else {
        return Ok(Choice::Program);
    };
    if !is_sid_file(&file) {
        return Ok(Choice::Tune(file.clone(), Playback::of_bare_player(file.le16(0))));
    }
    match open_bytes(file, "")?.model() {
        Model::Tune(tune) => Ok(Choice::Tune(tune.program.bytes(), tune.playback.clone())),
        _ => fail!(Damaged, "The file starts as a SID tune does, but is none."),
    }
}

/// The first tune among the files, to fall back on when a medium's first program is silent.
pub fn first_tune(medium: &Medium) -> Option<usize> {
    medium.check_total_size().ok()?;
    (0..medium.entries().len()).find(|&entry| tune_in(medium, entry).is_some())
}

impl Choice<'_> {
    /// The song that is to play, and how many there are.
    pub fn songs(&self, wanted: Option<u16>) -> Result<(u16, u16)> {
        let (first, count) =
            if let Self::Tune(_, playback) = self { (playback.first_song, playback.songs) } else { (1, 1) };
        match wanted.unwrap_or(first) {
            song if (1..=count).contains(&song) => Ok((song, count)),
            song => fail!(InvalidArgument, "There is no song {song}: use a number from 1 to {count}."),
        }
    }

    pub fn source(&self, medium: &Medium, entry: Option<usize>, song: u16) -> Result<Box<dyn Source>> {
        Ok(match self {
            Self::Tune(_, Playback { obstacle: Some(why), .. }) => {
                fail!(Unsupported, "The tune cannot be played. {why}")
            }
            Self::Tune(program, playback) => Box::new(RunningTune::new(program, playback, song)),
            Self::Recording(recording) => Box::new(Replay::new(recording)?),
            Self::Signal(_) => {
                fail!(Unsupported, "A tape's own sound does not come from the SID. Choose a program on it.")
            }
            Self::Program => {
                let c64 = start(medium, entry).map_err(|why| error!(Unsupported, "There is nothing to hear. {why}"))?;
                Box::new(RunningProgram::new(c64))
            }
        })
    }
}

/// What the medium or the entry is, if it is made to be heard. Nothing is run to find that out.
#[cfg(feature = "wasm")]
pub fn own_sound(medium: &Medium, entry: Option<usize>) -> Option<&'static str> {
    match choose(medium, entry).ok()? {
        Choice::Tune(..) => Some("tune"),
        Choice::Recording(_) => Some("recording"),
        Choice::Signal(_) => Some("tape"),
        Choice::Program => None,
    }
}

#[cfg(feature = "wasm")]
pub fn songs_of(medium: &Medium, entry: Option<usize>) -> Result<(u16, u16)> {
    choose(medium, entry)?.songs(None)
}

#[test]
fn a_player_is_a_tune_unless_it_also_draws() {
    let stores = (0..4).flat_map(|register| [0x9D, register, 0xD4]);
    let player: Vec<u8> = [0x00, 0x10, JMP, 0x06, 0x10, JMP, 0x09, 0x10].into_iter().chain(stores).collect();
    assert!(is_tune(&player));
    assert!(!is_tune(&[&player[..], &[0x8D, 0x11, 0xD0]].concat()));
    assert!(!is_tune(&player[..14]));
}
