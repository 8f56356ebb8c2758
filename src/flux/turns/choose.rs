//! Chooses the one unbroken turn that is kept of a capture, and makes a track of it.

use super::copies::CopySet;
use crate::flux::decode::bits::{Bits, STRIDE, nearest_first};
use crate::flux::decode::bitstream::Bitstream;
use crate::flux::decode::blocks::{is_sound, sound_header};
use std::cmp::Reverse;
use std::ops::Range;

/// By how many bits the length of a turn may be off when it is measured between two indexes.
const INDEX_ERROR: usize = 256;

/// The turn with most sound blocks. It runs from a block to the same block a turn later, or from index to index.
pub fn best_turn(bitstream: &Bitstream, sets: &[CopySet], period: usize) -> Range<usize> {
    if bitstream.is_circle && bitstream.indexes.len() == 2 {
        let headers = bitstream.blocks.iter().filter(|block| sound_header(block).is_some());
        let start = headers.chain(&bitstream.blocks).next().map_or(0, |block| block.start % bitstream.len);
        return start..start + bitstream.len;
    }
    let starts = || std::iter::once(0).chain(bitstream.indexes.iter().copied());
    let mut turns: Vec<_> = starts().filter_map(|from| by_header(sets, from, period)).collect();
    if turns.is_empty() {
        let whole = starts().filter(|from| from + period <= bitstream.bits.len() + INDEX_ERROR);
        turns = whole.map(|from| by_repeated_bits(bitstream, from, period)).collect();
    }
    let faults = |turn: &Range<usize>| {
        let sound = bitstream.blocks.iter().filter(|block| turn.contains(&block.start) && is_sound(block)).count();
        let silent: usize = bitstream.bits.silences(turn.clone(), 4).iter().map(Range::len).sum();
        (Reverse(sound), bitstream.doubts_in(turn.clone()) + silent)
    };
    turns.into_iter().min_by_key(faults).unwrap_or(0..period)
}

/// From the first sound header after `from` that is sound in the next turn too.
fn by_header(sets: &[CopySet], from: usize, period: usize) -> Option<Range<usize>> {
    let pairs = sets.iter().flat_map(|set| set.copies.windows(2));
    let same = pairs.filter(|pair| sound_header(&pair[0]).is_some() && pair[0].content == pair[1].content);
    let turns = same.map(|pair| pair[0].start..pair[1].start);
    turns.filter(|turn| turn.start >= from && turn.len().abs_diff(period) < period / 16).min_by_key(|turn| turn.start)
}

/// From a sync after `from`, or else from there, to where the same bits come again.
fn by_repeated_bits(bitstream: &Bitstream, from: usize, period: usize) -> Range<usize> {
    const MATCH_BITS: usize = 4 * STRIDE;
    const SYNCS_TRIED: usize = 8;
    // The end of a track that is all sync looks like a block, and the zeros past it would match anywhere.
    let can_repeat = |start: &usize| *start >= from && start + period <= bitstream.bits.len();
    let syncs = bitstream.blocks.iter().map(|block| block.start).filter(can_repeat).take(SYNCS_TRIED);
    let repeat = |start: usize| {
        let mut ends = nearest_first(INDEX_ERROR).filter_map(|error| (start + period).checked_add_signed(error));
        let is_repeat = |&end: &usize| {
            end > start && bitstream.bits.agreeing(start..start + MATCH_BITS, &bitstream.bits, end) == MATCH_BITS
        };
        ends.find(is_repeat).map(|end| start..end)
    };
    syncs.chain([from]).find_map(repeat).unwrap_or(from..from + period)
}

/// Maps a turn, which starts at a block, to a track, which starts at the index and is padded to whole bytes.
#[derive(Clone, Copy)]
pub struct Alignment {
    /// The index, in bits from the turn's start.
    index: usize,
    /// The turn's length, before and after padding.
    len: usize,
    padded: usize,
}

impl Alignment {
    pub fn new(bitstream: &Bitstream, turn: &Range<usize>, len: usize) -> Self {
        let index = match bitstream.indexes.iter().rfind(|&&index| index <= turn.start) {
            Some(before) => turn.len() - (turn.start - before) % turn.len(),
            None => bitstream.indexes.first().map_or(0, |after| after - turn.start),
        };
        Self { index: index % len, len, padded: len.next_multiple_of(8) }
    }

    /// Where a bit of the turn lies on the track.
    pub fn place(self, bit: usize) -> usize {
        (bit + self.padded - self.index) % self.padded
    }

    pub fn bits(self) -> usize {
        self.padded
    }

    /// The padding goes into the gap before the last sync, and continues its fill.
    pub fn track(self, turn: &Bits) -> Vec<u8> {
        let sync = turn.ring().ones_before(self.len).min(self.len);
        let at = if self.len - sync < 3 { self.len } else { self.len - sync };
        let fill = match turn.get(at.saturating_sub(3), 3) {
            0b100 => 0b10,
            last => last & 0b11,
        };
        let mut padded = turn.part(0..at);
        padded.push_fill(fill, self.padded - self.len);
        padded.extend(turn, at..self.len);
        let mut track = padded.part(self.index..self.padded);
        track.extend(&padded, 0..self.index);
        track.into_bytes()
    }
}
