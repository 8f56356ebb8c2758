//! Looking for raw bytes on a track, at every bit offset.

use super::Ring;

/// As many valid bytes in a row as noise hardly ever makes.
const LEAST_VALID_BITS: usize = 16 * 8;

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
}
