//! The drives' geometries, as tables.

use crate::error::Result;
use crate::finding::Spot;
use serde::Serialize;
use std::fmt;
use std::ops::Range;

/// Where a sector is. Tracks count from 1 and sectors from 0, as the DOS has it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
pub struct Place {
    /// The track, from 1.
    pub track: u8,
    /// The sector, from 0.
    pub sector: u8,
}

impl Place {
    /// The place `track`/`sector`.
    pub const fn new(track: u8, sector: u8) -> Self {
        Self { track, sector }
    }

    /// The track and sector stored at `at`.
    pub(crate) fn read(bytes: &[u8], at: usize) -> Self {
        Self::new(bytes[at], bytes[at + 1])
    }

    pub(crate) fn write(self, bytes: &mut [u8], at: usize) {
        (bytes[at], bytes[at + 1]) = (self.track, self.sector);
    }
}

impl From<Place> for Spot {
    fn from(place: Place) -> Self {
        Self { track: place.track.into(), side: None, sector: Some(place.sector) }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.track, self.sector)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Drive {
    C1541,
    C1571,
    C1581,
    C8050,
    C8250,
    C2040,
    /// The D9060 and the D9090.
    Hard,
    /// A CMD native partition.
    Native,
}

/// For each track, the sectors before it, from zones given as (last track, sectors on each).
const fn starts<const N: usize>(zones: &[(usize, u16)]) -> [u16; N] {
    let mut starts = [0; N];
    let (mut track, mut zone) = (1, 0);
    while track < N {
        zone += (track > zones[zone].0) as usize;
        starts[track] = starts[track - 1] + zones[zone].1;
        track += 1;
    }
    starts
}

static C1541: [u16; 43] = starts(&[(17, 21), (24, 19), (30, 18), (42, 17)]);
static C1571: [u16; 71] = starts(&[(17, 21), (24, 19), (30, 18), (35, 17), (52, 21), (59, 19), (65, 18), (70, 17)]);
static C1581: [u16; 84] = starts(&[(83, 40)]);
static C8250: [u16; 155] =
    starts(&[(39, 29), (53, 27), (64, 25), (77, 23), (116, 29), (130, 27), (141, 25), (154, 23)]);

static C2040: [u16; 36] = starts(&[(17, 21), (24, 20), (30, 18), (35, 17)]);
static D9060: [u16; 153] = starts(&[(152, 4 * 32)]);
static D9090: [u16; 153] = starts(&[(152, 6 * 32)]);
static NATIVE: [u16; 256] = starts(&[(255, 256)]);

impl Drive {
    /// The drives whose disks we also write.
    pub const ALL: [Self; 5] = [Self::C1541, Self::C1571, Self::C1581, Self::C8050, Self::C8250];

    pub fn name(self) -> &'static str {
        ["1541", "1571", "1581", "8050", "8250", "2040", "D9060/D9090", "CMD native"][self as usize]
    }

    pub fn is_written(self) -> bool {
        Self::ALL.contains(&self)
    }

    pub fn check_written(self) -> Result<()> {
        if !self.is_written() {
            fail!(Unsupported, "A {} disk is only read. Convert it to D64 or D81 to change it.", self.name());
        }
        Ok(())
    }

    /// Whether its tracks are rings on a floppy, and can be drawn so.
    pub fn is_floppy(self) -> bool {
        !matches!(self, Self::Hard | Self::Native)
    }

    /// Whether its tracks are in the GCR that `gcr` reads. The 1581 uses MFM, and the 8050 another layout.
    pub fn has_surface(self) -> bool {
        matches!(self, Self::C1541 | Self::C1571)
    }

    /// The sides that the DOS counts one after the other. A 1581's tracks each span both.
    pub fn sides(self) -> u8 {
        if matches!(self, Self::C1571 | Self::C8250) { 2 } else { 1 }
    }

    /// The disk that its DOS formats.
    pub fn standard(self) -> Geometry {
        self.with_tracks([35, 70, 80, 77, 154, 35, 152, 255][self as usize])
    }

    /// Every size that images come in, the standard one first.
    pub fn geometries(self) -> impl DoubleEndedIterator<Item = Geometry> {
        (self.standard().tracks()..=[42, 70, 83, 77, 154, 35, 152, 255][self as usize])
            .map(move |tracks| self.with_tracks(tracks))
    }

    pub fn with_tracks(self, tracks: u8) -> Geometry {
        let starts: &[u16] = [&C1541[..], &C1571, &C1581, &C8250, &C8250, &C2040, &D9090, &NATIVE][self as usize];
        Geometry { drive: self, starts: &starts[..=usize::from(tracks)] }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Geometry {
    pub drive: Drive,
    starts: &'static [u16],
}

impl Geometry {
    pub const D9060: Self = Self { drive: Drive::Hard, starts: &D9060 };
    pub const D9090: Self = Self { drive: Drive::Hard, starts: &D9090 };

    pub fn tracks(self) -> u8 {
        (self.starts.len() - 1) as u8
    }

    pub fn sector_count(self) -> usize {
        self.starts[self.starts.len() - 1].into()
    }

    /// The indices of a track's sectors: none for a track that the disk lacks.
    pub fn track_range(self, track: u8) -> Range<usize> {
        match self.starts.get(usize::from(track).wrapping_sub(1)..) {
            Some(&[start, end, ..]) => start.into()..end.into(),
            _ => 0..0,
        }
    }

    /// Only for a floppy: a native partition has 256.
    pub fn sectors_on(self, track: u8) -> u8 {
        self.track_range(track).len() as u8
    }

    /// How many sectors come before `place`, if the disk has it.
    pub fn index(self, place: Place) -> Option<usize> {
        let track = self.track_range(place.track);
        Some(track.start + usize::from(place.sector)).filter(|&index| index < track.end)
    }

    pub fn place(self, index: usize) -> Place {
        let track = self.starts.partition_point(|&start| usize::from(start) <= index);
        Place::new(track as u8, (index - usize::from(self.starts[track - 1])) as u8)
    }

    /// Every sector, in the order of an image.
    pub fn places(self) -> impl Iterator<Item = Place> {
        (0..self.sector_count()).map(move |index| self.place(index))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_those_of_the_documents() {
        assert_eq!(Drive::ALL.map(|drive| drive.standard().sector_count()), [683, 1366, 3200, 2083, 4166]);
        assert_eq!([40, 42].map(|tracks| Drive::C1541.with_tracks(tracks).sector_count()), [768, 802]);
    }

    #[test]
    fn offsets_are_those_of_the_d64_document() {
        let disk = Drive::C1541.with_tracks(40);
        for (track, offset) in [(1, 0), (17, 0x15000), (18, 0x16500), (25, 0x1EA00), (31, 0x25600), (40, 0x2EF00)] {
            assert_eq!(disk.index(Place::new(track, 0)), Some(offset / 256));
            assert_eq!(disk.place(offset / 256), Place::new(track, 0));
        }
        assert_eq!([(0, 0), (18, 19), (41, 0)].map(|(t, s)| disk.index(Place::new(t, s))), [None; 3]);
    }
}
