//! From the timings of one capture to its bits.

mod best_clock;
pub mod bits;
pub mod bitstream;
pub mod blocks;
pub mod cell;
mod clock;
pub mod index;
