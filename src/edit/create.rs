//! New media.

use crate::bytes::Shared;
use crate::convert::{Packer, convert};
use crate::disk::Disk;
use crate::dos::new_disk;
use crate::error::Result;
use crate::format::spec::Editing;
use crate::format::{self, Format, Medium};
use crate::gcr::Id;
use crate::model::{Cartridge, CartridgeMode, Files, Model};
use crate::petscii::Name;

pub fn create(format: Format, label: &str, id: &str) -> Result<Medium> {
    let spec = format.spec();
    let name = Name::parse_within(label, spec.longest_label())?;
    let model = match (spec.rules().map(|rules| rules.editing), spec.holds.drive()) {
        (Some(Editing::Freely), Some(drive)) => Disk::from_sectors(new_disk(drive, &name, parse_id(id)?), None).into(),
        (Some(Editing::Freely), None) => Model::Files(Files { label: name, files: Vec::new() }),
        (Some(Editing::Append(_)), _) => {
            return format::read(&Shared::from(Packer::default().finish(format, label)?.bytes), &name.host_stem());
        }
        _ => fail!(Unsupported, "An empty {format} cannot be made. Create a disk, a T64, a Lynx archive or a TAP."),
    };
    Ok(Medium::new(format, model.into(), "", None))
}

fn parse_id(id: &str) -> Result<Id> {
    Name::parse(id)?
        .bytes()
        .try_into()
        .map_err(|_| error!(InvalidArgument, "A disk's ID has two characters, unlike \"{id}\"."))
}

pub fn create_cartridge(rom: &[u8], mode: Option<CartridgeMode>, label: &str) -> Result<Medium> {
    let model = Model::Cartridge(Cartridge::normal(&rom.to_vec().into(), mode, label)?);
    // Reading it back gives it the details that any other has.
    let written = convert(&Medium::new(Format::Crt, model.into(), "", None), Format::Crt)?;
    format::read(&Shared::from(written.bytes), "")
}
