//! D90: the hard disks D9060 and D9090. Their tracks count from 0.

use super::image;
use crate::bytes::Read;
use crate::disk::{Disk, Drive, Geometry};
use crate::error::Result;
use crate::format::spec::{Holds, Input, Parsed, Reader, Spec, Test};

pub const D90: Spec = Spec {
    name: "d90",
    title: "D90",
    purpose: "D9060 and D9090 hard disk",
    extensions: &["d90"],
    holds: Holds::Sectors(Drive::Hard),
    counterpart: Some("d81"),
    reader: Reader::Whole { tests: &[Test::Directory(|input| model(input).is_some())], read },
    writers: &[],
};

const MODELS: [(&str, Geometry); 2] = [("D9060", Geometry::D9060), ("D9090", Geometry::D9090)];

fn track_size(geometry: Geometry) -> usize {
    geometry.track_range(1).len() * 256
}

/// The model of this size. With its name and its first sector, a file may also be cut short.
fn model(&Input { bytes, named, .. }: &Input) -> Option<(&'static str, Geometry)> {
    let size = |geometry: Geometry| track_size(geometry) + geometry.sector_count() * 256;
    let may_be_short = named == Some(D90.holds) && bytes.has(0, &[0, 1, 0, 0xFF]);
    MODELS.into_iter().find(|model| size(model.1) == bytes.len() || (may_be_short && size(model.1) > bytes.len()))
}

fn read(input: &Input) -> Result<Parsed> {
    let (name, geometry) =
        model(input).ok_or_else(|| error!(Damaged, "No hard disk has {} bytes.", input.bytes.len()))?;
    let mut notes = Vec::new();
    let mut sectors = image::sectors(&input.bytes.starting_at(track_size(geometry)), geometry, &mut notes);
    sectors.track_zero = input.bytes.part(0, track_size(geometry));
    Ok(Parsed::new(Disk::from_sectors(sectors, None).into(), notes, vec![detail!("Model", "{name}")]))
}
