//! The CBM file system, on any disk of sectors.
//!
//! `layout.rs` says where each DOS keeps its header, BAM and directory. Reading goes from `directory.rs` through
//! `files.rs` and `chain.rs`. `usage.rs` finds the owner of each sector, for the findings in `check.rs`. All changes are
//! in `write`.

mod bam;
mod chain;
mod check;
mod directory;
mod file_types;
mod files;
mod layout;
pub(crate) mod listing;
mod native;
pub(crate) mod pattern;
mod recover;
mod slot;
mod usage;
mod write;

pub(crate) use directory::Directory;
pub(crate) use file_types::cvt::Cvt;
pub(crate) use file_types::rel::BLOCKS_PER_SIDE;
pub(crate) use layout::{Layout, Partition};
pub(crate) use slot::{CLOSED, LOCKED, Slot};
pub use usage::SectorUse;
pub(crate) use usage::{Owner, Usage};
pub(crate) use write::{Writer, new_disk};

use crate::bytes::{Read, until};
use crate::disk::{Place, Sectors};
use crate::petscii::{NAME_LENGTH, Name, is_control, text};

/// A file system to read: a disk's own, or that of a subdirectory.
#[derive(Clone, Copy)]
pub(crate) struct Dos<'a> {
    pub sectors: &'a Sectors,
    pub layout: Layout,
}

impl<'a> Dos<'a> {
    pub fn new(sectors: &'a Sectors, partition: Option<Partition>) -> Self {
        Self { sectors, layout: Layout::of(sectors, partition) }
    }

    pub fn header(self) -> &'a [u8; 256] {
        self.sectors.at(self.layout.header)
    }

    pub fn label(self) -> Name {
        Name::new(self.header().span(self.layout.name_at, NAME_LENGTH))
    }

    /// The five bytes that a listing prints after the name: the ID, a space and the DOS type.
    pub fn id_field(self) -> &'a [u8] {
        self.header().span(self.layout.id_at(), 5)
    }

    /// The DOS refuses to write when the header names another DOS version than its own.
    pub fn is_write_protected(self) -> bool {
        ![0, self.layout.version].contains(&self.header()[2])
    }

    /// Whether the header and the BAM look like a DOS's work. Most disks have every sign; any two will do.
    pub fn is_formatted(self) -> bool {
        let header = self.header();
        let tracks = self.layout.tracks();
        let has_counts = || {
            let counted = tracks.clone().filter(|&track| self.free_count(track) > 0 && self.count_is_right(track));
            counted.count() * 4 > tracks.clone().count()
        };
        let signs = [
            Place::read(header, 0) == self.layout.after_header(),
            header[2] == self.layout.version,
            self.id_field().byte(4) == self.layout.version,
            header[self.layout.name_at + NAME_LENGTH] == 0xA0,
        ];
        // The counts are the slowest sign, and are read only if they decide.
        match signs.iter().filter(|&&sign| sign).count() {
            0 => false,
            1 => has_counts(),
            _ => true,
        }
    }

    /// The message of a C128 boot sector, and how many sectors after it are loaded too.
    pub fn boot_sector(self) -> Option<(String, u8)> {
        let sector = self.sectors.at(Place::new(1, 0));
        if self.layout.partition.is_some() || !sector.starts_with(b"CBM") {
            return None;
        }
        let printed: Vec<u8> = until(&sector[7..], 0).iter().copied().filter(|&byte| !is_control(byte)).collect();
        Some((text(&printed), sector[6]))
    }
}
