//! GEOS's fonts. Each record is one size, whose glyphs lie side by side in one bitmap.

use crate::bytes::Read;
use crate::dos::Cvt;
use std::ops::Range;

/// One size of a font.
#[derive(Clone, Copy)]
pub struct Font<'a> {
    pub points: usize,
    record: &'a [u8],
}

impl<'a> Font<'a> {
    /// The sizes that a file holds, if it is a font.
    pub fn all_in(cvt: Cvt<'a>) -> Vec<Self> {
        let records = if cvt.is_font() && cvt.is_vlir() { cvt.records() } else { Vec::new() };
        let fonts = records.into_iter().enumerate().map(|(points, record)| Self { points, record });
        fonts.filter(|font| font.height() > 0 && font.row_bytes() > 0 && font.bitmap() < font.record.len()).collect()
    }

    fn row_bytes(self) -> usize {
        self.record.le16(1).into()
    }

    pub fn height(self) -> usize {
        self.record.byte(3).into()
    }

    fn bitmap(self) -> usize {
        self.record.le16(6).into()
    }

    /// The columns of the bitmap that hold the glyph of a printable character of ASCII.
    pub fn columns(self, character: u8) -> Range<usize> {
        let at = usize::from(self.record.le16(4)) + 2 * usize::from(character - b' ');
        let column = |at| usize::from(self.record.le16(at)).min(8 * self.row_bytes());
        column(at)..column(at + 2)
    }

    pub fn is_set(self, column: usize, row: usize) -> bool {
        self.record.byte(self.bitmap() + row * self.row_bytes() + column / 8) << (column % 8) & 0x80 != 0
    }
}
