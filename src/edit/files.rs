//! Adding, renaming and deleting files.

use super::drive::change_disk;
use crate::bytes::{Shared, until};
use crate::convert::{Parcel, fit};
use crate::dos::{Cvt, Slot, Writer};
use crate::error::{Error, Result};
use crate::file::{File, FileType, Head};
use crate::format::spec::{Editing, Stored};
use crate::format::{self, Medium};
use crate::limits;
use crate::model::Model;
use crate::petscii::{NAME_LENGTH, Name, SHIFTED_SPACE};

/// How [`Media::add_file`](crate::Media::add_file) stores a file.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct FileOptions {
    /// Without a type, a CVT becomes the GEOS file that it holds, and anything else a program.
    pub kind: Option<FileType>,
    /// For a REL file: 1 to 254.
    pub record_length: u8,
    /// Whether the drive refuses to scratch it.
    pub locked: bool,
}

pub fn add_file(medium: &mut Medium, name: &Name, bytes: &[u8], options: FileOptions) -> Result<usize> {
    let name = unused_name(medium, name, None)?;
    store(medium, name.clone(), bytes, options)?;
    Ok(medium.entries().iter().rposition(|entry| entry.raw_name == name.bytes()).unwrap_or(0))
}

fn store(medium: &mut Medium, name: Name, bytes: &[u8], options: FileOptions) -> Result<()> {
    let head = match (options.kind, Cvt::parse(bytes)) {
        (None, Some(cvt)) if medium.volume().is_ok() => Head { name, ..cvt.head() },
        (kind, _) => Head::new(name, kind.unwrap_or(FileType::Prg)),
    };
    let head = Head { record_length: options.record_length, locked: options.locked, ..head };
    if !FileType::DOS.contains(&head.kind) {
        fail!(InvalidArgument, "A file's type is PRG, SEQ, USR, REL or DEL, not {}.", head.kind.as_str());
    } else if head.kind == FileType::Rel && !(1..=254).contains(&head.record_length) {
        fail!(InvalidArgument, "A REL file needs a record length from 1 to 254.");
    } else if medium.volume().is_ok() {
        return write_disk(medium, |writer| writer.add(&head, bytes));
    }
    let (head, data) = as_it_is(medium, head, bytes.to_vec().into())?;
    if let (Editing::Append(append), Some(original)) = (editing(medium), medium.original_bytes()) {
        let mut longer = format::read(&Shared::from(append(original, &(head, data))?), "")?;
        longer.name = std::mem::take(&mut medium.name);
        *medium = longer;
        return Ok(());
    }
    limits::check_entries("files", medium.entries().len())?;
    limits::check("The sum of the files", medium.check_total_size()? + bytes.len() as u64, limits::MEDIUM)?;
    change_files(medium, |files| files.push(File::new(head, data)))
}

pub fn rename(medium: &mut Medium, entry: usize, name: &Name) -> Result<()> {
    let (slot, name) = (slot(medium, entry)?, unused_name(medium, name, Some(entry))?);
    if let Some(slot) = slot {
        return write_disk(medium, |writer| {
            writer.rename(&slot, &name);
            Ok(())
        });
    }
    change_files(medium, |files| files[entry].head.name = name)
}

pub fn delete(medium: &mut Medium, entry: usize) -> Result<()> {
    if let Some(slot) = slot(medium, entry)? {
        return write_disk(medium, |writer| writer.delete(&slot));
    }
    change_files(medium, |files| drop(files.remove(entry)))?;
    medium.notes.retain(|note| note.entry != Some(entry));
    medium
        .notes
        .iter_mut()
        .filter_map(|note| note.entry.as_mut())
        .for_each(|index| *index -= usize::from(*index > entry));
    Ok(())
}

fn slot(medium: &Medium, entry: usize) -> Result<Option<Slot>> {
    medium.entry(entry)?;
    Ok(medium.volume().ok().map(|volume| *volume.slot(entry)))
}

fn unused_name(medium: &Medium, name: &Name, except: Option<usize>) -> Result<Name> {
    let name = name.clone().within(NAME_LENGTH)?;
    let mut others = medium.entries().iter().filter(|entry| Some(entry.index) != except);
    if name.key().is_empty() {
        fail!(InvalidArgument, "A file needs a name.");
    } else if !matches!(medium.model(), Model::Tape(_))
        && others.any(|entry| until(&entry.raw_name, SHIFTED_SPACE) == name.key())
    {
        fail!(NameTaken, "There is already a file named {name}.");
    }
    Ok(name)
}

/// The file, if this medium's format can hold it with no loss.
fn as_it_is(medium: &Medium, head: Head, data: Shared) -> Result<Stored> {
    let rules = medium.format.spec().rules().ok_or_else(|| unchangeable(medium))?;
    let mut losses = Vec::new();
    match (fit(vec![Parcel { head, data, entry: None }], medium.format, rules, &mut losses)?.pop(), losses.first()) {
        (Some(file), None) => Ok(file),
        (_, loss) => {
            fail!(Unsupported, "The file would not be kept as it is: {}", loss.map_or("", |loss| &loss.message))
        }
    }
}

fn editing(medium: &Medium) -> Editing {
    medium.format.spec().rules().map_or(Editing::Never, |rules| rules.editing)
}

fn unchangeable(medium: &Medium) -> Error {
    error!(Unsupported, "A {} cannot be changed in this way. Convert it to D64 or T64 first.", medium.format)
}

fn change_files(medium: &mut Medium, change: impl FnOnce(&mut Vec<File>)) -> Result<()> {
    let (editing, refusal) = (editing(medium), unchangeable(medium));
    medium.change(|model| match (editing, model) {
        (Editing::Freely, Model::Files(list)) => {
            change(&mut list.files);
            Ok(())
        }
        _ => Err(refusal),
    })
}

/// Lets `change` work on a copy, then writes the sectors that differ.
fn write_disk(medium: &mut Medium, change: impl FnOnce(&mut Writer) -> Result<()>) -> Result<()> {
    let mut writer = Writer::new(medium.volume()?.dos())?;
    change(&mut writer)?;
    change_disk(medium, |disk| disk.write_changes(&writer.finish()))
}
