//! The block availability map.

pub mod allocate;
pub mod blocks;
pub mod hard_disk;

use crate::disk::{Drive, Place, Sectors};
use crate::dos::{Dos, Layout, native};

impl Dos<'_> {
    /// Whether the bitmap marks `place` free, if the BAM covers it.
    pub fn is_free(self, place: Place) -> Option<bool> {
        match self.layout.geometry.drive {
            Drive::Native => Some(self.is_free_in_native(place)),
            Drive::Hard => self.is_free_on_hard_disk(place),
            _ => {
                let (sector, at) = self.layout.bam_entry(place.track)?.map;
                Some(self.sectors.at(sector)[at + usize::from(place.sector / 8)] >> (place.sector % 8) & 1 == 1)
            }
        }
    }

    pub fn free_count(self, track: u8) -> u16 {
        match self.layout.geometry.drive {
            Drive::Native => self.free_bits(track),
            Drive::Hard => self.free_count_on_hard_disk(track),
            _ => self.layout.bam_entry(track).map_or(0, |entry| self.sectors.at(entry.count.0)[entry.count.1].into()),
        }
    }

    pub fn free_bits(self, track: u8) -> u16 {
        self.free_among(track, self.layout.geometry.track_range(track).len())
    }

    /// How many of a track's first `count` sectors the bitmap marks free.
    fn free_among(self, track: u8, count: usize) -> u16 {
        (0..count).filter(|&sector| self.is_free(Place::new(track, sector as u8)) == Some(true)).count() as u16
    }

    pub fn count_is_right(self, track: u8) -> bool {
        self.free_count(track) == self.free_bits(track)
    }

    /// As the drive prints it: from the counts, never the bitmaps.
    pub fn blocks_free(self) -> u32 {
        let tracks = self.layout.tracks().filter(|&track| !self.layout.is_reserved(track));
        let uncounted = if self.is_native() { self.free_among(1, native::UNCOUNTED) } else { 0 };
        tracks.map(|track| u32::from(self.free_count(track))).sum::<u32>() - u32::from(uncounted)
    }
}

/// Marks `place` free or used, and sets its track's count to match the bitmap.
pub fn mark(sectors: &mut Sectors, layout: Layout, place: Place, free: bool) {
    let Some(entry) = layout.bam_entry(place.track) else { return };
    let byte = &mut sectors.at_mut(entry.map.0)[entry.map.1 + usize::from(place.sector / 8)];
    *byte = *byte & !(1 << (place.sector % 8)) | u8::from(free) << (place.sector % 8);
    sectors.at_mut(entry.count.0)[entry.count.1] = Dos { sectors, layout }.free_bits(place.track) as u8;
}
