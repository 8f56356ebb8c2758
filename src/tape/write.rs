//! Files as the ROM would save them, in the bytes of a version 1 TAP.

use super::assemble::{FIXED, HEADER_LENGTH, RELOCATABLE, SEQ_DATA, SEQ_HEADER};
use super::machine::{Machine, basic_start};
use super::rom::frame_of;
use crate::bytes::{Read, push_padded};
use crate::file::{FileType, Head};
use crate::petscii::NAME_LENGTH;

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
    // A relocatable program would read back at the address that its first line was made for.
    let is_relocatable = start == BASIC_START && basic_start(body).is_none_or(|made_for| made_for == start);
    let (kind, (start, end)) = match head.kind {
        FileType::Seq => (SEQ_HEADER, TAPE_BUFFER),
        _ => (if is_relocatable { RELOCATABLE } else { FIXED }, (start, start.wrapping_add(body.len() as u16))),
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
    let lengths @ [short, _, long] = Machine::C64.rom_lengths();
    out.resize(out.len() + pilot, short);
    let checksum = payload.iter().fold(0, |sum, byte| sum ^ byte);
    for first_copy in [0x80, 0] {
        let countdown = (1..=9).rev().map(|count| count | first_copy);
        countdown.chain(payload.iter().copied()).chain([checksum]).for_each(|byte| out.extend(frame_of(byte, lengths)));
        out.push(long);
        out.resize(out.len() + BETWEEN_COPIES, short);
    }
    out.extend(SILENCE);
}
