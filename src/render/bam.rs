//! The BAM map: a column of cells for each track. A mark repeats what each colour says.

use super::canvas::{Area, Canvas, Colour};
use super::chart::Chart;
use super::palette::*;
use super::platter::Platter;
use super::{Hit, LegendItem, Lens, Point, Scene};
use crate::disk::{Geometry, Place};
use crate::dos::SectorUse;
use crate::petscii::font;
use std::cell::OnceCell;

/// For each `SectorUse`: its colour, its mark and its name.
const STYLES: [(Colour, &str, &str); 6] = [
    (BLANK.towards(FREE, 90), "", "Free"),
    (DATA, "", "Used"),
    (DIRECTORY, "D", "Directory"),
    (ERROR, "X", "Error"),
    (WARNING, "!", "Used but marked free"),
    (UNOWNED, "?", "Marked used but in no file"),
];
const CHOSEN_MARK: &str = "+";

pub struct Bam<'a> {
    platter: Platter<'a>,
    chart: Chart,
    geometry: Geometry,
    tracks: usize,
    rows: usize,
    states: OnceCell<Vec<SectorUse>>,
}

impl<'a> Bam<'a> {
    pub fn new(platter: Platter<'a>) -> Self {
        let (geometry, view) = (platter.volume.dos().layout.geometry, platter.view);
        let (tracks, rows) = (usize::from(geometry.tracks()), geometry.track_range(1).len());
        Self {
            chart: Chart::new(view, [3.5, 1.0, 1.0, 2.5], 4.0 * view.letter() * tracks as f64),
            platter,
            geometry,
            tracks,
            rows,
            states: OnceCell::new(),
        }
    }

    fn cell(&self, place: Place) -> Area {
        let edges =
            |index: u8, count: usize| (f64::from(index) / count as f64, (f64::from(index) + 1.0) / count as f64);
        self.chart.area_of(edges(place.track - 1, self.tracks), edges(place.sector, self.rows))
    }

    /// Of every sector. A hard disk has 29,000, and each is looked up along the chain of its BAM.
    fn states(&self) -> &[SectorUse] {
        let (dos, usage) = (self.platter.volume.dos(), self.platter.volume.usage());
        self.states
            .get_or_init(|| (0..self.geometry.sector_count()).map(|index| dos.sector_use(usage, index)).collect())
    }
}

impl Scene for Bam<'_> {
    fn lens(&self) -> &dyn Lens {
        &self.chart
    }

    fn draw(&self, canvas: &mut Canvas) {
        let (mut side, mut foot) = (Vec::new(), Vec::new());
        for (index, (place, &state)) in self.geometry.places().zip(self.states()).enumerate() {
            let (cell, (colour, mark, _)) = (self.cell(place), STYLES[state as usize]);
            let size = (cell.right - cell.left).min(cell.bottom - cell.top);
            let gap = if size < 4.0 { 0.0 } else { (size / 10.0).round().max(1.0) };
            let (x, y) = ((cell.left + cell.right - gap) / 2.0, (cell.top + cell.bottom - gap) / 2.0);
            let is_lit = self.platter.lit[index];
            let (colour, mark) =
                if is_lit { (CHOSEN_FILE, if mark.is_empty() { CHOSEN_MARK } else { mark }) } else { (colour, mark) };
            let colour = if Some(place) == self.platter.view.sector { CHOSEN_SECTOR } else { colour };
            canvas.fill(Area { right: cell.right.round() - gap, bottom: cell.bottom.round() - gap, ..cell }, colour);
            let size =
                if size - gap >= 8.0 { ((size - gap) / 10.0).floor().max(1.0) * 8.0 } else { (size - gap).floor() };
            if let Some(mark) = mark.bytes().next() {
                canvas.glyph(
                    font::ascii(mark),
                    ((x - size / 2.0).round() as isize, (y - size / 2.0).round() as isize),
                    size as isize,
                    BACKGROUND,
                );
            }
            side.extend((place.track == 1).then(|| (y, place.sector.to_string())));
            foot.extend((place.sector == 0).then(|| (x, place.track.to_string())));
        }
        self.chart.label(canvas, &side, &foot);
    }

    fn pick(&self, pixel: Point) -> Option<Hit> {
        self.chart.inside(pixel)?;
        let place = Place::new(
            self.chart.x.part(pixel.0, self.tracks)? as u8 + 1,
            self.chart.y.part(pixel.1, self.rows)? as u8,
        );
        self.geometry.index(place)?;
        let hit = Hit {
            text: format!("Track {} · sector {}", place.track, place.sector),
            track: Some(place.track.into()),
            ..Hit::default()
        };
        Some(self.platter.add_sector(hit, place))
    }

    fn legend(&self) -> Vec<LegendItem> {
        let shown = SectorUse::ALL
            .into_iter()
            .filter(|state| self.states().contains(state))
            .map(|state| STYLES[state as usize]);
        let mut items: Vec<_> =
            shown.map(|(colour, mark, label)| LegendItem { colour: colour.css(), mark, label }).collect();
        let first_chosen = items.len();
        items.extend(self.platter.chosen_legend());
        if self.platter.view.entry.is_some() {
            items[first_chosen].mark = CHOSEN_MARK;
        }
        items
    }

    fn describe(&self) -> String {
        let count = |wanted| self.states().iter().filter(|&&state| state == wanted).count();
        let counts = SectorUse::ALL
            .into_iter()
            .filter(|&state| count(state) > 0)
            .map(|state| format!("{} {}", count(state), state.words()));
        format!(
            "The BAM, with tracks across and sectors down: {}.{}",
            counts.collect::<Vec<_>>().join(", "),
            self.platter.describe_chosen()
        )
    }

    fn frame(&self, track: f32, _: Option<u8>) -> Option<(f64, Point)> {
        Some((self.chart.zoom, ((f64::from(track) - 0.5) / self.tracks as f64, 0.5)))
    }
}
