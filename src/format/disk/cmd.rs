//! The disks of CMD's drives: D1M, D2M and D4M with their partitions, and DNP, which is one native partition.

use super::image;
use crate::bytes::{Read, Shared};
use crate::disk::{Disk, Drive, Geometry, Sectors};
use crate::error::Result;
use crate::finding::Finding;
use crate::format::spec::{Holds, Input, Parsed, Reader, Spec, Test, surplus};
use crate::model::{Model, Part, Partitions};
use crate::petscii::{NAME_LENGTH, Name};

pub const D1M: Spec = floppy::<1>(&["d1m"], "D1M", "CMD FD disk, double density");
pub const D2M: Spec = floppy::<2>(&["d2m"], "D2M", "CMD FD disk, high density");
pub const D4M: Spec = floppy::<4>(&["d4m"], "D4M", "CMD FD disk, enhanced density");

pub const DNP: Spec = Spec {
    name: "dnp",
    title: "DNP",
    purpose: "CMD native partition",
    extensions: &["dnp"],
    holds: Holds::Sectors(Drive::Native),
    counterpart: Some("d81"),
    reader: Reader::Whole { tests: &[Test::Signature(is_native)], read: read_native },
    writers: &[],
};

/// A D1M's sectors, and where its system area starts. The others have two and four times that.
const SECTORS: usize = 3240;
const SYSTEM_AREA: usize = 0xC8000;
const SIGNATURE_AT: usize = 0x5F0;
const TABLE_AT: usize = 0x800;
const TABLE_ENTRIES: usize = 32;
const NATIVE_TRACK: usize = 0x10000;
/// In the BAM of a native partition.
const LAST_TRACK_AT: usize = 512 + 8;

const fn floppy<const SCALE: usize>(
    extensions: &'static [&'static str],
    title: &'static str,
    purpose: &'static str,
) -> Spec {
    let tests = const { &[Test::Signature(|bytes| scale_of(bytes) == Some(SCALE))] };
    Spec {
        name: extensions[0],
        title,
        purpose,
        extensions,
        holds: Holds::Partitions,
        counterpart: Some("d81"),
        reader: Reader::Whole { tests, read: |input| read_floppy(input.bytes, SCALE) },
        writers: &[],
    }
}

/// Only this signature tells a D1M from a D81 of 81 tracks. A larger file merely has such a disk among its data.
fn scale_of(bytes: &[u8]) -> Option<usize> {
    let scale = [1, 2, 4].into_iter().find(|scale| bytes.len() <= scale * SECTORS * 257 + image::MOST_PADDING)?;
    bytes.has(scale * SYSTEM_AREA + SIGNATURE_AT, b"CMD FD SERIES   ").then_some(scale)
}

/// A floppy whose first partition is native starts as a DNP does.
fn is_native(bytes: &[u8]) -> bool {
    bytes.has(256, &[1]) && bytes.has(258, b"H") && bytes.has(514, &[b'H', !b'H']) && scale_of(bytes).is_none()
}

/// As many tracks as the BAM counts, or as are there.
fn native_geometry(bytes: &[u8]) -> Geometry {
    let whole_tracks = (bytes.len() / NATIVE_TRACK).clamp(1, u8::MAX.into()) as u8;
    Drive::Native.with_tracks(bytes.byte(LAST_TRACK_AT).max(whole_tracks))
}

fn read_native(&Input { bytes, .. }: &Input) -> Result<Parsed> {
    Ok(image::parse(bytes, native_geometry(bytes)))
}

fn read_floppy(bytes: &Shared, scale: usize) -> Result<Parsed> {
    let (table_at, size) = (scale * SYSTEM_AREA + TABLE_AT, scale * SECTORS * 256);
    bytes.need(table_at + TABLE_ENTRIES * 32, "the table of partitions")?;
    let errors = bytes.get(size..size + scale * SECTORS).unwrap_or_default();
    let mut notes = Vec::from_iter(surplus(bytes.span(size + errors.len(), usize::MAX)));
    if bytes.len() < size {
        notes.push(finding!(CUT_SHORT, "The file has {} of {size} bytes, but all its partitions.", bytes.len()));
    }
    let (data, table) = (bytes.part(0, scale * SYSTEM_AREA), bytes[table_at..].chunks(32).take(TABLE_ENTRIES));
    let parts = table.enumerate().filter_map(|(number, entry)| part(number, entry, &data, errors, &mut notes));
    Ok(Parsed::new(Model::Partitions(Partitions(parts.collect())), notes, Vec::new()))
}

fn part(number: usize, entry: &[u8], data: &Shared, errors: &[u8], notes: &mut Vec<Finding>) -> Option<Part> {
    const NONE: u8 = 0;
    const SYSTEM: u8 = 255;
    let name = Name::new(entry.span(5, NAME_LENGTH));
    let [first, count] = [21, 29].map(|at| 2 * (entry.be32(at - 1) & 0xFF_FFFF) as usize);
    let bytes = data.part(first.saturating_mul(256), count.saturating_mul(256));
    let geometry = match entry[2] {
        NONE | SYSTEM => return None,
        1 => Some(Drive::Native.with_tracks((count / 256).clamp(1, u8::MAX.into()) as u8)),
        2 => Some(Drive::C1541.standard()),
        3 => Some(Drive::C1571.standard()),
        4 => Some(Drive::C1581.standard()),
        _ => None,
    };
    let Some(geometry) = geometry.filter(|geometry| geometry.sector_count() * 256 <= bytes.len()) else {
        let (kind, place) = (entry[2], format_args!("{count} sectors from sector {first}"));
        notes.push(finding!(BAD_FIELD, "Partition {number}, {name}, is left out: none of type {kind} has {place}."));
        return None;
    };
    let count = geometry.sector_count();
    let sectors = Sectors::new(geometry, bytes.part(0, count * 256), errors.span(first, count));
    Some(Part { number, name, disk: Disk::from_sectors(sectors, None) })
}
