//! Changing files. A change that fails changes nothing.

use super::Media;
use crate::edit::{self, FileOptions};
use crate::error::Result;

impl Media {
    /// Saves a file on a disk as its drive would, or appends it to a T64, a Lynx archive or a tape.
    /// Gives the index of its entry.
    pub fn add_file(&mut self, name: &str, bytes: &[u8], options: FileOptions) -> Result<usize> {
        edit::add_file(&mut self.0, name, bytes, options)
    }

    /// Gives an entry another name.
    pub fn rename(&mut self, entry: usize, name: &str) -> Result<()> {
        edit::rename(&mut self.0, entry, name)
    }

    /// Removes an entry. On a disk this is the drive's scratch: the blocks are freed, not wiped.
    pub fn delete(&mut self, entry: usize) -> Result<()> {
        edit::delete(&mut self.0, entry)
    }
}
