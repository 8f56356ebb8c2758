//! Loaders with one block behind each lead, and something odd about it.

use crate::bytes::Read;
use crate::petscii::Name;
use crate::tape::turbo::attempt::{Attempt, Block, Fault, Header, MEMORY, PAGE};
use crate::tape::turbo::loader::xor;

/// Anirog shares its lead with Turbo Tape, whose header has spaces where this has data.
pub fn anirog(attempt: &mut Attempt) -> Option<()> {
    const SPARE_AND_NAME: usize = 17;
    let header = attempt.header(attempt.loader.header)?;
    let mut ahead = attempt.bits.clone();
    if ahead.skip(SPARE_AND_NAME).and_then(|()| ahead.array()) == Some([b' '; 32]) {
        return None;
    }
    attempt.body(header)
}

/// Pages 0 to 2 are commands.
pub fn audiogenic(attempt: &mut Attempt) -> Option<()> {
    let mut header = attempt.header(attempt.loader.header)?;
    header.block.is_command = header.block.address < Some(0x300);
    attempt.body(header)
}

pub fn bleepload(attempt: &mut Attempt) -> Option<()> {
    const FIRST_LENGTH: usize = 64;
    let [_next_pilot, number] = attempt.bits.array()?;
    let address = attempt.bits.word()?;
    attempt.begin_at(address)?;
    let sum = xor(attempt.data(if number == 0 { FIRST_LENGTH } else { PAGE })?);
    let filler = attempt.bits.byte()?;
    attempt.bits.skip(filler.into())?;
    attempt.expect(sum)
}

/// The 256 bytes that count down behind the data are the only proof that its length was right.
pub fn jiffy_load(attempt: &mut Attempt) -> Option<()> {
    /// The rest often fades into the silence.
    const DEMANDED: u8 = 16;
    attempt.plain()?;
    let counts_down = |attempt: &mut Attempt, count: u8| attempt.bits.byte() == Some(count.wrapping_neg());
    let right = (0..DEMANDED).filter(|&count| counts_down(attempt, count)).count();
    if right > usize::from(DEMANDED / 2) {
        attempt.proofs += 3;
        attempt.bits.skip(PAGE - usize::from(DEMANDED));
    }
    if right < DEMANDED.into() {
        attempt.fault(Fault::Broken);
    }
    Some(())
}

/// Snakeload 5.1 has one of three marks in place of a sync.
pub fn snakeload(attempt: &mut Attempt) -> Option<()> {
    const MARKS: [u64; 3] = [0xB2B4_B2D4_CECF_D2C6, 0x858C_8C85_8883_898D, 0xC8C3_D4C9_D2C4_CCC5];
    let mark = u64::from_be_bytes(attempt.bits.array()?);
    attempt.prove(MARKS.contains(&mark))?;
    attempt.proofs += 1;
    attempt.plain()
}

pub fn tape_tool(attempt: &mut Attempt) -> Option<()> {
    const SYNC: [u8; 2] = [0xAA, 0xF0];
    const PLAIN: u8 = 0x96;
    const PACKED: u8 = 0xB7;
    let header: [u8; 8] = attempt.bits.array()?;
    let [kind, file, _, _, _count, packed_length, unpacked_length, _] = header;
    attempt.prove(matches!(kind, PLAIN | PACKED) && xor(&header) == xor(&SYNC))?;
    let address = header.le16(2);
    let len = match kind {
        PLAIN => usize::from(header.le16(5).wrapping_sub(address)),
        _ => usize::from(packed_length.wrapping_sub(1)) + 1,
    };
    if len > PAGE {
        return None;
    }
    attempt.begin(Block { address: Some(address), file: Some(file), ..Block::default() })?;
    let sum = xor(attempt.data(len)?);
    attempt.expect(sum)?;
    if kind == PACKED {
        let len = usize::from(unpacked_length) + 1;
        let block = attempt.block();
        block.bytes = unpack(&block.bytes, len);
        if let missing @ 1.. = len - block.bytes.len() {
            attempt.fault(Fault::Cut(missing));
        }
    }
    Some(())
}

/// Only the boot file knows this block's address and length, so it is read up to the next pilot or pause.
pub fn tape_tool_loader(attempt: &mut Attempt) -> Option<()> {
    const PILOT: [u8; 4] = [0xFF, 0xC3, 0xFF, 0xC3];
    let (mut ahead, mut bytes) = (attempt.bits.clone(), Vec::new());
    while bytes.len() < MEMORY && !bytes.ends_with(&PILOT) {
        let Some(byte) = ahead.byte() else { break };
        bytes.push(byte);
    }
    attempt.wasted += ahead.at - attempt.bits.at;
    // The pulses may end partway through the pilot.
    let in_pilot = (2..=PILOT.len()).rfind(|&length| bytes.ends_with(&PILOT[..length])).unwrap_or(0);
    attempt.begin(Block::default())?;
    attempt.data(bytes.len() - in_pilot).map(drop)
}

/// The first byte is a marker, and marker, count, value stands for a run.
fn unpack(packed: &[u8], len: usize) -> Vec<u8> {
    let (marker, mut rest, mut bytes) = (packed.byte(0), packed.span(1, usize::MAX), Vec::new());
    while bytes.len() < len {
        match *rest {
            [byte, ..] if byte != marker => {
                bytes.push(byte);
                rest = &rest[1..];
            }
            [_, count, value, ..] => {
                bytes.resize(len.min(bytes.len() + usize::from(count.wrapping_sub(1)) + 1), value);
                rest = &rest[3..];
            }
            _ => break,
        }
    }
    bytes
}

pub fn tdi_f1(attempt: &mut Attempt) -> Option<()> {
    let header = attempt.header(attempt.loader.header)?;
    tdi_body(attempt, header)
}

/// The name has 1, 2 or 4 bytes, and only the space behind the check byte tells how many.
pub fn tdi_f2(attempt: &mut Attempt) -> Option<()> {
    let header = attempt.header(attempt.loader.header)?;
    let mut ahead = attempt.bits.clone();
    let rest: Vec<u8> = std::iter::from_fn(|| ahead.byte()).take(header.len + 6).collect();
    attempt.wasted += ahead.at - attempt.bits.at;
    let has_space = |name: &usize| rest.byte(name + header.len + 1) & 0x7F == b' ';
    let cipher = (0..header.len).fold(0, |sum, index| sum ^ index as u8);
    let holds = |name: &usize| xor(rest.span(*name, header.len + 1)) == cipher;
    let names = || [2, 1, 4].into_iter().filter(has_space);
    let name = names().find(holds).or_else(|| names().next());
    attempt.proofs += usize::from(name.is_some());
    let name = Name::space_padded(&attempt.bits.bytes(name.unwrap_or(2))?);
    tdi_body(attempt, Header { block: Block { name, ..header.block }, ..header })
}

/// Each byte is XORed with its index.
fn tdi_body(attempt: &mut Attempt, header: Header) -> Option<()> {
    attempt.begin(header.block)?;
    let is_whole = attempt.data(header.len).is_some();
    let data = &mut attempt.block().bytes;
    data.iter_mut().enumerate().for_each(|(index, byte)| *byte ^= index as u8);
    let sum = xor(data);
    if is_whole { attempt.expect(sum) } else { None }
}

/// Some blocks hold one byte less than their header says.
pub fn us_gold(attempt: &mut Attempt) -> Option<()> {
    let header = attempt.header(attempt.loader.header)?;
    attempt.begin(header.block)?;
    let sum = xor(attempt.data(header.len - 1)?);
    let last = attempt.bits.byte()?;
    let mut ahead = attempt.bits.clone();
    let is_whole = ahead.byte().is_some_and(|check| ahead.is_as_expected(check, sum ^ last));
    if !is_whole && attempt.bits.is_as_expected(last, sum) {
        attempt.judge(true);
        return Some(());
    }
    attempt.block().bytes.push(last);
    attempt.expect(sum ^ last)
}
