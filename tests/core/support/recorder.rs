//! Bytes to pulses, in TAP units, and what a worn tape makes of them.

use super::noise;

/// A third of a second, in a TAP of version 1.
pub const SILENCE: [u8; 4] = [0, 0, 0, 5];

pub fn xor(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, byte| sum ^ byte)
}

pub fn sum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
}

/// `bytes` with their XOR behind them.
pub fn checked(bytes: &[u8]) -> Vec<u8> {
    [bytes, &[xor(bytes)]].concat()
}

/// The bits of a recording.
#[derive(Clone, Default)]
pub struct Bits {
    pub bits: Vec<bool>,
    pub bottom_first: bool,
    /// Bits of 1 before each byte.
    pub lead: usize,
}

pub fn top_first() -> Bits {
    Bits::default()
}

pub fn bottom_first() -> Bits {
    Bits { bottom_first: true, ..Bits::default() }
}

impl Bits {
    pub fn bit(mut self, bit: u8, count: usize) -> Self {
        self.bits.extend(vec![bit == 1; count]);
        self
    }

    /// A pilot of one bit, and the other bit that ends it.
    pub fn run(self, bit: u8, count: usize) -> Self {
        self.bit(bit, count).bit(1 - bit, 1)
    }

    pub fn bytes(mut self, bytes: &[u8]) -> Self {
        for byte in bytes {
            let byte = if self.bottom_first { *byte } else { byte.reverse_bits() };
            self.bits.extend(vec![true; self.lead].into_iter().chain((0..8).map(|bit| byte >> bit & 1 == 1)));
        }
        self
    }

    pub fn pilot(self, byte: u8, count: usize) -> Self {
        self.bytes(&vec![byte; count])
    }

    pub fn parts(self, parts: &[&[u8]]) -> Self {
        self.bytes(&parts.concat())
    }

    pub fn pulses(&self, [zero, one]: [u8; 2]) -> Vec<u8> {
        self.bits.iter().map(|&bit| if bit { one } else { zero }).collect()
    }

    /// For the codes with two states. `step` gives, for a state and the next two bits, which pulse stands for how
    /// many of them, and the next state.
    pub fn coded(&self, lengths: [u8; 3], step: fn(bool, [bool; 2]) -> (usize, usize, bool)) -> Vec<u8> {
        let (mut pulses, mut at, mut state) = (Vec::new(), 0, false);
        while at < self.bits.len() {
            let (pulse, taken, next) = step(state, [self.bits[at], self.bits.get(at + 1) == Some(&true)]);
            pulses.push(lengths[pulse]);
            (at, state) = (at + taken, next);
        }
        pulses
    }
}

/// Stretches each pulse by `speed` of its place, and adds up to `jitter` units either way. Pauses stay.
pub fn worn(pulses: &[u8], speed: impl Fn(usize) -> f64, jitter: f64) -> Vec<u8> {
    let (mut out, mut pause) = (Vec::new(), 0);
    for (at, (&pulse, random)) in pulses.iter().zip(noise(pulses.len(), 7)).enumerate() {
        pause = if pause == 0 && pulse == 0 { 4 } else { pause };
        let stray = jitter * (f64::from(random) / 127.5 - 1.0);
        out.push(if pause > 0 { pulse } else { (f64::from(pulse) * speed(at) + stray).round() as u8 });
        pause -= usize::from(pause > 0);
    }
    out
}

/// The three kinds of wear that every loader must survive.
pub fn wear(pulses: &[u8]) -> [(&'static str, Vec<u8>); 3] {
    [
        ("slow", worn(pulses, |_| 1.08, 0.0)),
        ("fast", worn(pulses, |_| 0.93, 0.0)),
        ("swinging", worn(pulses, |at| 1.0 + 0.04 * (at as f64 / 150.0).sin(), 1.5)),
    ]
}

/// A WAV of `frames`, each with a sample from -1 to 1 for every channel.
pub fn wav(rate: u32, bits: u16, is_float: bool, frames: &[Vec<f64>]) -> Vec<u8> {
    let sample = |&value: &f64| match (bits, is_float) {
        (32, true) => (value as f32).to_le_bytes().to_vec(),
        (64, true) => value.to_le_bytes().to_vec(),
        (8, _) => vec![(128.0 + value * 127.0).round() as u8],
        _ => ((value * f64::from(i32::MAX)) as i32).to_le_bytes()[4 - usize::from(bits / 8)..].to_vec(),
    };
    let data: Vec<u8> = frames.iter().flatten().flat_map(sample).collect();
    let (channels, code) = (frames[0].len() as u16, if is_float { 3u16 } else { 1 });
    let frame = channels * bits / 8;
    let layout = [
        &code.to_le_bytes()[..],
        &channels.to_le_bytes(),
        &rate.to_le_bytes(),
        &(rate * u32::from(frame)).to_le_bytes(),
        &frame.to_le_bytes(),
        &bits.to_le_bytes(),
    ];
    let chunk = |name: &[u8], bytes: &[u8]| [name, &(bytes.len() as u32).to_le_bytes(), bytes].concat();
    chunk(b"RIFF", &[&b"WAVE"[..], &chunk(b"fmt ", &layout.concat()), &chunk(b"data", &data)].concat())
}

/// A mono AIFF at 44.1 kHz, or with a `coding` an AIFF-C.
pub fn aiff(bits: u16, coding: Option<&[u8; 4]>, samples: &[f64]) -> Vec<u8> {
    let sample = |&value: &f64| match coding {
        Some(b"fl32") => (value as f32).to_be_bytes().to_vec(),
        Some(b"sowt") => ((value * 32767.0) as i16).to_le_bytes().to_vec(),
        _ => ((value * f64::from(i32::MAX)) as i32).to_be_bytes()[..usize::from(bits / 8)].to_vec(),
    };
    let data: Vec<u8> = [0; 8].into_iter().chain(samples.iter().flat_map(sample)).collect();
    let (count, rate) = ((samples.len() as u32).to_be_bytes(), b"\x40\x0E\xAC\x44\0\0\0\0\0\0");
    let named = coding.map_or(Vec::new(), |coding| [&coding[..], &[0, 0]].concat());
    let layout = [&[0, 1][..], &count, &bits.to_be_bytes(), rate, &named].concat();
    let chunk = |name: &[u8], bytes: &[u8]| [name, &(bytes.len() as u32).to_be_bytes(), bytes].concat();
    let kind = if coding.is_some() { b"AIFC" } else { b"AIFF" };
    chunk(b"FORM", &[&kind[..], &chunk(b"COMM", &layout), &chunk(b"SSND", &data)].concat())
}

/// The pulses of a C64's TAP as one sine wave each, as a tape gives them back.
pub fn sine_waves(mut pulses: &[u8], rate: u32) -> Vec<f64> {
    let (mut samples, mut start) = (Vec::new(), 0.0);
    loop {
        let (cycles, rest) = match *pulses {
            [0, a, b, c, ..] => (u32::from_le_bytes([a, b, c, 0]), &pulses[4..]),
            [units, ..] => (8 * u32::from(units), &pulses[1..]),
            [] => return samples,
        };
        let length = f64::from(cycles) * f64::from(rate) / 985_248.0;
        // A pause begins with one short wave, which ends the pulse before it.
        let wave = if cycles > 2040 { length * 500.0 / f64::from(cycles) } else { length };
        while (samples.len() as f64) < start + length {
            samples.push((((samples.len() as f64 - start) / wave).min(1.0) * std::f64::consts::TAU).sin());
        }
        (start, pulses) = (start + length, rest);
    }
}

/// A DMP of version 0, with a counter of 16 bits at 2 MHz.
pub fn dmp(cycles: impl IntoIterator<Item = u32>) -> Vec<u8> {
    let mut out = [&b"DC2N-TAP-RAW\0\0\0\x10"[..], &2_000_000u32.to_le_bytes()].concat();
    for cycles in cycles {
        let ticks = (u64::from(cycles) * 2_000_000 / 985_248) as usize;
        out.extend(vec![0xFF; 2 * (ticks / 0xFFFF)].into_iter().chain(((ticks % 0xFFFF) as u16).to_le_bytes()));
    }
    out
}
