//! Which changes a medium takes.

use super::target::{as_recorded, editing};
use crate::format::Medium;
use crate::format::spec::{Carrier, Editing};
use crate::preview::TextFile;
use serde::Serialize;

/// A kind of change.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Edit {
    /// Adding files, and copying them from other media.
    Add,
    /// Renaming an entry.
    Rename,
    /// Changing an entry's type.
    Type,
    /// Deleting an entry.
    Delete,
    /// Moving and sorting entries.
    Order,
    /// Changing the medium's name.
    Label,
    /// What only a disk's directory has: locks, directory art, scratched files, an ID and a BAM to validate.
    Directory,
    /// Writing sectors.
    Sector,
    /// Lifting a soft write protection, which is all that keeps the disk from the other kinds.
    Unprotect,
    /// Editing a bare file's text, which is the only change that it takes. Media that take `Rename` take this too.
    Text,
}

pub fn edits(medium: &Medium) -> Vec<Edit> {
    use Edit::*;
    const OF_LIST: [Edit; 5] = [Add, Rename, Type, Delete, Order];
    let has_label = medium.format.spec().rules().is_some_and(|rules| rules.label_length.is_some());
    match (medium.volume().map(|volume| volume.dos()), editing(medium)) {
        (Ok(dos), _) if !dos.layout.geometry.drive.is_written() => Vec::new(),
        (Ok(dos), _) if dos.is_formatted() && !dos.is_write_protected() => {
            [&OF_LIST[..], &[Label, Directory, Sector]].concat()
        }
        (Ok(dos), _) if dos.is_formatted() => vec![Sector, Unprotect],
        (Ok(_), _) => vec![Sector],
        (_, Editing::Never) if is_bare_text(medium) => vec![Text],
        (_, Editing::Never) => Vec::new(),
        (_, Editing::InPlace) => vec![Rename, Type],
        (_, Editing::Append(_)) if as_recorded(medium).is_none() => vec![Add],
        _ => OF_LIST.into_iter().chain(has_label.then_some(Label)).collect(),
    }
}

fn is_bare_text(medium: &Medium) -> bool {
    let is_bare = medium.format.spec().rules().is_some_and(|rules| rules.carrier == Carrier::Bare);
    is_bare && TextFile::of(medium, 0).is_ok_and(|file| file.is_some_and(|file| file.is_editable()))
}
