//! Reads the blocks of turbo loaders. Each loader is a row of `table`, in the terms of `loader`. A block starts with a
//! lead: a pilot of repeating pulses, and then some sync bytes.
//!
//! `search` goes along the tape. Wherever `pilot` finds repeating pulses, each row that could fit looks for its `lead`,
//! and decodes what follows (`attempt` and `families`, on top of `bits` and `slicer`). `reading` grades each result, with
//! the help of `edges`, and the best one wins. `join` then makes files of the blocks.

mod attempt;
mod bits;
mod boot;
mod edges;
mod families;
mod join;
mod lead;
mod loader;
mod pilot;
mod reading;
mod search;
pub mod slicer;
mod table;

pub use search::{GoodPulses, Search};
