//! Entries that open as media of their own.

use super::one::open_bytes;
use crate::archive::is_wrapped;
use crate::archive::lha::is_lha;
use crate::error::Result;
use crate::file::File;
use crate::format::{self, Format, Medium, Set, archive_in, is_known_container};
use crate::model::Model;
use crate::petscii::Name;

fn as_part(file: &File) -> Option<Set> {
    Set::of_part(&file.bytes(), &file.head.name.host_stem())
}

fn is_container(file: &File) -> bool {
    let bytes = file.bytes();
    is_known_container(&bytes) || is_wrapped(&bytes) || as_part(file).is_some() || archive_in(&bytes).is_some()
}

pub fn can_open(medium: &Medium, entry: usize) -> bool {
    medium.model().folder(entry).is_some() || medium.file(entry).is_ok_and(|file| is_container(&file))
}

/// An entry that is a partition or a subdirectory.
pub fn open_folder(medium: &Medium, entry: usize) -> Option<Medium> {
    let (volume, stem) = (medium.model().folder(entry)?, Name::new(&medium.entries()[entry].raw_name).host_stem());
    let format = Format::image_of(volume.disk().drive());
    Some(Medium::new(format, Model::Disk(Box::new(volume)).into(), &stem, None))
}

pub fn open_entry(medium: &Medium, entry: usize) -> Result<Medium> {
    if let Some(folder) = open_folder(medium, entry) {
        return Ok(folder);
    }
    let file = medium.file(entry)?;
    let (name, stem, bytes) = (&file.head.name, file.head.name.host_stem(), file.bytes());
    if !is_container(&file) {
        fail!(Unsupported, "{name} is a plain file, not a container or a subdirectory. Read it instead.");
    }
    let inner = match (as_part(&file), archive_in(&bytes)) {
        (Some(set), _) => with_parts_beside(medium, set)?.read()?,
        (_, Some(archive)) => format::read(&archive, &stem)?,
        // An LHA that is not just one medium is a list of files.
        _ if is_lha(&bytes) => open_bytes(bytes.clone(), &stem).or_else(|_| format::read(&bytes, &stem))?,
        _ => open_bytes(bytes, &stem)?,
    };
    Ok(inner.with_notes(file.damage.as_ref().map(|damage| finding!(ARCHIVE_DAMAGE, "{name} is damaged: {damage}."))))
}

/// The set, with those of its other parts that are on this medium.
fn with_parts_beside(medium: &Medium, mut set: Set) -> Result<Set> {
    medium.check_total_size()?;
    for part in (0..medium.entries().len()).filter_map(|index| as_part(&medium.model().file(index))) {
        if set.has_room_for(&part) {
            set.join(part);
        }
    }
    Ok(set)
}
