//! Handing a file to an emulator.

use super::files::write_files;
use super::gather::gather;
use super::output::Output;
use super::route::convert;
use crate::dos::{Owner, pattern};
use crate::error::Result;
use crate::file::{Entry, File, FileType};
use crate::finding::{Finding, Severity};

use crate::format::{Format, Medium};
use crate::model::{Model, Tape, Volume};
use crate::open::open_bytes;
use crate::tape::{FilePosition, Needs};
use serde::Serialize;

/// What an emulator needs to start a file.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Launch {
    /// The image to mount: the disk, tape or cartridge itself, or a new disk around its files.
    pub image: Output,
    /// What to type once it is mounted, such as `LOAD"GAME",8,1`. A cartridge needs nothing.
    pub command: String,
    /// Whether an emulator that only types `LOAD"*",8,1`, or `LOAD` for a tape, starts this program.
    pub autostarts: bool,
}

fn is_program(entry: &Entry) -> bool {
    entry.kind == FileType::Prg && !entry.separator
}

/// Whether `launch` has something to start when it is given no entry.
pub fn can_launch(medium: &Medium) -> bool {
    match medium.model() {
        Model::Disk(volume) if volume.disk().drive().is_written() => true,
        Model::Tape(_) | Model::Cartridge(_) => true,
        Model::Tune(_) => false,
        _ => medium.entries().iter().any(is_program),
    }
}

/// With `autostart`, the program also comes first, where that can do no harm.
pub fn launch(medium: &Medium, entry: Option<usize>, autostart: bool) -> Result<Launch> {
    let programs = || medium.entries().iter().filter(|entry| is_program(entry));
    let chosen = match entry {
        Some(index) => Some(medium.entry(index)?),
        None => programs().find(|entry| entry.closed).or_else(|| programs().next()),
    };
    match (medium.model(), chosen) {
        (Model::Cartridge(_), _) => {
            Ok(Launch { image: convert(medium, Format::Crt)?, command: String::new(), autostarts: true })
        }
        (Model::Tape(tape), Some(entry)) if tape.signal.files[entry.index].needs == Needs::OwnLoader => {
            // A piece of memory runs only when the tape's own loader gets to it, so the tape is played from its start.
            let is_boot = |entry: &&Entry| tape.signal.files[entry.index].needs == Needs::Nothing;
            from_tape(medium, tape, programs().find(is_boot), false)
        }
        (Model::Tune(_), _) => fail!(Unsupported, "A tune needs a SID player: its data is no program to start."),
        (_, Some(entry)) if !is_program(entry) => fail!(Unsupported, "\"{}\" is no program to start.", entry.name),
        (Model::Disk(volume), _) if volume.partition().is_none() && volume.disk().drive().is_written() => {
            from_disk(medium, volume, chosen, autostart)
        }
        (Model::Tape(tape), _) => from_tape(medium, tape, chosen, autostart),
        (_, Some(chosen)) => from_new_disk(medium, chosen),
        _ => fail!(Unsupported, "This {} holds no program to start.", medium.format),
    }
}

fn load(name: &str, device: u8) -> String {
    format!("LOAD\"{name}\",{device},1")
}

fn from_disk(medium: &Medium, volume: &Volume, chosen: Option<&Entry>, autostart: bool) -> Result<Launch> {
    let drive = volume.disk().drive();
    let format = Format::holding_all_of(volume.disk());
    let Some(chosen) = chosen else {
        return Ok(Launch { image: convert(medium, format)?, command: load("*", 8), autostarts: true });
    };
    let name = pattern::typeable(chosen);
    let loads = |name: &str| pattern::loaded_by(medium.entries(), name, drive) == Some(chosen);
    let (by_name, by_star) = (loads(&name), loads("*"));
    let keeps_its_order = by_star || (by_name && !(autostart && may_be_reordered(volume)));
    if keeps_its_order {
        let command = load(if by_name { &name } else { "*" }, 8);
        return Ok(Launch { image: convert(medium, format)?, command, autostarts: by_star });
    }
    let mut disk = volume.disk().clone();
    if disk.write_changes(&volume.dos().with_first(volume.directory(), chosen.index)).is_err() {
        return from_new_disk(medium, chosen);
    }
    let mut image = convert(&Medium::new(format, Model::from(disk).into(), &medium.stem(), None), format)?;
    image.losses.extend(changes_to(chosen));
    Ok(Launch { image, command: load(&name, 8), autostarts: true })
}

/// A protected original may check its directory, or keep a loader in it.
fn may_be_reordered(volume: &Volume) -> bool {
    let needs_its_tracks = volume.disk().beyond_sectors().iter().any(|loss| loss.severity != Severity::Info);
    let has_file_in_directory = volume.usage().clashes.iter().any(|clash| clash.with == Owner::System);
    !needs_its_tracks && !has_file_in_directory && volume.directory().fault.is_none()
}

/// What it takes to put a program first.
fn changes_to(chosen: &Entry) -> impl Iterator<Item = Finding> {
    let moved = (chosen.index > 0).then(|| finding!(LOST_ORDER, "\"{}\" is moved to the start.", chosen.name));
    let closed =
        (!chosen.closed).then(|| finding!(LOST_FLAG, "\"{}\" is closed, or the drive would not load it.", chosen.name));
    moved.into_iter().chain(closed).map(|loss| loss.about(chosen.index))
}

fn from_tape(medium: &Medium, tape: &Tape, chosen: Option<&Entry>, autostart: bool) -> Result<Launch> {
    let name = chosen.map_or("*".into(), pattern::typeable);
    // A tape has no wildcards, but matches the start of a name.
    let start = name.split(['?', '*']).next().unwrap_or_default();
    let autostarts = chosen.is_none_or(|entry| rom_loads(tape, "", entry.index));
    let is_relocated = chosen.is_some_and(|entry| tape.signal.files[entry.index].is_relocated);
    let command = if is_relocated { format!("LOAD\"{start}\",1") } else { load(start, 1) };
    match chosen {
        Some(entry) if tape.signal.files[entry.index].needs == Needs::Tool => from_new_disk(medium, entry),
        Some(entry) if autostart && !autostarts => {
            let wound =
                Medium::new(Format::Tap, Model::Tape(tape.starting_with(entry.index)?).into(), &medium.stem(), None);
            let mut image = convert(&wound, Format::Tap)?;
            image.losses.extend(changes_to(entry));
            Ok(Launch { image, command, autostarts: true })
        }
        Some(entry) if !rom_loads(tape, start, entry.index) => from_new_disk(medium, entry),
        _ => Ok(Launch { image: convert(medium, Format::Tap)?, command, autostarts }),
    }
}

/// Whether the ROM, asked for a name that begins with `start`, would load this entry of a tape.
fn rom_loads(tape: &Tape, start: &str, index: usize) -> bool {
    let is_found = |(file, placed): (&File, &FilePosition)| {
        placed.needs == Needs::Nothing && file.head.name.bytes().starts_with(start.as_bytes())
    };
    tape.files.iter().zip(&tape.signal.files).position(is_found) == Some(index)
}

/// The files on the smallest disk that takes them, with the chosen one first so that its name is kept.
fn from_new_disk(medium: &Medium, chosen: &Entry) -> Result<Launch> {
    let mut losses = Vec::new();
    let mut files = gather(medium, &mut losses)?;
    files[..=chosen.index].rotate_right(1);
    files[0].head.closed = true;
    let write = |format| write_files(files.clone(), format, medium, losses.clone());
    let image = write(Format::D64).or_else(|_| write(Format::D81))?;
    let name = pattern::typeable(open_bytes(image.bytes.clone().into(), "")?.entry(0)?);
    Ok(Launch { image, command: load(&name, 8), autostarts: true })
}
