//! One side of a disk, ready for drawing: its bands, and what is lit. `colours` and `words` go on from here.

use super::band::Band;
use super::canvas::Colour;
use super::palette::{ERROR, FOREIGN, FREE, INVALID};
use super::{Colouring, View};
use crate::disk::Lane;
use crate::flux::PlaceQuality;
use crate::model::Volume;
use std::cell::Cell;

/// How far a half track reaches to each side, in tracks. Its neighbours make room.
const HALF_TRACK_REACH: f64 = 0.22;

/// The colours that many disks lack. Each is in the legend only once it has been drawn.
pub const OCCASIONAL: [Colour; 4] = [FREE, ERROR, INVALID, FOREIGN];

pub struct Platter<'a> {
    pub volume: &'a Volume,
    pub view: View,
    pub bands: Vec<Band<'a>>,
    /// The tracks from the rim to the inner edge of the last band.
    pub depth: f64,
    /// For each sector, whether it is in the chosen file.
    pub lit: Vec<bool>,
    pub is_drawn: [Cell<bool>; OCCASIONAL.len()],
}

impl<'a> Platter<'a> {
    pub fn new(volume: &'a Volume, view: View) -> Self {
        let geometry = volume.dos().layout.geometry;
        let second_side = view.side == 2 && geometry.drive.sides() == 2;
        let band = |track: u8, middle: f64, reach: f64| {
            let sectors = geometry.sectors_on(track);
            let named = volume.disk().numbering().header(track).0;
            Band {
                track,
                named,
                protection: None,
                is_half: false,
                outer: middle - reach,
                inner: middle + reach,
                raw: None,
                sectors,
            }
        };
        let per_side = geometry.drive.standard().tracks() / geometry.drive.sides();
        let mut bands: Vec<Band> = match volume.disk().surface() {
            Some(surface) => {
                let lanes = surface.lanes().filter(|(lane, raw)| {
                    lane.second_side == second_side && !(lane.is_half() && raw.ring().is_blank())
                });
                let raw_band = |(lane, raw): (Lane, _)| {
                    let whole = band(
                        lane.track(),
                        f64::from(lane.step) / 2.0 + 0.5,
                        if lane.is_half() { HALF_TRACK_REACH } else { 0.5 },
                    );
                    let has_sectors = Lane::of_track(geometry.drive, lane.track()) == lane;
                    Band {
                        is_half: lane.is_half(),
                        protection: volume.disk().protections().iter().find(|one| one.is_on(lane)).map(|one| one.name),
                        raw: Some(raw),
                        sectors: if has_sectors { whole.sectors } else { 0 },
                        ..whole
                    }
                };
                lanes.map(raw_band).collect()
            }
            None => {
                let first = if second_side { per_side } else { 0 };
                (1..=geometry.tracks() / geometry.drive.sides())
                    .map(|track| band(first + track, f64::from(track) - 0.5, 0.5))
                    .collect()
            }
        };
        for index in 1..bands.len() {
            let (outer, inner) = (bands[index - 1], bands[index]);
            if outer.inner > inner.outer {
                let edge = if outer.is_half { outer.inner } else { inner.outer };
                (bands[index - 1].inner, bands[index].outer) = (edge, edge);
            }
        }
        let mut lit = vec![false; geometry.sector_count()];
        for place in view.entry.map(|entry| volume.places(entry)).unwrap_or_default() {
            lit[geometry.index(place).unwrap_or(0)] = true;
        }
        let depth = bands.last().map_or(0.0, |band| band.inner).max(per_side.into());
        Self { volume, view, bands, depth, lit, is_drawn: Default::default() }
    }

    pub fn band_at(&self, depth: f64) -> Option<&Band<'a>> {
        self.bands.get(self.bands.partition_point(|band| band.inner <= depth)).filter(|band| band.outer <= depth)
    }

    pub fn band_of(&self, track: f32) -> Option<&Band<'a>> {
        self.bands.iter().find(|band| band.number() == track)
    }

    /// How each place round a band read, if it came as flux and the colours are to show that.
    pub fn quality(&self, band: &Band) -> Option<&'a [PlaceQuality]> {
        let second_side = self.view.side == 2 && self.volume.disk().drive().sides() == 2;
        let records = &self.volume.dump().filter(|_| self.view.colouring == Colouring::Quality)?.records;
        let record = records
            .iter()
            .find(|record| record.lane.second_side == second_side && record.lane.number() == band.number());
        record.map(|record| &record.quality[..])
    }
}
