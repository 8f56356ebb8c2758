//! G64 and G71: raw tracks, found through a table of offsets and a table of speeds.

use super::spec::{Holds, Job, Parsed, Reader, Spec, Test, Writer, Written};
use crate::bytes::{Read, Shared, push_padded};
use crate::disk::{Disk, Drive, Lane, STEPS_PER_SIDE, Speed, Surface, Track, format_track};
use crate::error::Result;
use crate::finding::Finding;

pub const G64: Spec = Spec {
    name: "g64",
    title: "G64",
    purpose: "1541 raw tracks",
    extensions: &["g64"],
    holds: Holds::Tracks(Drive::C1541),
    counterpart: Some("d64"),
    reader: Reader::Whole {
        tests: &[Test::Signature(|bytes| bytes.has(0, b"GCR-1541"))],
        read: |input| read(input.bytes, Drive::C1541),
    },
    writers: &[Writer::Disk { drives: &[Drive::C1541], write }],
};

pub const G71: Spec = Spec {
    name: "g71",
    title: "G71",
    purpose: "1571 raw tracks",
    extensions: &["g71"],
    holds: Holds::Tracks(Drive::C1571),
    counterpart: Some("d71"),
    reader: Reader::Whole {
        tests: &[Test::Signature(|bytes| bytes.has(0, b"GCR-1571"))],
        read: |input| read(input.bytes, Drive::C1571),
    },
    writers: &[Writer::Disk { drives: &[Drive::C1571], write }],
};

const HEADER: usize = 12;
const MASTERING: &[u8] = b"EXT\x01";
const MASTERING_PER_ENTRY: usize = 16;
/// The slot size that VICE writes and that some emulators expect.
const USUAL_SLOT: usize = 7928;

fn read(bytes: &Shared, drive: Drive) -> Result<Parsed> {
    bytes.need(HEADER, "a G64 header")?;
    let mut notes = Vec::new();
    let entries = entry_count(bytes, &mut notes);
    let tables_end = HEADER + 8 * entries;
    bytes.need(tables_end, "the track table")?;
    let mut surface = Surface::empty(drive);
    surface.tracks.resize(entries, None);
    if bytes.has(tables_end, MASTERING) {
        surface.mastering = bytes.part(tables_end + MASTERING.len(), MASTERING_PER_ENTRY * entries);
    }
    for index in 0..entries {
        let (lane, offset) = (surface.lane_at(index), bytes.le32(HEADER + 4 * index) as usize);
        let mut note = |finding: Finding| notes.push(finding.at(lane));
        if offset == 0 {
            continue;
        } else if offset < tables_end {
            note(finding!(BAD_FIELD, "Track {lane} is left out: its offset, {offset}, points into the tables."));
            continue;
        } else if offset > bytes.len() - 2 {
            note(finding!(CUT_SHORT, "Track {lane} is missing: it should start at byte {offset} of {}.", bytes.len()));
            continue;
        }
        let length = usize::from(bytes.le16(offset));
        let mut data = bytes.part(offset + 2, length);
        if data.len() < length {
            note(finding!(CUT_SHORT, "The file ends in track {lane}, after {} of its {length} bytes.", data.len()));
            // Zeros keep the last block from running on into the first, as it would on a shorter circle.
            let mut filled = data.to_vec();
            filled.resize(length, 0);
            data = filled.into();
        }
        let speed = match bytes.le32(HEADER + 4 * (entries + index)) as usize {
            zone @ 0..=3 => Speed::Zone(zone as u8),
            mark @ 8..=15 => Speed::Mfm(mark as u8),
            at if at >= tables_end && bytes.span(at, length.div_ceil(4)).len() == length.div_ceil(4) => {
                Speed::Map(bytes.part(at, length.div_ceil(4)))
            }
            other => {
                note(finding!(
                    BAD_FIELD,
                    "The speed of track {lane}, {other}, is no zone and no map in the file; the usual one is used."
                ));
                Speed::Zone(lane.standard_zone())
            }
        };
        surface.tracks[index] = (length > 0).then_some(Track { bytes: data, speed });
    }
    let details = vec![detail!("Track table", "{entries} entries of up to {} bytes", bytes.le16(10))];
    Ok(Parsed::new(Disk::from_surface(surface).into(), notes, details))
}

/// Some files declare 81 or 83 entries but keep the layout of 84, as the place of their first track shows.
fn entry_count(bytes: &[u8], notes: &mut Vec<Finding>) -> usize {
    let declared = usize::from(bytes[9]);
    let offsets = (0..declared).map(|index| bytes.le32(HEADER + 4 * index) as usize);
    let first_track = offsets.filter(|&offset| offset != 0).min();
    // Where speeds are said to start, such a file has the unused end of its offsets, and its speeds after that.
    let speed = |entries: usize| bytes.le32(HEADER + 4 * entries);
    if declared < STEPS_PER_SIDE
        && first_track == Some(HEADER + 8 * STEPS_PER_SIDE)
        && speed(declared) != 3
        && speed(STEPS_PER_SIDE) == 3
    {
        notes.push(finding!(
            BAD_FIELD,
            "The header declares {declared} track entries, but the tables have {STEPS_PER_SIDE}."
        ));
        return STEPS_PER_SIDE;
    }
    declared
}

fn write(disk: &Disk, job: &mut Job) -> Result<Written> {
    job.losses.append(&mut disk.lost_on_tracks());
    Ok(Written::One(tracks_in_slots(disk)))
}

/// Writes the disk's raw tracks as they are, and formats the rest straight into the file.
fn tracks_in_slots(disk: &Disk) -> Vec<u8> {
    let (raw, image) = (disk.raw(), disk.image());
    let two_sided = disk.drive() == Drive::C1571;
    let entries = raw.tracks.len().max(STEPS_PER_SIDE * (1 + usize::from(two_sided)));
    let slot = raw.lanes().map(|(_, track)| track.bytes.len()).fold(USUAL_SLOT, usize::max);
    let is_formatted = |lane: Lane| {
        image.is_some_and(|(image, _)| {
            lane.track() <= image.geometry.tracks() && Lane::of_track(raw.drive, lane.track()) == lane
        })
    };
    let lanes: Vec<Lane> = (0..entries)
        .map(|index| raw.lane_at(index))
        .filter(|&lane| raw.get(lane).is_some() || is_formatted(lane))
        .collect();
    let maps = raw.lanes().filter(|(_, track)| track.has_speed_map()).count();

    let mut header = if two_sided { b"GCR-1571\0" } else { b"GCR-1541\0" }.to_vec();
    header.push(entries as u8);
    push_padded(&mut header, &(slot as u16).to_le_bytes(), 2 + 8 * entries, 0);
    if !raw.mastering.is_empty() {
        header.extend_from_slice(MASTERING);
        push_padded(&mut header, &raw.mastering, MASTERING_PER_ENTRY * entries, 0);
    }
    let mut out = vec![0xFF; header.len() + lanes.len() * (2 + slot) + maps * slot.div_ceil(4)];
    let mut put = |at: usize, bytes: &[u8]| out[at..at + bytes.len()].copy_from_slice(bytes);
    let (mut at, mut to_format) = (header.len(), Vec::new());
    put(0, &header);
    for lane in lanes {
        let (track, offset) = (raw.get(lane), at);
        put(offset, &(track.map_or(lane.nominal_length(), |track| track.bytes.len()) as u16).to_le_bytes());
        match track {
            Some(track) => put(offset + 2, &track.bytes),
            None => to_format.push((lane, offset + 2)),
        }
        at += 2 + slot;
        let speed = match track.map(|track| &track.speed) {
            None => lane.standard_zone().into(),
            Some(Speed::Zone(value) | Speed::Mfm(value)) => usize::from(*value),
            Some(Speed::Map(map)) => {
                put(at, map);
                at += slot.div_ceil(4);
                offset + 2 + slot
            }
        };
        put(HEADER + 4 * lane.index(), &(offset as u32).to_le_bytes());
        put(HEADER + 4 * (entries + lane.index()), &(speed as u32).to_le_bytes());
    }
    for ((lane, at), (image, id)) in to_format.into_iter().zip(image.into_iter().cycle()) {
        format_track(image, id, lane, &mut out[at..at + lane.nominal_length()]);
    }
    out
}
