//! The wrappers that media come in, from bytes to named bytes: gzip, zip, 7z, tar, LHA, NBZ and MacBinary.

mod ignore;
pub(crate) mod lha;
mod member;
mod names;
mod reader;
mod seven_zip;
mod single;
mod tar;
mod unpack;
mod walk;
mod zip_read;
mod zip_salvage;
mod zip_write;

pub(crate) use ignore::is_named_as_archive;
pub(crate) use member::{Member, Origin};
pub(crate) use walk::{Walker, is_wrapped};
pub(crate) use zip_write::zip;
#[cfg(feature = "wasm")]
pub(crate) use zip_write::{Deflated, ZipWriter};
