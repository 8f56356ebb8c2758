//! From one model to another, with an account of what is lost.

mod disk;
mod export;
mod files;
mod fit;
mod gather;

pub use export::Export;
#[cfg(feature = "wasm")]
pub(crate) use files::Packer;
pub use files::pack;
pub(crate) use files::write_files;
pub(crate) use fit::fit;
pub(crate) use gather::{Parcel, gather};

use crate::archive::zip;
use crate::error::Result;
use crate::file::FileType;
use crate::finding::Finding;
use crate::format::{Cartridge, Format, tap};
use crate::media::Media;
use crate::model::{BagKind, Model};
use serde::Serialize;

/// A file made from a medium.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Output {
    /// A safe file name.
    pub name: String,
    /// The file. Several files come as one zip.
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
    /// Everything that the medium holds and the file does not.
    pub losses: Vec<Finding>,
}

impl Output {
    fn new(stem: &str, extension: &str, bytes: Vec<u8>, losses: Vec<Finding>) -> Self {
        Self { name: [stem, ".", extension].concat(), bytes, losses }
    }

    /// The one file, or a zip of several.
    fn bundle(stem: &str, mut files: Vec<(String, Vec<u8>)>, losses: Vec<Finding>) -> Result<Self> {
        match files.pop() {
            Some((name, bytes)) if files.is_empty() => Ok(Self { name, bytes, losses }),
            last => {
                files.extend(last);
                Ok(Self::new(stem, "zip", zip(&files)?, losses))
            }
        }
    }
}

/// The formats that can be filled file by file.
fn takes_files(format: Format) -> bool {
    !matches!(format, Format::Nib | Format::Crt | Format::Snapshot | Format::SidRecording)
}

impl Media {
    /// The formats that [`convert`](Self::convert) offers. One may still be too small for the files.
    pub fn conversions(&self) -> Vec<Format> {
        Format::all().filter(|&format| self.converts_to(format)).collect()
    }

    fn converts_to(&self, to: Format) -> bool {
        let has_files = || self.entries().iter().any(|entry| !entry.separator && entry.kind != FileType::Rom);
        match &self.model {
            Model::Disk(source) => disk::holds(to, source.drive()) || (takes_files(to) && has_files()),
            Model::Files(bag) => match bag.kind {
                BagKind::Cartridge(_) => to == Format::Crt,
                BagKind::Snapshot => to == Format::Prg && !bag.files.is_empty(),
                BagKind::Recording(_) => false,
                _ if to == Format::Crt => self.is_rom(),
                _ => to == self.format || (takes_files(to) && has_files()),
            },
        }
    }

    fn is_rom(&self) -> bool {
        let [entry] = self.entries() else { return false };
        let is_saved_rom = matches!(entry.load_address, Some(0x8000 | 0xE000 | 0xF000))
            && [0x1002, 0x2002, 0x4002].contains(&entry.size);
        entry.kind == FileType::Rom || is_saved_rom
    }

    /// Writes the medium in another format, or its own. A disk goes to a format of its drive sector for sector,
    /// and anything else file by file.
    pub fn convert(&self, to: Format) -> Result<Output> {
        if !self.converts_to(to) {
            let offered: Vec<&str> = self.conversions().into_iter().map(Format::as_str).collect();
            let offered = if offered.is_empty() { "none".into() } else { offered.join(", ") };
            fail!(Unsupported, "This {} does not convert to {to}. Its conversions are: {offered}.", self.format);
        }
        let stem = self.stem();
        let mut losses = self.unplaced_bytes();
        let is_as_read = to == self.format && !self.originals.is_empty() && !self.notes.iter().any(|note| note.repair);
        let bytes = match (&self.model, self.bag_kind()) {
            _ if is_as_read => return self.as_read(&stem),
            (Model::Disk(source), _) if disk::holds(to, source.drive()) => {
                return disk::write(source, to, &stem, &self.description, losses);
            }
            (_, Some(BagKind::Cartridge(cartridge))) => cartridge.write(),
            (_, Some(BagKind::Tape(_))) if to == Format::Tap => tap::repair(&self.originals[0]),
            (_, Some(BagKind::Snapshot)) => {
                losses.push(finding!(LOST_DATA, "A PRG holds the RAM alone: no registers, I/O, REU or drives."));
                [&[0, 0], &self.file(0)?.1[..]].concat()
            }
            _ if to == Format::Crt => Cartridge::normal(&self.file(0)?.1, None, &self.label())?.write(),
            _ => return write_files(gather(self, &mut losses)?, to, self, losses),
        };
        Ok(Output::new(&stem, to.extension(), bytes, losses))
    }

    /// The notes about bytes that were read but have no place in the model.
    fn unplaced_bytes(&self) -> Vec<Finding> {
        self.notes.iter().filter(|note| note.code == "trailing-data").cloned().collect()
    }

    fn as_read(&self, stem: &str) -> Result<Output> {
        let bytes = || self.originals[0].to_vec();
        Ok(match self.format {
            Format::ZipCode => {
                return disk::bundle_parts(stem, self.originals.iter().map(|part| part.to_vec()).collect(), Vec::new());
            }
            Format::P00 => {
                Output::new(stem, &crate::format::p00::extension_for(self.entry(0)?.kind), bytes(), Vec::new())
            }
            Format::Prg => {
                Output::new(stem, &crate::petscii::extension(&self.entry(0)?.file_name), bytes(), Vec::new())
            }
            format => Output::new(stem, format.extension(), bytes(), Vec::new()),
        })
    }
}
