//! The samples of a WAV. `hound` refuses much that recorders leave: a size never filled in, a chunk of odd length,
//! a file cut short, 64-bit floats.

use crate::bytes::{Read, Source};
use crate::error::Result;
use crate::finding::Finding;
use crate::tape::sound::FULL_SCALE;
use std::ops::{Range, RangeInclusive};

const PCM: u16 = 1;
const FLOAT: u16 = 3;
/// The true code stands further on.
const EXTENSIBLE: u16 = 0xFFFE;
const RATES: RangeInclusive<u32> = 8_000..=384_000;
const MOST_CHANNELS: usize = 8;
/// Before the samples.
const MOST_CHUNKS: usize = 256;

#[derive(Clone, Copy)]
pub struct Layout {
    pub rate: u32,
    pub channels: usize,
    /// The bytes of one sample.
    pub width: usize,
    pub is_float: bool,
}

pub struct Samples<'a> {
    source: &'a dyn Source,
    pub layout: Layout,
    start: u64,
    /// In each channel.
    pub count: u64,
}

impl<'a> Samples<'a> {
    pub fn open(source: &'a dyn Source, notes: &mut Vec<Finding>) -> Result<Self> {
        let (mut at, mut layout) = (12, None);
        for _ in 0..MOST_CHUNKS {
            let chunk = source.read(at, 48);
            if chunk.len() < 8 {
                break;
            }
            let (start, declared) = (at + 8, u64::from(chunk.le32(4)));
            if chunk.has(0, b"fmt ") {
                layout = Some(Layout::parse(chunk.span(8, declared as usize), start)?);
            } else if let Some(layout) = layout.filter(|_| chunk.has(0, b"data")) {
                let size = data_size(declared, source.size() - start, notes);
                return Ok(Self { source, layout, start, count: size / (layout.width * layout.channels) as u64 });
            }
            at = start + declared.next_multiple_of(2);
        }
        let missing = if layout.is_some() { "samples" } else { "description of its samples" };
        fail!(Damaged, "This WAV has no {missing} in its first {} bytes.", at.min(source.size()))
    }

    /// Some samples of one channel.
    pub fn read(&self, range: Range<u64>, channel: usize) -> Result<Vec<i32>> {
        let Layout { channels, width, is_float, .. } = self.layout;
        let (step, count) = (width * channels, (range.end.min(self.count) - range.start) as usize);
        let at = self.start + range.start * step as u64;
        let bytes = self.source.read(at, count * step);
        if bytes.len() < count * step {
            fail!(Damaged, "The file cannot be read past byte {}.", at + bytes.len() as u64);
        }
        let bytes = bytes.span(channel * width, usize::MAX);
        // A float may be anything. Past full scale it is clipped, as it would be when played.
        let float = |value: f32| ((value * FULL_SCALE as f32) as i32).clamp(-FULL_SCALE, FULL_SCALE);
        let whole = |value: i32| value >> (i32::BITS - 1 - FULL_SCALE.ilog2());
        Ok(match (width, is_float) {
            (1, _) => every(bytes, step, |[byte]| whole(i32::from_le_bytes([0, 0, 0, byte ^ 0x80]))),
            (2, _) => every(bytes, step, |[low, high]| whole(i32::from_le_bytes([0, 0, low, high]))),
            (3, _) => every(bytes, step, |[low, middle, high]| whole(i32::from_le_bytes([0, low, middle, high]))),
            (4, false) => every(bytes, step, |sample| whole(i32::from_le_bytes(sample))),
            (4, true) => every(bytes, step, |sample| float(f32::from_le_bytes(sample))),
            _ => every(bytes, step, |sample| float(f64::from_le_bytes(sample) as f32)),
        })
    }
}

fn every<const N: usize>(bytes: &[u8], step: usize, value: impl Fn([u8; N]) -> i32) -> Vec<i32> {
    bytes.chunks(step).map(|frame| frame.first_chunk().map_or(0, |&sample| value(sample))).collect()
}

/// A recorder that is stopped early, or that writes to a pipe, leaves the size empty or at its greatest.
fn data_size(declared: u64, rest: u64, notes: &mut Vec<Finding>) -> u64 {
    if (1..=rest).contains(&declared) || rest == 0 {
        return declared.min(rest);
    }
    let or_cut = if (1..0x7FFF_0000).contains(&declared) { " It may be cut short." } else { "" };
    notes.push(finding!(BAD_FIELD, "The header gives {declared} bytes of samples, but the file has {rest}.{or_cut}"));
    rest
}

impl Layout {
    fn parse(chunk: &[u8], at: u64) -> Result<Self> {
        chunk.need(16, "the description of a WAV's samples")?;
        let code = if chunk.le16(0) == EXTENSIBLE { chunk.le16(24) } else { chunk.le16(0) };
        let (channels, rate, frame) = (usize::from(chunk.le16(2)), chunk.le32(4), usize::from(chunk.le16(12)));
        if !matches!(code, PCM | FLOAT) {
            fail!(Unsupported, "This WAV is compressed (code {code}, at byte {at}). Save it as PCM or as floats.");
        }
        if !(1..=MOST_CHANNELS).contains(&channels) || !RATES.contains(&rate) {
            fail!(
                Unsupported,
                "This WAV has {channels} channels at {rate} Hz (at byte {}). Up to {MOST_CHANNELS} at 8 to 384 kHz are read.",
                at + 2
            );
        }
        let (width, is_float) = (frame / channels, code == FLOAT);
        if frame % channels != 0 || !matches!((width, is_float), (1..=4, false) | (4 | 8, true)) {
            fail!(
                Damaged,
                "This WAV gives {frame} bytes for {channels} samples (at byte {}), which cannot be.",
                at + 12
            );
        }
        Ok(Self { rate, channels, width, is_float })
    }
}
