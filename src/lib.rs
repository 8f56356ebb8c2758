//! Reads, checks, draws and converts Commodore 64 disks, tapes and cartridges.
//!
//! [`open`] takes the bytes of any supported format and gives a [`Media`], which does the rest.
//!
//! ```
//! use halftrack::{FileOptions, Format};
//!
//! let mut disk = halftrack::create(Format::D64, "DEMO", "01")?;
//! disk.add_file("HELLO", &[0x01, 0x08, 0x00, 0x00], FileOptions::default())?;
//!
//! let g64 = disk.convert(Format::G64)?;
//! assert!(g64.losses.is_empty());
//!
//! let again = halftrack::open(g64.bytes, &g64.name)?;
//! assert_eq!(again.entries()[0].name, "HELLO");
//! assert_eq!(again.read(0)?, [0x01, 0x08, 0x00, 0x00]);
//! # Ok::<(), halftrack::Error>(())
//! ```
//!
//! An emulator's drive works on sectors or on raw tracks: see [`Media::read_sector`] and [`Media::read_track`].

// These define macros, so they come first.
#[macro_use]
mod error;
#[macro_use]
mod finding;

mod archive;
mod basic;
mod bytes;
mod c64;
mod convert;
mod disk;
mod dos;
mod edit;
mod file;
mod flux;
mod format;
mod gcr;
mod geos;
mod inspect;
mod limits;
mod media;
mod model;
mod open;
mod painting;
mod petscii;
mod preview;
mod render;
mod run;
mod tally;
mod tape;
mod text;
#[cfg(feature = "wasm")]
mod wasm;

pub use convert::{Export, Launch, Output};
pub use disk::Place;
pub use dos::SectorUse;
pub use edit::{Copied, Edit, FileOptions, Validation};
pub use error::{Error, ErrorCode, Result};
pub use file::{Check, Entry, FileType};
pub use finding::{Detail, Finding, Severity};
pub use flux::DumpVerdict;
pub use format::{Format, FormatInfo, MediumKind, formats};
pub use geos::{Alignment, Page, Paragraph, Run, Style};
pub use inspect::{
    BamTrack, Comparison, DataBlock, DiskGeometry, FileDifference, FluxTrack, Grade, HeaderBlock, RawTrack, Recovered,
    SectorDetails, SectorRead, TapeInfo, Verdict,
};
pub use media::{Media, Opened, create, create_cartridge, open, open_all, pack};
pub use model::{CartridgeMode, TuneInfo};
pub use petscii::Screen;
pub use preview::{Line, Preview, PreviewKind};
pub use render::{Colouring, Hit, LegendItem, Movement, Picture, Pixels, Rendering, View};
pub use run::{ExportOptions, Layer, PlayOptions, Player};
