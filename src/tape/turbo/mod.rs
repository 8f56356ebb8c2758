//! Turbo loaders. Wherever pulses repeat like a pilot, every row of the table that could fit reads on, and the most
//! believable reading claims the pulses.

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
mod take;

pub use search::{Search, Tuned};
