//! DMP: the time from each pulse to the next, in ticks of the counter of a DC2N.

use crate::bytes::Read;
use crate::error::Result;
use crate::format::spec::{Holds, Input, Parsed, Reader, Spec, Test, surplus};
use crate::model::{Model, Tape};
use crate::tape::{Timing, storable, whole_waves};

pub const DMP: Spec = Spec {
    name: "dmp",
    title: "DMP",
    purpose: "Tape, from a DC2N",
    extensions: &["dmp"],
    holds: Holds::Tape,
    counterpart: Some("tap"),
    reader: Reader::Whole { tests: &[Test::Signature(|bytes| bytes.has(0, b"DC2N-TAP-RAW"))], read },
    writers: &[],
};

const HEADER: usize = 20;
/// In the machine's byte of version 1.
const HALF_WAVES: u8 = 0x20;
/// A slower counter could not tell a tape's pulses apart.
const LEAST_RATE: u32 = 10_000;

fn read(&Input { bytes, .. }: &Input) -> Result<Parsed> {
    bytes.need(HEADER, "a DMP header")?;
    let (version, bits, rate) = (bytes[12], bytes[15], bytes.le32(16));
    if version > 1 {
        fail!(Unsupported, "This DMP is of version {version} (at byte 12); only 0 and 1 are defined.");
    }
    if !matches!(bits, 8 | 16 | 24 | 32) {
        fail!(Damaged, "This DMP gives {bits} bits for a sample (at byte 15), not 8, 16, 24 or 32.");
    }
    if rate < LEAST_RATE {
        fail!(Damaged, "This DMP gives its counter a rate of {rate} Hz (at byte 16), too slow for a tape.");
    }
    let has_halves = version == 1 && bytes[13] & HALF_WAVES != 0;
    let timing = Timing { machine: if version == 1 { bytes[13] & 0x0F } else { bytes[13] }, video: bytes[14] };
    let samples = bytes[HEADER..].chunks_exact(usize::from(bits / 8));
    let mut notes = Vec::from_iter(surplus(samples.remainder()));
    let overflow = u64::MAX >> (64 - bits);
    let cycles_per_tick = f64::from(timing.clock()) / f64::from(rate);
    let (mut pulses, mut ticks) = (Vec::with_capacity(samples.len()), 0);
    for sample in samples {
        let sample = sample.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte));
        ticks += sample;
        if sample != overflow {
            // Two of these must still fit when they are added.
            pulses.push(((std::mem::take(&mut ticks) as f64 * cycles_per_tick).round() as u32).min(u32::MAX / 8));
        }
    }
    let mut pulses = if has_halves { whole_waves(&pulses) } else { pulses };
    pulses.iter_mut().for_each(|pulse| *pulse = storable(*pulse));
    let tape = Tape::decode(pulses, timing, &mut notes)?;
    let own = vec![detail!("DMP version", "{version}"), detail!("Counter", "{rate} Hz, {bits} bits")];
    let details = [own, tape.facts()].concat();
    Ok(Parsed::new(Model::Tape(tape), notes, details))
}
