//! Turns intervals into bits: by rounding each to whole cells, as the drive does, or with a phase-locked loop.

use super::bits::Bits;
use super::cell::{Stretch, WINDOW, nearest_run};
use crate::tally::median_float;

/// Errors are counted in this many parts of a cell.
const PARTS: i32 = 256;
/// A pulse this far from its cell's middle could as well belong to the next.
const DOUBT: i32 = PARTS * 42 / 100;

/// Decides how many cells each interval lasts.
pub trait Clock {
    /// Starts on pulses of another speed.
    fn set_cell(&mut self, cell: f32);
    /// The cells in `interval`, which are none for a stray pulse, and the error in `PARTS` of a cell.
    fn count(&mut self, interval: u32, next: u32) -> (usize, i32);
}

/// The 1541's way: every pulse restarts the count, so no error carries over.
#[derive(Default)]
pub struct Rounding {
    parts_per_tick: u64,
    stray: u64,
}

impl Rounding {
    const FRACTION_BITS: u32 = 20;
}

impl Clock for Rounding {
    fn set_cell(&mut self, cell: f32) {
        self.parts_per_tick = ((PARTS << Self::FRACTION_BITS) as f32 / cell).min(u32::MAX as f32 / 2.0) as u64;
    }

    #[inline]
    fn count(&mut self, interval: u32, _: u32) -> (usize, i32) {
        let parts = ((u64::from(interval) * self.parts_per_tick) >> Self::FRACTION_BITS) + self.stray;
        let cells = (parts + PARTS as u64 / 2) / PARTS as u64;
        if cells == 0 {
            self.stray = parts;
            return (0, PARTS / 2);
        }
        self.stray = 0;
        (cells as usize, parts.wrapping_sub(cells * PARTS as u64) as i32)
    }
}

/// How much of each error goes into a `Pll`'s phase, and into its speed.
#[derive(Clone, Copy)]
pub struct Gains(f32, f32);

/// A slow loop averages jitter away.
pub const SLOW_GAINS: Gains = Gains(0.15, 0.004);
/// A fast loop keeps up with a disk that drags in its sleeve, and with sectors from drives of other speeds.
pub const FAST_GAINS: Gains = Gains(0.5, 0.03);

/// A phase-locked loop that also learns the peak shift: how far a pulse is pushed by a nearer neighbour.
pub struct Pll {
    gains: Gains,
    per_tick: f32,
    /// The cell's length as a multiple of the one that was set: now, and averaged over the last hundred pulses or so.
    speed: f32,
    steady_speed: f32,
    /// How far the last pulse lay after the clock's tick, in cells.
    phase: f32,
    /// The recent mean of the squared error.
    mean_square_error: f32,
    /// The learnt peak shift in cells, indexed by the lengths of the intervals before and after the pulse.
    shifts: [[f32; 3]; 3],
}

impl Pll {
    const SPEED_RANGE: f32 = 0.1;
    /// With a shift of a quarter of a cell, intervals of two and three cells could be mistaken for each other.
    const MOST_SHIFT: f32 = 0.22;
    const LEARNING_RATE: f32 = 0.01;
    /// Above this mean squared error the pulses are noise. The loop then holds its speed, to keep the count of bits.
    const LOCK_LOST: f32 = 0.055;
    /// A longer interval is a silence, which tells nothing of the clock.
    const LONGEST_RUN: f32 = 4.5;

    pub fn new(gains: Gains) -> Self {
        Self {
            gains,
            per_tick: 1.0,
            speed: 1.0,
            steady_speed: 1.0,
            phase: 0.0,
            mean_square_error: 0.0,
            shifts: [[0.0; 3]; 3],
        }
    }

    fn follow(&mut self, error: f32, before: usize, after: usize) {
        self.mean_square_error += (error * error - self.mean_square_error) / 12.0;
        if self.mean_square_error > Self::LOCK_LOST {
            self.steady_speed += (1.0 - self.steady_speed) / 1024.0;
            self.speed = self.steady_speed;
            return;
        }
        self.speed = (self.speed + error * self.gains.1).clamp(1.0 - Self::SPEED_RANGE, 1.0 + Self::SPEED_RANGE);
        self.steady_speed += (self.speed - self.steady_speed) / 64.0;
        if before != after {
            let shift = self.shifts[before][after] + error * Self::LEARNING_RATE;
            self.shifts[before][after] = shift.clamp(-Self::MOST_SHIFT, Self::MOST_SHIFT);
            self.shifts[after][before] = -self.shifts[before][after];
        }
    }
}

impl Clock for Pll {
    fn set_cell(&mut self, cell: f32) {
        (self.per_tick, self.speed, self.steady_speed) = (1.0 / cell, 1.0, 1.0);
    }

    #[inline]
    fn count(&mut self, interval: u32, next: u32) -> (usize, i32) {
        let per_tick = self.per_tick / self.speed;
        let cells = interval as f32 * per_tick + self.phase;
        if cells < 0.5 {
            self.phase = cells;
            return (0, PARTS / 2);
        } else if cells > Self::LONGEST_RUN {
            (self.speed, self.phase) = (self.steady_speed, 0.0);
            return ((interval as f32 * self.per_tick / self.speed + 0.5) as usize, 0);
        }
        // The shift depends on this run and the next, so each length of this one is tried with the next that it implies.
        let both = cells + next as f32 * per_tick;
        let attempt = |run: usize| {
            let (before, after) = (run.min(3) - 1, nearest_run(both - run as f32).0 as usize - 1);
            (run, before, after, cells - run as f32 - self.shifts[before][after])
        };
        let shorter = (cells as usize).max(1);
        let (low, high) = (attempt(shorter), attempt(shorter + 1));
        let (run, before, after, error) = if low.3.abs() <= high.3.abs() { low } else { high };
        self.phase = cells - run as f32 - error * self.gains.0;
        self.follow(error, before, after);
        // Two readings are in doubt when they fit about equally well, however near a shift has brought them.
        let margin = (low.3.abs() - high.3.abs()).abs();
        let doubt = if margin < 1.0 - 2.0 * DOUBT as f32 / PARTS as f32 { DOUBT } else { 0 };
        (run, ((error.abs() * PARTS as f32) as i32).max(doubt))
    }
}

/// Where a window of pulses starts, and how well they kept time.
#[derive(Debug, Clone, Copy)]
pub struct Checkpoint {
    pub pulse: usize,
    pub time: u64,
    pub bit: usize,
    pub cell: f32,
    /// The root mean square of the errors, in cells.
    pub timing_error: f32,
}

/// The bits that a clock got from a capture, and how sure they are.
#[derive(Clone, Default)]
pub struct Clocked {
    pub bits: Bits,
    pub checkpoints: Vec<Checkpoint>,
    /// The positions of the bits whose pulse fell almost between two cells, in order.
    pub doubts: Vec<usize>,
    /// The median timing error of the windows, in cells.
    pub scatter: f32,
}

/// Gives each pulse a 1, after a 0 for each further cell of its interval. At most `most_bits` are made.
pub fn run(mut clock: impl Clock, intervals: &[u32], stretches: &[Stretch], most_bits: usize) -> Clocked {
    let mut out = Clocked { bits: Bits::zeros(most_bits), ..Clocked::default() };
    let (mut bit, mut time) = (0usize, 0);
    for (index, &Stretch { first, cell }) in stretches.iter().enumerate() {
        let end = stretches.get(index + 1).map_or(intervals.len(), |next| next.first);
        clock.set_cell(cell);
        for pulse in (first..end).step_by(WINDOW) {
            let (checkpoint, window) =
                (Checkpoint { pulse, time, bit, cell, timing_error: 0.0 }, pulse..end.min(pulse + WINDOW));
            let mut squares = 0;
            time += intervals[window.clone()].iter().map(|&interval| u64::from(interval)).sum::<u64>();
            for (at, &interval) in window.clone().zip(&intervals[window.clone()]) {
                if interval == 0 {
                    continue;
                }
                let (cells, error) = clock.count(interval, intervals.get(at + 1).copied().unwrap_or(0));
                bit = bit.saturating_add(cells);
                out.bits.set(bit.wrapping_sub(1));
                squares += error * error;
                if error.abs() >= DOUBT {
                    out.doubts.push(bit.saturating_sub(1));
                }
            }
            bit = bit.min(most_bits);
            out.checkpoints.push(Checkpoint {
                timing_error: (squares as f32 / window.len() as f32).sqrt() / PARTS as f32,
                ..checkpoint
            });
        }
    }
    out.doubts.retain(|&doubt| doubt < bit);
    out.bits.resize(bit);
    out.scatter = median_float(out.checkpoints.iter().map(|checkpoint| checkpoint.timing_error)).unwrap_or(0.0);
    out
}

/// Takes out the pairs of close pulses that a PC's drive invents within long intervals, and that a 1541 ignores.
/// Their intervals become zeros, which keeps the others in their places. Gives nothing if there is no such pair.
pub fn without_pairs(intervals: &[u32], cell: f32) -> Option<Vec<u32>> {
    /// A 1541 ignores a pulse within 2.5 µs of the last. This is that time in its shortest cell.
    const CLOSE: f32 = 0.77;
    /// Jitter alone seldom puts three intervals this far from whole cells, in sum.
    const OFF_THE_GRID: f32 = 0.6;
    let (mut mended, mut found) = (intervals.to_vec(), false);
    for at in 2..mended.len() {
        let three = [mended[at - 2], mended[at - 1], mended[at]];
        let cells = three.map(|interval| interval as f32 / cell);
        if three[1] > 0
            && cells[1] < CLOSE
            && cells.iter().sum::<f32>() < 3.5
            && cells.iter().map(|&cells| nearest_run(cells).1).sum::<f32>() > OFF_THE_GRID
        {
            mended[at - 2..=at].copy_from_slice(&[0, 0, three.into_iter().fold(0, u32::saturating_add)]);
            found = true;
        }
    }
    found.then_some(mended)
}
