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

/// Each pulse begins with a rising edge. A sample is the wave's mean over its time, which keeps the edges exact.
pub fn play(pulses: &[u32], clock: u32, mut emit: impl FnMut(i8)) {
    // Time counts in parts of which a sample has `2 * clock`, so that half a pulse is a whole number of them.
    let sample = 2 * i64::from(clock);
    let (mut filled, mut area) = (0, 0);
    let mut hold = |level: i64, half_cycles: u32| {
        let mut left = i64::from(half_cycles) * i64::from(RATE);
        while filled + left >= sample {
            let part = sample - filled;
            emit(if filled == 0 { level } else { (area + level * part) / sample } as i8);
            (left, filled, area) = (left - part, 0, 0);
        }
        filled += left;
        area += level * left;
    };
    let margin = clock / MARGINS;
    hold(0, 2 * margin);
    for &pulse in pulses.iter().chain([&margin]) {
        let half = if pulse > 2 * PAUSE { 2 * CLOSING } else { pulse };
        hold(AMPLITUDE, half);
        hold(-AMPLITUDE, half);
        hold(0, 2 * (pulse - half));
    }
}
