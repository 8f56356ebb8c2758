//! Writes a G64 or G71, with every track in a slot of one size.

use super::g64_layout::{HEADER, MASTERING, MASTERING_PER_ENTRY, MFM_FLAG};
use super::spec::{Job, Written};
use crate::bytes::{Read, push_padded};
use crate::disk::{Disk, Drive, Lane, MfmMark, STEPS_PER_SIDE, Speed, Track, format_track};
use crate::error::Result;

/// The slot size that VICE writes and that some emulators expect.
const USUAL_SLOT: usize = 7928;

pub fn write(disk: &Disk, job: &mut Job) -> Result<Written> {
    job.losses.append(&mut disk.lost_on_tracks());
    Ok(Written::One(tracks_in_slots(disk, job.original.as_deref().unwrap_or_default())))
}

/// Writes the disk's raw tracks as they are, and formats the rest straight into the file.
pub fn tracks_in_slots(disk: &Disk, original: &[u8]) -> Vec<u8> {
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
    if original.has(0, b"GCM") {
        header[2] = b'M';
    }
    header[8] = original.byte(8);
    header.push(entries as u8);
    push_padded(&mut header, &(slot as u16).to_le_bytes(), 2 + 8 * entries, 0);
    let least = if raw.mastering.has(0, MASTERING) { MASTERING.len() + MASTERING_PER_ENTRY * entries } else { 0 };
    push_padded(&mut header, &raw.mastering, raw.mastering.len().max(least), 0);
    let mut out = vec![0xFF; header.len() + lanes.len() * (2 + slot) + maps * slot.div_ceil(4)];
    let mut put = |at: usize, bytes: &[u8]| out[at..at + bytes.len()].copy_from_slice(bytes);
    let (mut at, mut to_format) = (header.len(), Vec::new());
    put(0, &header);
    for lane in lanes {
        let (track, offset) = (raw.get(lane), at);
        put(offset, &track.map_or(lane.nominal_length() as u16, length_field).to_le_bytes());
        match track {
            Some(track) => put(offset + 2, &track.bytes),
            None => to_format.push((lane, offset + 2)),
        }
        at += 2 + slot;
        let speed = match track.map(|track| &track.speed) {
            None => lane.standard_zone().into(),
            Some(Speed::Zone(value) | Speed::Mfm(value, _)) => usize::from(*value),
            Some(Speed::Map(map)) => {
                put(at, map);
                at += slot.div_ceil(4);
                offset + 2 + slot
            }
        };
        put(HEADER + 4 * lane.index(), &(offset as u32).to_le_bytes());
        put(HEADER + 4 * (entries + lane.index()), &(speed as u32).to_le_bytes());
    }
    for ((lane, at), (image, numbering)) in to_format.into_iter().zip(image.into_iter().cycle()) {
        format_track(image, numbering, lane, &mut out[at..at + lane.nominal_length()]);
    }
    out
}

fn length_field(track: &Track) -> u16 {
    let length = track.bytes.len() as u16;
    match track.speed {
        Speed::Mfm(_, MfmMark::Flag) => length | MFM_FLAG,
        Speed::Mfm(_, MfmMark::SpeedAndEights) => length / 8,
        _ => length,
    }
}
