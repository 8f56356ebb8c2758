//! Deflate with the fixed code and greedy matching. A full compressor would add 9 KB to the download, and disk
//! images, whose gain lies in long repeats, would be little smaller for it.

use crate::bytes::Read;

const WINDOW: usize = 32_768;
const SHORTEST_MATCH: usize = 4;
const LONGEST_MATCH: usize = 258;
const HASH_BITS: u32 = 13;

#[derive(Default)]
struct Bits {
    out: Vec<u8>,
    pending: u32,
    count: u32,
}

impl Bits {
    #[inline(always)]
    fn put(&mut self, value: u32, count: u32) {
        self.pending |= value << self.count;
        self.count += count;
        while self.count >= 8 {
            self.out.push(self.pending as u8);
            (self.pending, self.count) = (self.pending >> 8, self.count - 8);
        }
    }

    /// Huffman codes go most significant bit first, and all else least.
    #[inline(always)]
    fn put_code(&mut self, code: u32, count: u32) {
        self.put(code.reverse_bits() >> (32 - count), count);
    }

    fn put_symbol(&mut self, symbol: u32) {
        let (code, count) = match symbol {
            0..=143 => (0x30 + symbol, 8),
            144..=255 => (0x100 + symbol, 9),
            256..=279 => (symbol - 256, 7),
            _ => (0xC0 + symbol - 280, 8),
        };
        self.put_code(code, count);
    }

    /// Lengths and distances are coded by their top bits, with the rest following as they are.
    fn put_match(&mut self, length: usize, distance: usize) {
        let split = |value: u32, top_bits: u32| {
            let extra = (value | 1).ilog2().saturating_sub(top_bits);
            ((extra << top_bits) + (value >> extra), value & ((1 << extra) - 1), extra)
        };
        let (code, rest, extra) = if length == LONGEST_MATCH { (28, 0, 0) } else { split(length as u32 - 3, 2) };
        self.put_symbol(257 + code);
        self.put(rest, extra);
        let (code, rest, extra) = split(distance as u32 - 1, 1);
        self.put_code(code, 5);
        self.put(rest, extra);
    }
}

pub fn deflate(bytes: &[u8]) -> Vec<u8> {
    const LAST_BLOCK_WITH_FIXED_CODE: u32 = 0b011;
    const END_OF_BLOCK: u32 = 256;
    let (mut bits, mut last_seen, mut at) = (Bits::default(), vec![0; 1 << HASH_BITS], 0);
    bits.put(LAST_BLOCK_WITH_FIXED_CODE, 3);
    while at < bytes.len() {
        let next = bytes[at..].first_chunk().map_or(0, |four| u32::from_le_bytes(*four));
        let from = std::mem::replace(&mut last_seen[(next.wrapping_mul(0x9E37_79B1) >> (32 - HASH_BITS)) as usize], at);
        let (ahead, mut length) = (bytes.span(at, LONGEST_MATCH), 0);
        while length < ahead.len() && ahead[length] == bytes[from + length] {
            length += 1;
        }
        if length >= SHORTEST_MATCH && (1..=WINDOW).contains(&(at - from)) {
            bits.put_match(length, at - from);
            at += length;
        } else {
            bits.put_symbol(bytes[at].into());
            at += 1;
        }
    }
    bits.put_symbol(END_OF_BLOCK);
    bits.put(0, 7);
    bits.out
}

#[test]
fn every_length_and_far_distances_inflate_again() {
    let noise = |count: usize| (0..count).map(|at| (at.wrapping_mul(at * 2_654_435_761) >> 13) as u8);
    for (length, distance) in (0..300).map(|length| (length, 1 + length * length % 33_000)).chain([(9, 32_768)]) {
        let mut bytes: Vec<u8> = noise(distance).collect();
        (0..length).for_each(|at| bytes.push(bytes[at]));
        assert_eq!(miniz_oxide::inflate::decompress_to_vec(&deflate(&bytes)).unwrap(), bytes);
    }
    assert!(deflate(&[0; 174_848]).len() < 2000);
}
