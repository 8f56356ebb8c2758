//! Which clock reads a capture best. Rounding comes first, and the others are tried only while faults are left.

use super::blocks::{blocks_of, is_sound};
use super::capture::Capture;
use super::cell::{Gauge, Stretch};
use super::clock::{self, CALM, Clock, Clocked, Follower, QUICK, Rounding};
use crate::gcr::{Block, Content};
use std::cmp::Reverse;

/// With no window further from whole cells than this, rounding cannot go wrong, and there is but one zone.
const CLEAN_MISFIT: f32 = 0.08;
/// No clock makes more bits than this many for each of the usual cells.
const MOST_BITS_PER_CELL: f64 = 1.6;
/// Fewer headers and data blocks than this are what noise gives by chance.
const LEAST_BLOCKS: usize = 3;

/// One clock's reading.
pub struct Attempt {
    pub clocked: Clocked,
    pub blocks: Vec<Block>,
    stretches: Vec<Stretch>,
}

impl Attempt {
    fn new(clock: impl Clock, intervals: &[u32], stretches: &[Stretch], most_bits: usize) -> Self {
        let clocked = clock::run(clock, intervals, stretches, most_bits);
        Self { blocks: blocks_of(&clocked.bits), clocked, stretches: stretches.into() }
    }

    /// The best reading of a capture that is mostly of `cell`. Its misfits are rounding's, which a 1541 would meet.
    pub fn best(capture: &Capture, cell: f32, seems_noise: bool) -> Self {
        let (intervals, gauge) = (&capture.intervals[..], Gauge::new(capture));
        let most_bits = (capture.last_pulse() as f64 / f64::from(cell) * MOST_BITS_PER_CELL) as usize + 1;
        let round = |stretches: &[Stretch]| Self::new(Rounding::default(), intervals, stretches, most_bits);
        let follow =
            |gains, intervals, stretches: &[Stretch]| Self::new(Follower::new(gains), intervals, stretches, most_bits);
        let mut best = round(&[Stretch { first: 0, cell }]);
        let is_clean = best.clocked.marks.iter().all(|mark| mark.misfit < CLEAN_MISFIT);
        let stretches = if is_clean || seems_noise { best.stretches.clone() } else { gauge.stretches(cell) };
        if stretches != best.stretches {
            best = round(&stretches);
        }
        if is_clean && best.clocked.doubts.is_empty() || best.is_flawless() || !best.is_of_the_dos() {
            return best;
        }
        let mut rounded = best.clocked.marks.clone();
        let without_pairs = clock::without_pairs(intervals, cell);
        for intervals in [Some(intervals), without_pairs.as_deref()].into_iter().flatten() {
            for gains in [CALM, QUICK] {
                best.improve(|| follow(gains, intervals, &stretches));
            }
        }
        // A strong peak shift can mislead the gauge, though not the clock that learns it.
        for &cell in gauge.candidates() {
            if best.sound() * 4 < best.blocks.len() * 3 || stretches.len() > 1 {
                best.improve_soundness(follow(CALM, intervals, &[Stretch { first: 0, cell }]));
            }
        }
        if best.stretches != stretches {
            rounded = round(&best.stretches).clocked.marks;
        }
        best.clocked.marks.iter_mut().zip(rounded).for_each(|(mark, rounded)| mark.misfit = rounded.misfit);
        best
    }

    fn sound(&self) -> usize {
        self.blocks.iter().filter(|block| is_sound(block)).count()
    }

    /// Other clocks are judged by checksums, so they are no use without any.
    fn is_of_the_dos(&self) -> bool {
        self.sound() > 0 || self.blocks.iter().filter(|block| block.content != Content::Other).count() >= LEAST_BLOCKS
    }

    /// Whether no other clock could do better. The last block may be cut short, and a write splice is in doubt.
    fn is_flawless(&self) -> bool {
        self.blocks.iter().rev().skip(1).all(is_sound) && self.clocked.doubts.len() <= self.blocks.len()
    }

    fn improve(&mut self, other: impl FnOnce() -> Self) {
        let merit = |attempt: &Self| (attempt.sound(), Reverse(attempt.clocked.doubts.len()));
        if let Some(better) = (!self.is_flawless()).then(other).filter(|other| merit(other) > merit(self)) {
            *self = better;
        }
    }

    /// A clock can follow a change of zone and so hide it, which only more sound blocks can justify.
    fn improve_soundness(&mut self, other: Self) {
        if other.sound() > self.sound() {
            *self = other;
        }
    }
}
