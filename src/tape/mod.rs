//! Pulses to files and back, and sound to pulses and back.

mod assemble;
mod clean;
mod found;
mod machine;
mod pulse;
mod reel;
mod rom;
mod turbo;
mod unread;
mod write;

pub(crate) use found::Needs;
pub(crate) use machine::{Machine, Timing};
pub(crate) use pulse::{PAUSE, UNIT, storable, whole_waves};
pub(crate) use reel::Reel;
pub(crate) use write::{fits_seq, most_pulses, record};
