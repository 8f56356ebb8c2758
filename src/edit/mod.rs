//! Making media, and changing them. A change that fails changes nothing.

mod create;
mod drive;
mod files;

pub(crate) use create::{create, create_cartridge};
pub(crate) use drive::{write_sector, write_track};
pub use files::FileOptions;
pub(crate) use files::{add_file, delete, rename};
