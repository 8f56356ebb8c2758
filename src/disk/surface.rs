//! A disk as raw tracks.

use super::{Drive, Place, Sectors};
use crate::bytes::{Read, Shared};
use crate::finding::Spot;
use crate::gcr::{self, Id, Ring};
use std::fmt;

/// Head positions on one side: tracks 1 to 42 and the half track after each.
pub const STEPS_PER_SIDE: usize = 84;
/// The DOS counts the second side on from the first side's last track.
pub const TRACKS_PER_SIDE: u8 = 35;

/// A position of the head: a track or a half track, on one side.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Lane {
    /// Half tracks from track 1.
    pub step: u8,
    pub second_side: bool,
}

impl Lane {
    /// Where the DOS of `drive` keeps `track`.
    pub fn of_track(drive: Drive, track: u8) -> Self {
        let second_side = drive == Drive::C1571 && track > TRACKS_PER_SIDE;
        Self { step: (track - 1 - TRACKS_PER_SIDE * u8::from(second_side)) * 2, second_side }
    }

    /// The lane of a track number such as 18 or 1.5. Without `side`, a 1571's tracks from 36 are on the second.
    pub fn parse(drive: Drive, track: f32, side: Option<u8>) -> Option<Self> {
        let two_sided = drive == Drive::C1571;
        let second_side = side.map_or(two_sided && track >= 36.0, |side| side == 2);
        let step = (track - 1.0 - f32::from(TRACKS_PER_SIDE * u8::from(second_side))) * 2.0;
        let steps = if two_sided { STEPS_PER_SIDE as u8 } else { u8::MAX };
        let exists = f32::from(step as u8) == step && (step as u8) < steps;
        (exists && (1..=1 + u8::from(two_sided)).contains(&side.unwrap_or(1)))
            .then_some(Self { step: step as u8, second_side })
    }

    /// Its entry in the table of a G64 or G71.
    pub fn index(self) -> usize {
        usize::from(self.step) + STEPS_PER_SIDE * usize::from(self.second_side)
    }

    pub fn is_half(self) -> bool {
        self.step % 2 == 1
    }

    /// Whether it lies further in than the DOS goes.
    pub fn is_past_dos(self) -> bool {
        self.step >= 2 * TRACKS_PER_SIDE
    }

    /// The lane that lies `steps` half tracks further in.
    pub fn moved(self, steps: i8) -> Option<Self> {
        let step = self.step.checked_add_signed(steps)?;
        Some(Self { step, ..self })
    }

    /// The number that headers here carry; for a half track, that of the track before it.
    pub fn track(self) -> u8 {
        self.step / 2 + 1 + TRACKS_PER_SIDE * u8::from(self.second_side)
    }

    pub fn number(self) -> f32 {
        f32::from(self.track()) + if self.is_half() { 0.5 } else { 0.0 }
    }

    pub fn side(self) -> u8 {
        1 + u8::from(self.second_side)
    }

    pub fn standard_zone(self) -> u8 {
        gcr::standard_zone(self.step / 2 + 1)
    }

    pub fn nominal_length(self) -> usize {
        gcr::nominal_length(self.standard_zone())
    }
}

impl From<Lane> for Spot {
    fn from(lane: Lane) -> Self {
        Self { track: lane.number(), side: Some(lane.side()), sector: None }
    }
}

impl fmt::Display for Lane {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.track(), if self.is_half() { ".5" } else { "" })
    }
}

/// What the sector headers of a disk carry.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Numbering {
    pub id: Id,
    /// The ID of a 1571 disk's back that was formatted as a disk of its own, and so counts its tracks from 1.
    pub back: Option<Id>,
    /// The ID of tracks from 36, where a loader formatted them on a disk that had 35.
    pub extension: Option<Id>,
}

impl Numbering {
    /// As the BAM has it.
    pub fn of(sectors: &Sectors) -> Self {
        const DOUBLE_SIDED: u8 = 0x80;
        let is_two_disks =
            sectors.geometry.drive == Drive::C1571 && sectors.at(Place::new(18, 0))[3] & DOUBLE_SIDED == 0;
        let back_header = sectors.at(Place::new(TRACKS_PER_SIDE + 18, 0));
        Self { id: sectors.id(), back: is_two_disks.then_some([back_header[0xA2], back_header[0xA3]]), extension: None }
    }

    /// The track number and the ID in the headers of a track.
    pub fn header(self, track: u8) -> (u8, Id) {
        match self.back {
            Some(id) if track > TRACKS_PER_SIDE => (track - TRACKS_PER_SIDE, id),
            _ => (track, self.extension.filter(|_| track > TRACKS_PER_SIDE).unwrap_or(self.id)),
        }
    }
}

#[derive(Clone)]
pub enum Speed {
    Zone(u8),
    /// A zone for each byte, four to a byte with the first in the top bits.
    Map(Shared),
    /// The track is in MFM. It is kept as it was stored, with the speed value that it had.
    Mfm(u8, MfmMark),
}

/// How a G64 says that a track is in MFM.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MfmMark {
    /// By bit 15 of its length, as the Ultimate does.
    Flag,
    /// By a speed of 8 or more.
    Speed,
    /// The same, with the length in units of eight bytes, as g64conv does.
    SpeedAndEights,
}

#[derive(Clone)]
pub struct Track {
    pub bytes: Shared,
    pub speed: Speed,
}

impl Track {
    pub fn ring(&self) -> Ring<'_> {
        Ring::new(&self.bytes)
    }

    pub fn zone_at(&self, byte: usize) -> u8 {
        match &self.speed {
            Speed::Zone(zone) | Speed::Mfm(zone, _) => zone & 3,
            Speed::Map(map) => map.byte(byte / 4) >> (6 - 2 * (byte % 4)) & 3,
        }
    }

    pub fn is_mfm(&self) -> bool {
        matches!(self.speed, Speed::Mfm(..))
    }

    pub fn has_speed_map(&self) -> bool {
        matches!(self.speed, Speed::Map(_))
    }

    /// The zone of the whole track, if it has but one.
    pub fn zone(&self) -> Option<u8> {
        let first = self.zone_at(0);
        let varies = self.has_speed_map() && (0..self.bytes.len()).any(|byte| self.zone_at(byte) != first);
        (!varies).then_some(first)
    }
}

#[derive(Clone)]
pub struct Surface {
    pub drive: Drive,
    /// By `Lane::index`.
    pub tracks: Vec<Option<Track>>,
    /// The EXT block of a G64, of any version and with its signature. It is for writing real disks.
    pub mastering: Shared,
}

impl Surface {
    pub fn empty(drive: Drive) -> Self {
        Self { drive, tracks: Vec::new(), mastering: Shared::default() }
    }

    /// The surface that a drive would leave after writing `sectors`.
    pub fn format(sectors: &Sectors, numbering: Numbering) -> Self {
        let mut surface = Self::empty(sectors.geometry.drive);
        for track in 1..=sectors.geometry.tracks() {
            let lane = Lane::of_track(surface.drive, track);
            let mut bytes = Vec::new();
            format_track(sectors, numbering, lane, &mut bytes);
            surface.set(lane, Track { bytes: bytes.into(), speed: Speed::Zone(lane.standard_zone()) });
        }
        surface
    }

    pub fn get(&self, lane: Lane) -> Option<&Track> {
        self.tracks.get(lane.index())?.as_ref().filter(|_| self.lane_at(lane.index()) == lane)
    }

    pub fn set(&mut self, lane: Lane, track: Track) {
        self.tracks.resize(self.tracks.len().max(lane.index() + 1), None);
        self.tracks[lane.index()] = Some(track);
    }

    pub fn lane_at(&self, index: usize) -> Lane {
        let second_side = self.drive == Drive::C1571 && index >= STEPS_PER_SIDE;
        Lane { step: (index - STEPS_PER_SIDE * usize::from(second_side)) as u8, second_side }
    }

    /// The tracks that are there, from the rim inwards.
    pub fn lanes(&self) -> impl Iterator<Item = (Lane, &Track)> {
        self.tracks.iter().enumerate().filter_map(|(index, track)| Some((self.lane_at(index), track.as_ref()?)))
    }
}

/// Appends one track of `sectors`, at the lane's nominal length.
pub fn format_track(sectors: &Sectors, numbering: Numbering, lane: Lane, out: &mut Vec<u8>) {
    let range = sectors.geometry.track_range(lane.track());
    gcr::format_track(out, lane.nominal_length(), numbering.header(lane.track()), &sectors.all()[range.clone()], |n| {
        sectors.status(range.start + n)
    });
}
