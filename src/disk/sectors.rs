//! A disk as sectors, each with the error code that a drive would report.

use super::{Drive, Geometry, Place};
use crate::bytes::{Read, Shared};
use crate::gcr::{Id, Sector, Status};

#[derive(Clone)]
pub struct Sectors {
    pub geometry: Geometry,
    data: Shared,
    /// One for each sector, or none while all are good.
    errors: Vec<u8>,
    /// A hard disk's sector 0/0, which says where the rest lies. No link can lead there, so the geometry leaves it out.
    pub track_zero: Shared,
}

impl Sectors {
    /// `data` holds every sector; `errors` holds the error bytes of as many as are known.
    pub fn new(geometry: Geometry, data: Shared, errors: &[u8]) -> Self {
        debug_assert_eq!(data.len(), geometry.sector_count() * 256);
        let mut sectors = Self { geometry, data, errors: Vec::new(), track_zero: Shared::default() };
        for (index, &byte) in errors.iter().enumerate() {
            sectors.set_status(index, Status::from_byte(byte));
        }
        sectors
    }

    pub fn blank(geometry: Geometry) -> Self {
        Self::new(geometry, vec![0; geometry.sector_count() * 256].into(), &[])
    }

    pub fn bytes(&self) -> &[u8] {
        &self.data
    }

    pub fn shared(&self) -> Shared {
        self.data.clone()
    }

    /// The place that a hard disk's sector 0/0 holds at `at`.
    pub fn pointer(&self, at: usize) -> Place {
        Place::new(self.track_zero.byte(at), self.track_zero.byte(at + 1))
    }

    /// The error table, which is empty when no sector has an error.
    pub fn error_bytes(&self) -> &[u8] {
        if self.errors.iter().all(|&byte| byte == Status::OK.byte()) { &[] } else { &self.errors }
    }

    pub fn all(&self) -> &[Sector] {
        self.data.as_chunks().0
    }

    pub fn all_mut(&mut self) -> &mut [Sector] {
        self.data.make_mut().as_chunks_mut().0
    }

    pub fn get(&self, place: Place) -> Option<&Sector> {
        self.geometry.index(place).map(|index| &self.all()[index])
    }

    /// A sector that the disk is known to have.
    pub fn at(&self, place: Place) -> &Sector {
        self.get(place).unwrap_or(&[0; 256])
    }

    /// A sector that the disk is known to have.
    pub fn at_mut(&mut self, place: Place) -> &mut Sector {
        let index = self.geometry.index(place).expect("a sector of this disk");
        &mut self.all_mut()[index]
    }

    pub fn status(&self, index: usize) -> Status {
        self.errors.get(index).map_or(Status::OK, |&byte| Status::from_byte(byte))
    }

    pub fn set_status(&mut self, index: usize, status: Status) {
        if status != self.status(index) {
            self.errors.resize(self.geometry.sector_count(), Status::OK.byte());
            self.errors[index] = status.byte();
        }
    }

    /// Marks the sectors from `first` on as absent, with the errors that a drive reports where there are none.
    pub fn mark_missing_from(&mut self, first: usize) {
        for index in first..self.geometry.sector_count() {
            let track_start = index - usize::from(self.geometry.place(index).sector);
            self.set_status(index, if track_start < first { Status::NO_HEADER } else { Status::NO_SYNC });
        }
    }

    /// PrologicDOS moves the name and the ID up, to make room for its BAM of tracks 36 to 40.
    pub fn is_prologic(&self) -> bool {
        let header = self.at(Place::new(18, 0));
        self.geometry.drive == Drive::C1541
            && header[2] == b'P'
            && (self.geometry.tracks() >= 40 || header[0xBA] == b'P')
    }

    /// The ID in the BAM of a 1541 or 1571 disk.
    pub fn id(&self) -> Id {
        let (header, at) = (self.at(Place::new(18, 0)), if self.is_prologic() { 0xB6 } else { 0xA2 });
        [header[at], header[at + 1]]
    }
}
