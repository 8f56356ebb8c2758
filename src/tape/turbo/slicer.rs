//! Sorts pulses into a loader's two or three lengths, and follows the tape's speed as it drifts.

use crate::tape::pulse::PAUSE;

/// Lengths in cycles, shortest first. A loader with only two has 0 for the third.
pub type Levels = [f32; 3];

/// The speed is measured anew after this many pulses.
const STEP: u32 = 16;
/// How much of each measurement counts. More follows flutter better, and less evens out jitter.
const GAIN: f32 = 0.35;
/// A pulse this far outside the lengths is none of them.
const STRAY: (f32, f32) = (0.6, 1.45);

#[derive(Clone)]
pub struct Slicer {
    measured: Levels,
    speed: f32,
    levels: [u32; 3],
    cuts: [u32; 2],
    shortest: u32,
    longest: u32,
    /// The cycles that the pulses of this step took, and those that their levels would take.
    heard: u32,
    expected: u32,
    count: u32,
    pub strays: usize,
}

impl Slicer {
    pub fn new(measured: Levels) -> Self {
        let mut slicer = Self {
            measured,
            speed: 1.0,
            levels: [0; 3],
            cuts: [0; 2],
            shortest: 0,
            longest: 0,
            heard: 0,
            expected: 0,
            count: 0,
            strays: 0,
        };
        slicer.follow();
        slicer
    }

    /// The lengths at the present speed.
    pub fn levels(&self) -> Levels {
        self.measured.map(|level| level * self.speed)
    }

    #[inline(always)]
    pub fn is_stray(&self, pulse: u32) -> bool {
        (pulse < self.shortest) | (pulse > self.longest)
    }

    /// Whether `pulse` is within an eighth of a level.
    pub fn is_exact(&self, pulse: u32) -> bool {
        self.levels.iter().any(|&level| pulse.abs_diff(level) <= level / 8)
    }

    /// The index of the level that `pulse` is nearest to.
    #[inline(always)]
    pub fn level(&mut self, pulse: u32) -> usize {
        let level = usize::from(pulse > self.cuts[0]) + usize::from(pulse > self.cuts[1]);
        if self.is_stray(pulse) {
            self.strays += 1;
            return level;
        }
        self.heard += pulse;
        self.expected += self.levels[level];
        self.count += 1;
        if self.count >= STEP {
            self.follow();
        }
        level
    }

    /// Eight pulses of a loader with two levels as a byte, the first on top, unless one of them strays.
    #[inline(always)]
    pub fn byte(&mut self, pulses: &[u32; 8]) -> Option<u8> {
        let (mut byte, mut heard, mut has_stray) = (0u8, 0u32, false);
        for (bit, &pulse) in pulses.iter().enumerate() {
            byte |= u8::from(pulse > self.cuts[0]) << (7 - bit);
            heard = heard.wrapping_add(pulse);
            has_stray |= self.is_stray(pulse) | (pulse > PAUSE);
        }
        if has_stray {
            return None;
        }
        self.heard += heard;
        self.expected += byte.count_ones() * self.levels[1] + byte.count_zeros() * self.levels[0];
        self.count += 8;
        if self.count >= STEP {
            self.follow();
        }
        Some(byte)
    }

    fn follow(&mut self) {
        if self.expected > 0 {
            let speed = self.speed * (1.0 + GAIN * (self.heard as f32 / self.expected as f32 - 1.0));
            // The limit keeps a long run of noise from dragging the levels away from the real ones.
            self.speed = if (0.5..2.0).contains(&speed) { speed } else { self.speed };
        }
        let (short, medium, long) =
            (self.measured[0] * self.speed, self.measured[1] * self.speed, self.measured[2] * self.speed);
        self.levels = [short as u32, medium as u32, long as u32];
        self.cuts =
            [((short + medium) / 2.0) as u32, if long > 0.0 { ((medium + long) / 2.0) as u32 } else { u32::MAX }];
        self.shortest = (short * STRAY.0) as u32;
        self.longest = (if long > 0.0 { long } else { medium } * STRAY.1) as u32;
        (self.heard, self.expected, self.count) = (0, 0, 0);
    }
}
