//! Files, as every medium lists them and as conversions carry them.

use crate::bytes::{Read, Shared, until};
use crate::error::{Error, Result};
use crate::finding::Detail;
use crate::petscii::{Name, SHIFTED_SPACE, UniqueNames, geos_text, safe_stem};
use std::borrow::Cow;
use strum::{EnumString, IntoStaticStr, VariantNames};

/// Data bytes in a disk block; the other two link to the next block.
pub(crate) const BLOCK: usize = 254;

/// What an [`Entry`] is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, IntoStaticStr, EnumString, VariantNames)]
#[strum(serialize_all = "UPPERCASE", parse_err_ty = Error, parse_err_fn = Self::unknown)]
#[non_exhaustive]
pub enum FileType {
    /// Listed as deleted; most are directory art.
    Del,
    /// Sequential data.
    Seq,
    /// A program, which starts with its load address.
    Prg,
    /// User data.
    Usr,
    /// Records of one length.
    Rel,
    /// A partition of a 1581 or a CMD disk.
    Cbm,
    /// A type number that no DOS defines.
    #[strum(serialize = "???")]
    Illegal,
    /// A C64S frozen session in a T64.
    Frz,
    /// A cartridge chip that holds its contents without power.
    Rom,
    /// A RAM chip, or a snapshot's memory.
    Ram,
    /// Other raw bytes.
    Bin,
    /// A subdirectory in a CMD native partition.
    Dir,
}

impl FileType {
    /// The name in the JavaScript API.
    pub fn as_str(self) -> &'static str {
        self.into()
    }

    fn unknown(name: &str) -> Error {
        Error::no_such("file type", name, Self::VARIANTS)
    }

    /// The five types of the 1541, by their number in a directory entry.
    pub(crate) const DOS: [Self; 5] = [Self::Del, Self::Seq, Self::Prg, Self::Usr, Self::Rel];

    /// The type that Lynx, P00 and the DOS's commands mean by a letter.
    pub(crate) fn from_letter(letter: u8) -> Option<Self> {
        Self::DOS.into_iter().find(|kind| kind.letter() == letter.to_ascii_uppercase())
    }

    pub(crate) fn letter(self) -> u8 {
        self.as_str().as_bytes()[0]
    }

    fn extension(self) -> &'static str {
        match self {
            Self::Del => "del",
            Self::Seq => "seq",
            Self::Prg => "prg",
            Self::Usr => "usr",
            Self::Rel => "rel",
            Self::Cbm => "cbm",
            Self::Frz => "frz",
            Self::Dir => "dir",
            Self::Illegal | Self::Rom | Self::Ram | Self::Bin => "bin",
        }
    }
}

/// How the checks of a file on tape came out.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Check {
    /// Its loader records none, so a wrong bit would not show.
    #[default]
    None,
    /// All that were read held.
    Held,
    /// At least one failed.
    Failed,
}

impl Check {
    /// The name in the JavaScript API.
    pub fn as_str(self) -> &'static str {
        self.into()
    }
}

/// One line of a listing: a file, a cartridge chip or a part of a snapshot.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// Its place in [`Media::entries`](crate::Media::entries).
    pub index: usize,
    /// The name up to its first shifted space, as the upper-case/graphics set shows it.
    pub name: String,
    /// The whole name in PETSCII, without its padding.
    pub raw_name: Vec<u8>,
    /// Safe on every OS, and unique in this medium whatever the letter case.
    pub file_name: String,
    /// What it is.
    pub kind: FileType,
    /// The blocks as listed, which a disk is free to lie about.
    pub blocks: u32,
    /// The bytes that reading gives.
    pub size: usize,
    /// Where a program or a chip lies in memory.
    pub load_address: Option<u16>,
    /// The first address after it.
    pub end_address: Option<u32>,
    /// The length of a REL file's records.
    pub record_length: Option<u8>,
    /// Listed with `<`.
    pub locked: bool,
    /// False when listed with `*`.
    pub closed: bool,
    /// Whether only salvage can read it.
    pub damaged: bool,
    /// A GEOS file, which reads as CVT.
    pub geos: bool,
    /// A line of directory art with no data of its own.
    pub separator: bool,
    /// The loader of a file on tape, such as `"ROM"` or `"Novaload"`.
    pub loader: Option<&'static str>,
    /// How the checks of a file on tape came out.
    pub check: Option<Check>,
}

impl Entry {
    /// The name as a person would write it: a GEOS file's in ASCII, and one with shifted capitals in both cases.
    pub fn readable_name(&self) -> Cow<'_, str> {
        if self.geos {
            geos_text(until(&self.raw_name, SHIFTED_SPACE)).into()
        } else if self.name.is_ascii() || self.separator {
            Cow::from(&self.name)
        } else {
            Name::new(&self.raw_name).readable().into()
        }
    }
}

/// All that is known of a file but its bytes.
#[derive(Clone)]
pub(crate) struct Head {
    pub name: Name,
    pub kind: FileType,
    pub record_length: u8,
    pub locked: bool,
    pub closed: bool,
    pub geos: bool,
    pub separator: bool,
}

impl Head {
    pub fn new(name: Name, kind: FileType) -> Self {
        Self { name, kind, record_length: 0, locked: false, closed: true, geos: false, separator: false }
    }

    pub fn extension(&self) -> &'static str {
        if self.geos { "cvt" } else { self.kind.extension() }
    }

    /// A name for it on a modern computer, unlike those in `names`.
    pub fn file_name(&self, names: &mut UniqueNames) -> String {
        // GEOS writes its names in ASCII.
        let stem = if self.geos { safe_stem(&geos_text(self.name.key())) } else { self.name.host_stem() };
        names.claim(&stem, self.extension())
    }

    /// The entry of a sound file of `size` bytes that begins with `first`.
    pub fn entry(&self, index: usize, size: usize, first: &[u8], names: &mut UniqueNames) -> Entry {
        let is_program = self.kind == FileType::Prg && size >= 2 && !self.geos && !self.separator;
        let load_address = is_program.then(|| first.le16(0));
        Entry {
            index,
            name: self.name.text(),
            raw_name: self.name.bytes().into(),
            file_name: self.file_name(names),
            kind: self.kind,
            blocks: size.div_ceil(BLOCK) as u32,
            size,
            load_address,
            end_address: load_address.map(|start| u32::from(start) + size as u32 - 2),
            record_length: (self.kind == FileType::Rel).then_some(self.record_length),
            locked: self.locked,
            closed: self.closed,
            damaged: false,
            geos: self.geos,
            separator: self.separator,
            loader: None,
            check: None,
        }
    }
}

/// The damage of a file that has only `size` of its `whole` bytes.
pub(crate) fn cut_short(size: usize, whole: usize) -> Option<String> {
    (size < whole).then(|| format!("it is cut short after {size} of its {whole} bytes"))
}

/// A file with its bytes.
#[derive(Clone)]
pub(crate) struct File {
    pub head: Head,
    /// Where it lies in memory, if its container stores that apart from `data`.
    pub address: Option<u16>,
    data: Shared,
    /// Whether reading puts `address` before `data`, as the two first bytes of a program.
    prefixed: bool,
    /// Why it is not whole.
    pub damage: Option<String>,
    pub details: Vec<Detail>,
    pub loader: Option<&'static str>,
    pub check: Option<Check>,
}

impl File {
    pub fn new(head: Head, data: Shared) -> Self {
        Self {
            head,
            address: None,
            data,
            prefixed: false,
            damage: None,
            details: Vec::new(),
            loader: None,
            check: None,
        }
    }

    /// The `size` bytes at `at` of an archive, which may end before them.
    pub fn in_archive(head: Head, archive: &Shared, at: usize, size: usize) -> Self {
        let file = Self::new(head, archive.part(at, size));
        Self { damage: cut_short(file.size(), size), ..file }
    }

    /// A file whose first two bytes are stored apart, as on tape.
    pub fn with_address(head: Head, address: u16, data: Shared) -> Self {
        Self { address: Some(address), prefixed: true, ..Self::new(head, data) }
    }

    pub fn size(&self) -> usize {
        self.data.len() + if self.prefixed { 2 } else { 0 }
    }

    pub fn bytes(&self) -> Shared {
        match self.address {
            Some(address) if self.prefixed => [&address.to_le_bytes(), &self.data[..]].concat().into(),
            _ => self.data.clone(),
        }
    }

    /// Where it lies in memory, if it is off a tape that gives it no name.
    fn address_as_name(&self) -> Option<u16> {
        self.address.filter(|_| self.loader.is_some() && self.head.name.bytes().is_empty())
    }

    /// What a sentence about it starts with.
    pub fn subject(&self) -> String {
        self.address_as_name()
            .map_or_else(|| self.head.name.to_string(), |address| format!("The file at ${address:04X}"))
    }

    /// The bytes, unless they are damaged.
    pub fn whole(&self) -> Result<Shared> {
        match &self.damage {
            Some(damage) => fail!(Damaged, "{} is damaged: {damage}. Salvage gives what is left.", self.subject()),
            None => Ok(self.bytes()),
        }
    }

    pub fn entry(&self, index: usize, names: &mut UniqueNames) -> Entry {
        let first = self.address.unwrap_or(self.data.le16(0)).to_le_bytes();
        let mut entry = match self.address_as_name() {
            Some(address) => {
                let head = Head::new(Name::approximate(&format!("{address:04X}")), self.head.kind);
                Entry { name: String::new(), raw_name: Vec::new(), ..head.entry(index, self.size(), &first, names) }
            }
            None => self.head.entry(index, self.size(), &first, names),
        };
        if let Some(address) = self.address.filter(|_| !self.prefixed) {
            (entry.load_address, entry.end_address) = (Some(address), Some(u32::from(address) + self.size() as u32));
        }
        Entry { damaged: self.damage.is_some(), loader: self.loader, check: self.check, ..entry }
    }
}
