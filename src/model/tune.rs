//! A piece of music: a player with its data, and who made it.

use super::Contents;
use crate::c64::Standard;
use crate::c64::sid::{FIRST_CHIP, SidModel};
use crate::file::File;
use crate::petscii::Name;
use serde::Serialize;

/// What a tune says of itself.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct TuneInfo {
    /// Its title.
    pub title: String,
    /// Who wrote it.
    pub author: String,
    /// The year, and who released it.
    pub released: String,
}

/// How a player must call a tune.
#[derive(Clone)]
pub struct Playback {
    pub init: u16,
    /// 0 for a tune that sets up an interrupt of its own.
    pub play: u16,
    pub songs: u16,
    /// From 1.
    pub first_song: u16,
    /// A bit for each song that is paced by the CIA's timer.
    pub timers: u32,
    /// An RSID, which expects a C64 as it is after a reset.
    pub is_real: bool,
    pub standard: Standard,
    /// Each chip's address.
    pub chips: Vec<(u16, SidModel)>,
    /// Why it cannot be played here.
    pub obstacle: Option<&'static str>,
}

impl Playback {
    /// For music that starts with a jump to each of its two routines.
    pub fn of_bare_player(load_address: u16) -> Self {
        Self {
            init: load_address,
            play: load_address.wrapping_add(3),
            songs: 1,
            first_song: 1,
            timers: 0,
            is_real: false,
            standard: Standard::PAL,
            chips: vec![(FIRST_CHIP, SidModel::Mos6581)],
            obstacle: None,
        }
    }
}

pub struct Tune {
    pub info: TuneInfo,
    pub playback: Playback,
    pub program: File,
}

impl Contents for Tune {
    fn count(&self) -> usize {
        1
    }

    fn file(&self, _: usize) -> File {
        self.program.clone()
    }

    fn label(&self) -> Name {
        Name::approximate(&self.info.title)
    }
}
