//! The filter: two poles, with low-pass, band-pass and high-pass outputs.

use std::f32::consts::{PI, SQRT_2};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SidModel {
    Mos6581,
    Mos8580,
}

/// The cutoff of a middling 6581 in hertz, at every 256th value. Real ones differ widely.
const CURVE_6581: [f32; 9] = [220.0, 270.0, 480.0, 1500.0, 4400.0, 8000.0, 11500.0, 14000.0, 15500.0];
/// Keeps silence from decaying into subnormal numbers, which are slow.
const FLOOR: f32 = 1e-12;

impl SidModel {
    fn cutoff_hertz(self, value: u16) -> f32 {
        if self == Self::Mos8580 {
            return 30.0 + 5.8 * f32::from(value);
        }
        let (index, between) = (usize::from(value >> 8), f32::from(value & 0xFF) / 256.0);
        CURVE_6581[index] + (CURVE_6581[index + 1] - CURVE_6581[index]) * between
    }

    /// The reciprocal of Q.
    fn damping(self, resonance: u8) -> f32 {
        let most_added = if self == Self::Mos8580 { 1.9 } else { 1.0 };
        1.0 / (1.0 / SQRT_2 + most_added * f32::from(resonance) / 15.0)
    }
}

#[derive(Default)]
pub struct Filter {
    gain: f32,
    damping: f32,
    low: f32,
    band: f32,
}

impl Filter {
    /// For an 11-bit `cutoff`, a 4-bit `resonance`, and `rate` calls of `pass` in a second.
    pub fn tune(&mut self, model: SidModel, cutoff: u16, resonance: u8, rate: f32) {
        // Past a sixth of the rate, this kind of filter is unstable.
        self.gain = 2.0 * (PI * (model.cutoff_hertz(cutoff) / rate).min(0.15)).sin();
        self.damping = model.damping(resonance);
    }

    /// The low-pass, band-pass and high-pass outputs.
    #[inline(always)]
    pub fn pass(&mut self, input: f32) -> [f32; 3] {
        self.low += self.gain * self.band;
        let high = input + FLOOR - self.low - self.damping * self.band;
        self.band += self.gain * high;
        [self.low, self.band, high]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How much each output amplifies a sine, in decibels.
    fn response(model: SidModel, cutoff: u16, resonance: u8, hertz: f32) -> [f32; 3] {
        let (mut filter, rate) = (Filter::default(), 125_000.0);
        filter.tune(model, cutoff, resonance, rate);
        let outputs = (0..20_000).map(|step| filter.pass((2.0 * PI * hertz * step as f32 / rate).sin()));
        let settled: Vec<_> = outputs.collect::<Vec<_>>().split_off(10_000);
        [0, 1, 2].map(|index| 20.0 * settled.iter().fold(0f32, |peak, all| peak.max(all[index])).log10())
    }

    #[test]
    fn it_is_three_decibels_down_at_the_cutoff_and_falls_as_the_data_sheet_says() {
        // 167 is a kilohertz on the 8580.
        let at = |hertz| response(SidModel::Mos8580, 167, 0, hertz);
        assert!(at(1000.0).iter().all(|gain| (gain + 3.0).abs() < 0.4));
        assert!(at(100.0)[0].abs() < 0.1 && at(10_000.0)[2].abs() < 0.5);
        assert!((at(4000.0)[0] - at(8000.0)[0] - 12.0).abs() < 0.3);
        assert!((at(4000.0)[1] - at(8000.0)[1] - 6.0).abs() < 0.3);
        assert!((at(250.0)[2] - at(125.0)[2] - 12.0).abs() < 0.3);
    }

    #[test]
    fn resonance_lifts_the_cutoff_and_the_models_differ() {
        assert!(response(SidModel::Mos8580, 167, 15, 1000.0)[0] > 7.0);
        assert!((response(SidModel::Mos6581, 0, 0, 220.0)[0] + 3.0).abs() < 0.2);
        assert!((11_500.0..12_500.0).contains(&SidModel::Mos8580.cutoff_hertz(2047)));
    }
}
