//! A disk below its files: sectors, tracks and the BAM.

use super::Media;
use crate::disk::Place;
use crate::edit;
use crate::error::Result;
use crate::inspect::{self, BamTrack, RawTrack, Recovered, SectorDetails, SectorRead};

impl Media {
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
        inspect::read_sector(&self.0, place)
    }

    /// Writes a sector, and gives the drive's error number. Unless that is 0, nothing has changed.
    pub fn write_sector(&mut self, place: Place, bytes: &[u8; 256]) -> Result<u8> {
        match edit::write_error(&self.0, place)? {
            Some(number) => Ok(number),
            None => self.change(|medium| edit::write_sector(medium, place, bytes)),
        }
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
        inspect::read_track(&self.0, track, side)
    }

    /// Replaces a track. `zones` holds one speed zone, one for each byte, or none for the DOS's own.
    pub fn write_track(&mut self, track: f32, side: Option<u8>, bytes: &[u8], zones: &[u8]) -> Result<()> {
        self.change(|medium| edit::write_track(medium, track, side, bytes, zones))
    }

    /// A sector with its header, checksums, owner and links.
    pub fn sector(&self, place: Place) -> Result<SectorDetails> {
        inspect::sector(&self.0, place)
    }

    /// Each sector's use, by the BAM and by the files.
    pub fn bam(&self) -> Result<Vec<BamTrack>> {
        inspect::bam(&self.0)
    }

    /// The sectors of a file on a disk, in order, with its side sectors or GEOS blocks.
    pub fn sectors_of(&self, entry: usize) -> Result<Vec<Place>> {
        inspect::sectors_of(&self.0, entry)
    }

    /// The scratched files that nothing has overwritten.
    pub fn recoverable(&self) -> Vec<Recovered> {
        inspect::recoverable(&self.0)
    }
}
