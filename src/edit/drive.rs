//! Writing sectors and tracks, as an emulated drive does.

use super::target::disk_mut;
use crate::disk::{Place, Speed, Track};
use crate::error::Result;
use crate::format::Medium;
use crate::inspect::{ILLEGAL_PLACE, lane};

/// A G64 counts a track's bytes in sixteen bits.
const LONGEST_TRACK: usize = 0xFFFF;

/// The drive's error number if it would refuse to write a sector.
pub fn write_error(medium: &Medium, place: Place) -> Result<Option<u8>> {
    let sectors = medium.disk()?.sectors();
    let Some(status) = sectors.geometry.index(place).map(|index| sectors.status(index)) else {
        return Ok(Some(ILLEGAL_PLACE));
    };
    Ok(status.stops_writing().then(|| status.number()))
}

pub fn write_sector(medium: &mut Medium, place: Place, bytes: &[u8; 256]) -> Result<u8> {
    Ok(disk_mut(medium)?.write_sectors(&[(place, bytes)]).err().map_or(0, |(_, status)| status.number()))
}

pub fn write_track(medium: &mut Medium, track: f32, side: Option<u8>, bytes: &[u8], zones: &[u8]) -> Result<()> {
    let lane = lane(medium, track, side)?;
    if !(1..=LONGEST_TRACK).contains(&bytes.len()) {
        fail!(InvalidArgument, "A track has 1 to {LONGEST_TRACK} bytes, not {}.", bytes.len());
    }
    let four_to_a_byte = |four: &[u8]| (0..4).fold(0, |byte, index| byte << 2 | four.get(index).unwrap_or(&0));
    let speed = match zones {
        _ if zones.iter().any(|&zone| zone > 3) => fail!(InvalidArgument, "A speed zone is 0, 1, 2 or 3."),
        [] => Speed::Zone(lane.standard_zone()),
        [zone] => Speed::Zone(*zone),
        _ if zones.len() == bytes.len() => Speed::Map(zones.chunks(4).map(four_to_a_byte).collect::<Vec<_>>().into()),
        _ => fail!(InvalidArgument, "Give one speed zone for each of the {} bytes, not {}.", bytes.len(), zones.len()),
    };
    disk_mut(medium)?.write_track(lane, Track { bytes: bytes.to_vec().into(), speed });
    Ok(())
}
