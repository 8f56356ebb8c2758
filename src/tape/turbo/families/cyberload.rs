//! The four stages of Cyberload.

use crate::bytes::Read;
use crate::petscii::{NAME_LENGTH, Name};
use crate::tape::turbo::attempt::{Attempt, Block, Header, MEMORY, PAGE};
use crate::tape::turbo::loader::xor;

/// The first byte of an F1 chain: what takes its address from $FFD5 to $0002.
const FIRST_STEP: u8 = 0x2D;

/// Small files of loader code, with a bit behind each byte that says whether the file goes on.
pub fn f1(attempt: &mut Attempt) -> Option<()> {
    let mut address = 0xFFD5u16;
    let mut step = attempt.bits.byte().filter(|&step| step == FIRST_STEP)?;
    loop {
        address = address.wrapping_add(step.into());
        attempt.begin_at(address)?;
        loop {
            attempt.data(1)?;
            if !attempt.bits.bit()? {
                break;
            }
            address = address.checked_add(1)?;
        }
        attempt.block().bytes.pop();
        if attempt.bits.bit() != Some(true) {
            return Some(());
        }
        step = attempt.bits.byte()?;
    }
}

pub fn f2(attempt: &mut Attempt) -> Option<()> {
    attempt.bits.clone().byte().filter(|&first| first != FIRST_STEP)?;
    attempt.plain()
}

pub fn f3(attempt: &mut Attempt) -> Option<()> {
    /// Other tools let this remainder pass. It proves nothing either way.
    const TOLERATED: u8 = 0x04;
    let header: [u8; 8] = attempt.bits.array()?;
    attempt.begin_at(header.le16(0))?;
    let remainder = xor(attempt.data(usize::from(header[2].wrapping_sub(1)) + 1)?) ^ xor(&header);
    if remainder != TOLERATED {
        attempt.judge_with_last_bit(remainder, 0);
    }
    Some(())
}

/// Of three headers, the one whose check holds. The longer two set the speed of the data, and have a 0 behind them.
pub fn f4(attempt: &mut Attempt) -> Option<()> {
    const SHORT: usize = NAME_LENGTH + 5;
    const LONG: usize = SHORT + 3;
    let mut ahead = attempt.bits.clone();
    let recorded: Vec<u8> = std::iter::from_fn(|| ahead.byte()).take(LONG + 1).collect();
    let threshold = |header: &[u8]| u32::from(header.le16(NAME_LENGTH + 4)) * 3 / 2;
    let holds = |&(flag, len): &(usize, usize)| {
        let header = recorded.span(flag, len);
        let is_complete = len == SHORT || (header.byte(LONG - 1) == 0 && (128..2048).contains(&threshold(header)));
        header.len() == len && xor(header) == 0 && is_complete
    };
    let layouts = [(0, SHORT), (0, LONG), (1, LONG)].into_iter().filter(holds);
    // By chance a header holds in two layouts, and then the data's checks decide.
    let attempts = layouts.filter_map(|(flag, len)| {
        let (mut attempt, header) = (attempt.clone(), recorded.span(flag, len));
        let (address, size) = (header.le16(NAME_LENGTH), usize::from(header.le16(NAME_LENGTH + 2)));
        attempt.prove(size > 0 && usize::from(address) + size <= MEMORY)?;
        attempt.bits.skip(flag + len)?;
        if len == LONG {
            attempt.change_speed(threshold(header));
        }
        let block =
            Block { name: Name::space_padded(&header[..NAME_LENGTH]), address: Some(address), ..Block::default() };
        let ended = attempt.body(Header { block, len: size, key: 0, check: None });
        Some((attempt, ended))
    });
    let (best, ended) =
        attempts.min_by_key(|(attempt, ended)| (attempt.failures * PAGE / attempt.proofs, ended.is_none()))?;
    *attempt = best;
    ended
}
