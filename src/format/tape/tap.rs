//! TAP: the time from each pulse on a tape to the next.

use crate::bytes::{Read, is_padding};
use crate::error::Result;
use crate::file::FileType;
use crate::format::spec::{
    Editing, Holds, Input, Job, Parsed, Reader, Rules, Spec, Stored, Test, Writer, Written, surplus,
};
use crate::limits;
use crate::model::{Model, Tape};
use crate::petscii::Name;
use crate::tape::{self, Machine, PAUSE, Timing, UNIT, whole_waves};

pub const TAP: Spec = Spec {
    name: "tap",
    title: "TAP",
    purpose: "Tape, for emulators",
    extensions: &["tap"],
    holds: Holds::Tape,
    counterpart: Some("d64"),
    reader: Reader::Whole { tests: &[Test::Signature(is_signed)], read },
    writers: &[
        Writer::Model { takes: |model| matches!(model, Model::Tape(_)), write: rewrite },
        Writer::Files { rules: &RULES, write },
    ],
};

pub const RULES: Rules = Rules {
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

fn is_signed(bytes: &[u8]) -> bool {
    bytes.has(0, b"C64-TAPE-RAW") || bytes.has(0, b"C16-TAPE-RAW")
}

pub fn read(&Input { bytes, .. }: &Input) -> Result<Parsed> {
    bytes.need(HEADER, "a TAP header")?;
    let version = bytes[12];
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
    let pulses = if version == 2 { whole_waves(&pulses) } else { pulses };
    let tape = Tape::decode(pulses, Timing { machine: bytes[13], video: bytes[14] }, &mut notes)?;
    let details = [vec![detail!("TAP version", "{version}")], tape.facts()].concat();
    Ok(Parsed::new(Model::Tape(tape), notes, details))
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

fn header(timing: Timing) -> Vec<u8> {
    let signature = if timing.declared() == Machine::C16 { b"C16-TAPE-RAW" } else { b"C64-TAPE-RAW" };
    [&signature[..], &[1, timing.machine, timing.video], &[0; 5]].concat()
}

/// A TAP of version 1. Only what a byte cannot say exactly takes the long form.
pub fn of_pulses(pulses: &[u32], timing: Timing) -> Vec<u8> {
    const LONGEST: u32 = 0xFF_FFFF;
    let mut tap = header(timing);
    tap.reserve(pulses.len());
    for &pulse in pulses {
        if pulse.is_multiple_of(UNIT) && (UNIT..=PAUSE).contains(&pulse) {
            tap.push((pulse / UNIT) as u8);
        } else {
            let pieces = pulse.div_ceil(LONGEST).max(1);
            (0..pieces).for_each(|_| tap.extend(((pulse / pieces) << 8).to_le_bytes()));
        }
    }
    with_right_size(tap)
}

/// The pulses of `files`, as a C64's ROM would save them.
pub fn pulses_of(files: &[Stored]) -> Result<Vec<u32>> {
    Ok(pulses(&record(files, Machine::C64)?, 1))
}

fn write(files: &[Stored], _: &mut Job) -> Result<Written> {
    Ok(Written::One(with_right_size([header(Timing::default()), record(files, Machine::C64)?].concat())))
}

/// The recording of `files`, in the bytes of version 1.
fn record(files: &[Stored], machine: Machine) -> Result<Vec<u8>> {
    let most: u64 = files.iter().map(|(head, data)| tape::most_pulses(head, data, machine)).sum();
    limits::check("The tape", most, limits::MEDIUM)?;
    let mut body = Vec::new();
    files.iter().for_each(|(head, data)| tape::record(&mut body, head, data, machine));
    Ok(body)
}

/// A recording of ours, which is of version 1, in the bytes of any version.
fn in_version(body: Vec<u8>, version: u8) -> Vec<u8> {
    if version == 1 {
        return body;
    }
    let mut out = Vec::new();
    for pulse in pulses(&body, 1) {
        let units = (pulse / UNIT) as u8;
        match (version, pulse > PAUSE) {
            (0, false) => out.push(units),
            (0, true) => out.resize(out.len() + (pulse / UNMEASURED_PAUSE) as usize, 0),
            (_, false) => out.extend([units / 2, units.div_ceil(2)]),
            (_, true) => out.extend(((pulse / 2) << 8).to_le_bytes().repeat(2)),
        }
    }
    out
}

/// A TAP is written as it was read, since its pulses alone would not tell its half waves.
fn rewrite(model: &Model, job: &mut Job) -> Result<Written> {
    match (&job.original, model) {
        (Some(original), _) => Ok(Written::One(repair(original))),
        (None, Model::Tape(Tape { signal, .. })) => Ok(Written::One(of_pulses(&signal.pulses, signal.timing))),
        _ => fail!(Unsupported, "This is no tape."),
    }
}

/// The same tape, with the size that its header should give.
fn repair(bytes: &[u8]) -> Vec<u8> {
    with_right_size(bytes[..HEADER + body(bytes).len()].to_vec())
}

/// Records a file at the end, as the machine that the tape is for would.
fn append(bytes: &[u8], model: &Model, file: &Stored) -> Result<Vec<u8>> {
    let Model::Tape(tape) = model else { fail!(Unsupported, "This is no tape.") };
    let added = in_version(record(std::slice::from_ref(file), tape.signal.machine)?, bytes.byte(12));
    let tap = [repair(bytes), added].concat();
    limits::check("The tape", tap.len() as u64, limits::MEDIUM)?;
    Ok(with_right_size(tap))
}

fn with_right_size(mut tap: Vec<u8>) -> Vec<u8> {
    let size = (tap.len() - HEADER) as u32;
    tap[SIZE_FIELD..HEADER].copy_from_slice(&size.to_le_bytes());
    tap
}
