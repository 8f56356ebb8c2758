//! Plain sector images: D64, D71, D81, D80 and D82. They have no signature, so size and header must tell.

use crate::bytes::{Read, Shared, is_padding, push_padded};
use crate::disk::{Disk, Drive, Geometry, Sectors};
use crate::dos::{Dos, Layout, Owner};
use crate::error::Result;
use crate::finding::Finding;
use crate::format::spec::{Holds, Input, Job, Parsed, Reader, Spec, Test, Writer, Written, surplus};

pub const D64: Spec =
    Spec { counterpart: Some("g64"), ..image::<{ Drive::C1541 as usize }>(&["d64"], "D64", "1541 sectors") };
pub const D71: Spec =
    Spec { counterpart: Some("g71"), ..image::<{ Drive::C1571 as usize }>(&["d71"], "D71", "1571 sectors") };
pub const D81: Spec = image::<{ Drive::C1581 as usize }>(&["d81"], "D81", "1581 sectors");
pub const D80: Spec = image::<{ Drive::C8050 as usize }>(&["d80"], "D80", "8050 sectors");
pub const D82: Spec = image::<{ Drive::C8250 as usize }>(&["d82"], "D82", "8250 sectors");

/// The image of the drive at this place in `Drive::ALL`.
const fn image<const DRIVE: usize>(
    extensions: &'static [&'static str],
    title: &'static str,
    purpose: &'static str,
) -> Spec {
    let tests = const {
        &[
            Test::Directory(|input| exact(input.bytes, &[Drive::ALL[DRIVE]]).is_some_and(|fit| fit.is_formatted)),
            Test::Size(|input| fit(input).is_some_and(|geometry| geometry.drive == Drive::ALL[DRIVE])),
        ]
    };
    Spec {
        name: extensions[0],
        title,
        purpose,
        extensions,
        holds: Holds::Sectors(Drive::ALL[DRIVE]),
        counterpart: None,
        reader: Reader::Whole { tests, read },
        writers: const { &[Writer::Disk { drives: &[Drive::ALL[DRIVE]], write }] },
    }
}

/// More bytes than this after a disk are no padding, but the start of further tracks.
pub const MOST_PADDING: usize = 1024;

/// A geometry whose size some bytes have.
struct Exact {
    geometry: Geometry,
    is_formatted: bool,
}

fn is_formatted(bytes: &Shared, geometry: Geometry) -> bool {
    let header_end = geometry.track_range(Layout::standard(geometry).header.track).start * 256 + 256;
    bytes.len() >= header_end && Dos::new(&sectors(bytes, geometry, &mut Vec::new()), None).is_formatted()
}

fn exact(bytes: &Shared, drives: &[Drive]) -> Option<Exact> {
    let is_exact = |geometry: &Geometry| [256, 257].map(|size| size * geometry.sector_count()).contains(&bytes.len());
    let geometry = drives.iter().flat_map(|drive| drive.geometries()).find(is_exact)?;
    Some(Exact { geometry, is_formatted: is_formatted(bytes, geometry) })
}

/// The geometry that a file most likely has.
fn fit(&Input { bytes, named, .. }: &Input) -> Option<Geometry> {
    let (exact, named) = (exact(bytes, &Drive::ALL), named.and_then(Holds::drive).filter(|drive| drive.is_written()));
    if let Some(Exact { geometry, is_formatted: true }) = exact {
        return Some(geometry);
    }
    let mut candidates = named.into_iter().chain(Drive::ALL).filter_map(|drive| nearest(bytes, drive));
    let formatted =
        candidates.find(|&geometry| is_formatted(bytes, geometry) && !is_first_part(bytes, geometry, named));
    let padded =
        || named.and_then(|drive| nearest(bytes, drive)).filter(|geometry| bytes.len() > geometry.sector_count() * 256);
    formatted.or(exact.map(|exact| exact.geometry)).or_else(padded)
}

/// A D71 begins like a D64 and a D82 like a D80; the header tells when a short file was the larger one.
fn is_first_part(bytes: &[u8], geometry: Geometry, named: Option<Drive>) -> bool {
    let byte_of = |track, sector: usize, at: usize| bytes.byte((geometry.track_range(track).start + sector) * 256 + at);
    match geometry.drive {
        Drive::C1541 => named != Some(Drive::C1541) && byte_of(18, 0, 3) == 0x80 && bytes.len() > 176_000,
        Drive::C8050 => byte_of(38, 3, 0) == 38,
        _ => false,
    }
}

/// The size of `drive` that the bytes have before a tail, or else the usual size that they fall short of.
pub fn nearest(bytes: &Shared, drive: Drive) -> Option<Geometry> {
    let size = |geometry: &Geometry| geometry.sector_count() * 256;
    let is_padded = |geometry: &Geometry| {
        let rest = bytes.span(size(geometry), usize::MAX);
        let errors = if is_error_table(rest.span(0, geometry.sector_count())) { geometry.sector_count() } else { 0 };
        bytes.len() >= size(geometry) && rest.len() <= errors + MOST_PADDING
    };
    let is_usual = |geometry: &Geometry| drive != Drive::C1541 || [35, 40, 42].contains(&geometry.tracks());
    let padded = || drive.geometries().rev().find(|geometry| is_usual(geometry) && is_padded(geometry));
    let has_long_tail = || {
        Some(drive.standard()).filter(|geometry| bytes.len() > size(geometry) && is_padding(&bytes[size(geometry)..]))
    };
    padded()
        .or_else(|| {
            let larger = drive.geometries().find(|geometry| is_usual(geometry) && bytes.len() < size(geometry))?;
            let whole = drive.geometries().rev().find(|geometry| is_usual(geometry) && bytes.len() > size(geometry));
            Some(whole.filter(|&whole| !is_used_past(bytes, whole, larger)).unwrap_or(larger))
        })
        .or_else(has_long_tail)
}

/// Whether the BAM or a file goes on past `whole`, if the bytes are taken for a `larger` disk that was cut short.
fn is_used_past(bytes: &Shared, whole: Geometry, larger: Geometry) -> bool {
    let sectors = sectors(bytes, larger, &mut Vec::new());
    let dos = Dos::new(&sectors, None);
    let owners = dos.usage(&dos.directory()).owners;
    *dos.layout.tracks().end() > whole.tracks()
        || owners[whole.sector_count()..].iter().any(|&owner| owner != Owner::None)
}

fn is_error_table(bytes: &[u8]) -> bool {
    crate::bytes::trim_end(bytes, &[0x1A]).iter().all(|&byte| byte <= 0x10) && !is_padding(bytes)
}

/// The sectors and error bytes in `bytes`, of which there may be too few or too many.
pub fn sectors(bytes: &Shared, geometry: Geometry, notes: &mut Vec<Finding>) -> Sectors {
    let (count, size) = (geometry.sector_count(), geometry.sector_count() * 256);
    if bytes.len() < size {
        let mut data = Vec::new();
        push_padded(&mut data, bytes, size, 0);
        let mut sectors = Sectors::new(geometry, data.into(), &[]);
        sectors.mark_missing_from(bytes.len() / 256);
        let place = geometry.place(bytes.len() / 256);
        notes.push(
            finding!(CUT_SHORT, "The file has {} of {size} bytes: all from sector {place} on is missing.", bytes.len())
                .at(place),
        );
        return sectors;
    }
    let mut errors = bytes.span(size, count);
    if bytes.len() != size + count {
        errors = if is_error_table(errors) { crate::bytes::trim_end(errors, &[0x1A]) } else { &[] };
    }
    if (1..count).contains(&errors.len()) {
        notes.push(finding!(
            FEW_ERROR_BYTES,
            "The file has {} of its {count} error bytes; the rest count as good.",
            errors.len()
        ));
    }
    notes.extend(surplus(&bytes[size + errors.len()..]));
    Sectors::new(geometry, bytes.part(0, size), errors)
}

fn read(input: &Input) -> Result<Parsed> {
    let geometry = fit(input).ok_or_else(|| error!(Damaged, "No disk has {} bytes.", input.bytes.len()))?;
    Ok(parse(input.bytes, geometry))
}

pub fn parse(bytes: &Shared, geometry: Geometry) -> Parsed {
    let mut notes = Vec::new();
    let disk = Disk::from_sectors(sectors(bytes, geometry, &mut notes), None);
    Parsed::new(disk.into(), notes, Vec::new())
}

/// The sectors and their error bytes, with all else reported as lost.
pub fn body(disk: &Disk, job: &mut Job) -> Vec<u8> {
    job.losses.append(&mut disk.beyond_sectors());
    [disk.sectors().bytes(), disk.sectors().error_bytes()].concat()
}

fn write(disk: &Disk, job: &mut Job) -> Result<Written> {
    Ok(Written::One(body(disk, job)))
}
