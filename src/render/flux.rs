//! One turn of one track as flux: each pulse is a dot, as high as the interval before it is long. Beside it is the
//! histogram of those intervals, and above it the track as it was decoded.

use super::band::Stretches;
use super::canvas::{Area, Canvas};
use super::chart::Chart;
use super::palette::*;
use super::platter::Platter;
use super::{Colouring, Hit, LegendItem, Lens, Point, Scene, View, legend, strip};
use crate::disk::Lane;
use crate::error::Result;
use crate::finding::Count;
use crate::flux::{Dump, Record, TURN_TICKS, ZONE_CELLS};
use crate::model::Volume;
use std::cell::OnceCell;

/// The top of the picture, in standard ticks: 16 µs, or four of the longest cells.
const LONGEST: f64 = 256.0;
const TICKS_PER_MICROSECOND: f64 = 16.0;
/// A pulse further than this from whole cells is marked.
const OFF_THE_GRID: f64 = 0.35;
const DIRECTORY_TRACK: f32 = 18.0;
/// The height of the decoded track, and the most that the histogram takes, in letters.
const STRIP_LETTERS: f64 = 1.5;
const HISTOGRAM_LETTERS: f64 = 12.0;

/// A pulse's angle as a share of the turn, and its interval in standard ticks.
type Pulse = (f64, f64);

pub struct Plot<'a> {
    platter: Platter<'a>,
    dump: &'a Dump,
    record: &'a Record,
    turn: usize,
    chart: Chart,
    pulses: OnceCell<Vec<Pulse>>,
}

/// The track that `view` names, or else that of its sector, or else the directory's, or else the first.
fn record_of<'a>(volume: &Volume, dump: &'a Dump, view: View) -> Result<&'a Record> {
    let drive = volume.disk().drive();
    let find = |track: f32| dump.record(Lane::parse(drive, track, None)?);
    let on_side = |track: f32| dump.record(Lane::parse(drive, track, Some(view.side))?);
    let found = match view.track {
        Some(track) => on_side(track).or_else(|| find(track)),
        None => {
            view.sector.and_then(|place| find(place.track.into())).or(find(DIRECTORY_TRACK)).or(dump.records.first())
        }
    };
    let track = view.track.unwrap_or(DIRECTORY_TRACK);
    found.ok_or_else(|| {
        error!(InvalidArgument, "The dump has no flux for track {track}. Ask for its flux tracks first.")
    })
}

impl<'a> Plot<'a> {
    pub fn new(volume: &'a Volume, dump: &'a Dump, view: View) -> Result<Self> {
        let record = record_of(volume, dump, view)?;
        if !(1..=record.turns).contains(&view.turn) {
            let (lane, turns) = (record.lane, Count(record.turns, "turn"));
            fail!(InvalidArgument, "Track {lane} has {turns}, counted from 1, so there is no turn {}.", view.turn);
        }
        let histogram = (view.width as f64 / view.letter() / 6.0).min(HISTOGRAM_LETTERS);
        let widest = view.letter() * f64::from(TURN_TICKS) / f64::from(ZONE_CELLS[3]);
        let chart = Chart::new(view, [3.0, STRIP_LETTERS + 1.5, histogram + 2.0, 2.5], widest);
        let platter = Platter::new(volume, View { side: record.lane.side(), colouring: Colouring::Structure, ..view });
        Ok(Self { platter, dump, record, turn: view.turn, chart, pulses: OnceCell::new() })
    }

    fn pulses(&self) -> &[Pulse] {
        self.pulses.get_or_init(|| {
            let capture = self.dump.capture(self.record);
            let times = capture.turns().into_iter().nth(self.turn - 1).unwrap_or(0..1);
            let (start, length) = (times.start, (times.end - times.start) as f64);
            let scale = f64::from(TURN_TICKS) / length;
            let pulse = |(time, interval)| ((time - start) as f64 / length, f64::from(interval) * scale);
            capture.pulses_in(times).map(pulse).collect()
        })
    }

    /// The cell at a share of the turn, in standard ticks: the zone's, as far off as the whole track is.
    fn cell_at(&self, share: f64) -> f64 {
        let nominal = |zone: u8| f64::from(ZONE_CELLS[usize::from(zone)]);
        match self.platter.volume.disk().raw().get(self.record.lane) {
            Some(track) if track.has_speed_map() => nominal(track.zone_at((share * track.bytes.len() as f64) as usize)),
            Some(_) if !self.record.bytes.is_empty() => f64::from(TURN_TICKS) / (8 * self.record.bytes.len()) as f64,
            _ => nominal(self.record.lane.standard_zone()),
        }
    }

    fn is_off_the_grid(&self, (share, interval): Pulse) -> bool {
        let cells = interval / self.cell_at(share);
        (cells - cells.round().clamp(1.0, 3.0)).abs() > OFF_THE_GRID
    }

    fn pixel_of(&self, interval: f64) -> f64 {
        self.chart.y.pixel(1.0 - interval.min(LONGEST - 1.0) / LONGEST)
    }

    fn in_view(&self) -> &[Pulse] {
        let before = |pixel: f64| self.pulses().partition_point(|pulse| pulse.0 < self.chart.x.share(pixel));
        &self.pulses()[before(self.chart.area.left)..before(self.chart.area.right)]
    }

    fn draw_dots(&self, canvas: &mut Canvas) {
        let (chart, pulses) = (&self.chart, self.in_view());
        let (columns, rows) = (chart.columns(canvas), chart.rows(canvas));
        // Where dots crowd, each is small and faint, so that their density shows.
        let crowding = pulses.len() as f64 / columns.len().max(1) as f64;
        let size = (chart.letter / 8.0 * if crowding < 1.0 { 3.0 } else { 1.0 + f64::from(crowding < 8.0) }) as usize;
        let weight = (320.0 / crowding.sqrt()).clamp(72.0, 256.0) as u32;
        for &pulse in pulses {
            let (colour, weight, size) =
                if self.is_off_the_grid(pulse) { (WARNING, 256, size.max(2)) } else { (HEADER, weight, size) };
            let [x, y] =
                [chart.x.pixel(pulse.0), self.pixel_of(pulse.1)].map(|pixel| (pixel as usize).saturating_sub(size / 2));
            for row in (y..y + size).filter(|row| rows.contains(row)) {
                for column in (x..x + size).filter(|column| columns.contains(column)) {
                    canvas.blend((column, row), colour, weight);
                }
            }
        }
    }

    fn histogram_area(&self) -> Area {
        let Area { right, .. } = self.chart.area;
        Area {
            left: right + self.chart.letter,
            right: self.platter.view.width as f64 - self.chart.letter,
            ..self.chart.area
        }
    }

    /// How many pulses in view have each length, by whole ticks.
    fn counts(&self) -> [usize; LONGEST as usize] {
        let mut counts = [0; LONGEST as usize];
        self.in_view().iter().for_each(|pulse| counts[pulse.1.min(LONGEST - 1.0) as usize] += 1);
        counts
    }

    fn draw_histogram(&self, canvas: &mut Canvas) {
        let (area, counts) = (self.histogram_area(), self.counts());
        let most = counts.into_iter().max().unwrap_or(0) as f64;
        canvas.fill(area, BLANK);
        for (ticks, count) in (0u32..).map(f64::from).zip(counts).filter(|(_, count)| *count > 0) {
            let right = area.left + (area.right - area.left) * (count as f64 / most).sqrt();
            canvas.fill(Area { right, top: self.pixel_of(ticks + 1.0), bottom: self.pixel_of(ticks), ..area }, HEADER);
        }
    }

    fn draw_strip(&self, canvas: &mut Canvas) {
        let Some(band) = self.platter.band_of(self.record.lane.number()) else { return };
        let (chart, columns) = (&self.chart, self.chart.columns(canvas));
        let mut texels = vec![BLANK; columns.len()];
        let turns = (chart.x.share(chart.area.left).max(0.0), 1.0 / chart.zoom);
        if !texels.is_empty() {
            strip::paint(&self.platter, band, Stretches::default().of(band), turns, &mut texels);
        }
        for (x, texel) in columns.map(|x| x as f64).zip(texels) {
            canvas.fill(
                Area { left: x, right: x, top: chart.letter, bottom: (1.0 + STRIP_LETTERS) * chart.letter },
                texel,
            );
        }
    }

    /// Degrees from the index, at a round step.
    fn angles(&self) -> Vec<(f64, String)> {
        const STEPS: [(f64, usize); 8] =
            [(0.02, 2), (0.1, 1), (0.5, 1), (2.0, 0), (5.0, 0), (15.0, 0), (45.0, 0), (90.0, 0)];
        let chart = &self.chart;
        let has_room = |(step, _): &(f64, usize)| step / 360.0 * chart.x.length >= 8.0 * chart.letter;
        let (step, digits) = STEPS.into_iter().find(has_room).unwrap_or((180.0, 0));
        let count = |pixel: f64| (chart.x.share(pixel) * 360.0 / step) as u32;
        let degrees = (count(chart.area.left)..=count(chart.area.right)).map(|count| f64::from(count) * step);
        degrees.map(|degrees| (chart.x.pixel(degrees / 360.0), format!("{degrees:.digits$}"))).collect()
    }
}

impl Scene for Plot<'_> {
    fn lens(&self) -> &dyn Lens {
        &self.chart
    }

    fn draw(&self, canvas: &mut Canvas) {
        let chart = &self.chart;
        canvas.fill(chart.area, BLANK);
        for x in chart.columns(canvas).map(|x| x as f64) {
            for y in [0.5, 1.5, 2.5, 3.5].map(|cells| self.pixel_of(cells * self.cell_at(chart.x.share(x).max(0.0)))) {
                canvas.fill(Area { left: x, right: x, top: y, bottom: y }, GAP);
            }
        }
        self.draw_dots(canvas);
        let label = |micros: u32| (self.pixel_of(f64::from(micros) * TICKS_PER_MICROSECOND), micros.to_string());
        chart.label(canvas, &(0..=16).step_by(2).map(label).collect::<Vec<_>>(), &self.angles());
        self.draw_histogram(canvas);
        self.draw_strip(canvas);
    }

    fn pick(&self, (x, y): Point) -> Option<Hit> {
        let (lane, histogram) = (self.record.lane, self.histogram_area());
        if (histogram.left..histogram.right).contains(&x) {
            let ticks = LONGEST as usize - 1 - self.chart.y.part(y, LONGEST as usize)?;
            let (micros, pulses) = (ticks as f64 / TICKS_PER_MICROSECOND, Count(self.counts()[ticks], "pulse"));
            return Some(Hit { text: format!("{micros:.2} µs · {pulses} in view"), ..Hit::default() });
        }
        let (share, _) = self.chart.inside((x, y.max(self.chart.area.top)))?;
        let decoded = self.platter.band_of(lane.number()).and_then(|band| self.platter.pick(band.middle(), share));
        let hit = Hit { track: Some(lane.number()), ..decoded.unwrap_or_default() };
        let sector = hit.sector.map(|sector| format!(" · sector {sector}")).unwrap_or_default();
        let mut text = format!("Track {lane}{sector} · turn {} · {:.2}°", self.turn, share * 360.0);
        if let Some(&(_, interval)) = self.pulses().get(self.pulses().partition_point(|pulse| pulse.0 < share)) {
            text +=
                &format!(" · {:.2} µs, {:.2} cells", interval / TICKS_PER_MICROSECOND, interval / self.cell_at(share));
        }
        Some(Hit { text, ..hit })
    }

    fn legend(&self) -> Vec<LegendItem> {
        let mut items = legend(&[
            (HEADER, "Interval in µs at 300 rpm, by degrees from the index"),
            (WARNING, "Far from 1, 2 or 3 cells"),
            (GAP, "Where one count of cells ends"),
            (DATA, "Above: the sectors"),
        ]);
        items.extend(self.platter.chosen_legend());
        items
    }

    fn describe(&self) -> String {
        let off = self.pulses().iter().filter(|&&pulse| self.is_off_the_grid(pulse)).count();
        let (lane, turns, pulses) = (self.record.lane, self.record.turns, Count(self.pulses().len(), "pulse"));
        format!(
            "The flux of track {lane} in turn {} of {turns}: {pulses}, {off} of them far from whole cells.",
            self.turn
        )
    }

    fn frame(&self, track: f32, sector: Option<u8>) -> Option<(f64, Point)> {
        let turn = sector.and_then(|sector| self.platter.band_of(track)?.turn_of(sector));
        Some((turn.map_or(1.0, |_| 6.0), (turn.unwrap_or(0.5), 0.5)))
    }
}
