//! A file as something to look at: a listing, code, text or a picture.

mod as_text;
mod basic;
mod bitmap;
mod choose;
#[cfg(feature = "wasm")]
pub(crate) mod content;
mod disassembly;
mod dump;
mod geos;
#[cfg(feature = "wasm")]
pub(crate) mod outline;
mod page;
mod text;
mod tiles;

pub(crate) use as_text::TextFile;
#[cfg(feature = "wasm")]
pub(crate) use as_text::TextKind;
pub(crate) use choose::{preview, previews};
pub use page::{Line, Preview, PreviewKind};
use page::{Memory, next_page};
