//! A whole capture decoded into one sequence of bits, with all its turns. It is not split at the index pulses, because
//! the 1541 ignores those and writes sectors across them.

use super::best_clock::ClockReading;
use super::bits::Bits;
use super::blocks::{blocks_of, is_sound, sound_header};
use super::cell::CellFinder;
use super::clock::{Checkpoint, Clocked};
use crate::flux::capture::Capture;
use crate::gcr::{self, Block, Content};
use std::ops::Range;

/// The ones that make a sync.
const SYNC_BITS: usize = 10;
/// The bits that one turn can have, in any zone and at any speed.
pub const TURN_BITS: Range<usize> = 46_000..68_000;

pub struct Bitstream {
    pub bits: Bits,
    pub blocks: Vec<Block>,
    /// The positions of the bits whose pulse fell almost between two cells, in order.
    pub doubts: Vec<usize>,
    /// How far the pulses lay from the clock that read them, in cells.
    pub scatter: f32,
    /// One for each window of pulses, with the timing error that a 1541 would see there.
    pub checkpoints: Vec<Checkpoint>,
    /// The bit at each index.
    pub indexes: Vec<usize>,
    /// What the container marks as weak.
    pub weak: Vec<Range<usize>>,
    /// How many bits were captured. In a circle, `bits` go on after these with a repeat of the start.
    pub len: usize,
    /// Whether the capture is a whole number of turns, so that its end has been joined to its start.
    pub is_circle: bool,
    /// The cell of most of the track, in the capture's ticks, unless all of it is noise.
    pub cell: Option<f32>,
}

impl Bitstream {
    /// Decodes `capture`. If that is whole turns and a little more, the little more is cut from it.
    pub fn read(capture: &mut Capture) -> Self {
        let silence = capture.cut_to_circle();
        let usual = CellFinder::new(capture).usual_cell();
        let cell = usual.unwrap_or_else(|| CellFinder::new(capture).any_cell());
        // A pulse lies in the middle of its cell, so the first is counted from half a cell before the start.
        let (first, lead) = (capture.intervals.first().copied().unwrap_or(0), (cell / 2.0).ceil() as u32);
        set_first(capture, first.saturating_add(lead));
        let ClockReading { clocked: Clocked { bits, checkpoints, doubts, scatter }, blocks, .. } =
            ClockReading::best(capture, cell, usual.is_none());
        let bit_at = |time: u64| bit_at(&checkpoints, &capture.intervals, time + u64::from(lead), cell);
        let indexes = capture.indexes.iter().map(|&time| bit_at(time)).collect();
        let weak = capture.weak.iter().map(|times| bit_at(times.start)..bit_at(times.end) + 1).collect();
        set_first(capture, first);
        let len = bits.len();
        let mut bitstream =
            Self { bits, blocks, doubts, scatter, checkpoints, indexes, weak, len, is_circle: false, cell: usual };
        if let Some(silence) = silence {
            bitstream.close((((silence + u64::from(first)) as f64) / f64::from(cell)).round() as usize);
        }
        bitstream
    }

    /// Joins the end to the start, with `cells` from the last pulse to the first. The index does not come at quite
    /// the same place twice, so that count may be off. With a single turn, if the block across the join is bad and
    /// exactly one other count makes it sound, that count is used.
    fn close(&mut self, cells: usize) {
        let first = self.bits.next_one(0..self.len);
        let joined = |cells: usize, more: usize| {
            let mut bits = self.bits.clone();
            bits.resize(self.len + cells.saturating_sub(1));
            bits.extend(&self.bits, first + usize::from(cells == 0)..self.len.min(first + more));
            bits
        };
        let across = self.blocks.last().filter(|block| !is_sound(block)).map(|block| block.start);
        let mends = |cells: &usize| {
            let bits = joined(*cells, gcr::DATA_BITS);
            let from = across.unwrap_or(0).saturating_sub(SYNC_BITS);
            blocks_of(&bits.part(from..bits.len())).first().is_some_and(is_sound)
        };
        let others = (self.indexes.len() == 2 && across.is_some() && !mends(&cells))
            .then(|| (0..=3).filter(mends).collect::<Vec<_>>());
        let cells = if let Some(&[only]) = others.as_deref() { only } else { cells };
        self.bits = joined(cells, TURN_BITS.end);
        self.len = (self.len + cells).saturating_sub(first + 1).max(1);
        self.blocks = blocks_of(&self.bits);
        self.blocks.retain(|block| block.start >= first + SYNC_BITS);
        self.is_circle = true;
    }

    /// Makes a turn of about `turn` bits out of a bitstream that never repeats. Its ends do not meet, and joining them could
    /// give one sector another's bytes. So what is cut off at either end gives way to a gap.
    pub fn close_with_gap(&mut self, turn: usize) {
        const GAP_FILL: u64 = 0b01;
        const LEAST_GAP_BITS: usize = 64;
        let sync_of = |block: &Block| block.start - self.bits.ring().ones_before(block.start).min(block.start);
        let is_header = |block: &&Block| matches!(block.content, Content::Header(_));
        let Some(start) = self.blocks.iter().find(is_header).map(sync_of) else { return };
        let last_whole =
            self.blocks.iter().rposition(|block| !is_header(&block) && block.start + gcr::DATA_BITS <= self.len);
        let end = last_whole.map_or(start, |index| self.blocks.get(index + 1).map_or(self.len, sync_of)).max(start);
        let mut bits = Bits::default();
        // The fill before the first sync ends in a 0, or it would lengthen the sync.
        bits.push_fill(if start % 2 == 0 { 0b10 } else { GAP_FILL }, start);
        bits.extend(&self.bits, start..end);
        bits.push_fill(GAP_FILL, turn.saturating_sub(end).max(LEAST_GAP_BITS).next_multiple_of(2));
        self.doubts.retain(|doubt| (start..end).contains(doubt));
        (self.len, self.indexes, self.blocks) = (bits.len(), vec![0, bits.len()], Vec::new());
        self.bits = bits;
        self.close(1 + self.bits.next_one(0..self.len));
    }

    /// The blocks as they were captured, without those that closing the circle repeats.
    pub fn captured_blocks(&self) -> &[Block] {
        let end = self.blocks.first().filter(|_| self.is_circle).map_or(usize::MAX, |first| first.start + self.len);
        &self.blocks[..self.blocks.partition_point(|block| block.start < end)]
    }

    pub fn doubts_in(&self, bits: Range<usize>) -> usize {
        let before = |bit: usize| self.doubts.partition_point(|&doubt| doubt < bit);
        let again = if self.is_circle { before(bits.end.saturating_sub(self.len)) } else { 0 };
        before(bits.end) - before(bits.start) + again - again.min(before(bits.start.saturating_sub(self.len)))
    }

    pub fn has_headers(&self) -> bool {
        self.blocks.iter().any(|block| sound_header(block).is_some())
    }

    /// Whether the headers are there for a head that goes the other way.
    pub fn has_headers_backwards(&self) -> bool {
        blocks_of(&self.bits.reversed()).iter().any(|block| sound_header(block).is_some())
    }

    /// The length of a turn in bits: the median distance from a header to its repeat. If a header repeats more than
    /// once, the distance nearest to `expected` counts.
    pub fn period(&self, expected: Option<usize>) -> Option<usize> {
        /// Bounds the work on a capture with far more headers than any DOS writes.
        const MOST_HEADERS: usize = 64;
        let lengths = expected.map_or(TURN_BITS, |bits| bits - bits / 25..bits + bits / 25);
        let blocks = self.captured_blocks();
        let repeats =
            blocks.iter().filter(|block| sound_header(block).is_some()).take(MOST_HEADERS).filter_map(|block| {
                let later = &blocks[blocks.partition_point(|other| other.start < block.start + lengths.start)..];
                let near = later.iter().take_while(|other| other.start < block.start + lengths.end);
                let distances =
                    near.filter(|other| other.content == block.content).map(|other| other.start - block.start);
                distances.min_by_key(|distance| distance.abs_diff(expected.unwrap_or(0)))
            });
        crate::tally::median(repeats.map(|bits| bits as u64)).map(|bits| bits as usize)
    }

    /// The mean time of a bit, in the capture's ticks.
    pub fn ticks_per_bit(&self) -> Option<f64> {
        self.checkpoints
            .last()
            .filter(|checkpoint| checkpoint.bit > 0)
            .map(|checkpoint| checkpoint.time as f64 / checkpoint.bit as f64)
    }
}

fn set_first(capture: &mut Capture, interval: u32) {
    if let Some(first) = capture.intervals.first_mut() {
        *first = interval;
    }
}

/// The bit in whose cell `time` lies.
fn bit_at(checkpoints: &[Checkpoint], intervals: &[u32], time: u64, cell: f32) -> usize {
    let before = checkpoints[..checkpoints.partition_point(|checkpoint| checkpoint.time <= time)].last();
    let Checkpoint { pulse, time: mut now, mut bit, cell, .. } =
        before.copied().unwrap_or(Checkpoint { pulse: 0, time: 0, bit: 0, cell, timing_error: 0.0 });
    for &interval in &intervals[pulse..] {
        if now + u64::from(interval) > time {
            break;
        }
        (now, bit) = (now + u64::from(interval), bit + (interval as f32 / cell).round() as usize);
    }
    bit + ((time - now) as f32 / cell) as usize
}
