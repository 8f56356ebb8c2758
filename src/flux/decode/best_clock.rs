//! Chooses the clock that reads a capture best. Plain rounding comes first, and the phase-locked loops are tried only
//! while bad blocks are left.

use super::blocks::{blocks_of, is_sound};
use super::cell::{CellFinder, Stretch};
use super::clock::{self, Clock, Clocked, FAST_GAINS, Pll, Rounding, SLOW_GAINS};
use crate::flux::capture::Capture;
use crate::gcr::{Block, Content};
use std::cmp::Reverse;

/// If no window of pulses has a larger timing error than this, in cells, rounding cannot go wrong and the track has
/// only one speed zone.
const CLEAN_ERROR: f32 = 0.08;
/// Bounds the output: no clock gives more bits than this in the time of one cell of the track's usual length.
const MOST_BITS_PER_CELL: f64 = 1.6;
/// Fewer headers and data blocks than this are what noise gives by chance.
const LEAST_BLOCKS: usize = 3;

/// The bits and the blocks that one clock gets from a capture.
pub struct ClockReading {
    pub clocked: Clocked,
    pub blocks: Vec<Block>,
    stretches: Vec<Stretch>,
}

impl ClockReading {
    fn new(clock: impl Clock, intervals: &[u32], stretches: &[Stretch], most_bits: usize) -> Self {
        let clocked = clock::run(clock, intervals, stretches, most_bits);
        Self { blocks: blocks_of(&clocked.bits), clocked, stretches: stretches.into() }
    }

    /// The best reading of a capture whose usual bit cell is `cell`. Whichever clock wins, the timing errors are those
    /// of plain rounding, since that is what a 1541 would see.
    pub fn best(capture: &Capture, cell: f32, seems_noise: bool) -> Self {
        let (intervals, finder) = (&capture.intervals[..], CellFinder::new(capture));
        let most_bits = (capture.last_pulse() as f64 / f64::from(cell) * MOST_BITS_PER_CELL) as usize + 1;
        let round = |stretches: &[Stretch]| Self::new(Rounding::default(), intervals, stretches, most_bits);
        let follow =
            |gains, intervals, stretches: &[Stretch]| Self::new(Pll::new(gains), intervals, stretches, most_bits);
        let mut best = round(&[Stretch { first: 0, cell }]);
        let is_clean = best.clocked.checkpoints.iter().all(|checkpoint| checkpoint.timing_error < CLEAN_ERROR);
        let stretches = if is_clean || seems_noise { best.stretches.clone() } else { finder.stretches(cell) };
        if stretches != best.stretches {
            best = round(&stretches);
        }
        if is_clean && best.clocked.doubts.is_empty() || best.is_flawless() || !best.has_dos_blocks() {
            return best;
        }
        let mut rounded = best.clocked.checkpoints.clone();
        let without_pairs = clock::without_pairs(intervals, cell);
        for intervals in [Some(intervals), without_pairs.as_deref()].into_iter().flatten() {
            for gains in [SLOW_GAINS, FAST_GAINS] {
                best.improve(|| follow(gains, intervals, &stretches));
            }
        }
        // A strong peak shift can make the measured cell wrong. The loop learns the shift, so try it on every zone.
        for &cell in finder.candidates() {
            if best.sound() * 4 < best.blocks.len() * 3 || stretches.len() > 1 {
                best.improve_soundness(follow(SLOW_GAINS, intervals, &[Stretch { first: 0, cell }]));
            }
        }
        if best.stretches != stretches {
            rounded = round(&best.stretches).clocked.checkpoints;
        }
        best.clocked
            .checkpoints
            .iter_mut()
            .zip(rounded)
            .for_each(|(checkpoint, rounded)| checkpoint.timing_error = rounded.timing_error);
        best
    }

    fn sound(&self) -> usize {
        self.blocks.iter().filter(|block| is_sound(block)).count()
    }

    /// Whether it has DOS blocks. Clocks are compared by checksums, so without any there is no use in trying others.
    fn has_dos_blocks(&self) -> bool {
        self.sound() > 0 || self.blocks.iter().filter(|block| block.content != Content::Other).count() >= LEAST_BLOCKS
    }

    /// Whether no other clock could do better. It allows for a last block that the capture cuts short, and for one
    /// doubtful bit for each block, where its write ended.
    fn is_flawless(&self) -> bool {
        self.blocks.iter().rev().skip(1).all(is_sound) && self.clocked.doubts.len() <= self.blocks.len()
    }

    fn improve(&mut self, other: impl FnOnce() -> Self) {
        let merit = |attempt: &Self| (attempt.sound(), Reverse(attempt.clocked.doubts.len()));
        if let Some(better) = (!self.is_flawless()).then(other).filter(|other| merit(other) > merit(self)) {
            *self = better;
        }
    }

    /// Takes `other` only if it has more sound blocks. Fewer doubtful bits are not enough here, because `other` assumes
    /// a single zone and would hide a real change of speed.
    fn improve_soundness(&mut self, other: Self) {
        if other.sound() > self.sound() {
            *self = other;
        }
    }
}
