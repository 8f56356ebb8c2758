//! What a CMD native partition has beyond a 1581: subdirectories, dates, and a BAM without counts.

use super::chain::{Chain, Piece};
use super::{Dos, Slot};
use crate::disk::{Drive, Place};
use crate::file::FileType;
use crate::finding::{Detail, date};

pub const ROOT: Place = Place::new(1, 1);
pub const VERSION: u8 = b'H';
/// The boot sector, the root's header and the room for the largest BAM.
pub const SYSTEM_SECTORS: u8 = 34;
/// The blocks free leave out this many sectors of track 1.
pub const UNCOUNTED: usize = 64;
const BAM_AT: usize = 512;
const DATE_AT: usize = 25;

impl Dos<'_> {
    pub(super) fn is_native(self) -> bool {
        self.layout.geometry.drive == Drive::Native
    }

    /// Here sector 0 is the highest bit.
    pub(super) fn is_free_in_native(self, place: Place) -> bool {
        let byte = self.sectors.bytes()[BAM_AT + 32 * usize::from(place.track) + usize::from(place.sector / 8)];
        byte << (place.sector % 8) & 0x80 != 0
    }

    /// The header of the subdirectory that a slot names.
    pub(super) fn folder_header(self, slot: &Slot) -> Option<Place> {
        let header = self.sectors.get(slot.start()).filter(|_| self.kind(slot) == FileType::Dir)?;
        (header[2] == VERSION).then(|| slot.start())
    }

    /// The sectors of every directory and file, wherever it is in the tree. No directory sector is read twice.
    pub(super) fn tree(self, mut visit: impl FnMut(Piece)) {
        let geometry = self.layout.geometry;
        let (mut seen, mut headers) = (vec![false; geometry.sector_count()], vec![ROOT]);
        while let Some(header) = headers.pop() {
            visit(Piece::Run(header, 1));
            visit(Piece::Chain(Place::read(self.sectors.at(header), 0)));
            let mut is_new =
                |place| geometry.index(place).is_some_and(|index| !std::mem::replace(&mut seen[index], true));
            let sectors = Chain::new(self.sectors, header).take_while(|(place, _)| is_new(*place)).skip(1);
            for slot in sectors.flat_map(|(place, sector)| Slot::all_in(place, sector)).filter(Slot::is_listed) {
                match self.folder_header(&slot) {
                    Some(header) => headers.push(header),
                    None => self.pieces(&slot).into_iter().for_each(&mut visit),
                }
            }
        }
    }

    /// When a file was written, if a drive with a clock did so.
    pub fn date(self, slot: &Slot) -> Option<Detail> {
        let &[year, month, day, hour, minute] = slot.bytes[DATE_AT..].first_chunk().filter(|_| self.is_native())?;
        let century = if year < 80 { 2000 } else { 1900 };
        date(century + u16::from(year), month, day, Some((hour, minute)))
    }
}
