//! The colours and words for how cleanly a place on a dumped disk read.

use super::canvas::Colour;
use super::palette::{CHOSEN_FILE, ERROR, GAP, HEADER, INVALID, UNOWNED};
use crate::flux::PlaceQuality;

/// Misfits in hundredths of a cell: that of a good disk, one at which rounding starts to fail, and that of noise.
const CLEAN: u8 = 6;
const ROUGH: u8 = 15;
const NOISE: u8 = 24;

const CLEAN_COLOUR: Colour = HEADER.towards(GAP, 90);

pub const LEGEND: [(Colour, &str); 5] = [
    (CLEAN_COLOUR, "Clean timing"),
    (CHOSEN_FILE, "Rough timing"),
    (ERROR, "Noise"),
    (INVALID.towards(UNOWNED, 100), "The turns disagree"),
    (GAP, "No flux"),
];

pub fn colour(spot: PlaceQuality) -> Colour {
    let [clean, rough, noise, disagreeing, no_flux] = LEGEND.map(|(colour, _)| colour);
    let between = |from: u8, to: u8| u32::from(spot.timing_error.clamp(from, to) - from) * 256 / u32::from(to - from);
    match spot.timing_error {
        _ if spot.no_flux => no_flux,
        _ if spot.turns_differ => disagreeing,
        ..=ROUGH => clean.towards(rough, between(CLEAN, ROUGH)),
        _ => rough.towards(noise, between(ROUGH, NOISE)),
    }
}

pub fn words(spot: PlaceQuality) -> String {
    match spot {
        PlaceQuality { no_flux: true, .. } => "no flux".into(),
        PlaceQuality { timing_error, turns_differ: true, .. } => {
            format!("off by {timing_error}% of a cell, and the turns disagree")
        }
        PlaceQuality { timing_error, .. } => format!("off by {timing_error}% of a cell"),
    }
}
