//! The archives of bulletin boards.

use super::{padded, sectors_on};
use std::collections::HashMap;

/// Bits as ARC stores them, the lowest of each byte first.
#[derive(Default)]
struct Bits(Vec<bool>);

impl Bits {
    fn push(&mut self, value: usize, count: usize) {
        self.0.extend((0..count).rev().map(|bit| value >> bit & 1 == 1));
    }

    fn bytes(&self) -> Vec<u8> {
        self.0.chunks(8).map(|bits| bits.iter().rev().fold(0, |byte, &bit| byte << 1 | u8::from(bit))).collect()
    }
}

fn runs(bytes: &[u8], escape: u8) -> Vec<u8> {
    let code =
        |run: &[u8]| if run.len() > 3 || run[0] == escape { vec![escape, run.len() as u8, run[0]] } else { run.into() };
    bytes.chunk_by(u8::eq).flat_map(|run| run.chunks(255)).flat_map(code).collect()
}

/// Zero has the code 0, and any other value 1 and itself.
fn huffman(bytes: &[u8]) -> Bits {
    let code = |value: u8| if value == 0 { (0, 1) } else { (256 + usize::from(value), 9) };
    let mut bits = Bits::default();
    for (value, length) in (0..=255).map(code) {
        bits.push(usize::from((length as u8).reverse_bits() >> 3), 5);
        bits.push(value, length);
    }
    bytes.iter().map(|&byte| code(byte)).for_each(|(value, length)| bits.push(value, length));
    bits
}

fn lzw(bytes: &[u8]) -> Bits {
    let (mut table, mut codes, mut string) = (HashMap::new(), Vec::new(), usize::from(bytes[0]));
    for &byte in &bytes[1..] {
        string = table.get(&(string, byte)).copied().unwrap_or_else(|| {
            codes.push(string);
            let next = 258 + table.len();
            table.extend((next < 4096).then_some(((string, byte), next)));
            byte.into()
        });
    }
    let mut bits = Bits::default();
    for (index, code) in codes.into_iter().chain([string, 256]).enumerate() {
        bits.push(code, 9 + [254, 766, 1790].iter().filter(|&&first| index >= first).count());
    }
    bits
}

/// One member of version 2, of type SEQ and dated 1987-06-05.
pub fn arc_member(name: &str, mode: u8, bytes: &[u8]) -> Vec<u8> {
    let sum = bytes.iter().zip(1usize..).map(|(byte, place)| usize::from(byte ^ place as u8)).sum::<usize>() & 0xFFFF;
    let data = match mode {
        0 => bytes.to_vec(),
        1 => [vec![0x90], runs(bytes, 0x90)].concat(),
        2 => huffman(bytes).bytes(),
        3 => lzw(&runs(bytes, 0xFE)).bytes(),
        4 => huffman(&runs(bytes, 0xFE)).bytes(),
        _ => {
            let mut bits = lzw(&runs(bytes, 0xFE));
            [(sum, 16), (bytes.len(), 24), (0, 16)].into_iter().for_each(|(value, count)| bits.push(value, count));
            bits.bytes()
        }
    };
    let blocks = (14 + name.len() + data.len()).div_ceil(254);
    let figures = [&sum.to_le_bytes()[..2], &bytes.len().to_le_bytes()[..3], &blocks.to_le_bytes()[..2]].concat();
    let figures = if mode == 5 { vec![0; 7] } else { figures };
    let header = [&[2, mode], &figures[..], &[b'S', name.len() as u8], name.as_bytes(), &[0, 0xC5, 0x0E]].concat();
    padded(&[header, data].concat(), blocks * 254, 0)
}

/// An archive behind a BASIC line and `blocks` of unpacker.
pub fn sda(line: u8, blocks: usize, archive: &[u8]) -> Vec<u8> {
    [&padded(&[1, 8, 0x0D, 8, line, 0, 0x9E, b'(', b'2', b')', 0], blocks * 254, 0xEA), archive].concat()
}

/// An LHA of stored members with level 0 headers, behind an unpacker.
pub fn sfx(members: &[(&[u8], &[u8])]) -> Vec<u8> {
    let mut out = padded(b"\x01\x1C\x28\x1C\0\0\x97\x32\x30\x2C\x30\x3A\x8B\xC2\x28\x32", 3721, 0xEA);
    for (name, bytes) in members {
        let mut crc = delharc::crc::Crc16::default();
        crc.digest(bytes);
        let size = (bytes.len() as u32).to_le_bytes();
        let header =
            [b"-lh0-", &size[..], &size, &[0, 0, 0, 0, 0x20, 0, name.len() as u8], name, &crc.sum16().to_le_bytes()]
                .concat();
        out.extend([header.len() as u8, header.iter().fold(0, |sum: u8, &byte| sum.wrapping_add(byte))]);
        out.extend([&header, *bytes].concat());
    }
    out
}

pub fn arkive(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut out = vec![files.len() as u8];
    for (name, bytes) in files {
        out.extend([0x82, ((bytes.len() - 1) % 254 + 2) as u8]);
        out.extend(padded(&padded(name.as_bytes(), 16, 0xA0), 25, 0));
        out.extend((bytes.len().div_ceil(254) as u16).to_le_bytes());
    }
    for (_, bytes) in files {
        out.resize(out.len().next_multiple_of(254), 0);
        out.extend(*bytes);
    }
    out
}

pub const LBR: &[u8] = b"DWB 2 \rNOTE\rS\r 3 \rCODE\rP\r 4 \rabc\x01\x08\x60\x60";

/// The parts X, A and B. ONE is a stored block and a filled one that ends after 9 bytes, TWO a run and 3 bytes.
pub fn filepack() -> [Vec<u8>; 3] {
    let entry = |name: &[u8], kind, blocks| [padded(name, 16, 0xA0), vec![kind, blocks, 0, 17, 0]].concat();
    [
        [padded(&[1, 8], 511, 0), vec![2, 2], entry(b"ONE", 0xD0, 2), entry(b"TWO", 0xD3, 1)].concat(),
        [vec![0xFF, 3, 1, 17, 10], vec![7; 254]].concat(),
        vec![0xFF, 3, 2, 0x40, 10, 8, 0x80, 255, 6, 0xEE, 0xEE, 251, 9, 1, 2, 3],
    ]
}

/// From whole tracks as `gcr::tracks` makes them. Each track's headers start at sector 3, and an empty one has no sync.
pub fn sixpack(tracks: &[Vec<u8>]) -> Vec<Vec<u8>> {
    let pack = |number: u8| {
        let track = &tracks[usize::from(number) - 1];
        let after_syncs = (2..track.len()).filter(|&at| track[at - 2..at] == [0xFF; 2] && track[at] != 0xFF);
        let starts: Vec<_> = after_syncs.collect();
        let count = if starts.is_empty() { 0 } else { usize::from(sectors_on(number)) };
        let block = |header: usize, which, length| &track[starts[(header + 3) % count * 2 + which]..][..length];
        let mut out = padded(&(0..count).flat_map(|header| block(header, 0, 10).to_vec()).collect::<Vec<_>>(), 255, 0);
        out.push(count as u8);
        // Eight and the count share a factor only on tracks of 18, which start on the odd ones after nine.
        for header in (0..count).map(|turn| (turn * 8 + usize::from(count == 18 && turn >= 9)) % count) {
            out.extend([&block(header, 1, 326)[256..], &block(header, 1, 326)[..256]].concat());
        }
        out
    };
    let end = tracks.len() as u8 + 1;
    let part = |range: &[u8]| [0xFF, 3, end].into_iter().chain((range[0]..range[1]).flat_map(pack)).collect();
    [1, 7, 13, 19, 26, 33, end].windows(2).map(part).collect()
}
