//! A voice's loudness: attack, decay, sustain and release.

/// The cycles between two steps, by rate.
const PERIODS: [u32; 16] = [9, 32, 63, 95, 149, 220, 267, 313, 392, 977, 1954, 3126, 3907, 11720, 19532, 31251];
/// The rate counter has 15 bits and must equal the period. If that is lowered below it, it goes all the way round.
const COUNTER_WRAP: u32 = 0x8000;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Phase {
    Attack,
    Decay,
    #[default]
    Release,
}

#[derive(Clone, Default)]
pub struct Envelope {
    pub level: u8,
    pub attack_decay: u8,
    pub sustain_release: u8,
    phase: Phase,
    counter: u32,
    /// The periods since the level last fell.
    periods: u8,
}

/// A falling level slows down, which makes it sound exponential.
fn periods_per_step(level: u8) -> u8 {
    match level {
        94.. => 1,
        55.. => 2,
        27.. => 4,
        15.. => 8,
        7.. => 16,
        _ => 30,
    }
}

impl Envelope {
    pub fn set_gate(&mut self, is_on: bool) {
        if is_on == (self.phase == Phase::Release) {
            self.phase = if is_on { Phase::Attack } else { Phase::Release };
        }
    }

    fn period(&self) -> u32 {
        let rate = match self.phase {
            Phase::Attack => self.attack_decay >> 4,
            Phase::Decay => self.attack_decay & 15,
            Phase::Release => self.sustain_release & 15,
        };
        PERIODS[usize::from(rate)]
    }

    fn is_steady(&self) -> bool {
        let is_sustained = self.phase == Phase::Decay && self.level == (self.sustain_release >> 4) * 17;
        is_sustained || (self.level == 0 && self.phase != Phase::Attack)
    }

    fn end_period(&mut self) {
        self.periods += 1;
        if self.phase == Phase::Attack {
            (self.level, self.periods) = (self.level.saturating_add(1), 0);
            self.phase = if self.level == u8::MAX { Phase::Decay } else { Phase::Attack };
        } else if self.periods >= periods_per_step(self.level) {
            (self.level, self.periods) = (self.level - u8::from(!self.is_steady()), 0);
        }
    }

    #[inline]
    pub fn advance(&mut self, mut cycles: u32) {
        loop {
            let period = self.period();
            let until_step =
                if self.counter < period { period - self.counter } else { COUNTER_WRAP + period - self.counter };
            if cycles < until_step {
                self.counter = (self.counter + cycles) % COUNTER_WRAP;
                return;
            }
            (cycles, self.counter) = (cycles - until_step, 0);
            if self.is_steady() {
                self.counter = cycles % period;
                return;
            }
            self.end_period();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The milliseconds, at 1 MHz, until the level is reached.
    fn time_to(envelope: &mut Envelope, level: u8) -> f64 {
        let steps = std::iter::from_fn(|| (envelope.level != level).then(|| envelope.advance(8)));
        steps.count() as f64 * 0.008
    }

    #[test]
    fn its_times_are_those_of_the_data_sheet() {
        let attacks = [2, 8, 16, 24, 38, 56, 68, 80, 100, 250, 500, 800, 1000, 3000, 5000, 8000].map(f64::from);
        for (rate, attack) in (0..).zip(attacks) {
            let mut envelope = Envelope { attack_decay: rate * 17, ..Envelope::default() };
            envelope.set_gate(true);
            // The data sheet rounds the shortest time down by an eighth.
            let tolerance = if rate == 0 { 0.16 } else { 0.03 };
            assert!((time_to(&mut envelope, 255) / attack - 1.0).abs() < tolerance, "attack {rate}");
            assert!((time_to(&mut envelope, 0) / (3.0 * attack) - 1.0).abs() < tolerance, "decay {rate}");
        }
    }

    #[test]
    fn it_holds_the_sustain_level_until_the_gate_closes() {
        let mut envelope = Envelope { sustain_release: 0xA0, ..Envelope::default() };
        envelope.set_gate(true);
        envelope.advance(1_000_000);
        assert_eq!(envelope.level, 170);
        envelope.set_gate(false);
        envelope.advance(10_000);
        assert_eq!(envelope.level, 0);
    }

    #[test]
    fn a_lowered_rate_stalls_it_until_the_counter_wraps() {
        let mut envelope = Envelope { sustain_release: 0x0F, ..Envelope::default() };
        envelope.advance(100);
        envelope.set_gate(true);
        assert!((32.6..32.8).contains(&time_to(&mut envelope, 1)));
    }
}
