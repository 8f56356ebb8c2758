//! A disk as an emulated drive reads it: sectors with error codes, and tracks as bits.

use crate::disk::{Lane, Place, Surface};
use crate::error::Result;
use crate::format::Medium;
use serde::Serialize;

/// The DOS's "illegal track or sector".
pub const ILLEGAL_PLACE: u8 = 66;

/// What the drive answers to a read.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct SectorRead {
    /// The 256 bytes, as far as they could be read, and zeros if there are none.
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
    /// The drive's error number: 0, 20 to 29, 66 for a place that the disk lacks, or 74.
    pub error: u8,
    /// The error in words.
    pub message: &'static str,
}

/// One revolution of a track.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct RawTrack {
    /// The bits, the first in the top of the first byte.
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
    /// The speed zone at its start, from 0 (slowest) to 3.
    pub zone: u8,
    /// The zone of each byte, if the speed changes along the track.
    #[serde(with = "serde_bytes", skip_serializing_if = "Option::is_none")]
    pub zones: Option<Vec<u8>>,
}

pub fn read_sector(medium: &Medium, place: Place) -> Result<SectorRead> {
    let sectors = medium.disk()?.sectors();
    let status = sectors.geometry.index(place).map(|index| sectors.status(index));
    let (error, message) = status.map_or((ILLEGAL_PLACE, "the disk has no such sector"), |s| (s.number(), s.words()));
    Ok(SectorRead { bytes: sectors.at(place).into(), error, message })
}

fn surface(medium: &Medium) -> Result<&Surface> {
    let disk = medium.disk()?;
    disk.surface().ok_or_else(|| {
        error!(Unsupported, "A {} disk has no tracks in the 1541's GCR. Use its sectors.", disk.drive().name())
    })
}

pub fn lane(medium: &Medium, track: f32, side: Option<u8>) -> Result<Lane> {
    let drive = surface(medium)?.drive;
    Lane::parse(drive, track, side).ok_or_else(|| {
            error!(
                InvalidArgument,
                "A {} has no such track. Use whole or half numbers from 1, such as 18 or 18.5. A second side counts from 36.",
                drive.name()
            )
        })
}

pub fn read_track(medium: &Medium, track: f32, side: Option<u8>) -> Result<Option<RawTrack>> {
    Ok(surface(medium)?.get(lane(medium, track, side)?).map(|track| {
        let zones = track.zone().is_none().then(|| (0..track.bytes.len()).map(|byte| track.zone_at(byte)).collect());
        RawTrack { bytes: track.bytes.to_vec(), zone: track.zone_at(0), zones }
    }))
}
