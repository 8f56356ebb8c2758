//! TAP: the time from each pulse on a tape to the next.

use super::spec::{Editing, Holds, Input, Job, Parsed, Reader, Rules, Spec, Stored, Test, Writer, Written, surplus};
use crate::bytes::{Read, is_padding};
use crate::error::Result;
use crate::file::FileType;
use crate::limits;
use crate::model::{Model, Tape};
use crate::petscii::Name;
use crate::tape::{self, Reel, UNIT};

pub const TAP: Spec = Spec {
    name: "tap",
    title: "TAP",
    purpose: "Tape, ROM loader",
    extensions: &["tap"],
    holds: Holds::Tape,
    counterpart: Some("d64"),
    reader: Reader::Whole { tests: &[Test::Signature(is_signed)], read },
    writers: &[
        Writer::Model { takes: |model| matches!(model, Model::Tape(_)), write: rewrite },
        Writer::Files { rules: &RULES, write },
    ],
};

const RULES: Rules = Rules {
    kind: |head, data| {
        let is_data = matches!(head.kind, FileType::Seq | FileType::Usr | FileType::Rel) && !head.geos;
        if is_data && tape::fits_seq(data) { FileType::Seq } else { FileType::Prg }
    },
    needs_address: |kind| kind != FileType::Seq,
    name: |head| Name::space_padded(head.name.shortened().bytes()),
    editing: Editing::Append(append),
    ..Rules::PLAIN
};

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

fn is_signed(bytes: &[u8]) -> bool {
    bytes.has(0, b"C64-TAPE-RAW") || bytes.has(0, b"C16-TAPE-RAW")
}

fn read(&Input { bytes, .. }: &Input) -> Result<Parsed> {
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
    let (reel, files) = Reel::decode(pulses, clocks[usize::from(matches!(video, 1 | 2))], &mut notes)?;
    let details = vec![
        detail!("TAP version", "{version}"),
        detail!(
            "Machine",
            "{machine}, {}",
            ["PAL", "NTSC", "old NTSC", "PAL-N"].get(video).unwrap_or(&"unknown video")
        ),
        detail!("Length", "{}, {} pulses", reel.time(reel.pulses.len()), reel.pulses.len()),
    ];
    Ok(Parsed::new(Model::Tape(Tape { reel, files }), notes, details))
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

fn write(files: &[Stored], _: &mut Job) -> Result<Written> {
    let mut empty = b"C64-TAPE-RAW\x01".to_vec();
    empty.resize(HEADER, 0);
    record(empty, files).map(Written::One)
}

/// Records `files` after the pulses of a TAP of version 1.
fn record(mut tap: Vec<u8>, files: &[Stored]) -> Result<Vec<u8>> {
    let most: u64 = files.iter().map(|(head, data)| tape::most_pulses(head, data)).sum();
    limits::check("The tape", (tap.len() - HEADER) as u64 + most, limits::MEDIUM)?;
    files.iter().for_each(|(head, data)| tape::record(&mut tap, head, data));
    Ok(with_right_size(tap))
}

/// A tape is written as it was read, since its pulses alone would not tell half waves or the machine.
fn rewrite(_: &Model, job: &mut Job) -> Result<Written> {
    let original = job.original.as_ref().ok_or_else(|| error!(Unsupported, "This tape was not read from a TAP."))?;
    Ok(Written::One(repair(original)))
}

/// The same tape, with the size that its header should give.
fn repair(bytes: &[u8]) -> Vec<u8> {
    with_right_size(bytes[..HEADER + body(bytes).len()].to_vec())
}

fn append(bytes: &[u8], file: &Stored) -> Result<Vec<u8>> {
    if bytes.byte(12) != 1 {
        fail!(Unsupported, "Files can be added to a TAP of version 1 only, and this is version {}.", bytes.byte(12));
    }
    record(repair(bytes), std::slice::from_ref(file))
}

fn with_right_size(mut tap: Vec<u8>) -> Vec<u8> {
    let size = (tap.len() - HEADER) as u32;
    tap[SIZE_FIELD..HEADER].copy_from_slice(&size.to_le_bytes());
    tap
}
