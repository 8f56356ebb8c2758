//! Changing what a listing says: names, types, locks, order and the label.

use super::files::unused_name;
use super::target::{as_it_is, change_disk, change_files, disk_mut, unchangeable};
use crate::disk::Place;
use crate::error::Result;
use crate::file::{Entry, FileType, Head};
use crate::format::Medium;
use crate::petscii::{NAME_LENGTH, Name};

/// A disk's listing shows its ID, a space and its DOS type, and all five can be set.
const ID_LENGTHS: std::ops::RangeInclusive<usize> = 2..=5;

fn change_head(medium: &mut Medium, entry: usize, change: impl FnOnce(&mut Head)) -> Result<()> {
    let file = medium.file(entry)?;
    let mut head = file.head.clone();
    change(&mut head);
    if let Ok(slot) = medium.volume().map(|volume| *volume.slot(entry)) {
        return change_disk(medium, |writer| {
            writer.set_head(&slot, &head);
            Ok(())
        });
    }
    if (head.kind, head.locked) != (file.head.kind, file.head.locked) {
        as_it_is(medium, head.clone(), file.bytes())?;
    }
    change_files(medium, |list| list.files[entry].head = head)
}

pub fn rename(medium: &mut Medium, entry: usize, name: &Name) -> Result<()> {
    // Directory art repeats its lines on purpose, and some are blank.
    let is_art = medium.entry(entry)?.separator;
    let name = if is_art { name.clone().within(NAME_LENGTH)? } else { unused_name(medium, name, Some(entry))? };
    change_head(medium, entry, |head| head.name = name)
}

pub fn set_locked(medium: &mut Medium, entry: usize, locked: bool) -> Result<()> {
    change_head(medium, entry, |head| head.locked = locked)
}

pub fn set_type(medium: &mut Medium, entry: usize, kind: FileType) -> Result<()> {
    use FileType::{Del, Illegal, Prg, Seq, Usr};
    let Entry { kind: was, geos, name, .. } = medium.entry(entry)?;
    if !matches!(kind, Del | Seq | Prg | Usr) {
        fail!(InvalidArgument, "A file can become PRG, SEQ, USR or DEL, not {}.", kind.as_str());
    } else if !matches!(was, Del | Seq | Prg | Usr | Illegal) || (*geos && kind == Del) {
        fail!(Unsupported, "\"{name}\" is more than a chain of blocks, and would lose the rest as {}.", kind.as_str());
    }
    change_head(medium, entry, |head| head.kind = kind)
}

pub fn move_entry(medium: &mut Medium, entry: usize, to: usize) -> Result<()> {
    let mut order: Vec<usize> = (0..medium.entries().len()).collect();
    let moved = order.remove(medium.entry(entry)?.index);
    order.insert(medium.entry(to)?.index, moved);
    reorder(medium, &order)
}

/// Directory art stays where it is, and the files between two lines of it are sorted among themselves.
pub fn sort(medium: &mut Medium) -> Result<()> {
    let mut entries: Vec<&Entry> = medium.entries().iter().collect();
    for section in entries.split_mut(|entry| entry.separator) {
        section.sort_by_cached_key(|entry| {
            entry.file_name.to_ascii_lowercase().rsplit_once('.').map(|(stem, _)| stem.to_owned())
        });
    }
    let order: Vec<usize> = entries.iter().map(|entry| entry.index).collect();
    reorder(medium, &order)
}

/// `order` has the index that each entry had before.
fn reorder(medium: &mut Medium, order: &[usize]) -> Result<()> {
    if medium.volume().is_ok() {
        return change_disk(medium, |writer| writer.reorder(order));
    }
    for index in medium.notes.iter_mut().filter_map(|note| note.entry.as_mut()) {
        *index = order.iter().position(|before| before == index).unwrap_or(*index);
    }
    change_files(medium, |list| list.files = order.iter().map(|&index| list.files[index].clone()).collect())
}

pub fn set_label(medium: &mut Medium, label: &Name) -> Result<()> {
    if medium.volume().is_ok() {
        let label = label.clone().within(NAME_LENGTH)?;
        return change_disk(medium, |writer| {
            writer.set_label(&label);
            Ok(())
        });
    }
    let longest =
        medium.format.spec().rules().and_then(|rules| rules.label_length).ok_or_else(|| unchangeable(medium))?;
    let label = label.clone().within(longest)?;
    change_files(medium, |list| list.label = label)
}

pub fn set_id(medium: &mut Medium, id: &[u8]) -> Result<()> {
    if !ID_LENGTHS.contains(&id.len()) {
        fail!(InvalidArgument, "A disk's ID has two characters, or up to five with its DOS type, not {}.", id.len());
    }
    change_disk(medium, |writer| {
        writer.set_id(id);
        Ok(())
    })
}

pub fn unprotect(medium: &mut Medium) -> Result<()> {
    let dos = medium.volume()?.dos();
    if !dos.is_formatted() {
        fail!(Unsupported, "This disk has no CBM header, and so no soft write protection.");
    } else if !dos.is_write_protected() {
        return Ok(());
    }
    let sectors = dos.unprotected();
    disk_mut(medium)?.write_changes(&sectors)
}

/// Gives the index of the entry.
pub fn recover(medium: &mut Medium, start: Place) -> Result<usize> {
    let volume = medium.volume()?;
    let found =
        volume.dos().recoverable(volume.directory(), volume.usage()).into_iter().find(|slot| slot.start() == start);
    let slot =
        found.ok_or_else(|| error!(InvalidArgument, "No scratched file that is still whole starts at {start}."))?;
    let mut names = [slot.name()].into_iter().chain((2..).map(|number| slot.name().numbered(number)));
    let name = names.find_map(|name| unused_name(medium, &name, None).ok()).unwrap_or_default();
    change_disk(medium, |writer| Ok(writer.recover(&slot, &name)))
}
