//! G64 and G71: raw tracks, found through a table of offsets and a table of speeds.

use super::g64_layout::{HEADER, MASTERING, MASTERING_PER_ENTRY, MFM_FLAG};
use super::g64_write::write;
use crate::bytes::{Read, Shared};
use crate::disk::{Disk, Drive, Lane, MfmMark, STEPS_PER_SIDE, Speed, Surface, Track};
use crate::error::Result;
use crate::finding::Finding;
use crate::format::spec::{Holds, Parsed, Reader, Spec, Test, Writer};
use std::ops::Range;

pub const G64: Spec = Spec {
    name: "g64",
    title: "G64",
    purpose: "1541 raw tracks",
    extensions: &["g64"],
    holds: Holds::Tracks(Drive::C1541),
    counterpart: Some("d64"),
    reader: Reader::Whole {
        tests: &[Test::Signature(|bytes| bytes.has(0, ONE_SIDE) && !has_second_side(bytes))],
        read: |input| read(input.bytes, Drive::C1541),
    },
    writers: &[Writer::Disk { drives: &[Drive::C1541], write }],
};

pub const G71: Spec = Spec {
    name: "g71",
    title: "G71",
    purpose: "1571 raw tracks",
    extensions: &["g71"],
    holds: Holds::Tracks(Drive::C1571),
    counterpart: Some("d71"),
    reader: Reader::Whole { tests: &[Test::Signature(is_two_sided)], read: |input| read(input.bytes, Drive::C1571) },
    writers: &[Writer::Disk { drives: &[Drive::C1571], write }],
};

const ONE_SIDE: &[u8] = b"GCR-1541";

/// Z64K signs a disk that has MFM tracks `GCM`.
fn is_two_sided(bytes: &[u8]) -> bool {
    bytes.has(0, b"GCR-1571") || bytes.has(0, b"GCM-1571") || (bytes.has(0, ONE_SIDE) && has_second_side(bytes))
}

/// g64conv gives two-sided disks the signature of one side, and the entries of two.
fn has_second_side(bytes: &[u8]) -> bool {
    usize::from(bytes.byte(9)) == 2 * STEPS_PER_SIDE && bytes.le32(HEADER + 4 * STEPS_PER_SIDE) != 0
}

/// The file's tables, and what has been made of them so far.
struct Tables<'a> {
    bytes: &'a Shared,
    entries: usize,
    /// Where each track and each speed map starts, in rising order.
    starts: Vec<usize>,
    notes: Vec<Finding>,
    kept: Vec<Range<usize>>,
}

pub fn read(bytes: &Shared, drive: Drive) -> Result<Parsed> {
    bytes.need(HEADER, "a G64 header")?;
    let mut notes = Vec::new();
    if drive == Drive::C1571 && bytes.has(0, ONE_SIDE) {
        notes.push(finding!(ODD_SIGNATURE, "It is signed as a G64, but has two sides, and so is a G71."));
    }
    let entries = entry_count(bytes, &mut notes);
    let end = HEADER + 8 * entries;
    bytes.need(end, "the track table")?;
    let starts = (HEADER..end).step_by(4).map(|at| bytes.le32(at) as usize).filter(|&start| start >= end).collect();

    let mut tables = Tables { bytes, entries, starts, notes, kept: Vec::new() };
    let mut surface = Surface::empty(drive);
    surface.mastering = tables.mastering();
    tables.kept.push(0..end + surface.mastering.len());
    surface.tracks = (0..entries).map(|index| tables.track(surface.lane_at(index))).collect();
    let details = vec![detail!("Track table", "{entries} entries of up to {} bytes", bytes.le16(10))];
    Ok(Parsed { kept: Some(tables.kept), ..Parsed::new(Disk::from_surface(surface).into(), tables.notes, details) })
}

impl Tables<'_> {
    fn end(&self) -> usize {
        HEADER + 8 * self.entries
    }

    /// The bytes from `at` to whatever starts next.
    fn room(&self, at: usize) -> usize {
        let next = self.starts.iter().filter(|&&start| start >= at).min().map_or(usize::MAX, |&start| start);
        next.min(self.bytes.len()).saturating_sub(at)
    }

    fn mastering(&self) -> Shared {
        let at = self.end();
        let length = match self.bytes.span(at, MASTERING.len()) {
            MASTERING => MASTERING.len() + MASTERING_PER_ENTRY * self.entries,
            [b'E', b'X', b'T', _] => self.room(at),
            _ => 0,
        };
        self.bytes.part(at, length)
    }

    fn track(&mut self, lane: Lane) -> Option<Track> {
        let (bytes, offset) = (self.bytes, self.bytes.le32(HEADER + 4 * lane.index()) as usize);
        if offset == 0 {
            return None;
        } else if offset < self.end() {
            self.notes.push(
                finding!(BAD_FIELD, "Track {lane} is left out: its offset, {offset}, points into the tables.").at(lane),
            );
            return None;
        } else if offset > bytes.len() - 2 {
            self.notes.push(
                finding!(CUT_SHORT, "Track {lane} is missing: it should start at byte {offset} of {}.", bytes.len())
                    .at(lane),
            );
            return None;
        }
        let speed = bytes.le32(HEADER + 4 * (self.entries + lane.index())) as usize;
        let (length, mfm) = self.length(offset, speed);
        let mut data = bytes.part(offset + 2, length);
        self.kept.push(offset..offset + 2 + data.len());
        if data.len() < length {
            self.notes.push(
                finding!(CUT_SHORT, "The file ends in track {lane}, after {} of its {length} bytes.", data.len())
                    .at(lane),
            );
            // Zeros keep the last block from running on into the first, as it would on a shorter circle.
            let mut filled = data.to_vec();
            filled.resize(length, 0);
            data = filled.into();
        }
        let speed = match mfm {
            Some(mark) => Speed::Mfm(if speed < 16 { speed as u8 } else { lane.standard_zone() }, mark),
            None => self.speed(lane, speed, length),
        };
        (length > 0).then_some(Track { bytes: data, speed })
    }

    /// The bytes in the track at `offset`, and how it is marked as MFM if it is.
    fn length(&self, offset: usize, speed: usize) -> (usize, Option<MfmMark>) {
        let (field, slot) = (self.bytes.le16(offset), self.bytes.le16(10));
        let (length, room) = (usize::from(field), || self.room(offset + 2).min(0xFFFF));
        match speed {
            _ if field & MFM_FLAG != 0 && field > slot => ((field & !MFM_FLAG).into(), Some(MfmMark::Flag)),
            8..=12 if 8 * length <= room() => (8 * length, Some(MfmMark::SpeedAndEights)),
            8..=15 => (length, Some(MfmMark::Speed)),
            _ => (length, None),
        }
    }

    fn speed(&mut self, lane: Lane, value: usize, length: usize) -> Speed {
        let map = self.bytes.part(value, length.div_ceil(4));
        if value <= 3 {
            Speed::Zone(value as u8)
        } else if value >= self.end() && map.len() == length.div_ceil(4) {
            self.kept.push(value..value.saturating_add(map.len()));
            Speed::Map(map)
        } else {
            let note = finding!(
                BAD_FIELD,
                "The speed of track {lane}, {value}, is no zone and no map in the file; the usual one is used."
            );
            self.notes.push(note.at(lane));
            Speed::Zone(lane.standard_zone())
        }
    }
}

/// Some files declare 81 or 83 entries but keep the layout of 84, as the place of their first track shows.
fn entry_count(bytes: &[u8], notes: &mut Vec<Finding>) -> usize {
    let declared = usize::from(bytes[9]);
    let offsets = (0..declared).map(|index| bytes.le32(HEADER + 4 * index) as usize);
    let first_track = offsets.filter(|&offset| offset != 0).min();
    // Where speeds are said to start, such a file has the unused end of its offsets, and its speeds after that.
    let speed = |entries: usize| bytes.le32(HEADER + 4 * entries);
    if declared < STEPS_PER_SIDE
        && first_track == Some(HEADER + 8 * STEPS_PER_SIDE)
        && speed(declared) != 3
        && speed(STEPS_PER_SIDE) == 3
    {
        notes.push(finding!(
            BAD_FIELD,
            "The header declares {declared} track entries, but the tables have {STEPS_PER_SIDE}."
        ));
        return STEPS_PER_SIDE;
    }
    declared
}
