//! Tunes, and VICE's snapshots.

use super::{padded, patched};

/// Version 3, for PAL, with an 8580 and a second chip at $D420.
pub fn psid(load: u16, data: &[u8]) -> Vec<u8> {
    let numbers = [3, 124, load, 0, 0x1003, 5, 2, 0, 0].map(u16::to_be_bytes).concat();
    let texts = [&b"Night Drive"[..], b"Ren\xE9 \x8Aimek", b"1987 Nobody"].map(|text| padded(text, 32, 0)).concat();
    [b"PSID", &numbers[..], &texts, &[0, 0x24, 0, 0, 0x42, 0], data].concat()
}

/// As x64sc writes it, with the VIC in bank 1 and colour 13 in every cell.
pub fn vsf(ram: &[(usize, &[u8])], registers: &[(usize, &[u8])]) -> Vec<u8> {
    let module = |name: &str, version: [u8; 2], data: &[u8]| {
        [&padded(name.as_bytes(), 16, 0)[..], &version, &(data.len() as u32 + 22).to_le_bytes(), data].concat()
    };
    let vic = [vec![0], padded(&patched(vec![0; 64], registers), 760, 0), vec![0xFD; 1024]].concat();
    [
        padded(b"VICE Snapshot File\x1A\x02\0C64SC", 37, 0),
        b"VICE Version\x1A\x03\x0A\0\0\0\0\0\0".into(),
        module("MAINCPU", [1, 2], &[9, 9, 9, 9, 9, 9, 9, 9, 1, 2, 3, 0xF6, 0xCD, 0xE5, 0x21]),
        module("CIA2", [2, 2], &[0x96, 0, 0x3F]),
        module("VIC-II", [1, 3], &vic),
        module("C64MEM", [0, 1], &[vec![0x37, 0x2F, 0, 0], patched(vec![0; 0x10000], ram)].concat()),
    ]
    .concat()
}
