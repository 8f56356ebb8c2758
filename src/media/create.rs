//! New media.

use super::Media;
use crate::disk::Disk;
use crate::dos::new_disk;
use crate::error::Result;
use crate::format::{Cartridge, CartridgeMode, Format, Parsed, t64, tap};
use crate::gcr::Id;
use crate::model::{BagKind, Model};
use crate::petscii::{NAME_LENGTH, Name};

/// An empty disk, T64, Lynx archive or tape. Only disks have an `id`, of two characters.
pub fn create(format: Format, label: &str, id: &str) -> Result<Media> {
    let longest = if format == Format::T64 { t64::LABEL_LENGTH } else { NAME_LENGTH };
    let name = Name::parse_within(label, longest)?;
    let model = match (format, format.drive()) {
        (Format::T64 | Format::Lynx, _) => Model::files(name, Vec::new(), BagKind::Files),
        (Format::Tap, _) => return Media::parse(tap::write(&[]).into(), &name.host_stem()),
        (_, Some(drive)) if format != Format::Nib => {
            Disk::from_sectors(new_disk(drive, &name, parse_id(id)?), None).into()
        }
        _ => fail!(Unsupported, "An empty {format} cannot be made. Create a disk, a T64, a Lynx archive or a TAP."),
    };
    Ok(Media::new(Parsed::new(format, model, Vec::new(), Vec::new()), "", Vec::new()))
}

fn parse_id(id: &str) -> Result<Id> {
    Name::parse(id)?
        .bytes()
        .try_into()
        .map_err(|_| error!(InvalidArgument, "A disk's ID has two characters, unlike \"{id}\"."))
}

/// A normal cartridge around 4, 8 or 16 KB of ROM. Without `mode`, the ROM's size and vectors decide.
pub fn create_cartridge(rom: &[u8], mode: Option<CartridgeMode>, label: &str) -> Result<Media> {
    Media::parse(Cartridge::normal(&rom.to_vec().into(), mode, label)?.write().into(), "")
}
