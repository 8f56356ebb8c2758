//! The two things that can be changed: a disk's sectors, and a list of files.

use crate::bytes::Shared;
use crate::convert::{Parcel, fit};
use crate::disk::Disk;
use crate::dos::Writer as DosWriter;
use crate::error::{Error, Result};
use crate::file::Head;
use crate::format::spec::{Editing, Job, Stored, Writer, Written};
use crate::format::{self, Medium};
use crate::model::{Files, Model};

pub fn editing(medium: &Medium) -> Editing {
    medium.format.spec().rules().map_or(Editing::Never, |rules| rules.editing)
}

pub fn unchangeable(medium: &Medium) -> Error {
    error!(Unsupported, "A {} cannot be changed in this way. Convert it to D64 or T64 first.", medium.format)
}

pub fn disk_mut(medium: &mut Medium) -> Result<&mut Disk> {
    medium.disk()?.drive().check_written()?;
    let refusal = medium.not_a_disk();
    if let Some(Model::Disk(volume)) = medium.model_mut() { Ok(volume.disk_mut()) } else { Err(refusal) }
}

/// Lets `change` work on a copy, then writes the sectors that differ, and so leaves all other bits alone.
pub fn change_disk<T>(medium: &mut Medium, change: impl FnOnce(&mut DosWriter) -> Result<T>) -> Result<T> {
    let mut writer = DosWriter::new(medium.volume()?.dos())?;
    let result = change(&mut writer)?;
    disk_mut(medium)?.write_changes(&writer.finish())?;
    Ok(result)
}

pub fn change_files(medium: &mut Medium, change: impl FnOnce(&mut Files)) -> Result<()> {
    if let Some(mut list) = as_recorded(medium) {
        change(&mut list);
        let bytes = record(medium, &list).ok_or_else(|| unchangeable(medium))?;
        return replace_bytes(medium, bytes);
    }
    let (editing, refusal) = (editing(medium), unchangeable(medium));
    match (editing, medium.model_mut()) {
        (Editing::Freely | Editing::InPlace, Some(Model::Files(list))) => change(list),
        _ => return Err(refusal),
    }
    Ok(())
}

/// The files of a tape that recording them again would give to the pulse. Any other tape holds more than its files.
pub fn as_recorded(medium: &Medium) -> Option<Files> {
    let (Editing::Append(_), Some(original)) = (editing(medium), medium.original_bytes()) else { return None };
    let model = medium.model();
    if matches!(model, Model::Tape(tape) if !tape.signal.is_all_rom()) {
        // It cannot match, and a turbo tape's files make a recording many times its size.
        return None;
    }
    let list = Files { label: model.label(), files: (0..model.count()).map(|index| model.file(index)).collect() };
    (record(medium, &list)? == **original).then_some(list)
}

fn record(medium: &Medium, list: &Files) -> Option<Vec<u8>> {
    let files: Vec<Stored> = list.files.iter().map(|file| (file.head.clone(), file.bytes())).collect();
    medium.format.spec().writers.iter().find_map(|writer| match writer {
        Writer::Files { write, .. } => match write(&files, &mut Job::default()) {
            Ok(Written::One(bytes)) => Some(bytes),
            _ => None,
        },
        _ => None,
    })
}

pub fn replace_bytes(medium: &mut Medium, bytes: Vec<u8>) -> Result<()> {
    let name = std::mem::take(&mut medium.name);
    *medium = format::read(&Shared::from(bytes), "")?;
    medium.name = name;
    Ok(())
}

/// The file, if this medium's format can hold it with no loss.
pub fn as_it_is(medium: &Medium, head: Head, data: Shared) -> Result<Stored> {
    let rules = medium.format.spec().rules().ok_or_else(|| unchangeable(medium))?;
    let mut losses = Vec::new();
    match (fit(vec![Parcel { head, data, entry: None }], medium.format, rules, &mut losses)?.pop(), losses.first()) {
        (Some(file), None) => Ok(file),
        (_, loss) => {
            fail!(Unsupported, "The file would not be kept as it is: {}", loss.map_or("", |loss| &loss.message))
        }
    }
}
