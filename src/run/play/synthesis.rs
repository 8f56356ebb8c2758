//! From writes to samples: the chips, and the stage after them that centres the sound and keeps it from clipping.

use super::resample::Resampler;
use super::source::Source;
use crate::c64::sid::{Chip, REGISTERS_PER_CHIP, STEP, Write};
use crate::error::Result;
use std::collections::VecDeque;

/// Sound is made in blocks of so many steps, so that it does not depend on how much is asked for at a time.
const BLOCK: usize = 1024;
/// Three voices at their loudest just reach the knee, above which the level is squeezed towards 1.
const GAIN: f32 = 0.25;
const KNEE: f32 = 0.75;
/// The C64's output lets nothing below this through.
const LOWEST_HERTZ: f32 = 16.0;
const FADE_IN_SECONDS: f32 = 0.005;

struct Amplifier {
    gain: f32,
    sample_seconds: f32,
    mean: f32,
    fade: f32,
}

impl Amplifier {
    fn pass(&mut self, sample: f32) -> f32 {
        let centred = sample - self.mean;
        // Stopping short of the mean keeps silence exact, and out of the subnormal numbers.
        if centred.abs() < 1e-6 {
            return 0.0;
        }
        self.mean += centred * std::f32::consts::TAU * LOWEST_HERTZ * self.sample_seconds;
        self.fade = (self.fade + self.sample_seconds / FADE_IN_SECONDS).min(1.0);
        let level = centred * self.gain * self.fade;
        let excess = level.abs() - KNEE;
        if excess <= 0.0 { level } else { (KNEE + excess / (1.0 + excess / (0.99 - KNEE))).copysign(level) }
    }
}

pub struct Synthesis {
    source: Box<dyn Source>,
    chips: Vec<Chip>,
    resampler: Resampler,
    amplifier: Amplifier,
    waiting: VecDeque<Write>,
    /// The steps that were made.
    steps: u64,
}

impl Synthesis {
    pub fn new(source: Box<dyn Source>, rate: u32) -> Self {
        let chips: Vec<Chip> = source.chips().into_iter().map(|model| Chip::new(model, source.clock())).collect();
        let gain = GAIN / (chips.len() as f32).sqrt();
        let amplifier = Amplifier { gain, sample_seconds: 1.0 / rate as f32, mean: 0.0, fade: 0.0 };
        let resampler = Resampler::new(source.clock(), STEP, rate);
        Self { source, chips, resampler, amplifier, waiting: VecDeque::new(), steps: 0 }
    }

    /// Appends the next block.
    pub fn make(&mut self, out: &mut VecDeque<f32>) -> Result<()> {
        let (mut block, mut filled, first) = ([0.0; BLOCK], 0, self.steps);
        self.steps += BLOCK as u64;
        self.waiting.extend(self.source.writes_until(self.steps * u64::from(STEP))?);
        while filled < BLOCK {
            let step_of =
                |write: &Write| (write.cycle / u64::from(STEP)).saturating_sub(first).min(BLOCK as u64) as usize;
            while let Some(Write { register, value, .. }) = self.waiting.pop_front_if(|write| step_of(write) <= filled)
            {
                self.chips[usize::from(register / REGISTERS_PER_CHIP)].write(register % REGISTERS_PER_CHIP, value);
            }
            let until = self.waiting.front().map_or(BLOCK, step_of);
            self.chips.iter_mut().for_each(|chip| chip.add_to(&mut block[filled..until]));
            filled = until;
        }
        self.resampler.push(&block, |sample| out.push_back(self.amplifier.pass(sample)));
        Ok(())
    }

    #[cfg(feature = "wasm")]
    pub fn voices(&self) -> Vec<crate::c64::sid::VoiceState> {
        self.chips.iter().flat_map(Chip::voice_states).collect()
    }
}
