//! Tells data in a loader that is not read from tones, hiss and music.

use super::pulse::{PAUSE, UNIT, alike};
use std::ops::Range;

/// Fewer pulses than this in no block are noise. It is what 64 bytes take in a fast loader.
const LEAST_STRETCH: usize = 512;
/// No loader has a pulse this short.
const HISS: u32 = 0x0E * UNIT;
/// So many pulses behind such a one are hiss too.
const HISS_REACH: usize = 24;
/// Tones repeat after one of these numbers of pulses.
const PERIODS: [usize; 3] = [1, 9, 16];
/// So many pulses are judged together to tell noise from data.
const NOISE_WINDOW: usize = 256;
const LEAST_PERCENT_IN_CLUSTERS: usize = 90;

fn is_data(pulses: &[u32], at: usize) -> bool {
    let is_pulse = |pulse: u32| (HISS..=PAUSE).contains(&pulse);
    let differs = |period: usize| at.checked_sub(period).is_none_or(|before| !alike(pulses[at], pulses[before]));
    let is_in_hiss = || pulses[at.saturating_sub(HISS_REACH)..at].iter().any(|&pulse| pulse < HISS);
    at > 0 && is_pulse(pulses[at]) && is_pulse(pulses[at - 1]) && PERIODS.into_iter().all(differs) && !is_in_hiss()
}

/// Whether nearly all of these pulses have one of a few lengths, as a loader's do. Noise has every length.
pub fn is_clustered(pulses: &[u32]) -> bool {
    const CLUSTERS: usize = 4;
    let mut counts = [0; 256];
    for pulse in pulses.iter().filter(|pulse| (HISS..=PAUSE).contains(pulse)) {
        counts[(pulse / UNIT) as usize] += 1;
    }
    let cluster_from = |shortest: usize| shortest..(shortest + shortest / 5 + 1).min(256);
    let mut covered = 0;
    for _ in 0..CLUSTERS {
        let size = |shortest: &usize| counts[cluster_from(*shortest)].iter().sum::<usize>();
        let fullest = (0..counts.len()).filter(|&length| counts[length] > 0).max_by_key(size).unwrap_or(0);
        covered += size(&fullest);
        counts[cluster_from(fullest)].fill(0);
    }
    covered * 100 >= pulses.len() * LEAST_PERCENT_IN_CLUSTERS
}

/// The part of `range` that holds data, if any. Pilots, trailers, silence and noise hold none.
pub fn data_in(pulses: &[u32], range: Range<usize>) -> Option<Range<usize>> {
    let pulses = pulses.get(range.clone()).filter(|pulses| pulses.len() >= LEAST_STRETCH)?;
    let (mut first, mut last, mut changes) = (None, 0, 0);
    // The last window reaches back, so that it is as long as the others.
    let is_noise = |start: usize| {
        let end = pulses.len().min(start + NOISE_WINDOW);
        !is_clustered(&pulses[end.saturating_sub(NOISE_WINDOW)..end])
    };
    let windows = (0..pulses.len()).step_by(NOISE_WINDOW).filter(|&start| !is_noise(start));
    let places = windows.flat_map(|start| start..pulses.len().min(start + NOISE_WINDOW));
    for at in places.filter(|&at| is_data(pulses, at)) {
        first.get_or_insert(at - 1);
        (last, changes) = (at + 1, changes + 1);
    }
    // One pulse in eight of random data counts as a change.
    let first = first.filter(|first| last - first >= LEAST_STRETCH)?;
    let least = ((last - first) / 128).clamp(LEAST_STRETCH / 16, LEAST_STRETCH / 4);
    (changes >= least).then_some(range.start + first..range.start + last)
}

/// Whether some of these pulses are bits: of two or three lengths only, in no steady order. Music has all lengths.
pub fn holds_bits(pulses: &[u32]) -> bool {
    const WINDOW: usize = 2048;
    pulses.as_chunks::<WINDOW>().0.iter().any(|window| {
        let mut rest = window.to_vec();
        for _ in 0..3 {
            // Nearly any pulse of a tape is in a cluster, so take away that of one.
            let Some(&middle) = rest.get(rest.len() / 2) else { break };
            rest.retain(|&pulse| pulse.abs_diff(middle) > middle / 8);
        }
        rest.len() < WINDOW / 20 && (0..WINDOW).filter(|&at| is_data(window, at)).count() > WINDOW / 20
    })
}
