//! X64: a sector image behind a header of 64 bytes.

use super::image;
use crate::bytes::{Read, latin1, push_padded};
use crate::disk::{Disk, Drive};
use crate::error::Result;
use crate::format::spec::{Holds, Input, Job, Parsed, Reader, Spec, Test, Writer, Written};

pub const X64: Spec = Spec {
    name: "x64",
    title: "X64",
    purpose: "Sectors with a header",
    extensions: &["x64"],
    holds: Holds::Sectors(Drive::C1541),
    counterpart: Some("d64"),
    reader: Reader::Whole { tests: &[Test::Signature(|bytes| bytes.has(0, &SIGNATURE))], read },
    writers: &[Writer::Disk { drives: &[Drive::C1541, Drive::C1571, Drive::C1581, Drive::C8050, Drive::C8250], write }],
};

const SIGNATURE: [u8; 4] = [0x43, 0x15, 0x41, 0x64];
const HEADER: usize = 64;
const DESCRIPTION: usize = 0x20;

/// The drive types of byte 6, each with the drive whose geometry it shares. The one that we write comes first.
const DRIVES: [(u8, &str, Option<Drive>); 18] = [
    (1, "1541", Some(Drive::C1541)),
    (0, "1540", Some(Drive::C1541)),
    (2, "1542", Some(Drive::C1541)),
    (3, "1551", Some(Drive::C1541)),
    (4, "1570", Some(Drive::C1541)),
    (5, "1571", Some(Drive::C1571)),
    (6, "1572", Some(Drive::C1571)),
    (8, "1581", Some(Drive::C1581)),
    (16, "2031", Some(Drive::C1541)),
    (17, "2040", None),
    (18, "2041", None),
    (24, "4040", Some(Drive::C1541)),
    (32, "8050", Some(Drive::C8050)),
    (33, "8060", None),
    (34, "8061", None),
    (49, "8250", Some(Drive::C8250)),
    (48, "SFD 1001", Some(Drive::C8250)),
    (50, "8280", None),
];

fn read(&Input { bytes, .. }: &Input) -> Result<Parsed> {
    bytes.need(HEADER + 256, "an X64")?;
    let (number, declared_tracks, body) = (bytes[6], bytes[7], bytes.starting_at(HEADER));
    let (name, drive) = match DRIVES.iter().find(|row| row.0 == number) {
        // A 1571 also writes disks of one side.
        Some(&(_, name, Some(Drive::C1571))) if declared_tracks <= 35 && [174_848, 175_531].contains(&body.len()) => {
            (name, Drive::C1541)
        }
        Some(&(_, name, Some(drive))) => (name, drive),
        Some((_, name, None)) => {
            fail!(Unsupported, "This X64 is of a {name} disk, whose geometry halftrack does not have.")
        }
        None => fail!(Unsupported, "This X64 names drive type {number} (at byte 6), which is unknown."),
    };
    let exact =
        drive.geometries().find(|geometry| [256, 257].map(|size| size * geometry.sector_count()).contains(&body.len()));
    let declared = drive.geometries().find(|geometry| geometry.tracks() == declared_tracks);
    let geometry = exact.or(declared).or_else(|| image::nearest(&body, drive)).unwrap_or(drive.standard());
    let mut notes = Vec::new();
    if ![geometry.tracks(), geometry.tracks() / drive.sides()].contains(&declared_tracks) {
        notes.push(finding!(
            BAD_FIELD,
            "The header gives {declared_tracks} tracks, but the image has {}.",
            geometry.tracks()
        ));
    }
    let disk = Disk::from_sectors(image::sectors(&body, geometry, &mut notes), None);
    let details = vec![
        detail!("X64 version", "{}.{}", bytes[4], bytes[5]),
        detail!("Drive type", "{name}"),
        detail!("Header fields", "{declared_tracks} tracks, second side {}, error flag {}", bytes[8], bytes[9]),
    ];
    Ok(Parsed { description: latin1(&bytes[DESCRIPTION..HEADER]), ..Parsed::new(disk.into(), notes, details) })
}

fn write(disk: &Disk, job: &mut Job) -> Result<Written> {
    let (sectors, description) = (disk.sectors(), std::mem::take(&mut job.description));
    let (drive, tracks) = (sectors.geometry.drive, sectors.geometry.tracks());
    if drive != Drive::C1541 {
        job.losses.push(finding!(
            NOT_PORTABLE,
            "VICE opens an X64 only if it is of a 1541 disk, and this is of a {}.",
            drive.name()
        ));
    }
    let mut out = match &job.original {
        Some(original) => original.span(0, HEADER).to_vec(),
        None => new_header(drive, &description),
    };
    let on_a_side = tracks / drive.sides();
    out[7..10].copy_from_slice(&[on_a_side, (on_a_side < tracks).into(), (!sectors.error_bytes().is_empty()).into()]);
    out.extend(image::body(disk, job));
    Ok(Written::One(out))
}

fn new_header(drive: Drive, description: &str) -> Vec<u8> {
    let number = DRIVES.iter().find(|row| row.2 == Some(drive)).map_or(1, |row| row.0);
    let mut header = SIGNATURE.to_vec();
    push_padded(&mut header, &[1, 2, number], DESCRIPTION - SIGNATURE.len(), 0);
    header.extend(description.chars().take(31).map(|c| c as u8));
    header.resize(HEADER, 0);
    header
}
