//! What a format declares about itself, and what its reader and writers take and give.

use crate::bytes::{Shared, Source, is_padding};
use crate::disk::{Disk, Drive};
use crate::error::{Error, Result};
use crate::file::{FileType, Head};
use crate::finding::{Count, Detail, Finding};
use crate::flux::Decoder;
use crate::model::Model;
use crate::petscii::{NAME_LENGTH, Name};
use std::collections::BTreeMap;
use std::ops::Range;

pub struct Spec {
    /// In the API.
    pub name: &'static str,
    /// In a sentence.
    pub title: &'static str,
    /// What it is for, in a few words.
    pub purpose: &'static str,
    /// The first is the one that we write, and the one that a name can be wrong about.
    pub extensions: &'static [&'static str],
    pub holds: Holds,
    /// The name of the format that most people want it in.
    pub counterpart: Option<&'static str>,
    pub reader: Reader,
    pub writers: &'static [Writer],
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Holds {
    /// A disk's sectors. A format for several drives names the usual one.
    Sectors(Drive),
    Tracks(Drive),
    /// The timings of a 1541's or 1571's tracks.
    Flux(Decoder),
    Files,
    OneFile,
    Tape,
    Cartridge,
    Machine,
    Recording,
    Partitions,
    Tune,
}

/// A file to recognise or to read.
pub struct Input<'a> {
    pub bytes: &'a Shared,
    pub name: &'a str,
    /// What the format that its extension stands for holds.
    pub named: Option<Holds>,
}

/// How a format is recognised, from the surest way to the least sure.
#[derive(Clone, Copy)]
pub enum Test {
    Signature(fn(&[u8]) -> bool),
    /// The exact size of a disk, with a header where one belongs.
    Directory(fn(&Input) -> bool),
    /// Fields that agree with each other, or a checksum. A disk's first sector could hold the same by chance.
    Structure(fn(&[u8]) -> bool),
    Size(fn(&Input) -> bool),
    Name(fn(&Input) -> bool),
}

pub enum Reader {
    /// One file, held in memory.
    Whole { tests: &'static [Test], read: fn(&Input) -> Result<Parsed> },
    /// One file of up to `limit` bytes, too large to hold. `is_signed` gets its first 512 bytes.
    Pieces { is_signed: fn(&[u8]) -> bool, limit: u64, read: fn(&dyn Source, &str) -> Result<Parsed> },
    /// A set of files.
    Parts(&'static Parts),
}

/// The files of a set, by their numbers.
pub type Numbered = BTreeMap<usize, Shared>;

/// The name of a part's set, and its number there.
pub type Membership = (String, usize);

pub struct Parts {
    /// From a file's bytes, and its name without folders.
    pub identify: fn(&[u8], &str) -> Option<Membership>,
    /// The file name of a set's part of some number. The set is listed as its part 0.
    pub name_of: fn(&str, usize) -> String,
    /// Whether no part is missing that a set must have.
    pub is_complete: fn(&Numbered) -> bool,
    pub read: fn(&Numbered, &str) -> Result<Parsed>,
}

/// The error for a set of this `kind` without the parts of these names.
pub fn lacking(kind: &str, names: &[String]) -> Error {
    error!(Damaged, "This {kind} set lacks {}. Add the rest, or open them all together.", names.join(", "))
}

/// What a reader gives.
pub struct Parsed {
    pub model: Model,
    pub notes: Vec<Finding>,
    pub details: Vec<Detail>,
    /// Free text about the medium that only its own format has room for.
    pub description: String,
    /// Where that says what the file is, and so is not always the format's.
    pub extension: Option<String>,
    /// A second medium in the same file: the back of a disk that was used on both sides.
    pub back: Option<Box<Parsed>>,
    /// The parts of the file that its own writer keeps, unless that is all of it.
    pub kept: Option<Vec<Range<usize>>>,
}

impl Parsed {
    pub fn new(model: Model, notes: Vec<Finding>, details: Vec<Detail>) -> Self {
        Self { model, notes, details, description: String::new(), extension: None, back: None, kept: None }
    }
}

impl From<Model> for Parsed {
    fn from(model: Model) -> Self {
        Self::new(model, Vec::new(), Vec::new())
    }
}

/// Accounts for bytes after the end of a medium.
pub fn surplus(bytes: &[u8]) -> Option<Finding> {
    let count = Count(bytes.len(), "byte");
    match bytes {
        [] => None,
        _ if is_padding(bytes) => Some(finding!(PADDING, "The file ends in {count} of padding, as a transfer adds.")),
        _ => Some(finding!(TRAILING_DATA, "The file ends in {count} that its format has no place for.")),
    }
}

pub enum Writer {
    /// The disks of these drives, sector for sector. Other files go onto a new disk of the format's own drive.
    Disk { drives: &'static [Drive], write: fn(&Disk, &mut Job) -> Result<Written> },
    /// Some models as a whole.
    Model { takes: fn(&Model) -> bool, write: fn(&Model, &mut Job) -> Result<Written> },
    /// Any files, once they are fitted to the rules.
    Files { rules: &'static Rules, write: fn(&[Stored], &mut Job) -> Result<Written> },
}

/// A file's head and bytes.
pub type Stored = (Head, Shared);

/// What a writer needs besides the model, and where it reports what it drops.
#[derive(Clone, Default)]
pub struct Job {
    /// A safe start for file names.
    pub stem: String,
    pub label: Name,
    /// A writer that keeps it takes it; what is left here is reported as lost.
    pub description: String,
    /// The file that the model was read from, if that is of the format being written. It may have changed since.
    pub original: Option<Shared>,
    pub losses: Vec<Finding>,
}

pub enum Written {
    /// One file, named by the job's stem and the format's extension.
    One(Vec<u8>),
    Named(Vec<(String, Vec<u8>)>),
}

/// What a format can say about a file.
pub struct Rules {
    pub carrier: Carrier,
    /// The type that a file with these bytes is stored as.
    pub kind: fn(&Head, &[u8]) -> FileType,
    /// Whether a file of this type is stored as a load address and a length of sixteen bits.
    pub needs_address: fn(FileType) -> bool,
    /// The name that a file reads back with.
    pub name: fn(&Head) -> Name,
    /// The characters in its label, if it has one.
    pub label_length: Option<usize>,
    pub editing: Editing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Carrier {
    /// It keeps flags, directory art and GEOS files.
    Disk,
    Container,
    /// The bytes of any entry, with no more than a file name to say what they are.
    Bare,
}

#[derive(Clone, Copy)]
pub enum Editing {
    Never,
    /// Its one file can get another name or type.
    InPlace,
    /// Its list of files can be changed, and written again.
    Freely,
    /// Files can be added after the bytes that it has.
    Append(fn(&[u8], &Model, &Stored) -> Result<Vec<u8>>),
}

impl Rules {
    /// For a container that knows the DOS's types and sixteen characters of a name.
    pub const PLAIN: Self = Self {
        carrier: Carrier::Container,
        kind: |head, _| if head.geos { FileType::Prg } else { dos_type(head) },
        needs_address: |_| false,
        name: |head| head.name.shortened(),
        label_length: None,
        editing: Editing::Never,
    };

    pub const DISK: Self = Self {
        carrier: Carrier::Disk,
        kind: |head, _| dos_type(head),
        label_length: Some(NAME_LENGTH),
        editing: Editing::Freely,
        ..Self::PLAIN
    };
}

fn dos_type(head: &Head) -> FileType {
    match head.kind {
        FileType::Rel if head.record_length == 0 && !head.separator => FileType::Seq,
        kind if FileType::DOS.contains(&kind) => kind,
        _ if head.separator => FileType::Del,
        _ => FileType::Prg,
    }
}

impl Holds {
    pub fn drive(self) -> Option<Drive> {
        match self {
            Self::Sectors(drive) | Self::Tracks(drive) => Some(drive),
            Self::Flux(_) => Some(Drive::C1541),
            _ => None,
        }
    }
}

impl Spec {
    pub fn extension(&self) -> &'static str {
        self.extensions[0]
    }

    /// The rules for files, if it can be filled with them.
    pub fn rules(&self) -> Option<&'static Rules> {
        self.writers.iter().find_map(|writer| match writer {
            Writer::Disk { .. } => Some(&Rules::DISK),
            Writer::Files { rules, .. } => Some(*rules),
            Writer::Model { .. } => None,
        })
    }

    /// The longest label that a new one may be given. Where it has no place for one, that still names the file.
    pub fn longest_label(&self) -> usize {
        self.rules().and_then(|rules| rules.label_length).unwrap_or(NAME_LENGTH)
    }

    pub fn parts(&self) -> Option<&'static Parts> {
        if let Reader::Parts(parts) = self.reader { Some(parts) } else { None }
    }
}
