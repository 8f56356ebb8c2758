//! Tapes, as pulses or as sound.

pub(super) mod dmp;
mod riff;
pub(crate) mod tap;
pub(super) mod wav;
