//! One voice, and its seven registers.

use super::envelope::Envelope;
use super::oscillator::{GATE, Oscillator};

pub const VOICE_REGISTERS: u8 = 7;
pub const CONTROL: u8 = 4;

#[derive(Clone, Default)]
pub struct Voice {
    pub oscillator: Oscillator,
    pub envelope: Envelope,
}

impl Voice {
    pub fn write(&mut self, register: u8, value: u8) {
        let Self { oscillator, envelope } = self;
        let with_low = |word: u16| word & 0xFF00 | u16::from(value);
        let with_high = |word: u16| word & 0x00FF | u16::from(value) << 8;
        match register {
            0 => oscillator.frequency = with_low(oscillator.frequency),
            1 => oscillator.frequency = with_high(oscillator.frequency),
            2 => oscillator.pulse_width = with_low(oscillator.pulse_width),
            3 => oscillator.pulse_width = with_high(oscillator.pulse_width) & 0xFFF,
            CONTROL => {
                oscillator.set_control(value);
                envelope.set_gate(value & GATE != 0);
            }
            5 => envelope.attack_decay = value,
            _ => envelope.sustain_release = value,
        }
    }
}
