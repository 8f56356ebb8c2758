//! A decoded flux dump: the bits of each track, with what the flux shows beyond them.

use super::capture::{Capture, Slot};
use super::serialize::{StoredLane, shared};
use super::track::VotedSector;
use super::turns::quality::PlaceQuality;
use super::turns::weak::Area;
use crate::bytes::Shared;
use crate::disk::{Disk, Drive, Lane, Place, Rescued, Speed, Surface, Track};
use crate::gcr::{Id, Ring, Status};
use serde::{Deserialize, Serialize};

/// One slot's flux, still in its container's code. It is decoded again whenever it is wanted, so that no more
/// than one track's pulses are ever in memory.
#[derive(Clone, Serialize, Deserialize)]
pub struct Stream {
    pub slot: Slot,
    #[serde(with = "shared")]
    pub bytes: Shared,
    /// What else the container needs to decode them.
    pub setting: u32,
}

/// A container's function from a stream to its pulses. Any two compare as equal, so that a format's `Holds::Flux`
/// matches whatever its decoder is.
#[derive(Debug, Clone, Copy)]
pub struct Decoder(pub fn(&Stream) -> Capture);

impl PartialEq for Decoder {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Decoder {}

/// A function cannot be serialised, so a dump from another thread has this until its own decoder is put back.
impl Default for Decoder {
    fn default() -> Self {
        Self(|_| Capture::default())
    }
}

/// How one track read.
#[derive(Clone, Serialize, Deserialize)]
pub struct Record {
    #[serde(with = "StoredLane")]
    pub lane: Lane,
    pub stream: Stream,
    pub backwards: bool,
    /// The bits that it gave, to tell later what has been written over. There are none if it was left out.
    #[serde(with = "shared")]
    pub bytes: Shared,
    /// Its zone, unless it has a map of them.
    pub zone: u8,
    #[serde(with = "shared")]
    pub zone_map: Shared,
    /// The sectors that all turns together give otherwise than `bytes` do.
    pub rescued: Vec<VotedSector>,
    pub is_mfm: bool,
    pub turns: usize,
    pub is_whole: bool,
    /// The ticks of a turn, if they do not come from the index pulses.
    pub computed_turn: Option<u32>,
    pub is_cut: bool,
    /// The sectors that other turns put right, and whether the track's bits have that.
    pub corrected: Vec<u8>,
    pub is_mended: bool,
    pub doubtful: Vec<u8>,
    /// How many of its DOS sectors have errors that another dump may not have.
    pub unsettled: usize,
    pub weak: Vec<Area>,
    pub quality: Vec<PlaceQuality>,
}

/// One of the DOS's tracks that was not dumped.
#[derive(Clone, Serialize, Deserialize)]
pub struct Missing {
    pub track: u8,
    /// Where it would be, if the drive could reach it.
    pub slot: Option<Slot>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Dump {
    #[serde(skip)]
    pub decoder: Decoder,
    pub is_two_sided: bool,
    /// Whether it is an image that someone made, and so not a reading that could be done again.
    pub is_image: bool,
    /// Whether the index pulses came from a timer, and were ignored.
    pub has_false_index: bool,
    /// The ID of a 1571's second side that is left out, since the front was formatted anew without it.
    pub old_back: Option<Id>,
    pub records: Vec<Record>,
    pub missing: Vec<Missing>,
    /// How many half tracks were left out as crosstalk from their neighbours.
    pub crosstalk_tracks: usize,
    /// Slots that hold something, but lie on no track of any disk.
    pub strays: Vec<Stream>,
}

impl Record {
    /// Its weak areas, less those that have been written over on `surface`.
    pub fn weak_on<'a>(&'a self, surface: &'a Surface) -> impl Iterator<Item = &'a Area> {
        let now =
            surface.get(self.lane).filter(|track| track.bytes.len() == self.bytes.len()).map(|track| track.ring());
        let then = Ring::new(&self.bytes);
        let is_kept =
            move |area: &&Area| now.is_some_and(|now| area.bits.clone().all(|bit| now.bit(bit) == then.bit(bit)));
        self.weak.iter().filter(is_kept)
    }

    pub fn is_unchanged_on(&self, surface: &Surface) -> bool {
        surface.get(self.lane).map_or(&[][..], |track| &track.bytes) == &self.bytes[..]
    }
}

impl Dump {
    pub fn disk(&self) -> Disk {
        let mut surface = Surface::empty(if self.is_two_sided { Drive::C1571 } else { Drive::C1541 });
        let mut rescued = Vec::new();
        for record in self.records.iter().filter(|record| !record.bytes.is_empty()) {
            let speed =
                if record.zone_map.is_empty() { Speed::Zone(record.zone) } else { Speed::Map(record.zone_map.clone()) };
            surface.set(record.lane, Track { bytes: record.bytes.clone(), speed });
            rescued.extend(record.rescued.iter().map(|&VotedSector { sector, status, data }| Rescued {
                place: Place::new(record.lane.track(), sector),
                status: Status::from_byte(status),
                data,
            }));
        }
        Disk::from_surface(surface).with_rescued(rescued)
    }

    pub fn record(&self, lane: Lane) -> Option<&Record> {
        self.records.iter().find(|record| record.lane == lane)
    }

    /// A track's flux, running the way that a 1541 reads it.
    pub fn capture(&self, record: &Record) -> Capture {
        let mut capture = self.decoder.0(&record.stream);
        capture.limit();
        if record.backwards {
            capture.reverse();
        }
        if let Some(turn) = record.computed_turn {
            if capture.indexes.len() >= 2 {
                capture.forget_indexes();
            }
            capture.set_turn(turn);
        }
        capture
    }
}
