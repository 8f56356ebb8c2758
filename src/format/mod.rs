//! The containers, from bytes to a model and back. A format is one file in one of the folders here, and one line in `table`.

// The formats, by what they hold.
pub(crate) mod disk;
mod files;
mod flux;
mod memory;
pub(crate) mod tape;

// What all formats share.
mod detect;
mod info;
mod medium;
mod refuse;
mod sets;
pub(crate) mod spec;
mod table;

pub(crate) use detect::{format_named, is_known_container, largest_medium, read};
pub(crate) use files::bas::has_numbered_lines;
pub(crate) use files::self_extracting::archive_in;
pub use info::{FormatInfo, MediumKind, formats};
pub(crate) use medium::{Medium, Original, name_of_back};
pub(crate) use sets::Set;
pub use table::Format;
