//! A pulse is one whole wave, measured in the computer's cycles.

/// TAP files count in units of eight cycles.
pub const UNIT: u32 = 8;
/// A pulse longer than this is silence.
pub const PAUSE: u32 = 255 * UNIT;

/// A pulse as a TAP stores it: to the nearest unit, unless it is a pause.
pub fn storable(pulse: u32) -> u32 {
    if pulse > PAUSE { pulse } else { ((pulse + UNIT / 2) / UNIT).max(1) * UNIT }
}

pub fn cycles(pulses: &[u32]) -> u64 {
    pulses.iter().map(|&pulse| u64::from(pulse)).sum()
}

/// Whether two pulses differ by no more than jitter explains.
#[inline(always)]
pub fn alike(a: u32, b: u32) -> bool {
    a.abs_diff(b) <= a.min(b) / 4
}

/// Stricter than `alike`, so that it tells apart the two closest lengths of any turbo loader.
#[inline(always)]
pub fn repeats(a: u32, b: u32) -> bool {
    let (short, long) = if a < b { (a, b) } else { (b, a) };
    (long - short <= short / 5) & (long <= PAUSE)
}

/// The mean of the pulses that `counts` picks.
pub fn mean(pulses: &[u32], counts: impl Fn(u32) -> bool) -> Option<f32> {
    let (mut sum, mut count) = (0.0, 0.0);
    for &pulse in pulses.iter().filter(|&&pulse| counts(pulse)) {
        sum += pulse as f32;
        count += 1.0;
    }
    (sum > 0.0).then(|| sum / count)
}

/// Joins half waves in pairs. Nothing marks the first half of a wave, but the two halves are alike, so a half
/// that is much less like the next than the next is like its own successor stands alone.
pub fn whole_waves(mut halves: &[u32]) -> Vec<u32> {
    let mut waves = Vec::with_capacity(halves.len() / 2);
    while let &[a, b, ref rest @ ..] = halves {
        let is_alone = rest.first().is_some_and(|&c| a.abs_diff(b) > 3 * b.abs_diff(c) + a.min(b) / 4);
        waves.push(if is_alone { 2 * a } else { a + b });
        halves = if is_alone { &halves[1..] } else { rest };
    }
    waves
}
