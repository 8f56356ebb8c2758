//! The few things that containers hold. Views and conversions work on these, never on a container.

mod cartridge;
mod contents;
mod files;
mod hardware;
mod machine;
mod partitions;
mod recording;
mod rom;
mod tape;
mod tune;
mod volume;

pub use cartridge::CartridgeMode;
pub(crate) use cartridge::{Cartridge, Chip};
pub(crate) use contents::Contents;
pub(crate) use files::Files;
pub(crate) use machine::{Machine, Registers};
pub(crate) use partitions::{Part, Partitions};
pub(crate) use recording::{Recording, WritesCsv};
pub(crate) use tape::Tape;
pub use tune::TuneInfo;
pub(crate) use tune::{Playback, Tune};
pub(crate) use volume::Volume;

use crate::bytes::Read;
use crate::disk::Disk;
use std::ops::Deref;

pub(crate) enum Model {
    Disk(Box<Volume>),
    Files(Files),
    Tape(Tape),
    Cartridge(Cartridge),
    Machine(Machine),
    Recording(Recording),
    Partitions(Partitions),
    Tune(Tune),
}

impl Model {
    /// The partition or the subdirectory that an entry is.
    pub fn folder(&self, entry: usize) -> Option<Volume> {
        match self {
            Self::Disk(volume) => volume.folder(entry),
            Self::Partitions(partitions) => partitions.folder(entry),
            _ => None,
        }
    }

    /// Whether its label is in ASCII: that of a GEOS disk, or the name of a lone GEOS file.
    pub fn has_geos_label(&self) -> bool {
        match self {
            // A disk that GEOS only converted keeps its label, which is then in capitals and the same in both codes.
            Self::Disk(volume) => volume.dos().header().has(0xAD, b"GEOS format") && self.label().key().is_ascii(),
            Self::Files(list) => matches!(&list.files[..], [file] if file.head.geos && file.head.name == list.label),
            _ => false,
        }
    }

    /// A copy of a disk or a list of files. The others are never changed in place.
    pub fn editable_copy(&self) -> Option<Self> {
        match self {
            Self::Disk(volume) => Some(Self::Disk(Box::new(volume.copy()))),
            Self::Files(files) => Some(Self::Files(files.clone())),
            _ => None,
        }
    }
}

impl Deref for Model {
    type Target = dyn Contents;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Disk(volume) => volume.as_ref(),
            Self::Files(files) => files,
            Self::Tape(tape) => tape,
            Self::Cartridge(cartridge) => cartridge,
            Self::Machine(machine) => machine,
            Self::Recording(recording) => recording,
            Self::Partitions(partitions) => partitions,
            Self::Tune(tune) => tune,
        }
    }
}

impl From<Disk> for Model {
    fn from(disk: Disk) -> Self {
        Self::Disk(Box::new(Volume::new(disk)))
    }
}
