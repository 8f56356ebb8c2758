//! Measures how cleanly a track read, at 256 places round it.

use crate::flux::decode::bitstream::Bitstream;
use crate::flux::decode::cell::NOISE_ERROR;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// Places round a track, from the index.
pub const PLACES: usize = 256;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct PlaceQuality {
    /// How far the intervals lie from whole cells, in the root mean square over all turns, in hundredths of a cell.
    pub timing_error: u8,
    pub turns_differ: bool,
    pub no_flux: bool,
}

impl PlaceQuality {
    /// Whether something is written here that reads the same each time.
    pub fn is_steady(self) -> bool {
        !self.turns_differ && !self.no_flux && f32::from(self.timing_error) < NOISE_ERROR * 100.0
    }
}

/// The timing error of each place, on a bitstream whose turns are `period` bits long.
pub fn measure(bitstream: &Bitstream, period: usize) -> Vec<PlaceQuality> {
    let mut sums = [(0.0, 0.0); PLACES];
    for (index, checkpoint) in bitstream.checkpoints.iter().enumerate() {
        let end = bitstream.checkpoints.get(index + 1).map_or(bitstream.len, |next| next.bit).max(checkpoint.bit);
        let turn_start = bitstream.indexes.iter().rfind(|&&bit| bit <= checkpoint.bit).or(bitstream.indexes.first());
        let from = (checkpoint.bit + period - turn_start.map_or(0, |start| start % period)) % period;
        for place in places(from..from + (end - checkpoint.bit), period) {
            sums[place] = (sums[place].0 + checkpoint.timing_error * checkpoint.timing_error, sums[place].1 + 1.0);
        }
    }
    let quality = |(squares, count): (f32, f32)| PlaceQuality {
        timing_error: ((squares / count).sqrt() * 100.0).round() as u8,
        no_flux: count == 0.0,
        ..PlaceQuality::default()
    };
    sums.map(quality).into()
}

/// The places that `bits` touch, on a track of `length` bits. They may run past its end.
pub fn places(bits: Range<usize>, length: usize) -> impl Iterator<Item = usize> {
    let first = bits.start * PLACES / length;
    (first..((bits.start + bits.len().min(length)) * PLACES).div_ceil(length)).take(PLACES).map(|place| place % PLACES)
}
