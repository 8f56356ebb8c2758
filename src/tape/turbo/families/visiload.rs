//! Visiload: a chain with no checks, some of whose blocks patch the loader and so change how the next are read.

use crate::tape::turbo::attempt::{Attempt, Block, MEMORY, PAGE};
use crate::tape::turbo::edges;
use crate::tape::turbo::loader::{Loader, Order};

const PULSES_PER_BYTE: u16 = 0x034B;
const HEADER_LENGTH: u16 = 0x03A4;
const ORDER: u16 = 0x0347;
const WAIT_FOR_PILOT: u16 = 0x03BB;
/// The 6502's `ROL`, by which a loader takes the top bit first.
const ROL: u8 = 0x26;

pub fn chain(attempt: &mut Attempt) -> Option<()> {
    loop {
        let Some((address, len)) = header(attempt) else {
            attempt.keep(attempt.blocks.len());
            return edges::ends_here(&attempt.bits, &attempt.loader).then_some(());
        };
        attempt.begin(Block { address: Some(address), is_command: address >> 8 == 3, ..Block::default() })?;
        let value = attempt.data(len)?[0];
        attempt.proofs += 1;
        let loader = &mut attempt.loader;
        match address {
            PULSES_PER_BYTE => loader.settings.lead_bits = value.checked_sub(8).filter(|&bits| bits <= 8)?,
            HEADER_LENGTH => loader.settings.extra_bytes = value.checked_sub(3)?,
            ORDER => loader.order = if value == ROL { Order::TopFirst } else { Order::BottomFirst },
            _ => {}
        }
        if address == WAIT_FOR_PILOT && wait_for_pilot(attempt).is_none() {
            return Some(());
        }
        (attempt.bits.order, attempt.bits.lead_bits) = (attempt.loader.order, attempt.loader.settings.lead_bits);
    }
}

fn header(attempt: &mut Attempt) -> Option<(u16, usize)> {
    attempt.bits.skip(attempt.loader.settings.extra_bytes.into())?;
    let (end, start) = (attempt.bits.word()?.swap_bytes(), attempt.bits.word()?.swap_bytes());
    let end = if end == 0 && start > 0 { MEMORY } else { end.into() };
    // Equal addresses still carry one byte. But a trailer of zeros is no block.
    Some((start, end.checked_sub(start.into()).filter(|_| end > 0)?.max(1)))
}

/// On some tapes this patch also restores the usual state, and only what follows it can tell.
fn wait_for_pilot(attempt: &mut Attempt) -> Option<()> {
    // With no pause before it, the pilot has only a few bytes.
    let present = Loader { pilot_length: 2, ..attempt.loader };
    let mut usual = Loader { order: Order::TopFirst, ..present };
    (usual.settings.lead_bits, usual.settings.extra_bytes) = (1, 0);
    let mut makes_sense = |state: Loader| {
        let mut trial = Attempt::new(attempt.bits.clone(), state, attempt.bits.at);
        let is_short =
            trial.next_lead(&state, edges::SLACK).and_then(|()| header(&mut trial)).map(|(_, len)| len <= PAGE);
        attempt.wasted += trial.wasted;
        is_short
    };
    let state = if makes_sense(present) >= makes_sense(usual) { present } else { usual };
    attempt.next_lead(&state, edges::SLACK)?;
    attempt.loader = state;
    Some(())
}
