//! Changing files. A change that fails changes nothing.

use super::Media;
use crate::disk::Place;
use crate::edit::{self, Copied, Edit, FileOptions, Validation};
use crate::error::Result;
use crate::file::FileType;
use crate::petscii::Name;

impl Media {
    /// Saves a file on a disk as its drive would, or appends it to a T64, a Lynx archive or a tape.
    /// Gives the index of its entry.
    pub fn add_file(&mut self, name: &str, bytes: &[u8], options: FileOptions) -> Result<usize> {
        self.change(|medium| edit::add_file(medium, &Name::parse(name)?, bytes, options))
    }

    /// Like [`add_file`](Self::add_file), with the name in PETSCII.
    pub fn add_file_raw(&mut self, name: &[u8], bytes: &[u8], options: FileOptions) -> Result<usize> {
        self.change(|medium| edit::add_file(medium, &Name::new(name), bytes, options))
    }

    /// Gives an entry another name.
    pub fn rename(&mut self, entry: usize, name: &str) -> Result<()> {
        self.change(|medium| edit::rename(medium, entry, &Name::parse(name)?))
    }

    /// Like [`rename`](Self::rename), with the name in PETSCII.
    pub fn rename_raw(&mut self, entry: usize, name: &[u8]) -> Result<()> {
        self.change(|medium| edit::rename(medium, entry, &Name::new(name)))
    }

    /// Removes an entry. On a disk this is the drive's scratch: the blocks are freed, not wiped.
    pub fn delete(&mut self, entry: usize) -> Result<()> {
        self.change(|medium| edit::delete(medium, entry))
    }

    /// The kinds of change that this medium takes.
    pub fn edits(&self) -> Vec<Edit> {
        edit::edits(&self.0)
    }

    /// Adds an entry of `source`, with its type and flags as far as this format has them.
    pub fn copy_file(&mut self, source: &Self, entry: usize) -> Result<Copied> {
        self.change(|medium| edit::copy_file(medium, &source.0, entry))
    }

    /// Adds a line of directory art to a disk, and gives the index of its entry. The line is in PETSCII.
    /// It is locked, since a drive that scratched it would free the directory. [`delete`](Self::delete) removes it.
    pub fn add_separator(&mut self, line: &[u8]) -> Result<usize> {
        self.change(|medium| edit::add_separator(medium, &Name::new(line)))
    }

    /// Moves an entry, so that its index becomes `to`.
    pub fn move_entry(&mut self, entry: usize, to: usize) -> Result<()> {
        self.change(|medium| edit::move_entry(medium, entry, to))
    }

    /// Sorts the entries by name, between any lines of directory art.
    pub fn sort(&mut self) -> Result<()> {
        self.change(edit::sort)
    }

    /// Locks or unlocks a file on a disk.
    pub fn set_locked(&mut self, entry: usize, locked: bool) -> Result<()> {
        self.change(|medium| edit::set_locked(medium, entry, locked))
    }

    /// Makes a file a PRG, SEQ, USR or DEL. Its bytes stay as they are.
    pub fn set_type(&mut self, entry: usize, kind: FileType) -> Result<()> {
        self.change(|medium| edit::set_type(medium, entry, kind))
    }

    /// Changes the name of a disk or a T64. The label is in PETSCII.
    pub fn set_label(&mut self, label: &[u8]) -> Result<()> {
        self.change(|medium| edit::set_label(medium, &Name::new(label)))
    }

    /// Changes the ID that a disk lists: two bytes of PETSCII, or up to five to cover the DOS type too.
    /// The headers of raw tracks keep theirs.
    pub fn set_id(&mut self, id: &[u8]) -> Result<()> {
        self.change(|medium| edit::set_id(medium, id))
    }

    /// Lifts a disk's soft write protection, by putting the drive's own DOS version into its header.
    pub fn unprotect(&mut self) -> Result<()> {
        self.change(edit::unprotect)
    }

    /// Lists one of the [`recoverable`](Self::recoverable) files again, by its first sector. Gives its index.
    pub fn recover(&mut self, start: Place) -> Result<usize> {
        self.change(|medium| edit::recover(medium, start))
    }

    /// What [`validate`](Self::validate) would change.
    pub fn validation(&self) -> Result<Validation> {
        edit::validation(&self.0)
    }

    /// Rebuilds a disk's BAM from its files. Unlike the drive, it keeps GEOS files, boot sectors and unclosed files.
    pub fn validate(&mut self) -> Result<Validation> {
        self.change(edit::validate)
    }
}
