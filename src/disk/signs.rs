//! Oddities of raw tracks that copy protections use, beyond those that `decode` reports as losses.
//! They state what is there, and name no scheme.

use super::{Decoded, Lane, Surface, Track};
use crate::finding::{Count, Finding};
use crate::gcr::{self, Content, Part, Span, TrackReader};

/// The DOS writes 40 bits; some formatters and duplicators write a few times that.
const LONG_SYNC_BITS: usize = 320;
/// Drives differ in speed by about 3%.
const USUAL_LENGTH_PERCENT: usize = 4;

pub fn signs(surface: &Surface, decoded: &Decoded, out: &mut Vec<Finding>) {
    let (mut reader, mut spans) = (TrackReader::default(), Vec::new());
    let geometry = decoded.sectors.geometry;
    for (lane, track) in surface.lanes().filter(|(_, track)| !track.ring().is_all_sync()) {
        let ring = track.ring();
        let mut note = |finding: Finding| out.push(finding.at(lane));
        let has_dos_track = !lane.is_half() && lane.step < 70;
        if ring.is_blank() {
            if has_dos_track {
                note(finding!(NO_SYNC, "Track {lane} has no sync mark and no data."));
            }
            continue;
        }
        reader.survey(ring, lane.track(), decoded.id, geometry.sectors_on(lane.track()));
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
        {
            note(finding!(
                TRACK_LENGTH,
                "Track {lane} is {} bytes long; {nominal} fit at its speed.",
                track.bytes.len()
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
        if lane.step >= 70 {
            note(finding!(PAST_35, "Track {lane} of side {} holds data, past where the DOS goes.", lane.side()));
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
    let steps = [-1, -2, 1, 2].into_iter().filter_map(|by| lane.step.checked_add_signed(by));
    steps.map(|step| Lane { step, ..lane }).find(|&other| {
        let Some(theirs) = surface.get(other) else { return false };
        let is_named = !other.is_half() && headers_naming(other.track()) >= 8;
        is_named || (other.step < lane.step && headers_naming(lane.track()) == 0 && *theirs.bytes == *track.bytes)
    })
}
