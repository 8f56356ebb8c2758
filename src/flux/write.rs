//! Turns a track's bits back into timings, for the writers of P64 and SCP.

use super::capture::TURN_TICKS;
use super::decode::cell::{ZONE_CELLS, zone_of};
use crate::disk::{Lane, Speed, Surface, Track};
use crate::finding::Finding;
use crate::gcr::{self, Part, Span};
use std::ops::Range;

/// From a tenth under the shortest zone's cell to a tenth over the longest's.
const READABLE_CELLS: Range<f32> = ZONE_CELLS[3] * 0.9..ZONE_CELLS[0] * 1.1;

/// Each 1 of a track as its bit and the middle of its cell, on a turn of `turn` ticks.
/// The bits fill the turn exactly, each zone's in proportion to its cell.
pub fn pulses(track: &Track, turn: u32) -> Vec<(usize, u32)> {
    let (cell, length) = (|byte| cell_at(track, byte), ticks_before(track, track.bytes.len()));
    let (mut pulses, mut start) = (Vec::new(), 0);
    for (index, byte) in track.bytes.iter().enumerate() {
        for bit in (0..8).filter(|bit| byte << bit & 0x80 != 0) {
            let middle = start + bit as u64 * cell(index) + cell(index) / 2;
            pulses.push((index * 8 + bit, (middle * u64::from(turn) / length) as u32));
        }
        start += 8 * cell(index);
    }
    pulses
}

/// When the byte that holds `bit` starts, on a turn of `turn` ticks.
pub fn time_of_bit(track: &Track, bit: usize, turn: u32) -> u32 {
    (ticks_before(track, bit / 8) * u64::from(turn) / ticks_before(track, track.bytes.len())) as u32
}

fn cell_at(track: &Track, byte: usize) -> u64 {
    ZONE_CELLS[usize::from(track.zone_at(byte))] as u64
}

fn ticks_before(track: &Track, byte: usize) -> u64 {
    (0..byte).map(|earlier| 8 * cell_at(track, earlier)).sum()
}

/// The bit at which a write of the track should end, since that spoils a few bits: the middle of the longest gap
/// between sectors, or else of the longest sync. It is 0 if a place about as good ends at the index.
pub fn splice(track: &Track) -> usize {
    let (ring, mut blocks, mut spans) = (track.ring(), Vec::new(), Vec::new());
    gcr::scan(ring, 0, &mut [], &mut blocks);
    gcr::spans(ring, &blocks, &mut spans);
    let is_gap =
        |span: &Span| matches!(span.part, Part::Gap | Part::Invalid) && span.block.is_none() && span.place.is_none();
    let has_gap = spans.iter().any(is_gap);
    let is_safe = |span: &Span| if has_gap { is_gap(span) } else { span.part == Part::Sync };
    let runs = spans.chunk_by(|a, b| is_safe(a) == is_safe(b)).filter(|run| is_safe(&run[0]));
    let places: Vec<_> = runs.map(|run| run[0].start..run[run.len() - 1].end).collect();
    // A gap's last bit is often a 1, which counts towards the sync after it.
    let before_index = places.last().filter(|bits| bits.end + 8 >= ring.bits()).map_or(0, Range::len);
    let longest = places.iter().max_by_key(|bits| bits.len());
    longest.filter(|bits| bits.len() > 2 * before_index).map_or(0, |bits| bits.start.midpoint(bits.end))
}

/// What a disk's tracks say that timings cannot. Flux has no zones: they follow from how many bits fill a turn.
pub fn unkept_by_flux(surface: &Surface) -> Vec<Finding> {
    let loss = |(lane, track): (Lane, &Track)| {
        let (length, is_blank) = (track.bytes.len(), track.ring().is_blank());
        let cell = TURN_TICKS as f32 / (8 * length) as f32;
        let implied = zone_of(cell, Some(lane.standard_zone()));
        let loss = match (&track.speed, track.zone()) {
            (Speed::Mfm(..), _) => {
                finding!(LOST_TRACKS, "Track {lane} is marked as MFM, and is written as if it were GCR.")
            }
            _ if !READABLE_CELLS.contains(&cell) && !is_blank => {
                finding!(SPEED, "Track {lane} has {length} bytes, which fill a turn at no speed that a drive reads.")
            }
            (_, Some(zone)) if zone != implied && !is_blank => {
                finding!(SPEED, "Track {lane} is in zone {zone}, but its {length} bytes fill a turn in zone {implied}.")
            }
            _ => return None,
        };
        Some(loss.at(lane))
    };
    let has_mastering = surface.mastering.iter().any(|&byte| byte != 0);
    let mastering = has_mastering.then(|| finding!(MASTERING, "Flux has no place for the image's EXT block."));
    surface.lanes().filter_map(loss).chain(mastering).collect()
}
