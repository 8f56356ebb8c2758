//! Pulses to files and back, and sound to pulses and back.

mod assemble;
mod clean;
mod found;
mod machine;
mod pulse;
mod reel;
mod rom;
pub(crate) mod sound;
mod turbo;
mod unread;
mod write;

pub(crate) use found::{Needs, ROM};
pub(crate) use machine::{Machine, Timing};
pub(crate) use pulse::{PAUSE, UNIT, storable, whole_waves};
pub(crate) use reel::{Placed, Reel};
pub(crate) use write::{fits_seq, most_pulses, record};
