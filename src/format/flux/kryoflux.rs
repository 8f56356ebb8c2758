//! KryoFlux streams: a file for each cylinder and head, with pulses and, out of band, the indexes.

use super::dumps;
use crate::bytes::{Read, latin1};
use crate::error::Result;
use crate::finding::Finding;
use crate::flux::{Assembler, Capture, Decoder, Dump, MOST_PULSES, MOST_TURNS, Numbering, Slot, Stream};
use crate::format::spec::{Holds, Membership, Numbered, Parsed, Parts, Reader, Spec};
use crate::tally::sort_by;

pub const KRYOFLUX: Spec = Spec {
    name: "kryoflux",
    title: "KryoFlux",
    purpose: "Flux, a file for each track",
    extensions: &["raw"],
    holds: Holds::Flux(Decoder(decode)),
    counterpart: Some("g64"),
    reader: Reader::Parts(&Parts { identify, name_of, is_complete, read }),
    writers: &[],
};

/// It says nothing of the disk, so such a set has no name but its folder's.
const USUAL_PREFIX: &str = "track";
const USUAL_HERTZ: f64 = 18_432_000.0 * 73.0 / 56.0;
const TURNS_PER_SECOND: f64 = 5.0;

const CARRY: u8 = 0x0B;
const LONG_PULSE: u8 = 0x0C;
const OUT_OF_BAND: u8 = 0x0D;

const POSITION_BLOCK: u8 = 1;
const INDEX_BLOCK: u8 = 2;
const END_BLOCK: u8 = 3;
const TEXT_BLOCK: u8 = 4;
const END_OF_FILE: u8 = 13;

/// A file is named by any prefix, two digits of cylinder, a dot, the head, and ".raw". It has no signature, but a
/// block comes early in every one.
fn identify(bytes: &[u8], name: &str) -> Option<Membership> {
    const BLOCK_WITHIN: usize = 1 << 20;
    let (prefix, ending) = name.split_at_checked(name.len().checked_sub("00.0.raw".len())?)?;
    let &[tens @ b'0'..=b'9', ones @ b'0'..=b'9', b'.', head @ (b'0' | b'1'), ref extension @ ..] = ending.as_bytes()
    else {
        return None;
    };
    let slot = Slot { cylinder: (tens - b'0') * 10 + ones - b'0', head: head - b'0' };
    let is_block = |pair: &[u8]| pair[0] == OUT_OF_BAND && (POSITION_BLOCK..=TEXT_BLOCK).contains(&pair[1]);
    let is_stream = extension.eq_ignore_ascii_case(b".raw") && bytes.span(0, BLOCK_WITHIN).windows(2).any(is_block);
    is_stream.then(|| (if prefix == USUAL_PREFIX { String::new() } else { prefix.into() }, slot.number()))
}

fn name_of(set: &str, number: usize) -> String {
    let prefix = if set.is_empty() { USUAL_PREFIX } else { set };
    format!("{prefix}{:02}.{}.raw", number / 2, number % 2)
}

/// Whether one head has 35 cylinders in a row. Where any is past a 48 tpi drive's last, every other one counts.
fn is_complete(parts: &Numbered) -> bool {
    const TRACKS: usize = 35;
    const LAST_WIDE_NUMBER: usize = 89;
    let step = if parts.keys().any(|&number| number > LAST_WIDE_NUMBER) { 4 } else { 2 };
    (0..2).any(|head| (0..TRACKS).all(|track| parts.contains_key(&(track * step + head))))
}

fn read(parts: &Numbered, set: &str) -> Result<Parsed> {
    let mut assembler = Assembler::new(Numbering::Drive, Decoder(decode), parts.len());
    let (mut notes, mut device) = (Vec::new(), None);
    for (&number, bytes) in parts {
        let file = File::read(bytes);
        notes.extend(file.finding(&name_of(set, number)));
        device = device.or(file.device);
        assembler.add(Stream { slot: Slot::from_number(number as u8), bytes: bytes.clone(), setting: 0 }, file.capture);
    }
    let details: Vec<_> = device.map(|device| detail!("Device", "{device}")).into_iter().collect();
    let describe =
        |dump: &Dump| (notes.iter().cloned().chain(missing_files(dump, parts, set)).collect(), details.clone());
    Ok(dumps::parsed(assembler.finish()?, describe))
}

/// The files of the DOS's tracks, and those that are absent from an otherwise unbroken row.
fn missing_files(dump: &Dump, parts: &Numbered, set: &str) -> Option<Finding> {
    let mut numbers: Vec<_> = dump.missing.iter().filter_map(|missing| missing.slot.map(Slot::number)).collect();
    let is_hole = |&number: &usize| {
        let has = |number: usize| parts.contains_key(&number);
        let is_ours = dump.records.iter().any(|record| usize::from(record.stream.slot.head) == number % 2);
        let beside = |by: usize| [number.wrapping_sub(by), number + by].map(has);
        is_ours && !has(number) && beside(2) == [true; 2] && beside(4).contains(&true)
    };
    numbers.extend((0..parts.keys().last().copied().unwrap_or(0)).filter(is_hole));
    sort_by(&mut numbers, |&number| number as u64);
    numbers.dedup();
    let names: Vec<_> = numbers.into_iter().map(|number| name_of(set, number)).collect();
    (!names.is_empty()).then(|| finding!(MISSING_FILES, "The set lacks {}.", names.join(", ")))
}

fn decode(stream: &Stream) -> Capture {
    File::read(&stream.bytes).capture
}

#[derive(Default)]
struct File {
    capture: Capture,
    /// The stream position and the sample ticks of each index. Its block may come later than the place that it names.
    indexes: Vec<(u32, u32)>,
    device: Option<String>,
    has_lost_data: bool,
    result: u32,
    has_end: bool,
}

impl File {
    fn read(bytes: &[u8]) -> Self {
        let mut file = Self::default();
        file.capture.nominal_turn = USUAL_HERTZ / TURNS_PER_SECOND;
        // The stream position after each pulse.
        let mut ends: Vec<u32> = Vec::new();
        let (mut at, mut position, mut carry) = (0, 0u32, 0u32);
        while let Some(&code) = bytes.get(at).filter(|_| ends.len() <= MOST_PULSES) {
            let (length, ticks) = match code {
                0x0E.. => (1, Some(code.into())),
                0x00..=0x07 => (2, Some(bytes.be16(at))),
                0x08..=0x0A => (code - 0x07, None),
                CARRY => (1, None),
                LONG_PULSE => (3, Some(bytes.be16(at + 1))),
                OUT_OF_BAND => {
                    let (kind, body) = (bytes.byte(at + 1), bytes.span(at + 4, bytes.le16(at + 2).into()));
                    file.take_block(kind, body, position);
                    at = if kind == END_OF_FILE { bytes.len() } else { at + 4 + body.len() };
                    continue;
                }
            };
            (at, position) = (at + usize::from(length), position + u32::from(length));
            if let Some(ticks) = ticks {
                file.capture.intervals.push(std::mem::take(&mut carry).saturating_add(ticks.into()));
                ends.push(position);
            } else if code == CARRY {
                carry = carry.saturating_add(1 << 16);
            }
        }
        file.has_end |= ends.len() > MOST_PULSES;
        file.place_indexes(&ends);
        file
    }

    fn take_block(&mut self, kind: u8, body: &[u8], position: u32) {
        match kind {
            POSITION_BLOCK => self.has_lost_data |= body.le32(0) != position,
            INDEX_BLOCK if self.indexes.len() < 2 * MOST_TURNS => self.indexes.push((body.le32(0), body.le32(4))),
            END_BLOCK => (self.result, self.has_end) = (body.le32(4), true),
            END_OF_FILE => self.has_end = true,
            TEXT_BLOCK => {
                for (name, value) in latin1(body).split(',').filter_map(|pair| pair.trim().split_once('=')) {
                    // Whole hertz are exact enough, since the rate counts only where the indexes fail.
                    match (name, value.split('.').next().and_then(|whole| whole.parse::<u32>().ok())) {
                        ("sck", Some(hertz @ 1..)) => self.capture.nominal_turn = f64::from(hertz) / TURNS_PER_SECOND,
                        ("name", _) => self.device = Some(value.into()),
                        _ => {}
                    }
                }
            }
            _ => {}
        }
    }

    /// An index lies its sample ticks after the last pulse that ends at or before its position.
    fn place_indexes(&mut self, ends: &[u32]) {
        sort_by(&mut self.indexes, |&(position, _)| position.into());
        let (mut counted, mut time) = (0, 0);
        for &(position, ticks) in &self.indexes {
            let before = ends.partition_point(|&end| end <= position);
            time += self.capture.intervals[counted..before].iter().map(|&interval| u64::from(interval)).sum::<u64>();
            counted = before;
            self.capture.indexes.push(time + u64::from(ticks));
        }
        self.capture.indexes.sort_unstable();
    }

    fn finding(&self, name: &str) -> Option<Finding> {
        let fault = match self.result {
            _ if !self.has_end => return Some(finding!(CUT_SHORT, "{name} stops before the end of its stream.")),
            _ if self.has_lost_data => "some of its data was lost on the way from the device",
            0 => return None,
            1 => "the device reported a buffer fault",
            2 => "the device saw no index",
            _ => "the device reported a fault of an unknown kind",
        };
        Some(finding!(STREAM_FAULT, "When {name} was dumped, {fault}."))
    }
}
