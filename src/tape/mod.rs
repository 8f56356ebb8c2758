//! Reads and writes tapes. A pulse (`pulse`) is one wave of the signal. Reading has these stages:
//!
//! 1. `sound` turns a recording's samples into pulses. A TAP or a DMP holds pulses already.
//! 2. `rom` finds the blocks in the format of Commodore's ROM.
//! 3. `turbo` finds the blocks of turbo loaders in the pulses between those.
//! 4. `assemble` makes files (`file`) of the blocks, and `machine` tells which computer they are for.
//! 5. `unread` tells whether the pulses that are left hold data, or only tones and noise.
//!
//! `signal` runs stages 2 to 5 and keeps the result. `clean` evens out the pulses that were read, and `write` records
//! files in the ROM's format.

mod assemble;
mod clean;
mod file;
mod machine;
mod pulse;
mod rom;
mod signal;
pub(crate) mod sound;
mod turbo;
mod unread;
mod write;

pub(crate) use file::{Needs, ROM};
pub(crate) use machine::{Machine, Timing};
pub(crate) use pulse::{PAUSE, UNIT, storable, whole_waves};
pub(crate) use rom::rom_blocks;
pub(crate) use signal::{FilePosition, Signal};
pub(crate) use write::{fits_seq, most_pulses, record};
