//! Writes a G64 or G71, with every track in a slot of one size.

use super::g64_layout::{HEADER, MASTERING, MASTERING_PER_ENTRY, MFM_FLAG};
use crate::bytes::{Read, push_padded};
use crate::disk::{Disk, Drive, Lane, MfmMark, STEPS_PER_SIDE, Speed, Surface, Track, format_track};
use crate::error::Result;
use crate::format::spec::{Job, Written};

/// The slot size that VICE writes and that some emulators expect.
const USUAL_SLOT: usize = 7928;
/// What a slot holds after its track.
const FILL: u8 = 0xFF;

pub fn write(disk: &Disk, job: &mut Job) -> Result<Written> {
    job.losses.append(&mut disk.lost_on_tracks());
    Ok(Written::One(tracks_in_slots(disk, job.original.as_deref().unwrap_or_default())))
}

/// Writes the disk's raw tracks as they are, and formats the rest straight into the file.
pub fn tracks_in_slots(disk: &Disk, original: &[u8]) -> Vec<u8> {
    let raw = disk.raw();
    let entries = raw.tracks.len().max(STEPS_PER_SIDE * usize::from(raw.drive.sides()));
    let slot = raw.lanes().map(|(_, track)| track.bytes.len()).fold(USUAL_SLOT, usize::max);
    let image = disk.image();
    let image_of = |lane: Lane| {
        image.filter(|(image, _)| {
            lane.track() <= image.geometry.tracks() && Lane::of_track(raw.drive, lane.track()) == lane
        })
    };
    let mut out = header(raw, original, entries, slot);
    out.reserve(entries / 2 * (2 + slot));
    for lane in (0..entries).map(|index| raw.lane_at(index)) {
        let (track, offset) = (raw.get(lane), out.len());
        match (track, image_of(lane)) {
            (Some(track), _) => {
                out.extend(length_field(track).to_le_bytes());
                out.extend_from_slice(&track.bytes);
            }
            (None, Some((image, numbering))) => {
                out.extend((lane.nominal_length() as u16).to_le_bytes());
                format_track(image, numbering, lane, &mut out);
            }
            (None, None) => continue,
        }
        out.resize(offset + 2 + slot, FILL);
        let speed = match track.map(|track| &track.speed) {
            None => lane.standard_zone().into(),
            Some(Speed::Zone(value) | Speed::Mfm(value, _)) => usize::from(*value),
            Some(Speed::Map(map)) => {
                push_padded(&mut out, map, slot.div_ceil(4), FILL);
                offset + 2 + slot
            }
        };
        for (entry, value) in [(lane.index(), offset), (entries + lane.index(), speed)] {
            out[HEADER + 4 * entry..][..4].copy_from_slice(&(value as u32).to_le_bytes());
        }
    }
    out
}

/// All before the first track, with the tables empty.
fn header(raw: &Surface, original: &[u8], entries: usize, slot: usize) -> Vec<u8> {
    let mut header = if raw.drive == Drive::C1571 { b"GCR-1571" } else { b"GCR-1541" }.to_vec();
    if original.has(0, b"GCM") {
        header[2] = b'M';
    }
    header.extend([original.byte(8), entries as u8]);
    push_padded(&mut header, &(slot as u16).to_le_bytes(), 2 + 8 * entries, 0);
    let least = if raw.mastering.has(0, MASTERING) { MASTERING.len() + MASTERING_PER_ENTRY * entries } else { 0 };
    push_padded(&mut header, &raw.mastering, raw.mastering.len().max(least), 0);
    header
}

fn length_field(track: &Track) -> u16 {
    let length = track.bytes.len() as u16;
    match track.speed {
        Speed::Mfm(_, MfmMark::Flag) => length | MFM_FLAG,
        Speed::Mfm(_, MfmMark::SpeedAndEights) => length / 8,
        _ => length,
    }
}
