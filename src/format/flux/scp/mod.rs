//! SCP: several turns of each track, as the times between pulses.

mod layout;
mod write;

use super::dumps::{self, Master};
use crate::bytes::{Read, Shared, Source};
use crate::error::Result;
use crate::finding::{Detail, Finding};
use crate::flux::{Assembler, Capture, Decoder, MOST_PULSES, MOST_TURNS, Numbering, Slot, Stream, Weakness};
use crate::format::spec::{Holds, Job, Parsed, Reader, Spec, Writer, Written};
use crate::limits;
use crate::model::Model;
use crate::tally::sort_by;
use layout::*;
use std::ops::Range;

pub const SCP: Spec = Spec {
    name: "scp",
    title: "SCP",
    purpose: "Flux, for writing a real disk",
    extensions: &["scp"],
    holds: Holds::Flux(Decoder(decode)),
    counterpart: Some("g64"),
    reader: Reader::Pieces { is_signed, limit: limits::FLUX, read },
    writers: &[Writer::Model { takes: dumps::has_surface, write: write_checked }],
};

/// A text could start with the three letters too, but has no control codes after them.
fn is_signed(head: &[u8]) -> bool {
    head.has(0, b"SCP") && head.span(0, HEADER).iter().any(|byte| *byte < b'\t')
}

fn read(source: &dyn Source, _: &str) -> Result<Parsed> {
    let header = source.read(0, TABLE_END);
    header.need(HEADER, "an SCP header")?;
    if header[FLAGS] & NO_FLOPPY != 0 {
        fail!(Unsupported, "This SCP is of a tape or a hard disk, not of a 1541 disk.");
    } else if !matches!(header[VALUE_BITS], 0 | 16) {
        fail!(Unsupported, "This SCP has times of {} bits, and only 16 are known.", header[VALUE_BITS]);
    }
    let mut table = table(&header);
    let last_is_even = table.last().is_some_and(|(_, slot)| slot.head == 0);
    let suggests_half_tracks = header[HEADS] == HEAD_0_ONLY || header[DISK_TYPE] == C64_DISK && last_is_even;
    // Only a program that writes images states 48 tpi with both heads, and then its odd slots are head 1.
    let has_two_heads = header[HEADS] == BOTH_HEADS
        && header[DISK_TYPE] != C64_DISK
        && header[FLAGS] & (OTHER_WRITER | NARROW_TRACKS) == OTHER_WRITER;
    let numbering = if has_two_heads { Numbering::Drive } else { Numbering::Table { suggests_half_tracks } };
    let mut assembler = Assembler::new(numbering, Decoder(decode), table.len());
    let setting = u32::from_le_bytes([header[TURNS], header[FLAGS], header[RESOLUTION], 0]);
    let (mut notes, mut sum, mut taken) = (Vec::new(), Sum { to: HEADER as u64, value: 0 }, 0);
    sort_by(&mut table, |&(offset, _)| offset);
    for &(offset, slot) in &table {
        sum.reach(source, offset);
        let Some(bytes) = track(source, offset, slot, header[TURNS], &mut notes) else { continue };
        taken += bytes.len() as u64;
        if taken > 2 * source.size() {
            fail!(Damaged, "The tracks overlap: by slot {} they have used the file's bytes twice over.", slot.number());
        }
        sum.add(offset, &bytes);
        let stream = Stream { slot, bytes, setting };
        let capture = decode(&stream);
        assembler.add(stream, capture);
    }
    if taken == 0 {
        fail!(
            Damaged,
            "The SCP has no track: its table names {}, and none is in its {} bytes.",
            table.len(),
            source.size()
        );
    }
    sum.reach(source, source.size());
    if ![0, sum.value].contains(&header.le32(CHECKSUM)) {
        notes.push(finding!(BAD_FIELD, "The checksum in the header is not that of the file, which may be damaged."));
    }
    let details = if header[FLAGS] & HAS_FOOTER != 0 { footer(source) } else { Vec::new() };
    Ok(dumps::parsed(assembler.finish()?, |_| (notes.clone(), details.clone())))
}

/// Where each slot's track is. A short table ends where a track begins.
fn table(header: &[u8]) -> Vec<(u64, Slot)> {
    let (mut table, mut end) = (Vec::new(), header.len());
    for (number, at) in (0..).zip((HEADER..TABLE_END).step_by(4)) {
        let offset = header.le32(at);
        if at + 4 <= end && offset != 0 {
            end = if offset as usize > at { end.min(offset as usize) } else { end };
            table.push((offset.into(), Slot::from_number(number)));
        }
    }
    table
}

/// The sum of the file's bytes, kept up as the tracks go by so that none is read twice.
struct Sum {
    to: u64,
    value: u32,
}

impl Sum {
    fn add(&mut self, at: u64, bytes: &[u8]) {
        let new = bytes.span((self.to - at) as usize, usize::MAX);
        self.value = new.iter().fold(self.value, |sum, &byte| sum.wrapping_add(byte.into()));
        self.to += new.len() as u64;
    }

    fn reach(&mut self, source: &dyn Source, end: u64) {
        for at in (self.to..end.min(source.size())).step_by(limits::MIB as usize) {
            self.to = at;
            self.add(at, &source.read(at, (end - at).min(limits::MIB) as usize));
        }
        self.to = self.to.max(end);
    }
}

/// Each turn's length in ticks of 25 ns, and where its values lie from the start of `track`.
fn turns(track: &[u8], count: u8) -> impl Iterator<Item = (u32, Range<usize>)> {
    let turn = move |index: usize| {
        let [length, values, start] = [0, 4, 8].map(|at| track.le32(TRACK_HEADER + index * TURN_ENTRY + at));
        (length, start as usize..(start as usize).saturating_add((values as usize).saturating_mul(2)))
    };
    // One more than is used, so that leaving some out is noticed.
    (0..count.into()).map(turn).filter(|(length, values)| *length > 0 && !values.is_empty()).take(MOST_TURNS + 1)
}

/// A track's bytes, from its header to its last value.
fn track(source: &dyn Source, offset: u64, slot: Slot, count: u8, notes: &mut Vec<Finding>) -> Option<Shared> {
    let (number, header) = (slot.number(), source.read(offset, TRACK_HEADER + usize::from(count) * TURN_ENTRY));
    if header.len() < TRACK_HEADER {
        notes.push(finding!(
            CUT_SHORT,
            "Slot {number} is missing: it should start at byte {offset} of {}.",
            source.size()
        ));
        return None;
    } else if !header.has(0, b"TRK") {
        notes.push(finding!(BAD_FIELD, "Slot {number} is left out: no track starts at its offset, {offset}."));
        return None;
    }
    let length = turns(&header, count).map(|(_, values)| values.end).fold(header.len(), usize::max);
    let bytes = source.read(offset, length.min((source.size() - offset) as usize));
    if bytes.len() < length {
        notes.push(finding!(CUT_SHORT, "The file ends in slot {number}, after {} of its {length} bytes.", bytes.len()));
    }
    Some(bytes)
}

fn decode(stream: &Stream) -> Capture {
    let [count, flags, resolution, _] = stream.setting.to_le_bytes();
    let tick = u32::from(resolution) + 1;
    let nominal_turn = f64::from(TURN / tick);
    let mut capture =
        Capture { indexes: vec![0], guessed_indexes: flags & FROM_INDEX == 0, nominal_turn, ..Capture::default() };
    let (mut carry, mut time, mut index, mut room) = (0u32, 0, 0, MOST_PULSES + 1);
    for (length, values) in turns(&stream.bytes, count) {
        let values = stream.bytes.span(values.start, values.len().min(2 * room)).as_chunks::<2>().0;
        let first = capture.intervals.len();
        room -= values.len();
        capture.intervals.extend(values.iter().map(|&bytes| u32::from(u16::from_be_bytes(bytes))));
        if carry > 0 || capture.intervals[first..].contains(&0) {
            add_carries(&mut capture.intervals, first, &mut carry);
        }
        // The values need not sum to the length, but an index lies between one turn's last pulse and the next's first.
        if let (Some(last), Some(&interval)) = (capture.indexes.last_mut(), capture.intervals.get(first)) {
            index = index.min(time + u64::from(interval));
            *last = index;
        }
        time += capture.intervals[first..].iter().map(|&interval| u64::from(interval)).sum::<u64>();
        index = time.max(index + u64::from(length / tick));
        capture.indexes.push(index);
    }
    capture
}

/// Takes the zeros out of the values from `first` on. Each adds to the next value, which may be the next turn's.
fn add_carries(values: &mut Vec<u32>, first: usize, carry: &mut u32) {
    for value in values.split_off(first) {
        if value == 0 {
            *carry = carry.saturating_add(CARRY);
        } else {
            values.push(std::mem::take(carry).saturating_add(value));
        }
    }
}

fn footer(source: &dyn Source) -> Vec<Detail> {
    const LABELS: [&str; 6] = ["Drive maker", "Drive model", "Drive serial", "Dumped by", "Program", "Comment"];
    let footer = source.read(source.size().saturating_sub(FOOTER as u64), FOOTER);
    let text = |(index, label): (usize, &'static str)| {
        let at = u64::from(footer.le32(4 * index));
        let text = source.read(at + 2, source.read(at, 2).le16(0).into());
        let text = String::from_utf8_lossy(&text).replace(char::is_control, " ");
        (at != 0 && !text.trim().is_empty()).then(|| detail!(label, "{}", text.trim()))
    };
    LABELS.into_iter().enumerate().filter(|_| footer.has(FOOTER - 4, b"FPCS")).filter_map(text).collect()
}

fn write_checked(model: &Model, job: &mut Job) -> Result<Written> {
    let master = Master::of(model, &[Weakness::NoFlux], job);
    let scp = write::write(&master, &mut job.losses);
    // A reader must tell written tracks from noise, and without sectors it may fail to.
    if !master.has_sound_sector && read(&Shared::from(scp.clone()), "").is_err() {
        job.losses.push(finding!(LOST_TRACKS, "No track holds GCR, so the SCP reads as an unformatted disk."));
    }
    Ok(Written::One(scp))
}
