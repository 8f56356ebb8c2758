//! Writing sectors and tracks, as an emulated drive does.

use crate::disk::{Disk, Place, Speed, Track};
use crate::error::Result;
use crate::format::Medium;
use crate::inspect::{ILLEGAL_PLACE, lane};
use crate::model::Model;

/// A G64 counts a track's bytes in sixteen bits.
const LONGEST_TRACK: usize = 0xFFFF;

/// Runs a `change` of the disk that does nothing if it fails.
pub fn change_disk<E>(
    medium: &mut Medium,
    change: impl FnOnce(&mut Disk) -> std::result::Result<(), E>,
) -> std::result::Result<(), E> {
    medium.change(|model| if let Model::Disk(volume) = model { change(volume.disk_mut()) } else { Ok(()) })
}

pub fn write_sector(medium: &mut Medium, place: Place, bytes: &[u8; 256]) -> Result<u8> {
    if medium.disk()?.sectors().get(place).is_none() {
        return Ok(ILLEGAL_PLACE);
    }
    Ok(change_disk(medium, |disk| disk.write_sectors(&[(place, bytes)])).err().map_or(0, |(_, status)| status.number()))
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
    change_disk(medium, |disk| {
        disk.write_track(lane, Track { bytes: bytes.to_vec().into(), speed });
        Ok(())
    })
}
