//! The side sectors that index a REL file's blocks.

use crate::disk::Place;
use crate::dos::bam::blocks::Blocks;
use crate::dos::chain::Chain;
use crate::dos::slot::field;
use crate::dos::{Dos, Layout, Slot};
use crate::error::Result;
use crate::file::BLOCK;

/// The blocks of data that one side sector lists.
pub const BLOCKS_PER_SIDE: usize = 120;
const SIDES_PER_GROUP: usize = 6;
const FIRST_POINTER: usize = 16;
/// The first byte of a record that was never written.
const UNUSED_RECORD: u8 = 0xFF;
/// Byte 2 of a super side sector, where others have their number.
const SUPER: u8 = 0xFE;

/// The side sectors for `blocks` of data, a super side sector included.
pub fn side_blocks(layout: Layout, blocks: usize) -> usize {
    blocks.div_ceil(BLOCKS_PER_SIDE) + usize::from(layout.has_super_side_sectors())
}

/// Whether the side sectors point at the file's blocks, in their order.
pub fn sides_match(dos: Dos, slot: &Slot) -> bool {
    let sides = Chain::new(dos.sectors, slot.side()).filter(|(_, side)| side[2] != SUPER);
    let mut pointers = sides.flat_map(|(_, side)| side[FIRST_POINTER..].as_chunks::<2>().0);
    Chain::new(dos.sectors, slot.start()).all(|(place, _)| pointers.next() == Some(&[place.track, place.sector]))
}

/// Lays the file out on a disk, and fills in the fields of its `slot` that say where.
pub fn write(writer: &mut Blocks, data: &[u8], record_length: u8, slot: &mut [u8; 32]) -> Result<()> {
    let count = data.len().div_ceil(BLOCK).max(1);
    let has_super = writer.dos().layout.has_super_side_sectors();
    if !has_super && count > BLOCKS_PER_SIDE * SIDES_PER_GROUP {
        fail!(DiskFull, "A REL file on this disk holds at most 720 blocks, and this one needs {count}.");
    }
    // The drive takes each side sector just after the first block that it will list.
    let (mut blocks, mut sides) = (Vec::new(), Vec::new());
    for number in 0..count {
        blocks.push(writer.allocate()?);
        if number % BLOCKS_PER_SIDE == 0 {
            sides.push(writer.allocate()?);
        }
    }
    writer.fill_chain(&blocks, data);
    // `INPUT#` skips zeros, and would search such a record for ever.
    let (length, last_block) = (usize::from(record_length.max(1)), (count - 1) * BLOCK);
    for start in (data.len().next_multiple_of(length)..count * BLOCK).step_by(length) {
        writer.sectors.at_mut(blocks[count - 1])[2 + start - last_block] = UNUSED_RECORD;
    }

    let flat = |places: &[Place]| places.iter().flat_map(|place| [place.track, place.sector]).collect::<Vec<_>>();
    let mut index = Vec::new();
    for (number, listed) in blocks.chunks(BLOCKS_PER_SIDE).enumerate() {
        let group = sides.chunks(SIDES_PER_GROUP).nth(number / SIDES_PER_GROUP).unwrap_or_default();
        index.extend([(number % SIDES_PER_GROUP) as u8, record_length]);
        crate::bytes::push_padded(&mut index, &flat(group), 2 * SIDES_PER_GROUP, 0);
        index.extend(flat(listed));
    }
    writer.fill_chain(&sides, &index);

    let mut first = sides[0];
    if has_super {
        let groups: Vec<Place> = sides.iter().copied().step_by(SIDES_PER_GROUP).collect();
        first = writer.allocate()?;
        writer.fill_chain(&[first], &[&[SUPER], &flat(&groups)[..]].concat());
        sides[0].write(writer.sectors.at_mut(first), 0);
    }
    blocks[0].write(slot, field::START);
    first.write(slot, field::SIDE);
    slot[field::RECORD] = record_length;
    Ok(())
}
