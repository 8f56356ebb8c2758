//! A file as something to look at: a listing, code, text or a picture.

mod basic;
mod bitmap;
mod choose;
#[cfg(feature = "wasm")]
pub(crate) mod content;
mod disassembly;
mod dump;
#[cfg(feature = "wasm")]
pub(crate) mod outline;
mod page;
mod text;
mod tiles;

pub(crate) use choose::{preview, previews};
pub use page::{Line, Preview, PreviewKind};
use page::{Memory, next_page};
