//! The names of the common crunchers, by bytes of their depackers.

use crate::bytes::{Read, find};

/// A depacker lies within so many bytes of one end of its file.
const REACH: usize = 420;

const SIGNATURES: [(&str, &[u8]); 12] = [
    ("Exomizer", b"\xA5\x9F\x79\x9B\x03\x99\x9C\x03"),
    ("Exomizer", b"\x00\x01\x7D\x68\x03\x85\xAE\xA5"),
    ("Exomizer", b"\x01\x99\x34\x03\xC8\xC0\x34\xD0"),
    ("Time Cruncher", b"\xA4\xFB\xF0\x0C\x06\xFA\x2A\x26"),
    ("PUCrunch", b"\x08\x9D\xF6\x00\xCA\xD0\xF7\xA0"),
    ("ByteBoozer", b"\x00\x10\xF6\x60\x20\xA0\x00\x2A"),
    ("ByteBoozer", b"\x00\x88\x10\xF8\x18\xA9\x03\x65"),
    ("TSCrunch", b"\x4B\x7F\x90\x39\xF0\x68\xA2\x02"),
    ("ECA Compacker", b"\x78\xA9\x34\x85\x01\xA2\x05\xBD\x42\x08\x9D\x2D\x00"),
    ("Marauder", b"\xEA\x8A\x8A\xA8\x98\xAA\x98\x98"),
    ("Dali", b"\x78\xA2\x0B\x9A\xA0\xEC\x48\xB7\x00"),
    ("ByteBoiler", b"\x9D\xF0\x00\xE8\xD0\xF7\x4C\x4E\x01"),
];

pub fn cruncher_of(program: &[u8]) -> Option<&'static str> {
    let ends = [program.span(0, REACH), program.span(program.len().saturating_sub(REACH), REACH)];
    ends.iter().find_map(|end| SIGNATURES.iter().find(|(_, bytes)| find(end, bytes).is_some())).map(|(name, _)| *name)
}

/// For each entry, without running it. A medium whose files add up to too much to read has none.
#[cfg(feature = "wasm")]
pub fn crunchers(medium: &crate::format::Medium) -> Vec<Option<&'static str>> {
    let readable = if medium.check_total_size().is_ok() { medium.entries() } else { &[] };
    let name = |entry: &crate::file::Entry| {
        entry.load_address.filter(|&address| address <= 0x0801)?;
        cruncher_of(&medium.file(entry.index).ok()?.bytes())
    };
    readable.iter().map(name).collect()
}
