//! A closer look at a disk: one sector, the BAM, a file's sectors, and what was scratched.

use super::drive::{SectorRead, read_sector};
use crate::disk::{Lane, Place};
use crate::dos::{SectorUse, Slot};
use crate::error::Result;
use crate::format::Medium;
use crate::gcr::{Found, TrackReader};
use crate::model::Volume;
use crate::petscii::{Screen, UniqueNames, dump_code};
use serde::Serialize;

/// All that is known of one sector.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct SectorDetails {
    /// What the drive reads.
    pub read: SectorRead,
    /// Its bytes as characters, sixteen to a row.
    pub petscii: Screen,
    /// What it is used for.
    pub usage: SectorUse,
    /// The entry that owns it.
    pub entry: Option<usize>,
    /// Where its first two bytes link to, if that is on the disk.
    pub next: Option<Place>,
    /// The sectors that link to it.
    pub previous: Vec<Place>,
    /// Its header on the track.
    pub header: Option<HeaderBlock>,
    /// Its data block on the track.
    pub data: Option<DataBlock>,
}

/// A sector header as it stands on the track.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct HeaderBlock {
    /// The first bit after its sync.
    pub bit: usize,
    /// 8 in a sound header.
    pub mark: u8,
    /// The track that it names.
    pub track: u8,
    /// The sector that it names.
    pub sector: u8,
    /// The disk's ID, in the BAM's order.
    pub id: [u8; 2],
    /// As stored.
    pub checksum: u8,
    /// As it should be.
    pub computed_checksum: u8,
}

/// A sector's data block as it stands on the track.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DataBlock {
    /// The first bit after its sync.
    pub bit: usize,
    /// 7 in a sound block.
    pub mark: u8,
    /// As stored.
    pub checksum: u8,
    /// As it should be.
    pub computed_checksum: u8,
    /// Whether all of it is valid GCR.
    pub valid: bool,
}

/// One track of the BAM map.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct BamTrack {
    /// Its number.
    pub track: u8,
    /// The same as `free_sectors`, but at most 255.
    #[serde(skip)]
    pub free: u8,
    /// The free sectors, as the BAM counts them. A track of a CMD native partition has 256.
    #[serde(rename = "free")]
    pub free_sectors: u16,
    /// What each sector is used for.
    pub sectors: Vec<SectorUse>,
}

/// A scratched file that is still whole.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Recovered {
    /// The name that it had.
    pub name: String,
    /// The same in PETSCII.
    #[serde(with = "serde_bytes")]
    pub raw_name: Vec<u8>,
    /// Safe on every OS. Scratching clears the type, so most are taken for programs.
    pub file_name: String,
    /// How many entries stand before its slot in the directory.
    pub position: usize,
    /// Its blocks.
    pub blocks: u16,
    /// Its first sector.
    pub start: Place,
    /// Its bytes.
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

pub fn sector(medium: &Medium, place: Place) -> Result<SectorDetails> {
    let volume = medium.volume()?;
    let (sectors, usage) = (volume.dos().sectors, volume.usage());
    let Some(index) = sectors.geometry.index(place) else {
        fail!(InvalidArgument, "This disk has no sector {place}. Tracks count from 1, and sectors from 0.");
    };
    let link = |place| Place::read(sectors.at(place), 0);
    let codes = sectors.at(place).iter().map(|&byte| dump_code(byte)).collect();
    let found = on_track(volume, place);
    Ok(SectorDetails {
        read: read_sector(medium, place)?,
        petscii: Screen::plain(16, codes, false),
        usage: volume.dos().sector_use(usage, index),
        entry: usage.owners[index].entry(),
        next: Some(link(place)).filter(|&next| sectors.get(next).is_some()),
        previous: sectors.geometry.places().filter(|&other| link(other) == place).collect(),
        header: found.and_then(|found| found.header).map(|(bit, header)| HeaderBlock {
            bit,
            mark: header.mark,
            track: header.track,
            sector: header.sector,
            id: header.id,
            checksum: header.checksum,
            computed_checksum: header.computed_checksum(),
        }),
        data: found.and_then(|found| found.data).map(|(bit, data)| DataBlock {
            bit,
            mark: data.mark,
            checksum: data.checksum,
            computed_checksum: data.computed_checksum,
            valid: data.valid,
        }),
    })
}

pub fn bam(medium: &Medium) -> Result<Vec<BamTrack>> {
    let volume = medium.volume()?;
    let (dos, geometry) = (volume.dos(), volume.dos().layout.geometry);
    let sectors = |track| geometry.track_range(track).map(|index| dos.sector_use(volume.usage(), index)).collect();
    let describe = |track| {
        let free_sectors = dos.free_count(track);
        BamTrack { track, free: free_sectors.try_into().unwrap_or(u8::MAX), free_sectors, sectors: sectors(track) }
    };
    Ok((1..=geometry.tracks()).map(describe).collect())
}

pub fn sectors_of(medium: &Medium, entry: usize) -> Result<Vec<Place>> {
    Ok(medium.volume()?.places(medium.entry(entry)?.index))
}

pub fn recoverable(medium: &Medium) -> Vec<Recovered> {
    let Ok(volume) = medium.volume() else { return Vec::new() };
    let (dos, mut names) = (volume.dos(), UniqueNames::default());
    let recover = |slot: Slot| {
        let entry = dos.head(&slot).entry(0, 0, &[], &mut names);
        Recovered {
            name: entry.name,
            raw_name: entry.raw_name,
            position: volume.directory().listed_before(slot.place, slot.offset),
            blocks: slot.blocks(),
            file_name: entry.file_name,
            start: slot.start(),
            bytes: dos.read(&slot).0,
        }
    };
    dos.recoverable(volume.directory(), volume.usage()).into_iter().map(recover).collect()
}

fn on_track(volume: &Volume, place: Place) -> Option<Found> {
    let (disk, dos) = (volume.disk(), volume.dos());
    let track = disk.surface()?.get(Lane::of_track(disk.drive(), place.track))?;
    let mut reader = TrackReader::default();
    let (named, id) = disk.numbering().header(place.track);
    reader.survey(track.ring(), named, id, dos.layout.geometry.sectors_on(place.track));
    reader.found[usize::from(place.sector)]
}
