//! Changing files. A change that fails changes nothing.

use super::Media;
use crate::edit::{self, FileOptions};
use crate::error::Result;
use crate::petscii::Name;

impl Media {
    /// Saves a file on a disk as its drive would, or appends it to a T64, a Lynx archive or a tape.
    /// Gives the index of its entry.
    pub fn add_file(&mut self, name: &str, bytes: &[u8], options: FileOptions) -> Result<usize> {
        edit::add_file(&mut self.0, &Name::parse(name)?, bytes, options)
    }

    /// Like [`add_file`](Self::add_file), with the name in PETSCII.
    pub fn add_file_raw(&mut self, name: &[u8], bytes: &[u8], options: FileOptions) -> Result<usize> {
        edit::add_file(&mut self.0, &Name::new(name), bytes, options)
    }

    /// Gives an entry another name.
    pub fn rename(&mut self, entry: usize, name: &str) -> Result<()> {
        edit::rename(&mut self.0, entry, &Name::parse(name)?)
    }

    /// Like [`rename`](Self::rename), with the name in PETSCII.
    pub fn rename_raw(&mut self, entry: usize, name: &[u8]) -> Result<()> {
        edit::rename(&mut self.0, entry, &Name::new(name))
    }

    /// Removes an entry. On a disk this is the drive's scratch: the blocks are freed, not wiped.
    pub fn delete(&mut self, entry: usize) -> Result<()> {
        edit::delete(&mut self.0, entry)
    }
}
