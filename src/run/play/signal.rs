//! A tape's own sound, which a real computer can load from.

use crate::model::Tape;
use crate::tape::sound::Wave;
use std::collections::VecDeque;

/// Samples are made a pulse at a time, so a longer silence is cut to so many seconds.
const LONGEST_SILENCE: u32 = 20;

pub struct TapeSignal {
    wave: Wave,
    pulses: std::vec::IntoIter<u32>,
    has_begun: bool,
    pub seconds: f64,
}

impl TapeSignal {
    pub fn new(tape: &Tape, rate: u32) -> Self {
        let clock = tape.signal.playing_clock();
        let wave = Wave::new(clock, rate);
        let shortened = tape.signal.pulses.iter().map(|&pulse| pulse.min(LONGEST_SILENCE * clock));
        let pulses: Vec<u32> = shortened.chain([wave.margin()]).collect();
        let cycles: u64 = pulses.iter().chain([&wave.margin()]).map(|&pulse| u64::from(pulse)).sum();
        Self { wave, pulses: pulses.into_iter(), has_begun: false, seconds: cycles as f64 / f64::from(clock) }
    }

    /// Appends the next pulse, or silence after the last.
    pub fn make(&mut self, out: &mut VecDeque<f32>) {
        let mut emit = |sample: i8| out.push_back(f32::from(sample) / 128.0);
        let has_begun = std::mem::replace(&mut self.has_begun, true);
        match has_begun.then(|| self.pulses.next()).flatten() {
            Some(pulse) => self.wave.pulse(pulse, &mut emit),
            None => self.wave.silence(&mut emit),
        }
    }
}
