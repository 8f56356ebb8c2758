//! Finds where a recording crosses zero. It takes the samples in pieces, and keeps only the crossings.

use crate::tape::pulse::{PAUSE, storable};

/// Samples lie between this and its negative.
pub const FULL_SCALE: i32 = 1 << 19;
/// Offset and hum are the mean over this many parts of a second. It spans two waves of the lowest tone.
const HUM_WINDOWS: u32 = 250;
/// Hiss is evened out over this many parts of a second, a third of a wave of the highest tone.
const HISS_WINDOWS: u32 = 20_000;
/// A crossing counts once the signal goes on to this share of its recent peak, and past the detector's threshold.
const HYSTERESIS: f32 = 0.1;
/// The recent peak fades to a third in this many parts of a second.
const FADES: f32 = 200.0;
/// Keeps the peak from fading into numbers so small that they are slow.
const TINY: f32 = 1e-6;
/// The longest pause that a TAP stores in one piece.
const LONGEST_PAUSE: u64 = 0xFF_FFFF;

/// Takes out what lies below and above a tape's tones. Both of its means are centred, so it moves no edge.
struct Filter {
    hum: usize,
    hiss: usize,
    /// The samples that the next piece's means still reach back to.
    held: Vec<i32>,
}

impl Filter {
    fn new(rate: u32) -> Self {
        let hiss = (rate / HISS_WINDOWS).max(1) as usize;
        Self { hum: hiss + 2 * (rate / HUM_WINDOWS / 2) as usize, hiss, held: Vec::new() }
    }

    #[inline(always)]
    fn run(&mut self, samples: &[i32], mut each: impl FnMut(f32)) {
        let (hum, hiss) = (self.hum, self.hiss);
        if self.held.is_empty() {
            // As though the first sample had always been there.
            self.held = vec![samples.first().copied().unwrap_or(0); hum];
        }
        self.held.extend_from_slice(samples);
        let (all, middle) = (&self.held[..], (hum - hiss) / 2);
        let sum = |samples: &[i32]| samples.iter().sum::<i32>();
        let (mut wide, mut narrow) = (sum(&all[..hum]), sum(&all[middle..middle + hiss]));
        let (per_wide, per_narrow) = (1.0 / hum as f32, 1.0 / hiss as f32);
        let wide_steps = all[hum..].iter().zip(all);
        for ((new, old), (new_middle, old_middle)) in wide_steps.zip(all[middle + hiss..].iter().zip(&all[middle..])) {
            wide += new - old;
            narrow += new_middle - old_middle;
            each(narrow as f32 * per_narrow - wide as f32 * per_wide);
        }
        self.held.drain(..samples.len());
    }
}

/// The mean size of the tones in some samples.
pub fn loudness(samples: &[i32], rate: u32) -> f32 {
    let mut sum = 0.0;
    Filter::new(rate).run(samples, |value| sum += value.abs());
    sum / samples.len().max(1) as f32
}

#[derive(Clone, Copy)]
struct State {
    previous: f32,
    peak: f32,
    is_high: bool,
    /// Samples since the last crossing that counted.
    elapsed: u32,
    /// When the signal last crossed zero, in samples since then.
    crossed: f64,
}

pub struct CrossingDetector {
    filter: Filter,
    rate: u32,
    /// Waves that stay below this are taken for silence.
    pub threshold: f32,
    state: State,
    /// The part of a sample by which the last crossing lay before the one that `elapsed` counts from.
    carried: f64,
    halves: Vec<f32>,
}

/// The seconds from each crossing to the next. The first is a rising one.
pub struct Edges(Vec<f32>);

impl CrossingDetector {
    pub fn new(rate: u32, threshold: f32) -> Self {
        let state = State { previous: 0.0, peak: 0.0, is_high: false, elapsed: 0, crossed: 0.0 };
        Self { filter: Filter::new(rate), rate, threshold, state, carried: 0.0, halves: Vec::new() }
    }

    pub fn feed(&mut self, samples: &[i32]) {
        let (fade, seconds) = (1.0 - FADES / self.rate as f32, 1.0 / f64::from(self.rate));
        let (mut state, threshold) = (self.state, self.threshold.max(1.0));
        self.filter.run(samples, |value| {
            // Towards the side that the signal is to reach next.
            let (now, before) = if state.is_high { (-value, -state.previous) } else { (value, state.previous) };
            state.elapsed += 1;
            state.previous = value;
            state.peak = if value.abs() > state.peak { value.abs() } else { state.peak * fade + TINY };
            if now <= 0.0 {
                return;
            }
            if before <= 0.0 {
                state.crossed = f64::from(state.elapsed) - f64::from(now / (now - before));
            }
            if now > threshold && now > state.peak * HYSTERESIS {
                self.halves.push(((self.carried + state.crossed) * seconds) as f32);
                self.carried = f64::from(state.elapsed) - state.crossed;
                (state.is_high, state.elapsed, state.crossed) = (!state.is_high, 0, 0.0);
            }
        });
        self.state = state;
    }

    pub fn crossings(&self) -> usize {
        self.halves.len()
    }

    pub fn finish(mut self) -> Edges {
        let last = self.filter.held.last().copied().unwrap_or(0);
        self.feed(&vec![last; self.filter.hum]);
        Edges(self.halves)
    }
}

impl Edges {
    /// The pulses between rising crossings, or else falling ones, as a TAP of that clock would store them.
    pub fn pulses(&self, is_rising: bool, clock: u32) -> Vec<u32> {
        let (silence, halves) = self.0.split_at(self.0.len().min(if is_rising { 1 } else { 2 }));
        let mut pulses = Vec::with_capacity(halves.len() / 2 + 1);
        let mut add = |halves: &[f32]| {
            let mut cycles = (halves.iter().sum::<f32>() * clock as f32).round() as u64;
            while cycles > LONGEST_PAUSE + u64::from(PAUSE) {
                pulses.push((LONGEST_PAUSE / 2) as u32);
                cycles -= LONGEST_PAUSE / 2;
            }
            pulses.push(storable(cycles.min(LONGEST_PAUSE) as u32));
        };
        // The filter's delay alone is no pause.
        if silence.iter().sum::<f32>() > 2.0 / HUM_WINDOWS as f32 {
            add(silence);
        }
        halves.chunks_exact(2).for_each(add);
        pulses
    }
}
