//! GEOS files on disk.

use super::cvt::{LONG_SIGNATURE, SIGNATURE, SLOT_BYTES};
use crate::bytes::{Read, push_padded};
use crate::disk::Place;
use crate::dos::Dos;
use crate::dos::chain::{ChainMeasurer, Fault, Measure, Piece, read_chain};
use crate::dos::slot::{Slot, field};
use crate::file::{BLOCK, FileType};

/// The start of every info block: the icon's width, height and length.
const ICON_SHAPE: [u8; 3] = [3, 21, 0xBF];
/// The blocks of a record that the first form of CVT can count.
const LONGEST_RECORD: usize = 255;

pub fn is_geos(dos: Dos, slot: &Slot) -> bool {
    slot.bytes[field::GEOS_TYPE] != 0
        && slot.bytes[field::RECORD] <= 1
        && matches!(slot.kind(dos.layout.geometry.drive), FileType::Seq | FileType::Prg | FileType::Usr)
        && dos.sectors.get(slot.side()).is_some_and(|info| info.has(2, &ICON_SHAPE) || info.has(0, &[0, 0xFF, 3]))
}

/// The block of a GEOS disk that lists the files lying on the desk top's border.
pub fn border(dos: Dos) -> Option<Place> {
    dos.header().has(0xAD, b"GEOS format").then(|| Place::read(dos.header(), 0xAB))
}

/// The 127 pairs of a VLIR file's index block.
fn index<'a>(dos: Dos<'a>, slot: &Slot) -> Option<&'a [[u8; 2]]> {
    let block = dos.sectors.get(slot.start()).filter(|_| slot.bytes[field::RECORD] == 1)?;
    Some(block[2..].as_chunks().0)
}

/// Where each record starts; a sequential file has one.
fn records(dos: Dos, slot: &Slot) -> Vec<Place> {
    let live = |pairs: &[[u8; 2]]| pairs.iter().filter(|pair| pair[0] != 0).map(|pair| Place::read(pair, 0)).collect();
    index(dos, slot).map_or_else(|| vec![slot.start()], live)
}

/// The info block, and the index block if there is one.
fn own_blocks(dos: Dos, slot: &Slot) -> Vec<Place> {
    [slot.side()].into_iter().chain(index(dos, slot).map(|_| slot.start())).collect()
}

fn unreadable(dos: Dos, blocks: &[Place]) -> Option<Fault> {
    blocks.iter().find_map(|&place| {
        let status = dos.sectors.status(dos.layout.geometry.index(place)?);
        status.stops_reading().then_some(Fault::Unreadable(place, status))
    })
}

pub(in crate::dos) fn pieces(dos: Dos, slot: &Slot) -> Vec<Piece> {
    let own = own_blocks(dos, slot).into_iter().map(|place| Piece::Run(place, 1));
    own.chain(records(dos, slot).into_iter().map(Piece::Chain)).collect()
}

/// Whether a VLIR file needs the second form of CVT. Records that add up to more than the disk share their blocks,
/// and are cut instead, so that the file stays bounded.
fn has_long_records(dos: Dos, slot: &Slot, measurer: &mut ChainMeasurer) -> bool {
    let blocks: Vec<usize> =
        records(dos, slot).into_iter().map(|start| measurer.measure(start).blocks.into()).collect();
    index(dos, slot).is_some()
        && blocks.iter().any(|&count| count > LONGEST_RECORD)
        && blocks.iter().sum::<usize>() <= dos.layout.geometry.sector_count()
}

pub(in crate::dos) fn measure(dos: Dos, slot: &Slot, measurer: &mut ChainMeasurer) -> Measure {
    let (own, is_long) = (own_blocks(dos, slot), has_long_records(dos, slot, measurer));
    let size = (1 + own.len() + usize::from(is_long)) * BLOCK;
    let mut total = Measure { size, blocks: own.len(), fault: unreadable(dos, &own) };
    for start in records(dos, slot) {
        let mut record = Measure::from(measurer.measure(start));
        if own.len() == 2 && !is_long && record.blocks > LONGEST_RECORD {
            (record.size, record.fault) = (LONGEST_RECORD * BLOCK, Some(Fault::LongRecord(start)));
        }
        total.size = total.size.next_multiple_of(BLOCK) + record.size;
        total.blocks += record.blocks;
        total.fault = total.fault.or(record.fault);
    }
    total
}

/// The file as CVT.
pub(in crate::dos) fn read(dos: Dos, slot: &Slot) -> (Vec<u8>, Option<Fault>) {
    let mut measurer = ChainMeasurer::new(dos.sectors);
    let (mut cvt, is_long) = (slot.bytes[2..].to_vec(), has_long_records(dos, slot, &mut measurer));
    push_padded(&mut cvt, if is_long { LONG_SIGNATURE } else { SIGNATURE }, BLOCK - SLOT_BYTES, 0);
    cvt.extend_from_slice(&dos.sectors.at(slot.side())[2..]);
    let mut fault = unreadable(dos, &own_blocks(dos, slot));
    let Some(pairs) = index(dos, slot) else {
        let in_data = read_chain(dos.sectors, slot.start(), usize::MAX, &mut cvt);
        return (cvt, fault.or(in_data));
    };
    cvt.extend_from_slice(pairs.as_flattened());
    cvt.resize(cvt.len() + if is_long { BLOCK } else { 0 }, 0);
    for (number, pair) in pairs.iter().enumerate().filter(|(_, pair)| pair[0] != 0) {
        let (start, extent) = (Place::read(pair, 0), measurer.measure(Place::read(pair, 0)));
        cvt.resize(cvt.len().next_multiple_of(BLOCK), 0);
        read_chain(dos.sectors, start, if is_long { usize::MAX } else { LONGEST_RECORD }, &mut cvt);
        let counts = match extent.blocks.to_le_bytes() {
            [0, 0] => [0, 0xFF],
            [low, 0] => [low, extent.last + 1],
            [low, high] if is_long => {
                cvt[3 * BLOCK + 2 * number] = high;
                [low, extent.last + 1]
            }
            _ => {
                fault.get_or_insert(Fault::LongRecord(start));
                [0xFF, 0xFF]
            }
        };
        cvt[2 * BLOCK + 2 * number..][..2].copy_from_slice(&counts);
        fault = fault.or(extent.fault);
    }
    (cvt, fault)
}
