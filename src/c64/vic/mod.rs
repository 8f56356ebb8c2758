//! The VIC-II. `raster` keeps its time and its counters, and `draw` turns one line into pixels.

mod draw;
mod memory;
mod raster;
mod state;

pub use draw::{Frame, HEIGHT, WIDTH};
pub use memory::VideoMemory;
pub use raster::Vic;
