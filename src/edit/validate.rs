//! Rebuilding the BAM from the files.

use super::target::change_disk;
use crate::disk::Place;
use crate::error::Result;
use crate::format::Medium;
use serde::Serialize;

/// What validating a disk changes.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Validation {
    /// The sectors that become free. A loader of the disk's own may keep data in them.
    pub freed: Vec<Place>,
    /// The sectors that become used, since a file has them.
    pub claimed: Vec<Place>,
    /// The tracks whose count of free sectors is wrong.
    pub miscounted: Vec<u8>,
}

pub fn validation(medium: &Medium) -> Result<Validation> {
    let volume = medium.volume()?;
    let dos = volume.dos();
    if !dos.is_formatted() {
        fail!(Unsupported, "This disk has no CBM directory to validate.");
    } else if let Some(fault) = volume.directory().fault {
        fail!(Damaged, "The directory is damaged, so validating would free the files that it has lost: {fault}.");
    }
    let (freed, claimed) = dos.wrongly_marked(volume.usage());
    Ok(Validation {
        freed,
        claimed,
        miscounted: dos.layout.tracks().filter(|&track| !dos.count_is_right(track)).collect(),
    })
}

pub fn validate(medium: &mut Medium) -> Result<Validation> {
    let changes = validation(medium)?;
    change_disk(medium, |writer| {
        writer.mark(&changes.freed, true);
        writer.mark(&changes.claimed, false);
        writer.recount();
        Ok(changes)
    })
}
