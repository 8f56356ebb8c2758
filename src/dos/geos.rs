//! GEOS files on disk, and the CVT form that they take off it.

use super::chain::{Fault, Ruler};
use super::directory::field;
use super::files::{Measure, Piece};
use super::{Dos, Slot, Writer};
use crate::bytes::{Read, latin1, push_padded};
use crate::disk::Place;
use crate::error::Result;
use crate::file::{BLOCK, FileType, Head};
use crate::finding::Detail;
use crate::petscii::Name;

const SIGNATURE: &[u8] = b"PRG formatted GEOS file V1.0";
/// A CVT starts with a directory slot, less its two link bytes.
const SLOT_BYTES: usize = 30;
/// The start of every info block: the icon's width, height and length.
const ICON_SHAPE: [u8; 3] = [3, 21, 0xBF];
const LONGEST_RECORD: usize = 255;

pub fn is_geos(dos: Dos, slot: &Slot) -> bool {
    slot.bytes[field::GEOS_TYPE] != 0
        && slot.bytes[field::RECORD] <= 1
        && matches!(dos.kind(slot), FileType::Seq | FileType::Prg | FileType::Usr)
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

pub(super) fn pieces(dos: Dos, slot: &Slot) -> Vec<Piece> {
    let own = own_blocks(dos, slot).into_iter().map(|place| Piece::Run(place, 1));
    own.chain(records(dos, slot).into_iter().map(Piece::Chain)).collect()
}

pub(super) fn measure(dos: Dos, slot: &Slot, ruler: &mut Ruler) -> Measure {
    let own = own_blocks(dos, slot);
    let mut total = Measure { size: (1 + own.len()) * BLOCK, blocks: own.len(), fault: unreadable(dos, &own) };
    for start in records(dos, slot) {
        let mut record = Measure::from(ruler.measure(start));
        if own.len() == 2 && record.blocks > LONGEST_RECORD {
            (record.size, record.fault) = (LONGEST_RECORD * BLOCK, Some(Fault::LongRecord(start)));
        }
        total.size = total.size.next_multiple_of(BLOCK) + record.size;
        total.blocks += record.blocks;
        total.fault = total.fault.or(record.fault);
    }
    total
}

/// The file as CVT.
pub(super) fn read(dos: Dos, slot: &Slot) -> (Vec<u8>, Option<Fault>) {
    let mut cvt = slot.bytes[2..].to_vec();
    push_padded(&mut cvt, SIGNATURE, BLOCK - SLOT_BYTES, 0);
    cvt.extend_from_slice(&dos.sectors.at(slot.side())[2..]);
    let mut fault = unreadable(dos, &own_blocks(dos, slot));
    let Some(pairs) = index(dos, slot) else {
        let in_data = dos.read_chain(slot.start(), usize::MAX, &mut cvt);
        return (cvt, fault.or(in_data));
    };
    cvt.extend_from_slice(pairs.as_flattened());
    let mut ruler = Ruler::new(dos.sectors);
    for (number, pair) in pairs.iter().enumerate().filter(|(_, pair)| pair[0] != 0) {
        let (start, extent) = (Place::read(pair, 0), ruler.measure(Place::read(pair, 0)));
        cvt.resize(cvt.len().next_multiple_of(BLOCK), 0);
        dos.read_chain(start, LONGEST_RECORD, &mut cvt);
        let counts = match u8::try_from(extent.blocks) {
            Ok(0) => [0, 0xFF],
            Ok(blocks) => [blocks, extent.last + 1],
            Err(_) => {
                fault.get_or_insert(Fault::LongRecord(start));
                [0xFF, 0xFF]
            }
        };
        cvt[2 * BLOCK + 2 * number..][..2].copy_from_slice(&counts);
        fault = fault.or(extent.fault);
    }
    (cvt, fault)
}

/// A GEOS file in CVT form.
#[derive(Clone, Copy)]
pub struct Cvt<'a>(&'a [u8]);

impl<'a> Cvt<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let cvt = Self(bytes);
        let signed = bytes.has(SLOT_BYTES + 3, &SIGNATURE[3..23]) && bytes.len() >= 2 * BLOCK;
        (signed && cvt.slot(field::GEOS_TYPE) != 0 && cvt.slot(field::RECORD) <= 1).then_some(cvt)
    }

    fn slot(self, field: usize) -> u8 {
        self.0.byte(field - 2)
    }

    /// Bytes of the info block, by their offsets in its sector.
    fn info(self, at: usize, len: usize) -> &'a [u8] {
        self.0.span(BLOCK + at - 2, len)
    }

    pub fn head(self) -> Head {
        let kind = FileType::DOS[usize::from(self.slot(field::TYPE) & 3).max(1)];
        Head { geos: true, ..Head::new(Name::new(self.0.span(field::NAME - 2, 16)), kind) }
    }

    /// 21 rows of 3 bytes.
    pub fn icon(self) -> &'a [u8] {
        self.info(5, 63)
    }

    pub fn details(self) -> Vec<Detail> {
        const TYPES: &str = "BASIC program,Assembler program,Data file,System file,Desk accessory,Application,\
            Application data,Font,Printer driver,Input driver,Disk driver,Boot file,Temporary file,Auto-exec,Input driver (128)";
        let number = self.slot(field::GEOS_TYPE);
        let [year, month, day, hour, minute] = std::array::from_fn(|index| self.slot(field::GEOS_TYPE + 1 + index));
        let address = |at| self.info(at, 2).le16(0);
        let mut details = vec![
            detail!("GEOS name", "{}", latin1(self.head().name.key())),
            detail!("GEOS type", "{} ({number})", TYPES.split(',').nth(usize::from(number) - 1).unwrap_or("Unknown")),
            detail!("Structure", "{}", ["Sequential", "VLIR"][usize::from(self.slot(field::RECORD))]),
            detail!("Date", "{}-{month:02}-{day:02} {hour:02}:{minute:02}", 1900 + u32::from(year)),
            detail!(
                "Addresses",
                "load ${:04X}, end ${:04X}, start ${:04X}",
                address(0x47),
                address(0x49),
                address(0x4B)
            ),
        ];
        for (label, at, len) in
            [("Class", 0x4D, 20), ("Author", 0x61, 20), ("Application", 0x75, 20), ("Description", 0xA0, 96)]
        {
            details.push(detail!(label, "{}", latin1(self.info(at, len))));
        }
        details.retain(|detail| !detail.value.is_empty());
        details
    }

    /// Lays the file out on a disk, and fills in the fields of its `slot` that say where.
    pub(super) fn write(self, writer: &mut Writer, slot: &mut [u8; 32]) -> Result<()> {
        slot[field::RECORD..field::BLOCKS].copy_from_slice(&self.0[field::RECORD - 2..field::BLOCKS - 2]);
        writer.write_chain(self.0.span(BLOCK, BLOCK))?.write(slot, field::SIDE);
        let mut body = self.0[2 * BLOCK..].to_vec();
        if self.slot(field::RECORD) == 1 {
            self.0.need(3 * BLOCK, "a VLIR file's index")?;
            body.truncate(BLOCK);
            let mut at = 3 * BLOCK;
            for pair in body.as_chunks_mut::<2>().0.iter_mut().filter(|pair| pair[0] != 0) {
                let len = (usize::from(pair[0]) - 1) * BLOCK + usize::from(pair[1].saturating_sub(1));
                self.0.need(at + len, "a VLIR record")?;
                let record = self.0.span(at, len);
                at += usize::from(pair[0]) * BLOCK;
                writer.write_chain(record)?.write(pair, 0);
            }
        }
        writer.write_chain(&body)?.write(slot, field::START);
        Ok(())
    }
}
