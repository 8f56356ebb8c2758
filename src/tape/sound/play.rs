//! Pulses as a square wave, such as the computer itself records.

use crate::tape::pulse::{PAUSE, cycles};

pub const RATE: u32 = 44_100;
/// Of 127. It leaves room for the overshoot that resampling gives a square wave.
const AMPLITUDE: i64 = 100;
/// The half waves, in cycles, that end the last pulse before a silence.
const CLOSING: u32 = 256;
/// Silence at both ends, in parts of a second, for players that fade in and out.
const MARGINS: u32 = 4;

pub fn sample_count(pulses: &[u32], clock: u32) -> u64 {
    (cycles(pulses) + 2 * u64::from(clock / MARGINS)) * u64::from(RATE) / u64::from(clock)
}

/// Makes samples a pulse at a time. A sample is the wave's mean over its time, which keeps the edges exact.
pub struct Wave {
    clock: u32,
    rate: u32,
    /// The time that the next sample has had so far. A sample has `2 * clock`, so that half a pulse is a whole number.
    filled: i64,
    area: i64,
}

impl Wave {
    pub fn new(clock: u32, rate: u32) -> Self {
        Self { clock, rate, filled: 0, area: 0 }
    }

    /// The cycles of silence at each end.
    pub fn margin(&self) -> u32 {
        self.clock / MARGINS
    }

    fn hold(&mut self, level: i64, half_cycles: u32, emit: &mut impl FnMut(i8)) {
        let (sample, mut left) = (2 * i64::from(self.clock), i64::from(half_cycles) * i64::from(self.rate));
        while self.filled + left >= sample {
            let part = sample - self.filled;
            emit(if self.filled == 0 { level } else { (self.area + level * part) / sample } as i8);
            (left, self.filled, self.area) = (left - part, 0, 0);
        }
        self.filled += left;
        self.area += level * left;
    }

    /// As long as the margin.
    pub fn silence(&mut self, emit: &mut impl FnMut(i8)) {
        self.hold(0, 2 * self.margin(), emit);
    }

    /// Each pulse begins with a rising edge.
    pub fn pulse(&mut self, pulse: u32, emit: &mut impl FnMut(i8)) {
        let half = if pulse > 2 * PAUSE { 2 * CLOSING } else { pulse };
        self.hold(AMPLITUDE, half, emit);
        self.hold(-AMPLITUDE, half, emit);
        self.hold(0, 2 * (pulse - half), emit);
    }
}

pub fn play(pulses: &[u32], clock: u32, mut emit: impl FnMut(i8)) {
    let mut wave = Wave::new(clock, RATE);
    wave.silence(&mut emit);
    for &pulse in pulses.iter().chain([&wave.margin()]) {
        wave.pulse(pulse, &mut emit);
    }
}
