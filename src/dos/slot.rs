//! The 32 bytes of a directory entry.

use crate::bytes::Read;
use crate::disk::{Drive, Place};
use crate::file::FileType;
use crate::petscii::{NAME_LENGTH, Name, SHIFTED_SPACE};

/// Offsets in a slot.
pub mod field {
    pub const TYPE: usize = 2;
    pub const START: usize = 3;
    pub const NAME: usize = 5;
    /// The first side sector of a REL file, or the info block of a GEOS file.
    pub const SIDE: usize = 0x15;
    /// The record length of a REL file, or the structure of a GEOS file.
    pub const RECORD: usize = 0x17;
    pub const GEOS_TYPE: usize = 0x18;
    pub const BLOCKS: usize = 0x1E;
}

pub const CLOSED: u8 = 0x80;
pub const LOCKED: u8 = 0x40;

#[derive(Clone, Copy)]
pub struct Slot {
    pub place: Place,
    pub offset: usize,
    pub bytes: [u8; 32],
}

impl Slot {
    /// The eight slots of the directory sector at `place`.
    pub fn all_in(place: Place, sector: &[u8; 256]) -> impl Iterator<Item = Self> {
        sector.as_chunks().0.iter().enumerate().map(move |(index, &bytes)| Self { place, offset: index * 32, bytes })
    }

    pub fn start(&self) -> Place {
        Place::read(&self.bytes, field::START)
    }

    pub fn side(&self) -> Place {
        Place::read(&self.bytes, field::SIDE)
    }

    pub fn name(&self) -> Name {
        Name::new(&self.bytes[field::NAME..field::SIDE])
    }

    pub fn blocks(&self) -> u16 {
        self.bytes.le16(field::BLOCKS)
    }

    pub fn kind(&self, drive: Drive) -> FileType {
        match usize::from(self.bytes[field::TYPE] & 0x0F) {
            5 if drive == Drive::C1581 => FileType::Cbm,
            6 if drive == Drive::Native => FileType::Dir,
            number => FileType::DOS.get(number).copied().unwrap_or(FileType::Illegal),
        }
    }

    pub fn is_listed(&self) -> bool {
        self.bytes[field::TYPE] != 0
    }
}

pub fn set_name(slot: &mut [u8], name: &Name) {
    for (index, byte) in slot[field::NAME..][..NAME_LENGTH].iter_mut().enumerate() {
        *byte = name.bytes().get(index).copied().unwrap_or(SHIFTED_SPACE);
    }
}
