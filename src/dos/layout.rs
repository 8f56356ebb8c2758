//! Where each DOS keeps its header, BAM and directory.

use super::bam::hard_disk;
use super::native;
use crate::disk::{Drive, Geometry, Place, Sectors};
use std::ops::RangeInclusive;

/// A subdirectory.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Partition {
    /// On a 1581, whole tracks with a BAM of their own.
    Tracks { first: u8, last: u8 },
    /// In a CMD native partition, a header. It shares the root's BAM.
    Folder(Place),
}

/// A DOS that formats 40 tracks.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Speeder {
    pub name: &'static str,
    /// Where in the header it keeps the BAM entries of tracks 36 to 40.
    at: usize,
}

const PROLOGIC: Speeder = Speeder { name: "PrologicDOS", at: 0x90 };
const UNMARKED_SPEEDERS: [Speeder; 2] =
    [Speeder { name: "SpeedDOS", at: 0xC0 }, Speeder { name: "DolphinDOS", at: 0xAC }];

/// Where the BAM keeps one track: a count of free sectors, and a bitmap.
#[derive(Clone, Copy)]
pub struct BamEntry {
    pub count: (Place, usize),
    pub map: (Place, usize),
}

#[derive(Clone, Copy)]
pub struct Layout {
    pub geometry: Geometry,
    pub partition: Option<Partition>,
    pub speeder: Option<Speeder>,
    pub header: Place,
    /// The DOS starts here whatever the header's link says.
    pub directory: Place,
    pub name_at: usize,
    /// The DOS version in byte 2 of the header.
    pub version: u8,
    pub interleave: u8,
    pub directory_interleave: u8,
    /// The last track that the BAM covers.
    last_track: u8,
}

impl Layout {
    pub fn standard(geometry: Geometry) -> Self {
        let (track, directory, name_at, version, interleave, directory_interleave) = match geometry.drive {
            Drive::C1541 => (18, 1, 0x90, b'A', 10, 3),
            Drive::C1571 => (18, 1, 0x90, b'A', 6, 3),
            Drive::C1581 => (40, 3, 0x04, b'D', 1, 1),
            Drive::C8050 => (39, 1, 0x06, b'C', 6, 3),
            Drive::C8250 => (39, 1, 0x06, b'C', 5, 3),
            Drive::C2040 => (18, 1, 0x90, 1, 10, 3),
            // These two have no fixed places: `of` follows their pointers.
            Drive::Hard => (0, 0, 0x06, 0, 1, 1),
            Drive::Native => (0, 0, 0x04, native::VERSION, 1, 1),
        };
        let (header, directory) = (Place::new(track, 0), Place::new(track, directory));
        let last_track = geometry.drive.standard().tracks().min(geometry.tracks());
        let (partition, speeder) = (None, None);
        Self {
            geometry,
            partition,
            speeder,
            header,
            directory,
            name_at,
            version,
            interleave,
            directory_interleave,
            last_track,
        }
    }

    pub fn of(sectors: &Sectors, partition: Option<Partition>) -> Self {
        let mut layout = Self { partition, ..Self::standard(sectors.geometry) };
        let header = sectors.at(layout.header);
        if let Some(Partition::Tracks { first, last }) = partition {
            (layout.header.track, layout.directory.track, layout.last_track) = (first, first, last);
        }
        if sectors.is_prologic() {
            (layout.name_at, layout.version) = (0xA4, b'P');
        }
        match sectors.geometry.drive {
            Drive::C1541 if sectors.geometry.tracks() >= 40 => {
                let unmarked =
                    || UNMARKED_SPEEDERS.into_iter().find(|dos| looks_like_bam(&header[dos.at..dos.at + 20]));
                layout.speeder = if sectors.is_prologic() { Some(PROLOGIC) } else { unmarked() };
                layout.last_track = if layout.speeder.is_some() { 40 } else { 35 };
            }
            Drive::C1571 if header[3] & 0x80 == 0 => layout.last_track = 35,
            Drive::Hard => {
                layout.header = sectors.pointer(hard_disk::HEADER_AT);
                layout.directory = sectors.pointer(hard_disk::DIRECTORY_AT);
            }
            Drive::Native => {
                layout.header = if let Some(Partition::Folder(header)) = partition { header } else { native::ROOT };
                layout.directory = Place::read(sectors.at(layout.header), 0);
            }
            _ => {}
        }
        layout
    }

    pub fn id_at(self) -> usize {
        self.name_at + 18
    }

    /// The tracks that the BAM covers.
    pub fn tracks(self) -> RangeInclusive<u8> {
        let first = if let Some(Partition::Tracks { first, .. }) = self.partition { first } else { 1 };
        first..=self.last_track
    }

    /// Whether the DOS keeps files off `track`, and leaves it out of the blocks free.
    pub fn is_reserved(self, track: u8) -> bool {
        let drive = self.geometry.drive;
        drive.is_floppy() && (track == self.header.track || (drive == Drive::C1571 && track == 53))
    }

    /// The sectors besides the header that hold a floppy's BAM.
    pub fn bam_sectors(self) -> Vec<Place> {
        let (track, sectors): (u8, &[u8]) = match self.geometry.drive {
            Drive::C1571 if self.last_track > 35 => (53, &[0]),

            Drive::C1581 => (self.header.track, &[1, 2]),
            Drive::C8050 => (38, &[0, 3]),
            Drive::C8250 => (38, &[0, 3, 6, 9]),
            _ => (0, &[]),
        };
        sectors.iter().map(|&sector| Place::new(track, sector)).collect()
    }

    /// What the header links to.
    pub fn after_header(self) -> Place {
        if matches!(self.geometry.drive, Drive::C8050 | Drive::C8250) { Place::new(38, 0) } else { self.directory }
    }

    /// Whether REL files have a super side sector, which lifts their limit of 720 blocks.
    pub fn has_super_side_sectors(self) -> bool {
        matches!(self.geometry.drive, Drive::C1581 | Drive::C8250 | Drive::Native)
    }

    pub fn bam_entry(self, track: u8) -> Option<BamEntry> {
        if !self.tracks().contains(&track) {
            return None;
        }
        let before = usize::from(track - 1);
        let (place, at) = match (self.geometry.drive, self.speeder) {
            (Drive::Hard | Drive::Native, _) => return None,
            (Drive::C1541 | Drive::C1571 | Drive::C2040, _) if track <= 35 => (self.header, 4 + 4 * before),
            (Drive::C1541 | Drive::C2040, speeder) => (self.header, speeder?.at + 4 * (before - 35)),
            (Drive::C1571, _) => {
                let map = (Place::new(53, 0), 3 * (before - 35));
                return Some(BamEntry { count: (self.header, 0xDD + before - 35), map });
            }
            (Drive::C1581, _) => (Place::new(self.header.track, 1 + (track - 1) / 40), 0x10 + 6 * (before % 40)),
            (Drive::C8050 | Drive::C8250, _) => (Place::new(38, (track - 1) / 50 * 3), 6 + 5 * (before % 50)),
        };
        Some(BamEntry { count: (place, at), map: (place, at + 1) })
    }
}

/// SpeedDOS and DolphinDOS leave no mark but the entries themselves, in bytes where other disks keep messages.
fn looks_like_bam(bytes: &[u8]) -> bool {
    let entries = bytes.as_chunks::<4>().0;
    let agrees = |&&[count, a, b, c]: &&[u8; 4]| u32::from(count) == u32::from_le_bytes([a, b, c & 1, 0]).count_ones();
    let plausible = entries.iter().all(|entry| entry[0] <= 17) && entries.iter().filter(agrees).count() >= 4;
    plausible && entries.iter().filter(agrees).any(|entry| entry[0] > 0)
}
