//! Loaders with one block behind each lead, and something odd about it.

use crate::bytes::Read;
use crate::petscii::Name;
use crate::tape::turbo::loader::xor;
use crate::tape::turbo::take::{Block, Fault, Header, PAGE, Take};

/// Anirog shares its lead with Turbo Tape, whose header has spaces where this has data.
pub fn anirog(take: &mut Take) -> Option<()> {
    const SPARE_AND_NAME: usize = 17;
    let header = take.header(take.loader.header)?;
    let mut ahead = take.bits.clone();
    if ahead.skip(SPARE_AND_NAME).and_then(|()| ahead.array()) == Some([b' '; 32]) {
        return None;
    }
    take.body(header)
}

/// Pages 0 to 2 are commands.
pub fn audiogenic(take: &mut Take) -> Option<()> {
    let mut header = take.header(take.loader.header)?;
    header.block.is_command = header.block.address < Some(0x300);
    take.body(header)
}

pub fn bleepload(take: &mut Take) -> Option<()> {
    const FIRST_LENGTH: usize = 64;
    let [_next_pilot, number] = take.bits.array()?;
    let address = take.bits.word()?;
    take.begin_at(address)?;
    let sum = xor(take.data(if number == 0 { FIRST_LENGTH } else { PAGE })?);
    let filler = take.bits.byte()?;
    take.bits.skip(filler.into())?;
    take.expect(sum)
}

/// The 256 bytes that count down behind the data are the only proof that its length was right.
pub fn jiffy_load(take: &mut Take) -> Option<()> {
    /// The rest often fades into the silence.
    const DEMANDED: u8 = 16;
    take.plain()?;
    let counts_down = |take: &mut Take, count: u8| take.bits.byte() == Some(count.wrapping_neg());
    let right = (0..DEMANDED).filter(|&count| counts_down(take, count)).count();
    if right > usize::from(DEMANDED / 2) {
        take.proofs += 3;
        take.bits.skip(PAGE - usize::from(DEMANDED));
    }
    if right < DEMANDED.into() {
        take.fault(Fault::Broken);
    }
    Some(())
}

/// Snakeload 5.1 has one of three marks in place of a sync.
pub fn snakeload(take: &mut Take) -> Option<()> {
    const MARKS: [u64; 3] = [0xB2B4_B2D4_CECF_D2C6, 0x858C_8C85_8883_898D, 0xC8C3_D4C9_D2C4_CCC5];
    let mark = u64::from_be_bytes(take.bits.array()?);
    take.prove(MARKS.contains(&mark))?;
    take.proofs += 1;
    take.plain()
}

pub fn tape_tool(take: &mut Take) -> Option<()> {
    const SYNC: [u8; 2] = [0xAA, 0xF0];
    const PLAIN: u8 = 0x96;
    const PACKED: u8 = 0xB7;
    let header: [u8; 8] = take.bits.array()?;
    let [kind, file, _, _, _count, packed_length, unpacked_length, _] = header;
    take.prove(matches!(kind, PLAIN | PACKED) && xor(&header) == xor(&SYNC))?;
    let address = header.le16(2);
    let len = match kind {
        PLAIN => usize::from(header.le16(5).wrapping_sub(address)),
        _ => usize::from(packed_length.wrapping_sub(1)) + 1,
    };
    if len > PAGE {
        return None;
    }
    take.begin(Block { address: Some(address), file: Some(file), ..Block::default() })?;
    let sum = xor(take.data(len)?);
    take.expect(sum)?;
    if kind == PACKED {
        let len = usize::from(unpacked_length) + 1;
        let block = take.block();
        block.bytes = unpack(&block.bytes, len);
        if let missing @ 1.. = len - block.bytes.len() {
            take.fault(Fault::Cut(missing));
        }
    }
    Some(())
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

pub fn tdi_f1(take: &mut Take) -> Option<()> {
    let header = take.header(take.loader.header)?;
    tdi_body(take, header)
}

/// The name has 1, 2 or 4 bytes, and only the space behind the check byte tells how many.
pub fn tdi_f2(take: &mut Take) -> Option<()> {
    let header = take.header(take.loader.header)?;
    let mut ahead = take.bits.clone();
    let rest: Vec<u8> = std::iter::from_fn(|| ahead.byte()).take(header.len + 6).collect();
    take.wasted += ahead.at - take.bits.at;
    let has_space = |name: &usize| rest.byte(name + header.len + 1) & 0x7F == b' ';
    let cipher = (0..header.len).fold(0, |sum, index| sum ^ index as u8);
    let holds = |name: &usize| xor(rest.span(*name, header.len + 1)) == cipher;
    let names = || [2, 1, 4].into_iter().filter(has_space);
    let name = names().find(holds).or_else(|| names().next());
    take.proofs += usize::from(name.is_some());
    let name = Name::space_padded(&take.bits.bytes(name.unwrap_or(2))?);
    tdi_body(take, Header { block: Block { name, ..header.block }, ..header })
}

/// Each byte is XORed with its index.
fn tdi_body(take: &mut Take, header: Header) -> Option<()> {
    take.begin(header.block)?;
    let is_whole = take.data(header.len).is_some();
    let data = &mut take.block().bytes;
    data.iter_mut().enumerate().for_each(|(index, byte)| *byte ^= index as u8);
    let sum = xor(data);
    if is_whole { take.expect(sum) } else { None }
}

/// Some blocks hold one byte less than their header says.
pub fn us_gold(take: &mut Take) -> Option<()> {
    let header = take.header(take.loader.header)?;
    take.begin(header.block)?;
    let sum = xor(take.data(header.len - 1)?);
    let last = take.bits.byte()?;
    let mut ahead = take.bits.clone();
    let is_whole = ahead.byte().is_some_and(|check| ahead.is_as_expected(check, sum ^ last));
    if !is_whole && take.bits.is_as_expected(last, sum) {
        take.judge(true);
        return Some(());
    }
    take.block().bytes.push(last);
    take.expect(sum ^ last)
}
