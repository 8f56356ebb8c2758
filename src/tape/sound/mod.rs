//! Samples to pulses, and pulses to samples.

mod crossings;
mod play;

pub use crossings::{CrossingDetector, Edges, FULL_SCALE, loudness};
pub use play::{RATE, Wave, play, sample_count};
