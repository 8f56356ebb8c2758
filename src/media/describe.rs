//! A medium in words.

use super::{Contents, Media, Volume};
use crate::disk::Drive;
use crate::error::Result;
use crate::finding::{Count, Detail};
use crate::format::Format;
use crate::petscii::text;
use serde::Serialize;

/// The answer to "is a D64 enough for this disk?".
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether the plain sector image of its drive (D64 for a 1541, D71 for a 1571) holds all of it.
    pub enough: bool,
    /// The answer and its reason, in one sentence.
    pub sentence: String,
}

impl Media {
    /// Facts about the medium and its container, for display.
    pub fn details(&self) -> Vec<Detail> {
        let mut details = vec![detail!("Format", "{}", self.format)];
        if let Contents::Volume(Volume { dos, .. }) = self.contents() {
            let geometry = dos.layout.geometry;
            details.push(detail!("Disk", "{}, {} tracks", geometry.drive.name(), geometry.tracks()));
            details.push(detail!("Sectors", "{}", geometry.sector_count()));
            details.extend(dos.is_formatted().then(|| detail!("ID and DOS type", "{}", text(dos.id_field()))));
            details.extend(dos.layout.speeder.map(|speeder| detail!("BAM of tracks 36 to 40", "{}", speeder.name)));
            details
                .extend(self.partition.map(|part| detail!("Subdirectory", "tracks {} to {}", part.first, part.last)));
        }
        details.extend((!self.description.is_empty()).then(|| detail!("Description", "{}", self.description)));
        details.extend(self.details.iter().cloned());
        details
    }

    /// Facts about one entry, for display.
    pub fn entry_details(&self, entry: usize) -> Result<Vec<Detail>> {
        let entry = self.entry(entry)?;
        let mut details = vec![detail!("Size", "{}", Count(entry.size, "byte"))];
        if let (Some(start), Some(end)) = (entry.load_address, entry.end_address) {
            details.push(detail!("Memory", "${start:04X}–${:04X}", end.saturating_sub(1).max(start.into())));
        }
        details.extend(entry.record_length.map(|length| detail!("Record length", "{length}")));
        match self.contents() {
            Contents::Volume(volume) => {
                details.push(detail!("First sector", "{}", volume.directory.listed[entry.index].start()))
            }
            Contents::Bag(bag) => details.extend(bag.files[entry.index].details.iter().cloned()),
        }
        Ok(details)
    }

    /// Whether a plain sector image holds all of this disk.
    pub fn verdict(&self) -> Result<Verdict> {
        let disk = self.disk()?;
        let (image, losses) = (Format::image_of(disk.drive()), disk.beyond_sectors());
        let errors = disk.sectors().error_bytes().iter().filter(|&&byte| byte > 1).count();
        let mut reasons: Vec<String> = Vec::new();
        for loss in &losses {
            let reason = [&loss.title[..1].to_ascii_lowercase(), &loss.title[1..]].concat();
            reasons.extend((!reasons.contains(&reason)).then_some(reason));
        }
        let whole = if disk.drive() == Drive::C1541 {
            "A D64 is enough".into()
        } else {
            format!("This {} disk needs a {image}", disk.drive().name())
        };
        let sentence = match (reasons.len(), errors) {
            _ if self.notes.iter().any(|note| note.code == "cut-short") => {
                let not = if losses.is_empty() { "" } else { " not" };
                format!("The file is cut short, and a {image} is{not} enough for what is left of the disk.")
            }
            (0, 0) => format!("{whole}: every sector reads, and nothing lies outside them."),
            (0, _) => format!("{whole}, with error bytes for its {}.", Count(errors, "bad sector")),
            (..=3, _) => {
                format!("A {image} is not enough: it cannot hold what was found here ({}).", reasons.join(", "))
            }
            _ => format!(
                "A {image} is not enough: it cannot hold what was found here ({} and more).",
                reasons[..3].join(", ")
            ),
        };
        Ok(Verdict { enough: losses.is_empty(), sentence })
    }
}
