//! How many of a tape's pulses have each length. A loader shows as two or three peaks.

use super::canvas::Canvas;
use super::chart::Chart;
use super::palette::{BLANK, HEADER};
use super::tape::longest_shown;
use super::{Hit, LegendItem, Lens, Point, Scene, View, legend};
use crate::finding::Count;
use crate::tape::{Signal, UNIT};

pub struct Histogram<'a> {
    tape: &'a Signal,
    chart: Chart,
    bins: usize,
}

impl<'a> Histogram<'a> {
    pub fn new(tape: &'a Signal, view: View) -> Self {
        let bins = (longest_shown(tape) / UNIT) as usize;
        Self { tape, chart: Chart::new(view, [1.0, 1.0, 1.0, 2.5], 3.0 * view.letter() * bins as f64), bins }
    }

    fn counts(&self) -> &[u32] {
        &self.tape.histogram()[..self.bins]
    }
}

impl Scene for Histogram<'_> {
    fn lens(&self) -> &dyn Lens {
        &self.chart
    }

    fn draw(&self, canvas: &mut Canvas) {
        let (chart, counts, bins) = (&self.chart, self.counts(), self.bins as f64);
        let most = counts.iter().copied().max().unwrap_or(0);
        canvas.fill(chart.area, BLANK);
        for (bin, &count) in (0u32..).zip(counts).filter(|(_, count)| **count > 0) {
            let height = (f64::from(count) / f64::from(most)).sqrt().max(2.0 / chart.y.length);
            canvas.fill(
                chart.area_of((f64::from(bin) / bins, (f64::from(bin) + 0.85) / bins), (1.0 - height, 1.0)),
                HEADER,
            );
        }
        let label = |bin: u32| (chart.x.pixel((f64::from(bin) + 0.5) / bins), (bin * UNIT).to_string());
        chart.label(canvas, &[], &(0..self.bins as u32).step_by(8).map(label).collect::<Vec<_>>());
    }

    fn pick(&self, pixel: Point) -> Option<Hit> {
        let bin = self.chart.inside(pixel).and(self.chart.x.part(pixel.0, self.bins))?;
        let pulses = Count(self.counts()[bin] as usize, "pulse");
        Some(Hit { text: format!("{} cycles (${bin:02X}) · {pulses}", bin as u32 * UNIT), ..Hit::default() })
    }

    fn legend(&self) -> Vec<LegendItem> {
        legend(&[(HEADER, "Pulses of each length in cycles, on a square-root scale")])
    }

    fn describe(&self) -> String {
        let commonest = (0..).zip(self.counts()).max_by_key(|(_, count)| **count).map_or(0, |(bin, _)| bin * UNIT);
        format!(
            "A histogram of {}. The commonest length is {commonest} cycles.",
            Count(self.tape.pulses.len(), "pulse")
        )
    }
}
