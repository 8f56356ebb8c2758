//! Adds and deletes files, on a copy of a disk's sectors. After an error the copy is to be dropped.

mod entries;
mod new_disk;

pub use new_disk::new_disk;

use crate::disk::{Place, Sectors};
use crate::dos::bam::allocate::Allocator;
use crate::dos::bam::blocks::Blocks;
use crate::dos::file_types::cvt::Cvt;
use crate::dos::file_types::rel;
use crate::dos::slot::{CLOSED, LOCKED, field, set_name};
use crate::dos::{Dos, Owner, Slot, bam};
use crate::error::Result;
use crate::file::{BLOCK, FileType, Head};
use crate::finding::Count;

pub struct Writer {
    blocks: Blocks,
}

impl Writer {
    pub fn new(dos: Dos) -> Result<Self> {
        dos.layout.geometry.drive.check_written()?;
        if !dos.is_formatted() {
            fail!(Unsupported, "This disk has no CBM directory to write to.");
        }
        if dos.is_write_protected() {
            fail!(
                WriteProtected,
                "The disk is soft write protected: its DOS version is ${:02X}. Lift the protection to change it.",
                dos.header()[2]
            );
        }
        // A drive trusts the BAM. We also spare what a wrong BAM would let it overwrite.
        let owners = dos.usage(&dos.directory()).owners;
        let is_available = |(index, place): (usize, Place)| {
            dos.is_free(place) == Some(true) && owners[index] == Owner::None && dos.sectors.status(index).number() == 0
        };
        let available = dos.layout.geometry.places().enumerate().map(is_available).collect();
        let allocator = Allocator { layout: dos.layout, available };
        Ok(Self { blocks: Blocks { sectors: dos.sectors.clone(), allocator, taken: Vec::new() } })
    }

    pub fn dos(&self) -> Dos<'_> {
        self.blocks.dos()
    }

    pub fn finish(self) -> Sectors {
        self.blocks.sectors
    }

    pub fn room(&self) -> usize {
        self.blocks.allocator.room()
    }

    /// The blocks that a file takes on this disk.
    pub fn blocks_for(&self, head: &Head, size: usize) -> usize {
        let blocks = size.div_ceil(BLOCK).max(1);
        match head.kind {
            _ if head.separator => 0,
            _ if head.geos => (blocks - 1).max(2),
            FileType::Rel => blocks + rel::side_blocks(self.blocks.allocator.layout, blocks),
            _ => blocks,
        }
    }

    /// Saves a file, whatever other files are named. Gives the index of its entry.
    pub fn add(&mut self, head: &Head, data: &[u8]) -> Result<usize> {
        let (needed, room) = (self.blocks_for(head, data.len()), self.room());
        if needed > room {
            fail!(DiskFull, "{} needs {}, but the disk has {room} free.", head.name, Count(needed, "block"));
        }
        let (place, offset) = self.free_slot()?;
        let mut slot = [0; 32];
        self.blocks.taken.clear();
        match Cvt::parse(data).filter(|_| head.geos) {
            // A drive's VALIDATE follows every entry, and stops with half a BAM at a sector that does not exist.
            _ if head.separator => self.blocks.allocator.layout.header.write(&mut slot, field::START),
            Some(cvt) => cvt.write(&mut self.blocks, &mut slot)?,
            None if head.kind == FileType::Rel => rel::write(&mut self.blocks, data, head.record_length, &mut slot)?,
            None => self.blocks.write_chain(data)?.write(&mut slot, field::START),
        }
        // A type byte of zero would mean a free slot.
        let closed = head.closed || head.kind == FileType::Del;
        // If a drive scratched a separator, it would free the header and the directory that it points at.
        let locked = head.locked || head.separator;
        slot[field::TYPE] = head.kind as u8 | if closed { CLOSED } else { 0 } | if locked { LOCKED } else { 0 };
        set_name(&mut slot, &head.name);
        slot[field::BLOCKS..].copy_from_slice(&(self.blocks.taken.len() as u16).to_le_bytes());
        self.blocks.sectors.at_mut(place)[offset + 2..offset + 32].copy_from_slice(&slot[2..]);
        Ok(self.dos().directory().listed_before(place, offset))
    }

    pub fn delete(&mut self, slot: &Slot) -> Result<()> {
        if slot.bytes[field::TYPE] & LOCKED != 0 && !self.dos().is_separator(slot) {
            fail!(WriteProtected, "{} is locked, so the drive would not scratch it.", slot.name());
        }
        let (places, layout) = (self.dos().places(slot), self.blocks.allocator.layout);
        self.blocks.sectors.at_mut(slot.place)[slot.offset + field::TYPE] = 0;
        // Sectors that a cross-linked file still needs stay allocated.
        let owners = self.dos().usage(&self.dos().directory()).owners;
        for place in places {
            if layout.geometry.index(place).is_some_and(|index| owners[index] == Owner::None) {
                bam::mark(&mut self.blocks.sectors, layout, place, true);
            }
        }
        Ok(())
    }

    /// The first free slot, in a new directory sector if need be.
    fn free_slot(&mut self) -> Result<(Place, usize)> {
        let (directory, layout) = (self.dos().directory(), self.blocks.allocator.layout);
        if let Some(fault) = directory.fault {
            fail!(Damaged, "No file can be added, because the directory is damaged: {fault}.");
        }
        for &place in &directory.sectors {
            if let Some(offset) =
                (0..256).step_by(32).find(|offset| self.blocks.sectors.at(place)[offset + field::TYPE] == 0)
            {
                return Ok((place, offset));
            }
        }
        let last = directory.sectors.last().copied().unwrap_or(layout.directory);
        let from = Place::new(layout.directory.track, last.sector);
        let Some(next) = self.blocks.allocator.on_same_track(from, layout.directory_interleave) else {
            fail!(DirectoryFull, "The directory is full: it holds {} entries.", directory.listed.len());
        };
        self.blocks.take(next);
        self.blocks.fill_chain(&[next], &[0; BLOCK]);
        next.write(self.blocks.sectors.at_mut(last), 0);
        Ok((next, 0))
    }
}
