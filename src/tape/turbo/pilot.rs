//! Finds pilots without knowing their loader: a pilot is a run of pulses that repeats.

use super::loader::{Code, Loader, Pilot, Speed};
use super::slicer::Levels;
use crate::tape::pulse::{PAUSE, UNIT, alike, mean, repeats};
use std::ops::Range;

/// How many pulses of a run are measured.
const MEASURED: usize = 64;
/// How far past a run of one length the other length is looked for.
const AHEAD: usize = 96;
/// The least ratio of a long pulse to a short one.
const LEAST_CONTRAST: f32 = 1.2;
/// How far a pulse's length may be from its row's.
const TOLERANCE: f32 = 1.3;

/// The next run from `from` that repeats after `period` pulses, and that ends in a pulse which could begin a sync.
pub fn next_run(pulses: &[u32], from: usize, period: usize) -> Option<Range<usize>> {
    // The shortest pilots have two bytes, or TapeTool's four.
    let least = if period == 8 { 8 } else { 12 };
    let mut first = from + period;
    while first + least < pulses.len() {
        // Going backwards, a miss rules out every run that would include it.
        let mut at = first + least;
        while at > first && repeats(pulses[at - 1], pulses[at - 1 - period]) {
            at -= 1;
        }
        if at > first {
            first = at;
            continue;
        }
        at += least;
        while at < pulses.len() && repeats(pulses[at], pulses[at - period]) {
            at += 1;
        }
        if *pulses.get(at)? <= PAUSE {
            return Some(first - period..at);
        }
        first = at + 1;
    }
    None
}

/// What a run's pulses show.
pub struct Run {
    pub pulses: Range<usize>,
    short: f32,
    long: f32,
    /// The mean of the run's shortest pulses, however many lengths it has.
    shortest: f32,
    /// Its last 16 pulses as bits.
    bits: u16,
}

impl Run {
    pub fn measure(pulses: &[u32], range: Range<usize>) -> Option<Self> {
        let run = &pulses[range.start.max(range.end.saturating_sub(MEASURED))..range.end];
        let cut = (run.iter().min()? + run.iter().max()?) / 2;
        let low = mean(run, |pulse| pulse <= cut)?;
        let high = mean(run, |pulse| pulse > cut).unwrap_or(low);
        let (short, long, shortest) = if high >= low * LEAST_CONTRAST {
            (low, high, mean(run, |pulse| (pulse as f32) < low * 1.05)?)
        } else {
            let own = mean(run, |_| true)?;
            let ahead = &pulses[range.end..pulses.len().min(range.end + AHEAD)];
            let first_other = *ahead.iter().find(|&&pulse| !alike(pulse, own as u32))?;
            let other = mean(ahead, |pulse| alike(pulse, first_other) && !repeats(pulse, own as u32))?;
            (own.min(other), own.max(other), own)
        };
        let cut = ((short + long) / 2.0) as u32;
        let bits = run.iter().fold(0, |bits, &pulse| bits << 1 | u16::from(pulse > cut));
        Some(Self { pulses: range, short, long, shortest, bits })
    }

    /// Stands for a short pilot at `at`, of a loader with two `levels`, that jitter may have hidden.
    pub fn assumed(at: usize, levels: Levels) -> Self {
        Self { pulses: at..at, short: levels[0], long: levels[1], shortest: levels[0], bits: 0 }
    }

    /// A quick test of whether this could be the pilot of `loader`.
    pub fn may_be(&self, loader: &Loader) -> bool {
        let is_level = matches!(self.bits, 0 | u16::MAX);
        let turns_into = |pilot: u16| (0..16).any(|turn| pilot.rotate_left(turn) == self.bits);
        match loader.pilot {
            _ if loader.code == Code::Supertape || loader.settings.lead_bits > 0 => !is_level && self.pulses.len() > 64,
            Pilot::Bit(_) => is_level && self.pulses.len() >= loader.pilot_length / 32,
            Pilot::Byte(byte) => turns_into(u16::from(loader.order.apply(byte)) * 0x101),
            Pilot::Pair(first, second) => turns_into(u16::from_be_bytes([first, second])),
            Pilot::AnyByte => !is_level && self.pulses.len() >= 32,
        }
    }

    /// The lengths that `loader` would have here. Where the pilot shows only one, the others keep their ratio to it.
    pub fn levels(&self, loader: &Loader) -> Levels {
        let shown = match loader.code {
            Code::Plain => return [self.short, self.long, 0.0],
            Code::SuperPavloda | Code::Supertape => 0,
            Code::Pavloda => 1,
            Code::LongPilot => 2,
        };
        let nominal = nominal(loader.speeds[0]);
        nominal.map(|level| level * self.shortest / nominal[shown])
    }
}

pub fn nominal((_, lengths): Speed) -> Levels {
    [0, 1, 2].map(|index| lengths.get(index).map_or(0.0, |&units| (u32::from(units) * UNIT) as f32))
}

/// The speed of a loader that some measured lengths are nearest to.
#[derive(Clone, Copy)]
pub struct Fit {
    pub speed: Speed,
    /// 0 for the very lengths.
    pub distance: f32,
    /// The ratio of the worst length to its nominal one, or the inverse if that is more.
    pub worst: f32,
}

impl Fit {
    /// `time_scale` is how much longer than nominal the tape's pulses are known to be.
    pub fn new(loader: &Loader, levels: Levels, time_scale: f32) -> Self {
        let apart = |a: f32, b: f32| (a / b).max(b / a);
        let fit = |speed: Speed| {
            let nominal = nominal(speed);
            let (short, long) = (levels[0] / nominal[0], levels[1] / nominal[1]);
            // A tape's speed changes both lengths alike, so their ratio tells more than either.
            let distance = 2.0 * (apart(short, long) - 1.0) + (apart((short + long) / 2.0, time_scale) - 1.0);
            Self { speed, distance, worst: apart(short, 1.0).max(apart(long, 1.0)) }
        };
        let nearer = |best: Self, other: Self| if other.distance < best.distance { other } else { best };
        loader.speeds[1..].iter().map(|&speed| fit(speed)).fold(fit(loader.speeds[0]), nearer)
    }

    /// A long sync or a boot file is proof enough at any speed.
    pub fn is_near_enough(&self, loader: &Loader) -> bool {
        self.worst <= TOLERANCE || loader.sync.len() >= 4 || loader.boot.is_some()
    }
}

/// Where the pilot that ends at `end` begins. A few spoilt pulses in it do not matter.
pub fn start_of_pilot(pulses: &[u32], floor: usize, end: usize, period: usize) -> usize {
    let (mut start, mut doubt) = (end.saturating_sub(period).max(floor), 0usize);
    for at in (floor..start).rev().take_while(|&at| pulses[at] <= PAUSE) {
        doubt = if repeats(pulses[at], pulses[at + period]) { doubt.saturating_sub(1) } else { doubt + 4 };
        match doubt {
            0 => start = at,
            13.. => break,
            _ => {}
        }
    }
    start
}
