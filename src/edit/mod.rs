//! Making media, and changing them.

mod create;
mod directory;
mod drive;
mod files;
mod history;
mod offer;
mod target;
mod text;
mod validate;

pub(crate) use create::{create, create_cartridge};
pub(crate) use directory::{move_entry, recover, rename, set_id, set_label, set_locked, set_type, sort, unprotect};
pub(crate) use drive::{write_error, write_sector, write_track};
pub use files::{Copied, FileOptions};
pub(crate) use files::{add_file, add_separator, copy_file, delete};
pub(crate) use history::History;
pub use offer::Edit;
pub(crate) use offer::edits;
#[cfg(feature = "wasm")]
pub(crate) use text::can_set_text;
pub(crate) use text::set_text;
pub use validate::Validation;
pub(crate) use validate::{validate, validation};
