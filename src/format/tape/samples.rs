//! Uncompressed samples in a sound file, read a piece at a time.

use crate::bytes::{Read, Source, is_padding};
use crate::error::Result;
use crate::finding::Finding;
use crate::tape::sound::FULL_SCALE;
use std::ops::{Range, RangeInclusive};

const RATES: RangeInclusive<u32> = 8_000..=384_000;
const MOST_CHANNELS: usize = 8;
/// How many chunks may come before the samples.
pub const MOST_CHUNKS: usize = 256;
/// A transfer pads a file with no more bytes than this.
const LONGEST_PADDING: usize = 1024;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Coding {
    Signed,
    /// Silence is in the middle of the range. Only samples of one byte are stored so.
    Unsigned,
    Float,
}

#[derive(Clone, Copy)]
pub struct Layout {
    pub rate: u32,
    pub channels: usize,
    /// The bytes of one sample.
    pub width: usize,
    pub coding: Coding,
    pub is_big_endian: bool,
}

impl Layout {
    /// Refuses what cannot be read. `at` is where the file describes its samples.
    pub fn checked(self, at: u64) -> Result<Self> {
        let Self { rate, channels, width, coding, .. } = self;
        if !(1..=MOST_CHANNELS).contains(&channels) || !RATES.contains(&rate) {
            fail!(
                Unsupported,
                "This sound has {channels} channels at {rate} Hz (at byte {at}). Up to {MOST_CHANNELS} at 8 to 384 kHz are read."
            );
        }
        if !matches!((width, coding), (1..=4, Coding::Signed) | (1, Coding::Unsigned) | (4 | 8, Coding::Float)) {
            fail!(Damaged, "This sound gives {width} bytes for a sample (at byte {at}), which cannot be.");
        }
        Ok(self)
    }
}

pub struct Samples<'a> {
    source: &'a dyn Source,
    pub layout: Layout,
    start: u64,
    /// In each channel.
    pub count: u64,
}

impl<'a> Samples<'a> {
    /// The samples from byte `start`, of which the header has `declared` so many bytes. That is often wrong: a recorder
    /// that is stopped early, or that writes to a pipe, leaves the size empty, stale or at its greatest.
    pub fn new(source: &'a dyn Source, layout: Layout, start: u64, declared: u64, notes: &mut Vec<Finding>) -> Self {
        let rest = source.size().saturating_sub(start);
        let is_right = rest == 0 || ((1..=rest).contains(&declared) && samples_end_at(source, start + declared));
        if !is_right {
            let may_be_cut = (rest..0x7FFF_0000).contains(&declared);
            let outcome = if may_be_cut { "It may be cut short" } else { "All of them are read" };
            notes.push(finding!(
                BAD_FIELD,
                "The header gives {declared} bytes of samples, but the file has {rest}. {outcome}."
            ));
        }
        let size = if is_right { declared.min(rest) } else { rest };
        Self { source, layout, start, count: size / (layout.width * layout.channels) as u64 }
    }

    /// Some samples of one channel.
    pub fn read(&self, range: Range<u64>, channel: usize) -> Result<Vec<i32>> {
        let Layout { channels, width, coding, is_big_endian, .. } = self.layout;
        let (step, count) = (width * channels, (range.end.min(self.count) - range.start) as usize);
        let at = self.start + range.start * step as u64;
        let mut bytes = self.source.read(at, count * step);
        if bytes.len() < count * step {
            fail!(Damaged, "The file cannot be read past byte {}.", at + bytes.len() as u64);
        }
        if is_big_endian {
            bytes.make_mut().chunks_mut(width).for_each(<[u8]>::reverse);
        }
        let bytes = bytes.span(channel * width, usize::MAX);
        // A float may be anything. Past full scale it is clipped, as it would be when played.
        let float = |value: f32| ((value * FULL_SCALE as f32) as i32).clamp(-FULL_SCALE, FULL_SCALE);
        let whole = |value: i32| value >> (i32::BITS - 1 - FULL_SCALE.ilog2());
        let middle = if coding == Coding::Unsigned { 0x80 } else { 0 };
        Ok(match (width, coding == Coding::Float) {
            (1, _) => every(bytes, step, |[byte]| whole(i32::from_le_bytes([0, 0, 0, byte ^ middle]))),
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

/// Whether what lies at `end` is no further sound: the file's end, padding, a tag or another chunk.
fn samples_end_at(source: &dyn Source, end: u64) -> bool {
    let (behind, length) = (source.read(end, LONGEST_PADDING), source.size() - end);
    // A chunk of odd length should be followed by a spare byte, but not every writer adds it.
    let starts_chunk = |at: usize| {
        let is_named = behind.span(at, 4).iter().all(|byte| byte.is_ascii_alphanumeric() || b" _()".contains(byte));
        let size = behind.le32(at + 4).min(behind.be32(at + 4));
        (is_named && u64::from(size) <= length) || behind.has(at, b"ID3") || behind.has(at, b"TAG")
    };
    length < 8 || (length <= LONGEST_PADDING as u64 && is_padding(&behind)) || starts_chunk(0) || starts_chunk(1)
}
