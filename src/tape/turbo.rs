//! Turbo Tape 250: one pulse for each bit, one copy, and a checksum on the data alone.

use super::assemble::{Found, Loader};
use super::{PAUSE, alike};
use crate::bytes::Read;
use crate::file::FileType;
use crate::petscii::{NAME_LENGTH, Name};

const PILOT: u8 = 0x02;
const DATA: u8 = 0;
/// Start, end and a spare byte come before the name.
const NAME_AT: usize = 5;

/// Reads bytes, and follows the lengths of short and long pulses as they drift.
#[derive(Clone)]
struct Reader<'a> {
    pulses: &'a [u32],
    at: usize,
    /// Sixteen times the running mean of the 0s and of the 1s.
    means: [u32; 2],
}

impl Reader<'_> {
    fn byte(&mut self) -> Option<u8> {
        let mut byte = 0;
        for &pulse in self.pulses.get(self.at..)?.first_chunk::<8>()? {
            if pulse > PAUSE {
                return None;
            }
            let bit = pulse * 32 > self.means[0] + self.means[1];
            let mean = &mut self.means[usize::from(bit)];
            *mean = *mean - *mean / 16 + pulse.min(*mean / 12);
            byte = byte << 1 | u8::from(bit);
        }
        self.at += 8;
        Some(byte)
    }

    fn bytes(&mut self, count: usize) -> Vec<u8> {
        std::iter::from_fn(|| self.byte()).take(count).collect()
    }
}

/// The next block from `from`: where its pilot starts, its type, and a reader at its first byte.
fn next_block(pulses: &[u32], mut from: usize) -> Option<(usize, u8, Reader<'_>)> {
    loop {
        // A pilot byte is six short pulses, a long one and a short one.
        let is_pilot =
            |p: &[u32]| p[6] > p[5] && !alike(p[6], p[5]) && alike(p[6], p[14]) && p[6] <= PAUSE && alike(p[0], p[7]);
        let start = from + pulses.get(from..)?.windows(16).position(is_pilot)?;
        let short = pulses[start..start + 6].iter().sum::<u32>() * 16 / 6;
        let mut reader = Reader { pulses, at: start, means: [short, pulses[start + 6] * 16] };
        let mut byte = reader.byte();
        while byte == Some(PILOT) {
            byte = reader.byte();
        }
        from = (start + 1).max(reader.at.saturating_sub(16));
        let had_pilot = reader.at >= start + 5 * 8;
        if had_pilot && byte == Some(9) && (1..9).rev().all(|count| reader.byte() == Some(count)) {
            return reader.byte().map(|kind| (start, kind, reader));
        }
    }
}

/// The next header from `from`, with its data.
pub fn next_file(pulses: &[u32], mut from: usize) -> Option<Found> {
    let (start, mut reader) = loop {
        match next_block(pulses, from)? {
            (start, 1 | 2, reader) => break (start, reader),
            (_, _, reader) => from = reader.at,
        }
    };
    let header = reader.bytes(NAME_AT + NAME_LENGTH);
    let mut ahead = reader.clone();
    while ahead.byte() == Some(b' ') {
        reader.at = ahead.at;
    }
    let name = Name::space_padded(header.span(NAME_AT, NAME_LENGTH));
    let mut found =
        Found { address: Some(header.le16(0)), ..Found::new(name, FileType::Prg, Loader::TurboTape, start..reader.at) };
    let Some((_, DATA, mut reader)) = next_block(pulses, reader.at) else {
        return Some(Found { damage: Some("no data follows its header".into()), ..found });
    };
    let len = usize::from(header.le16(2).wrapping_sub(header.le16(0)));
    found.bytes = reader.bytes(len);
    if found.bytes.len() < len {
        found.damage = Some(format!("its data stops after {} of {len} bytes", found.bytes.len()));
    } else if reader.byte() != Some(found.bytes.iter().fold(0, |sum, byte| sum ^ byte)) {
        found.damage = Some("the checksum of its data is wrong".into());
    }
    found.pulses.end = reader.at;
    Some(found)
}
