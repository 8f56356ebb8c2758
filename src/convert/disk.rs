//! A disk into any format of its drive, sector for sector.

use super::Output;
use crate::disk::{Disk, Drive, decode};
use crate::error::Result;
use crate::finding::Finding;
use crate::format::{Format, g64, image, x64, zipcode};
use crate::gcr::Status;

/// Whether `format` can be written, and is for the disks of `drive`.
pub fn holds(format: Format, drive: Drive) -> bool {
    format == Format::X64 || (format != Format::Nib && format.drive() == Some(drive))
}

pub fn write(disk: &Disk, to: Format, stem: &str, description: &str, mut losses: Vec<Finding>) -> Result<Output> {
    if to != Format::X64 && !description.is_empty() {
        losses.push(finding!(LOST_LABEL, "A {to} has no place for the description \"{description}\"."));
    }
    let bytes = if matches!(to, Format::G64 | Format::G71) {
        lost_in_gcr(disk, &mut losses);
        g64::write(disk)
    } else {
        losses.append(&mut disk.beyond_sectors());
        match to {
            Format::ZipCode => {
                losses.retain(|loss| loss.code != "header-id");
                return bundle_parts(stem, zipcode::write(disk.sectors(), disk.id(), &mut losses), losses);
            }
            Format::X64 => x64::write(disk.sectors(), description),
            _ => image::write(disk.sectors()),
        }
    };
    Ok(Output::new(stem, to.extension(), bytes, losses))
}

pub fn bundle_parts(stem: &str, parts: Vec<Vec<u8>>, losses: Vec<Finding>) -> Result<Output> {
    Output::bundle(stem, (1..).zip(parts).map(|(number, part)| (format!("{number}!{stem}"), part)).collect(), losses)
}

/// Which errors a track can carry depends on their neighbours, so we write the tracks and see what reads back.
fn lost_in_gcr(disk: &Disk, losses: &mut Vec<Finding>) {
    let has_errors = disk.image().is_some_and(|(image, _)| !image.error_bytes().is_empty());
    let Some(surface) = has_errors.then(|| disk.surface()).flatten() else { return };
    let (before, after) = (disk.sectors(), decode(surface, None).sectors);
    for (index, place) in before.geometry.places().enumerate() {
        let (was, is) = (before.status(index), after.get(place).map_or(Status::NO_SYNC, |_| after.status(index)));
        if was != is {
            let (was, is) = (was.number(), is.number());
            losses.push(
                finding!(LOST_ERROR, "Sector {place} has error {was}, but on a track it reads with {is}.").at(place),
            );
        }
        if before.at(place) != after.at(place) {
            losses.push(
                finding!(LOST_SECTOR, "With error {}, the bytes of sector {place} cannot be read back.", was.number())
                    .at(place),
            );
        }
    }
}
