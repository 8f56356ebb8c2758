//! From the readings of all slots to one disk or two.

use super::capture::{Capture, Slot};
use super::cell::zone_of;
use super::dump::{Decoder, Dump, Missing, Record, Stream};
use super::echo;
use super::layout::{self, Numbering, Side};
use super::track::{self, Kind, Reading};
use crate::bytes::Shared;
use crate::disk::{Drive, Lane, TRACKS_PER_SIDE};
use crate::error::Result;
use std::collections::BTreeMap;

/// Takes the slots of a container one at a time, and keeps only the bits of each.
pub struct Assembler {
    numbering: Numbering,
    decoder: Decoder,
    streams: Vec<Stream>,
    readings: Vec<(Slot, Reading)>,
    /// The way that each head last found headers, which is the way to try first.
    backwards: [bool; 2],
}

impl Assembler {
    pub fn new(numbering: Numbering, decoder: Decoder) -> Self {
        Self { numbering, decoder, streams: Vec::new(), readings: Vec::new(), backwards: [false; 2] }
    }

    /// `capture` is what the decoder makes of `stream`.
    pub fn add(&mut self, stream: Stream, capture: Capture) {
        let backwards = &mut self.backwards[usize::from(stream.slot.head)];
        let reading = track::read(capture, *backwards, self.numbering != Numbering::Exact);
        *backwards = reading.backwards;
        self.readings.push((stream.slot, reading));
        self.streams.push(stream);
    }

    /// The disk, and that on its back if the other head saw one.
    pub fn finish(mut self) -> Result<(Dump, Option<Dump>)> {
        let mut sides = layout::sides(&self.readings, self.numbering);
        self.turn_round(&sides);
        self.refuse_other_machines()?;
        if sides.iter().any(|side| self.has_sectors(side)) {
            let is_front_of_two = sides.last().is_some_and(|last| last.is_second);
            sides.retain(|side| self.has_sectors(side) || is_front_of_two);
        } else if let Some(&fullest) = sides.iter().rev().max_by_key(|side| self.on(side).filter(holds_gcr).count()) {
            sides = vec![fullest];
        }
        let (mut front, back) = match sides[..] {
            [_, back] if !back.is_second => (self.dump(&sides[..1]), Some(self.dump(&sides[1..]))),
            _ => (self.dump(&sides), None),
        };
        let is_stray = |(slot, reading): &(Slot, Reading)| {
            self.is_kept(reading) && sides.iter().all(|side| side.step(*slot).is_none())
        };
        let strays = self.streams.iter().zip(&self.readings).filter(|(_, reading)| is_stray(reading));
        front.strays = strays.map(|(stream, _)| stream.clone()).collect();
        Ok((front, back))
    }

    fn on(&self, side: &Side) -> impl Iterator<Item = &Reading> {
        self.readings.iter().filter(|(slot, _)| side.has(*slot)).map(|(_, reading)| reading)
    }

    fn has_sectors(&self, side: &Side) -> bool {
        self.on(side).any(|reading| matches!(reading.kind, Kind::Sectors { .. }))
    }

    /// A track without headers cannot tell which way it runs, so it is read again if its side runs the other way.
    fn turn_round(&mut self, sides: &[Side]) {
        for ((slot, reading), stream) in self.readings.iter_mut().zip(&self.streams) {
            let backwards = sides.iter().any(|side| side.has(*slot) && side.backwards);
            if reading.kind == Kind::Foreign && reading.backwards != backwards {
                *reading = track::read(self.decoder.0(stream), backwards, false);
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

    /// Noise in a dump is an unformatted track. In an image it was put there.
    fn is_kept(&self, reading: &Reading) -> bool {
        let is_meant = self.numbering == Numbering::Exact && (reading.kind == Kind::Noise || !reading.weak.is_empty());
        holds_gcr(&reading) || is_meant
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
                let is_echo = lane.is_half() && !is_image && holds_gcr(&reading) && !echo::is_own(reading, neighbours);
                let is_kept = self.is_kept(reading) && !is_echo;
                dump.echoes += usize::from(is_echo);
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
        Kind::Sectors { .. } if reading.is_unsteady => usize::from(sectors) - sound,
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
        is_cut: reading.is_cut,
        corrected: reading.corrected.iter().copied().filter(|sector| !reading.doubtful.contains(sector)).collect(),
        is_mended: reading.is_mended,
        doubtful: reading.doubtful.clone(),
        unsettled: unsettled(reading, lane),
        weak: if is_kept { reading.weak.clone() } else { Vec::new() },
        quality: reading.quality.clone(),
    }
}
