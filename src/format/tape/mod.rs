//! Tapes, as pulses or as sound.

pub(super) mod aiff;
pub(super) mod dmp;
mod listen;
mod riff;
mod samples;
pub(crate) mod tap;
pub(super) mod wav;
