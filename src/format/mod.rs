//! The containers: one file for each, from bytes to a model and back.

pub(crate) mod crt;
mod crt_names;
mod detect;
pub(crate) mod g64;
pub(crate) mod image;
pub(crate) mod loose;
pub(crate) mod lynx;
mod nib;
pub(crate) mod p00;
pub(crate) mod recording;
mod refuse;
pub(crate) mod snapshot;
pub(crate) mod t64;
pub(crate) mod tap;
pub(crate) mod x64;
pub(crate) mod zipcode;

pub(crate) use crt::Cartridge;
pub use crt::CartridgeMode;
pub(crate) use detect::{is_known_container, parse};
pub(crate) use recording::Recording;

use crate::bytes::is_padding;
use crate::disk::Drive;
use crate::error::Error;
use crate::finding::{Count, Detail, Finding};
use crate::model::Model;
use std::fmt;

/// A container format.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The sectors of a 1541 disk.
    D64,
    /// The raw tracks of a 1541 disk.
    G64,
    /// A sector image behind a header.
    X64,
    /// A 1541 disk packed into four or five files.
    ZipCode,
    /// The sectors of a 1571 disk.
    D71,
    /// The raw tracks of a 1571 disk.
    G71,
    /// The sectors of a 1581 disk.
    D81,
    /// The sectors of an 8050 disk.
    D80,
    /// The sectors of an 8250 disk.
    D82,
    /// A nibbler's dump, with more than one revolution of each track.
    Nib,
    /// The C64S file container.
    T64,
    /// A Lynx archive.
    Lynx,
    /// One file behind a PC64 header: P00, S00, U00 or R00.
    P00,
    /// One bare file: PRG, C64, SEQ, USR, CVT or a ROM.
    Prg,
    /// The pulses of a tape.
    Tap,
    /// A cartridge.
    Crt,
    /// A Power64 RAM snapshot.
    Snapshot,
    /// A Commodore64 Audio File.
    SidRecording,
}

/// Each format with its name in the API, its name in a sentence, and its extension.
const FORMATS: [(Format, &str, &str, &str); 18] = [
    (Format::D64, "d64", "D64", "d64"),
    (Format::G64, "g64", "G64", "g64"),
    (Format::X64, "x64", "X64", "x64"),
    (Format::ZipCode, "zipcode", "ZipCode", "z64"),
    (Format::D71, "d71", "D71", "d71"),
    (Format::G71, "g71", "G71", "g71"),
    (Format::D81, "d81", "D81", "d81"),
    (Format::D80, "d80", "D80", "d80"),
    (Format::D82, "d82", "D82", "d82"),
    (Format::Nib, "nib", "NIB", "nib"),
    (Format::T64, "t64", "T64", "t64"),
    (Format::Lynx, "lynx", "Lynx", "lnx"),
    (Format::P00, "p00", "P00", "p00"),
    (Format::Prg, "prg", "PRG", "prg"),
    (Format::Tap, "tap", "TAP", "tap"),
    (Format::Crt, "crt", "CRT", "crt"),
    (Format::Snapshot, "snapshot", "RAM snapshot", "ram"),
    (Format::SidRecording, "sid-recording", "SID recording", "resid"),
];

impl Format {
    /// The name in the JavaScript API, such as `"d64"`.
    pub fn as_str(self) -> &'static str {
        FORMATS[self as usize].1
    }

    pub(crate) fn extension(self) -> &'static str {
        FORMATS[self as usize].3
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        FORMATS.iter().map(|row| row.0)
    }

    pub(crate) fn from_extension(extension: &str) -> Option<Self> {
        Self::all().find(|format| format.extension() == extension)
    }

    /// The drive whose disks the format holds; for X64, which holds any, the usual one.
    pub(crate) fn drive(self) -> Option<Drive> {
        match self {
            Self::D64 | Self::G64 | Self::X64 | Self::ZipCode | Self::Nib => Some(Drive::C1541),
            Self::D71 | Self::G71 => Some(Drive::C1571),
            Self::D81 => Some(Drive::C1581),
            Self::D80 => Some(Drive::C8050),
            Self::D82 => Some(Drive::C8250),
            _ => None,
        }
    }

    /// The plain sector image of a drive's disks.
    pub(crate) fn image_of(drive: Drive) -> Self {
        [Self::D64, Self::D71, Self::D81, Self::D80, Self::D82][drive as usize]
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(FORMATS[*self as usize].2)
    }
}

impl std::str::FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        crate::named::position("format", &FORMATS.map(|row| row.1), name).map(|index| FORMATS[index].0)
    }
}

/// What a parser gives.
pub(crate) struct Parsed {
    pub format: Format,
    pub model: Model,
    pub notes: Vec<Finding>,
    pub details: Vec<Detail>,
    /// Free text about the medium that only its own format has room for.
    pub description: String,
}

impl Parsed {
    pub fn new(format: Format, model: Model, notes: Vec<Finding>, details: Vec<Detail>) -> Self {
        Self { format, model, notes, details, description: String::new() }
    }
}

/// Accounts for bytes after the end of a medium.
fn surplus(bytes: &[u8]) -> Option<Finding> {
    let count = Count(bytes.len(), "byte");
    match bytes {
        [] => None,
        _ if is_padding(bytes) => Some(finding!(PADDING, "The file ends in {count} of padding, as a transfer adds.")),
        _ => Some(finding!(TRAILING_DATA, "The file ends in {count} that its format has no place for.")),
    }
}
