//! What a preview takes and gives.

use crate::error::Error;
use crate::finding::Detail;
use crate::geos::Page;
use crate::petscii::Screen;
use crate::render::Pixels;
use serde::Serialize;
use strum::{EnumString, IntoStaticStr, VariantNames};

/// A way to show a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, IntoStaticStr, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case", parse_err_ty = Error, parse_err_fn = Self::unknown)]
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
    #[strum(serialize = "basic7")]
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
    /// A listing in the BASIC V3.5 of the C16 and the Plus/4.
    Basic35,
    /// The picture of any other paint program, of geoPaint, or of a GEOS photo album.
    Picture,
    /// A listing in the PET's BASIC 4.0.
    Basic4,
    /// A listing in Simons' BASIC.
    BasicSimons,
    /// A listing in the BASIC of the VIC-20's Super Expander.
    BasicSuperExpander,
    /// The pages of a geoWrite document.
    Document,
    /// A sample of each size of a GEOS font.
    Font,
}

impl PreviewKind {
    /// The name in the JavaScript API.
    pub fn as_str(self) -> &'static str {
        self.into()
    }

    fn unknown(name: &str) -> Error {
        Error::no_such("preview", name, Self::VARIANTS)
    }
}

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
    /// A page of a document.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page: Option<Page>,
    /// The pictures on that page.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub illustrations: Vec<Pixels>,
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
pub struct Memory<'a> {
    pub bytes: &'a [u8],
    pub address: u16,
}

impl Memory<'_> {
    pub fn offset_of(self, address: usize) -> Option<usize> {
        address.checked_sub(self.address.into()).filter(|&offset| offset < self.bytes.len())
    }
}

/// Where the next page starts, if the file goes on after `end`.
pub fn next_page(bytes: &[u8], end: usize) -> Option<usize> {
    (end < bytes.len()).then_some(end)
}
