//! From the SID's rate down to that of the output, with a windowed sinc.

use std::f32::consts::PI;

/// The positions between two input samples that have a kernel of their own.
const PHASES: u64 = 128;
/// The kernel's length, in output samples.
const SPAN: u64 = 20;
/// Sums are kept in so many lanes, which the compiler can add up side by side.
const LANES: usize = 8;
/// A higher rate gains nothing that can be heard.
const WIDEST_RATE: u64 = 48_000;

pub struct Resampler {
    kernels: Vec<f32>,
    taps: usize,
    input: Vec<f32>,
    /// The place of the next output within `input`. It counts `unit` for each input sample, and `stride` for each output.
    position: u64,
    unit: u64,
    stride: u64,
}

impl Resampler {
    /// The input has a sample for every `step` cycles of `clock`.
    pub fn new(clock: u32, step: u32, rate: u32) -> Self {
        let (stride, unit) = (u64::from(clock), u64::from(step) * u64::from(rate));
        let inputs_per_output = stride as f32 / (u64::from(step) * WIDEST_RATE).min(unit) as f32;
        let taps = ((SPAN as f32 * inputs_per_output) as usize).next_multiple_of(LANES);
        let cutoff = 0.42 / inputs_per_output;
        let weight = |distance: f32| {
            let turn = 2.0 * PI * distance / taps as f32;
            let window = 0.42 + 0.5 * turn.cos() + 0.08 * (2.0 * turn).cos();
            window * (2.0 * PI * cutoff * distance).sin() / (PI * distance)
        };
        let centre = |phase: u64| (taps / 2 - 1) as f32 + (phase as f32 + 0.5) / PHASES as f32;
        let kernels =
            (0..PHASES).flat_map(|phase| (0..taps).map(move |tap| weight(tap as f32 - centre(phase)))).collect();
        Self { kernels, taps, input: vec![0.0; taps], position: 0, unit, stride }
    }

    pub fn push(&mut self, samples: &[f32], mut emit: impl FnMut(f32)) {
        self.input.extend_from_slice(samples);
        while let Some(window) =
            self.input.get((self.position / self.unit) as usize..).and_then(|rest| rest.get(..self.taps))
        {
            let kernel = &self.kernels[(self.position % self.unit * PHASES / self.unit) as usize * self.taps..];
            let mut sums = [0.0; LANES];
            for (values, weights) in window.as_chunks::<LANES>().0.iter().zip(kernel.as_chunks::<LANES>().0) {
                sums = std::array::from_fn(|lane| sums[lane] + values[lane] * weights[lane]);
            }
            emit(sums.iter().sum());
            self.position += self.stride;
        }
        self.input.drain(..(self.position / self.unit) as usize);
        self.position %= self.unit;
    }
}
