//! A second GCR writer, bit by bit and straight from the G64 document.

use super::{at, sectors_on};

const CODES: [&str; 16] = [
    "01010", "01011", "10010", "10011", "01110", "01111", "10110", "10111", "01001", "11001", "11010", "11011",
    "01101", "11101", "11110", "10101",
];

pub fn encode(bytes: &[u8]) -> Vec<u8> {
    let bits: String =
        bytes.iter().flat_map(|byte| [CODES[usize::from(byte >> 4)], CODES[usize::from(byte & 15)]]).collect();
    (0..bits.len()).step_by(8).map(|at| u8::from_str_radix(&bits[at..at + 8], 2).unwrap()).collect()
}

/// Sync, header, gap, sync and data: 354 bytes.
pub fn sector(track: u8, sector: u8, id: [u8; 2], data: &[u8]) -> Vec<u8> {
    let header = [8, sector ^ track ^ id[0] ^ id[1], sector, track, id[1], id[0], 15, 15];
    let block = [&[7], data, &[data.iter().fold(0, |sum, byte| sum ^ byte), 0, 0]].concat();
    [vec![0xFF; 5], encode(&header), vec![0x55; 9], vec![0xFF; 5], encode(&block)].concat()
}

/// A track's zone, its length at 300 rpm, and VICE's gap between sectors.
pub fn zone(track: u8) -> (u8, usize, usize) {
    [(17, (3, 7692, 8)), (24, (2, 7142, 17)), (30, (1, 6666, 12)), (42, (0, 6250, 9))]
        .into_iter()
        .find(|zone| track <= zone.0)
        .unwrap()
        .1
}

pub fn track(d64: &[u8], track: u8) -> Vec<u8> {
    let (_, length, gap) = zone(track);
    let id = [d64[at(18, 0) + 0xA2], d64[at(18, 0) + 0xA3]];
    let one = |number| [sector(track, number, id, &d64[at(track, number)..][..256]), vec![0x55; gap]].concat();
    super::padded(&(0..sectors_on(track)).flat_map(one).collect::<Vec<_>>(), length, 0x55)
}

/// A track's number, bytes and zone.
pub type Track = (f32, Vec<u8>, u8);

pub fn tracks(d64: &[u8], count: u8) -> Vec<Track> {
    (1..=count).map(|number| (number.into(), track(d64, number), zone(number).0)).collect()
}

/// A G64 of 84 entries, with its tracks packed in the order given.
pub fn g64(tracks: &[Track]) -> Vec<u8> {
    let mut out = super::padded(b"GCR-1541\0\x54\xF8\x1E", 12 + 8 * 84, 0);
    for (number, bytes, zone) in tracks {
        let (entry, offset) = (12 + 4 * (number * 2.0 - 2.0) as usize, out.len() as u32);
        out[entry..entry + 4].copy_from_slice(&offset.to_le_bytes());
        out[entry + 4 * 84] = *zone;
        out.extend((bytes.len() as u16).to_le_bytes().iter().chain(bytes));
    }
    out
}

pub fn rotate(bytes: &[u8], bits: usize) -> Vec<u8> {
    let byte = |index: usize| bytes[(index + bits / 8) % bytes.len()];
    (0..bytes.len())
        .map(|index| (u16::from_be_bytes([byte(index), byte(index + 1)]) << (bits % 8) >> 8) as u8)
        .collect()
}

/// A NIB whose dumps start somewhere in each track and go on into the next turn.
pub fn nib(tracks: &[Track]) -> Vec<u8> {
    let table = tracks.iter().flat_map(|(number, _, zone)| [(number * 2.0) as u8, *zone]);
    let header: Vec<u8> = b"MNIB-1541-RAW\x03\0\0".iter().copied().chain(table).collect();
    let dumps =
        tracks.iter().flat_map(|(number, bytes, _)| bytes.iter().cycle().skip(*number as usize * 197).take(8192));
    super::padded(&header, 256, 0).into_iter().chain(dumps.copied()).collect()
}
