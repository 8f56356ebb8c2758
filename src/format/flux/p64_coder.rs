//! The range coder of P64's pulses.

use crate::bytes::Read;

const CERTAIN: u32 = 4096;
const EVEN: u16 = 2048;
const ADAPTING_SHIFT: u32 = 4;
/// The decoder's window holds this many bytes.
const WINDOW: usize = 4;

/// Codes one bit at a time within an interval.
trait Coder {
    /// Codes a bit against `cell`, the estimate that it is 1. Only an encoder heeds `bit`.
    fn code(&mut self, cell: &mut u16, bit: bool) -> bool;
}

struct Interval {
    low: u32,
    high: u32,
}

impl Interval {
    const WHOLE: Self = Self { low: 0, high: u32::MAX };

    fn split(&self, cell: u16) -> u32 {
        self.low + (self.high - self.low) / CERTAIN * u32::from(cell)
    }

    /// Keeps the part that stands for `bit`, and gives each byte that this settles to `settled`.
    #[inline]
    fn narrow(&mut self, cell: &mut u16, bit: bool, mut settled: impl FnMut(u8)) {
        if bit {
            self.high = self.split(*cell);
            *cell += (CERTAIN as u16 - 1 - *cell) >> ADAPTING_SHIFT;
        } else {
            self.low = self.split(*cell) + 1;
            *cell -= *cell >> ADAPTING_SHIFT;
        }
        while (self.low ^ self.high) >> 24 == 0 {
            settled((self.high >> 24) as u8);
            (self.low, self.high) = (self.low << 8, self.high << 8 | 0xFF);
        }
    }
}

struct Decoder<'a> {
    interval: Interval,
    window: u32,
    stream: &'a [u8],
    taken: usize,
}

impl Coder for Decoder<'_> {
    #[inline]
    fn code(&mut self, cell: &mut u16, _: bool) -> bool {
        let bit = self.window <= self.interval.split(*cell);
        self.interval.narrow(cell, bit, |_| {
            self.window = self.window << 8 | u32::from(self.stream.byte(self.taken));
            self.taken += 1;
        });
        bit
    }
}

struct Encoder {
    interval: Interval,
    stream: Vec<u8>,
}

impl Coder for Encoder {
    #[inline]
    fn code(&mut self, cell: &mut u16, bit: bool) -> bool {
        self.interval.narrow(cell, bit, |byte| self.stream.push(byte));
        bit
    }
}

/// The models of a number that comes only when it changes: a flag, and then its four bytes, lowest first.
struct Field {
    flag_cells: [u16; 2],
    last_flag: bool,
    /// For each of the four bytes, and each value that it last had, the cells of its bits. Few are ever used.
    byte_cells: Vec<Option<Box<[u16; 256]>>>,
    last_bytes: [u8; 4],
}

impl Field {
    fn new() -> Self {
        Self { flag_cells: [EVEN; 2], last_flag: false, byte_cells: vec![None; 4 * 256], last_bytes: [0; 4] }
    }

    fn code(&mut self, coder: &mut impl Coder, number: Option<u32>) -> Option<u32> {
        self.last_flag = coder.code(&mut self.flag_cells[usize::from(self.last_flag)], number.is_some());
        if !self.last_flag {
            return None;
        }
        for (place, (last, byte)) in self.last_bytes.iter_mut().zip(number.unwrap_or(0).to_le_bytes()).enumerate() {
            let cells = self.byte_cells[place * 256 + usize::from(*last)].get_or_insert_with(|| Box::new([EVEN; 256]));
            let mut partial = 1u8;
            for shift in (0..8).rev() {
                partial = partial << 1 | u8::from(coder.code(&mut cells[usize::from(partial)], byte >> shift & 1 == 1));
            }
            *last = partial;
        }
        Some(u32::from_le_bytes(self.last_bytes))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Pulse {
    pub position: u32,
    pub strength: u32,
}

/// Up to `count` pulses: fewer if the end mark or the stream's end comes first.
pub fn decode(stream: &[u8], count: usize) -> Vec<Pulse> {
    let window = u32::from_be_bytes([0, 1, 2, 3].map(|at| stream.byte(at)));
    let mut decoder = Decoder { interval: Interval::WHOLE, window, stream, taken: WINDOW };
    let (mut steps, mut strengths) = (Field::new(), Field::new());
    let (mut pulses, mut pulse, mut step) = (Vec::new(), Pulse { position: 0, strength: 0 }, 0);
    while pulses.len() < count && decoder.taken <= stream.len() + WINDOW {
        step = match steps.code(&mut decoder, None) {
            Some(0) => break,
            new => new.unwrap_or(step),
        };
        pulse.position = pulse.position.wrapping_add(step);
        pulse.strength = pulse.strength.wrapping_add(strengths.code(&mut decoder, None).unwrap_or(0));
        pulses.push(pulse);
    }
    pulses
}

/// `pulses` must have rising positions.
pub fn encode(pulses: &[Pulse]) -> Vec<u8> {
    let mut encoder = Encoder { interval: Interval::WHOLE, stream: Vec::new() };
    let (mut steps, mut strengths) = (Field::new(), Field::new());
    let (mut last, mut last_step) = (Pulse { position: 0, strength: 0 }, 0);
    for &pulse in pulses {
        let (step, change) = (pulse.position - last.position, pulse.strength.wrapping_sub(last.strength));
        steps.code(&mut encoder, (step != last_step).then_some(step));
        strengths.code(&mut encoder, (change != 0).then_some(change));
        (last, last_step) = (pulse, step);
    }
    steps.code(&mut encoder, Some(0));
    encoder.stream.extend(encoder.interval.high.to_be_bytes());
    encoder.stream
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_empty_track_is_coded_as_in_published_files() {
        assert_eq!(encode(&[]), [0x7F, 0xFF, 0xF8, 0x00, 0xFF, 0xFF, 0xFF, 0xFF]);
    }

    #[test]
    fn a_sync_starts_as_in_published_files() {
        let pulses: Vec<_> = (0..40).map(|bit| Pulse { position: 26 + 52 * bit, strength: u32::MAX }).collect();
        let stream = encode(&pulses);
        assert_eq!(stream[..8], [0x72, 0xFF, 0xE8, 0x04, 0x7D, 0xFD, 0x03, 0x00]);
        assert_eq!(decode(&stream, 1000), pulses);
    }
}
