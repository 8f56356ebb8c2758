//! Sound. `choose` finds what there is to hear, and `cue` runs it to its start.
//! A `tune`, a `program` or a `recording` is a `source` of timed writes to the
//! SID, which `synthesis` turns into samples through `resample`. A tape's `signal` needs no SID. `player` hands the samples
//! out, and `export` writes them to a file.

mod choose;
mod cue;
mod export;
mod player;
mod program;
mod recording;
mod resample;
mod signal;
mod source;
mod synthesis;
mod tune;

#[cfg(feature = "wasm")]
pub use choose::{is_tune, own_sound, songs_of};
pub use export::{ExportOptions, WavExport, csv};
pub use player::{Cueing, PlayOptions, Player, can_play};
