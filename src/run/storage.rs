//! A medium as the emulated drive reads it.

use crate::bytes::Shared;
use crate::c64::Storage;
use crate::disk::Place;
use crate::dos::listing::listing_program;
use crate::dos::pattern;
use crate::format::Medium;
use crate::inspect::{self, ILLEGAL_PLACE};

/// More than fills the C64's memory.
const LONGEST_LISTING: usize = 2000;

impl Storage for Medium {
    fn find(&self, name: &[u8]) -> Option<usize> {
        let searched = &self.entries()[..self.entries().len().min(LONGEST_LISTING)];
        let drive = self.disk().ok().map(|disk| disk.drive());
        pattern::find(searched, name, drive).map(|entry| entry.index)
    }

    fn file(&self, number: usize) -> Option<Shared> {
        Some(Medium::file(self, number).ok()?.bytes())
    }

    fn sector(&self, track: u8, sector: u8) -> (Vec<u8>, u8) {
        let read = inspect::read_sector(self, Place::new(track, sector));
        read.map_or((Vec::new(), ILLEGAL_PLACE), |read| (read.bytes, read.error))
    }

    fn directory(&self) -> Vec<u8> {
        let listed = &self.entries()[..self.entries().len().min(LONGEST_LISTING)];
        let blocks_free = self.volume().map_or(0, |volume| volume.dos().blocks_free());
        listing_program(self.model().label().bytes(), listed, blocks_free)
    }
}
