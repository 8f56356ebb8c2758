//! From raw tracks to sectors.

use super::surface::TRACKS_PER_SIDE;
use super::{Drive, Geometry, Lane, Numbering, Sectors, Surface};
use crate::gcr::{self, Block, Content, Header, Id, Leftovers, Status, TrackReader};

const DIRECTORY_TRACK: u8 = 18;

#[derive(Clone)]
pub struct Decoded {
    pub sectors: Sectors,
    /// The IDs and track numbers that the headers must have to be without error.
    pub numbering: Numbering,
    /// Whether any header gave the ID.
    pub has_id: bool,
    /// For each track from 1 that gave a sector, what else it holds.
    leftovers: Vec<Option<Leftovers>>,
}

impl Decoded {
    /// What a lane holds besides its sectors, if it gave any.
    pub fn leftovers(&self, lane: Lane) -> Option<Leftovers> {
        let is_read = Lane::of_track(self.sectors.geometry.drive, lane.track()) == lane;
        *self.leftovers.get(usize::from(lane.track()) - 1).filter(|_| is_read)?
    }

    /// Whether a lane is all sound sectors and nothing else.
    pub fn is_plain(&self, lane: Lane) -> bool {
        let mut sectors = self.sectors.geometry.track_range(lane.track());
        self.leftovers(lane) == Some(Leftovers::default())
            && sectors.all(|index| self.sectors.status(index) == Status::OK)
    }
}

/// Reads `surface`. Tracks that it lacks come from `under`, a sector image with its headers, if there is one.
pub fn decode(surface: &Surface, under: Option<(&Sectors, Numbering)>) -> Decoded {
    let mut reader = TrackReader::default();
    let geometry = geometry(surface, under.map(|(image, _)| image.geometry), &mut reader.blocks);
    let header_id = commonest_id(surface, [(DIRECTORY_TRACK, DIRECTORY_TRACK)], &mut reader.blocks)
        .or(under.map(|(_, numbering)| numbering.id))
        .or_else(|| commonest_id(surface, (1..=geometry.tracks()).map(|track| (track, track)), &mut reader.blocks));
    let back = under.map_or_else(|| id_of_back(surface, &mut reader.blocks), |(_, numbering)| numbering.back);
    let id = header_id.unwrap_or_default();
    let extension =
        (geometry.drive == Drive::C1541 && under.is_none()).then(|| id_of_extension(surface, id, &mut reader.blocks));
    let numbering = Numbering { id, back, extension: extension.flatten() };
    let (mut sectors, mut leftovers) = (Sectors::blank(geometry), vec![None; geometry.tracks().into()]);

    for (number, leftovers) in (1..).zip(&mut leftovers) {
        let range = geometry.track_range(number);
        match (surface.get(Lane::of_track(surface.drive, number)), under) {
            (Some(track), _) => {
                let (named, id) = numbering.header(number);
                let on_track = &mut sectors.all_mut()[range.clone()];
                if gcr::read_plain(track.ring(), named, id, on_track) {
                    *leftovers = Some(Leftovers::default());
                    continue;
                }
                reader.read(track.ring(), named, id, on_track);
                range.enumerate().for_each(|(sector, index)| sectors.set_status(index, reader.status(sector)));
                *leftovers = reader.found.iter().any(Option::is_some).then_some(reader.leftovers);
            }
            (None, Some((image, _))) if number <= image.geometry.tracks() => {
                sectors.all_mut()[range.clone()].copy_from_slice(&image.all()[range.clone()]);
                range.for_each(|index| sectors.set_status(index, image.status(index)));
            }
            (None, _) => range.for_each(|index| sectors.set_status(index, Status::NO_SYNC)),
        }
    }
    Decoded { sectors, numbering, has_id: header_id.is_some(), leftovers }
}

/// The sound headers on a lane, whatever track they name.
pub fn sound_headers<'a>(
    surface: &Surface,
    lane: Lane,
    blocks: &'a mut Vec<Block>,
) -> impl Iterator<Item = Header> + use<'a> {
    blocks.clear();
    if let Some(raw) = surface.get(lane) {
        gcr::scan(raw.ring(), 0, &mut [], blocks);
    }
    blocks.iter().filter_map(|block| match block.content {
        Content::Header(header) if header.is_sound() => Some(header),
        _ => None,
    })
}

/// A 1541 disk has 35, 40 or 42 tracks, by the last one that holds a sector.
fn geometry(surface: &Surface, at_least: Option<Geometry>, blocks: &mut Vec<Block>) -> Geometry {
    let least = at_least.unwrap_or(surface.drive.standard());
    let has_sector = |&track: &u8| {
        let mut headers = sound_headers(surface, Lane::of_track(surface.drive, track), blocks);
        headers.any(|header| header.track == track && header.sector < 17)
    };
    match (least.tracks() + 1..=42).rev().find(has_sector).filter(|_| surface.drive == Drive::C1541) {
        Some(last) => surface.drive.with_tracks(if last > 40 { 42 } else { 40 }),
        None => least,
    }
}

/// The commonest ID on some tracks, each given with the number that its headers must name. A drive takes the ID of
/// whichever header of track 18 comes first. The commonest is the likeliest, and does not depend on where that starts.
fn commonest_id(surface: &Surface, tracks: impl IntoIterator<Item = (u8, u8)>, blocks: &mut Vec<Block>) -> Option<Id> {
    let mut ids = Vec::new();
    for (track, named) in tracks {
        let headers = sound_headers(surface, Lane::of_track(surface.drive, track), blocks);
        ids.extend(
            headers.filter(|header| header.track == named).map(|header| u64::from(u16::from_le_bytes(header.id))),
        );
    }
    ids.sort_unstable();
    ids.chunk_by(u64::eq).max_by_key(|run| run.len()).map(|run| (run[0] as u16).to_le_bytes())
}

/// The ID of a back that was formatted alone, as the headers of its directory track show.
fn id_of_back(surface: &Surface, blocks: &mut Vec<Block>) -> Option<Id> {
    let track = TRACKS_PER_SIDE + DIRECTORY_TRACK;
    let is_alone = surface.drive == Drive::C1571 && commonest_id(surface, [(track, track)], blocks).is_none();
    is_alone.then(|| commonest_id(surface, [(track, DIRECTORY_TRACK)], blocks))?
}

/// The ID that all of tracks 36 to 40 have, unlike the disk's. No DOS reads them, so that gives no error 29. Converters
/// write that error on purpose by inverting the first byte of the ID, so such an ID still counts as an error.
fn id_of_extension(surface: &Surface, disk_id: Id, blocks: &mut Vec<Block>) -> Option<Id> {
    let mut ids = (36..=40).map(|track| commonest_id(surface, [(track, track)], blocks));
    let first = ids.next()?.filter(|&id| id != disk_id && id != [!disk_id[0], disk_id[1]])?;
    ids.all(|id| id == Some(first)).then_some(first)
}
