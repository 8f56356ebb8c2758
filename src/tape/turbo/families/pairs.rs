//! Loaders whose header and data each have a lead of their own.

use crate::bytes::Read;
use crate::petscii::{NAME_LENGTH, Name};
use crate::tape::turbo::loader::{Sync, add, xor};
use crate::tape::turbo::take::{Block, Fault, PAGE, Take};

/// What may lie between a header and its data: a buffer of 256 bytes, and noise.
const SLACK: usize = 4 * PAGE;

pub fn turbo_tape(take: &mut Take) -> Option<()> {
    const DATA: u8 = 0;
    const NAME_AT: usize = 6;
    let header: [u8; NAME_AT + NAME_LENGTH] = take.bits.array().filter(|header| matches!(header[0], 1 | 2))?;
    let (address, end) = (header.le16(1), header.le16(3));
    let name = Name::space_padded(&header[NAME_AT..]);
    let (mut ahead, mut spaces) = (take.bits.clone(), 0);
    while spaces < PAGE && ahead.byte() == Some(b' ') {
        (take.bits, spaces) = (ahead.clone(), spaces + 1);
    }
    take.begin(Block { name, address: Some(address), ..Block::default() })?;
    let loader = take.loader;
    if take.next_lead(&loader, SLACK).and_then(|()| take.bits.byte()) != Some(DATA) {
        take.keep(1);
        take.fault(Fault::NoData);
        take.proofs += 3;
        return if spaces >= NAME_LENGTH { Some(()) } else { take.reject() };
    }
    take.proofs += 3;
    let sum = xor(take.data(end.wrapping_sub(address).into())?);
    take.expect(sum)
}

/// Each block ends with a word that counts its 1 bits.
pub fn supertape(take: &mut Take) -> Option<()> {
    const HEADER_LENGTH: usize = 25;
    const DATA_SYNC: Sync = Sync::Byte(0xC5);
    let ones = |bytes: &[u8]| bytes.iter().map(|byte| byte.count_ones()).sum::<u32>() as u16;
    let recorded: [u8; HEADER_LENGTH + 2] = take.bits.clone().array()?;
    take.prove(ones(&recorded[..HEADER_LENGTH]) == recorded.le16(HEADER_LENGTH))?;
    take.proofs += 2;
    let header = take.header(take.loader.header)?;
    take.bits.skip(2)?;
    take.begin(header.block)?;
    if take.next_lead(&take.loader.sync(DATA_SYNC), SLACK).is_none() {
        take.fault(Fault::NoData);
        return Some(());
    }
    let [low, high] = ones(take.data(header.len)?).to_le_bytes();
    let recorded: [u8; 2] = take.bits.array()?;
    take.judge(recorded[0] == low && take.bits.is_as_expected(recorded[1], high));
    Some(())
}

/// Block 0 gives the address and the number of pages, each of which has its own lead.
pub fn super_pavloda(take: &mut Take) -> Option<()> {
    let header: [u8; 7] = take.bits.array()?;
    let [file, number, _, _, pages, offset, check] = header;
    take.prove(number == 0 && add(&header[..6]).wrapping_add(6) == check)?;
    take.proofs += 1;
    take.begin_at(header.le16(2).wrapping_add(offset.into()))?;
    let len = PAGE - usize::from(offset);
    let sum = add(take.data_before(len, usize::from(pages) * PAGE)?);
    take.expect(sum.wrapping_add(len as u8))?;
    let loader = take.loader;
    for number in 1..=pages {
        let more = usize::from(pages - number) * PAGE;
        // Enough to get past a page that is out of step.
        if take.next_lead(&loader, SLACK).and_then(|()| take.bits.array()) != Some([file, number]) {
            take.keep(1);
            take.fault(Fault::Cut(more + PAGE));
            return None;
        }
        let sum = add(take.data_before(PAGE, more)?);
        take.expect(add(&[sum, file, number, 2]))?;
    }
    Some(())
}
