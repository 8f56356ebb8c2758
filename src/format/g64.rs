//! G64 and G71: raw tracks, found through a table of offsets and a table of speeds.

use super::{Format, Parsed};
use crate::bytes::{Read, Shared, push_padded};
use crate::disk::{Disk, Drive, Lane, STEPS_PER_SIDE, Speed, Surface, Track, format_track};
use crate::{Finding, Result};

const HEADER: usize = 12;
const MASTERING: &[u8] = b"EXT\x01";
const MASTERING_PER_ENTRY: usize = 16;
/// The slot size that VICE writes and that some emulators expect.
const USUAL_SLOT: usize = 7928;

pub fn is_signed(bytes: &[u8]) -> bool {
    bytes.has(0, b"GCR-1541") || bytes.has(0, b"GCR-1571")
}

pub fn parse(bytes: &Shared, _: &str) -> Result<Parsed> {
    bytes.need(HEADER, "a G64 header")?;
    let (format, drive) = if bytes[6] == b'7' { (Format::G71, Drive::C1571) } else { (Format::G64, Drive::C1541) };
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
        let mut note = |finding: Finding| notes.push(finding.on(lane));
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
    Ok(Parsed::new(format, Disk::from_surface(surface).into(), notes, details))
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

/// Writes the disk's raw tracks as they are, and formats the rest straight into the file.
pub fn write(disk: &Disk) -> Vec<u8> {
    let (raw, image) = (disk.raw(), disk.image());
    let two_sided = disk.drive() == Drive::C1571;
    let entries = raw.tracks.len().max(STEPS_PER_SIDE * (1 + usize::from(two_sided)));
    let slot = raw.lanes().map(|(_, track)| track.bytes.len()).fold(USUAL_SLOT, usize::max);
    let tracks = raw.lanes().count() + image.map_or(0, |(image, _)| image.geometry.tracks().into());

    let mut out = Vec::with_capacity(HEADER + 8 * entries + tracks * (2 + slot));
    out.extend_from_slice(if two_sided { b"GCR-1571\0" } else { b"GCR-1541\0" });
    out.push(entries as u8);
    out.extend_from_slice(&(slot as u16).to_le_bytes());
    out.resize(HEADER + 8 * entries, 0);
    if !raw.mastering.is_empty() {
        out.extend_from_slice(MASTERING);
        push_padded(&mut out, &raw.mastering, MASTERING_PER_ENTRY * entries, 0);
    }
    for index in 0..entries {
        let (lane, offset) = (raw.lane_at(index), out.len());
        let is_dos_track = |tracks| lane.track() <= tracks && Lane::of_track(raw.drive, lane.track()) == lane;
        let standard = Speed::Zone(lane.standard_zone());
        out.extend_from_slice(&[0, 0]);
        let speed = match (raw.get(lane), image) {
            (Some(track), _) => {
                out.extend_from_slice(&track.bytes);
                &track.speed
            }
            (None, Some((image, id))) if is_dos_track(image.geometry.tracks()) => {
                format_track(image, id, lane, &mut out);
                &standard
            }
            _ => {
                out.truncate(offset);
                continue;
            }
        };
        let length = (out.len() - offset - 2) as u16;
        out[offset..offset + 2].copy_from_slice(&length.to_le_bytes());
        out.resize(offset + 2 + slot, 0xFF);
        let speed = match speed {
            Speed::Zone(value) | Speed::Mfm(value) => usize::from(*value),
            Speed::Map(map) => {
                push_padded(&mut out, map, slot.div_ceil(4), 0);
                offset + 2 + slot
            }
        };
        for (table, value) in [(0, offset), (entries, speed)] {
            out[HEADER + 4 * (table + index)..][..4].copy_from_slice(&(value as u32).to_le_bytes());
        }
    }
    out
}
