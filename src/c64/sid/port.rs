//! The SID as the CPU sees it. It makes no sound: it keeps the writes for a `Chip`, and runs voice 3 for the reads.

use super::filter::SidModel;
use super::oscillator::{GATE, Phase, TEST, WAVEFORMS};
use super::voice::{CONTROL, VOICE_REGISTERS, Voice};

pub const FIRST_CHIP: u16 = 0xD400;
pub const REGISTERS_PER_CHIP: u8 = 32;
const WRITABLE: u8 = 25;
const VOICE_3: u8 = 2 * VOICE_REGISTERS;
const VOLUME: u8 = 0x18;
const OSCILLATOR_3: u8 = 0x1B;
const ENVELOPE_3: u8 = 0x1C;
/// So many changes of volume are a sample.
const HEARD_VOLUME_CHANGES: u32 = 200;
/// Voice 3 catches up by this many cycles at most. Its envelope has long settled by then.
const LONGEST_CATCH_UP: u64 = 1 << 25;

#[derive(Debug, Clone, Copy)]
pub struct Write {
    pub cycle: u64,
    /// Those of a further chip follow at each multiple of `REGISTERS_PER_CHIP`.
    pub register: u8,
    pub value: u8,
}

#[derive(Default)]
pub struct Port {
    /// Where any further chips are. The first repeats over what they leave of $D400-$D7FF.
    pub further_chips: Vec<u16>,
    /// Writes are kept only while there is a log.
    pub log: Option<Vec<Write>>,
    /// Whether anything has been written that makes a sound.
    pub is_heard: bool,
    /// Those of the first chip.
    registers: [u8; WRITABLE as usize],
    last_value: u8,
    volume_changes: u32,
    voice_3: Voice,
    voice_3_cycle: u64,
}

impl Port {
    fn chip_at(&self, address: u16) -> Option<u8> {
        let further = self.further_chips.iter().position(|&chip| chip == address & !31);
        further.map(|index| index as u8 + 1).or((address < 0xD800).then_some(0))
    }

    fn run_voice_3(&mut self, cycle: u64) {
        let cycles = cycle.saturating_sub(self.voice_3_cycle).min(LONGEST_CATCH_UP) as u32;
        self.voice_3_cycle = cycle;
        self.voice_3.oscillator.advance(cycles, Phase::default());
        self.voice_3.envelope.advance(cycles);
    }

    pub fn read(&mut self, address: u16, cycle: u64) -> u8 {
        self.run_voice_3(cycle);
        match address as u8 % REGISTERS_PER_CHIP {
            OSCILLATOR_3 => {
                (self.voice_3.oscillator.output(Phase::default(), SidModel::Mos8580).unwrap_or(0) >> 4) as u8
            }
            ENVELOPE_3 => self.voice_3.envelope.level,
            // No paddles are plugged in.
            0x19 | 0x1A => 0xFF,
            _ => self.last_value,
        }
    }

    pub fn write(&mut self, address: u16, value: u8, cycle: u64) {
        let register = address as u8 % REGISTERS_PER_CHIP;
        let Some(chip) = self.chip_at(address).filter(|_| register < WRITABLE) else { return };
        self.last_value = value;
        if let Some(log) = &mut self.log {
            log.push(Write { cycle, register: chip * REGISTERS_PER_CHIP + register, value });
        }
        if chip > 0 {
            self.is_heard |= register % VOICE_REGISTERS == CONTROL && is_note(value);
            return;
        }
        if (VOICE_3..VOICE_3 + VOICE_REGISTERS).contains(&register) {
            self.run_voice_3(cycle);
            self.voice_3.write(register - VOICE_3, value);
        }
        let old = std::mem::replace(&mut self.registers[usize::from(register)], value);
        if !self.is_heard {
            self.volume_changes += u32::from(register == VOLUME && (old ^ value) & 15 != 0);
            self.is_heard = self.volume_changes > HEARD_VOLUME_CHANGES || self.plays_a_note();
        }
    }

    fn plays_a_note(&self) -> bool {
        // Programs mute voice 3 to use it for random numbers.
        let volume = self.registers[usize::from(VOLUME)];
        let voices = self.registers.chunks(VOICE_REGISTERS.into()).take(if volume & 0x80 == 0 { 3 } else { 2 });
        let sounds = |voice: &[u8]| is_note(voice[usize::from(CONTROL)]) && voice[1] != 0 && voice[5..] != [0, 0];
        volume & 15 != 0 && voices.into_iter().any(sounds)
    }

    /// The writes that would bring a chip to its present state.
    pub fn state(&self, cycle: u64) -> Vec<Write> {
        (0..).zip(self.registers).map(|(register, value)| Write { cycle, register, value }).collect()
    }
}

fn is_note(control: u8) -> bool {
    control & (GATE | TEST) == GATE && control & WAVEFORMS != 0
}

#[test]
fn voice_3_can_be_read_through_any_mirror() {
    let mut port = Port::default();
    for (address, value) in [(0xD40F, 0x01), (0xD414, 0xF0), (0xD712, 0x21)] {
        port.write(address, value, 0);
    }
    assert_eq!([port.read(0xD41B, 900), port.read(0xD41C, 900)], [3, 100]);
    assert_eq!([port.read(0xD43B, 0x8000), port.read(0xD43C, 0x8000)], [0x80, 0xFF]);
}
