//! Writes an SCP from which a real disk can be written: ideal timings at 300 rpm, from the index.

use super::layout::*;
use crate::disk::{Lane, STEPS_PER_SIDE, Track};
use crate::finding::Finding;
use crate::flux::{self, Slot};
use crate::format::flux::dumps::Master;
use crate::tally::sort_by;

/// A track, and where it goes.
struct Placed<'a> {
    slot: usize,
    track: &'a Track,
    /// The bit at which a write should end, one turn after it has passed there. At 0, one turn is all that is written.
    splice: usize,
}

pub fn write(master: &Master, losses: &mut Vec<Finding>) -> Vec<u8> {
    if master.dump.is_some_and(|dump| !dump.is_image) {
        losses.push(finding!(LOST_TIMINGS, "The SCP has ideal timings of one turn of each track, not those dumped."));
    }
    let has_half_tracks = master.surface.lanes().any(|(lane, track)| lane.is_half() && !track.ring().is_blank());
    let tracks = place(master, has_half_tracks, losses);
    // A write that starts and ends at the index would spoil a sector that lies across it. Turning the track would
    // change its angle to the others, which protections measure. So the write goes on into a second turn, to a gap.
    let has_splices = tracks.iter().any(|placed| placed.splice > 0);
    let turns = 1 + u8::from(has_splices);
    let mut out = vec![0; TABLE_END];
    let splice_table = has_splices.then(|| push_splice_table(&mut out));
    for &Placed { slot, track, splice } in &tracks {
        let (offset, pulses) = (out.len() as u32, flux::pulses(track, TURN));
        set_number(&mut out, HEADER + 4 * slot, offset);
        if let Some(table) = splice_table.filter(|_| splice > 0) {
            set_number(&mut out, table + 4 * slot, flux::time_of_bit(track, splice, TURN));
        }
        push_track(&mut out, slot as u8, &pulses, turns);
    }
    let [first, last] = [tracks.first(), tracks.last()].map(|placed| placed.map_or(0, |placed| placed.slot as u8));
    let flags = FROM_INDEX | OTHER_WRITER | if has_half_tracks { NARROW_TRACKS } else { 0 };
    let heads = if master.is_two_sided() { BOTH_HEADS } else { HEAD_0_ONLY };
    out[..CHECKSUM].copy_from_slice(&[b'S', b'C', b'P', 0, OTHER_DISK, turns, first, last, flags, 0, heads, 0]);
    let sum = out[HEADER..].iter().fold(0u32, |sum, &byte| sum.wrapping_add(byte.into()));
    set_number(&mut out, CHECKSUM, sum);
    out
}

/// The tracks in the order of their slots. Each half track has a cylinder if any holds something. Otherwise track n is
/// on cylinder n - 1, where Greaseweazle expects it.
fn place<'a>(master: &Master<'a>, has_half_tracks: bool, losses: &mut Vec<Finding>) -> Vec<Placed<'a>> {
    let cylinder_of = |lane: Lane| if has_half_tracks { lane.step } else { lane.step / 2 };
    let mut tracks = Vec::new();
    for (lane, track) in master.surface.lanes().filter(|(lane, _)| has_half_tracks || !lane.is_half()) {
        if usize::from(lane.step) < STEPS_PER_SIDE {
            let slot = Slot { cylinder: cylinder_of(lane), head: lane.second_side.into() }.number();
            tracks.push(Placed { slot, track, splice: flux::splice(track) });
        } else if !track.ring().is_blank() {
            losses.push(finding!(LOST_TRACKS, "An SCP ends at track 42.5, and has no place for {lane}.").at(lane));
        }
    }
    sort_by(&mut tracks, |placed| placed.slot as u64);
    tracks
}

fn set_number(out: &mut [u8], at: usize, number: u32) {
    out[at..at + 4].copy_from_slice(&number.to_le_bytes());
}

/// Appends an EXTS area with a WRSP chunk: a word of flags, then each slot's splice. Gives the offset of slot 0's.
fn push_splice_table(out: &mut Vec<u8>) -> usize {
    const CHUNK_HEADER: u32 = 8;
    const BODY: u32 = 4 + 4 * SLOTS as u32;
    out.extend([*b"EXTS", (CHUNK_HEADER + BODY).to_le_bytes(), *b"WRSP", BODY.to_le_bytes(), [0; 4]].as_flattened());
    let table = out.len();
    out.resize(table + 4 * SLOTS, 0);
    table
}

fn push_track(out: &mut Vec<u8>, slot: u8, pulses: &[(usize, u32)], turns: u8) {
    let (start, mut last) = (out.len(), 0);
    out.extend([b'T', b'R', b'K', slot]);
    out.resize(out.len() + usize::from(turns) * TURN_ENTRY, 0);
    for turn in 0..turns {
        let first_value = out.len();
        for position in pulses.iter().map(|(_, position)| u32::from(turn) * TURN + position) {
            // No value can say a whole multiple of the carry, so such a pulse comes a tick early.
            let interval = position - last - u32::from((position - last).is_multiple_of(CARRY));
            out.resize(out.len() + 2 * (interval / CARRY) as usize, 0);
            out.extend((interval as u16).to_be_bytes());
            last += interval;
        }
        let entry = [TURN, (out.len() - first_value) as u32 / 2, (first_value - start) as u32];
        let at = start + TRACK_HEADER + usize::from(turn) * TURN_ENTRY;
        out[at..at + TURN_ENTRY].copy_from_slice(entry.map(u32::to_le_bytes).as_flattened());
    }
}
