//! Finds the oddities of raw tracks that copy protections use, such as long syncs, beyond those that are losses. Each
//! finding states what is there, and names no protection.

use super::decode::Decoded;
use super::losses::{has_wrong_speed, is_unformatted, stuck_at};
use super::{Lane, Surface, Track};
use crate::finding::{Count, Finding};
use crate::gcr::{self, Content, Part, Span, TrackReader};

/// The DOS writes 40 bits; some formatters and duplicators write a few times that.
const LONG_SYNC_BITS: usize = 320;
/// Drives differ in speed by about 3%.
const USUAL_LENGTH_PERCENT: usize = 4;

pub fn oddities(surface: &Surface, decoded: &Decoded, out: &mut Vec<Finding>) {
    let (mut reader, mut spans) = (TrackReader::default(), Vec::new());
    let geometry = decoded.sectors.geometry;
    for (lane, track) in surface.lanes().filter(|(_, track)| !track.ring().is_all_sync() && !track.is_mfm()) {
        let ring = track.ring();
        let mut note = |finding: Finding| out.push(finding.at(lane));
        let has_dos_track = !lane.is_half() && !lane.is_past_dos();
        if ring.is_blank() {
            if has_dos_track {
                note(finding!(NO_SYNC, "Track {lane} has no sync mark and no data."));
            }
            continue;
        }
        if decoded.leftovers(lane).is_none() && is_unformatted(lane, track) {
            note(finding!(NOISE, "Track {lane} was never formatted: it reads as noise."));
            continue;
        } else if lane.is_past_dos() && stuck_at(surface, lane, decoded).is_some() {
            continue;
        }
        let (named, id) = decoded.numbering.header(lane.track());
        reader.survey(ring, named, id, geometry.sectors_on(lane.track()));
        gcr::spans(ring, &reader.blocks, &mut spans);
        let longest_sync = reader.blocks.iter().map(|block| ring.ones_before(block.start)).max();
        match longest_sync {
            None => note(finding!(NO_SYNC, "Track {lane} has data, but no sync mark.")),
            Some(bits @ LONG_SYNC_BITS..) => {
                note(finding!(LONG_SYNC, "Track {lane} has a sync of {bits} bits; 40 are usual."))
            }
            Some(_) => {}
        }
        if let Some(nominal) = track.zone().map(gcr::nominal_length)
            && track.bytes.len().abs_diff(nominal) * 100 > nominal * USUAL_LENGTH_PERCENT
            && !has_wrong_speed(lane, track)
        {
            let (length, unlike) = (track.bytes.len(), if track.bytes.len() > nominal { "longer" } else { "shorter" });
            note(finding!(
                TRACK_LENGTH,
                "Track {lane} has {length} bytes, {unlike} than the {nominal} that a drive writes at 300 rpm."
            ));
        }
        if reader.leftovers.repeats > 0 {
            note(finding!(REPEATED_SECTOR, "Track {lane} repeats {}.", Count(reader.leftovers.repeats, "sector")));
        }
        if let bits @ 1.. = invalid_bits(&spans) {
            note(finding!(INVALID_GCR, "Track {lane} has about {bits} bits that are not valid GCR."));
        }
        if let Some(source) = fat_source(surface, lane, track, &reader) {
            note(finding!(FAT_TRACK, "Track {lane} carries the same data as track {source}."));
        }
        if lane.is_past_dos() {
            let side = if surface.drive.sides() > 1 { format!(" of side {}", lane.side()) } else { String::new() };
            note(finding!(PAST_35, "Track {lane}{side} holds data, past where the DOS goes."));
        }
        if let Some(sector) = weak_in_directory(surface, lane, decoded, &reader) {
            note(finding!(
                WEAK_DIRECTORY,
                "Sector 18/{sector} has weak bits. Wear does that, and so does Radwar's protection."
            ));
        }
    }
}

/// Every write ends in a splice that may break a group or two, so short runs do not count.
fn invalid_bits(spans: &[Span]) -> usize {
    let invalid = spans.iter().filter(|span| span.part == Part::Invalid);
    invalid.map(|span| span.end - span.start).filter(|&bits| bits > 3 * gcr::GROUP_BITS).sum()
}

/// The neighbour that this track duplicates: the one that its headers name, or the one with the very same bits.
fn fat_source(surface: &Surface, lane: Lane, track: &Track, reader: &TrackReader) -> Option<Lane> {
    let headers_naming = |number: u8| {
        let names =
            |block: &&gcr::Block| matches!(block.content, Content::Header(h) if h.is_sound() && h.track == number);
        reader.blocks.iter().filter(names).count()
    };
    let mut neighbours = [-1, -2, 1, 2].into_iter().filter_map(|by| lane.moved(by));
    neighbours.find(|&other| {
        let Some(theirs) = surface.get(other) else { return false };
        let is_named = !other.is_half() && headers_naming(other.track()) >= 8;
        is_named || (other.step < lane.step && headers_naming(lane.track()) == 0 && *theirs.bytes == *track.bytes)
    })
}

/// The sector of track 18 with bytes that are how no flux reads, on a disk that is otherwise plain.
fn weak_in_directory(surface: &Surface, lane: Lane, decoded: &Decoded, reader: &TrackReader) -> Option<usize> {
    const NO_FLUX: [u8; 12] = [0x00, 0x11, 0x12, 0x14, 0x18, 0x22, 0x23, 0x31, 0x44, 0x45, 0x51, 0x88];
    const LEAST_BYTES: usize = 5;
    let ring = surface.get(lane).filter(|_| lane == Lane::of_track(surface.drive, 18))?.ring();
    let is_weak = |start: usize| {
        let bytes = (start..start + gcr::DATA_BITS).step_by(8).map(|bit| ring.byte(bit));
        bytes.filter(|byte| NO_FLUX.contains(byte)).count() >= LEAST_BYTES
    };
    let sector = (2..=18)
        .find(|&sector| reader.found[sector].and_then(|found| found.data).is_some_and(|(start, _)| is_weak(start)))?;
    (1..=35).all(|track| track == 18 || decoded.is_plain(Lane::of_track(surface.drive, track))).then_some(sector)
}
