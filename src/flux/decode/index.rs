//! Whether the index pulses of a capture are the disk's, and how long a turn is if they are not.
//!
//! A flipped disk has no index hole, so the dumper fakes the pulses with a timer, which may be far off. No container
//! says so reliably. Only the sector headers can tell: they repeat after exactly one turn.

use super::bitstream::{Bitstream, TURN_BITS};
use super::blocks::{is_sound, sound_header};
use super::cell::{CellFinder, ZONE_CELLS};
use crate::disk::{Drive, STEPS_PER_SIDE, TRACKS_PER_SIDE};
use crate::flux::capture::{Capture, TURN_TICKS};
use crate::gcr::{self, Block, Content, DATA_BITS, Header};
use crate::tally::commonest;

/// How far a true index moves against the headers from one turn to the next, in bits.
const MOST_DRIFT: usize = 32;
/// How many headers after each index are used to measure that drift.
const HEADERS_MEASURED: usize = 4;
/// Two measures of a cell that differ by less than this share give the same bits.
const SAME_CELL: f32 = 0.03;

/// What the headers of one track say of its index pulses.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum IndexCheck {
    Right,
    Wrong,
    /// The only turn does not join up with itself. A protection or a bad sector can do that to one track, so it takes
    /// most tracks of the disk to prove the index wrong.
    Suspect,
    Unknown,
}

pub fn check(bitstream: &Bitstream) -> IndexCheck {
    let turns = bitstream.indexes.windows(2).map(|pair| pair[1].saturating_sub(pair[0]) as u64);
    let Some(turn) = crate::tally::median(turns).filter(|_| bitstream.has_headers()) else {
        return IndexCheck::Unknown;
    };
    if !TURN_BITS.contains(&(turn as usize)) {
        return IndexCheck::Wrong;
    }
    match least_drift(bitstream) {
        Some(..=MOST_DRIFT) => IndexCheck::Right,
        _ if bitstream.is_circle && bitstream.indexes.len() == 2 => check_join(bitstream),
        _ if bitstream.period(None).is_some() => IndexCheck::Wrong,
        _ => IndexCheck::Unknown,
    }
}

/// How far a header's repeat lies from where the indexes put it, at best.
fn least_drift(bitstream: &Bitstream) -> Option<usize> {
    let headers = || bitstream.captured_blocks().iter().filter(|block| sound_header(block).is_some());
    let drifts = bitstream.indexes.windows(2).flat_map(|pair| {
        let after_index = headers().filter(move |block| block.start >= pair[0]).take(HEADERS_MEASURED);
        after_index.flat_map(move |block| {
            let repeats = headers().filter(move |other| other.start > block.start && other.content == block.content);
            repeats.map(move |other| other.start.abs_diff(block.start - pair[0] + pair[1]))
        })
    });
    drifts.min()
}

/// Whether the sectors go on unbroken where the end of a single turn meets its start.
fn check_join(bitstream: &Bitstream) -> IndexCheck {
    let blocks = bitstream.captured_blocks();
    if blocks.iter().filter(|block| is_sound(block)).count() * 4 < blocks.len() * 3 {
        // On a worn or protected track, a broken block proves nothing.
        return IndexCheck::Unknown;
    }
    let headers: Vec<Header> = blocks.iter().filter_map(sound_header).collect();
    let last_header = blocks.iter().rposition(|block| sound_header(block).is_some());
    let last_data = last_header.and_then(|index| bitstream.blocks.get(index + 1));
    let is_unbroken = |block: &Block| {
        let crosses_join = (block.start..block.start + DATA_BITS).contains(&bitstream.len);
        !matches!(block.content, Content::Header(_)) && (is_sound(block) || !crosses_join)
    };
    if last_data.is_some_and(is_unbroken) && follow_on(&headers) { IndexCheck::Right } else { IndexCheck::Suspect }
}

/// Whether no sector is missing or repeated between the last of `headers` and the first.
fn follow_on(headers: &[Header]) -> bool {
    let (Some(first), Some(last)) = (headers.first(), headers.last()) else { return false };
    // Tracks 36 to 42 may be a 1541's last, or the first on a 1571's second side.
    let counts = [Drive::C1541.with_tracks(42), Drive::C1571.standard()].map(|disk| disk.sectors_on(last.track));
    counts.into_iter().map(usize::from).filter(|&count| count > 0).any(|count| {
        // Some formatters lay the sectors out of order.
        let has_each_once = headers.len() == count && first.sector != last.sector;
        has_each_once || (usize::from(last.sector) + 1) % count == usize::from(first.sector)
    })
}

/// The capture without its indexes, if its timings alone give another bit cell than `bitstream` was read with.
pub fn with_other_cell(capture: &Capture, bitstream: &Bitstream) -> Option<Capture> {
    let mut unindexed = capture.clone();
    unindexed.forget_indexes();
    let cell = CellFinder::new(&unindexed).usual_cell()?;
    bitstream.cell.is_none_or(|used| (cell / used - 1.0).abs() > SAME_CELL).then_some(unindexed)
}

/// The ticks from a header to its repeat.
pub fn measured_turn(bitstream: &Bitstream) -> Option<u32> {
    Some((bitstream.period(None)? as f64 * bitstream.ticks_per_bit()?) as u32)
}

/// The ticks that a turn lasts if the track is in the zone that its headers' number calls for.
pub fn usual_turn(bitstream: &Bitstream) -> Option<u32> {
    let track = commonest(bitstream.blocks.iter().filter_map(sound_header).map(|header| header.track))?;
    let on_its_side = if usize::from(track) > STEPS_PER_SIDE / 2 { track - TRACKS_PER_SIDE } else { track };
    let cells = TURN_TICKS as f32 / ZONE_CELLS[usize::from(gcr::standard_zone(on_its_side))];
    Some((bitstream.cell? * cells) as u32)
}
