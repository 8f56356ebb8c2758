//! Works out which track each slot holds. A slot is a cylinder and a head, as the container numbers them. Containers say
//! little about the drive's step, and often falsely, so the sector headers decide.

use super::capture::Slot;
use super::track::{Kind, Reading};
use crate::disk::{STEPS_PER_SIDE, TRACKS_PER_SIDE};
use crate::tally::commonest;
use std::collections::BTreeMap;

/// Head 1 sits this many half tracks further in than head 0.
const FLIP_OFFSET: i32 = 8;
/// A drive of 48 tpi has no cylinder past this.
const LAST_WIDE_CYLINDER: u8 = 44;

/// What a container knows of its slots.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Numbering {
    /// An image that a program made: each cylinder is a half track, and even its noise is there on purpose.
    Exact,
    /// Cylinders and heads of some drive.
    Drive,
    /// A table in which the odd slots may be head 1, half tracks or whole tracks.
    Table { suggests_half_tracks: bool },
}

/// The slots that make one side of a disk.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Side {
    /// None if all slots are this side's, one after the other.
    pub head: Option<u8>,
    /// Half tracks from each of its slots to the next.
    pub stride: i32,
    /// Half tracks from track 1 to its first slot.
    offset: i32,
    pub backwards: bool,
    /// Whether its headers count from 36.
    pub is_second: bool,
}

impl Side {
    fn place(&self, slot: Slot) -> Option<i32> {
        match self.head {
            Some(head) => (head == slot.head).then_some(slot.cylinder.into()),
            None => Some(slot.number() as i32),
        }
    }

    pub fn has(&self, slot: Slot) -> bool {
        self.place(slot).is_some()
    }

    /// The half tracks from track 1 to `slot`, if a 1541 can step there.
    pub fn step(&self, slot: Slot) -> Option<u8> {
        u8::try_from(self.place(slot)? * self.stride + self.offset)
            .ok()
            .filter(|&step| usize::from(step) < STEPS_PER_SIDE)
    }

    /// The slot that would hold `step`, if the drive could reach it.
    pub fn slot(&self, step: u8) -> Option<Slot> {
        let distance = i32::from(step) - self.offset;
        let place = u8::try_from(distance / self.stride).ok().filter(|_| distance % self.stride == 0)?;
        Some(self.head.map_or(Slot::from_number(place), |head| Slot { cylinder: place, head }))
    }
}

/// The track that a slot's headers name.
struct NamedTrack<'a> {
    slot: Slot,
    track: u8,
    reading: &'a Reading,
}

impl NamedTrack<'_> {
    /// A half track picks up the headers of its neighbour, but with fewer sound sectors, so it counts for less.
    fn weight(&self) -> usize {
        1 + self.reading.sound_sectors().count()
    }
}

/// The offset and the direction with which most headers of `head` lie on the track that they name, after the count of
/// votes for them.
fn fit(named_tracks: &[NamedTrack], head: Option<u8>, stride: i32) -> (usize, Side) {
    let plain = Side { head, stride, offset: 0, backwards: false, is_second: false };
    let named_tracks = || named_tracks.iter().filter(|named| plain.has(named.slot));
    let backwards = commonest(named_tracks().map(|named| named.reading.backwards)) == Some(true);
    let is_second = head == Some(1)
        && !backwards
        && commonest(named_tracks().map(|named| named.track > TRACKS_PER_SIDE)) == Some(true);
    let first_track = 1 + i32::from(TRACKS_PER_SIDE) * i32::from(is_second);
    let mut votes = BTreeMap::from([(0, 0)]);
    for named in named_tracks() {
        let offset = (i32::from(named.track) - first_track) * 2 - plain.place(named.slot).unwrap_or(0) * stride;
        let is_usual = offset == 0 || backwards && offset == FLIP_OFFSET;
        *votes.entry(offset).or_default() += named.weight() * if is_usual { 3 } else { 2 };
    }
    let (offset, votes) = votes.into_iter().max_by_key(|&(offset, votes)| (votes, offset % 2 == 0)).unwrap_or((0, 0));
    (votes, Side { offset, backwards, is_second, ..plain })
}

/// Whether the odd slots of a table of whole tracks are the half tracks between them, and not another side.
fn odd_slots_are_half_tracks(named_tracks: &[NamedTrack], suggested: bool) -> bool {
    let id = |named: &NamedTrack| named.reading.id().map(u16::from_le_bytes);
    let front_id = commonest(named_tracks.iter().filter(|named| named.slot.head == 0).filter_map(id));
    let is_crosstalk = |named: &NamedTrack| {
        !named.reading.backwards && id(named) == front_id && named.track.wrapping_sub(named.slot.cylinder + 1) <= 1
    };
    commonest(named_tracks.iter().filter(|named| named.slot.head == 1).map(is_crosstalk)).unwrap_or(suggested)
}

/// The sides that `readings` make: one, or one for each head.
pub fn sides(readings: &[(Slot, Reading)], numbering: Numbering) -> Vec<Side> {
    let named_tracks: Vec<_> = (readings.iter())
        .filter_map(|(slot, reading)| match reading.kind {
            Kind::Sectors { track, .. } => Some(NamedTrack { slot: *slot, track, reading }),
            _ => None,
        })
        .collect();
    let by_head = |stride| [0, 1].map(|head| fit(&named_tracks, Some(head), stride));
    if numbering == Numbering::Exact {
        return by_head(1).map(|(_, side)| Side { offset: 0, ..side }).into();
    }
    let votes = |sides: &[(usize, Side); 2]| sides[0].0 + sides[1].0;
    let is_narrow = readings.iter().any(|(slot, _)| slot.cylinder > LAST_WIDE_CYLINDER);
    let (usual, other) = if is_narrow { (by_head(1), by_head(2)) } else { (by_head(2), by_head(1)) };
    let best = if votes(&other) > votes(&usual) { other } else { usual };
    if let Numbering::Table { suggests_half_tracks } = numbering {
        let (in_a_row, side) = fit(&named_tracks, None, 2);
        if in_a_row > votes(&best) {
            return vec![side];
        } else if best[0].1.stride == 2 && odd_slots_are_half_tracks(&named_tracks, suggests_half_tracks) {
            return vec![Side { head: None, stride: 1, ..best[0].1 }];
        }
    }
    best.map(|(_, side)| side).into()
}
