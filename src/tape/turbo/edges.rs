//! What lies on either side of a block. A true one has silence, noise or a steady tone there; a false one has data.

use super::bits::Bits;
use super::lead;
use super::loader::Loader;
use super::slicer::Slicer;
use crate::tape::pulse::{PAUSE, repeats};

/// How many pulses that break a tone may lie between a block and the silence: about a dozen bytes' worth.
pub const SLACK: usize = 48;
/// This many pulses of no length of the loader's are noise, or another loader.
const NOISE: usize = 8;

/// A tone this long is as good as silence.
const LONGEST_TONE: usize = 1 << 15;

struct Edge {
    /// Where the walk stopped.
    at: usize,
    /// Whether the loader's pulses end there. If not, the slack ran out.
    is_end: bool,
}

/// Walks over `places`, in either direction, until the loader's pulses end or more than `slack` of them hold data.
fn walk(
    pulses: &[u32],
    places: &mut dyn Iterator<Item = usize>,
    slicer: &Slicer,
    period: usize,
    slack: usize,
) -> Option<Edge> {
    let (mut data, mut strays, mut last) = (0, 0, None);
    for at in places {
        let pulse = pulses[at];
        last = Some(at);
        if slicer.is_stray(pulse) {
            strays += 1;
        } else if !repeats(pulse, pulses[at.saturating_sub(period)]) && !repeats(pulse, pulses[at.saturating_sub(1)]) {
            // Half of data's pulses differ from the one before, so each of these stands for two.
            data += 2;
        }
        if pulse > PAUSE || strays >= NOISE || data > slack {
            return Some(Edge { at, is_end: data <= slack });
        }
    }
    last.map(|at| Edge { at, is_end: true })
}

/// How far from `from` the next lead may be, with pauses, tones and up to `slack` other pulses before it.
pub fn search_limit(pulses: &[u32], from: usize, period: usize, slack: usize) -> usize {
    let mut breaks = (from..pulses.len()).filter(|&at| {
        !repeats(pulses[at], pulses[at.saturating_sub(period)]) && !repeats(pulses[at], pulses[at.saturating_sub(1)])
    });
    breaks.nth(slack).unwrap_or(pulses.len())
}

/// Whether only a trailer lies between `bits` and the end of the loader's pulses, or its next lead.
pub fn ends_here(bits: &Bits, loader: &Loader) -> bool {
    let slack = SLACK + 4 * loader.padding;
    let places = &mut (bits.at..bits.pulses.len().min(bits.at + LONGEST_TONE));
    match walk(bits.pulses, places, &bits.slicer, loader.period(), slack) {
        Some(Edge { at, is_end: false }) => lead::seek(&mut bits.clone(), loader, at).is_some(),
        _ => true,
    }
}

/// Whether no data of the loader's kind comes just before the pilot at `start`. What is before `floor` is another's.
pub fn starts_here(bits: &Bits, loader: &Loader, floor: usize, start: usize) -> bool {
    let places = &mut (floor.max(start.saturating_sub(LONGEST_TONE))..start).rev();
    walk(bits.pulses, places, &bits.slicer, loader.period(), SLACK + 4 * loader.padding.min(16))
        .is_none_or(|edge| edge.is_end)
}
