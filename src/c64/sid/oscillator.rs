//! A voice's waveform: a 24-bit accumulator, and a shift register for noise.

use super::filter::SidModel;

// The bits of the control register.
pub const GATE: u8 = 0x01;
const SYNC: u8 = 0x02;
const RING: u8 = 0x04;
pub const TEST: u8 = 0x08;
const TRIANGLE: u8 = 0x10;
const SAW: u8 = 0x20;
const PULSE: u8 = 0x40;
const NOISE: u8 = 0x80;
pub const WAVEFORMS: u8 = 0xF0;

const TOP_BIT: u32 = 1 << 23;
const WRAP: u32 = 1 << 24;
/// The noise moves on whenever this bit of the accumulator rises.
const NOISE_BIT: u32 = 1 << 19;
const NOISE_START: u32 = 0x7F_FFFF;
const NOISE_TAPS: [u32; 8] = [20, 18, 14, 11, 9, 5, 2, 0];
const HIGHEST: u32 = 0xFFF;

/// An accumulator and what it gains in a cycle. For sync and ring modulation, each voice follows that of another.
#[derive(Clone, Copy, Default)]
pub struct Phase {
    accumulator: u32,
    gain: u32,
}

impl Phase {
    pub fn after(self, cycles: u32) -> Self {
        Self { accumulator: self.accumulator.wrapping_add(self.gain.wrapping_mul(cycles)) % WRAP, ..self }
    }

    fn is_high(self) -> bool {
        self.accumulator & TOP_BIT != 0
    }

    /// How often a bit of the accumulator rises in so many cycles.
    fn rises(self, bit: u32, cycles: u32) -> u64 {
        let since_rise = (self.accumulator + bit) % (2 * bit);
        (u64::from(since_rise) + u64::from(self.gain) * u64::from(cycles)) / u64::from(2 * bit)
    }
}

#[derive(Clone)]
pub struct Oscillator {
    pub frequency: u16,
    pub pulse_width: u16,
    pub control: u8,
    accumulator: u32,
    shifts: u32,
    /// The top eight bits of the noise.
    noise: u32,
}

impl Default for Oscillator {
    fn default() -> Self {
        Self { frequency: 0, pulse_width: 0, control: 0, accumulator: 0, shifts: NOISE_START, noise: 0xFF }
    }
}

impl Oscillator {
    fn has(&self, bits: u8) -> bool {
        self.control & bits != 0
    }

    pub fn set_control(&mut self, control: u8) {
        self.control = control;
        if self.has(TEST) {
            self.accumulator = 0;
        }
    }

    pub fn phase(&self) -> Phase {
        Phase { accumulator: self.accumulator, gain: if self.has(TEST) { 0 } else { self.frequency.into() } }
    }

    fn shift_noise(&mut self, count: u64) {
        for _ in 0..count {
            self.shifts = (self.shifts << 1 | (self.shifts >> 22 ^ self.shifts >> 17) & 1) & NOISE_START;
        }
        self.noise = NOISE_TAPS.iter().fold(0, |bits, tap| bits << 1 | self.shifts >> tap & 1);
    }

    #[inline(always)]
    pub fn advance(&mut self, cycles: u32, source: Phase) {
        let phase = self.phase();
        if self.has(NOISE) && phase.rises(NOISE_BIT, cycles) > 0 {
            self.shift_noise(phase.rises(NOISE_BIT, cycles));
        }
        let is_reset = self.has(SYNC) && source.rises(TOP_BIT, cycles) > 0;
        self.accumulator = if is_reset { 0 } else { phase.after(cycles).accumulator };
    }

    /// A quicker `advance`, for cycles in which the output does not jump.
    #[inline(always)]
    pub fn glide(&mut self, cycles: u32) {
        self.accumulator = self.phase().after(cycles).accumulator;
    }

    /// Whether the output may jump within a few cycles. Otherwise it follows a straight line.
    #[inline(always)]
    pub fn may_jump(&self, cycles: u32, source: Phase) -> bool {
        let (now, width) = (self.phase(), u32::from(self.pulse_width) << 12);
        let later = now.after(cycles).accumulator;
        let wraps = later < now.accumulator;
        let by_itself = match self.control & WAVEFORMS {
            0 | TRIANGLE => false,
            SAW => wraps,
            PULSE => wraps || (now.accumulator < width) != (later < width),
            NOISE => now.rises(NOISE_BIT, cycles) > 0,
            _ => true,
        };
        by_itself || (self.has(SYNC | RING) && source.is_high() != source.after(cycles).is_high())
    }

    /// Twelve bits, or nothing while no waveform is chosen.
    #[inline(always)]
    pub fn output(&self, source: Phase, model: SidModel) -> Option<u32> {
        let saw = self.accumulator >> 12;
        let triangle = || {
            let is_falling = self.phase().is_high() != (self.has(RING) && source.is_high());
            (self.accumulator >> 11 ^ if is_falling { HIGHEST } else { 0 }) & HIGHEST
        };
        let pulse = || if saw >= self.pulse_width.into() || self.has(TEST) { HIGHEST } else { 0 };
        Some(match self.control & WAVEFORMS {
            0 => return None,
            TRIANGLE => triangle(),
            SAW => saw,
            PULSE => pulse(),
            NOISE => self.noise << 4,
            // Noise dies away when it is combined.
            _ if self.has(NOISE) => 0,
            _ => {
                let part = |bit, value| if self.has(bit) { value } else { HIGHEST };
                let is_very_weak = model == SidModel::Mos6581 && self.has(SAW);
                let once = weakened(part(TRIANGLE, triangle()) & part(SAW, saw) & part(PULSE, pulse()));
                if is_very_weak { weakened(once) } else { once }
            }
        })
    }
}

/// Where waveforms are combined, a low bit pulls its neighbours down.
fn weakened(bits: u32) -> u32 {
    bits & (bits << 1 | 1) & (bits >> 1 | 0x800)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wave(control: u8, frequency: u16, mut source: Phase, cycles: usize) -> Vec<u32> {
        let mut oscillator = Oscillator { frequency, pulse_width: 0x400, control, ..Oscillator::default() };
        let mut sample = || {
            let value = oscillator.output(source, SidModel::Mos8580).unwrap();
            oscillator.advance(1, source);
            source = source.after(1);
            value
        };
        (0..cycles).map(|_| sample()).collect()
    }

    #[test]
    fn the_waveforms_have_their_shapes() {
        let eighths =
            |control| wave(control, 0x1000, Phase::default(), 4096).into_iter().step_by(512).collect::<Vec<_>>();
        assert_eq!(eighths(SAW), [0, 512, 1024, 1536, 2048, 2560, 3072, 3584]);
        assert_eq!(eighths(TRIANGLE), [0, 1024, 2048, 3072, 4095, 3071, 2047, 1023]);
        assert_eq!(eighths(PULSE), [0, 0, 4095, 4095, 4095, 4095, 4095, 4095]);
        assert_eq!(eighths(PULSE | TEST), [4095; 8]);
        let combined = eighths(PULSE | TRIANGLE);
        assert!(combined.iter().zip(eighths(TRIANGLE)).all(|(both, alone)| *both <= alone) && combined[4] == 4095);
    }

    #[test]
    fn sync_restarts_a_voice_and_ring_mirrors_it() {
        let source = Phase { accumulator: 0, gain: 0x8000 };
        assert_eq!(wave(SAW | SYNC, 0x1000, source, 258)[255..], [255, 0, 1]);
        assert_eq!(wave(TRIANGLE | RING, 0x1000, source, 257)[255..], [510, 4095 - 512]);
    }

    #[test]
    fn noise_changes_sixteen_times_in_a_period_and_takes_every_value() {
        let noise = wave(NOISE, 0x8000, Phase::default(), 400_000);
        assert!(noise[16..].chunks(32).all(|held| held.iter().all(|&value| value == held[0])));
        assert_eq!(noise.iter().collect::<std::collections::BTreeSet<_>>().len(), 256);
    }
}
