//! Adding, renaming and deleting files. A change that fails changes nothing.

use super::{Contents, Media};
use crate::bytes::{Shared, until};
use crate::convert::{Parcel, fit};
use crate::dos::geos::Cvt;
use crate::dos::{Slot, Writer};
use crate::error::Result;
use crate::file::{File, FileType, Head};
use crate::format::{Format, tap};
use crate::limits;
use crate::model::Model;
use crate::petscii::{NAME_LENGTH, Name, SHIFTED_SPACE};

/// How [`Media::add_file`] stores a file.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct FileOptions {
    /// Without a type, a CVT becomes the GEOS file that it holds, and anything else a program.
    pub kind: Option<FileType>,
    /// For a REL file: 1 to 254.
    pub record_length: u8,
    /// Whether the drive refuses to scratch it.
    pub locked: bool,
}

impl Media {
    /// Saves a file on a disk as its drive would, or appends it to a T64, a Lynx archive or a tape.
    /// Gives the index of its entry.
    pub fn add_file(&mut self, name: &str, bytes: &[u8], options: FileOptions) -> Result<usize> {
        let name = self.unused_name(name, None)?;
        self.store(name.clone(), bytes, options)?;
        Ok(self.entries().iter().rposition(|entry| entry.raw_name == name.bytes()).unwrap_or(0))
    }

    fn store(&mut self, name: Name, bytes: &[u8], options: FileOptions) -> Result<()> {
        let head = match (options.kind, Cvt::parse(bytes)) {
            (None, Some(cvt)) if self.format.drive().is_some() => Head { name, ..cvt.head() },
            (kind, _) => Head::new(name, kind.unwrap_or(FileType::Prg)),
        };
        let head = Head { record_length: options.record_length, locked: options.locked, ..head };
        if !FileType::DOS.contains(&head.kind) {
            fail!(InvalidArgument, "A file's type is PRG, SEQ, USR, REL or DEL, not {}.", head.kind.as_str());
        } else if head.kind == FileType::Rel && !(1..=254).contains(&head.record_length) {
            fail!(InvalidArgument, "A REL file needs a record length from 1 to 254.");
        } else if self.format.drive().is_some() {
            return self.write_disk(&|writer| writer.add(&head, bytes));
        }
        let (head, data) = self.as_it_is(head, bytes.to_vec().into())?;
        if let (Format::Tap, [tape]) = (self.format, &self.originals[..]) {
            let longer = Self::parse(tap::append(tape, &tap::write(&[(head, data)]))?.into(), "")?;
            *self = Self { stem: std::mem::take(&mut self.stem), ..longer };
            return Ok(());
        }
        limits::check_entries("files", self.entries().len())?;
        limits::check("The sum of the files", self.check_total_size()? + bytes.len() as u64, limits::MEDIUM)?;
        self.files_mut()?.push(File::new(head, data));
        Ok(())
    }

    /// Gives an entry another name.
    pub fn rename(&mut self, entry: usize, name: &str) -> Result<()> {
        let (slot, name) = (self.slot(entry)?, self.unused_name(name, Some(entry))?);
        if let Some(slot) = slot {
            return self.write_disk(&|writer| {
                writer.rename(&slot, &name);
                Ok(())
            });
        }
        self.files_mut()?[entry].head.name = name;
        Ok(())
    }

    /// Removes an entry. On a disk this is the drive's scratch: the blocks are freed, not wiped.
    pub fn delete(&mut self, entry: usize) -> Result<()> {
        if let Some(slot) = self.slot(entry)? {
            return self.write_disk(&|writer| writer.delete(&slot));
        }
        self.files_mut()?.remove(entry);
        self.notes.retain(|note| note.entry != Some(entry));
        self.notes
            .iter_mut()
            .filter_map(|note| note.entry.as_mut())
            .for_each(|index| *index -= usize::from(*index > entry));
        Ok(())
    }

    fn slot(&self, entry: usize) -> Result<Option<Slot>> {
        self.entry(entry)?;
        Ok(if let Contents::Volume(volume) = self.contents() { Some(volume.directory.listed[entry]) } else { None })
    }

    fn unused_name(&self, text: &str, except: Option<usize>) -> Result<Name> {
        let name = Name::parse_within(text, NAME_LENGTH)?;
        let mut others = self.entries().iter().filter(|entry| Some(entry.index) != except);
        if name.key().is_empty() {
            fail!(InvalidArgument, "A file needs a name.");
        } else if self.format != Format::Tap && others.any(|entry| until(&entry.raw_name, SHIFTED_SPACE) == name.key())
        {
            fail!(NameTaken, "There is already a file named {name}.");
        }
        Ok(name)
    }

    /// The file, if this medium's format can hold it with no loss.
    fn as_it_is(&self, head: Head, data: Shared) -> Result<(Head, Shared)> {
        let mut losses = Vec::new();
        match (fit(vec![Parcel { head, data, entry: None }], self.format, &mut losses)?.pop(), losses.first()) {
            (Some(file), None) => Ok(file),
            (_, loss) => {
                fail!(Unsupported, "The file would not be kept as it is: {}", loss.map_or("", |loss| &loss.message))
            }
        }
    }

    fn files_mut(&mut self) -> Result<&mut Vec<File>> {
        if matches!(self.format, Format::T64 | Format::Lynx) {
            self.mark_changed();
        }
        match (self.format, &mut self.model) {
            (Format::T64 | Format::Lynx, Model::Files(bag)) => Ok(&mut bag.files),
            (format, _) => {
                fail!(Unsupported, "A {format} cannot be changed in this way. Convert it to D64 or T64 first.")
            }
        }
    }

    /// Lets `change` work on a copy, then writes the sectors that differ.
    fn write_disk(&mut self, change: &dyn Fn(&mut Writer) -> Result<()>) -> Result<()> {
        let dos = self.volume()?.dos;
        let mut writer = Writer::new(dos)?;
        change(&mut writer)?;
        let places = dos.layout.geometry.places().filter(|&place| dos.sectors.at(place) != writer.sectors.at(place));
        let writes: Vec<_> = places.map(|place| (place, writer.sectors.at(place))).collect();
        if let Err((place, status)) = self.disk_mut()?.write_sectors(&writes) {
            fail!(Damaged, "Sector {place} cannot be written: it has error {} ({}).", status.number(), status.words());
        }
        self.mark_changed();
        Ok(())
    }
}
