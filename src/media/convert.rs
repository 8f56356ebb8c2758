//! Making other files of a medium.

use super::Media;
use crate::convert::{self, Export, Launch, Output, Packer};
use crate::error::Result;
use crate::format::Format;
use crate::run::ExportOptions;

impl Media {
    /// The formats that [`convert`](Self::convert) offers. One may still be too small for the files.
    pub fn conversions(&self) -> Vec<Format> {
        convert::conversions(&self.0)
    }

    /// Writes the medium in another format, or its own. A disk goes to a format of its drive sector for sector,
    /// and anything else file by file.
    pub fn convert(&self, to: Format) -> Result<Output> {
        convert::convert(&self.0, to)
    }

    /// What [`export`](Self::export) offers.
    pub fn exports(&self) -> Vec<Export> {
        convert::exports(&self.0)
    }

    /// The contents as a zip of files, a ROM binary, CSV or sound. Damaged files are salvaged, and reported as losses.
    pub fn export(&self, what: Export) -> Result<Output> {
        self.export_with(what, ExportOptions::default())
    }

    /// Like [`export`](Self::export), for the sound of one entry, song or length.
    pub fn export_with(&self, what: Export, options: ExportOptions) -> Result<Output> {
        convert::export(&self.0, what, options)
    }

    /// Whether [`launch`](Self::launch) has something to start when it is given no entry.
    pub fn can_launch(&self) -> bool {
        convert::can_launch(&self.0)
    }

    /// A mountable image and the command that loads `entry`, or else the first program. A program that `LOAD` cannot
    /// reach where it is, as behind a namesake, is moved to the start of its directory or comes on a new disk.
    pub fn launch(&self, entry: Option<usize>) -> Result<Launch> {
        convert::launch(&self.0, entry, false)
    }

    /// Like [`launch`](Self::launch), with the program first, since emulators load the first. A protected original is
    /// left as it is, and [`Launch::autostarts`] then says so.
    pub fn autostart(&self, entry: Option<usize>) -> Result<Launch> {
        convert::launch(&self.0, entry, true)
    }
}

/// Puts the files of several media into one, such as loose programs onto a D64.
pub fn pack(media: &[&Media], to: Format, label: &str) -> Result<Output> {
    let mut packer = Packer::default();
    media.iter().try_for_each(|media| packer.add(&media.0))?;
    packer.finish(to, label)
}
