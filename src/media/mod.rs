//! The library's one handle. Its methods only delegate.

mod convert;
mod create;
mod describe;
mod drive;
mod edit;
mod files;
mod history;
mod open;
mod pictures;
mod run;
mod text;

pub use convert::pack;
pub use create::{create, create_cartridge};
pub use open::{Opened, open, open_all};

use crate::edit::History;
use crate::error::Result;
use crate::format::Medium;
use std::fmt;

/// An open disk, tape, cartridge or archive of files. Nothing is decoded before a call needs it.
pub struct Media(pub(crate) Medium, pub(crate) History);

impl Media {
    pub(crate) fn new(medium: Medium) -> Self {
        Self(medium, History::default())
    }

    fn change<T>(&mut self, change: impl FnOnce(&mut Medium) -> Result<T>) -> Result<T> {
        self.1.apply(&mut self.0, change)
    }
}

impl fmt::Debug for Media {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Media").field("format", &self.0.format).field("name", &self.0.name).finish_non_exhaustive()
    }
}
