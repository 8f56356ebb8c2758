//! The files of a medium and of all its partitions and subdirectories.

use super::gather::{Parcel, gather};
use crate::error::Result;
use crate::file::FileType;
use crate::finding::{Count, Finding};
use crate::format::Medium;
use crate::limits;
use crate::model::Model;
use crate::open::open_folder;
use crate::petscii::{Name, stem};
use crate::tape::{Needs, ROM};

/// Folders may share their files, or each other, so the walk is bounded apart from the medium's size.
#[derive(Default)]
pub struct Tree {
    /// Each file with its path on a modern computer. Its entry is the one at the top that leads to it.
    pub files: Vec<(String, Parcel)>,
    pub losses: Vec<Finding>,
    size: u64,
    entries: usize,
    folders: usize,
}

impl Tree {
    pub fn of(medium: &Medium) -> Result<Self> {
        let mut tree = Self::default();
        tree.take(medium, "").map(|()| tree)
    }

    fn take(&mut self, medium: &Medium, path: &str) -> Result<()> {
        self.size += medium.check_total_size()?;
        self.entries += medium.entries().len();
        self.folders += 1;
        limits::check("The sum of the files", self.size, limits::EXTRACTED)?;
        limits::check_entries("files", self.entries.saturating_sub(1))?;
        if self.folders > limits::FOLDERS {
            fail!(TooLarge, "There are more subdirectories than the limit of {}.", limits::FOLDERS);
        }
        for (file, entry) in gather(medium, &mut self.losses)?.into_iter().zip(medium.entries()) {
            if let Some(folder) = open_folder(medium, entry.index) {
                let (files, losses) = (self.files.len(), self.losses.len());
                self.take(&folder, &[path, stem(&entry.file_name), "/"].concat())?;
                self.files[files..].iter_mut().for_each(|(_, file)| file.entry = Some(entry.index));
                self.losses[losses..].iter_mut().for_each(|loss| loss.entry = Some(entry.index));
            } else if entry.kind == FileType::Dir {
                let loss = finding!(LOST_FILE, "{} is a subdirectory that cannot be entered.", file.head.name);
                self.losses.push(loss.about(entry.index));
            } else {
                self.files.push(([path, &entry.file_name].concat(), file));
            }
        }
        Ok(())
    }
}

/// A medium's files as one list. Those of a CMD disk come out of their folders, which no other format has.
pub fn flatten(medium: &Medium, losses: &mut Vec<Finding>) -> Result<Vec<Parcel>> {
    let has_folders = medium.entries().iter().any(|entry| entry.kind == FileType::Dir);
    let has_partitions = matches!(medium.model(), Model::Partitions(_));
    if !has_folders && !has_partitions {
        return gather(medium, losses);
    }
    let mut tree = Tree::of(medium)?;
    let directories = tree.folders - usize::from(has_partitions);
    if directories > 1 {
        losses.push(finding!(LOST_FOLDERS, "The files of {directories} directories all go into one."));
    }
    losses.append(&mut tree.losses);
    Ok(tree.files.into_iter().map(|(_, file)| file).collect())
}

/// The same, for a medium that someone will expect to run.
pub fn gather_to_run(medium: &Medium, losses: &mut Vec<Finding>) -> Result<Vec<Parcel>> {
    if let Model::Tape(tape) = medium.model()
        && let pieces @ 1.. = tape.signal.files.iter().filter(|file| file.needs == Needs::OwnLoader).count()
    {
        losses.push(finding!(
            LOST_LOADER,
            "The program will not run from this: the tape's own loader reads {} from the tape. They are kept as data.",
            Count(pieces, "file")
        ));
    }
    let mut parcels = flatten(medium, losses)?;
    for (parcel, entry) in parcels.iter_mut().zip(medium.entries()) {
        // A turbo file with no name goes by its address, as it does when it is saved alone.
        if entry.raw_name.is_empty() && entry.load_address.is_some() && entry.loader.is_some_and(|loader| loader != ROM)
        {
            parcel.head.name = Name::approximate(&stem(&entry.file_name).replace('~', " "));
        }
    }
    Ok(parcels)
}
