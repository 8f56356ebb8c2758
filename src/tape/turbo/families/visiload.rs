//! Visiload: a chain with no checks, some of whose blocks patch the loader and so change how the next are read.

use crate::tape::turbo::edges;
use crate::tape::turbo::loader::{Loader, Order};
use crate::tape::turbo::take::{Block, MEMORY, PAGE, Take};

const PULSES_PER_BYTE: u16 = 0x034B;
const HEADER_LENGTH: u16 = 0x03A4;
const ORDER: u16 = 0x0347;
const WAIT_FOR_PILOT: u16 = 0x03BB;
/// The 6502's `ROL`, by which a loader takes the top bit first.
const ROL: u8 = 0x26;

pub fn chain(take: &mut Take) -> Option<()> {
    loop {
        let Some((address, len)) = header(take) else {
            take.keep(take.blocks.len());
            return edges::ends_here(&take.bits, &take.loader).then_some(());
        };
        take.begin(Block { address: Some(address), is_command: address >> 8 == 3, ..Block::default() })?;
        let value = take.data(len)?[0];
        take.proofs += 1;
        let loader = &mut take.loader;
        match address {
            PULSES_PER_BYTE => loader.settings.lead_bits = value.checked_sub(8).filter(|&bits| bits <= 8)?,
            HEADER_LENGTH => loader.settings.extra_bytes = value.checked_sub(3)?,
            ORDER => loader.order = if value == ROL { Order::TopFirst } else { Order::BottomFirst },
            _ => {}
        }
        if address == WAIT_FOR_PILOT && wait_for_pilot(take).is_none() {
            return Some(());
        }
        (take.bits.order, take.bits.lead_bits) = (take.loader.order, take.loader.settings.lead_bits);
    }
}

fn header(take: &mut Take) -> Option<(u16, usize)> {
    take.bits.skip(take.loader.settings.extra_bytes.into())?;
    let (end, start) = (take.bits.word()?.swap_bytes(), take.bits.word()?.swap_bytes());
    let end = if end == 0 && start > 0 { MEMORY } else { end.into() };
    // Equal addresses still carry one byte. But a trailer of zeros is no block.
    Some((start, end.checked_sub(start.into()).filter(|_| end > 0)?.max(1)))
}

/// On some tapes this patch also restores the usual state, and only what follows it can tell.
fn wait_for_pilot(take: &mut Take) -> Option<()> {
    // With no pause before it, the pilot has only a few bytes.
    let present = Loader { pilot_length: 2, ..take.loader };
    let mut usual = Loader { order: Order::TopFirst, ..present };
    (usual.settings.lead_bits, usual.settings.extra_bytes) = (1, 0);
    let mut makes_sense = |state: Loader| {
        let mut trial = Take::new(take.bits.clone(), state, take.bits.at);
        let is_short =
            trial.next_lead(&state, edges::SLACK).and_then(|()| header(&mut trial)).map(|(_, len)| len <= PAGE);
        take.wasted += trial.wasted;
        is_short
    };
    let state = if makes_sense(present) >= makes_sense(usual) { present } else { usual };
    take.next_lead(&state, edges::SLACK)?;
    take.loader = state;
    Some(())
}
