//! Finds the samples in a WAV or an RF64. `hound` refuses much that recorders leave: a size never filled in, a chunk of
//! odd length, a file cut short, 64-bit floats.

use super::samples::{Coding, Layout, MOST_CHUNKS, Samples};
use crate::bytes::{Read, Source};
use crate::error::Result;
use crate::finding::Finding;

const PCM: u16 = 1;
const FLOAT: u16 = 3;
/// The true code stands further on.
const EXTENSIBLE: u16 = 0xFFFE;

pub fn is_signed(head: &[u8]) -> bool {
    [b"RIFF", b"RF64", b"BW64"].iter().any(|signature| head.has(0, *signature)) && head.has(8, b"WAVE")
}

pub fn samples<'a>(source: &'a dyn Source, notes: &mut Vec<Finding>) -> Result<Samples<'a>> {
    // An RF64 gives the samples' size in 64 bits, in a chunk of its own.
    let (mut at, mut layout, mut long_size) = (12, None, None);
    for _ in 0..MOST_CHUNKS {
        let chunk = source.read(at, 48);
        if chunk.len() < 8 {
            break;
        }
        let (start, size) = (at + 8, chunk.le32(4));
        if chunk.has(0, b"fmt ") {
            layout = Some(parse_layout(chunk.span(8, size as usize), start)?);
        } else if chunk.has(0, b"ds64") {
            long_size = Some(chunk.le64(16));
        } else if let Some(layout) = layout.filter(|_| chunk.has(0, b"data")) {
            let declared = long_size.filter(|_| size == u32::MAX).unwrap_or(size.into());
            return Ok(Samples::new(source, layout, start, declared, notes));
        }
        at = start + u64::from(size).next_multiple_of(2);
    }
    let missing = if layout.is_some() { "samples" } else { "description of its samples" };
    fail!(Damaged, "This WAV has no {missing} in its first {} bytes.", at.min(source.size()))
}

fn parse_layout(chunk: &[u8], at: u64) -> Result<Layout> {
    chunk.need(16, "the description of a WAV's samples")?;
    let code = if chunk.le16(0) == EXTENSIBLE { chunk.le16(24) } else { chunk.le16(0) };
    let (channels, rate, frame) = (usize::from(chunk.le16(2)), chunk.le32(4), usize::from(chunk.le16(12)));
    let width = frame / channels.max(1);
    let coding = match code {
        PCM if width == 1 => Coding::Unsigned,
        PCM => Coding::Signed,
        FLOAT => Coding::Float,
        _ => fail!(
            Unsupported,
            "This WAV is compressed with {} (code {code}, at byte {at}). If it is a tape, save it as PCM or as floats.",
            compression_name(code)
        ),
    };
    let layout = Layout { rate, channels, width, coding, is_big_endian: false }.checked(at)?;
    if frame % channels != 0 {
        fail!(Damaged, "This WAV gives {frame} bytes for {channels} samples (at byte {}), which cannot be.", at + 12);
    }
    Ok(layout)
}

fn compression_name(code: u16) -> &'static str {
    match code {
        0x02 | 0x11 => "ADPCM",
        0x06 => "A-law",
        0x07 => "mu-law",
        0x31 => "GSM",
        0x55 => "MP3",
        _ => "an unknown method",
    }
}
