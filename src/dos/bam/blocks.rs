//! Takes free blocks and fills them, on a copy of a disk's sectors.

use super::allocate::Allocator;
use crate::disk::{Place, Sectors};
use crate::dos::{Dos, bam};
use crate::error::Result;
use crate::file::BLOCK;
use crate::finding::Count;

pub struct Blocks {
    pub sectors: Sectors,
    pub allocator: Allocator,
    /// The blocks of the file being written.
    pub taken: Vec<Place>,
}

impl Blocks {
    pub fn dos(&self) -> Dos<'_> {
        Dos { sectors: &self.sectors, layout: self.allocator.layout }
    }

    /// The next block of the file being written.
    pub fn allocate(&mut self) -> Result<Place> {
        let next = self.taken.last().map_or_else(|| self.allocator.first(), |&last| self.allocator.after(last));
        let place =
            next.ok_or_else(|| error!(DiskFull, "The disk is full after {}.", Count(self.taken.len(), "block")))?;
        self.take(place);
        self.taken.push(place);
        Ok(place)
    }

    pub fn take(&mut self, place: Place) {
        let layout = self.allocator.layout;
        self.allocator.available[layout.geometry.track_range(place.track).start + usize::from(place.sector)] = false;
        bam::mark(&mut self.sectors, layout, place, false);
    }

    /// Writes `data` to new blocks, and gives the first.
    pub fn write_chain(&mut self, data: &[u8]) -> Result<Place> {
        let blocks = (0..data.len().div_ceil(BLOCK).max(1)).map(|_| self.allocate()).collect::<Result<Vec<_>>>()?;
        self.fill_chain(&blocks, data);
        Ok(blocks[0])
    }

    pub fn fill_chain(&mut self, blocks: &[Place], data: &[u8]) {
        let mut chunks = data.chunks(BLOCK);
        for (number, &place) in blocks.iter().enumerate() {
            let (sector, chunk) = (self.sectors.at_mut(place), chunks.next().unwrap_or_default());
            sector.fill(0);
            blocks.get(number + 1).unwrap_or(&Place::new(0, chunk.len() as u8 + 1)).write(sector, 0);
            sector[2..2 + chunk.len()].copy_from_slice(chunk);
        }
    }
}
