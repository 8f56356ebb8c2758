//! The order in which the DOS hands out sectors.

use crate::disk::Place;
use crate::dos::Layout;

pub struct Allocator {
    pub layout: Layout,
    /// For each sector, whether it may be handed out.
    pub available: Vec<bool>,
}

impl Allocator {
    /// How many sectors files can still have.
    pub fn room(&self) -> usize {
        let tracks = self.layout.tracks().filter(|&track| !self.layout.is_reserved(track));
        tracks.flat_map(|track| self.layout.geometry.track_range(track)).filter(|&index| self.available[index]).count()
    }

    /// A file's first block: the lowest free sector on the track nearest the directory, the lower track first.
    pub fn first(&self) -> Option<Place> {
        let directory = self.layout.header.track;
        let tracks =
            (1..=u8::MAX).flat_map(|distance| [directory.checked_sub(distance), directory.checked_add(distance)]);
        tracks
            .flatten()
            .filter(|&track| !self.layout.is_reserved(track))
            .find_map(|track| self.free_from(Place::new(track, 0)))
    }

    /// A later block: on this track while it has room, then further from the directory, then on the other half.
    pub fn after(&self, mut place: Place) -> Option<Place> {
        let directory = self.layout.header.track;
        let mut halves_left = 3;
        while halves_left > 0 {
            if !self.layout.is_reserved(place.track)
                && let Some(next) = self.on_same_track(place, self.layout.interleave)
            {
                return Some(next);
            }
            let below = place.track < directory;
            place.track = if below { place.track - 1 } else { place.track + 1 };
            if !self.layout.tracks().contains(&place.track) {
                place = Place::new(if below { directory + 1 } else { (directory - 1).max(1) }, 0);
                halves_left -= 1;
            }
        }
        None
    }

    pub fn on_same_track(&self, place: Place, interleave: u8) -> Option<Place> {
        let count = self.layout.geometry.sectors_on(place.track);
        let sector = place.sector + interleave;
        // After wrapping, the DOS goes back one more, unless that is sector 0.
        let sector = if sector >= count { (sector - count).saturating_sub(1) } else { sector };
        self.free_from(Place::new(place.track, sector))
    }

    fn free_from(&self, place: Place) -> Option<Place> {
        let (track, count) =
            (self.layout.geometry.track_range(place.track), self.layout.geometry.sectors_on(place.track));
        let mut sectors = (0..count).map(|step| (place.sector + step) % count);
        sectors
            .find(|&sector| self.available[track.start + usize::from(sector)])
            .map(|sector| Place::new(place.track, sector))
    }
}
