//! A disk as an emulated drive sees it: sectors with error codes, and tracks as bits.

use super::{Media, not_a_disk};
use crate::disk::{Disk, Lane, Place, Speed, Surface, Track};
use crate::error::Result;
use crate::gcr::Status;
use crate::model::Model;
use serde::Serialize;

/// The DOS's "illegal track or sector".
const ILLEGAL_PLACE: u8 = 66;
/// A G64 counts a track's bytes in sixteen bits.
const LONGEST_TRACK: usize = 0xFFFF;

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

impl Media {
    pub(crate) fn disk(&self) -> Result<&Disk> {
        if let Model::Disk(disk) = &self.model { Ok(disk) } else { Err(not_a_disk(self.format)) }
    }

    pub(super) fn disk_mut(&mut self) -> Result<&mut Disk> {
        if let Model::Disk(disk) = &mut self.model { Ok(disk) } else { Err(not_a_disk(self.format)) }
    }

    /// Reads a sector. A bad sector is no failure: its error is part of the answer.
    ///
    /// ```
    /// use halftrack::{Format, Place};
    ///
    /// let disk = halftrack::create(Format::G64, "DEMO", "01")?;
    /// assert_eq!(disk.read_sector(Place::new(18, 0))?.bytes[..3], [18, 1, b'A']);
    /// assert_eq!(disk.read_sector(Place::new(18, 19))?.error, 66);
    /// # Ok::<(), halftrack::Error>(())
    /// ```
    pub fn read_sector(&self, place: Place) -> Result<SectorRead> {
        let sectors = self.disk()?.sectors();
        let status = sectors.geometry.index(place).map(|index| sectors.status(index));
        let (error, message) =
            status.map_or((ILLEGAL_PLACE, "the disk has no such sector"), |s| (s.number(), s.words()));
        Ok(SectorRead { bytes: sectors.at(place).into(), error, message })
    }

    /// Writes a sector, and gives the drive's error number. Unless that is 0, nothing has changed.
    pub fn write_sector(&mut self, place: Place, bytes: &[u8; 256]) -> Result<u8> {
        let disk = self.disk_mut()?;
        if disk.sectors().get(place).is_none() {
            return Ok(ILLEGAL_PLACE);
        }
        let status = disk.write_sectors(&[(place, bytes)]).map_or_else(|(_, status)| status, |()| Status::OK);
        if status == Status::OK {
            self.mark_changed();
        }
        Ok(status.number())
    }

    fn surface(&self) -> Result<&Surface> {
        let disk = self.disk()?;
        disk.surface().ok_or_else(|| {
            error!(Unsupported, "A {} disk has no tracks in the 1541's GCR. Use its sectors.", disk.drive().name())
        })
    }

    fn lane(&self, track: f32, side: Option<u8>) -> Result<Lane> {
        let drive = self.surface()?.drive;
        Lane::parse(drive, track, side).ok_or_else(|| {
            error!(
                InvalidArgument,
                "A {} has no such track. Use whole or half numbers from 1, such as 18 or 18.5. A second side counts from 36.",
                drive.name()
            )
        })
    }

    /// A track or half track (such as 18.5) as bits, or `None` where nothing was recorded. A sector image gives
    /// what a drive would have written. A 1571's second side counts from 36; `side` is needed only to reach
    /// the tracks past 35 on its first.
    ///
    /// ```
    /// let mut disk = halftrack::create(halftrack::Format::D64, "DEMO", "01")?;
    /// let track = disk.read_track(1.0, None)?.unwrap();
    /// assert_eq!((track.bytes.len(), track.zone), (7692, 3));
    ///
    /// disk.write_track(1.5, None, &track.bytes, &[track.zone])?;
    /// assert_eq!(disk.convert(halftrack::Format::D64)?.losses[0].code, "half-track");
    /// # Ok::<(), halftrack::Error>(())
    /// ```
    pub fn read_track(&self, track: f32, side: Option<u8>) -> Result<Option<RawTrack>> {
        Ok(self.surface()?.get(self.lane(track, side)?).map(|track| {
            let zones =
                track.zone().is_none().then(|| (0..track.bytes.len()).map(|byte| track.zone_at(byte)).collect());
            RawTrack { bytes: track.bytes.to_vec(), zone: track.zone_at(0), zones }
        }))
    }

    /// Replaces a track. `zones` holds one speed zone, one for each byte, or none for the DOS's own.
    pub fn write_track(&mut self, track: f32, side: Option<u8>, bytes: &[u8], zones: &[u8]) -> Result<()> {
        let lane = self.lane(track, side)?;
        if !(1..=LONGEST_TRACK).contains(&bytes.len()) {
            fail!(InvalidArgument, "A track has 1 to {LONGEST_TRACK} bytes, not {}.", bytes.len());
        }
        let four_to_a_byte = |four: &[u8]| (0..4).fold(0, |byte, index| byte << 2 | four.get(index).unwrap_or(&0));
        let speed = match zones {
            _ if zones.iter().any(|&zone| zone > 3) => fail!(InvalidArgument, "A speed zone is 0, 1, 2 or 3."),
            [] => Speed::Zone(lane.standard_zone()),
            [zone] => Speed::Zone(*zone),
            _ if zones.len() == bytes.len() => {
                Speed::Map(zones.chunks(4).map(four_to_a_byte).collect::<Vec<_>>().into())
            }
            _ => fail!(
                InvalidArgument,
                "Give one speed zone for each of the {} bytes, not {}.",
                bytes.len(),
                zones.len()
            ),
        };
        self.disk_mut()?.write_track(lane, Track { bytes: bytes.to_vec().into(), speed });
        self.mark_changed();
        Ok(())
    }
}
