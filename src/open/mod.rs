//! From files to media. `scan` drives the work: it unwraps each input, collects the parts of sets in `pending`, and has
//! the rest detected and read. `one` opens a single medium that way, and `nested` opens an entry of a medium.

#[cfg(feature = "wasm")]
mod decoded;
mod nested;
mod one;
mod pending;
mod scan;
mod skip;

#[cfg(feature = "wasm")]
pub(crate) use decoded::DecodedMedium;
pub(crate) use nested::{can_open, open_entry, open_folder};
pub(crate) use one::open_bytes;
#[cfg(feature = "wasm")]
pub(crate) use one::open_source;
pub(crate) use scan::Scanner;

use crate::archive::Origin;
use crate::error::Result;
use crate::format::Medium;

/// A medium that was found, or why a file gave none.
#[cfg_attr(not(feature = "wasm"), allow(dead_code))]
pub(crate) struct Item {
    /// Its path, through any archives.
    pub name: String,
    pub medium: Result<Medium>,
    pub origins: Vec<Origin>,
    /// It is a set that lacks parts, which later files may bring.
    pub is_incomplete: bool,
    /// It is the back of the disk that came just before it.
    pub is_back: bool,
}
