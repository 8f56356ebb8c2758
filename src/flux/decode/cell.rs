//! Measures the bit cell, the time of one bit, from the timings alone. Valid GCR has intervals of one, two and three
//! cells, so the right cell is the one that divides the intervals best.

use crate::flux::capture::{Capture, TURN_TICKS};

/// The cell of zones 0 to 3, in ticks of 16 MHz at 300 rpm.
pub const ZONE_CELLS: [f32; 4] = [64.0, 60.0, 56.0, 52.0];
/// The same cells as a drive at 360 rpm sees them, for captures that do not tell their speed.
const FAST_CELLS: [f32; 3] = [50.0, 46.7, 43.3];
/// Pulses that are measured together.
pub const WINDOW: usize = 256;
const LEAST_WINDOW: usize = 16;
/// Windows that are enough to find a track's usual cell.
const SAMPLED_WINDOWS: usize = 15;
/// Intervals are noise if their root mean square distance from whole cells is above this. Random ones have 0.29.
pub const NOISE_ERROR: f32 = 0.23;
/// A cell that changes by this share is in another zone. Zones are 6 to 8% apart, and a drive's speed swings by 3%.
const ZONE_CHANGE: f32 = 0.05;
/// A track this near to its usual zone is in it, though another may be a little nearer.
const CLOSE_CALL: f32 = 0.045;

/// Pulses of one speed, from the pulse `first` to the next stretch.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Stretch {
    pub first: usize,
    pub cell: f32,
}

/// The speed zone of a cell that is given in ticks of 16 MHz at 300 rpm. The `usual` zone wins if it is nearly as close.
pub fn zone_of(cell: f32, usual: Option<u8>) -> u8 {
    let distance = |zone: u8| (cell / ZONE_CELLS[usize::from(zone)] - 1.0).abs();
    let nearest = (0..4).min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or(0);
    usual.filter(|&zone| distance(zone) < CLOSE_CALL).unwrap_or(nearest)
}

/// The nearest count of cells that GCR has, and the distance from it, which is held to half a cell.
#[inline]
pub fn nearest_run(cells: f32) -> (f32, f32) {
    let run = 1.0 + f32::from(u8::from(cells > 1.5) + u8::from(cells > 2.5));
    let distance = (cells - run).abs();
    (run, if distance < 0.5 { distance } else { 0.5 })
}

/// How well some intervals suit a cell.
#[derive(Clone, Copy)]
struct Fit {
    timing_error: f32,
    /// Their total time divided by their count of cells. Peak shift lengthens one interval as much as it shortens the
    /// next, so it cancels here.
    measured: f32,
}

fn fit(intervals: &[u32], cell: f32) -> Fit {
    let (per_tick, mut squares, mut time, mut runs, mut count) = (1.0 / cell, 0.0, 0.0, 0.0, 0);
    for cells in intervals.iter().map(|&interval| interval as f32 * per_tick).filter(|&cells| cells < 4.0) {
        let (run, distance) = nearest_run(cells);
        (squares, count) = (squares + distance * distance, count + 1);
        if distance < 0.5 {
            (time, runs) = (time + cells, runs + run);
        }
    }
    if runs == 0.0 || count * 2 < intervals.len() {
        return Fit { timing_error: 0.5, measured: cell };
    }
    Fit { timing_error: (squares / count as f32).sqrt(), measured: cell * time / runs }
}

/// Finds cells in one capture, in its own ticks.
pub struct CellFinder<'a> {
    intervals: &'a [u32],
    candidates: Vec<f32>,
}

impl<'a> CellFinder<'a> {
    pub fn new(capture: &'a Capture) -> Self {
        let scale = (capture.turn() / f64::from(TURN_TICKS)) as f32;
        let fast = if capture.is_indexed() { &[][..] } else { &FAST_CELLS };
        Self {
            intervals: &capture.intervals,
            candidates: ZONE_CELLS.iter().chain(fast).map(|cell| cell * scale).collect(),
        }
    }

    /// The cell of a window, unless it is noise.
    fn measure(&self, window: &[u32]) -> Option<f32> {
        let fits = self.candidates.iter().map(|&cell| fit(window, cell));
        let rough = fits.min_by(|a, b| a.timing_error.total_cmp(&b.timing_error))?;
        let fine = fit(window, rough.measured);
        (window.len() >= LEAST_WINDOW && fine.timing_error < NOISE_ERROR).then_some(fine.measured)
    }

    fn median_cell(&self, step: usize) -> Option<f32> {
        let cells = self.intervals.chunks(WINDOW).step_by(step).filter_map(|window| self.measure(window));
        crate::tally::median_float(cells)
    }

    /// The cell of most of the track, unless all of it is noise.
    pub fn usual_cell(&self) -> Option<f32> {
        let step = (self.intervals.len() / WINDOW / SAMPLED_WINDOWS).max(1);
        self.median_cell(step).or_else(|| self.median_cell(step.div_ceil(8)))
    }

    /// The cell of each zone.
    pub fn candidates(&self) -> &[f32] {
        &self.candidates
    }

    /// The cell to fall back on where nothing fits.
    pub fn any_cell(&self) -> f32 {
        self.candidates[2]
    }

    /// The track, split wherever its zone changes. One odd window is no change.
    pub fn stretches(&self, usual: f32) -> Vec<Stretch> {
        let cells: Vec<_> = self.intervals.chunks(WINDOW).map(|window| self.measure(window)).collect();
        let differ = |a: f32, b: f32| (a / b - 1.0).abs() > ZONE_CHANGE;
        let mut stretches = vec![Stretch { first: 0, cell: usual }];
        let mut current = stretches[0];
        for (window, pair) in cells.windows(2).enumerate() {
            let &[Some(here), Some(next)] = pair else { continue };
            let cell = if differ(next, usual) { next } else { usual };
            if differ(here, current.cell) && differ(next, current.cell) && !differ(here, next) && cell != current.cell {
                current = Stretch { first: self.boundary(window, current, cell), cell };
                stretches.push(current);
            }
        }
        stretches
    }

    /// The pulse in or near `window` from which `cell` suits better than that of the stretch `before`.
    fn boundary(&self, window: usize, before: Stretch, cell: f32) -> usize {
        let from = (window.saturating_sub(2) * WINDOW).max(before.first);
        let cost = |interval: u32, cell: f32| nearest_run(interval as f32 / cell).1.powi(2);
        let (mut best, mut least, mut sum) = (from, 0.0, 0.0);
        for (pulse, &interval) in self.intervals.iter().enumerate().take((window + 1) * WINDOW).skip(from) {
            sum += cost(interval, before.cell) - cost(interval, cell);
            if sum < least {
                (best, least) = (pulse + 1, sum);
            }
        }
        best
    }
}

/// Whether the intervals are two, three and four of some unit, as MFM's are. GCR's are one, two and three cells,
/// which at these units never fall near both two and three.
pub fn is_mfm(capture: &Capture) -> bool {
    /// The unit at double and at high density, in standard ticks, and the latter on a disk for 360 rpm.
    const UNITS: [f64; 3] = [32.0, 16.0, 19.2];
    let sample = || capture.intervals.iter().step_by((capture.intervals.len() / 4096) | 1);
    let speeds = if capture.is_indexed() { &[1.0][..] } else { &[1.0, 300.0 / 360.0] };
    let units = UNITS.iter().flat_map(|unit| speeds.iter().map(move |speed| unit * speed));
    units.map(|unit| unit * capture.turn() / f64::from(TURN_TICKS)).any(|unit| {
        let near = |run: f64| sample().filter(|&&interval| (f64::from(interval) / unit - run).abs() < 0.3).count();
        let ([two, three, four], all) = ([2.0, 3.0, 4.0].map(near), sample().count());
        (two + three + four) * 10 > all * 9 && two.min(three) * 50 > all
    })
}
