//! Entries that open as media of their own.

use super::one::open_bytes;
use crate::archive::is_wrapped;
use crate::dos::Partition;
use crate::error::Result;
use crate::file::File;
use crate::format::{Format, Medium, Set, is_known_container};
use crate::model::{Model, Volume};

fn subdirectory(medium: &Medium, entry: usize) -> Option<Partition> {
    medium.volume().ok()?.subdirectory(entry)
}

fn as_part(file: &File) -> Option<Set> {
    Set::of_part(&file.bytes(), &file.head.name.host_stem())
}

fn is_container(file: &File) -> bool {
    let bytes = file.bytes();
    is_known_container(&bytes) || is_wrapped(&bytes) || as_part(file).is_some()
}

pub fn can_open(medium: &Medium, entry: usize) -> bool {
    subdirectory(medium, entry).is_some() || medium.file(entry).is_ok_and(|file| is_container(&file))
}

pub fn open_entry(medium: &Medium, entry: usize) -> Result<Medium> {
    let file = medium.file(entry)?;
    let (name, stem) = (&file.head.name, file.head.name.host_stem());
    if let Some(partition) = subdirectory(medium, entry) {
        let disk = medium.disk()?;
        let model = Model::Disk(Box::new(Volume::new(disk.clone(), Some(partition))));
        return Ok(Medium::new(Format::image_of(disk.drive()), model.into(), &stem, None));
    } else if !is_container(&file) {
        fail!(Unsupported, "{name} is a plain file, not a container or a subdirectory. Read it instead.");
    }
    let inner = match as_part(&file) {
        Some(set) => with_parts_beside(medium, set)?.read()?,
        None => open_bytes(file.bytes(), &stem)?,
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
