//! Pulses to bits and bytes.

use super::loader::{Code, Loader, Order};
use super::slicer::{Levels, Slicer};
use crate::tape::pulse::PAUSE;

/// For each state and length of pulse: the bits that it stands for, and the next state.
type States = [[(&'static [bool], usize); 3]; 2];

const O: bool = false;
const I: bool = true;
const SUPER_PAVLODA: States = [[(&[I], 0), (&[O, O], 1), (&[O, I], 0)], [(&[O], 1), (&[I], 0), (&[O, O], 1)]];
const SUPERTAPE: States = [[(&[O], 0), (&[I, O], 1), (&[I, I], 0)], [(&[O], 1), (&[I], 0), (&[I, I], 0)]];
/// This many short pulses are taken for Super Pavloda's pilot, which is in the second state.
const PILOT_SHORTS: usize = 8;

/// Reads up to the next pause, and no further.
#[derive(Clone)]
pub struct Bits<'a> {
    pub pulses: &'a [u32],
    pub at: usize,
    pub slicer: Slicer,
    pub order: Order,
    pub lead_bits: u8,
    code: Code,
    state: usize,
    /// The second bit of a pulse that stands for two.
    pending: Option<bool>,
    shorts: usize,
    /// Whether the last byte lacked its last pulse.
    pub is_guess: bool,
}

impl<'a> Bits<'a> {
    pub fn new(pulses: &'a [u32], at: usize, levels: Levels, loader: &Loader) -> Self {
        Self {
            pulses,
            at,
            slicer: Slicer::new(levels),
            order: loader.order,
            lead_bits: loader.settings.lead_bits,
            code: loader.code,
            state: 0,
            pending: None,
            shorts: 0,
            is_guess: false,
        }
    }

    #[inline(always)]
    fn level(&mut self) -> Option<usize> {
        let pulse = *self.pulses.get(self.at)?;
        if pulse > PAUSE {
            return None;
        }
        self.at += 1;
        Some(self.slicer.level(pulse))
    }

    #[inline(always)]
    pub fn bit(&mut self) -> Option<bool> {
        match self.code {
            Code::Plain | Code::LongPilot => Some(self.level()? > 0),
            Code::Pavloda => self.pavloda_bit(),
            Code::SuperPavloda => self.bit_by_state(&SUPER_PAVLODA),
            Code::Supertape => self.bit_by_state(&SUPERTAPE),
        }
    }

    /// A bit where a pilot may be, whatever came before it.
    #[inline(always)]
    pub fn pilot_bit(&mut self) -> Option<bool> {
        if self.code == Code::SuperPavloda && self.shorts >= PILOT_SHORTS {
            self.state = 1;
        }
        self.bit()
    }

    /// A 1 is two short pulses, the second of any length.
    fn pavloda_bit(&mut self) -> Option<bool> {
        let is_one = self.level()? == 0;
        if is_one && self.pulses.get(self.at).is_some_and(|&pulse| pulse <= PAUSE) {
            self.at += 1;
        }
        Some(is_one)
    }

    fn bit_by_state(&mut self, states: &States) -> Option<bool> {
        if let Some(bit) = self.pending.take() {
            return Some(bit);
        }
        let level = self.level()?;
        self.shorts = if level == 0 { self.shorts + 1 } else { 0 };
        let (bits, state) = states[self.state][level];
        (self.state, self.pending) = (state, bits.get(1).copied());
        Some(bits[0])
    }

    /// The next byte. Its last pulse may have merged into a pause, and then that bit is a guess.
    #[inline]
    pub fn byte(&mut self) -> Option<u8> {
        if self.code == Code::Plain
            && self.lead_bits == 0
            && let Some(byte) = self.pulses[self.at..].first_chunk().and_then(|pulses| self.slicer.byte(pulses))
        {
            self.at += 8;
            return Some(self.order.apply(byte));
        }
        self.byte_by_bits()
    }

    fn byte_by_bits(&mut self) -> Option<u8> {
        for _ in 0..self.lead_bits {
            if !self.bit()? {
                return None;
            }
        }
        let mut byte = 0;
        let mut count = 0;
        while count < 8 {
            let Some(bit) = self.bit() else {
                self.is_guess = count == 7;
                return self.is_guess.then(|| self.order.apply(byte << 1));
            };
            byte = byte << 1 | u8::from(bit);
            count += 1;
        }
        Some(self.order.apply(byte))
    }

    /// Whether the byte just read is `expected`, but for a last pulse that the silence behind it has spoilt.
    pub fn is_as_expected(&self, byte: u8, expected: u8) -> bool {
        let is_spoilt = || {
            let is_last = self.pulses.get(self.at).is_none_or(|&next| self.slicer.is_stray(next));
            let pulse = self.pulses[self.at - 1];
            self.is_guess || self.slicer.is_stray(pulse) || (is_last && !self.slicer.is_exact(pulse))
        };
        byte == expected || (byte ^ expected == self.order.apply(1) && is_spoilt())
    }

    pub fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        let mut bytes = [0; N];
        for byte in &mut bytes {
            *byte = self.byte()?;
        }
        Some(bytes)
    }

    pub fn bytes(&mut self, count: usize) -> Option<Vec<u8>> {
        (0..count).map(|_| self.byte()).collect()
    }

    pub fn word(&mut self) -> Option<u16> {
        self.array().map(u16::from_le_bytes)
    }

    pub fn skip(&mut self, count: usize) -> Option<()> {
        (0..count).try_for_each(|_| self.byte().map(drop))
    }
}
