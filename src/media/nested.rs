//! Entries that open as media of their own.

use super::Media;
use super::open::open_shared;
use crate::archive::{is_wrapped, open_parts};
use crate::bytes::Shared;
use crate::dos::Partition;
use crate::error::Result;
use crate::format::zipcode::{self, PARTS};
use crate::format::{Format, Parsed, is_known_container};

impl Media {
    /// Whether an entry is a 1581 subdirectory, a ZipCode part, or a container such as a Lynx archive.
    pub fn can_open(&self, entry: usize) -> bool {
        let is_container =
            |bytes: Shared| is_known_container(&bytes) || is_wrapped(&bytes, &self.entries()[entry].name);
        self.subdirectory(entry).is_some() || self.file(entry).is_ok_and(|(_, bytes, _)| is_container(bytes))
    }

    /// Opens such an entry. The result is a medium of its own: a change to one does not reach the other.
    /// A subdirectory is the whole disk seen from inside, so it converts to D81 with the rest of the disk.
    pub fn open_entry(&self, entry: usize) -> Result<Self> {
        let (head, bytes, damage) = self.file(entry)?;
        let name = head.name.host_stem();
        if let Some(partition) = self.subdirectory(entry) {
            let parsed = Parsed::new(Format::D81, self.disk()?.clone().into(), Vec::new(), Vec::new());
            return Ok(Self { partition: Some(partition), ..Self::new(parsed, &name, Vec::new()) });
        } else if !self.can_open(entry) {
            fail!(Unsupported, "{} is a plain file, not a container or a subdirectory. Read it instead.", head.name);
        }
        let media = match zipcode::part_number(&bytes, &name) {
            Some(number) => open_parts(&self.parts_beside(&name, number, bytes)?, &name)?,
            None => open_shared(bytes, &name)?,
        };
        let note = damage.map(|damage| finding!(ARCHIVE_DAMAGE, "{} is damaged: {damage}.", head.name));
        Ok(media.with_notes(Vec::from_iter(note)))
    }

    pub(crate) fn subdirectory(&self, entry: usize) -> Option<Partition> {
        let volume = self.volume().ok()?;
        volume.dos.subdirectory(volume.directory.listed.get(entry)?)
    }

    /// The ZipCode set of the part called `name`, as far as it is on this medium.
    fn parts_beside(&self, name: &str, number: usize, part: Shared) -> Result<[Option<Shared>; PARTS]> {
        let mut parts: [Option<Shared>; PARTS] = Default::default();
        for (digit, place) in (1..).zip(&mut parts) {
            let wanted = format!("{digit}!{}", zipcode::set_name(name).unwrap_or(name));
            if let Some(entry) =
                self.entries().iter().find(|entry| crate::petscii::Name::new(&entry.raw_name).host_stem() == wanted)
            {
                *place = Some(self.file(entry.index)?.1);
            }
        }
        parts[number] = Some(part);
        Ok(parts)
    }
}
