//! P64: one turn of each half track, as the positions and strengths of its pulses.

use super::dumps::{self, Master};
use super::p64_coder::{self, Pulse};
use crate::bytes::{Read, Shared};
use crate::disk::{Lane, STEPS_PER_SIDE, Track};
use crate::error::Result;
use crate::finding::Finding;
use crate::finding::kinds::STRAY_FLUX;
use crate::flux::{self, Assembler, Capture, Decoder, Numbering, Slot, Stream, TURN_TICKS, Weakness};
use crate::format::spec::{Holds, Input, Job, Parsed, Reader, Spec, Test, Writer, Written};
use crate::limits;
use crate::model::Model;
use crate::tally::sort_by;
use std::collections::BTreeMap;

pub const P64: Spec = Spec {
    name: "p64",
    title: "P64",
    purpose: "1541 flux, for emulators",
    extensions: &["p64"],
    holds: Holds::Flux(Decoder(decode)),
    counterpart: Some("g64"),
    reader: Reader::Whole {
        tests: &[Test::Signature(|bytes| bytes.has(0, SIGNATURE) || bytes.has(0, b"P64-1571"))],
        read,
    },
    writers: &[Writer::Model { takes: dumps::has_surface, write }],
};

const SIGNATURE: &[u8] = b"P64-1541";
const HEADER: usize = 24;
const CHUNK_HEADER: usize = 12;
const TRACK_HEADER: usize = 8;
const WRITE_PROTECTED: u32 = 1;
const TWO_SIDES: u32 = 2;
/// In a track chunk's name, which counts half tracks from 2.
const SECOND_SIDE: u8 = 0x80;
const FIRST_HALF_TRACK: u8 = 2;
/// Weaker pulses are left out of a track's bits. Weak bits are written with this strength.
const HALF_STRENGTH: u32 = 1 << 31;
/// Weak pulses that are within eight cells of each other are one area.
const WEAK_REACH: u64 = 512;

fn read(input: &Input) -> Result<Parsed> {
    let bytes = input.bytes;
    bytes.need(HEADER, "a P64 header")?;
    if bytes.le32(8) != 0 {
        fail!(Unsupported, "This P64 is of version {}, and only version 0 is known.", bytes.le32(8));
    }
    let (flags, mut notes) = (bytes.le32(12), Vec::new());
    let area = bytes.part(HEADER, bytes.le32(16) as usize);
    if area.len() < bytes.le32(16) as usize {
        notes.push(finding!(CUT_SHORT, "The file has {} of its {} bytes of chunks.", area.len(), bytes.le32(16)));
    } else if crc32fast::hash(&area) != bytes.le32(20) {
        notes.push(finding!(BAD_FIELD, "The CRC in the header is not that of the chunks."));
    }
    let payloads = tracks(&area, &mut notes);
    let (mut assembler, mut total) = (Assembler::new(Numbering::Exact, Decoder(decode), payloads.len()), 0);
    for (slot, payload) in payloads {
        let (lane, count) = (Lane { step: slot.cylinder, second_side: slot.head == 1 }, payload.le32(0));
        if count > TURN_TICKS {
            fail!(Damaged, "Track {lane} claims {count} pulses, but a turn has only {TURN_TICKS} places for one.");
        }
        let pulses = pulses_of(&payload);
        total += pulses.len();
        if total > limits::P64_PULSES {
            fail!(TooLarge, "By track {lane}, the P64 has more pulses than the limit of {}.", limits::P64_PULSES);
        } else if pulses.len() < count as usize {
            notes.push(finding!(BAD_FIELD, "Track {lane} claims {count} pulses, but has {}.", pulses.len()).at(lane));
        }
        assembler.add(Stream { slot, bytes: payload, setting: flags }, capture_of(pulses));
    }
    let protection = (flags & WRITE_PROTECTED != 0).then(|| detail!("Write protection", "The notch is covered"));
    Ok(dumps::parsed(assembler.finish()?, |_| (notes.clone(), protection.clone().into_iter().collect())))
}

/// The payload of each track's chunk.
fn tracks(area: &Shared, notes: &mut Vec<Finding>) -> BTreeMap<Slot, Shared> {
    let (mut tracks, mut at, mut skipped) = (BTreeMap::new(), 0, 0);
    while at + CHUNK_HEADER <= area.len() && !area.has(at, b"DONE") {
        let (number, payload) = (area[at + 3], area.part(at + CHUNK_HEADER, area.le32(at + 4) as usize));
        let slot =
            Slot { cylinder: (number & !SECOND_SIDE).wrapping_sub(FIRST_HALF_TRACK), head: number / SECOND_SIDE };
        if area.has(at, b"HTP") && usize::from(slot.cylinder) < STEPS_PER_SIDE && !tracks.contains_key(&slot) {
            if crc32fast::hash(&payload) != area.le32(at + 8) {
                let lane = Lane { step: slot.cylinder, second_side: slot.head == 1 };
                notes.push(
                    finding!(BAD_FIELD, "The chunk of track {lane} fails its CRC, so it may be damaged.").at(lane),
                );
            }
            tracks.insert(slot, payload.clone());
        } else {
            skipped += payload.len();
        }
        at += CHUNK_HEADER + payload.len();
    }
    if skipped > 0 {
        notes
            .push(finding!(TRAILING_DATA, "{skipped} bytes lie in chunks that are unknown, repeated or off the disk."));
    }
    tracks
}

fn pulses_of(payload: &[u8]) -> Vec<Pulse> {
    p64_coder::decode(payload.span(TRACK_HEADER, payload.le32(4) as usize), payload.le32(0) as usize)
}

fn decode(stream: &Stream) -> Capture {
    capture_of(pulses_of(&stream.bytes))
}

fn capture_of(mut pulses: Vec<Pulse>) -> Capture {
    pulses.iter_mut().for_each(|pulse| pulse.position %= TURN_TICKS);
    if !pulses.is_sorted_by_key(|pulse| pulse.position) {
        sort_by(&mut pulses, |pulse| pulse.position.into());
    }
    // A second pulse at one position replaces the first.
    let last_of_each = || pulses.chunk_by(|a, b| a.position == b.position).map(|same| same[same.len() - 1]);
    let seen = last_of_each().filter(|pulse| pulse.strength >= HALF_STRENGTH);
    let mut capture = Capture::of_turn(seen.map(|pulse| pulse.position), TURN_TICKS);
    for pulse in last_of_each().filter(|pulse| (1..u32::MAX).contains(&pulse.strength)) {
        capture.mark_weak(pulse.position.into()..pulse.position.into(), WEAK_REACH);
    }
    capture
}

/// Tracks that came from a P64 and are unchanged keep their chunks, and so every pulse and its strength.
fn write(model: &Model, job: &mut Job) -> Result<Written> {
    let master = Master::of(model, &[Weakness::Bits, Weakness::NoFlux], job);
    let image = master.dump.filter(|dump| dump.is_image);
    let mut payloads = BTreeMap::new();
    for (lane, track) in master.surface.lanes() {
        if usize::from(lane.step) < STEPS_PER_SIDE {
            payloads.insert((u8::from(lane.second_side), lane.step), payload(&master, lane, track));
        } else if !track.ring().is_blank() {
            job.losses.push(finding!(LOST_TRACKS, "A P64 ends at track 42.5, and has no place for {lane}.").at(lane));
        }
    }
    let mut flags = 0;
    if let Some(image) = image {
        for record in image.records.iter().filter(|record| record.is_unchanged_on(master.surface)) {
            payloads.insert((u8::from(record.lane.second_side), record.lane.step), record.stream.bytes.to_vec());
        }
        payloads
            .extend(image.strays.iter().map(|stray| ((stray.slot.head, stray.slot.cylinder), stray.bytes.to_vec())));
        job.losses.retain(|loss| !loss.is(&STRAY_FLUX));
        flags = image.records.first().map_or(0, |record| record.stream.setting & WRITE_PROTECTED);
    }
    if master.is_two_sided() || payloads.keys().any(|&(head, _)| head == 1) {
        flags |= TWO_SIDES;
    }
    let mut area = Vec::new();
    for ((head, step), payload) in payloads {
        push_chunk(&mut area, &[b'H', b'T', b'P', head * SECOND_SIDE + FIRST_HALF_TRACK + step], &payload);
    }
    push_chunk(&mut area, b"DONE", &[]);
    let mut out = [SIGNATURE, &0u32.to_le_bytes()].concat();
    push_chunk(&mut out, &flags.to_le_bytes(), &area);
    Ok(Written::One(out))
}

fn payload(master: &Master, lane: Lane, track: &Track) -> Vec<u8> {
    let bits = track.bytes.len() * 8;
    let mut is_weak = vec![false; bits];
    let areas =
        master.dump.and_then(|dump| dump.record(lane)).into_iter().flat_map(|record| record.weak_on(master.surface));
    for area in areas.filter(|area| area.weakness == Weakness::Bits) {
        area.bits.clone().for_each(|bit| is_weak[bit % bits] = true);
    }
    let pulse = |(bit, position): (usize, u32)| Pulse {
        position,
        strength: if is_weak[bit] { HALF_STRENGTH } else { u32::MAX },
    };
    let pulses: Vec<_> = flux::pulses(track, TURN_TICKS).into_iter().map(pulse).collect();
    let stream = p64_coder::encode(&pulses);
    [&(pulses.len() as u32).to_le_bytes(), &(stream.len() as u32).to_le_bytes(), &stream[..]].concat()
}

/// Four bytes, then the payload's length and CRC, then the payload. The file's header ends in the same way.
fn push_chunk(out: &mut Vec<u8>, name: &[u8; 4], payload: &[u8]) {
    out.extend([*name, (payload.len() as u32).to_le_bytes(), crc32fast::hash(payload).to_le_bytes()].as_flattened());
    out.extend_from_slice(payload);
}
