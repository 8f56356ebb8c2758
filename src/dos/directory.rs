//! The directory, and what its slots say.

use super::chain::{Chain, Fault};
use super::file_types::geos;
use super::slot::{CLOSED, LOCKED, Slot, field};
use super::{Dos, Partition, native};
use crate::disk::Place;
use crate::file::{FileType, Head};
use crate::limits;

pub struct Directory {
    /// The slots that a listing shows, in order.
    pub listed: Vec<Slot>,
    /// The slots of scratched files.
    pub scratched: Vec<Slot>,
    pub sectors: Vec<Place>,
    pub fault: Option<Fault>,
}

impl Directory {
    /// How many entries are listed before the slot at `offset` in the sector `place`.
    pub fn listed_before(&self, place: Place, offset: usize) -> usize {
        let rank = |place: Place| self.sectors.iter().position(|&sector| sector == place);
        let own = (rank(place), offset);
        self.listed.partition_point(|slot| (rank(slot.place), slot.offset) < own)
    }
}

impl Dos<'_> {
    pub fn directory(self) -> Directory {
        self.directory_from(self.layout.directory)
    }

    pub(super) fn directory_from(self, start: Place) -> Directory {
        let mut directory = Directory { listed: Vec::new(), scratched: Vec::new(), sectors: Vec::new(), fault: None };
        let mut chain = Chain::new(self.sectors, start);
        for (place, sector) in &mut chain {
            if directory.sectors.len() == limits::ENTRIES / 8 {
                return Directory { fault: Some(Fault::TooLong(place)), ..directory };
            }
            directory.sectors.push(place);
            for slot in Slot::all_in(place, sector) {
                if slot.is_listed() {
                    directory.listed.push(slot);
                } else if slot.start().track != 0 {
                    directory.scratched.push(slot);
                }
            }
        }
        Directory { fault: chain.fault, ..directory }
    }

    pub fn kind(self, slot: &Slot) -> FileType {
        slot.kind(self.layout.geometry.drive)
    }

    pub fn head(self, slot: &Slot) -> Head {
        let flags = slot.bytes[field::TYPE];
        Head {
            record_length: slot.bytes[field::RECORD],
            locked: flags & LOCKED != 0,
            closed: flags & CLOSED != 0,
            geos: geos::is_geos(self, slot),
            separator: self.is_separator(slot),
            ..Head::new(slot.name(), self.kind(slot))
        }
    }

    /// Directory art: an entry that claims to be nothing, and points nowhere or at the header or the directory.
    pub fn is_separator(self, slot: &Slot) -> bool {
        let start = slot.start();
        let no_data = self.sectors.get(start).is_none()
            || [self.layout.header, self.layout.directory, slot.place].contains(&start);
        no_data && (slot.blocks() == 0 || self.kind(slot) == FileType::Del)
    }

    pub fn subdirectory(self, slot: &Slot) -> Option<Partition> {
        match self.kind(slot) {
            FileType::Dir => self.folder_header(slot).filter(|&header| header != native::ROOT).map(Partition::Folder),
            FileType::Cbm => self.formatted_tracks(slot),
            _ => None,
        }
    }

    /// The tracks of a partition that the 1581 would accept as a subdirectory, and that was formatted as one.
    fn formatted_tracks(self, slot: &Slot) -> Option<Partition> {
        let (start, blocks) = (slot.start(), slot.blocks());
        let last = u8::try_from((u16::from(start.track) + blocks / 40).checked_sub(1)?).ok()?;
        let inside = self.layout.tracks();
        let usable = start.sector == 0
            && blocks >= 120
            && blocks % 40 == 0
            && inside.contains(&start.track)
            && inside.contains(&last)
            && !(start.track..=last).contains(&self.layout.header.track);
        let partition = Partition::Tracks { first: start.track, last };
        (usable && Dos::new(self.sectors, Some(partition)).is_formatted()).then_some(partition)
    }
}
