//! Loaders whose header and data each have a lead of their own.

use crate::bytes::Read;
use crate::petscii::{NAME_LENGTH, Name};
use crate::tape::turbo::attempt::{Attempt, Block, Fault, PAGE};
use crate::tape::turbo::loader::{Sync, add, xor};

/// What may lie between a header and its data: a buffer of 256 bytes, and noise.
const SLACK: usize = 4 * PAGE;

pub fn turbo_tape(attempt: &mut Attempt) -> Option<()> {
    const DATA: u8 = 0;
    const NAME_AT: usize = 6;
    let header: [u8; NAME_AT + NAME_LENGTH] = attempt.bits.array().filter(|header| matches!(header[0], 1 | 2))?;
    let (address, end) = (header.le16(1), header.le16(3));
    let name = Name::space_padded(&header[NAME_AT..]);
    let (mut ahead, mut spaces) = (attempt.bits.clone(), 0);
    while spaces < PAGE && ahead.byte() == Some(b' ') {
        (attempt.bits, spaces) = (ahead.clone(), spaces + 1);
    }
    attempt.begin(Block { name, address: Some(address), ..Block::default() })?;
    let loader = attempt.loader;
    if attempt.next_lead(&loader, SLACK).and_then(|()| attempt.bits.byte()) != Some(DATA) {
        attempt.keep(1);
        attempt.fault(Fault::NoData);
        attempt.proofs += 3;
        return if spaces >= NAME_LENGTH { Some(()) } else { attempt.reject() };
    }
    attempt.proofs += 3;
    let sum = xor(attempt.data(end.wrapping_sub(address).into())?);
    attempt.expect(sum)
}

/// Each block ends with a word that counts its 1 bits.
pub fn supertape(attempt: &mut Attempt) -> Option<()> {
    const HEADER_LENGTH: usize = 25;
    const DATA_SYNC: Sync = Sync::Byte(0xC5);
    let ones = |bytes: &[u8]| bytes.iter().map(|byte| byte.count_ones()).sum::<u32>() as u16;
    let recorded: [u8; HEADER_LENGTH + 2] = attempt.bits.clone().array()?;
    attempt.prove(ones(&recorded[..HEADER_LENGTH]) == recorded.le16(HEADER_LENGTH))?;
    attempt.proofs += 2;
    let header = attempt.header(attempt.loader.header)?;
    attempt.bits.skip(2)?;
    attempt.begin(header.block)?;
    if attempt.next_lead(&attempt.loader.sync(DATA_SYNC), SLACK).is_none() {
        attempt.fault(Fault::NoData);
        return Some(());
    }
    let [low, high] = ones(attempt.data(header.len)?).to_le_bytes();
    let recorded: [u8; 2] = attempt.bits.array()?;
    attempt.judge(recorded[0] == low && attempt.bits.is_as_expected(recorded[1], high));
    Some(())
}

/// Block 0 gives the address and the number of pages, each of which has its own lead.
pub fn super_pavloda(attempt: &mut Attempt) -> Option<()> {
    let header: [u8; 7] = attempt.bits.array()?;
    let [file, number, _, _, pages, offset, check] = header;
    attempt.prove(number == 0 && add(&header[..6]).wrapping_add(6) == check)?;
    attempt.proofs += 1;
    attempt.begin_at(header.le16(2).wrapping_add(offset.into()))?;
    let len = PAGE - usize::from(offset);
    let sum = add(attempt.data_before(len, usize::from(pages) * PAGE)?);
    attempt.expect(sum.wrapping_add(len as u8))?;
    let loader = attempt.loader;
    for number in 1..=pages {
        let more = usize::from(pages - number) * PAGE;
        // Enough to get past a page that is out of step.
        if attempt.next_lead(&loader, SLACK).and_then(|()| attempt.bits.array()) != Some([file, number]) {
            attempt.keep(1);
            attempt.fault(Fault::Cut(more + PAGE));
            return None;
        }
        let sum = add(attempt.data_before(PAGE, more)?);
        attempt.expect(add(&[sum, file, number, 2]))?;
    }
    Some(())
}
