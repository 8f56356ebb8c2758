//! The inner loops in plain Rust: the native path, and the reference that `simd` must equal.

use super::code::{INVALID, decode_group, encode_four};
use super::{Sector, WINDOW};

/// Decodes 256 bytes that start `shift` (0 to 7) bits into `raw`. Gives their XOR, and whether all were valid.
pub fn decode(raw: &[u8; WINDOW], shift: usize, out: &mut Sector) -> (u8, bool) {
    let (mut checksum, mut flags) = (0, 0);
    for (index, four) in out.as_chunks_mut::<4>().0.iter_mut().enumerate() {
        let word = raw[index * 5..].first_chunk().map_or(0, big_endian) << shift;
        for (group, byte) in (0..).zip(four) {
            let value = decode_group(word, group);
            *byte = value as u8;
            checksum ^= *byte;
            flags |= value;
        }
    }
    (checksum, flags & INVALID == 0)
}

/// Encodes a block's mark and all its data but the last byte, which shares a group of four with the checksum. That
/// makes 320 bytes, and the rest of `out` may be spoilt. Gives the XOR of all the data.
pub fn encode(mark: u8, data: &Sector, out: &mut [u8; WINDOW]) -> u8 {
    let fours = std::iter::once([mark, data[0], data[1], data[2]]).chain(data[3..].as_chunks().0.iter().copied());
    for (four, five) in fours.zip(out.as_chunks_mut().0) {
        *five = encode_four(four);
    }
    data.iter().fold(0, |checksum, byte| checksum ^ byte)
}

pub fn big_endian(bytes: &[u8; 8]) -> u64 {
    u64::from_be_bytes(*bytes)
}

/// A byte index, `from` or later, such that no sync ends in the bytes skipped. Whole words are quick enough here.
pub fn skip_to_sync(_track: &[u8], from: usize) -> usize {
    from
}
