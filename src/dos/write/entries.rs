//! Changes to the directory, the header and the BAM that move no file's data.

use super::Writer;
use crate::disk::{Drive, Place, Sectors};
use crate::dos::slot::{CLOSED, LOCKED, Slot, field, set_name};
use crate::dos::{Directory, Dos, bam};
use crate::error::Result;
use crate::file::Head;
use crate::petscii::{NAME_LENGTH, Name, SHIFTED_SPACE};
use std::ops::Range;

/// The first two bytes of a slot are its sector's link, or unused.
const BODY: Range<usize> = field::TYPE..32;
const TYPE_NUMBER: u8 = 0x0F;

/// Writes `entry` where `place` is in the directory.
fn put(sectors: &mut Sectors, place: &Slot, entry: &Slot) {
    sectors.at_mut(place.place)[place.offset..][BODY].copy_from_slice(&entry.bytes[BODY]);
}

impl Dos<'_> {
    /// A copy of the sectors with the drive's own DOS version in the header, which lifts a soft write protection.
    pub fn unprotected(self) -> Sectors {
        let mut sectors = self.sectors.clone();
        sectors.at_mut(self.layout.header)[2] = self.layout.version;
        sectors
    }

    /// A copy of the sectors with an entry closed and listed first.
    pub fn with_first(self, directory: &Directory, entry: usize) -> Sectors {
        let (mut sectors, mut moved) = (self.sectors.clone(), directory.listed[..=entry].to_vec());
        moved.rotate_right(1);
        moved[0].bytes[field::TYPE] |= CLOSED;
        directory.listed.iter().zip(&moved).for_each(|(place, entry)| put(&mut sectors, place, entry));
        sectors
    }
}

impl Writer {
    /// Gives an entry the name, the type and the lock of `head`.
    pub fn set_head(&mut self, slot: &Slot, head: &Head) {
        let (mut changed, was) = (*slot, self.dos().head(slot));
        set_name(&mut changed.bytes, &head.name);
        let flags = &mut changed.bytes[field::TYPE];
        if head.kind != was.kind {
            *flags = *flags & !TYPE_NUMBER | head.kind as u8;
        }
        *flags = *flags & !LOCKED | if head.locked { LOCKED } else { 0 };
        // A type byte of zero would mean a free slot.
        if *flags == 0 {
            *flags = CLOSED;
        }
        put(&mut self.blocks.sectors, slot, &changed);
    }

    /// `order` has the index that each entry had before. Scratched files keep their slots.
    pub fn reorder(&mut self, order: &[usize]) -> Result<()> {
        let directory = self.dos().directory();
        if let Some(fault) = directory.fault {
            fail!(Damaged, "No entry can be moved, because the directory is damaged: {fault}.");
        }
        for (place, &index) in directory.listed.iter().zip(order) {
            put(&mut self.blocks.sectors, place, &directory.listed[index]);
        }
        Ok(())
    }

    /// Lists the slot of a scratched file again under `name`, and gives the index of its entry.
    pub fn recover(&mut self, slot: &Slot, name: &Name) -> usize {
        let mut named = *slot;
        set_name(&mut named.bytes, name);
        put(&mut self.blocks.sectors, slot, &named);
        self.mark(&self.dos().places(slot), false);
        self.dos().directory().listed_before(slot.place, slot.offset)
    }

    pub fn set_label(&mut self, label: &Name) {
        let layout = self.dos().layout;
        let field = &mut self.blocks.sectors.at_mut(layout.header)[layout.name_at..][..NAME_LENGTH];
        field.fill(SHIFTED_SPACE);
        field[..label.bytes().len()].copy_from_slice(label.bytes());
    }

    /// `id` has two bytes, or more to cover the DOS type too.
    pub fn set_id(&mut self, id: &[u8]) {
        let layout = self.dos().layout;
        self.blocks.sectors.at_mut(layout.header)[layout.id_at()..][..id.len()].copy_from_slice(id);
        // A 1581 checks the header's ID against the copies in its BAM.
        for place in layout.bam_sectors().into_iter().filter(|_| layout.geometry.drive == Drive::C1581) {
            self.blocks.sectors.at_mut(place)[4..6].copy_from_slice(&id[..2]);
        }
    }

    pub fn mark(&mut self, places: &[Place], free: bool) {
        let layout = self.dos().layout;
        places.iter().for_each(|&place| bam::mark(&mut self.blocks.sectors, layout, place, free));
    }

    /// Sets each track's count of free sectors to match its bitmap.
    pub fn recount(&mut self) {
        for first in self.dos().layout.tracks().map(|track| Place::new(track, 0)) {
            self.mark(&[first], self.dos().is_free(first) == Some(true));
        }
    }
}
