//! The crate through its public API. `support` builds the inputs from the format documents, not with our writers.
#![cfg(not(target_arch = "wasm32"))]

mod archives;
mod bbs_archives;
mod bounds;
mod cartridge_roms;
mod collections;
mod containers;
mod conversions;
mod d64;
mod drive;
mod editing;
mod flux;
mod flux_bounds;
mod flux_index;
mod flux_written;
mod g64;
mod large_disks;
mod launching;
mod loaders;
mod machines;
mod mutation;
mod nib;
mod nothing_silent;
mod paintings;
mod pictures;
mod previews;
mod protections;
mod raw_tracks;
mod reported;
mod round_trips;
mod support;
mod tapes;
mod tunes_and_screens;
mod worn;
mod writer;
