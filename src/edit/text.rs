//! Giving a program or a text file another text.

use super::directory::move_entry;
use super::offer::{Edit, edits};
use super::target::{as_it_is, change_disk, change_files, unchangeable};
use crate::error::Result;
use crate::file::File;
use crate::format::Medium;
use crate::model::Model;
use crate::preview::TextFile;

/// A medium whose entries can be renamed can be written again with other bytes in them.
pub fn can_set_text(medium: &Medium) -> bool {
    edits(medium).iter().any(|edit| matches!(edit, Edit::Rename | Edit::Text))
}

/// The file keeps its name, its type and its place in the directory.
pub fn set_text(medium: &mut Medium, entry: usize, text: &str) -> Result<()> {
    let file = medium.file(entry)?;
    let (head, old) = (file.head.clone(), file.whole()?);
    let Some(text_file) = TextFile::of(medium, entry)? else {
        fail!(Unsupported, "{} is neither a BASIC program nor a text.", head.name);
    };
    let bytes = text_file.with_text(text)?;
    if !text_file.is_editable() {
        fail!(Unsupported, "{} holds more than its text shows, and would lose that.", head.name);
    } else if bytes == *old {
        return Ok(());
    }
    if let Ok(slot) = medium.volume().map(|volume| *volume.slot(entry)) {
        // The disk changes only if the file can also be moved back to its place.
        let mut changed = medium.clone();
        let added = change_disk(&mut changed, |writer| {
            writer.delete(&slot)?;
            writer.add(&head, &bytes)
        })?;
        move_entry(&mut changed, added, entry)?;
        *medium = changed;
        return Ok(());
    } else if !can_set_text(medium) {
        return Err(unchangeable(medium));
    }
    if edits(medium) == [Edit::Text]
        && let Some(Model::Files(list)) = medium.model_mut()
    {
        list.files[entry] = File::new(head, bytes.into());
        return Ok(());
    }
    let (head, data) = as_it_is(medium, head, bytes.into())?;
    change_files(medium, |list| list.files[entry] = File::new(head, data))
}
