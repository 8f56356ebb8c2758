//! The few things that all containers hold. Views and conversions work on these, never on a container.

use crate::disk::Disk;
use crate::file::File;
use crate::format::{Cartridge, Recording};
use crate::petscii::Name;
use crate::tape::Reel;

pub enum Model {
    Disk(Box<Disk>),
    Files(Bag),
}

/// Entries outside any file system.
pub struct Bag {
    pub label: Name,
    pub files: Vec<File>,
    pub kind: BagKind,
}

/// What the entries of a bag are parts of.
pub enum BagKind {
    Files,
    Tape(Reel),
    Cartridge(Cartridge),
    Snapshot,
    Recording(Recording),
}

impl Model {
    pub fn files(label: Name, files: Vec<File>, kind: BagKind) -> Self {
        Self::Files(Bag { label, files, kind })
    }
}

impl From<Disk> for Model {
    fn from(disk: Disk) -> Self {
        Self::Disk(Box::new(disk))
    }
}
