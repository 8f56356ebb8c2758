//! Puts the tracks that were read from all slots together into a disk, and a second one if the back has its own.

use super::capture::{Capture, Slot};
use super::crosstalk;
use super::decode::cell::zone_of;
use super::decode::index::IndexCheck;
use super::dump::{Decoder, Dump, Missing, Record, Stream};
use super::layout::{self, Numbering, Side};
use super::progress;
use super::track::{self, Hints, Kind, Reading};
use crate::bytes::Shared;
use crate::disk::{Drive, Lane, TRACKS_PER_SIDE};
use crate::error::Result;
use crate::gcr::Id;
use crate::tally::{commonest, median};
use std::collections::BTreeMap;

/// Takes the slots of a container one at a time, and keeps only the bits of each.
pub struct Assembler {
    numbering: Numbering,
    decoder: Decoder,
    /// How many slots the container is expected to give.
    slots: usize,
    streams: Vec<Stream>,
    readings: Vec<(Slot, Reading)>,
    /// The way that each head last found headers, which is the way to try first.
    backwards: [bool; 2],
}

impl Assembler {
    pub fn new(numbering: Numbering, decoder: Decoder, slots: usize) -> Self {
        Self { numbering, decoder, slots, streams: Vec::new(), readings: Vec::new(), backwards: [false; 2] }
    }

    /// `capture` is what the decoder makes of `stream`.
    pub fn add(&mut self, stream: Stream, capture: Capture) {
        let backwards = &mut self.backwards[usize::from(stream.slot.head)];
        let skips_checks = self.numbering == Numbering::Exact;
        let reading = track::read(capture, Hints { backwards: *backwards, skips_checks, ..Hints::default() });
        *backwards = reading.backwards;
        self.readings.push((stream.slot, reading));
        self.streams.push(stream);
        progress::report(self.streams.len(), self.slots);
    }

    /// The disk, and that on its back if the other head saw one.
    pub fn finish(mut self) -> Result<(Dump, Option<Dump>)> {
        let hints = self.index_hints();
        if hints.has_false_index {
            self.read_without_indexes(hints);
        }
        let mut sides = layout::sides(&self.readings, self.numbering);
        self.match_directions(&sides, hints);
        self.refuse_other_machines()?;
        if sides.iter().any(|side| self.has_sectors(side)) {
            let is_front_of_two = sides.last().is_some_and(|last| last.is_second);
            sides.retain(|side| self.has_sectors(side) || is_front_of_two);
        } else if let Some(&fullest) = sides.iter().rev().max_by_key(|side| self.on(side).filter(holds_gcr).count()) {
            sides = vec![fullest];
        }
        let old_back = self.old_back(&sides);
        let (mut front, mut back) = match sides[..] {
            _ if old_back.is_some() => (self.dump(&sides[..1]), None),
            [_, back] if !back.is_second => (self.dump(&sides[..1]), Some(self.dump(&sides[1..]))),
            _ => (self.dump(&sides), None),
        };
        let is_stray = |(slot, reading): &(Slot, Reading)| {
            self.is_kept(reading) && sides.iter().all(|side| side.step(*slot).is_none())
        };
        let strays = self.streams.iter().zip(&self.readings).filter(|(_, reading)| is_stray(reading));
        front.strays = strays.map(|(stream, _)| stream.clone()).collect();
        front.old_back = old_back;
        back.iter_mut().chain([&mut front]).for_each(|dump| dump.has_false_index = hints.has_false_index);
        Ok((front, back))
    }

    /// One drive dumped all tracks, so they vote on whether its index pulses were true, and share their turn's length.
    fn index_hints(&self) -> Hints {
        let readings = || self.readings.iter().map(|(_, reading)| reading);
        let count = |check| readings().filter(|reading| reading.index_check == check).count();
        let against = count(IndexCheck::Wrong) + count(IndexCheck::Suspect);
        let turn = median(readings().filter_map(|reading| reading.computed_turn).map(u64::from));
        Hints {
            skips_checks: true,
            has_false_index: against >= count(IndexCheck::Right).max(1),
            turn: turn.map(|ticks| ticks as u32),
            ..Hints::default()
        }
    }

    /// Reads again the tracks that went by the index. Those with sectors come first, as they give the others the turn.
    fn read_without_indexes(&mut self, mut hints: Hints) {
        for with_sectors in [true, false] {
            for ((_, reading), stream) in self.readings.iter_mut().zip(&self.streams) {
                if reading.computed_turn.is_none() && matches!(reading.kind, Kind::Sectors { .. }) == with_sectors {
                    *reading = track::read(self.decoder.0(stream), Hints { backwards: reading.backwards, ..hints });
                }
            }
            hints.turn = self.index_hints().turn;
        }
    }

    /// The ID of a 1571's second side that is left over from before a 1541 formatted the front anew.
    fn old_back(&self, sides: &[Side]) -> Option<Id> {
        const HEADER_TRACK: u8 = 18;
        const DOUBLE_SIDED: u8 = 0x80;
        let [front, back @ Side { is_second: true, .. }] = sides else { return None };
        let id_of = |side| commonest(self.on(side).filter_map(|reading| reading.id()).map(u16::from_le_bytes));
        let header_tracks =
            self.on(front).filter(|reading| matches!(reading.kind, Kind::Sectors { track: HEADER_TRACK, .. }));
        let header = header_tracks.flat_map(Reading::sound_sectors).find(|settled| settled.sector == 0);
        let is_double_sided = header.is_some_and(|header| header.data[3] & DOUBLE_SIDED != 0);
        let (front_id, back_id) = id_of(front).zip(id_of(back))?;
        (front_id != back_id && !is_double_sided).then(|| back_id.to_le_bytes())
    }

    fn on(&self, side: &Side) -> impl Iterator<Item = &Reading> {
        self.readings.iter().filter(|(slot, _)| side.has(*slot)).map(|(_, reading)| reading)
    }

    fn has_sectors(&self, side: &Side) -> bool {
        self.on(side).any(|reading| matches!(reading.kind, Kind::Sectors { .. }))
    }

    /// A track without headers cannot tell which way it runs, so it is read again if its side runs the other way.
    fn match_directions(&mut self, sides: &[Side], hints: Hints) {
        for ((slot, reading), stream) in self.readings.iter_mut().zip(&self.streams) {
            let backwards = sides.iter().any(|side| side.has(*slot) && side.backwards);
            if reading.kind == Kind::Foreign && reading.backwards != backwards {
                *reading =
                    track::read(self.decoder.0(stream), Hints { backwards, turn: reading.computed_turn, ..hints });
            }
        }
    }

    fn refuse_other_machines(&self) -> Result<()> {
        let count = |is: fn(Kind) -> bool| self.readings.iter().filter(|(_, reading)| is(reading.kind)).count();
        let has_sectors = count(|kind| matches!(kind, Kind::Sectors { .. })) > 0;
        if !has_sectors && count(|kind| kind == Kind::Mfm) > count(|kind| kind == Kind::Foreign) {
            fail!(Unsupported, "This dump holds no 1541 sectors. Its timings are MFM, as on a PC, Amiga or 1581 disk.");
        } else if self.numbering != Numbering::Exact && !self.readings.iter().any(|(_, reading)| holds_gcr(&reading)) {
            fail!(
                Unsupported,
                "This dump holds no 1541 sectors, and no other GCR. The disk may be unformatted, or another machine's."
            );
        }
        Ok(())
    }

    /// Noise in a dump is an unformatted track, and is left out. In an image such as a P64 it is there on purpose.
    fn is_kept(&self, reading: &Reading) -> bool {
        let is_intended =
            self.numbering == Numbering::Exact && (reading.kind == Kind::Noise || !reading.weak.is_empty());
        holds_gcr(&reading) || is_intended
    }

    fn dump(&self, sides: &[Side]) -> Dump {
        let is_image = self.numbering == Numbering::Exact;
        let mut dump = Dump { decoder: self.decoder, is_two_sided: sides.len() == 2, is_image, ..Dump::default() };
        for (side, second_side) in sides.iter().zip([false, true]) {
            let placed = self.readings.iter().zip(&self.streams);
            let steps: BTreeMap<_, _> =
                placed.filter_map(|((slot, reading), stream)| Some((side.step(*slot)?, (reading, stream)))).collect();
            for (&step, &(reading, stream)) in &steps {
                let lane = Lane { step, second_side };
                let neighbours = [step.wrapping_sub(1), step + 1].map(|step| steps.get(&step).map(|found| found.0));
                let is_crosstalk =
                    lane.is_half() && !is_image && holds_gcr(&reading) && !crosstalk::is_own(reading, neighbours);
                let is_kept = self.is_kept(reading) && !is_crosstalk;
                dump.crosstalk_tracks += usize::from(is_crosstalk);
                // The flux of a whole track is worth a look even if it gave nothing.
                if is_kept || !lane.is_half() && (reading.kind != Kind::Empty || !is_image) {
                    dump.records.push(record(lane, reading, stream, is_kept));
                }
            }
            let absent =
                (0..TRACKS_PER_SIDE).map(|track| 2 * track).filter(|step| !is_image && !steps.contains_key(step));
            dump.missing.extend(
                absent.map(|step| Missing { track: Lane { step, second_side }.track(), slot: side.slot(step) }),
            );
        }
        dump
    }
}

fn holds_gcr(reading: &&Reading) -> bool {
    matches!(reading.kind, Kind::Sectors { .. } | Kind::Foreign)
}

fn is_of_lane(reading: &Reading, lane: Lane) -> bool {
    matches!(reading.kind, Kind::Sectors { track, .. } if track == lane.track()) && !lane.is_half()
}

/// A zone for each byte, four to a byte, if the track changes its speed.
fn zone_map(reading: &Reading) -> Vec<u8> {
    let zone_at = |byte: usize| {
        let stretch = reading.cells.partition_point(|&(bit, _)| bit <= byte * 8).max(1);
        zone_of(reading.cells[stretch - 1].1, None)
    };
    let four = |first: usize| (first..first + 4).fold(0, |zones, byte| zones << 2 | zone_at(byte));
    let length = if reading.cells.len() > 1 && holds_gcr(&reading) { reading.bytes.len() } else { 0 };
    (0..length).step_by(4).map(four).collect()
}

/// How many sectors have errors that another dump may not have.
fn unsettled(reading: &Reading, lane: Lane) -> usize {
    let is_dos_track = !lane.is_half() && lane.step < 2 * TRACKS_PER_SIDE;
    let sectors = Drive::C1541.standard().sectors_on(lane.step / 2 + 1);
    let sound = reading.sound_sectors().filter(|settled| settled.sector < sectors).count();
    match reading.kind {
        Kind::Sectors { .. } if !is_of_lane(reading, lane) => 0,
        Kind::Sectors { .. } if !is_dos_track => reading.doubtful.len(),
        Kind::Sectors { .. } if reading.is_unsteady || !reading.is_whole => usize::from(sectors) - sound,
        Kind::Foreign if is_dos_track && reading.steady_places() * 2 < reading.quality.len() => sectors.into(),
        Kind::Noise | Kind::Empty if is_dos_track => sectors.into(),
        _ => 0,
    }
}

fn record(lane: Lane, reading: &Reading, stream: &Stream, is_kept: bool) -> Record {
    let usual = lane.standard_zone();
    let rescued = reading.corrected.iter().filter(|_| !reading.is_mended && is_of_lane(reading, lane));
    Record {
        lane,
        stream: stream.clone(),
        backwards: reading.backwards,
        bytes: if is_kept { reading.bytes.clone().into() } else { Shared::default() },
        zone: if holds_gcr(&reading) { zone_of(reading.cells[0].1, Some(usual)) } else { usual },
        zone_map: zone_map(reading).into(),
        rescued: rescued.map(|&sector| reading.sectors[usize::from(sector)].clone()).collect(),
        is_mfm: reading.kind == Kind::Mfm,
        turns: reading.turns,
        is_whole: reading.is_whole,
        computed_turn: reading.computed_turn,
        is_cut: reading.is_cut,
        corrected: reading.corrected.iter().copied().filter(|sector| !reading.doubtful.contains(sector)).collect(),
        is_mended: reading.is_mended,
        doubtful: reading.doubtful.clone(),
        unsettled: unsettled(reading, lane),
        weak: if is_kept { reading.weak.clone() } else { Vec::new() },
        quality: reading.quality.clone(),
    }
}
