//! SixPack ZipCode: the sectors of a 1541 disk in six files, still in GCR, so that its errors are kept.

use crate::bytes::Read;
use crate::disk::{Disk, Drive, Lane, Speed, Surface, Track};
use crate::error::Result;
use crate::format::spec::{Holds, Membership, Numbered, Parsed, Parts, Reader, Spec, lacking, surplus};
use crate::gcr;

pub const SIXPACK: Spec = Spec {
    name: "sixpack",
    title: "SixPack ZipCode",
    purpose: "1541 disk with errors, in parts",
    extensions: &["six"],
    holds: Holds::Tracks(Drive::C1541),
    counterpart: Some("d64"),
    reader: Reader::Parts(&Parts { identify, name_of, is_complete: |parts| parts.len() == PARTS, read }),
    writers: &[],
};

const PARTS: usize = 6;
const FIRST_TRACKS: [u8; PARTS] = [1, 7, 13, 19, 26, 33];
/// A load address, and the track after the last.
const START: usize = 3;
const DESCRIPTION: usize = 256;
const HEADER: usize = 10;
const SECTOR: usize = 326;
/// The drive's buffer holds this much of a block's end before its start.
const WRAPPED: usize = 70;
const MOST_SECTORS: usize = 25;

fn name_of(set: &str, number: usize) -> String {
    format!("{}!!{set}", number + 1)
}

/// Without a part's name, its first header must be on a part's first track.
fn identify(bytes: &[u8], name: &str) -> Option<Membership> {
    if !matches!(bytes, [0xFF, 3, 36 | 41, ..]) {
        return None;
    } else if let &[digit @ b'1'..=b'6', b'!', b'!', ..] = name.as_bytes() {
        return Some((name[3..].into(), usize::from(digit - b'1')));
    }
    let word = bytes.le64(START).swap_bytes();
    let [mark, track] = [0, 3].map(|index| gcr::decode_byte(word << (index * gcr::GROUP_BITS)));
    let number = FIRST_TRACKS.iter().position(|&first| Some(first) == track)?;
    (mark == Some(gcr::HEADER_MARK) && (17..=21).contains(&bytes.byte(START + 255))).then(|| ("disk".into(), number))
}

/// For each stored block, the header that it follows: the packer read every eighth that it still lacked.
fn reading_order(count: usize) -> Vec<usize> {
    let (mut order, mut header) = (Vec::new(), 0);
    while order.len() < count {
        while order.contains(&header) {
            header = (header + 1) % count;
        }
        order.push(header);
        header = (header + 8) % count;
    }
    order
}

/// The track at `at` as a drive would have written it, and where the next one starts.
fn track(part: &[u8], at: usize, lane: Lane) -> Option<(Track, usize)> {
    let description = part.get(at..at + DESCRIPTION)?;
    let count = Some(usize::from(description[255])).filter(|&count| count <= MOST_SECTORS)?;
    let stored = part.get(at + DESCRIPTION..at + DESCRIPTION + count * SECTOR)?;
    let mut sectors = vec![(&[][..], Vec::new()); count];
    for (block, header) in stored.chunks(SECTOR).zip(reading_order(count)) {
        sectors[header] =
            (description.span(header * HEADER, HEADER), [&block[WRAPPED..], &block[..WRAPPED - 1]].concat());
    }
    let bytes = gcr::lay_out(&sectors, lane.nominal_length()).into();
    Some((Track { bytes, speed: Speed::Zone(lane.standard_zone()) }, at + DESCRIPTION + stored.len()))
}

fn read(parts: &Numbered, set: &str) -> Result<Parsed> {
    let missing: Vec<_> = (0..PARTS).filter(|number| !parts.contains_key(number)).map(|n| name_of(set, n)).collect();
    if !missing.is_empty() {
        return Err(lacking("SixPack", &missing));
    }
    let (mut surface, mut notes) = (Surface::empty(Drive::C1541), Vec::new());
    for (&number, part) in parts {
        let mut at = START;
        for lane in FIRST_TRACKS[number]..FIRST_TRACKS.get(number + 1).copied().unwrap_or(part[2]) {
            let lane = Lane::of_track(Drive::C1541, lane);
            let Some((track, next)) = track(part, at, lane) else {
                let name = name_of(set, number);
                notes.push(finding!(CUT_SHORT, "{name} breaks off at byte {at}, in track {lane}.").at(lane));
                at = part.len();
                break;
            };
            surface.set(lane, track);
            at = next;
        }
        notes.extend(surplus(&part[at..]));
    }
    Ok(Parsed::new(Disk::from_surface(surface).into(), notes, vec![detail!("Parts", "{PARTS}")]))
}
