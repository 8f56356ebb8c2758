//! The choice of one unbroken turn, and its closing into a track.

use super::bits::{Bits, STRIDE, nearest_first};
use super::blocks::{is_sound, sound_header};
use super::line::Line;
use super::sites::Site;
use std::cmp::Reverse;
use std::ops::Range;

/// How far from where the index puts it the same place may lie a turn later, in bits.
const INDEX_ERROR: usize = 256;

/// The bits of the line from a block to the same block a turn later, or from an index to the next.
pub fn choose(line: &Line, sites: &[Site], period: usize) -> Range<usize> {
    if line.is_circle && line.indexes.len() == 2 {
        let headers = line.blocks.iter().filter(|block| sound_header(block).is_some());
        let start = headers.chain(&line.blocks).next().map_or(0, |block| block.start % line.len);
        return start..start + line.len;
    }
    let starts = || std::iter::once(0).chain(line.indexes.iter().copied());
    let mut turns: Vec<_> = starts().filter_map(|from| by_header(sites, from, period)).collect();
    if turns.is_empty() {
        let whole = starts().filter(|from| from + period <= line.bits.len() + INDEX_ERROR);
        turns = whole.map(|from| by_likeness(line, from, period)).collect();
    }
    let faults = |turn: &Range<usize>| {
        let sound = line.blocks.iter().filter(|block| turn.contains(&block.start) && is_sound(block)).count();
        let silent: usize = line.bits.silences(turn.clone(), 4).iter().map(Range::len).sum();
        (Reverse(sound), line.doubts_in(turn.clone()) + silent)
    };
    turns.into_iter().min_by_key(faults).unwrap_or(0..period)
}

/// From the first sound header after `from` that is sound in the next turn too.
fn by_header(sites: &[Site], from: usize, period: usize) -> Option<Range<usize>> {
    let pairs = sites.iter().flat_map(|site| site.copies.windows(2));
    let same = pairs.filter(|pair| sound_header(&pair[0]).is_some() && pair[0].content == pair[1].content);
    let turns = same.map(|pair| pair[0].start..pair[1].start);
    turns.filter(|turn| turn.start >= from && turn.len().abs_diff(period) < period / 16).min_by_key(|turn| turn.start)
}

/// From a sync after `from`, or else from there, to where the same bits come again.
fn by_likeness(line: &Line, from: usize, period: usize) -> Range<usize> {
    const PROOF: usize = 4 * STRIDE;
    const SYNCS_TRIED: usize = 8;
    // The end of a track that is all sync looks like a block, and the zeros past it would match anywhere.
    let can_repeat = |start: &usize| *start >= from && start + period <= line.bits.len();
    let syncs = line.blocks.iter().map(|block| block.start).filter(can_repeat).take(SYNCS_TRIED);
    let repeat = |start: usize| {
        let mut ends = nearest_first(INDEX_ERROR).filter_map(|error| (start + period).checked_add_signed(error));
        let is_repeat =
            |&end: &usize| end > start && line.bits.agreeing(start..start + PROOF, &line.bits, end) == PROOF;
        ends.find(is_repeat).map(|end| start..end)
    };
    syncs.chain([from]).find_map(repeat).unwrap_or(from..from + period)
}

/// How a turn, which starts at a block, becomes a track, which starts at the index and is whole bytes long.
#[derive(Clone, Copy)]
pub struct Closing {
    /// The index, in bits from the turn's start.
    index: usize,
    /// The turn's length, before and after padding.
    len: usize,
    padded: usize,
}

impl Closing {
    pub fn new(line: &Line, turn: &Range<usize>, len: usize) -> Self {
        let index = match line.indexes.iter().rfind(|&&index| index <= turn.start) {
            Some(before) => turn.len() - (turn.start - before) % turn.len(),
            None => line.indexes.first().map_or(0, |after| after - turn.start),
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
