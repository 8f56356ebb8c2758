//! NIB: 8192 bytes of each track, which is more than one revolution. An NB2 has sixteen such reads of each.

use crate::bytes::{Read, Shared};
use crate::disk::{Disk, Drive, Lane, STEPS_PER_SIDE, Speed, Surface, Track};
use crate::error::Result;
use crate::format::spec::{Holds, Input, Parsed, Reader, Spec, Test};
use crate::gcr::{self, Content, Ring, Status};
use std::ops::{Range, RangeInclusive};

pub const NIB: Spec = Spec {
    name: "nib",
    title: "NIB",
    purpose: "A nibbler's dump",
    extensions: &["nib", "nbz", "nb2"],
    holds: Holds::Tracks(Drive::C1541),
    counterpart: Some("d64"),
    reader: Reader::Whole { tests: &[Test::Signature(|bytes| bytes.has(0, b"MNIB-1541-RAW"))], read },
    writers: &[],
};

const HEADER: usize = 256;
const DUMP: usize = 8192;
/// An NB2 reads each track this often in each of the four zones.
const READS: usize = 4;
const NB2_VERSION: u8 = 2;
/// Fewer repeated bytes than this prove nothing.
const LEAST_OVERLAP: usize = 32;
/// Counting differences in runs of this length halves the time for tracks that never repeat.
const RUN: usize = 32;

fn read(&Input { bytes, .. }: &Input) -> Result<Parsed> {
    bytes.need(HEADER, "a NIB header")?;
    let (mut surface, mut notes) = (Surface::empty(Drive::C1541), Vec::new());
    let pairs = bytes[0x10..HEADER].as_chunks::<2>().0.iter().take_while(|pair| pair[0] != 0);
    // Old NIBs have version 2 as well, so the size decides. An NB2 that is cut short is still far too long for a NIB.
    let (body, as_nib) = (bytes.len() - HEADER, pairs.clone().count() * DUMP);
    let is_nb2 = as_nib > 0 && (body == as_nib * 4 * READS || bytes[13] == NB2_VERSION && body >= 2 * as_nib);
    for (index, &[half_track, density]) in pairs.enumerate() {
        let lane = Lane { step: half_track.wrapping_sub(2), second_side: false };
        let zone = density & 3;
        let read = |number: usize| bytes.part(HEADER + number * DUMP, DUMP);
        let in_zone = (index * 4 + usize::from(zone)) * READS;
        let dump = if is_nb2 { soundest((in_zone..in_zone + READS).map(read), zone) } else { read(index) };
        if usize::from(lane.step) >= STEPS_PER_SIDE || surface.get(lane).is_some() {
            notes.push(finding!(
                BAD_FIELD,
                "Dump {} is left out: half track {half_track} is off the disk or repeated.",
                index + 1
            ));
            continue;
        }
        if dump.len() < DUMP {
            notes.push(finding!(CUT_SHORT, "Track {lane} has {} of its {DUMP} bytes.", dump.len()).at(lane));
        }
        if dump.len() == DUMP && Ring::new(&dump).is_noise() {
            notes.push(finding!(NOISE, "Track {lane} was never formatted: it reads as noise.").at(lane));
            continue;
        }
        let nominal = gcr::nominal_length(zone);
        let turn = revolution(&dump, nominal).unwrap_or_else(|| {
            if Ring::new(&dump).holds_data(0, dump.len() * 8) {
                notes.push(
                    finding!(NO_REVOLUTION, "Track {lane} never repeats, so it is cut to the usual {nominal} bytes.")
                        .at(lane),
                );
            }
            0..nominal
        });
        if !dump.is_empty() {
            surface.set(lane, Track { bytes: dump.part(turn.start, turn.len()), speed: Speed::Zone(zone) });
        }
    }
    let mut details = vec![detail!("NIB version", "{}", bytes[13])];
    details.extend(is_nb2.then(|| detail!("NB2", "The soundest of {READS} reads of each track, in the dumper's zone")));
    Ok(Parsed::new(Disk::from_surface(surface).into(), notes, details))
}

/// The first of the reads whose turn has most sound blocks.
fn soundest(reads: impl DoubleEndedIterator<Item = Shared>, zone: u8) -> Shared {
    let merit = |dump: &Shared| {
        let (turn, mut blocks) = (revolution(dump, gcr::nominal_length(zone)), Vec::new());
        gcr::scan(Ring::new(&dump[turn.clone().unwrap_or(0..dump.len())]), 0, &mut [], &mut blocks);
        let is_sound = |block: &&gcr::Block| match block.content {
            Content::Header(header) => header.is_sound(),
            Content::Data(data, _) => data.status() == Status::OK,
            Content::Other => false,
        };
        (dump.len(), turn.is_some(), blocks.iter().filter(is_sound).count())
    };
    reads.rev().max_by_key(merit).unwrap_or_default()
}

/// The bytes of one turn of the disk.
fn revolution(dump: &[u8], nominal: usize) -> Option<Range<usize>> {
    // Disks were written between about 280 and 325 rpm.
    let longest = dump.len().checked_sub(8)?;
    let lengths = |shortest: usize, most: usize| shortest * 92 / 100..=(most * 108 / 100).min(longest);
    // With no sync to measure, the nibbler may have guessed the zone wrong.
    let in_any_zone = lengths(gcr::nominal_length(0), gcr::nominal_length(3));
    by_header(dump, &lengths(nominal, nominal))
        .or_else(|| by_header(dump, &in_any_zone))
        .or_else(|| by_overlap(dump, in_any_zone, nominal))
}

/// From one sync to the next sync before the same header. Cutting in a sync can spoil no block.
fn by_header(dump: &[u8], lengths: &RangeInclusive<usize>) -> Option<Range<usize>> {
    let mut blocks = Vec::new();
    gcr::scan(Ring::new(dump), 0, &mut [], &mut blocks);
    blocks.retain(|block| matches!(block.content, Content::Header(header) if header.is_sound()));
    blocks.retain(|block| block.start >= 8 && block.start + 6 * gcr::GROUP_BITS <= dump.len() * 8);
    blocks.iter().find_map(|first| {
        let turn = |again: &gcr::Block| first.start / 8 - 1..again.start / 8 - 1;
        blocks
            .iter()
            .filter(|again| again.content == first.content)
            .map(turn)
            .find(|turn| lengths.contains(&turn.len()))
    })
}

/// The length at which the dump best repeats itself; of equals, the nearest to the usual length.
fn by_overlap(dump: &[u8], lengths: RangeInclusive<usize>, nominal: usize) -> Option<Range<usize>> {
    let nearest_first = (0..DUMP).flat_map(|away| [nominal.saturating_sub(away), nominal + away]);
    let mut best: Option<(usize, usize)> = None;
    for length in nearest_first.filter(|length| lengths.contains(length) && dump.len() - length >= LEAST_OVERLAP) {
        let overlap = dump.len() - length;
        let Some(differences) = differences(&dump[..overlap], &dump[length..], overlap / 8) else { continue };
        let share = differences * 1024 / overlap;
        if best.is_none_or(|(least, _)| share < least) {
            best = Some((share, length));
        }
        // A fill repeats at every length, and none can do better.
        if share == 0 {
            break;
        }
    }
    best.map(|(_, length)| 0..length)
}

/// How many bytes differ, if that is no more than `most`.
fn differences(a: &[u8], b: &[u8], most: usize) -> Option<usize> {
    let ((a_runs, a_rest), (b_runs, b_rest)) = (a.as_chunks::<RUN>(), b.as_chunks::<RUN>());
    let mut count = a_rest.iter().zip(b_rest).filter(|(a, b)| a != b).count();
    for (a, b) in a_runs.iter().zip(b_runs) {
        count += a.iter().zip(b).map(|(a, b)| u8::from(a != b)).sum::<u8>() as usize;
        if count > most {
            return None;
        }
    }
    (count <= most).then_some(count)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_turn_is_the_best_repeat_and_of_equals_the_nearest() {
        let turn: Vec<u8> =
            (0..7000u32).map(|at| (at.wrapping_mul(at).wrapping_mul(2_654_435_761) >> 24) as u8).collect();
        let mut dump: Vec<u8> = turn.iter().cycle().take(DUMP).copied().collect();
        let length = |dump: &[u8]| by_overlap(dump, 5750..=8184, 7692).map(|turn| turn.len());
        // Of the 1,192 bytes that repeat, an eighth may differ.
        dump[7000..7149].iter_mut().for_each(|byte| *byte = !*byte);
        assert_eq!(length(&dump), Some(7000));
        dump[DUMP - 1] ^= 1;
        assert_eq!(length(&dump), None);
        assert_eq!(length(&[0x55; DUMP]), Some(7692));
        let in_eights: Vec<u8> = (0..8).cycle().take(DUMP).collect();
        assert_eq!(length(&in_eights), Some(7688));
    }
}
