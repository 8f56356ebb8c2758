//! From sectors to a track's bits.

use super::code::encode_four;
use super::read::Found;
use super::{DATA_BITS, DATA_MARK, HEADER_BITS, HEADER_MARK, Id, Sector, Status, WINDOW, kernel};

const SYNC: [u8; 5] = [0xFF; 5];
const GAP: u8 = 0x55;
const HEADER_GAP: usize = 9;
/// Sync, header, gap, sync and data.
const SECTOR_BYTES: usize = 354;

fn put<const N: usize>(out: &mut [u8], at: usize, bytes: [u8; N]) {
    if let Some(place) = out.split_at_mut_checked(at).and_then(|(_, rest)| rest.first_chunk_mut()) {
        *place = bytes;
    }
}

/// Writes the 325 bytes of a data block, and the first of the gap.
fn write_data(out: &mut [u8], data: &Sector, status: Status) {
    let mark = if status == Status::NO_DATA { 0 } else { DATA_MARK };
    let Some(out) = out.first_chunk_mut() else { return };
    let checksum = spoil_if(status == Status::DATA_CHECKSUM, kernel::encode(mark, data, out));
    out[320..325].copy_from_slice(&encode_four([data[255], checksum, 0, 0]));
    out[325] = GAP;
}

fn spoil_if(spoil: bool, byte: u8) -> u8 {
    if spoil { !byte } else { byte }
}

/// Appends a track of `length` as the DOS formats and fills it, with the faults that make a drive report
/// each sector's `status`. The faults leave the sectors' data on the track.
pub fn format_track(
    out: &mut Vec<u8>,
    length: usize,
    (track, id): (u8, Id),
    sectors: &[Sector],
    status: impl Fn(usize) -> Status,
) {
    let start = out.len();
    out.resize(start + length, GAP);
    // The tail gaps that VICE uses; what is left over goes before sector 0.
    let tail_gap = match sectors.len() {
        21 => 8,
        19 => 17,
        18 => 12,
        _ => 9,
    };
    for (number, (out, data)) in out[start..].chunks_mut(SECTOR_BYTES + tail_gap).zip(sectors).enumerate() {
        let status = status(number);
        if status == Status::NO_SYNC && data[1..].iter().all(|&byte| byte == data[1]) {
            // The drive found no sync here, so these bytes are only a copier's filler, and were never on the disk.
            continue;
        }
        let id = [spoil_if(status == Status::WRONG_ID, id[0]), id[1]];
        let checksum = spoil_if(status == Status::HEADER_CHECKSUM, number as u8 ^ track ^ id[0] ^ id[1]);
        // A mark of 0 cannot lengthen the sync before it, as one that starts with a 1 bit would.
        let mark = if status == Status::NO_HEADER { 0 } else { HEADER_MARK };
        if status != Status::NO_SYNC {
            put(out, 0, SYNC);
            put(out, 15 + HEADER_GAP, SYNC);
        }
        put(out, 5, encode_four([mark, checksum, number as u8, track]));
        put(out, 10, encode_four([id[1], id[0], 0x0F, 0x0F]));
        write_data(&mut out[20 + HEADER_GAP..], data, status);
    }
}

/// A track of `length` from headers and data blocks that are in GCR already. It is longer if they need more room.
pub fn lay_out(sectors: &[(&[u8], Vec<u8>)], length: usize) -> Vec<u8> {
    const SHORTEST_GAP: usize = 4;
    let (mut out, room) = (Vec::new(), (length / sectors.len().max(1)).max(SECTOR_BYTES + SHORTEST_GAP));
    for (number, (header, data)) in (1..).zip(sectors) {
        out.extend([&SYNC[..], header, &[GAP; HEADER_GAP], &SYNC, data].concat());
        out.resize(number * room, GAP);
    }
    out.resize(length.max(out.len()), GAP);
    out
}

/// Writes a sector's data as the drive does, leaving its header and the rest of the track alone.
pub fn rewrite_sector(track: &mut [u8], found: Found, data: &Sector) {
    let mut room = [0xFF; SYNC.len() + WINDOW];
    write_data(&mut room[SYNC.len()..], data, Status::OK);
    let block = &room[..SYNC.len() + DATA_BITS / 8];
    let (start, bytes) = match (found.data, found.header) {
        // Keeping the old block's place keeps tracks with short gaps or syncs whole.
        (Some((start, old)), _) if old.mark == DATA_MARK || old.valid => (start, &block[SYNC.len()..]),
        (_, Some((header, _))) => (header + HEADER_BITS + HEADER_GAP * 8, block),
        _ => return,
    };
    let (first, shift, length) = (start / 8, start % 8, track.len());
    for (index, &byte) in bytes.iter().enumerate() {
        let (here, next) = ((first + index) % length, (first + index + 1) % length);
        let old = u16::from_be_bytes([track[here], track[next]]);
        [track[here], track[next]] = (old & !(0xFF00 >> shift) | u16::from(byte) << (8 - shift)).to_be_bytes();
    }
}
