//! What the SID's three voices play, over time.

use super::canvas::{Canvas, Colour};
use super::chart::Chart;
use super::palette::*;
use super::{Hit, LegendItem, Lens, Point, Scene, View, legend};
use crate::model::Recording;
use std::fmt::Write as _;

const VOICES: [(Colour, &str); 3] = [(DATA, "Voice 1, at the top"), (HEADER, "Voice 2"), (WARNING, "Voice 3")];
const REGISTERS_PER_VOICE: usize = 7;
/// C0 to B7, the SID's range.
const NOTES: usize = 96;
const C0_HERTZ: f64 = 16.3516;
const NAMES: [&str; 12] = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];

pub struct Notes<'a> {
    recording: &'a Recording,
    chart: Chart,
}

impl<'a> Notes<'a> {
    pub fn new(recording: &'a Recording, view: View) -> Self {
        // Zoomed in fully, a letter is a hundredth of a second.
        let widest = view.letter() * 100.0 * recording.cycles as f64 / f64::from(recording.clock);
        Self { recording, chart: Chart::new(view, [3.5, 1.0, 1.0, 2.5], widest) }
    }

    /// Calls `each` with the voice, the note and the shares of the recording in which its gate is open.
    fn play(&self, each: &mut dyn FnMut(usize, usize, Point)) {
        let recording = self.recording;
        // The frequency at which each note turns into the next, as the SID counts it.
        let lowest = C0_HERTZ * f64::from(1 << 24) / f64::from(recording.clock);
        let borders: Vec<f64> = (1..NOTES).map(|note| lowest * ((note as f64 - 0.5) / 12.0).exp2()).collect();
        let note = |registers: &[u8]| {
            let frequency = f64::from(u16::from_le_bytes([registers[0], registers[1]]));
            (registers[4] & 1 == 1 && frequency > 0.0).then(|| borders.partition_point(|&border| border < frequency))
        };
        let (mut registers, share) = (recording.initial, |cycle: u64| cycle as f64 / recording.cycles.max(1) as f64);
        let mut playing = [0, 1, 2].map(|voice| (note(&registers[voice * REGISTERS_PER_VOICE..]), 0));
        for write in recording.writes() {
            registers[usize::from(write.register)] = write.value;
            let voice = usize::from(write.register) / REGISTERS_PER_VOICE;
            let Some(&(before, since)) = playing.get(voice) else { continue };
            let now = note(&registers[voice * REGISTERS_PER_VOICE..]);
            if now != before {
                // A frequency is written a byte at a time, so what lasts a few cycles is no note.
                before
                    .filter(|_| write.cycle - since > 200)
                    .inspect(|&note| each(voice, note, (share(since), share(write.cycle))));
                playing[voice] = (now, write.cycle);
            }
        }
        for (voice, (note, since)) in playing.into_iter().enumerate() {
            note.inspect(|&note| each(voice, note, (share(since), 1.0)));
        }
    }

    fn down(voice: usize, note: f64) -> f64 {
        (voice as f64 + 0.97 - 0.94 * note / NOTES as f64) / 3.0
    }

    fn cycle_at(&self, share: f64) -> u64 {
        (share * self.recording.cycles as f64) as u64
    }
}

impl Scene for Notes<'_> {
    fn lens(&self) -> &dyn Lens {
        &self.chart
    }

    fn draw(&self, canvas: &mut Canvas) {
        let (chart, mut side) = (&self.chart, Vec::new());
        for (voice, octave) in (0..3).flat_map(|voice| (0..8u8).rev().map(move |octave| (voice, octave))) {
            let rows = (Self::down(voice, f64::from(octave * 12 + 12)), Self::down(voice, f64::from(octave * 12)));
            canvas.fill(chart.area_of((0.0, 1.0), rows), BLANK.towards(GAP, u32::from(octave % 2) * 60));
            side.extend((octave % 2 == 0).then(|| (chart.y.pixel(rows.1), format!("C{octave}"))));
        }
        self.play(&mut |voice, note, time| {
            canvas.fill(
                chart.area_of(time, (Self::down(voice, note as f64 + 1.5), Self::down(voice, note as f64 - 0.5))),
                VOICES[voice].0,
            );
        });
        chart.label(canvas, &side, &chart.times(&|share| self.recording.time(self.cycle_at(share))));
    }

    fn pick(&self, pixel: Point) -> Option<Hit> {
        let share = self.chart.inside(pixel)?.0;
        let mut text = self.recording.time(self.cycle_at(share)).to_string();
        self.play(&mut |voice, note, (from, to)| {
            if (from..to).contains(&share) {
                _ = write!(text, " · voice {}: {}{}", voice + 1, NAMES[note % 12], note / 12);
            }
        });
        Some(Hit { text, ..Hit::default() })
    }

    fn legend(&self) -> Vec<LegendItem> {
        legend(&VOICES)
    }

    fn describe(&self) -> String {
        let mut counts = [0; 3];
        self.play(&mut |voice, _, _| counts[voice] += 1);
        format!(
            "The notes over {}: {}, {} and {} in the three voices.",
            self.recording.time(self.recording.cycles),
            counts[0],
            counts[1],
            counts[2]
        )
    }
}
