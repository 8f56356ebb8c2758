//! A medium in words.

use crate::bytes::Read;
use crate::dos::{Partition, listing};
use crate::error::Result;
use crate::file::Entry;
use crate::finding::{Count, Detail};
use crate::format::Medium;
use crate::model::Model;
use crate::petscii::{Name, SHIFTED_SPACE, Screen, geos_text, text};
use serde::Serialize;
use std::borrow::Cow;

/// As long as a T64's label. With its quotes it fills a row of a listing.
const LONGEST_TITLE: usize = 24;

pub fn details(medium: &Medium) -> Vec<Detail> {
    let mut details = vec![detail!("Format", "{}", medium.format)];
    if let Model::Disk(volume) = medium.model() {
        let dos = volume.dos();
        let geometry = dos.layout.geometry;
        details.push(detail!("Disk", "{}, {} tracks", geometry.drive.name(), geometry.tracks()));
        details.push(detail!("Sectors", "{}", geometry.sector_count()));
        details.extend(dos.is_formatted().then(|| detail!("ID and DOS type", "{}", text(dos.id_field()))));
        details.extend(dos.layout.speeder.map(|speeder| detail!("BAM of tracks 36 to 40", "{}", speeder.name)));
        details.extend(volume.partition().map(|partition| match partition {
            Partition::Tracks { first, last } => detail!("Subdirectory", "tracks {first} to {last}"),
            Partition::Folder(header) => detail!("Subdirectory", "header at {header}"),
        }));
    }
    details.extend((!medium.description.is_empty()).then(|| detail!("Description", "{}", medium.description)));
    details.extend(medium.details.iter().cloned());
    details
}

pub fn entry_details(medium: &Medium, entry: usize) -> Result<Vec<Detail>> {
    let entry = medium.entry(entry)?;
    let mut details = vec![detail!("Size", "{}", Count(entry.size, "byte"))];
    if let (Some(start), Some(end)) = (entry.load_address, entry.end_address) {
        details.push(detail!("Memory", "${start:04X}–${:04X}", end.saturating_sub(1).max(start.into())));
    }
    details.extend(entry.record_length.map(|length| detail!("Record length", "{length}")));
    details.extend(medium.model().details(entry.index));
    Ok(details)
}

/// The size of a disk.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct DiskGeometry {
    /// The drive that it is for, such as `"1541"`.
    pub drive: &'static str,
    /// Its tracks, as the DOS counts them.
    pub tracks: u8,
    /// Its sectors in all.
    pub sectors: usize,
    /// Whether any of its tracks came as bits, and not as sectors.
    pub raw: bool,
}

pub fn geometry(medium: &Medium) -> Option<DiskGeometry> {
    let disk = medium.disk().ok()?;
    let geometry = disk.sectors().geometry;
    Some(DiskGeometry {
        drive: geometry.drive.name(),
        tracks: geometry.tracks(),
        sectors: geometry.sector_count(),
        raw: disk.is_raw(),
    })
}

pub fn label(medium: &Medium) -> String {
    match medium.model() {
        Model::Cartridge(cartridge) => cartridge.name(),
        Model::Tune(tune) => tune.info.title.clone(),
        model => model.label().text(),
    }
}

pub fn readable_label(medium: &Medium) -> String {
    match medium.model() {
        Model::Cartridge(_) | Model::Tune(_) => label(medium),
        model if model.has_geos_label() => geos_text(model.label().key()),
        model => model.label().readable(),
    }
}

pub fn screen(medium: &Medium, lower_case: bool) -> Screen {
    screen_of(medium, medium.model().label(), &listed(medium), lower_case)
}

/// The listing of `entries` under the label `own`. Only a disk may go without a label.
pub fn screen_of(medium: &Medium, own: Name, entries: &[Entry], lower_case: bool) -> Screen {
    let dos = medium.volume().ok().map(|volume| volume.dos());
    let label = if own.bytes().is_empty() && dos.is_none() { Name::approximate(&medium.name) } else { own };
    let (id, blocks_free) = (dos.map(|dos| dos.id_field()).unwrap_or_default(), dos.map(|dos| dos.blocks_free()));
    listing::listing(label.bytes().span(0, LONGEST_TITLE), id, entries, blocks_free, lower_case)
}

/// A file that its tape gives no name shows its addresses behind the empty quotes, as a disk's listing can.
pub fn listed(medium: &Medium) -> Cow<'_, [Entry]> {
    let mut entries = Cow::from(medium.entries());
    for entry in medium.entries().iter().filter(|entry| entry.loader.is_some() && entry.raw_name.is_empty()) {
        if let (Some(start), Some(end)) = (entry.load_address, entry.end_address) {
            let addresses = format!(" ${start:04X}-${:04X}", end.saturating_sub(1).max(start.into()));
            entries.to_mut()[entry.index].raw_name = [&[SHIFTED_SPACE], addresses.as_bytes()].concat();
        }
    }
    entries
}
