//! A Commodore64 Audio File: timed writes to the SID. Numbers are big-endian.

use crate::bytes::Read;
use crate::error::Result;
use crate::format::spec::{Holds, Input, Parsed, Reader, Spec, Test, surplus};
use crate::model::{Model, Recording};

pub const RECORDING: Spec = Spec {
    name: "sid-recording",
    title: "SID recording",
    purpose: "Timed writes to the SID",
    extensions: &["resid"],
    holds: Holds::Recording,
    counterpart: None,
    reader: Reader::Whole { tests: &[Test::Signature(is_signed)], read },
    writers: &[],
};

const GLOBAL_HEADER: usize = 0x22;
/// The registers, and seven reserved bytes.
const INITIAL_STATE: usize = 32;

fn is_signed(bytes: &[u8]) -> bool {
    bytes.has(0, b"Commodore64 Audio File\n\0")
}

fn read(&Input { bytes, .. }: &Input) -> Result<Parsed> {
    let state_at = GLOBAL_HEADER + usize::from(bytes.be16(0x1A)).max(6) + usize::from(bytes.be16(0x20));
    bytes.need(state_at + INITIAL_STATE, "the header of an audio file")?;
    let (clock, grain) = (bytes.be32(0x22), bytes.be16(0x26));
    if clock == 0 {
        fail!(Damaged, "The clock speed (at byte 34) is 0, so the recording has no time.");
    }
    let (initial, commands) =
        (std::array::from_fn(|register| bytes[state_at + register]), bytes.starting_at(state_at + INITIAL_STATE));
    let mut recording = Recording { clock, grain, initial, commands, cycles: 0 };
    let mut writes = recording.writes();
    let count = writes.by_ref().count();
    let mut notes = Vec::from_iter(match writes.rest {
        [0xE0..=0xFF, 0xFF, rest @ ..] => surplus(rest.span(1, usize::MAX)),
        _ => Some(finding!(CUT_SHORT, "The recording stops without its end marker, after {count} writes.")),
    });
    if writes.reserved > 0 {
        notes.push(finding!(
            ODD_FIELD,
            "{} commands name reserved registers; only their delays count.",
            writes.reserved
        ));
    }
    recording.cycles = writes.cycle;
    let state: Vec<String> = initial.iter().map(|value| format!("{value:02X}")).collect();
    let details = vec![
        detail!("Duration", "{}", recording.time(recording.cycles)),
        detail!("SID writes", "{count}"),
        detail!("Clock", "{clock} Hz, in steps of {grain} cycles"),
        detail!("Initial state", "{}", state.join(" ")),
        detail!("Audio file version", "{}.{}", bytes[0x18], bytes[0x19]),
        detail!("Emulator", "${:02X}, version {}.{}", bytes[0x1C], bytes[0x1E], bytes[0x1F]),
    ];
    Ok(Parsed::new(Model::Recording(recording), notes, details))
}
