//! The BAM of the D9060 and D9090: a chain of sectors, with an entry for each track and head.

use crate::bytes::Read;
use crate::disk::Place;
use crate::dos::Dos;
use crate::gcr::Sector;

/// Offsets in sector 0/0, of the places that it points at.
pub const DIRECTORY_AT: usize = 4;
pub const HEADER_AT: usize = 6;
const BAM_AT: usize = 8;

const SECTORS_PER_HEAD: u8 = 32;
/// A count and 32 bits.
const ENTRY: usize = 5;
const ENTRIES_AT: usize = 16;
/// The D9090 needs this many, at eight tracks each.
const MOST_BAM_SECTORS: usize = 20;

impl<'a> Dos<'a> {
    pub(in crate::dos) fn hard_disk_bam(self) -> impl Iterator<Item = (Place, &'a Sector)> {
        let with_sector = move |place| Some((place, self.sectors.get(place)?));
        let first = with_sector(self.sectors.pointer(BAM_AT));
        std::iter::successors(first, move |(_, sector)| with_sector(Place::read(*sector, 0))).take(MOST_BAM_SECTORS)
    }

    /// The entries of a track's heads.
    fn hard_disk_entries(self, track: u8) -> Option<&'a [u8]> {
        let (_, sector) = self.hard_disk_bam().find(|(_, sector)| (sector[4]..sector[5]).contains(&track))?;
        let length = ENTRY * self.layout.geometry.track_range(track).len() / usize::from(SECTORS_PER_HEAD);
        sector.get(ENTRIES_AT + usize::from(track - sector[4]) * length..)?.get(..length)
    }

    pub(in crate::dos) fn is_free_on_hard_disk(self, place: Place) -> Option<bool> {
        let (head, bit) = (usize::from(place.sector / SECTORS_PER_HEAD), place.sector % SECTORS_PER_HEAD);
        Some(self.hard_disk_entries(place.track)?.le32(head * ENTRY + 1) >> bit & 1 == 1)
    }

    pub(in crate::dos) fn free_count_on_hard_disk(self, track: u8) -> u16 {
        self.hard_disk_entries(track).unwrap_or_default().iter().step_by(ENTRY).map(|&count| u16::from(count)).sum()
    }
}
