//! Listing and reading.

use super::Media;
use crate::error::Result;
use crate::file::Entry;
use crate::format::Format;
use crate::inspect;
use crate::petscii::{Name, Screen};

impl Media {
    /// The format of the medium itself, not of a wrapper that it came in.
    pub fn format(&self) -> Format {
        self.0.format
    }

    /// The name that the medium gives itself, which may be empty.
    pub fn label(&self) -> String {
        inspect::label(&self.0)
    }

    /// The label as a person would write it, like an entry's [`readable_name`](Entry::readable_name).
    pub fn readable_label(&self) -> String {
        inspect::readable_label(&self.0)
    }

    /// What the drive would list, in order; or a tape's files, a cartridge's chips, a snapshot's parts.
    pub fn entries(&self) -> &[Entry] {
        self.0.entries()
    }

    /// The figure that the drive prints, if this is a disk.
    pub fn blocks_free(&self) -> Option<u32> {
        self.0.volume().ok().map(|volume| volume.dos().blocks_free())
    }

    /// The text of `LOAD"$",8`.
    pub fn listing(&self) -> String {
        self.screen(false).lines.join("\n")
    }

    /// The listing as screen codes, for either character set.
    pub fn screen(&self, lower_case: bool) -> Screen {
        inspect::screen(&self.0, lower_case)
    }

    /// The entry that `LOAD"pattern",8` would open. `?` stands for any character, and `*` for the rest.
    pub fn find(&self, pattern: &str) -> Result<Option<&Entry>> {
        Ok(inspect::find(&self.0, Name::parse(pattern)?.bytes()))
    }

    /// Like [`find`](Self::find), in PETSCII. An entry's [`raw_name`](Entry::raw_name) finds it, whatever it holds.
    pub fn find_raw(&self, pattern: &[u8]) -> Option<&Entry> {
        inspect::find_raw(&self.0, pattern)
    }

    /// An entry's bytes: a program with its load address, a chip's ROM alone, a GEOS file as CVT.
    /// It fails with [`Damaged`](crate::ErrorCode::Damaged) unless the file is whole.
    pub fn read(&self, entry: usize) -> Result<Vec<u8>> {
        Ok(self.0.file(entry)?.whole()?.to_vec())
    }

    /// Whatever can be read of an entry, however little.
    pub fn salvage(&self, entry: usize) -> Result<Vec<u8>> {
        Ok(self.0.file(entry)?.bytes().to_vec())
    }
}
