//! A disk with the file system on it.

use super::Contents;
use crate::disk::{Disk, Place};
use crate::dos::{Directory, Dos, Layout, Partition, Slot, Usage};
use crate::file::{Entry, File};
use crate::finding::kinds::{DAMAGED_FILE, UNOWNED};
use crate::finding::{Detail, Finding};
use crate::flux::Dump;
use crate::petscii::Name;
use std::sync::{Arc, OnceLock};

/// Nothing is decoded before a call needs it.
pub struct Volume {
    disk: Disk,
    /// How it read, if it came as flux.
    dump: Option<Arc<Dump>>,
    /// Set in a 1581 subdirectory.
    pub partition: Option<Partition>,
    layout: OnceLock<Layout>,
    directory: OnceLock<Directory>,
    usage: OnceLock<Usage>,
}

impl Volume {
    pub fn new(disk: Disk, partition: Option<Partition>) -> Self {
        Self {
            disk,
            dump: None,
            partition,
            layout: OnceLock::new(),
            directory: OnceLock::new(),
            usage: OnceLock::new(),
        }
    }

    pub fn disk(&self) -> &Disk {
        &self.disk
    }

    pub fn dumped(dump: Dump) -> Self {
        let disk = dump.disk();
        Self { dump: Some(Arc::new(dump)), ..Self::new(disk, None) }
    }

    pub fn copy(&self) -> Self {
        Self { dump: self.dump.clone(), ..Self::new(self.disk.clone(), self.partition) }
    }

    pub fn dump(&self) -> Option<&Dump> {
        self.dump.as_deref()
    }

    /// What its flux holds that its sectors do not.
    pub fn beyond_sectors_in_flux(&self) -> Vec<Finding> {
        self.dump().map_or_else(Vec::new, |dump| dump.losses(self.disk.raw(), &[]))
    }

    pub fn disk_mut(&mut self) -> &mut Disk {
        (self.layout, self.directory, self.usage) = Default::default();
        &mut self.disk
    }

    pub fn dos(&self) -> Dos<'_> {
        let sectors = self.disk.sectors();
        Dos { sectors, layout: *self.layout.get_or_init(|| Layout::of(sectors, self.partition)) }
    }

    pub fn directory(&self) -> &Directory {
        self.directory.get_or_init(|| self.dos().directory())
    }

    pub fn usage(&self) -> &Usage {
        self.usage.get_or_init(|| self.dos().usage(self.directory()))
    }

    pub fn slot(&self, index: usize) -> &Slot {
        &self.directory().listed[index]
    }

    /// The sectors of an entry, in order.
    pub fn places(&self, index: usize) -> Vec<Place> {
        self.dos().places(self.slot(index))
    }

    /// The tracks of an entry that is a 1581 subdirectory.
    pub fn subdirectory(&self, index: usize) -> Option<Partition> {
        self.dos().subdirectory(self.directory().listed.get(index)?)
    }
}

impl Contents for Volume {
    fn count(&self) -> usize {
        self.directory().listed.len()
    }

    fn file(&self, index: usize) -> File {
        let (dos, slot) = (self.dos(), self.slot(index));
        let (bytes, fault) = dos.read(slot);
        let mut file = File::new(dos.head(slot), bytes.into());
        file.damage = fault.map(|fault| fault.to_string());
        file
    }

    fn label(&self) -> Name {
        self.dos().label()
    }

    fn entries(&self) -> Vec<Entry> {
        self.dos().entries(&self.directory().listed)
    }

    fn details(&self, index: usize) -> Vec<Detail> {
        vec![detail!("First sector", "{}", self.slot(index).start())]
    }

    fn check(&self, out: &mut Vec<Finding>) {
        self.disk.check(out);
        self.dump.iter().for_each(|dump| dump.check(self.disk.raw(), out));
        let first = out.len();
        self.dos().check(self.directory(), self.usage(), out);
        // A loader of its own leaves files that the DOS cannot follow, and sectors that no file owns.
        self.disk.explain(out[first..].iter_mut().filter(|finding| finding.is(&DAMAGED_FILE) || finding.is(&UNOWNED)));
    }
}
