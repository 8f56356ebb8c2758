//! ZipCode: a 1541 disk in four or five files, each sector packed on its own.

use crate::bytes::Read;
use crate::disk::{Disk, Drive, Place, Sectors};
use crate::error::Result;
use crate::finding::kinds::HEADER_ID;
use crate::format::spec::{
    Holds, Job, Membership, Numbered, Parsed, Parts, Reader, Spec, Writer, Written, lacking, surplus,
};
use crate::gcr::{Sector, Status};
use std::ops::RangeInclusive;

pub const ZIPCODE: Spec = Spec {
    name: "zipcode",
    title: "ZipCode",
    purpose: "1541 disk in parts",
    extensions: &["z64"],
    holds: Holds::Sectors(Drive::C1541),
    counterpart: Some("d64"),
    reader: Reader::Parts(&Parts { identify, name_of, is_complete: |parts| missing(parts).next().is_none(), read }),
    writers: &[Writer::Disk { drives: &[Drive::C1541], write }],
};

const PARTS: usize = 5;
const TRACKS: [RangeInclusive<u8>; PARTS] = [1..=8, 9..=16, 17..=25, 26..=35, 36..=40];
/// The load addresses: the first part's is two lower, to make room for the disk's ID.
const FIRST_ADDRESS: [u8; 2] = [0xFE, 0x03];
const ADDRESS: [u8; 2] = [0x00, 0x04];

/// What packers write when they do not know the disk's ID.
const UNKNOWN_ID: [u8; 2] = *b"64";

const STORED: u8 = 0x00;
const FILLED: u8 = 0x40;
const RUNS: u8 = 0x80;

/// The name that the parts of a set share: "game" for "1!game".
fn set_name(name: &str) -> Option<&str> {
    matches!(name.as_bytes(), [b'1'..=b'5', b'!', ..]).then(|| &name[2..])
}

fn name_of(set: &str, number: usize) -> String {
    format!("{}!{set}", number + 1)
}

/// The parts that are absent, but for the fifth, which only a disk of 40 tracks has.
fn missing(parts: &Numbered) -> impl Iterator<Item = usize> {
    (0..PARTS - 1).filter(|number| !parts.contains_key(number))
}

/// Without a part's name, a part must at least begin with a whole track.
fn identify(bytes: &[u8], name: &str) -> Option<Membership> {
    let mut at = body_start(bytes)?;
    let number = TRACKS.iter().position(|tracks| *tracks.start() == bytes.byte(at) & 0x3F)?;
    for _ in 0..if set_name(name).is_some() { 1 } else { 17 } {
        let (place, _, next) = unpack(bytes, at).filter(|_| (number == 0) == bytes.has(0, &FIRST_ADDRESS))?;
        at = (place.track == *TRACKS[number].start() && place.sector < 21).then_some(next)?;
    }
    Some((set_name(name).unwrap_or("disk").into(), number))
}

fn body_start(bytes: &[u8]) -> Option<usize> {
    [(FIRST_ADDRESS, 4), (ADDRESS, 2)].into_iter().find(|(address, _)| bytes.has(0, address)).map(|(_, start)| start)
}

/// Takes a length, a marker and so many bytes, in which the marker, a count and a value make a run. Gives the
/// bytes and how many were used.
pub fn expand_runs(bytes: &[u8]) -> Option<(Vec<u8>, usize)> {
    let &[length, marker, ref rest @ ..] = bytes else { return None };
    let (mut packed, mut data) = (rest.get(..length.into())?.iter().copied(), Vec::with_capacity(256));
    while let Some(byte) = packed.next() {
        let (count, byte) = if byte == marker { (packed.next()?, packed.next()?) } else { (1, byte) };
        data.resize(data.len() + usize::from(count), byte);
    }
    Some((data, 2 + usize::from(length)))
}

/// The sector at `at`, and where the next one starts.
fn unpack(bytes: &[u8], at: usize) -> Option<(Place, Sector, usize)> {
    let &[head, sector, ref rest @ ..] = bytes.get(at..)? else { return None };
    let (data, used) = match (head & 0xC0, rest) {
        (STORED, _) => (*rest.first_chunk()?, 256),
        (FILLED, &[fill, ..]) => ([fill; 256], 1),
        (RUNS, _) => expand_runs(rest).and_then(|(data, used)| Some((data.try_into().ok()?, used)))?,
        _ => return None,
    };
    Some((Place::new(head & 0x3F, sector), data, at + 2 + used))
}

fn read(parts: &Numbered, set: &str) -> Result<Parsed> {
    let missing: Vec<String> = missing(parts).map(|number| name_of(set, number)).collect();
    if !missing.is_empty() {
        return Err(lacking("ZipCode", &missing));
    }
    let geometry = Drive::C1541.with_tracks(if parts.len() == PARTS { 40 } else { 35 });
    let (mut sectors, mut notes) = (Sectors::blank(geometry), Vec::new());
    for (number, (part, tracks)) in (1..).zip(parts.values().zip(TRACKS)) {
        let range = geometry.track_range(*tracks.start()).start..geometry.track_range(*tracks.end()).end;
        range.clone().for_each(|index| sectors.set_status(index, Status::NO_HEADER));
        let mut at = body_start(part).unwrap_or(0);
        for read in 0..range.len() {
            let sector = unpack(part, at).and_then(|(place, data, next)| Some((geometry.index(place)?, data, next)));
            let Some((index, data, next)) = sector.filter(|(index, ..)| range.contains(index)) else {
                notes.push(finding!(
                    CUT_SHORT,
                    "{number}!{set} breaks off at byte {at}, after {read} of its {} sectors.",
                    range.len()
                ).at(geometry.place(range.clone().find(|&index| sectors.status(index) != Status::OK).unwrap_or(range.start))));
                at = part.len();
                break;
            };
            (sectors.all_mut()[index], at) = (data, next);
            sectors.set_status(index, Status::OK);
        }
        notes.extend(surplus(&part[at..]));
    }
    let id = parts.get(&0).map(|first| [first.byte(2), first.byte(3)]).filter(|&id| id != UNKNOWN_ID);
    let details = vec![detail!("Parts", "{}", parts.len())];
    Ok(Parsed::new(Disk::from_sectors(sectors, id).into(), notes, details))
}

fn write(disk: &Disk, Job { stem, losses, .. }: &mut Job) -> Result<Written> {
    let (sectors, id) = (disk.sectors(), disk.id());
    losses.append(&mut disk.beyond_sectors());
    // The first part keeps the ID of the headers.
    losses.retain(|loss| !loss.is(&HEADER_ID) || id == UNKNOWN_ID);
    let geometry = sectors.geometry;
    if geometry.tracks() > 40 {
        losses.push(finding!(LOST_TRACKS, "ZipCode ends at track 40, and this disk has {}.", geometry.tracks()));
    }
    for (index, place) in geometry.places().enumerate().filter(|(index, _)| sectors.status(*index) != Status::OK) {
        let number = sectors.status(index).number();
        losses.push(finding!(LOST_ERROR, "ZipCode has no place for error {number} on sector {place}.").at(place));
    }
    let part = |tracks: RangeInclusive<u8>| {
        let mut out = if *tracks.start() == 1 { [FIRST_ADDRESS, id].concat() } else { ADDRESS.to_vec() };
        for track in tracks {
            let count = Drive::C1541.with_tracks(40).sectors_on(track);
            // The two halves of the track take turns, which is the fastest order on a real drive.
            for place in (0..count).map(|turn| Place::new(track, turn / 2 + turn % 2 * count.div_ceil(2))) {
                pack(&mut out, place, sectors.at(place));
            }
        }
        out
    };
    let parts = TRACKS.into_iter().filter(|tracks| *tracks.start() <= geometry.tracks()).map(part);
    Ok(Written::Named(parts.enumerate().map(|(number, bytes)| (name_of(stem, number), bytes)).collect()))
}

fn pack(out: &mut Vec<u8>, place: Place, data: &Sector) {
    let mut head = |mode: u8, rest: &[u8]| out.extend([mode | place.track, place.sector].iter().chain(rest));
    if data.iter().all(|&byte| byte == data[0]) {
        return head(FILLED, &data[..1]);
    }
    let Some(marker) = (0..=255).find(|byte| !data.contains(byte)) else { return head(STORED, data) };
    let mut packed = vec![0, marker];
    for run in data.chunk_by(u8::eq) {
        if run.len() > 3 { packed.extend([marker, run.len() as u8, run[0]]) } else { packed.extend(run) }
    }
    packed[0] = (packed.len() - 2) as u8;
    if packed.len() < 256 { head(RUNS, &packed) } else { head(STORED, data) }
}
