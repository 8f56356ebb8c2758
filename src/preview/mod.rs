//! A file as something to look at: a listing, code, text or a picture.

mod basic;
mod bitmap;
mod disassembly;
mod dump;
mod text;
mod tiles;

pub(crate) use basic::starts_as_basic;

use crate::bytes::Read;
use crate::dos::geos::Cvt;
use crate::error::Result;
use crate::file::{Entry, FileType};
use crate::finding::Detail;
use crate::format::snapshot;
use crate::media::Media;
use crate::model::{BagKind, Model};
use crate::petscii::Screen;
use crate::render::Pixels;
use serde::Serialize;

/// A way to show a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum PreviewKind {
    /// A GEOS file's icon and info block.
    Geos,
    /// A REL file's records.
    Records,
    /// A snapshot's text screen.
    Screen,
    /// A Koala Painter picture, plain or packed.
    Koala,
    /// A hires Art Studio picture.
    ArtStudio,
    /// An Advanced Art Studio picture.
    AdvancedArtStudio,
    /// A Doodle picture, plain or packed.
    Doodle,
    /// A listing in the C64's BASIC V2.
    Basic,
    /// A listing in the C128's BASIC V7.
    Basic7,
    /// 6502 code, undocumented opcodes included.
    Disassembly,
    /// Bytes in hex and PETSCII.
    Hex,
    /// PETSCII as printing it would show it.
    Text,
    /// Hires sprites.
    Sprites,
    /// Multicolour sprites.
    SpritesMulticolour,
    /// A hires character set.
    Charset,
    /// A multicolour character set.
    CharsetMulticolour,
}

named!(PreviewKind, "preview": Geos "geos", Records "records", Screen "screen", Koala "koala", ArtStudio "art-studio",
    AdvancedArtStudio "advanced-art-studio", Doodle "doodle", Basic "basic", Basic7 "basic7", Disassembly "disassembly",
    Hex "hex", Text "text", Sprites "sprites", SpritesMulticolour "sprites-multicolour", Charset "charset",
    CharsetMulticolour "charset-multicolour");

/// One page of a preview. Show the parts that it has; `lines` and `screen` together run side by side.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Preview {
    /// Rows of plain text.
    pub lines: Vec<Line>,
    /// Rows of PETSCII.
    pub screen: Option<Screen>,
    /// A picture.
    pub pixels: Option<Pixels>,
    /// Facts about the file.
    pub details: Vec<Detail>,
    /// The offset of the next page, if there is one.
    pub next: Option<usize>,
}

/// One row of a listing or a dump.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Line {
    /// A line number, an address or a record number.
    pub label: String,
    /// The rest of the row.
    pub text: String,
    /// For a `SYS`, jump or branch into this file: the offset at which to disassemble.
    pub link: Option<usize>,
}

/// A file's bytes as they lie in memory.
#[derive(Clone, Copy)]
struct Memory<'a> {
    bytes: &'a [u8],
    address: u16,
}

impl Memory<'_> {
    fn offset_of(self, address: usize) -> Option<usize> {
        address.checked_sub(self.address.into()).filter(|&offset| offset < self.bytes.len())
    }
}

fn memory<'a>(entry: &Entry, file: &'a [u8]) -> Memory<'a> {
    let has_address = entry.kind == FileType::Prg && entry.load_address.is_some();
    Memory { bytes: file.span(2 * usize::from(has_address), usize::MAX), address: entry.load_address.unwrap_or(0) }
}

impl Media {
    /// The ways to show an entry, the likeliest first.
    pub fn previews(&self, entry: usize) -> Result<Vec<PreviewKind>> {
        use PreviewKind::*;
        let (file, entry) = (self.file(entry)?.1, self.entry(entry)?);
        let memory = memory(entry, &file);
        let is_basic = entry.kind == FileType::Prg && starts_as_basic(&file);
        let is_c128 = [0x1C01, 0x4001].contains(&memory.address);
        let is_text = text::is_text(memory.bytes);
        let is_small_data = |unit: usize| {
            !is_basic && !is_text && memory.bytes.len() % unit <= 1 && memory.address.is_multiple_of(unit as u16)
        };
        let is_code = entry.load_address.is_some() && entry.kind != FileType::Ram;
        let likely = [
            (Geos, Cvt::parse(&file).is_some()),
            (Records, entry.record_length.is_some_and(|length| length > 0)),
            (Screen, matches!(self.bag_kind(), Some(BagKind::Snapshot)) && entry.index == 0),
            (Koala, !is_basic && bitmap::fits(Koala, memory)),
            (ArtStudio, !is_basic && bitmap::fits(ArtStudio, memory)),
            (AdvancedArtStudio, !is_basic && bitmap::fits(AdvancedArtStudio, memory)),
            (Doodle, !is_basic && bitmap::fits(Doodle, memory)),
            (Basic7, is_basic && is_c128),
            (Basic, is_basic),
            (Text, is_text),
            (Charset, is_small_data(512) && memory.bytes.len() <= 4097 && tiles::is_charset(memory.bytes)),
            (Sprites, is_small_data(64) && tiles::is_sprites(memory.bytes)),
            (Disassembly, is_code),
            (Hex, true),
        ];
        let mut kinds: Vec<_> = likely.iter().filter(|(_, likely)| *likely).map(|(kind, _)| *kind).collect();
        let may_be_basic = is_basic || basic::start_in(memory).is_some();
        let others = [Basic, Basic7, Disassembly, Text, Sprites, SpritesMulticolour, Charset, CharsetMulticolour];
        for kind in others.into_iter().skip(if may_be_basic { 0 } else { 2 }).filter(|_| !memory.bytes.is_empty()) {
            kinds.extend((!kinds.contains(&kind)).then_some(kind));
        }
        Ok(kinds)
    }

    /// One page of a preview, from `offset`: 0, a page's `next`, or a line's `link`. A damaged file shows what is left.
    pub fn preview(&self, entry: usize, kind: PreviewKind, offset: usize) -> Result<Preview> {
        use PreviewKind::*;
        let (file, entry) = (self.file(entry)?.1, self.entry(entry)?);
        let memory = memory(entry, &file);
        if offset > memory.bytes.len() {
            fail!(InvalidArgument, "The offset {offset} is past the file's {} bytes.", memory.bytes.len());
        }
        let preview = match kind {
            Geos => Cvt::parse(&file).map(|cvt| Preview {
                pixels: Some(tiles::icon(cvt.icon())),
                details: cvt.details(),
                ..Preview::default()
            }),
            Records => entry
                .record_length
                .filter(|&length| length > 0)
                .map(|length| dump::records(&file, length.into(), offset)),
            Screen => match &self.model {
                Model::Files(bag) if matches!(bag.kind, BagKind::Snapshot) => Some(Preview {
                    screen: Some(snapshot::screen(&bag.files)),
                    details: self.details(),
                    ..Preview::default()
                }),
                _ => None,
            },
            Koala | ArtStudio | AdvancedArtStudio | Doodle => {
                Some(Preview { pixels: Some(bitmap::picture(kind, memory.bytes)), ..Preview::default() })
            }
            Basic | Basic7 => Some(basic::list(memory, offset, kind == Basic7)),
            Disassembly => Some(disassembly::list(memory, offset)),
            Hex => Some(dump::hex(memory, offset)),
            Text => Some(text::print(memory.bytes, offset)),
            Sprites | SpritesMulticolour => Some(tiles::sprites(memory.bytes, offset, kind == SpritesMulticolour)),
            Charset | CharsetMulticolour => Some(tiles::charset(memory.bytes, offset, kind == CharsetMulticolour)),
        };
        preview.ok_or_else(|| {
            error!(Unsupported, "\"{}\" has no \"{}\" preview. Ask for its previews first.", entry.name, kind.as_str())
        })
    }
}

/// Where the next page starts, if the file goes on after `end`.
fn next_page(bytes: &[u8], end: usize) -> Option<usize> {
    (end < bytes.len()).then_some(end)
}
