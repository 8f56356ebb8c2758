//! From raw tracks to sectors, with an account of all that the sectors leave out.

use super::{Drive, Geometry, Lane, Sectors, Speed, Surface, Track};
use crate::finding::{Count, Finding};
use crate::gcr::{self, Block, Content, Header, Id, Status, TrackReader};

const DIRECTORY_TRACK: u8 = 18;

#[derive(Clone)]
pub struct Decoded {
    pub sectors: Sectors,
    /// The ID that headers are held to.
    pub id: Id,
    pub losses: Vec<Finding>,
}

/// Reads `surface`. Tracks that it lacks come from `under`, a sector image with its header ID, if there is one.
pub fn decode(surface: &Surface, under: Option<(&Sectors, Id)>) -> Decoded {
    let mut reader = TrackReader::default();
    let geometry = geometry(surface, under.map(|(image, _)| image.geometry), &mut reader.blocks);
    let header_id = commonest_id(surface, DIRECTORY_TRACK..=DIRECTORY_TRACK, &mut reader.blocks)
        .or(under.map(|(_, id)| id))
        .or_else(|| commonest_id(surface, 1..=geometry.tracks(), &mut reader.blocks));
    let id = header_id.unwrap_or_default();
    let (mut sectors, mut losses) = (Sectors::blank(geometry), Vec::new());

    for number in 1..=geometry.tracks() {
        let (lane, range) = (Lane::of_track(surface.drive, number), geometry.track_range(number));
        match (surface.get(lane), under) {
            (Some(track), _) => {
                reader.read(track.ring(), number, id, &mut sectors.all_mut()[range.clone()]);
                range.enumerate().for_each(|(sector, index)| sectors.set_status(index, reader.status(sector)));
                losses_on_track(lane, track, &reader, &mut losses);
            }
            (None, Some((image, _))) if number <= image.geometry.tracks() => {
                sectors.all_mut()[range.clone()].copy_from_slice(&image.all()[range.clone()]);
                range.for_each(|index| sectors.set_status(index, image.status(index)));
            }
            (None, _) => range.for_each(|index| sectors.set_status(index, Status::NO_SYNC)),
        }
    }
    for (lane, track) in surface.lanes() {
        let has_sectors = lane.track() <= geometry.tracks() && Lane::of_track(surface.drive, lane.track()) == lane;
        if !has_sectors {
            losses.extend(loss_of_whole(lane, track));
        }
    }
    losses.extend(header_id.and_then(|id| id_loss(id, &sectors)));
    if surface.mastering.iter().any(|&byte| byte != 0) {
        losses.push(finding!(
            MASTERING,
            "The image has an EXT block, which tells how to write its tracks to a real disk."
        ));
    }
    Decoded { sectors, id, losses }
}

/// A sector image keeps no ID but the BAM's.
pub fn id_loss([a, b]: Id, sectors: &Sectors) -> Option<Finding> {
    let [c, d] = sectors.id();
    ([a, b] != [c, d]).then(|| {
        finding!(HEADER_ID, "The sector headers carry the ID ${a:02X} ${b:02X}, but the BAM has ${c:02X} ${d:02X}.")
    })
}

/// Calls `each` with the headers on `track` that a drive would accept there.
fn sound_headers(surface: &Surface, track: u8, blocks: &mut Vec<Block>, each: &mut dyn FnMut(Header)) {
    let Some(raw) = surface.get(Lane::of_track(surface.drive, track)) else { return };
    gcr::scan(raw.ring(), track, &mut [], blocks);
    for block in blocks {
        match block.content {
            Content::Header(header) if header.is_sound() && header.track == track => each(header),
            _ => {}
        }
    }
}

/// A 1541 disk has 35, 40 or 42 tracks, by the last one that holds a sector.
fn geometry(surface: &Surface, at_least: Option<Geometry>, blocks: &mut Vec<Block>) -> Geometry {
    let least = at_least.unwrap_or(surface.drive.standard());
    let mut tracks = least.tracks();
    if surface.drive == Drive::C1541 {
        for track in least.tracks() + 1..=42 {
            sound_headers(surface, track, blocks, &mut |header| {
                if header.sector < 17 {
                    tracks = if track > 40 { 42 } else { 40 };
                }
            });
        }
    }
    surface.drive.with_tracks(tracks)
}

/// A drive takes the ID of whichever header of track 18 comes first. The commonest is the likeliest, and does not
/// depend on where the track starts.
fn commonest_id(surface: &Surface, tracks: std::ops::RangeInclusive<u8>, blocks: &mut Vec<Block>) -> Option<Id> {
    let mut ids = Vec::new();
    for track in tracks {
        sound_headers(surface, track, blocks, &mut |header| ids.push(u16::from_le_bytes(header.id)));
    }
    ids.sort_unstable();
    ids.chunk_by(u16::eq).max_by_key(|run| run.len()).map(|run| run[0].to_le_bytes())
}

/// The loss of a track that gives no sector.
fn loss_of_whole(lane: Lane, track: &Track) -> Option<Finding> {
    let ring = track.ring();
    let loss = if ring.is_blank() {
        return None;
    } else if lane.is_half() {
        finding!(HALF_TRACK, "Half track {lane} holds {}.", if ring.is_all_sync() { "one long sync" } else { "data" })
    } else if ring.is_all_sync() {
        finding!(ALL_SYNC, "Track {lane} is one long sync.")
    } else {
        finding!(FOREIGN_TRACK, "Track {lane} holds data, but no sector that a drive would find there.")
    };
    Some(loss.at(lane))
}

fn losses_on_track(lane: Lane, track: &Track, reader: &TrackReader, losses: &mut Vec<Finding>) {
    if reader.found.iter().all(Option::is_none) {
        match loss_of_whole(lane, track) {
            Some(loss) => losses.push(loss),
            None => return,
        }
    } else {
        let left = reader.leftovers;
        let mut lose = |count, noun, kind, what| {
            if count > 0 {
                losses
                    .push(Finding::new(kind, format_args!("Track {lane} has {} {what}.", Count(count, noun))).at(lane));
            }
        };
        use crate::finding::kinds::*;
        lose(left.extra_sectors, "header", &EXTRA_SECTOR, "for sectors that do not belong on it");
        lose(left.differing_copies, "sector", &DIFFERING_COPIES, "repeated with other data; the soundest copy is used");
        lose(left.foreign_blocks, "data block", &FOREIGN_BLOCK, "with bits that are not valid GCR");
        lose(left.foreign_data, "run", &FOREIGN_DATA, "of data outside its sectors");
        lose(left.foreign_ids, "header", &FOREIGN_ID, "with another ID than the disk's");
    }
    let standard = lane.standard_zone();
    let loss = match (&track.speed, track.zone()) {
        (Speed::Mfm(_), _) => finding!(SPEED, "Track {lane} is marked as MFM."),
        (_, None) => finding!(SPEED, "Track {lane} changes speed along its length."),
        (_, Some(zone)) if zone == standard => return,
        (_, Some(zone)) => finding!(SPEED, "Track {lane} is in speed zone {zone}, where the DOS uses zone {standard}."),
    };
    losses.push(loss.at(lane));
}
