//! Samples to pulses, and pulses to samples.

mod listen;
mod play;

pub use listen::{Edges, FULL_SCALE, Listener, loudness};
pub use play::{RATE, play, sample_count};
