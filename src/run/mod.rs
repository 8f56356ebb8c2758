//! What the emulated C64 can tell of a medium: a program's picture, its unpacked bytes and its sound.
//!
//! `start` switches a machine on with the medium in it, whose files `storage` serves, and `clock` says
//! when its time is up. `screenshot` watches the screen, and
//! `score` tells a picture from noise. `unpack` follows a depacker with `trace`, and `crunchers` names it. `play` makes sound.
//! Each is a `Task`, so that a page can run it a slice at a time.

mod clock;
mod crunchers;
mod play;
mod score;
mod screenshot;
mod start;
mod storage;
mod task;
mod trace;
mod unpack;

#[cfg(feature = "wasm")]
pub(crate) use crunchers::crunchers;
pub(crate) use play::{Cueing, WavExport, can_play, csv};
pub use play::{ExportOptions, PlayOptions, Player};
#[cfg(feature = "wasm")]
pub(crate) use play::{is_tune, own_sound, songs_of};
pub(crate) use screenshot::Shooting;
#[cfg(feature = "wasm")]
pub(crate) use start::can_start;
pub(crate) use task::Task;
pub use unpack::Layer;
pub(crate) use unpack::Unpacking;
