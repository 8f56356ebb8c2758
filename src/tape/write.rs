//! Files as the ROM would save them, in the bytes of a version 1 TAP.

use super::assemble::{FIXED, HEADER_LENGTH, RELOCATABLE, SEQ_DATA, SEQ_HEADER};
use super::machine::{Machine, basic_start};
use super::rom::frame_of;
use crate::bytes::{Read, push_padded};
use crate::file::{FileType, Head};
use crate::petscii::NAME_LENGTH;

/// A third of a second.
const SILENCE: [u8; 4] = [0, 0x00, 0x00, 0x05];
/// The addresses in a SEQ header are those of the tape buffer.
const TAPE_BUFFER: (u16, u16) = (0x033C, 0x03FC);

/// How many short pulses a machine's ROM writes around its blocks.
struct Tones {
    before_header: usize,
    before_data: usize,
    behind_copy: usize,
}

fn tones(machine: Machine) -> Tones {
    match machine {
        Machine::C16 => Tones { before_header: 16384, before_data: 16384, behind_copy: 450 },
        _ => Tones { before_header: 27136, before_data: 5376, behind_copy: 80 },
    }
}

/// Whether a SEQ file would read back whole: the ROM takes any zero for its end.
pub fn fits_seq(data: &[u8]) -> bool {
    !data.contains(&0)
}

/// How long a file's recording is at most, so that a tape past the limit can be refused before it is made.
pub fn most_pulses(head: &Head, data: &[u8], machine: Machine) -> u64 {
    let tones = tones(machine);
    let blocks = if head.kind == FileType::Seq { data.len() / (HEADER_LENGTH - 1) + 1 } else { 1 };
    let block = tones.before_data + 2 * (tones.behind_copy + 20 * (HEADER_LENGTH + 11));
    (tones.before_header + block) as u64
        + blocks as u64 * block as u64
        + if head.kind == FileType::Seq { 0 } else { 40 * data.len() as u64 }
}

/// Appends a SEQ file, or any other as a program.
pub fn record(out: &mut Vec<u8>, head: &Head, data: &[u8], machine: Machine) {
    let (start, body, tones) = (data.le16(0), data.span(2, usize::MAX), tones(machine));
    // A relocatable program would read back at the address that its first line was made for.
    let is_basic =
        machine.basic_starts().contains(&start) && basic_start(body).is_none_or(|made_for| made_for == start);
    // The PET knows only this type, and never moves a program.
    let is_relocatable = is_basic || machine == Machine::Pet;
    let (kind, (start, end)) = match head.kind {
        FileType::Seq => (SEQ_HEADER, TAPE_BUFFER),
        _ => (if is_relocatable { RELOCATABLE } else { FIXED }, (start, start.wrapping_add(body.len() as u16))),
    };
    let mut header =
        [&[kind][..], &start.to_le_bytes(), &end.to_le_bytes(), head.name.bytes().span(0, NAME_LENGTH)].concat();
    header.resize(HEADER_LENGTH, b' ');
    block(out, tones.before_header, &header, machine);
    if kind != SEQ_HEADER {
        return block(out, tones.before_data, body, machine);
    }
    for chunk in [data, &[0]].concat().chunks(HEADER_LENGTH - 1) {
        let mut payload = vec![SEQ_DATA];
        push_padded(&mut payload, chunk, HEADER_LENGTH - 1, b' ');
        block(out, tones.before_data, &payload, machine);
    }
}

fn block(out: &mut Vec<u8>, pilot: usize, payload: &[u8], machine: Machine) {
    let lengths @ [short, medium, long] = machine.rom_lengths();
    out.resize(out.len() + pilot, short);
    let checksum = payload.iter().fold(0, |sum, byte| sum ^ byte);
    for first_copy in [0x80, 0] {
        let countdown = (1..=9).rev().map(|count| count | first_copy);
        countdown.chain(payload.iter().copied()).chain([checksum]).for_each(|byte| out.extend(frame_of(byte, lengths)));
        out.push(if machine == Machine::C16 { medium } else { long });
        out.resize(out.len() + tones(machine).behind_copy, short);
    }
    out.extend(SILENCE);
}
