//! The tracks unrolled: one turn across, the rim at the top.

use super::band::Stretches;
use super::canvas::Canvas;
use super::chart::Chart;
use super::marks::{self, Placement};
use super::palette::BLANK;
use super::platter::Platter;
use super::view::Axis;
use super::{Hit, LegendItem, Lens, Point, Scene, strip};

pub struct Tracks<'a> {
    platter: Platter<'a>,
    chart: Chart,
}

impl<'a> Tracks<'a> {
    pub fn new(platter: Platter<'a>) -> Self {
        let view = platter.view;
        let mut chart = Chart::new(view, [5.0, 1.0, 1.0, 1.0], 3.0 * view.letter() * 61_536.0);
        // Tracks grow with the zoom until there is room to write on them.
        let tallest = 9.0 * view.letter() * platter.depth / (chart.area.bottom - chart.area.top);
        chart.y = Axis::new(chart.area.top, chart.area.bottom, chart.zoom.min(tallest), view.y);
        Self { platter, chart }
    }

    fn pixel_of(&self, depth: f64) -> f64 {
        self.chart.y.pixel(depth / self.platter.depth)
    }

    fn depth_at(&self, y: f64) -> f64 {
        self.chart.y.share(y) * self.platter.depth
    }
}

impl Scene for Tracks<'_> {
    fn lens(&self) -> &dyn Lens {
        &self.chart
    }

    fn draw(&self, canvas: &mut Canvas) {
        let (chart, letter) = (&self.chart, self.chart.letter);
        let (columns, rows) = (chart.columns(canvas), chart.rows(canvas));
        let turns = (chart.x.share(chart.area.left).max(0.0), 1.0 / chart.zoom);
        let (mut texels, mut stretches) = (vec![BLANK; columns.len()], Stretches::default());
        canvas.fill(chart.area, BLANK);
        let mut names = Vec::new();
        for band in self.platter.bands.iter().filter(|_| !columns.is_empty()) {
            let (top, bottom) = (self.pixel_of(band.outer), self.pixel_of(band.inner));
            let own_rows = (top.round() as usize).max(rows.start)..(bottom.round() as usize).min(rows.end);
            if own_rows.is_empty() {
                continue;
            }
            let spans = stretches.of(band);
            strip::paint(&self.platter, band, spans, turns, &mut texels);
            for y in own_rows {
                let weight = strip::coverage(
                    band,
                    self.depth_at(y as f64),
                    self.depth_at(y as f64 + 1.0),
                    chart.y.length / self.platter.depth,
                );
                let row = &mut canvas.pixels[y * canvas.width..][columns.clone()];
                row.iter_mut()
                    .zip(&texels)
                    .for_each(|(pixel, texel)| *pixel = BLANK.towards(*texel, weight).0.to_le_bytes());
            }
            if chart.zoom > 1.5 {
                let project = |turn: f64, across: f64| (chart.x.pixel(turn), top + (bottom - top) * across);
                let placement =
                    Placement { turns, pixels_per_turn: chart.x.length, thickness: bottom - top, project: &project };
                marks::draw(canvas, band, spans, &placement, letter);
            }
            if !band.is_half || bottom - top >= letter {
                names.push(((top + bottom) / 2.0, band.name()));
            }
        }
        chart.label(canvas, &names, &[]);
    }

    fn pick(&self, pixel: Point) -> Option<Hit> {
        self.platter.pick(self.depth_at(pixel.1), self.chart.inside(pixel)?.0)
    }

    fn legend(&self) -> Vec<LegendItem> {
        self.platter.legend()
    }

    fn describe(&self) -> String {
        self.platter.describe("The tracks unrolled, with the first at the top")
    }

    fn frame(&self, track: f32, sector: Option<u8>) -> Option<(f64, Point)> {
        let band = self.platter.band_of(track)?;
        let turn = sector.and_then(|sector| band.turn_of(sector));
        Some((turn.map_or(2.0, |_| 6.0), (turn.unwrap_or(0.0), band.middle() / self.platter.depth)))
    }
}
