//! Samples to pulses, and pulses to samples.

mod crossings;
mod play;
mod receiver;

pub use crossings::{Edges, FULL_SCALE, loudness};
pub use play::{RATE, Wave, play, sample_count};
pub use receiver::Receiver;
