//! The pilot and the sync that lead into a block.

use super::bits::Bits;
use super::loader::{Loader, Pilot};

/// How much of a pilot and a sync the sliding window holds, in bytes.
const PILOT_BYTES: usize = 4;
const SYNC_BYTES: usize = 2;

/// The latest bits of a lead, and which of them matter.
#[derive(Default)]
struct Window {
    bits: u64,
    mask: u64,
}

impl Window {
    fn push(&mut self, count: u32, bits: Option<u8>) {
        self.bits = self.bits << count | u64::from(bits.unwrap_or(0));
        self.mask = self.mask << count | bits.map_or(0, |_| (1 << count) - 1);
    }

    fn push_byte(&mut self, byte: Option<u8>, loader: &Loader) {
        (0..loader.settings.lead_bits).for_each(|_| self.push(1, Some(1)));
        self.push(8, byte.map(|byte| loader.order.apply(byte)));
    }

    fn of(loader: &Loader) -> Self {
        let mut window = Self::default();
        match loader.pilot {
            Pilot::Bit(bit) => {
                (0..(loader.pilot_length / 5).clamp(8, 32)).for_each(|_| window.push(1, Some(bit.into())));
                window.push(1, Some((!bit).into()));
            }
            // The start of a pilot is often spoilt, so even a short one is not demanded whole.
            Pilot::Byte(byte) => {
                (0..(loader.pilot_length - 1).clamp(2, PILOT_BYTES)).for_each(|_| window.push_byte(Some(byte), loader))
            }
            Pilot::Pair(first, second) => {
                [second, first, second].into_iter().for_each(|byte| window.push_byte(Some(byte), loader));
            }
            Pilot::AnyByte => window.mask = u64::MAX >> 16,
        }
        (0..loader.sync.len().min(SYNC_BYTES)).for_each(|index| window.push_byte(loader.sync.byte(index), loader));
        window
    }
}

/// Four of a byte, its inverse, and itself again.
fn is_any_byte_lead(window: u64) -> bool {
    let byte = window & 0xFF;
    window << 16 >> 16 == (byte * 0x0101_0101_0101) ^ 0xFF00 && !matches!(byte, 0 | 0xFF)
}

/// Slides along, over pauses too, to the first byte behind a lead whose sync begins before `limit`.
/// Gives a place in its pilot, near the end.
pub fn seek(bits: &mut Bits, loader: &Loader, limit: usize) -> Option<usize> {
    let wanted = Window::of(loader);
    let width = u64::BITS - wanted.mask.leading_zeros();
    let in_window = loader.sync.len().min(SYNC_BYTES);
    // Counting a byte's pulses by the period errs towards the pilot.
    let behind_pilot = if loader.pilot == Pilot::AnyByte { 16 } else { in_window * loader.period().min(13) + 2 };
    let limit = bits.pulses.len().min(limit + behind_pilot);
    (bits.order, bits.lead_bits) = (loader.order, loader.settings.lead_bits);
    let (mut window, mut filled) = (0u64, 0);
    while bits.at < limit {
        let Some(bit) = bits.pilot_bit() else {
            (bits.at, filled) = (bits.at + 1, 0);
            continue;
        };
        (window, filled) = (window << 1 | u64::from(bit), filled + 1);
        let fits =
            if loader.pilot == Pilot::AnyByte { is_any_byte_lead(window) } else { window & wanted.mask == wanted.bits };
        if fits && filled >= width {
            let mut ahead = bits.clone();
            if (in_window..loader.sync.len()).all(|index| ahead.byte() == loader.sync.byte(index)) {
                let in_pilot = bits.at.saturating_sub(behind_pilot);
                *bits = ahead;
                return Some(in_pilot);
            }
        }
    }
    None
}
