//! A tape from end to end: each pulse is a dot, as high as it is long.

use super::canvas::{Area, Canvas, Colour};
use super::chart::Chart;
use super::palette::*;
use super::{Hit, LegendItem, Point, Scene, View, legend};
use crate::file::Entry;
use crate::finding::Count;
use crate::tape::{PAUSE, Reel, UNIT};
use std::fmt::Write as _;

/// A column shows at most about this many of its pulses.
const SAMPLES: usize = 400;

pub struct Plot<'a> {
    tape: &'a Reel,
    entries: &'a [Entry],
    chosen: Option<usize>,
    chart: Chart,
    top: u32,
}

/// The longest pulse worth showing: most tapes stay below half of what a TAP can store.
pub fn longest_shown(tape: &Reel) -> u32 {
    let sample = tape.pulses.iter().step_by((tape.pulses.len() / 4096) | 1);
    if sample.clone().filter(|&&pulse| (128 * UNIT..=PAUSE).contains(&pulse)).count() * 50 > sample.len() {
        256 * UNIT
    } else {
        128 * UNIT
    }
}

impl<'a> Plot<'a> {
    pub fn new(tape: &'a Reel, entries: &'a [Entry], view: View) -> Self {
        let chart = Chart::new(view, [5.0, 1.0, 1.0, 2.5], view.letter() * tape.pulses.len() as f64);
        Self { tape, entries, chosen: view.entry, chart, top: longest_shown(tape) }
    }

    fn pulse_at(&self, share: f64) -> usize {
        ((share * self.tape.pulses.len() as f64) as usize).min(self.tape.pulses.len())
    }

    fn mark(&self, canvas: &mut Canvas, pulses: &std::ops::Range<usize>, colour: Colour, name: &str) {
        let (count, letter) = (self.tape.pulses.len() as f64, self.chart.letter);
        let area = self.chart.area_of((pulses.start as f64 / count, pulses.end as f64 / count), (0.0, 1.0));
        let area =
            Area { left: area.left.max(self.chart.area.left), right: area.right.min(self.chart.area.right), ..area };
        if area.left < area.right {
            canvas.fill(area, BLANK.towards(colour, 36));
            canvas.fill(Area { bottom: area.top + 2.0 * letter, right: area.right - 1.0, ..area }, colour);
            let name: String = name
                .chars()
                .map(|c| if c.is_ascii() { c } else { '?' })
                .take(((area.right - area.left) / letter - 1.0) as usize)
                .collect();
            canvas.text(&name, (area.left + letter / 2.0, area.top + letter), 0.0, letter, BACKGROUND);
        }
    }
}

impl Scene for Plot<'_> {
    fn camera(&self) -> (f64, Point) {
        self.chart.camera()
    }

    fn point_at(&self, pixel: Point) -> Point {
        self.chart.point_at(pixel)
    }

    fn draw(&self, canvas: &mut Canvas) {
        let chart = &self.chart;
        canvas.fill(chart.area, BLANK);
        for (entry, placed) in self.entries.iter().zip(&self.tape.files) {
            self.mark(
                canvas,
                &placed.pulses,
                if Some(entry.index) == self.chosen { CHOSEN_FILE } else { DATA },
                &entry.name,
            );
        }
        self.tape.unknown.iter().for_each(|pulses| self.mark(canvas, pulses, WARNING, "other loader"));
        for x in chart.columns(canvas).map(|x| x as f64) {
            let (from, to) = (self.pulse_at(chart.x.share(x)), self.pulse_at(chart.x.share(x + 1.0)));
            let pulses = &self.tape.pulses[from..to.max(from + 1).min(self.tape.pulses.len())];
            // A step that shares no factor with the 20 pulses of a byte sees every part of one.
            let mut counts = [0u32; 256];
            for &pulse in pulses.iter().step_by(pulses.len() / (10 * SAMPLES) * 10 + 1) {
                counts[(pulse.min(self.top - 1) / UNIT) as usize] += 1;
            }
            let most = counts.iter().copied().max().unwrap_or(0);
            for (units, &count) in (0..).zip(&counts).filter(|(_, count)| **count > 0) {
                let (y, reach) = (
                    chart.y.pixel(1.0 - f64::from(units * UNIT) / f64::from(self.top)),
                    (chart.letter / 8.0).max(chart.y.length * 4.0 / f64::from(self.top)),
                );
                let weight = 70.0 + 186.0 * (f64::from(count) / f64::from(most)).sqrt();
                canvas.fill(
                    Area { left: x, top: y - reach, right: x, bottom: y + reach },
                    BLANK.towards(HEADER, weight as u32),
                );
            }
        }
        let side: Vec<_> = (0..8)
            .map(|step| (chart.y.pixel(1.0 - f64::from(step) / 8.0), (self.top * step / 8).to_string()))
            .collect();
        chart.label(canvas, &side, &chart.times(&|share| self.tape.time(self.pulse_at(share))));
    }

    fn pick(&self, pixel: Point) -> Option<Hit> {
        let pulse = self.pulse_at(self.chart.inside(pixel)?.0);
        let mut text = format!("{} · pulse {pulse} · {} cycles", self.tape.time(pulse), self.tape.pulses.get(pulse)?);
        let entry = self.tape.files.iter().position(|placed| placed.pulses.contains(&pulse));
        if let Some(entry) = entry {
            _ = write!(text, " · \"{}\"", self.entries[entry].name);
        } else if self.tape.unknown.iter().any(|pulses| pulses.contains(&pulse)) {
            text.push_str(" · another loader");
        }
        Some(Hit { text, entry, ..Hit::default() })
    }

    fn legend(&self) -> Vec<LegendItem> {
        let items = [
            (HEADER, "Pulse length, in cycles"),
            (DATA, "File"),
            (WARNING, "Another loader"),
            (CHOSEN_FILE, "Chosen file"),
        ];
        legend(&items[..3 + usize::from(self.chosen.is_some())])
    }

    fn describe(&self) -> String {
        let (length, files) = (self.tape.time(self.tape.pulses.len()), Count(self.entries.len(), "file"));
        format!(
            "The pulse lengths along {length} of tape, with {files} and {} in other loaders.",
            Count(self.tape.unknown.len(), "part")
        )
    }
}
