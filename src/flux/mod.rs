//! From the timings of flux to a disk's tracks, and back.
//!
//! A container gives a capture (`capture.rs`) for each position of the head. `track.rs` takes each through stages 1 to 5.
//!
//! 1. `decode/cell.rs` measures the time of one bit.
//! 2. `decode/best_clock.rs` picks a clock from `decode/clock.rs`, which gives the bits (`decode/bitstream.rs`).
//! 3. `decode/index.rs` checks the index pulses against the sector headers.
//! 4. `turns/copies.rs` matches each block's copies across the turns, and `turns/choose.rs` keeps the best turn.
//!    `turns/mend.rs` replaces its bad blocks with what `turns/vote.rs` makes of all copies.
//! 5. `turns/compare.rs` finds where the turns differ, and `turns/weak.rs` which of those places are weak areas.
//! 6. `layout.rs` works out which capture is which track, and `crosstalk.rs` which half tracks are real.
//! 7. `assemble.rs` puts the tracks together into a `dump.rs`, and `report.rs` gives its findings and its verdict.
//!
//! `write.rs` goes the other way, from bits to timings. `progress.rs` tells the page how far the stages have come.

mod assemble;
mod capture;
mod crosstalk;
mod decode;
mod dump;
mod layout;
pub(crate) mod progress;
mod report;
mod serialize;
mod track;
mod turns;
mod write;

pub(crate) use assemble::Assembler;
pub(crate) use capture::{Capture, MOST_PULSES, MOST_TURNS, Slot, TURN_TICKS};
pub(crate) use decode::cell::ZONE_CELLS;
pub(crate) use dump::{Decoder, Dump, Record, Stream};
pub(crate) use layout::Numbering;
pub use report::DumpVerdict;
pub(crate) use turns::quality::PlaceQuality;
pub(crate) use turns::weak::Weakness;
pub(crate) use write::{pulses, splice, time_of_bit, unkept_by_flux};
