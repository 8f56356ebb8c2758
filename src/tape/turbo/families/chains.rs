//! Loaders whose records follow one lead without gaps.

use crate::bytes::Read;
use crate::file::Check;
use crate::petscii::Name;
use crate::tape::turbo::attempt::{Attempt, Block, MEMORY, PAGE};
use crate::tape::turbo::bits::Bits;
use crate::tape::turbo::edges;
use crate::tape::turbo::loader::{Sync, add, xor};

/// In place of the length of Novaload's name, this marks its special form.
const SPECIAL: u8 = 0x55;
/// After this many bad records in a row a pulse has gone missing, and what follows is out of step.
const LOST_STEP: usize = 4;

/// The block, its length, and the running sum.
fn novaload_header(bits: &mut Bits) -> Option<(Block, usize, u8)> {
    let name_length = bits.byte().filter(|&length| length != SPECIAL)?;
    let name = bits.bytes(name_length.into())?;
    let words: [u8; 6] = bits.array()?;
    let sum = name_length.wrapping_add(add(&name)).wrapping_add(add(&words));
    let address = words.le16(0).wrapping_add(PAGE as u16);
    let len = usize::from(words.le16(2).wrapping_sub(address));
    let block = Block { name: Name::space_padded(name.span(0, 16)), address: Some(address), ..Block::default() };
    (bits.byte()? == sum && usize::from(address) + len <= MEMORY).then_some((block, len, sum.wrapping_mul(2)))
}

/// One sum runs over everything, earlier check bytes too.
pub fn novaload(attempt: &mut Attempt) -> Option<()> {
    let (block, mut left, mut sum) = novaload_header(&mut attempt.bits)?;
    attempt.proofs += 1;
    attempt.begin(Block { is_command: left == 0, ..block })?;
    while left > 0 {
        let len = left.min(PAGE);
        left -= len;
        sum = sum.wrapping_add(add(attempt.data_before(len, left)?));
        let check = attempt.bits.byte()?;
        attempt.judge(attempt.bits.is_as_expected(check, sum));
        // Going on from the recorded sum keeps one fault from failing every later check.
        sum = check.wrapping_mul(2);
    }
    Some(())
}

pub fn novaload_special(attempt: &mut Attempt) -> Option<()> {
    checked_chain(attempt, |attempt| {
        let page = attempt.bits.byte()?;
        if page == 0 {
            return Some(false);
        }
        attempt.begin_at(u16::from(page) << 8)?;
        let sum = add(attempt.data(PAGE)?).wrapping_add(page);
        attempt.expect(sum).map(|()| true)
    })
}

/// Data run downwards from the highest address, each byte XORed with the low byte of its own.
pub fn wildload(attempt: &mut Attempt) -> Option<()> {
    checked_chain(attempt, |attempt| {
        let (top, len) = (attempt.bits.word()?, attempt.bits.word()?);
        if len == 0 {
            return Some(false);
        }
        top.checked_sub(len - 1)?;
        attempt.bits.skip(1)?;
        attempt.begin_at(top)?;
        let is_whole = attempt.data(len.into()).is_some();
        let block = attempt.block();
        block.bytes.iter_mut().zip((0..=top).rev()).for_each(|(byte, address)| *byte ^= address as u8);
        block.bytes.reverse();
        block.address = Some(top.wrapping_sub(block.bytes.len() as u16).wrapping_add(1));
        let sum = xor(&block.bytes);
        if is_whole { attempt.expect(sum).map(|()| true) } else { None }
    })
}

/// Reads records until `record` says that the chain has ended. Those read out of step would be false files.
fn checked_chain(attempt: &mut Attempt, record: fn(&mut Attempt) -> Option<bool>) -> Option<()> {
    let mut sound = 0;
    let ended = loop {
        match record(attempt) {
            Some(true) if attempt.block().check == Check::Held => sound = attempt.blocks.len(),
            Some(true) if attempt.blocks.len() - sound < LOST_STEP => {}
            more => break more == Some(false),
        }
    };
    if attempt.blocks.len() > sound + 1 {
        attempt.failures -= attempt.blocks[sound + 1..].iter().filter(|block| block.check == Check::Failed).count();
        attempt.keep(sound + 1);
    }
    ended.then_some(())
}

/// Records of a flag, a page and its bytes. Nothing is checked, but most pages follow the one before.
pub fn ocean(attempt: &mut Attempt, last_page: u8) -> Option<()> {
    const MOST_JUMPS: usize = 16;
    let first = attempt.bits.clone().byte()?;
    let is_other_loader = match attempt.loader.sync {
        Sync::Byte(_) => first == SPECIAL || novaload_header(&mut attempt.bits.clone()).is_some(),
        _ => first > 1,
    };
    if is_other_loader {
        return None;
    }
    let (mut in_step, mut previous) = (0, 0u8);
    while let Some([flag, page]) = attempt.bits.array().filter(|_| attempt.blocks.len() < in_step + MOST_JUMPS) {
        if previous != 0 && page != previous.wrapping_add(1) && goes_on_out_of_step(&attempt.bits, previous) {
            in_step = attempt.blocks.len();
            break;
        }
        let is_run_of_twos = [flag, page] == [2; 2] && attempt.bits.clone().array() == Some([2; 8]);
        if page == 0 || is_run_of_twos {
            if page != last_page {
                return attempt.reject();
            }
            if attempt.proofs > 0 || edges::ends_here(&attempt.bits, &attempt.loader) {
                return if attempt.proofs * 2 + 2 >= attempt.blocks.len() { Some(()) } else { attempt.reject() };
            }
            break;
        }
        attempt.begin_at(u16::from(page) << 8)?;
        if page.abs_diff(previous) == 1 && previous != 0 {
            (attempt.proofs, in_step) = (attempt.proofs + 1, attempt.blocks.len());
        }
        previous = page;
        if attempt.data(PAGE).is_none() {
            break;
        }
    }
    attempt.keep(in_step);
    None
}

/// Whether the three pages after `page` are announced a few pulses away from where they are due, just before `bits`.
fn goes_on_out_of_step(bits: &Bits, page: u8) -> bool {
    const RECORD: usize = 8 * (PAGE + 2);
    const SLIP: usize = 64;
    let byte_at = |at: usize| {
        let mut there = bits.clone();
        there.at = at.min(bits.pulses.len());
        there.byte()
    };
    let is_announced =
        |at| (0..3).all(|next| byte_at(at + usize::from(next) * RECORD) == Some(page.wrapping_add(next + 1)));
    (bits.at - 8 - SLIP..bits.at + SLIP).any(is_announced)
}

/// The addresses are in the loader's code. The file ends where the next record's mark fails to appear.
pub fn palace(attempt: &mut Attempt, spare: u8) -> Option<()> {
    const MARKS: [[u8; 4]; 2] = [[0x4A, 0x50, 0x47, 0x10], [0x42, 0x4C, 0x4B, 0x10]];
    let has_mark = |bits: &mut Bits| bits.array().is_some_and(|mark| MARKS.contains(&mark));
    let mut ahead = attempt.bits.clone();
    loop {
        if !has_mark(&mut ahead) {
            // A spoilt mark is not the end if the record after it has its own.
            let mut further = ahead.clone();
            if attempt.blocks.is_empty()
                || further.skip(PAGE + 2 + usize::from(spare)).is_none()
                || !has_mark(&mut further)
            {
                return Some(());
            }
        }
        attempt.bits = ahead;
        attempt.proofs += 1;
        let number = attempt.bits.byte()?;
        attempt.begin(Block { number: Some(number), ..Block::default() })?;
        let sum = xor(attempt.data(PAGE)?);
        attempt.expect(sum)?;
        attempt.bits.skip(spare.into());
        ahead = attempt.bits.clone();
    }
}
