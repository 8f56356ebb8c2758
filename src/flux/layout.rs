//! Which slot is which track. Containers say little of it, and often falsely, so the sector headers decide.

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
    /// An image: each cylinder is a half track, and all that it holds is meant.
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
    /// Half tracks from each place to the next, and from track 1 to the first.
    pub stride: i32,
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

/// What a slot's headers say.
struct Claim<'a> {
    slot: Slot,
    track: u8,
    reading: &'a Reading,
}

impl Claim<'_> {
    /// A half track echoes its neighbour, but less well.
    fn weight(&self) -> usize {
        1 + self.reading.sound_sectors().count()
    }
}

/// The side under which most headers of `head` name the track that they lie on, and how many do.
fn fit(claims: &[Claim], head: Option<u8>, stride: i32) -> (usize, Side) {
    let plain = Side { head, stride, offset: 0, backwards: false, is_second: false };
    let claims = || claims.iter().filter(|claim| plain.has(claim.slot));
    let backwards = commonest(claims().map(|claim| claim.reading.backwards)) == Some(true);
    let is_second =
        head == Some(1) && !backwards && commonest(claims().map(|claim| claim.track > TRACKS_PER_SIDE)) == Some(true);
    let first_track = 1 + i32::from(TRACKS_PER_SIDE) * i32::from(is_second);
    let mut votes = BTreeMap::from([(0, 0)]);
    for claim in claims() {
        let offset = (i32::from(claim.track) - first_track) * 2 - plain.place(claim.slot).unwrap_or(0) * stride;
        let is_usual = offset == 0 || backwards && offset == FLIP_OFFSET;
        *votes.entry(offset).or_default() += claim.weight() * if is_usual { 3 } else { 2 };
    }
    let (offset, votes) = votes.into_iter().max_by_key(|&(offset, votes)| (votes, offset % 2 == 0)).unwrap_or((0, 0));
    (votes, Side { offset, backwards, is_second, ..plain })
}

/// Whether the odd slots of a table of whole tracks are the half tracks between them, and not another side.
fn odd_slots_are_half_tracks(claims: &[Claim], suggested: bool) -> bool {
    let id = |claim: &Claim| claim.reading.id().map(u16::from_le_bytes);
    let front_id = commonest(claims.iter().filter(|claim| claim.slot.head == 0).filter_map(id));
    let is_echo = |claim: &Claim| {
        !claim.reading.backwards && id(claim) == front_id && claim.track.wrapping_sub(claim.slot.cylinder + 1) <= 1
    };
    commonest(claims.iter().filter(|claim| claim.slot.head == 1).map(is_echo)).unwrap_or(suggested)
}

/// The sides that `readings` make: one, or one for each head.
pub fn sides(readings: &[(Slot, Reading)], numbering: Numbering) -> Vec<Side> {
    let claims: Vec<_> = (readings.iter())
        .filter_map(|(slot, reading)| match reading.kind {
            Kind::Sectors { track, .. } => Some(Claim { slot: *slot, track, reading }),
            _ => None,
        })
        .collect();
    let by_head = |stride| [0, 1].map(|head| fit(&claims, Some(head), stride));
    if numbering == Numbering::Exact {
        return by_head(1).map(|(_, side)| Side { offset: 0, ..side }).into();
    }
    let votes = |sides: &[(usize, Side); 2]| sides[0].0 + sides[1].0;
    let is_narrow = readings.iter().any(|(slot, _)| slot.cylinder > LAST_WIDE_CYLINDER);
    let (usual, other) = if is_narrow { (by_head(1), by_head(2)) } else { (by_head(2), by_head(1)) };
    let best = if votes(&other) > votes(&usual) { other } else { usual };
    if let Numbering::Table { suggests_half_tracks } = numbering {
        let (in_a_row, side) = fit(&claims, None, 2);
        if in_a_row > votes(&best) {
            return vec![side];
        } else if best[0].1.stride == 2 && odd_slots_are_half_tracks(&claims, suggests_half_tracks) {
            return vec![Side { head: None, stride: 1, ..best[0].1 }];
        }
    }
    best.map(|(_, side)| side).into()
}
