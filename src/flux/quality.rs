//! How cleanly each place of a track read.

use super::cell::NOISE_MISFIT;
use super::line::Line;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// Places round a track, from the index.
pub const PLACES: usize = 256;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Spot {
    /// How far the intervals lie from whole cells, in the root mean square over all turns, in hundredths of a cell.
    pub misfit: u8,
    pub turns_differ: bool,
    pub no_flux: bool,
}

impl Spot {
    /// Whether something is written here that reads the same each time.
    pub fn is_steady(self) -> bool {
        !self.turns_differ && !self.no_flux && f32::from(self.misfit) < NOISE_MISFIT * 100.0
    }
}

/// The misfit of each place, on a line whose turns are `period` bits long.
pub fn measure(line: &Line, period: usize) -> Vec<Spot> {
    let mut sums = [(0.0, 0.0); PLACES];
    for (index, mark) in line.marks.iter().enumerate() {
        let end = line.marks.get(index + 1).map_or(line.len, |next| next.bit).max(mark.bit);
        let turn_start = line.indexes.iter().rfind(|&&bit| bit <= mark.bit).or(line.indexes.first());
        let from = (mark.bit + period - turn_start.map_or(0, |start| start % period)) % period;
        for place in places(from..from + (end - mark.bit), period) {
            sums[place] = (sums[place].0 + mark.misfit * mark.misfit, sums[place].1 + 1.0);
        }
    }
    let spot = |(squares, count): (f32, f32)| Spot {
        misfit: ((squares / count).sqrt() * 100.0).round() as u8,
        no_flux: count == 0.0,
        ..Spot::default()
    };
    sums.map(spot).into()
}

/// The places that `bits` touch, on a track of `length` bits. They may run past its end.
pub fn places(bits: Range<usize>, length: usize) -> impl Iterator<Item = usize> {
    let first = bits.start * PLACES / length;
    (first..((bits.start + bits.len().min(length)) * PLACES).div_ceil(length)).take(PLACES).map(|place| place % PLACES)
}
