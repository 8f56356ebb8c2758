//! The one table of formats. Nothing else matches on `Format`: all follows from what each one's file declares.

use super::disk::{cmd, d67, d90, g64, image, nib, sixpack, x64, zipcode};
use super::files::{arc, arkive, bas, filepack, lbr, lha, loose, lynx, p00, t64};
use super::flux::{hfe, kryoflux, p64, scp};
use super::memory::{crt, recording, sid, snapshot, vsf};
use super::spec::{Holds, Spec};
use super::tape::{aiff, dmp, tap, wav};
use crate::disk::{Disk, Drive};
use crate::error::Error;
use std::fmt;

macro_rules! formats {
    ($($variant:ident: $doc:literal = $spec:path,)+) => {
        /// A container format.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Format {
            $(#[doc = $doc] $variant,)+
        }

        static TABLE: &[(Format, Spec)] = &[$((Format::$variant, $spec),)+];
    };
}

// Of two formats that fit alike, the earlier wins. New ones go last, since each one's number is public.
formats! {
    D64: "The sectors of a 1541 disk." = image::D64,
    G64: "The raw tracks of a 1541 disk." = g64::G64,
    X64: "A sector image behind a header." = x64::X64,
    ZipCode: "A 1541 disk packed into four or five files." = zipcode::ZIPCODE,
    D71: "The sectors of a 1571 disk." = image::D71,
    G71: "The raw tracks of a 1571 disk." = g64::G71,
    D81: "The sectors of a 1581 disk." = image::D81,
    D80: "The sectors of an 8050 disk." = image::D80,
    D82: "The sectors of an 8250 disk." = image::D82,
    Nib: "A nibbler's dump, with more than one revolution of each track." = nib::NIB,
    T64: "The C64S file container." = t64::T64,
    Lynx: "A Lynx archive." = lynx::LYNX,
    P00: "One file behind a PC64 header: P00, S00, U00 or R00." = p00::P00,
    Prg: "One bare file: PRG, C64, SEQ, USR, CVT or a ROM." = loose::PRG,
    Tap: "The pulses of a tape." = tap::TAP,
    Crt: "A cartridge." = crt::CRT,
    Snapshot: "A Power64 RAM snapshot." = snapshot::SNAPSHOT,
    SidRecording: "A Commodore64 Audio File." = recording::RECORDING,
    P64: "One turn of each half track of a 1541 disk, as flux." = p64::P64,
    Scp: "A SuperCard Pro or Greaseweazle flux dump." = scp::SCP,
    KryoFlux: "A flux dump with a stream file for each track." = kryoflux::KRYOFLUX,
    Hfe: "One turn of each track as evenly timed bits, for HxC floppy emulators." = hfe::HFE,
    Wav: "The sound of a tape." = wav::WAV,
    Dmp: "The pulses of a tape, as a DC2N dumps them." = dmp::DMP,
    SixPack: "A 1541 disk with its errors, in six files." = sixpack::SIXPACK,
    FilePack: "Files packed into a set of parts." = filepack::FILEPACK,
    Arc: "A Commodore ARC archive." = arc::ARC,
    Arkive: "An Arkive archive." = arkive::ARKIVE,
    Lbr: "An LBR archive." = lbr::LBR,
    Lha: "An LHA archive inside an SFX program or on a disk." = lha::LHA,
    D1m: "A CMD FD disk of double density." = cmd::D1M,
    D2m: "A CMD FD disk of high density." = cmd::D2M,
    D4m: "A CMD FD disk of enhanced density." = cmd::D4M,
    Dnp: "A CMD native partition." = cmd::DNP,
    D67: "The sectors of a 2040 disk." = d67::D67,
    D90: "The sectors of a D9060 or D9090 hard disk." = d90::D90,
    Sid: "A PSID or RSID tune." = sid::SID,
    Vsf: "A VICE snapshot." = vsf::VSF,
    Aiff: "The sound of a tape, in an AIFF or an AIFF-C." = aiff::AIFF,
    Bas: "A BASIC listing as text, which opens as a program." = bas::BAS,
}

impl Format {
    /// The name in the JavaScript API, such as `"d64"`.
    pub fn as_str(self) -> &'static str {
        self.spec().name
    }

    pub(crate) fn spec(self) -> &'static Spec {
        &TABLE[self as usize].1
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|row| row.0)
    }

    pub(crate) fn from_extension(extension: &str) -> Option<Self> {
        Self::all().find(|format| format.spec().extension() == extension)
    }

    /// The usual format for what it holds, such as D64 for a 1541's sectors and G64 for its tracks.
    pub(crate) fn usual_for(holds: Holds) -> Option<Self> {
        Self::all().find(|format| format.spec().holds == holds)
    }

    /// The usual format that loses nothing of a disk: one of tracks if any came as bits, and else its sector image.
    pub(crate) fn holding_all_of(disk: &Disk) -> Self {
        let raw = Self::usual_for(Holds::Tracks(disk.drive())).filter(|_| disk.is_raw());
        raw.unwrap_or_else(|| Self::image_of(disk.drive()))
    }

    /// The plain sector image of a drive's disks.
    pub(crate) fn image_of(drive: Drive) -> Self {
        Self::usual_for(Holds::Sectors(drive)).expect("every drive has a sector image")
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.spec().title)
    }
}

impl std::str::FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let unknown = || Error::no_such("format", name, &Self::all().map(Self::as_str).collect::<Vec<_>>());
        Self::all().find(|format| format.as_str() == name).ok_or_else(unknown)
    }
}

#[test]
fn the_table_is_consistent() {
    for format in Format::all() {
        assert_eq!(format.as_str().parse(), Ok(format));
        assert!(format.spec().counterpart.is_none_or(|name| name.parse::<Format>().is_ok()), "{format}");
    }
    assert_eq!(Drive::ALL.map(|drive| Format::image_of(drive).spec().holds), Drive::ALL.map(Holds::Sectors));
}
