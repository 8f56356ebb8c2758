//! TAP: the time from each pulse on a tape to the next.

use super::{Format, Parsed, surplus};
use crate::bytes::{Read, Shared, is_padding};
use crate::error::Result;
use crate::file::Head;
use crate::model::{BagKind, Model};
use crate::petscii::Name;
use crate::tape::{self, Reel, UNIT};

const HEADER: usize = 20;
const SIZE_FIELD: usize = 16;
/// Version 0 says only that a pulse was too long to store. VICE takes that for this many cycles.
const UNMEASURED_PAUSE: u32 = 20_000;

/// Each machine with its PAL and NTSC clocks.
const MACHINES: [(&str, [u32; 2]); 6] = [
    ("C64", [985_248, 1_022_730]),
    ("VIC-20", [1_108_405, 1_022_727]),
    ("C16 or Plus/4", [886_724, 894_886]),
    ("PET", [1_000_000; 2]),
    ("CBM 5x0", [985_248, 1_022_730]),
    ("CBM 6x0 or 7x0", [2_000_000; 2]),
];

pub fn is_signed(bytes: &[u8]) -> bool {
    bytes.has(0, b"C64-TAPE-RAW") || bytes.has(0, b"C16-TAPE-RAW")
}

pub fn parse(bytes: &Shared, _: &str) -> Result<Parsed> {
    bytes.need(HEADER, "a TAP header")?;
    let (version, video) = (bytes[12], usize::from(bytes[14]));
    if version > 2 {
        fail!(Unsupported, "This TAP is of version {version} (at byte 12); only 0, 1 and 2 are defined.");
    }
    let (body, declared) = (body(bytes), bytes.le32(SIZE_FIELD));
    let mut notes = Vec::from_iter(surplus(&bytes[HEADER + body.len()..]));
    if declared as usize != body.len() {
        let or_cut = if declared as usize > body.len() { " It may be cut short." } else { "" };
        notes.push(finding!(
            BAD_FIELD,
            "The header gives {declared} bytes of pulses, but the file has {}.{or_cut}",
            body.len()
        ));
    }
    let pulses = pulses(body, version);
    let (machine, clocks) = MACHINES.get(usize::from(bytes[13])).unwrap_or(&("Unknown", MACHINES[0].1));
    let pulses = if version == 2 { whole_waves(&pulses) } else { pulses };
    let (tape, files) = Reel::decode(pulses, clocks[usize::from(matches!(video, 1 | 2))], &mut notes)?;
    let details = vec![
        detail!("TAP version", "{version}"),
        detail!(
            "Machine",
            "{machine}, {}",
            ["PAL", "NTSC", "old NTSC", "PAL-N"].get(video).unwrap_or(&"unknown video")
        ),
        detail!("Length", "{}, {} pulses", tape.time(tape.pulses.len()), tape.pulses.len()),
    ];
    Ok(Parsed::new(Format::Tap, Model::files(Name::default(), files, BagKind::Tape(tape)), notes, details))
}

/// The pulses: all that follows the header, whatever it declares, unless the surplus is only padding.
fn body(bytes: &[u8]) -> &[u8] {
    let (all, declared) = (bytes.span(HEADER, usize::MAX), bytes.le32(SIZE_FIELD) as usize);
    if is_padding(all.span(declared, usize::MAX)) { all.span(0, declared) } else { all }
}

fn pulses(mut body: &[u8], version: u8) -> Vec<u32> {
    let mut pulses = Vec::with_capacity(body.len());
    loop {
        let short = crate::bytes::until(body, 0);
        pulses.extend(short.iter().map(|&units| u32::from(units) * UNIT));
        let (pause, rest) = match (version, &body[short.len()..]) {
            (0, [_, rest @ ..]) => (UNMEASURED_PAUSE, rest),
            (_, &[_, a, b, c, ref rest @ ..]) => (u32::from_le_bytes([a, b, c, 0]), rest),
            _ => return pulses,
        };
        pulses.push(pause);
        body = rest;
    }
}

/// Joins half waves in pairs. Nothing marks the first half of a wave, but the two halves are alike, so a half
/// that is much less like the next than the next is like its own successor stands alone.
fn whole_waves(mut halves: &[u32]) -> Vec<u32> {
    let mut waves = Vec::with_capacity(halves.len() / 2);
    while let &[a, b, ref rest @ ..] = halves {
        let is_alone = rest.first().is_some_and(|&c| a.abs_diff(b) > 3 * b.abs_diff(c) + a.min(b) / 4);
        waves.push(if is_alone { 2 * a } else { a + b });
        halves = if is_alone { &halves[1..] } else { rest };
    }
    waves
}

pub fn write(files: &[(Head, Shared)]) -> Vec<u8> {
    let mut out = b"C64-TAPE-RAW\x01".to_vec();
    out.resize(HEADER, 0);
    files.iter().for_each(|(head, data)| tape::record(&mut out, head, data));
    with_right_size(out)
}

/// The same tape, with the size that its header should give.
pub fn repair(bytes: &[u8]) -> Vec<u8> {
    with_right_size(bytes[..HEADER + body(bytes).len()].to_vec())
}

/// The tape `bytes` with the pulses of another after its own.
pub fn append(bytes: &[u8], other: &[u8]) -> Result<Vec<u8>> {
    if bytes.byte(12) != 1 {
        fail!(Unsupported, "Files can be added to a TAP of version 1 only, and this is version {}.", bytes.byte(12));
    }
    Ok(with_right_size([&repair(bytes), body(other)].concat()))
}

fn with_right_size(mut tap: Vec<u8>) -> Vec<u8> {
    let size = (tap.len() - HEADER) as u32;
    tap[SIZE_FIELD..HEADER].copy_from_slice(&size.to_le_bytes());
    tap
}
