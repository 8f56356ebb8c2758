//! A whole SID, as a source of samples: one for every `STEP` cycles.

use super::filter::{Filter, SidModel};
use super::oscillator::Phase;
use super::voice::{VOICE_REGISTERS, Voice};

pub const STEP: u32 = 8;
const CUTOFF_LOW: u8 = 0x15;
const ROUTING: u8 = 0x17;
const MODE_AND_VOLUME: u8 = 0x18;
const VOICE_3_OFF: u8 = 0x80;

/// Scales a voice at its loudest to between -1 and 1.
const VOICE_SCALE: f32 = 1.0 / (2048.0 * 255.0);
/// How far the output moves from volume 0 to 15, in voices. That is how tunes play samples.
const VOLUME_OFFSET: f32 = 3.0;
/// Only a run of so many changes of volume, each within so many steps of the last, is a sample. Others would just click.
const SAMPLE_RUN: u8 = 8;
const SAMPLE_GAP: u32 = 1000;

/// What a voice is doing, for display.
#[cfg(feature = "wasm")]
#[derive(serde::Serialize)]
pub struct VoiceState {
    /// Triangle, saw, pulse and noise, from bit 0 up.
    pub waveforms: u8,
    pub hertz: f32,
    /// From 0 to 1, as is `width`.
    pub level: f32,
    pub width: f32,
}

/// A voice, and the smoothing that keeps the jumps in its wave from aliasing.
#[derive(Default)]
struct SmoothVoice {
    voice: Voice,
    /// The output stays where it was while no waveform is chosen.
    held: f32,
    /// The last step's share of the next sample.
    carried: f32,
}

impl SmoothVoice {
    #[inline(always)]
    fn wave(&mut self, source: Phase, model: SidModel) -> f32 {
        self.held = self.voice.oscillator.output(source, model).map_or(self.held, |bits| bits as f32 - 2048.0);
        self.held
    }

    /// A sample is the mean of two steps under a triangular window. Along a straight line, the middle of each will do.
    #[inline(always)]
    fn step(&mut self, source: Phase, model: SidModel) -> f32 {
        let (mut early, mut late) = (0.0, 0.0);
        if self.voice.envelope.level == 0 {
            self.voice.oscillator.advance(STEP, source);
        } else if self.voice.oscillator.may_jump(STEP, source) {
            for cycle in 0..STEP {
                let (value, share) =
                    (self.wave(source.after(cycle), model) / STEP as f32, (cycle as f32 + 0.5) / STEP as f32);
                (early, late) = (early + value * (1.0 - share), late + value * share);
                self.voice.oscillator.advance(1, source.after(cycle));
            }
        } else {
            self.voice.oscillator.glide(STEP / 2);
            early = self.wave(source, model) / 2.0;
            late = early;
            self.voice.oscillator.glide(STEP / 2);
        }
        self.voice.envelope.advance(STEP);
        (std::mem::replace(&mut self.carried, late) + early) * f32::from(self.voice.envelope.level) * VOICE_SCALE
    }
}

pub struct Chip {
    model: SidModel,
    clock: u32,
    voices: [SmoothVoice; 3],
    filter: Filter,
    /// The four registers from `CUTOFF_LOW` on.
    settings: [u8; 4],
    offset: f32,
    steps_since_volume: u32,
    quick_volume_changes: u8,
}

impl Chip {
    pub fn new(model: SidModel, clock: u32) -> Self {
        let mut chip = Self {
            model,
            clock,
            voices: Default::default(),
            filter: Filter::default(),
            settings: [0; 4],
            offset: 0.0,
            steps_since_volume: 0,
            quick_volume_changes: 0,
        };
        chip.write(CUTOFF_LOW, 0);
        chip
    }

    fn volume(&self) -> f32 {
        f32::from(self.settings[3] & 15) / 15.0
    }

    fn note_volume(&mut self, change: f32) {
        let is_quick = std::mem::take(&mut self.steps_since_volume) < SAMPLE_GAP;
        self.quick_volume_changes = if is_quick { self.quick_volume_changes.saturating_add(1) } else { 0 };
        if self.quick_volume_changes >= SAMPLE_RUN {
            self.offset += change * VOLUME_OFFSET;
        }
    }

    pub fn write(&mut self, register: u8, value: u8) {
        let volume = self.volume();
        match register {
            ..CUTOFF_LOW => {
                self.voices[usize::from(register / VOICE_REGISTERS)].voice.write(register % VOICE_REGISTERS, value)
            }
            CUTOFF_LOW..=MODE_AND_VOLUME => self.settings[usize::from(register - CUTOFF_LOW)] = value,
            _ => {}
        }
        if (CUTOFF_LOW..=ROUTING).contains(&register) {
            let [low, high, routing, _] = self.settings;
            let cutoff = u16::from(high) << 3 | u16::from(low & 7);
            self.filter.tune(self.model, cutoff, routing >> 4, (self.clock / STEP) as f32);
        } else if self.volume() != volume {
            self.note_volume(self.volume() - volume);
        }
    }

    /// Adds the next samples to `out`. One voice alone reaches from -1 to 1.
    pub fn add_to(&mut self, out: &mut [f32]) {
        let [_, _, routing, mode] = self.settings;
        let share = |bits: u8| [0, 1, 2].map(|bit| f32::from(bits >> bit & 1));
        let muted = if mode & VOICE_3_OFF == 0 { 0 } else { 4 };
        let (filtered, direct, passed) = (share(routing), share(!routing & !muted), share(mode >> 4));
        let mix =
            |values: [f32; 3], shares: [f32; 3]| values[0] * shares[0] + values[1] * shares[1] + values[2] * shares[2];
        let (volume, model, [first, second, third]) = (self.volume(), self.model, &mut self.voices);
        for sample in out.iter_mut() {
            let phases =
                [third.voice.oscillator.phase(), first.voice.oscillator.phase(), second.voice.oscillator.phase()];
            let voices = [first.step(phases[0], model), second.step(phases[1], model), third.step(phases[2], model)];
            // The filter inverts.
            let sum = mix(voices, direct) - mix(self.filter.pass(mix(voices, filtered)), passed);
            *sample += sum * volume + self.offset;
        }
        self.steps_since_volume = self.steps_since_volume.saturating_add(out.len() as u32);
    }

    #[cfg(feature = "wasm")]
    pub fn voice_states(&self) -> impl Iterator<Item = VoiceState> {
        self.voices.iter().map(|SmoothVoice { voice: Voice { oscillator, envelope }, .. }| VoiceState {
            waveforms: oscillator.control >> 4,
            hertz: f32::from(oscillator.frequency) * self.clock as f32 / (1 << 24) as f32,
            level: f32::from(envelope.level) / 255.0 * self.volume(),
            width: f32::from(oscillator.pulse_width) / 4096.0,
        })
    }
}
