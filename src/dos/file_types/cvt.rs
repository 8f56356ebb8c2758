//! CVT: the form that a GEOS file takes off its disk.

use crate::bytes::{Read, latin1};
use crate::dos::bam::blocks::Blocks;
use crate::dos::slot::field;
use crate::error::Result;
use crate::file::{BLOCK, FileType, Head};
use crate::finding::Detail;
use crate::petscii::{Name, geos_text};
use std::ops::Range;

pub const SIGNATURE: &[u8] = b"PRG formatted GEOS file V1.0";
/// This form has a fourth block, with the high byte of each record's count of blocks.
pub const LONG_SIGNATURE: &[u8] = b"PRG GeoConvert98-format V2.0";
/// A CVT starts with a directory slot, less its two link bytes.
pub const SLOT_BYTES: usize = 30;
const FONT: u8 = 8;
const TYPES: [&str; 15] = [
    "BASIC program",
    "Assembler program",
    "Data file",
    "System file",
    "Desk accessory",
    "Application",
    "Application data",
    "Font",
    "Printer driver",
    "Input driver",
    "Disk driver",
    "Boot file",
    "Temporary file",
    "Auto-exec",
    "Input driver (128)",
];

/// A GEOS file in CVT form.
#[derive(Clone, Copy)]
pub struct Cvt<'a>(&'a [u8]);

impl<'a> Cvt<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let cvt = Self(bytes);
        let signed = (cvt.is_signed(SIGNATURE) || cvt.is_signed(LONG_SIGNATURE)) && bytes.len() >= 2 * BLOCK;
        (signed && cvt.slot(field::GEOS_TYPE) != 0 && cvt.slot(field::RECORD) <= 1).then_some(cvt)
    }

    /// The type before a signature and the version after it vary.
    fn is_signed(self, signature: &[u8]) -> bool {
        self.0.has(SLOT_BYTES + 3, &signature[3..23])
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

    /// Whether it has records, and is not one sequence of bytes.
    pub fn is_vlir(self) -> bool {
        self.slot(field::RECORD) == 1
    }

    pub fn is_font(self) -> bool {
        self.slot(field::GEOS_TYPE) == FONT
    }

    /// 21 rows of 3 bytes.
    pub fn icon(self) -> &'a [u8] {
        self.info(5, 63)
    }

    /// What kind of document or program it is, with a version, such as "Paint Image V1.1".
    pub fn class(self) -> String {
        latin1(self.info(0x4D, 20))
    }

    /// Where each of a VLIR file's records lies, if it is there. A sequential file is one record.
    fn extents(self) -> Vec<Option<Range<usize>>> {
        if !self.is_vlir() {
            return vec![Some(2 * BLOCK..self.0.len())];
        }
        let high_bytes = self.0.span(3 * BLOCK, if self.is_signed(LONG_SIGNATURE) { BLOCK } else { 0 });
        let mut at = 3 * BLOCK + high_bytes.len();
        let extent = |(number, &[low, last]): (usize, &[u8; 2])| {
            let (start, blocks) = (at, usize::from(u16::from_le_bytes([low, high_bytes.byte(2 * number)])));
            at += blocks * BLOCK;
            Some(start..start + blocks.checked_sub(1)? * BLOCK + usize::from(last.saturating_sub(1)))
        };
        self.0.span(2 * BLOCK, BLOCK).as_chunks().0.iter().enumerate().map(extent).collect()
    }

    /// Each record, as far as the file has it.
    pub fn records(self) -> Vec<&'a [u8]> {
        self.extents()
            .into_iter()
            .map(Option::unwrap_or_default)
            .map(|extent| self.0.span(extent.start, extent.len()))
            .collect()
    }

    pub fn details(self) -> Vec<Detail> {
        let number = self.slot(field::GEOS_TYPE);
        let [year, month, day, hour, minute] = std::array::from_fn(|index| self.slot(field::GEOS_TYPE + 1 + index));
        let address = |at| self.info(at, 2).le16(0);
        let mut details = vec![
            detail!("GEOS name", "{}", geos_text(self.head().name.key())),
            detail!("GEOS type", "{} ({number})", TYPES.get(usize::from(number) - 1).unwrap_or(&"Unknown")),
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
            // A font has its tables of sizes where other files have their author and application.
            let is_table = self.is_font() && (0x61..0xA0).contains(&at);
            details.extend((!is_table).then(|| detail!(label, "{}", geos_text(self.info(at, len)))));
        }
        details.retain(|detail| !detail.value.is_empty());
        details
    }

    /// Lays the file out on a disk, and fills in the fields of its `slot` that say where.
    pub(in crate::dos) fn write(self, writer: &mut Blocks, slot: &mut [u8; 32]) -> Result<()> {
        slot[field::RECORD..field::BLOCKS].copy_from_slice(&self.0[field::RECORD - 2..field::BLOCKS - 2]);
        writer.write_chain(self.0.span(BLOCK, BLOCK))?.write(slot, field::SIDE);
        let mut body = self.0[2 * BLOCK..].to_vec();
        if self.is_vlir() {
            self.0.need(3 * BLOCK, "a VLIR file's index")?;
            body.truncate(BLOCK);
            for (pair, extent) in body.as_chunks_mut::<2>().0.iter_mut().zip(self.extents()) {
                let Some(extent) = extent else { continue };
                self.0.need(extent.end, "a VLIR record")?;
                writer.write_chain(&self.0[extent])?.write(pair, 0);
            }
        }
        writer.write_chain(&body)?.write(slot, field::START);
        Ok(())
    }
}
