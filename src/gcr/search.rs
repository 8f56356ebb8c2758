//! Looking for raw bytes on a track, at every bit offset.

use super::Ring;
use std::ops::Range;

/// As many valid bytes in a row as noise hardly ever makes.
const LEAST_VALID_BITS: usize = 16 * 8;
/// As many bits after a sync as a short key has.
const KEY_BITS: usize = 8 * 8;

impl Ring<'_> {
    /// The raw byte that starts at `bit`.
    pub fn byte(self, bit: usize) -> u8 {
        (self.word(bit) >> 56) as u8
    }

    /// Whether these raw bytes start at `bit`.
    pub fn has(self, bit: usize, bytes: &[u8]) -> bool {
        bytes.iter().enumerate().all(|(index, &byte)| self.byte(bit + 8 * index) == byte)
    }

    /// How often a pattern of one to seven raw bytes occurs.
    pub fn count(self, pattern: &[u8]) -> usize {
        let (wanted, spare) =
            (pattern.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)), 64 - 8 * pattern.len());
        let in_byte = |word: u64| (0..8).filter(|shift| word << shift >> spare == wanted).count();
        (0..self.bits()).step_by(8).map(|bit| in_byte(self.word(bit))).sum()
    }

    /// The most times that a raw byte stands in a row.
    pub fn longest_run(self, byte: u8) -> usize {
        let (mut run, mut longest) = (0, 0);
        for shift in 0..8 {
            // Twice round, for a run that crosses the track's end.
            for bit in (shift..2 * self.bits()).step_by(8) {
                run = if self.byte(bit) == byte { run + 1 } else { 0 };
                longest = longest.max(run);
            }
            run = 0;
        }
        longest.min(self.bits() / 8)
    }

    /// Whether it never has sixteen bytes in a row without three zeros, which no drive writes. An unformatted track
    /// reads so.
    pub fn is_noise(self) -> bool {
        let mut valid = 0;
        !(0..self.bits() + LEAST_VALID_BITS).any(|bit| {
            valid = if self.word(bit) >> 61 == 0 { 0 } else { valid + 1 };
            valid + 2 >= LEAST_VALID_BITS
        })
    }

    /// Whether it is mostly noise, with no sync that leads to more than a fill. An erased or half written track reads
    /// so. A protection's key follows a sync, since its loader could not find it otherwise.
    pub fn is_junk(self) -> bool {
        let runs = self.valid_runs();
        let has_block = |run: &Range<usize>| {
            let starts = std::iter::successors(self.next_block(run.start), |start| self.next_block(start + 1));
            let is_block = |start: usize| start + KEY_BITS <= run.end && !self.is_fill(start..start + KEY_BITS);
            starts.take_while(|&start| start < run.end).any(is_block)
        };
        runs.iter().map(Range::len).sum::<usize>() * 4 < self.bits() && !runs.iter().any(has_block)
    }

    /// Whether `bits` repeat one raw byte or one group of GCR.
    fn is_fill(self, bits: Range<usize>) -> bool {
        [8, 10]
            .into_iter()
            .any(|period| (bits.start..bits.end - period).all(|bit| self.bit(bit) == self.bit(bit + period)))
    }

    /// The stretches without three zeros in a row that are too long for noise.
    fn valid_runs(self) -> Vec<Range<usize>> {
        let (mut runs, mut start) = (Vec::new(), 0);
        for end in (0..self.bits()).filter(|&bit| self.word(bit) >> 61 == 0).chain([self.bits()]) {
            runs.extend((end >= start + LEAST_VALID_BITS).then_some(start..end));
            start = end + 1;
        }
        runs
    }
}
