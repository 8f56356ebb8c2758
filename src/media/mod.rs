//! An open disk, tape, cartridge or archive of files: the library's one handle.

mod compare;
mod create;
mod describe;
mod drive;
mod edit;
mod inspect;
mod launch;
mod nested;
mod open;

pub use compare::{Comparison, FileDifference};
pub use create::{create, create_cartridge};
pub use describe::Verdict;
pub use drive::{RawTrack, SectorRead};
pub use edit::FileOptions;
pub use inspect::{BamTrack, DataBlock, HeaderBlock, Recovered, SectorDetails};
pub use launch::Launch;
#[cfg(feature = "wasm")]
pub(crate) use open::open_source;
pub use open::{Opened, open, open_all};

use crate::bytes::{Read, Shared};
use crate::disk::Disk;
use crate::dos::{Directory, Dos, Partition, Usage, listing};
use crate::error::Result;
use crate::file::{Entry, Head};
use crate::finding::{Detail, Finding};
use crate::format::{self, Format, Parsed};
use crate::limits;
use crate::model::{Bag, BagKind, Model};
use crate::petscii::{self, Name, Screen, UniqueNames};
use std::sync::OnceLock;

/// As long as a T64's label. With its quotes it fills a row of a listing.
const LONGEST_TITLE: usize = 24;

/// An open disk, tape, cartridge or archive of files. Nothing is decoded before a call needs it.
pub struct Media {
    pub(crate) format: Format,
    pub(crate) model: Model,
    /// The file name without its extension, for naming what is made from it.
    stem: String,
    /// Set in a 1581 subdirectory.
    pub(crate) partition: Option<Partition>,
    /// The file or files that it was read from, until something changes it.
    pub(crate) originals: Vec<Shared>,
    pub(crate) notes: Vec<Finding>,
    details: Vec<Detail>,
    pub(crate) description: String,
    derived: Derived,
}

/// What follows from the model, kept until that changes.
#[derive(Default)]
struct Derived {
    directory: OnceLock<Directory>,
    usage: OnceLock<Usage>,
    entries: OnceLock<Vec<Entry>>,
}

/// A disk with the file system on it.
#[derive(Clone, Copy)]
pub(crate) struct Volume<'a> {
    pub disk: &'a Disk,
    pub dos: Dos<'a>,
    pub directory: &'a Directory,
    usage: &'a OnceLock<Usage>,
}

impl<'a> Volume<'a> {
    pub fn usage(self) -> &'a Usage {
        self.usage.get_or_init(|| self.dos.usage(self.directory))
    }
}

/// The model, ready for reading files.
pub(crate) enum Contents<'a> {
    Volume(Volume<'a>),
    Bag(&'a Bag),
}

impl Media {
    pub(crate) fn parse(bytes: Shared, name: &str) -> Result<Self> {
        limits::check("The file", bytes.len() as u64, limits::MEDIUM)?;
        Ok(Self::new(format::parse(&bytes, name)?, name, vec![bytes]))
    }

    pub(crate) fn new(parsed: Parsed, name: &str, originals: Vec<Shared>) -> Self {
        let Parsed { format, model, notes, details, description } = parsed;
        let (stem, derived) = (petscii::stem(name).into(), Derived::default());
        Self { format, model, stem, partition: None, originals, notes, details, description, derived }
    }

    pub(crate) fn with_notes(mut self, mut notes: Vec<Finding>) -> Self {
        self.notes.append(&mut notes);
        self
    }

    fn mark_changed(&mut self) {
        self.originals.clear();
        self.derived = Derived::default();
    }

    pub(crate) fn contents(&self) -> Contents<'_> {
        match &self.model {
            Model::Files(bag) => Contents::Bag(bag),
            Model::Disk(disk) => {
                let dos = Dos::new(disk.sectors(), self.partition);
                let directory = self.derived.directory.get_or_init(|| dos.directory());
                Contents::Volume(Volume { disk, dos, directory, usage: &self.derived.usage })
            }
        }
    }

    pub(crate) fn volume(&self) -> Result<Volume<'_>> {
        match self.contents() {
            Contents::Volume(volume) => Ok(volume),
            Contents::Bag(_) => Err(not_a_disk(self.format)),
        }
    }

    pub(crate) fn bag_kind(&self) -> Option<&BagKind> {
        if let Model::Files(bag) = &self.model { Some(&bag.kind) } else { None }
    }

    /// The format of the medium itself, not of a wrapper that it came in.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The name that the medium gives itself, which may be empty.
    pub fn label(&self) -> String {
        match self.bag_kind() {
            Some(BagKind::Cartridge(cartridge)) => cartridge.name(),
            _ => self.raw_label().text(),
        }
    }

    pub(crate) fn raw_label(&self) -> Name {
        match self.contents() {
            Contents::Volume(volume) => volume.dos.label(),
            Contents::Bag(bag) => bag.label.clone(),
        }
    }

    /// A safe start for the names of files made from this medium.
    pub(crate) fn stem(&self) -> String {
        if self.stem.is_empty() { self.raw_label().host_stem() } else { petscii::safe_stem(&self.stem) }
    }

    /// What the drive would list, in order; or a tape's files, a cartridge's chips, a snapshot's parts.
    pub fn entries(&self) -> &[Entry] {
        self.derived.entries.get_or_init(|| match self.contents() {
            Contents::Volume(volume) => volume.dos.entries(&volume.directory.listed),
            Contents::Bag(bag) => {
                let mut names = UniqueNames::default();
                bag.files.iter().enumerate().map(|(index, file)| file.entry(index, &mut names)).collect()
            }
        })
    }

    pub(crate) fn entry(&self, index: usize) -> Result<&Entry> {
        let entries = self.entries();
        entries
            .get(index)
            .ok_or_else(|| error!(InvalidArgument, "There is no entry {index}: use an index below {}.", entries.len()))
    }

    /// The figure that the drive prints, if this is a disk.
    pub fn blocks_free(&self) -> Option<u32> {
        self.volume().ok().map(|volume| volume.dos.blocks_free())
    }

    /// The text of `LOAD"$",8`.
    pub fn listing(&self) -> String {
        self.screen(false).lines.join("\n")
    }

    /// The listing as screen codes, for either character set.
    pub fn screen(&self, lower_case: bool) -> Screen {
        let (label, id) = match self.contents() {
            Contents::Volume(volume) => (volume.dos.label(), volume.dos.id_field()),
            Contents::Bag(bag) if bag.label.bytes().is_empty() => (Name::approximate(&self.stem), &[][..]),
            Contents::Bag(bag) => (bag.label.clone(), &[][..]),
        };
        listing::listing(label.bytes().span(0, LONGEST_TITLE), id, self.entries(), self.blocks_free(), lower_case)
    }

    /// An entry's bytes: a program with its load address, a chip's ROM alone, a GEOS file as CVT.
    /// It fails with [`Damaged`](crate::ErrorCode::Damaged) unless the file is whole.
    pub fn read(&self, entry: usize) -> Result<Vec<u8>> {
        match self.file(entry)? {
            (head, _, Some(damage)) => {
                fail!(Damaged, "{} is damaged: {damage}. Salvage gives what is left.", head.name)
            }
            (_, bytes, None) => Ok(bytes.to_vec()),
        }
    }

    /// Whatever can be read of an entry, however little.
    pub fn salvage(&self, entry: usize) -> Result<Vec<u8>> {
        Ok(self.file(entry)?.1.to_vec())
    }

    /// An entry's head, its bytes, and why they are not whole.
    pub(crate) fn file(&self, entry: usize) -> Result<(Head, Shared, Option<String>)> {
        self.entry(entry)?;
        Ok(match self.contents() {
            Contents::Volume(Volume { dos, directory, .. }) => {
                let slot = &directory.listed[entry];
                let (bytes, fault) = dos.read(slot);
                (dos.head(slot), bytes.into(), fault.map(|fault| fault.to_string()))
            }
            Contents::Bag(bag) => {
                let file = &bag.files[entry];
                (file.head.clone(), file.bytes(), file.damage.clone())
            }
        })
    }

    /// Entries may share their data, so reading them all is bounded apart from the medium's size.
    pub(crate) fn check_total_size(&self) -> Result<u64> {
        let total = self.entries().iter().map(|entry| entry.size as u64).sum();
        limits::check("The sum of the files", total, limits::EXTRACTED).map(|()| total)
    }

    /// Every repair, fault and oddity.
    pub fn findings(&self) -> Vec<Finding> {
        let mut findings = self.notes.clone();
        match self.contents() {
            Contents::Volume(volume) => {
                volume.disk.check(&mut findings);
                volume.dos.check(volume.directory, volume.usage(), &mut findings);
            }
            Contents::Bag(bag) => {
                for (index, file) in bag.files.iter().enumerate() {
                    let Some(damage) = &file.damage else { continue };
                    findings.push(finding!(DAMAGED_FILE, "{} is damaged: {damage}.", file.head.name).about(index));
                }
            }
        }
        findings
    }
}

fn not_a_disk(format: Format) -> crate::error::Error {
    error!(Unsupported, "This needs a disk, not a {format}. Convert it to D64 first.")
}

impl std::fmt::Debug for Media {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Media").field("format", &self.format).field("name", &self.stem).finish_non_exhaustive()
    }
}
