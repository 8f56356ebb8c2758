//! Files as the ROM would save them, in the bytes of a version 1 TAP.

use super::assemble::{FIXED, HEADER_LENGTH, RELOCATABLE, SEQ_DATA, SEQ_HEADER};
use crate::bytes::{Read, push_padded};
use crate::file::{FileType, Head};
use crate::petscii::NAME_LENGTH;

const SHORT: u8 = 0x30;
const MEDIUM: u8 = 0x42;
const LONG: u8 = 0x56;
const HEADER_PILOT: usize = 27136;
const DATA_PILOT: usize = 5376;
const BETWEEN_COPIES: usize = 80;
/// A third of a second.
const SILENCE: [u8; 4] = [0, 0x00, 0x00, 0x05];
const BASIC_START: u16 = 0x0801;
/// The addresses in a SEQ header are those of the tape buffer.
const TAPE_BUFFER: (u16, u16) = (0x033C, 0x03FC);

/// Whether a SEQ file would read back whole: the ROM takes any zero for its end.
pub fn fits_seq(data: &[u8]) -> bool {
    !data.contains(&0)
}

/// How long a file's recording is at most, so that a tape past the limit can be refused before it is made.
pub fn most_pulses(head: &Head, data: &[u8]) -> u64 {
    let blocks = if head.kind == FileType::Seq { data.len() / (HEADER_LENGTH - 1) + 1 } else { 1 };
    let block = DATA_PILOT + 2 * (BETWEEN_COPIES + 20 * (HEADER_LENGTH + 11));
    (HEADER_PILOT + block) as u64
        + blocks as u64 * block as u64
        + if head.kind == FileType::Seq { 0 } else { 40 * data.len() as u64 }
}

/// Appends a SEQ file, or any other as a program.
pub fn record(out: &mut Vec<u8>, head: &Head, data: &[u8]) {
    let (start, body) = (data.le16(0), data.span(2, usize::MAX));
    let (kind, (start, end)) = match head.kind {
        FileType::Seq => (SEQ_HEADER, TAPE_BUFFER),
        _ => (if start == BASIC_START { RELOCATABLE } else { FIXED }, (start, start.wrapping_add(body.len() as u16))),
    };
    let mut header =
        [&[kind][..], &start.to_le_bytes(), &end.to_le_bytes(), head.name.bytes().span(0, NAME_LENGTH)].concat();
    header.resize(HEADER_LENGTH, b' ');
    block(out, HEADER_PILOT, &header);
    if kind != SEQ_HEADER {
        return block(out, DATA_PILOT, body);
    }
    for chunk in [data, &[0]].concat().chunks(HEADER_LENGTH - 1) {
        let mut payload = vec![SEQ_DATA];
        push_padded(&mut payload, chunk, HEADER_LENGTH - 1, b' ');
        block(out, DATA_PILOT, &payload);
    }
}

fn block(out: &mut Vec<u8>, pilot: usize, payload: &[u8]) {
    out.resize(out.len() + pilot, SHORT);
    let checksum = payload.iter().fold(0, |sum, byte| sum ^ byte);
    for first_copy in [0x80, 0] {
        (1..=9).rev().for_each(|count| frame(out, count | first_copy));
        payload.iter().for_each(|&byte| frame(out, byte));
        frame(out, checksum);
        out.push(LONG);
        out.resize(out.len() + BETWEEN_COPIES, SHORT);
    }
    out.extend(SILENCE);
}

fn frame(out: &mut Vec<u8>, byte: u8) {
    let bits = u32::from(byte) | (!byte.count_ones() & 1) << 8;
    out.extend([LONG, MEDIUM]);
    (0..9).for_each(|bit| out.extend(if bits >> bit & 1 == 1 { [MEDIUM, SHORT] } else { [SHORT, MEDIUM] }));
}
