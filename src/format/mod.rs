//! The containers, from bytes to a model and back. A format is one file here, and one line in `table`.

mod crt;
mod detect;
mod g64;
mod g64_layout;
mod g64_write;
mod image;
mod info;
mod loose;
mod lynx;
mod medium;
mod nib;
mod p00;
mod recording;
mod refuse;
mod sets;
mod snapshot;
pub(crate) mod spec;
mod t64;
mod table;
pub(crate) mod tap;
mod x64;
mod zipcode;

pub(crate) use detect::{is_known_container, largest_medium, read};
pub use info::{FormatInfo, MediumKind, formats};
pub(crate) use medium::{Medium, Original};
pub(crate) use sets::Set;
pub use table::Format;
