//! A growable sequence of bits, with the copying and comparing that decoding needs.

use crate::gcr::{DATA_BITS, Ring, big_endian};
use std::ops::Range;

/// How many bits of a word are compared or copied at once.
pub const STRIDE: usize = 56;
/// Zeros after the last bit, so that a block which the end cuts short does not wrap round to the start.
const PADDING_BYTES: usize = DATA_BITS / 8 + 16;

/// Bits, most significant first. Those past the end read as zeros.
#[derive(Clone)]
pub struct Bits {
    bytes: Vec<u8>,
    len: usize,
}

impl Default for Bits {
    fn default() -> Self {
        Self::zeros(0)
    }
}

impl Bits {
    pub fn zeros(len: usize) -> Self {
        Self { bytes: vec![0; len / 8 + PADDING_BYTES], len }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Grows with zeros, or gives up bits that are zeros.
    pub fn resize(&mut self, len: usize) {
        self.bytes.resize(len / 8 + PADDING_BYTES, 0);
        self.len = len;
    }

    pub fn ring(&self) -> Ring<'_> {
        Ring::new(&self.bytes)
    }

    /// The `count` bits from `bit`, which are 1 to `STRIDE`, as a number.
    #[inline(always)]
    pub fn get(&self, bit: usize, count: usize) -> u64 {
        let bytes = self.bytes.get(bit / 8..).and_then(<[u8]>::first_chunk);
        bytes.map_or(0, |bytes| big_endian(bytes) << (bit % 8) >> (64 - count))
    }

    #[inline]
    pub fn set(&mut self, bit: usize) {
        if let Some(byte) = self.bytes.get_mut(bit / 8) {
            *byte |= 0x80 >> (bit % 8);
        }
    }

    pub fn clear(&mut self, bits: Range<usize>) {
        bits.for_each(|bit| self.bytes[bit / 8] &= !(0x80 >> (bit % 8)));
    }

    /// Appends the low `count` bits of `value`, which are 1 to `STRIDE`.
    pub fn push(&mut self, value: u64, count: usize) {
        self.resize(self.len + count);
        self.put(self.len - count, value, count);
    }

    /// Writes over zeros.
    #[inline(always)]
    fn put(&mut self, bit: usize, value: u64, count: usize) {
        if let Some(bytes) = self.bytes[bit / 8..].first_chunk_mut() {
            let swapped = big_endian(&(value << (64 - count) >> (bit % 8)).to_le_bytes());
            *bytes = (u64::from_le_bytes(*bytes) | swapped).to_le_bytes();
        }
    }

    /// Appends `count` bits in which the low two of `pair` take turns.
    pub fn push_fill(&mut self, pair: u64, count: usize) {
        strides(0..count).for_each(|(_, count)| self.push((pair * (u64::MAX / 3)) >> (64 - count), count));
    }

    pub fn extend(&mut self, from: &Self, bits: Range<usize>) {
        let (at, first) = (self.len, bits.start);
        self.resize(at + bits.len());
        strides(bits).for_each(|(bit, count)| self.put(at + bit - first, from.get(bit, count), count));
    }

    pub fn part(&self, bits: Range<usize>) -> Self {
        let mut part = Self::default();
        part.extend(self, bits);
        part
    }

    pub fn reversed(&self) -> Self {
        let bytes = self.bytes[..self.len.div_ceil(8)].iter().rev().map(|byte| byte.reverse_bits());
        Self { bytes: bytes.chain([0; PADDING_BYTES]).collect(), len: self.len.next_multiple_of(8) }
    }

    /// How many of `bits` are the same, from their start, as those of `other` from `theirs`.
    pub fn agreeing(&self, bits: Range<usize>, other: &Self, theirs: usize) -> usize {
        let first_difference = strides(bits.clone()).find_map(|(bit, count)| {
            let done = bit - bits.start;
            let difference = self.get(bit, count) ^ other.get(theirs + done, count);
            (difference != 0).then(|| done + (difference << (64 - count)).leading_zeros() as usize)
        });
        first_difference.unwrap_or(bits.len())
    }

    /// The runs of at least `least` zeros within `bits`.
    pub fn silences(&self, bits: Range<usize>, least: usize) -> Vec<Range<usize>> {
        let (mut runs, mut bit) = (Vec::new(), bits.start);
        while bit < bits.end {
            let zeros = !(self.get(bit, STRIDE) << (64 - STRIDE));
            let skipped = (zeros & zeros << 1 & zeros << 2).leading_zeros() as usize;
            if skipped > STRIDE - 3 {
                bit += STRIDE - 2;
                continue;
            }
            let start = bit + skipped;
            bit = self.next_one(start..bits.end);
            if bit >= start + least {
                runs.push(start..bit);
            }
            bit = bit.max(start + 1);
        }
        runs
    }

    /// The first 1 within `bits`, or their end.
    pub fn next_one(&self, bits: Range<usize>) -> usize {
        let one_in = |(bit, count)| self.get(bit, count).checked_ilog2().map(|high| bit + count - 1 - high as usize);
        strides(bits.clone()).find_map(one_in).unwrap_or(bits.end)
    }

    pub fn into_bytes(mut self) -> Vec<u8> {
        self.bytes.truncate(self.len.div_ceil(8));
        self.bytes
    }
}

/// `bits` in pieces that fit a word: where each starts, and how long it is.
fn strides(bits: Range<usize>) -> impl Iterator<Item = (usize, usize)> {
    bits.clone().step_by(STRIDE).map(move |bit| (bit, STRIDE.min(bits.end - bit)))
}

/// 0, 1, -1, 2, -2 and so on, to `reach` either way.
pub fn nearest_first(reach: usize) -> impl Iterator<Item = isize> {
    (1..=2 * reach as isize + 1).map(|count| if count % 2 == 0 { count / 2 } else { -(count / 2) })
}
