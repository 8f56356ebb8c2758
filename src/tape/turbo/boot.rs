//! The settings that some loaders keep in their own code: in the boot file, or in an earlier stage.

use super::loader::{Boot, Loader, Order, Pilot, Sync};
use super::table;
use crate::bytes::Read;

/// In a pattern, any byte.
const ANY: u16 = 0x100;
/// The 6502's shifts, by which a loader takes the top or the bottom bit first.
const ROL: u8 = 0x26;
const ROR: u8 = 0x66;
/// Compares with the pilot, and then with the sync.
const PILOT_AND_SYNC: &[u16] = &[0xC9, ANY, 0xF0, ANY, 0xC9, ANY, 0xD0];
/// Sets the timer that is the threshold.
const THRESHOLD: &[u16] = &[0xA9, ANY, 0x8D, 0x04, 0xDC, 0xA9, ANY, 0x8D, 0x05, 0xDC];
/// No boot file of these loaders is longer.
const LONGEST_BOOT: usize = 4096;

fn find(code: &[u8], pattern: &[u16]) -> Option<usize> {
    let fits =
        |window: &[u8]| window.iter().zip(pattern).all(|(&byte, &wanted)| wanted == ANY || wanted == u16::from(byte));
    code.windows(pattern.len()).position(fits)
}

fn order(shift: u8) -> Order {
    if shift == ROL { Order::TopFirst } else { Order::BottomFirst }
}

fn with_lead(row: Loader, boot: Boot, pilot: u8, sync: u8) -> Loader {
    Loader { pilot: Pilot::Byte(pilot), sync: Sync::Byte(sync), boot: Some(boot), ..row }
}

fn with_lead_in(code: &[u8], row: Loader, boot: Boot) -> Option<Loader> {
    let at = find(code, PILOT_AND_SYNC)?;
    Some(with_lead(row, boot, code[at + 1], code[at + 5]))
}

/// The loaders that a file in the ROM's format may start.
pub fn from_rom_file(header: &[u8], data: &[u8]) -> impl Iterator<Item = Loader> + use<> {
    let data = data.span(0, LONGEST_BOOT);
    [burner(header), cyberload_f1(header), rack_it(header, data), visiload(data)].into_iter().flatten()
}

/// The stages that the `index`th file of a Cyberload stage starts.
pub fn from_stage(boot: Boot, index: usize, code: &[u8]) -> Vec<Loader> {
    match (boot, index) {
        (Boot::Cyberload(1), 0) => Vec::from_iter(cyberload_f2(code)),
        (Boot::Cyberload(2), 0) => {
            let Some(f3) = with_lead_in(code, table::CYBERLOAD_F3, Boot::Cyberload(3)) else { return Vec::new() };
            // Unless a second file says otherwise, F4 keeps this pilot. The table has it with the usual one.
            let f4 = |sync| Loader {
                pilot: f3.pilot,
                sync: Sync::Byte(sync),
                boot: Some(Boot::CyberloadGuess(sync)),
                ..table::CYBERLOAD_F4
            };
            let syncs = table::CYBERLOAD_F4_SYNCS.into_iter().filter(|_| f3.pilot != table::CYBERLOAD_F4.pilot);
            syncs.map(f4).chain([f3]).collect()
        }
        (Boot::Cyberload(2), 1) => Vec::from_iter(with_lead_in(code, table::CYBERLOAD_F4, Boot::Cyberload(4))),
        _ => Vec::new(),
    }
}

fn burner(header: &[u8]) -> Option<Loader> {
    let clear = |at: usize| header.byte(at) ^ 0x59;
    let places = [(0x83, table::BURNER), (0x82, table::BURNER_VARIANT), (0x84, table::BURNER_VARIANT)];
    let (at, row) = places.into_iter().find(|&(at, _)| matches!(clear(at), ROL | ROR))?;
    Some(Loader { order: order(clear(at)), ..with_lead(row, Boot::Burner, clear(at + 5), clear(at + 16)) })
}

fn rack_it(header: &[u8], data: &[u8]) -> Option<Loader> {
    const ADDRESS: u16 = 0x0316;
    const READS_A_BIT: [u8; 8] = [0x4E, 0x0D, 0xDD, 0xA9, 0x19, 0x8D, 0x0E, 0xDD];
    const CLEARS_THE_CHECK: &[u16] = &[0xCA, 0x86, 0xFC];
    const HAS_NO_KEY: &[u16] = &[0x95, 0xF3];
    if header.le16(1) != ADDRESS {
        return None;
    }
    let key_of = |window: &[u8]| window[0] ^ READS_A_BIT[0];
    let fits = |window: &[u8]| window.iter().zip(READS_A_BIT).all(|(byte, clear)| byte ^ clear == key_of(window));
    let at = data.windows(READS_A_BIT.len()).position(fits)?;
    let code: Vec<u8> = data.iter().map(|byte| byte ^ key_of(&data[at..])).collect();
    let mut loader = with_lead_in(&code, table::RACK_IT, Boot::RackIt)?;
    loader.order = order(code.byte(at + READS_A_BIT.len()));
    loader.settings.check_start = if find(&code, CLEARS_THE_CHECK).is_some() { 0 } else { 0x80 };
    if find(&code, HAS_NO_KEY).is_some() {
        loader.header = &loader.header[1..];
    }
    Some(loader)
}

fn visiload(code: &[u8]) -> Option<Loader> {
    const READS_A_BYTE: &[u16] = &[0xAD, 0x0D, 0xDD, 0x4A, 0x2C, 0x0D, 0xDC, ANY, 0xFC, 0x60, 0xA2, ANY];
    const READS_A_HEADER: &[u16] = &[0xA0, ANY, 0x20, ANY, 0x03, 0x99, 0xAC, 0x00, 0x88, 0x10, 0xF7];
    let at = find(code, READS_A_BYTE)?;
    let mut loader = Loader { order: order(code[at + 7]), boot: Some(Boot::Visiload), ..table::VISILOAD };
    loader.settings.lead_bits = code[at + 11].checked_sub(8).filter(|&bits| bits <= 8)?;
    loader.settings.extra_bytes = find(code, READS_A_HEADER).map_or(0, |at| code[at + 1].saturating_sub(3));
    Some(loader)
}

/// Each clear byte of the header is the recorded one XOR the clear byte above it.
fn cyberload_f1(header: &[u8]) -> Option<Loader> {
    let clear = |at: usize| header.span(at, 192 - at).iter().fold(3, |above, byte| above ^ byte);
    let threshold = u16::from_le_bytes([clear(28), clear(33)]);
    (0x100..0x600)
        .contains(&threshold)
        .then(|| with_lead(table::CYBERLOAD_F1, Boot::Cyberload(1), clear(47), clear(58)))
}

fn cyberload_f2(recorded: &[u8]) -> Option<Loader> {
    const LDY: u8 = 0xA0;
    let code = &cyberload_deciphered(recorded)[..];
    let (threshold, lead) = (find(code, THRESHOLD)?, find(code, PILOT_AND_SYNC)?);
    let mut loader = with_lead_in(code, table::CYBERLOAD_F2, Boot::Cyberload(2))?;
    (loader.settings.header_key, loader.settings.data_key) = match code.byte(lead + 25) {
        LDY => (code.byte(lead + 14), 0),
        _ => (code.byte(threshold + 39), code.byte(threshold + 51)),
    };
    Some(loader)
}

fn cyberload_deciphered(recorded: &[u8]) -> Vec<u8> {
    const DECIPHERS: &[u16] = &[0x59, 0x14, 0x03, 0x88, 0x10, 0xFA, 0x9D];

    const KEY: [u8; 16] =
        [0xA6, 0x02, 0x6B, 0x8E, 0xC1, 0xFE, 0xBC, 0x8D, 0x8B, 0x49, 0x7F, 0x8D, 0x60, 0xD1, 0x8D, 0xE1];
    let mut code = recorded.to_vec();
    if let Some(at) = find(recorded, DECIPHERS).filter(|&at| at >= 8) {
        // The file lies at address 2.
        let base = usize::from(recorded[at - 2]).wrapping_sub(2);
        for index in 1..=usize::from(recorded[at - 8]) {
            if let Some(byte) = code.get_mut(base.wrapping_add(index)) {
                *byte ^= KEY[..=index % 16].iter().fold((index % 16) as u8, |key, entry| key ^ entry);
            }
        }
    }
    code
}
