//! Sets the pulses that were recognised to their nominal lengths.

use super::machine::Machine;
use super::pulse::{PAUSE, UNIT, alike};
use super::rom::{self, FRAME};
use super::turbo::GoodPulses;
use super::turbo::slicer::Slicer;
use std::ops::Range;

pub fn turbo(pulses: &mut [u32], good: &GoodPulses) {
    let mut slicer = Slicer::new(good.measured);
    for pulse in &mut pulses[good.pulses.clone()] {
        if *pulse <= PAUSE && !slicer.is_stray(*pulse) {
            *pulse = (good.nominal[slicer.level(*pulse)] / UNIT as f32).round() as u32 * UNIT;
        }
    }
}

/// Cleans one copy of a block, with its leader and its trailer as far as they lie in `free`.
pub fn rom_copy(pulses: &mut [u32], copy: Range<usize>, free: Range<usize>, machine: Machine) {
    let [short, medium, long] = machine.rom_lengths().map(|units| u32::from(units) * UNIT);
    let Some(first) = rom::lengths(pulses, copy.start) else { return };
    let mut last = (first, copy.start);
    let mut at = copy.start;
    while at + FRAME <= copy.end {
        let Some(byte) = rom::any_frame(pulses, at) else {
            at += 1;
            continue;
        };
        last = (rom::lengths(pulses, at).unwrap_or(last.0), at + FRAME);
        pulses[at..at + FRAME].copy_from_slice(&rom::frame_of(byte, [short, medium, long]));
        at += FRAME;
    }
    tone(&mut pulses[free.start..copy.start].iter_mut().rev(), first[0], short);
    let ([last_short, last_medium, last_long], end) = last;
    let mut behind = pulses[end..free.end.max(end)].iter_mut().peekable();
    // A block ends in a long pulse, or on the C16 in a medium one.
    if let Some(mark) = behind.next_if(|mark| alike(**mark, last_long) || alike(**mark, last_medium)) {
        *mark = if mark.abs_diff(last_long) <= mark.abs_diff(last_medium) { long } else { medium };
        tone(&mut behind, last_short, short);
    }
}

/// Sets pulses to `nominal` for as long as they stay like `heard`, which follows their drift.
fn tone(pulses: &mut dyn Iterator<Item = &mut u32>, heard: u32, nominal: u32) {
    let mut mean = 16 * heard;
    for pulse in pulses {
        if pulse.abs_diff(mean / 16) > mean / 16 / 6 {
            break;
        }
        mean = mean - mean / 16 + *pulse;
        *pulse = nominal;
    }
}
