//! Handing a file to an emulator.

use super::files::write_files;
use super::gather::gather;
use super::output::Output;
use super::route::convert;
use crate::dos::pattern;
use crate::error::Result;
use crate::file::{Entry, FileType};
use crate::format::spec::Holds;
use crate::format::{Format, Medium};
use crate::model::{Model, Tape};
use crate::open::open_bytes;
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

fn is_program(entry: &Entry) -> bool {
    entry.kind == FileType::Prg && !entry.separator
}

/// Whether `launch` has something to start when it is given no entry.
pub fn can_launch(medium: &Medium) -> bool {
    matches!(medium.model(), Model::Disk(_) | Model::Tape(_) | Model::Cartridge(_))
        || medium.entries().iter().any(is_program)
}

pub fn launch(medium: &Medium, entry: Option<usize>) -> Result<Launch> {
    let chosen = match entry {
        Some(index) => Some(medium.entry(index)?),
        None => medium.entries().iter().find(|entry| is_program(entry)),
    };
    let load = |name: &str, device: u8| format!("LOAD\"{name}\",{device},1");
    let name = chosen.map_or("*".into(), pattern::typeable);
    // A tape has no wildcards, but matches the start of a name.
    let start = name.split(['?', '*']).next().unwrap_or_default();
    let (format, command) = match (medium.model(), chosen) {
        (Model::Cartridge(_), _) => (Format::Crt, String::new()),
        (_, Some(entry)) if !is_program(entry) => fail!(Unsupported, "\"{}\" is no program to start.", entry.name),
        (Model::Disk(volume), _)
            if volume.partition.is_none()
                && (chosen.is_none() || pattern::find(medium.entries(), &name)? == chosen) =>
        {
            let (drive, is_raw) = (volume.disk().drive(), !volume.disk().raw().tracks.is_empty());
            let raw = Format::usual_for(Holds::Tracks(drive)).filter(|_| is_raw);
            (raw.unwrap_or(Format::image_of(drive)), load(&name, 8))
        }
        (Model::Tape(tape), _) if chosen.is_none_or(|entry| rom_loads(tape, start, entry.index)) => {
            (Format::Tap, load(start, 1))
        }
        (_, Some(chosen)) => {
            let image = on_a_disk(medium, chosen.index)?;
            let disk = open_bytes(image.bytes.clone().into(), "")?;
            return Ok(Launch { image, command: load(&pattern::typeable(disk.entry(0)?), 8) });
        }
        _ => fail!(Unsupported, "This {} holds no program to start.", medium.format),
    };
    Ok(Launch { image: convert(medium, format)?, command })
}

/// Whether the ROM, asked for a name that begins with `start`, would load this entry of a tape.
fn rom_loads(tape: &Tape, start: &str, index: usize) -> bool {
    let first = tape.files.iter().position(|file| file.head.name.bytes().starts_with(start.as_bytes()));
    tape.reel.files[index].is_rom_format && first == Some(index)
}

/// The files on the smallest disk that takes them, with `first` first so that its name is kept.
fn on_a_disk(medium: &Medium, first: usize) -> Result<Output> {
    let mut losses = Vec::new();
    let mut files = gather(medium, &mut losses)?;
    files[..=first].rotate_right(1);
    let write = |format| write_files(files.clone(), format, medium, losses.clone());
    write(Format::D64).or_else(|_| write(Format::D81))
}
