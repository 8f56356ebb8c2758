//! A medium's files, and an account of all that lies outside them.

use crate::bytes::Shared;
use crate::dos::SectorUse;
use crate::error::Result;
use crate::file::Head;
use crate::finding::kinds::{HEADER_CODE, TRAILING_DATA, UNKNOWN_LOADER};
use crate::finding::{Count, Finding};
use crate::format::Medium;
use crate::model::{Model, Volume};

/// A file on its way to another format.
#[derive(Clone)]
pub struct Parcel {
    pub head: Head,
    pub data: Shared,
    /// The entry that it was.
    pub entry: Option<usize>,
}

/// An entry's file. A damaged one is salvaged.
pub fn parcel(medium: &Medium, entry: usize, losses: &mut Vec<Finding>) -> Result<Parcel> {
    let file = medium.file(entry)?;
    if let Some(damage) = &file.damage {
        let (name, size) = (file.subject(), Count(file.size(), "byte"));
        losses.push(
            finding!(DAMAGED_FILE, "{name} is damaged: {damage}. The {size} that can be read are kept.").about(entry),
        );
    }
    Ok(Parcel { data: file.bytes(), head: file.head, entry: Some(entry) })
}

/// One parcel for each entry, in order.
pub fn gather(medium: &Medium, losses: &mut Vec<Finding>) -> Result<Vec<Parcel>> {
    medium.check_total_size()?;
    let parcels = (0..medium.entries().len()).map(|entry| parcel(medium, entry, losses)).collect::<Result<_>>()?;
    match medium.model() {
        Model::Disk(volume) if volume.partition().is_none() => outside_files(volume, losses),
        Model::Tune(_) => {
            losses.push(finding!(LOST_DATA, "The tune's header is not kept: its credits, songs and addresses."))
        }
        _ => {
            losses.extend(medium.notes.iter().filter(|note| note.is(&UNKNOWN_LOADER) || note.is(&HEADER_CODE)).cloned())
        }
    }
    Ok(parcels)
}

/// The notes about bytes that were read but have no place in the model.
pub fn unplaced_bytes(medium: &Medium) -> Vec<Finding> {
    medium.notes.iter().filter(|note| note.is(&TRAILING_DATA)).cloned().collect()
}

fn outside_files(volume: &Volume, losses: &mut Vec<Finding>) {
    let (dos, usage) = (volume.dos(), volume.usage());
    let count = |wanted| (0..usage.owners.len()).filter(|&index| dos.sector_use(usage, index) == wanted).count();
    let counts = [
        (count(SectorUse::Unowned), "sector", "marked used but in no file"),
        (count(SectorUse::Error), "error code", "on its sectors"),
        (dos.recoverable(volume.directory(), usage).len(), "scratched file", "that can be recovered"),
        (dos.boot_sector().into_iter().count(), "boot sector", "for the C128"),
        (dos.border_files().len(), "file", "on the GEOS border, outside the directory"),
    ];
    for (count, noun, what) in counts.into_iter().filter(|(count, ..)| *count > 0) {
        losses.push(finding!(
            LOST_DATA,
            "Only files are carried over, but the disk also has {} {what}.",
            Count(count, noun)
        ));
    }
    losses.extend(volume.disk().beyond_sectors());
    losses.extend(volume.beyond_sectors_in_flux());
}
