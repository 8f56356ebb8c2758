//! Handing a file to an emulator.

use super::Media;
use crate::convert::{Parcel, gather, write_files};
use crate::disk::Drive;
use crate::dos::pattern;
use crate::model::{BagKind, Model};
use crate::{Entry, FileType, Format, Output, Result};
use serde::Serialize;

/// What an emulator needs to start a file.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Launch {
    /// The image to mount: the disk, tape or cartridge itself, or a disk around loose files.
    pub image: Output,
    /// What to type once it is mounted, such as `LOAD"GAME",8,1`. A cartridge needs nothing.
    pub command: String,
}

impl Media {
    /// The entry that `LOAD"pattern",8` would open. `?` stands for any character, and `*` for the rest.
    pub fn find(&self, pattern: &str) -> Result<Option<&Entry>> {
        pattern::find(self.entries(), pattern)
    }

    /// A mountable image and the command that loads `entry`, or else the first program.
    pub fn launch(&self, entry: Option<usize>) -> Result<Launch> {
        let chosen = match entry {
            Some(index) => Some(self.entry(index)?),
            None => self.entries().iter().find(|entry| entry.kind == FileType::Prg && !entry.separator),
        };
        let load = |name: &str, device: u8| format!("LOAD\"{name}\",{device},1");
        let (format, command) = match &self.model {
            Model::Disk(disk) if self.partition.is_none() => {
                let name = chosen.map_or("*".into(), pattern::typeable);
                let format = match disk.drive() {
                    Drive::C1541 if !disk.raw().tracks.is_empty() => Format::G64,
                    Drive::C1571 if !disk.raw().tracks.is_empty() => Format::G71,
                    drive => Format::image_of(drive),
                };
                (format, load(&name, 8))
            }
            _ => match (self.bag_kind(), chosen) {
                (Some(BagKind::Cartridge(_)), _) => (Format::Crt, String::new()),
                (Some(BagKind::Tape(_)), _) => {
                    // A tape has no wildcards, but matches the start of a name.
                    let name = chosen.map(pattern::typeable).unwrap_or_default();
                    (Format::Tap, load(name.split(['?', '*']).next().unwrap_or_default(), 1))
                }
                (None | Some(BagKind::Files), Some(chosen)) => {
                    let image = self.on_a_disk(chosen.index)?;
                    let disk = crate::open(&image.bytes[..], "")?;
                    return Ok(Launch { image, command: load(&pattern::typeable(disk.entry(0)?), 8) });
                }
                _ => fail!(Unsupported, "This {} holds no program to start.", self.format),
            },
        };
        Ok(Launch { image: self.convert(format)?, command })
    }

    /// The files on the smallest disk that takes them, with `first` first so that its name is kept.
    fn on_a_disk(&self, first: usize) -> Result<Output> {
        let mut losses = Vec::new();
        let mut files: Vec<Parcel> = gather(self, &mut losses)?;
        files[..=first].rotate_right(1);
        let write = |format| write_files(files.clone(), format, self, losses.clone());
        write(Format::D64).or_else(|_| write(Format::D81))
    }
}
