//! The block availability map.

use super::{Dos, Layout};
use crate::disk::{Place, Sectors};

impl Dos<'_> {
    /// Whether the bitmap marks `place` free, if the BAM covers it.
    pub fn is_free(self, place: Place) -> Option<bool> {
        let (sector, at) = self.layout.bam_entry(place.track)?.map;
        Some(self.sectors.at(sector)[at + usize::from(place.sector / 8)] >> (place.sector % 8) & 1 == 1)
    }

    pub fn free_count(self, track: u8) -> u8 {
        self.layout.bam_entry(track).map_or(0, |entry| self.sectors.at(entry.count.0)[entry.count.1])
    }

    pub fn free_bits(self, track: u8) -> u8 {
        let sectors = 0..self.layout.geometry.sectors_on(track);
        sectors.filter(|&sector| self.is_free(Place::new(track, sector)) == Some(true)).count() as u8
    }

    pub fn count_is_right(self, track: u8) -> bool {
        self.free_count(track) == self.free_bits(track)
    }

    /// As the drive prints it: from the counts, never the bitmaps.
    pub fn blocks_free(self) -> u32 {
        let tracks = self.layout.tracks().filter(|&track| !self.layout.is_reserved(track));
        tracks.map(|track| u32::from(self.free_count(track))).sum()
    }
}

/// Marks `place` free or used, and sets its track's count to match the bitmap.
pub fn mark(sectors: &mut Sectors, layout: Layout, place: Place, free: bool) {
    let Some(entry) = layout.bam_entry(place.track) else { return };
    let byte = &mut sectors.at_mut(entry.map.0)[entry.map.1 + usize::from(place.sector / 8)];
    *byte = *byte & !(1 << (place.sector % 8)) | u8::from(free) << (place.sector % 8);
    sectors.at_mut(entry.count.0)[entry.count.1] = Dos { sectors, layout }.free_bits(place.track);
}
