//! A small C64 for previews. It has no Commodore ROM, knows no container, and always does the same with the same input.
//!
//! `machine` runs the `cpu` against the `bus`, which wires up the memory, `vic`, `cia`, `sid`, `cartridge` and `datasette`.
//! Where a program calls the KERNAL or BASIC, `rom` answers, and it gets its files from `drive`.

mod bus;
mod cartridge;
mod cia;
mod cpu;
mod datasette;
mod drive;
mod machine;
mod rom;
pub(crate) mod sid;
mod standard;
mod stop;
mod vic;

pub(crate) use bus::Bus;
pub(crate) use cartridge::Cartridge;
pub(crate) use datasette::{Datasette, RomBlock};
pub(crate) use drive::Storage;
pub(crate) use machine::{C64, Watcher};
pub(crate) use standard::Standard;
pub(crate) use stop::Stop;
pub(crate) use vic::{Frame, HEIGHT, WIDTH};
