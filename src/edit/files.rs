//! Adding, copying and deleting files.

use super::target::{as_it_is, change_disk, change_files, editing, replace_bytes, unchangeable};
use crate::bytes::{Shared, until};
use crate::convert::{fit, parcel};
use crate::dos::Cvt;
use crate::error::Result;
use crate::file::{File, FileType, Head};
use crate::finding::Finding;
use crate::format::Medium;
use crate::format::spec::{Editing, Rules};
use crate::limits;
use crate::model::Model;
use crate::petscii::{NAME_LENGTH, Name, SHIFTED_SPACE};
use serde::Serialize;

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

/// A file that was copied from another medium.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Copied {
    /// The index of its new entry.
    pub entry: usize,
    /// What it had there that it has not here, such as a name that was taken.
    pub losses: Vec<Finding>,
}

pub fn add_file(medium: &mut Medium, name: &Name, bytes: &[u8], options: FileOptions) -> Result<usize> {
    let name = unused_name(medium, name, None)?;
    let head = match (options.kind, Cvt::parse(bytes)) {
        (None, Some(cvt)) if medium.volume().is_ok() => Head { name, ..cvt.head() },
        (kind, _) => Head::new(name, kind.unwrap_or(FileType::Prg)),
    };
    let head = Head { record_length: options.record_length, locked: options.locked, ..head };
    if !FileType::DOS.contains(&head.kind) {
        fail!(InvalidArgument, "A file's type is PRG, SEQ, USR, REL or DEL, not {}.", head.kind.as_str());
    } else if head.kind == FileType::Rel && !(1..=254).contains(&head.record_length) {
        fail!(InvalidArgument, "A REL file needs a record length from 1 to 254.");
    }
    let data = bytes.to_vec().into();
    let (head, data) = if medium.volume().is_ok() { (head, data) } else { as_it_is(medium, head, data)? };
    store(medium, head, data)
}

pub fn add_separator(medium: &mut Medium, name: &Name) -> Result<usize> {
    let head = Head { separator: true, ..Head::new(name.clone().within(NAME_LENGTH)?, FileType::Del) };
    change_disk(medium, |writer| writer.add(&head, &[]))
}

pub fn copy_file(medium: &mut Medium, source: &Medium, entry: usize) -> Result<Copied> {
    let rules = if medium.volume().is_ok() { Some(&Rules::DISK) } else { medium.format.spec().rules() };
    let mut losses = Vec::new();
    let file = parcel(source, entry, &mut losses)?;
    let fitted = fit(vec![file], medium.format, rules.ok_or_else(|| unchangeable(medium))?, &mut losses)?.pop();
    let Some((mut head, data)) = fitted else {
        fail!(Unsupported, "The file cannot be copied: {}", losses.last().map_or("", |loss| &loss.message));
    };
    if !head.separator && is_taken(medium, &head.name, None) {
        let free = (2..)
            .map(|number| head.name.numbered(number))
            .find(|name| !is_taken(medium, name, None))
            .unwrap_or_default();
        losses.push(finding!(LOST_NAME, "The name {} is taken, and becomes {free}.", head.name));
        head.name = free;
    }
    let entry = store(medium, head, data)?;
    Ok(Copied { entry, losses: losses.into_iter().map(|loss| loss.about(entry)).collect() })
}

/// Gives the index of the new entry.
fn store(medium: &mut Medium, head: Head, data: Shared) -> Result<usize> {
    let count = medium.entries().len();
    match (editing(medium), medium.original_bytes()) {
        _ if medium.volume().is_ok() => return change_disk(medium, |writer| writer.add(&head, &data)),
        (Editing::Append(append), Some(original)) => {
            let longer = append(original, medium.model(), &(head, data))?;
            replace_bytes(medium, longer)?;
        }
        (Editing::Freely, _) => {
            limits::check_entries("files", count)?;
            limits::check("The sum of the files", medium.check_total_size()? + data.len() as u64, limits::MEDIUM)?;
            change_files(medium, |list| list.files.push(File::new(head, data)))?;
        }
        _ => return Err(unchangeable(medium)),
    }
    Ok(medium.entries().len().saturating_sub(1))
}

pub fn delete(medium: &mut Medium, entry: usize) -> Result<()> {
    medium.entry(entry)?;
    if let Ok(slot) = medium.volume().map(|volume| *volume.slot(entry)) {
        return change_disk(medium, |writer| writer.delete(&slot));
    } else if matches!(editing(medium), Editing::InPlace) {
        return Err(unchangeable(medium));
    }
    medium.notes.retain(|note| note.entry != Some(entry));
    medium
        .notes
        .iter_mut()
        .filter_map(|note| note.entry.as_mut())
        .for_each(|index| *index -= usize::from(*index > entry));
    change_files(medium, |list| drop(list.files.remove(entry)))
}

/// A tape may hold one name many times.
fn is_taken(medium: &Medium, name: &Name, except: Option<usize>) -> bool {
    let mut others = medium.entries().iter().filter(|entry| Some(entry.index) != except);
    !matches!(medium.model(), Model::Tape(_)) && others.any(|entry| until(&entry.raw_name, SHIFTED_SPACE) == name.key())
}

pub fn unused_name(medium: &Medium, name: &Name, except: Option<usize>) -> Result<Name> {
    let name = name.clone().within(NAME_LENGTH)?;
    if name.key().is_empty() {
        fail!(InvalidArgument, "A file needs a name.");
    } else if is_taken(medium, &name, except) {
        fail!(NameTaken, "There is already a file named {name}.");
    }
    Ok(name)
}
