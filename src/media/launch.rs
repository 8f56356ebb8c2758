//! Handing a file to an emulator.

use super::Media;
use crate::convert::{Output, Parcel, gather, write_files};
use crate::disk::Drive;
use crate::dos::pattern;
use crate::error::Result;
use crate::file::{Entry, FileType};
use crate::format::Format;
use crate::model::{BagKind, Model};
use serde::Serialize;

/// What an emulator needs to start a file.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Launch {
    /// The image to mount: the disk, tape or cartridge itself, or a new disk around its files.
    pub image: Output,
    /// What to type once it is mounted, such as `LOAD"GAME",8,1`. A cartridge needs nothing.
    pub command: String,
}

impl Media {
    /// The entry that `LOAD"pattern",8` would open. `?` stands for any character, and `*` for the rest.
    pub fn find(&self, pattern: &str) -> Result<Option<&Entry>> {
        pattern::find(self.entries(), pattern)
    }

    /// A mountable image and the command that loads `entry`, or else the first program. A program that `LOAD` cannot
    /// reach where it is, as behind a namesake or in a turbo loader, comes first on a new disk.
    pub fn launch(&self, entry: Option<usize>) -> Result<Launch> {
        let is_program = |entry: &&Entry| entry.kind == FileType::Prg && !entry.separator;
        let chosen = match entry {
            Some(index) => Some(self.entry(index)?),
            None => self.entries().iter().find(is_program),
        };
        let load = |name: &str, device: u8| format!("LOAD\"{name}\",{device},1");
        let name = chosen.map_or("*".into(), pattern::typeable);
        // A tape has no wildcards, but matches the start of a name.
        let start = name.split(['?', '*']).next().unwrap_or_default();
        let (format, command) = match (&self.model, self.bag_kind(), chosen) {
            (_, Some(BagKind::Cartridge(_)), _) => (Format::Crt, String::new()),
            (.., Some(entry)) if !is_program(&entry) => {
                fail!(Unsupported, "\"{}\" is no program to start.", entry.name)
            }
            (Model::Disk(disk), ..)
                if self.partition.is_none() && (chosen.is_none() || self.find(&name)? == chosen) =>
            {
                let format = match disk.drive() {
                    Drive::C1541 if !disk.raw().tracks.is_empty() => Format::G64,
                    Drive::C1571 if !disk.raw().tracks.is_empty() => Format::G71,
                    drive => Format::image_of(drive),
                };
                (format, load(&name, 8))
            }
            (_, Some(BagKind::Tape(_)), _) if chosen.is_none_or(|entry| self.rom_loads(start, entry.index)) => {
                (Format::Tap, load(start, 1))
            }
            (.., Some(chosen)) => {
                let image = self.on_a_disk(chosen.index)?;
                let disk = crate::media::open(&image.bytes[..], "")?;
                return Ok(Launch { image, command: load(&pattern::typeable(disk.entry(0)?), 8) });
            }
            _ => fail!(Unsupported, "This {} holds no program to start.", self.format),
        };
        Ok(Launch { image: self.convert(format)?, command })
    }

    /// Whether the ROM, asked for a name that begins with `start`, would load this entry of a tape.
    fn rom_loads(&self, start: &str, index: usize) -> bool {
        let is_turbo = matches!(self.bag_kind(), Some(BagKind::Tape(tape)) if !tape.files[index].is_rom_format);
        !is_turbo && self.entries().iter().position(|entry| entry.raw_name.starts_with(start.as_bytes())) == Some(index)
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
