//! A piece of music: a player with its data, and who made it.

use super::Contents;
use crate::file::File;
use crate::petscii::Name;
use serde::Serialize;

/// What a tune says of itself.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct TuneInfo {
    /// Its title.
    pub title: String,
    /// Who wrote it.
    pub author: String,
    /// The year, and who released it.
    pub released: String,
}

pub struct Tune {
    pub info: TuneInfo,
    pub program: File,
}

impl Contents for Tune {
    fn count(&self) -> usize {
        1
    }

    fn file(&self, _: usize) -> File {
        self.program.clone()
    }

    fn label(&self) -> Name {
        Name::approximate(&self.info.title)
    }
}
