//! A tape from end to end: each pulse is a dot, as high as it is long.

use super::canvas::{Area, Canvas, Colour};
use super::chart::Chart;
use super::palette::*;
use super::{Hit, LegendItem, Lens, Point, Scene, View, legend};
use crate::file::Entry;
use crate::finding::Count;
use crate::tape::{PAUSE, Signal, UNIT};
use std::fmt::Write as _;
use std::ops::Range;

/// A column shows at most about this many of its pulses.
const SAMPLES: usize = 400;
/// The height of a row of labels, in letters.
const ROW: f64 = 1.75;

pub struct Plot<'a> {
    tape: &'a Signal,
    entries: &'a [Entry],
    chosen: Option<usize>,
    chart: Chart,
    top: u32,
}

/// The longest pulse worth showing: most tapes stay below half of what a TAP can store.
pub fn longest_shown(tape: &Signal) -> u32 {
    let sample = tape.pulses.iter().step_by((tape.pulses.len() / 4096) | 1);
    if sample.clone().filter(|&&pulse| (128 * UNIT..=PAUSE).contains(&pulse)).count() * 50 > sample.len() {
        256 * UNIT
    } else {
        128 * UNIT
    }
}

impl<'a> Plot<'a> {
    pub fn new(tape: &'a Signal, entries: &'a [Entry], view: View) -> Self {
        let chart = Chart::new(view, [5.0, 1.0, 1.0, 2.5], view.letter() * tape.pulses.len() as f64);
        Self { tape, entries, chosen: view.entry, chart, top: longest_shown(tape) }
    }

    fn pulse_at(&self, share: f64) -> usize {
        ((share * self.tape.pulses.len() as f64) as usize).min(self.tape.pulses.len())
    }

    /// The part of the chart that some pulses fill, if any of it is in view.
    fn area_of(&self, pulses: &Range<usize>) -> Option<Area> {
        let (count, whole) = (self.tape.pulses.len() as f64, self.chart.area);
        let area = self.chart.area_of((pulses.start as f64 / count, pulses.end as f64 / count), (0.0, 1.0));
        Some(Area { left: area.left.max(whole.left), right: area.right.min(whole.right), ..area })
            .filter(|area| area.left < area.right)
    }

    /// A label in one of the two rows along the top.
    fn label(&self, canvas: &mut Canvas, area: Area, row: f64, colour: Colour, text: &str) {
        let letter = self.chart.letter;
        let top = area.top + row * (ROW * letter + 1.0);
        canvas.fill(Area { top, bottom: top + ROW * letter, right: area.right - 1.0, ..area }, colour);
        let room = ((area.right - area.left) / letter - 1.0) as usize;
        // A letter or two of a name say nothing, and half an address misleads.
        if text.chars().count() <= room || (room >= 4 && !text.contains('$')) {
            let text: String = text.chars().map(|c| if c.is_ascii() { c } else { '?' }).take(room).collect();
            canvas.text(&text, (area.left + letter / 2.0, top + ROW * letter / 2.0), 0.0, letter, BACKGROUND);
        }
    }

    fn draw_files(&self, canvas: &mut Canvas) {
        for (entry, placed) in self.entries.iter().zip(&self.tape.files) {
            let Some(area) = self.area_of(&placed.pulses) else { continue };
            let (colour, glow) = match entry {
                _ if Some(entry.index) == self.chosen => (CHOSEN_FILE, 64),
                Entry { damaged: true, .. } => (ERROR, 36),
                _ => (DATA, 36),
            };
            canvas.fill(area, BLANK.towards(colour, glow));
            let mark = if entry.damaged { "!" } else { "" };
            self.label(canvas, area, 1.0, colour, &[mark, &title(entry)].concat());
        }
    }

    fn draw_loaders(&self, canvas: &mut Canvas) {
        for section in &self.tape.sections {
            let Some(area) = self.area_of(&section.pulses) else { continue };
            self.label(canvas, area, 0.0, FAINT_TEXT, section.loader);
        }
        for area in self.tape.unknown.iter().filter_map(|pulses| self.area_of(pulses)) {
            canvas.fill(area, BLANK.towards(WARNING, 36));
            self.label(canvas, area, 0.0, WARNING, "not read");
        }
    }
}

/// Its name, or else its address.
fn title(entry: &Entry) -> String {
    match entry.load_address {
        Some(address) if entry.name.is_empty() => format!("${address:04X}"),
        _ => entry.name.clone(),
    }
}

impl Scene for Plot<'_> {
    fn lens(&self) -> &dyn Lens {
        &self.chart
    }

    fn draw(&self, canvas: &mut Canvas) {
        let chart = &self.chart;
        canvas.fill(chart.area, BLANK);
        self.draw_files(canvas);
        self.draw_loaders(canvas);
        for x in chart.columns(canvas).map(|x| x as f64) {
            let (from, to) = (self.pulse_at(chart.x.share(x)), self.pulse_at(chart.x.share(x + 1.0)));
            let pulses = &self.tape.pulses[from..to.max(from + 1).min(self.tape.pulses.len())];
            // A step that shares no factor with the 20 pulses of a byte sees every part of one.
            let mut counts = [0u32; 256];
            for &pulse in pulses.iter().step_by(pulses.len() / (10 * SAMPLES) * 10 + 1) {
                counts[(pulse.min(self.top - 1) / UNIT) as usize] += 1;
            }
            let most = counts.iter().copied().max().unwrap_or(0);
            // What is longer, such as a pause, would lie on the labels.
            let highest = (1.0 - 2.0 * (ROW * chart.letter + 2.0) / chart.y.length) * f64::from(self.top / UNIT);
            for (units, &count) in (0..highest as u32).zip(&counts).filter(|(_, count)| **count > 0) {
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
        let entry = self.tape.files.iter().position(|placed| placed.pulses.contains(&pulse));
        let section = self.tape.sections.iter().find(|section| section.pulses.contains(&pulse));
        let is_unread = self.tape.unknown.iter().any(|pulses| pulses.contains(&pulse));
        let loader = section.map(|section| section.loader).or(is_unread.then_some("another loader"));
        let loader = loader.map_or_else(String::new, |loader| format!("{loader} · "));
        let (time, cycles) = (self.tape.time(pulse), self.tape.pulses.get(pulse)?);
        let mut text = format!("{time} · {loader}pulse {pulse} · {cycles} cycles");
        if let Some(entry) = entry.map(|entry| &self.entries[entry]) {
            let quote = if entry.name.is_empty() { "" } else { "\"" };
            _ = write!(text, " · {quote}{}{quote}", title(entry));
        }
        Some(Hit { text, entry, ..Hit::default() })
    }

    fn legend(&self) -> Vec<LegendItem> {
        let items = [
            (true, (HEADER, "Pulse length, in cycles")),
            (!self.tape.sections.is_empty(), (FAINT_TEXT, "Loader")),
            (true, (DATA, "File")),
            (self.entries.iter().any(|entry| entry.damaged), (ERROR, "Damaged file (!)")),
            (!self.tape.unknown.is_empty(), (WARNING, "Not read")),
            (self.chosen.is_some(), (CHOSEN_FILE, "Chosen file")),
        ];
        legend(&items.into_iter().filter_map(|(is_shown, item)| is_shown.then_some(item)).collect::<Vec<_>>())
    }

    fn describe(&self) -> String {
        let (length, files) = (self.tape.time(self.tape.pulses.len()), Count(self.entries.len(), "file"));
        let loaders = self.tape.loaders().join(", ");
        let loaders = if loaders.is_empty() { loaders } else { format!(" ({loaders})") };
        let unread = Count(self.tape.unknown.len(), "part");
        format!("The pulse lengths along {length} of tape, with {files}{loaders} and {unread} in other loaders.")
    }
}
