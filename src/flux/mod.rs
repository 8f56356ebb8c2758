//! From the timings of flux to a disk's surface, and back.
//!
//! Each capture is read alone (`track`): its cell is measured (`cell`), it is clocked into one `line` of bits, the
//! copies of each block are matched (`sites`) and voted on (`vote`), and one `turn` is kept, mended (`mend`) and
//! compared with the rest (`weak`). Then the headers tell which capture is which track (`layout`, `assemble`).

mod assemble;
mod attempt;
mod bits;
mod blocks;
mod capture;
mod cell;
mod clock;
mod compare;
mod dump;
mod echo;
mod index;
mod layout;
mod line;
mod mend;
mod quality;
mod report;
mod sites;
mod stored;

mod track;
mod turn;
mod vote;
mod weak;
mod write;

pub(crate) use assemble::Assembler;
pub(crate) use capture::{Capture, MOST_PULSES, MOST_TURNS, Slot, TURN_TICKS};
pub(crate) use cell::ZONE_CELLS;
pub(crate) use dump::{Decoder, Dump, Record, Stream};
pub(crate) use layout::Numbering;
pub(crate) use quality::Spot;
pub use report::DumpVerdict;

pub(crate) use weak::Weakness;
pub(crate) use write::{pulses, splice, time_of_bit, unkept_by_flux};
