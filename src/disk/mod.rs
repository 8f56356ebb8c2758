//! A disk, seen as sectors or as raw tracks, whichever of the two it came as.

mod decode;
mod geometry;
mod losses;
mod oddities;
mod protection;
mod schemes;
mod sectors;
mod surface;

pub(crate) use decode::{Decoded, decode};
pub use geometry::Place;
pub(crate) use geometry::{Drive, Geometry};
pub(crate) use protection::Protection;
pub(crate) use sectors::Sectors;
pub(crate) use surface::{
    Lane, MfmMark, Numbering, STEPS_PER_SIDE, Speed, Surface, TRACKS_PER_SIDE, Track, format_track,
};

use crate::finding::Finding;
use crate::gcr::{self, Id, Sector, Status, TrackReader};
use std::sync::OnceLock;

/// A sector image with raw tracks laid over it. A D64 starts with no raw track and a G64 has no image under its
/// tracks; writing a track to a D64 gives one of each, so what neither could hold alone is kept.
#[derive(Clone)]
pub(crate) struct Disk {
    image: Option<Sectors>,
    raw: Surface,
    /// What the image's headers carry, where that is known apart from the BAM.
    numbering: Option<Numbering>,
    /// Sectors that replace what their raw tracks give, until those tracks are written over.
    rescued: Vec<Rescued>,
    decoded: OnceLock<Decoded>,
    protections: OnceLock<Vec<Protection>>,
    whole_surface: OnceLock<Surface>,
}

/// A sector of a flux dump that reads better from all turns together than from the one turn that is kept.
#[derive(Clone)]
pub(crate) struct Rescued {
    pub place: Place,
    pub status: Status,
    pub data: Sector,
}

impl Disk {
    pub fn from_sectors(image: Sectors, header_id: Option<Id>) -> Self {
        let empty = Self::from_surface(Surface::empty(image.geometry.drive));
        let numbering = header_id.map(|id| Numbering { id, ..Numbering::of(&image) });
        Self { image: Some(image), numbering, ..empty }
    }

    pub fn from_surface(raw: Surface) -> Self {
        Self {
            image: None,
            raw,
            numbering: None,
            rescued: Vec::new(),
            decoded: OnceLock::new(),
            protections: OnceLock::new(),
            whole_surface: OnceLock::new(),
        }
    }

    pub fn with_rescued(self, rescued: Vec<Rescued>) -> Self {
        Self { rescued, ..self }
    }

    pub fn drive(&self) -> Drive {
        self.raw.drive
    }

    /// The tracks that were given as bits.
    pub fn raw(&self) -> &Surface {
        &self.raw
    }

    /// The sector image under the raw tracks, with what its headers carry.
    pub fn image(&self) -> Option<(&Sectors, Numbering)> {
        self.image.as_ref().map(|image| (image, self.numbering.unwrap_or_else(|| Numbering::of(image))))
    }

    fn image_alone(&self) -> Option<&Sectors> {
        self.image.as_ref().filter(|_| self.raw.tracks.is_empty())
    }

    fn decoded(&self) -> &Decoded {
        self.decoded.get_or_init(|| {
            let mut decoded = decode(&self.raw, self.image());
            for Rescued { place, status, data } in &self.rescued {
                let Some(index) = decoded.sectors.geometry.index(*place) else { continue };
                decoded.sectors.all_mut()[index] = *data;
                decoded.sectors.set_status(index, *status);
            }
            decoded
        })
    }

    pub fn sectors(&self) -> &Sectors {
        self.image_alone().unwrap_or_else(|| &self.decoded().sectors)
    }

    /// The IDs and track numbers that its sector headers must have.
    pub fn numbering(&self) -> Numbering {
        let of_image = self.image().filter(|_| self.image_alone().is_some());
        of_image.map_or_else(|| self.decoded().numbering, |(_, numbering)| numbering)
    }

    pub fn id(&self) -> Id {
        self.numbering().id
    }

    /// Whether any of its tracks was given as bits.
    pub fn is_raw(&self) -> bool {
        self.image_alone().is_none()
    }

    pub fn protections(&self) -> &[Protection] {
        self.protections
            .get_or_init(|| if self.is_raw() { protection::protections(&self.raw, self.decoded()) } else { Vec::new() })
    }

    /// Marks the findings that are about the tracks of a protection.
    pub fn explain<'a>(&self, findings: impl IntoIterator<Item = &'a mut Finding>) {
        for finding in findings.into_iter().filter(|finding| finding.protection.is_none()) {
            finding.protection = self
                .protections()
                .iter()
                .find(|protection| protection.covers(finding))
                .map(|protection| protection.name);
        }
    }

    /// Every track as bits, those of a sector image as a drive would have written them.
    pub fn surface(&self) -> Option<&Surface> {
        let Some((image, numbering)) = self.image() else { return Some(&self.raw) };
        let overlaid = || {
            let mut surface = Surface::format(image, numbering);
            self.raw.lanes().for_each(|(lane, track)| surface.set(lane, track.clone()));
            surface
        };
        self.drive().has_surface().then(|| self.whole_surface.get_or_init(overlaid))
    }

    /// What the disk holds that its sectors and error codes do not, its protections first.
    pub fn beyond_sectors(&self) -> Vec<Finding> {
        if let Some(image) = self.image_alone() {
            return self.numbering.map(|numbering| losses::of_headers(numbering, image)).unwrap_or_default();
        }
        let mut all: Vec<Finding> = self.protections().iter().map(Protection::finding).collect();
        all.append(&mut losses::losses(&self.raw, self.decoded()));
        self.explain(&mut all);
        all
    }

    /// What its sectors lose as raw tracks.
    /// Which errors a track can carry depends on their neighbours, so we write the tracks and see what reads back.
    pub fn lost_on_tracks(&self) -> Vec<Finding> {
        let mut losses = Vec::new();
        let has_errors = self.image().is_some_and(|(image, _)| !image.error_bytes().is_empty());
        let Some(surface) = has_errors.then(|| self.surface()).flatten() else { return losses };
        let (before, after) = (self.sectors(), decode(surface, None).sectors);
        for (index, place) in before.geometry.places().enumerate() {
            let (was, is) = (before.status(index), after.get(place).map_or(Status::NO_SYNC, |_| after.status(index)));
            if was != is {
                let (was, is) = (was.number(), is.number());
                losses.push(
                    finding!(LOST_ERROR, "Sector {place} has error {was}, but on a track it reads with {is}.")
                        .at(place),
                );
            }
            if before.at(place) != after.at(place) {
                losses.push(
                    finding!(
                        LOST_SECTOR,
                        "With error {}, the bytes of sector {place} cannot be read back.",
                        was.number()
                    )
                    .at(place),
                );
            }
        }
        losses
    }

    /// Every oddity below the file system.
    pub fn check(&self, out: &mut Vec<Finding>) {
        let (sectors, first) = (self.sectors(), out.len());
        for (index, _) in sectors.error_bytes().iter().enumerate().filter(|(_, byte)| **byte != Status::OK.byte()) {
            let (place, status) = (sectors.geometry.place(index), sectors.status(index));
            use crate::finding::kinds::*;
            let kind = match status.number() {
                20 => &ERROR_20,
                21 => &ERROR_21,
                22 => &ERROR_22,
                23 => &ERROR_23,
                24 => &ERROR_24,
                27 => &ERROR_27,
                29 => &ERROR_29,
                _ => &ERROR_OTHER,
            };
            let message = format_args!("Sector {place} has error {}: {}.", status.number(), status.words());
            out.push(Finding::new(kind, message).at(place));
        }
        out.append(&mut self.beyond_sectors());
        out.append(&mut self.oddities());
        self.explain(&mut out[first..]);
    }

    /// The oddities of its raw tracks that are no losses.
    pub fn oddities(&self) -> Vec<Finding> {
        let mut oddities = Vec::new();
        if self.is_raw() {
            oddities::oddities(&self.raw, self.decoded(), &mut oddities);
        }
        oddities
    }

    pub fn write_track(&mut self, lane: Lane, track: Track) {
        // The other tracks keep the ID that they were read with, whatever is written to the BAM later.
        self.numbering = self.image().map(|(_, numbering)| numbering);
        self.raw.set(lane, track);
        self.rescued.retain(|rescued| Lane::of_track(self.raw.drive, rescued.place.track) != lane);
        self.forget_views();
    }

    /// Writes sectors of this disk as the drive would, and stops at the first that it cannot find.
    pub fn write_sectors(&mut self, writes: &[(Place, &Sector)]) -> Result<(), (Place, Status)> {
        let (geometry, numbering) = (self.sectors().geometry, self.numbering());
        let status = |place| geometry.index(place).map_or(Status::NO_HEADER, |index| self.sectors().status(index));
        if let Some(&(place, _)) = writes.iter().find(|(place, _)| status(*place).stops_writing()) {
            return Err((place, status(place)));
        }
        self.forget_views();
        let mut reader = TrackReader::default();
        for &(place, data) in writes {
            if let Some(rescued) = self.rescued.iter_mut().find(|rescued| rescued.place == place) {
                (rescued.status, rescued.data) = (Status::OK, *data);
            }
            let lane = self.drive().has_surface().then(|| Lane::of_track(geometry.drive, place.track));
            if let Some(track) = lane.and_then(|lane| self.raw.tracks.get_mut(lane.index())?.as_mut()) {
                let (named, id) = numbering.header(place.track);
                reader.survey(track.ring(), named, id, geometry.sectors_on(place.track));
                if let Some(found) = reader.found[usize::from(place.sector)] {
                    gcr::rewrite_sector(track.bytes.make_mut(), found, data);
                }
            } else if let (Some(image), Some(index)) = (&mut self.image, geometry.index(place)) {
                image.all_mut()[index] = *data;
                image.set_status(index, Status::OK);
            }
        }
        Ok(())
    }

    /// Writes those of `changed` that differ from its own sectors, all or none.
    pub fn write_changes(&mut self, changed: &Sectors) -> crate::error::Result<()> {
        let places = changed.geometry.places().filter(|&place| self.sectors().at(place) != changed.at(place));
        let writes: Vec<_> = places.map(|place| (place, changed.at(place))).collect();
        self.write_sectors(&writes).map_err(|(place, status)| {
            error!(Damaged, "Sector {place} cannot be written: it has error {} ({}).", status.number(), status.words())
        })
    }

    fn forget_views(&mut self) {
        self.decoded.take();
        self.protections.take();
        self.whole_surface.take();
    }
}
