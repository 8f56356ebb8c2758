//! A disk with the file system on it.

use super::Contents;
use crate::disk::{Disk, Place};
use crate::dos::{Directory, Dos, Layout, Partition, Slot, Usage};
use crate::file::{Entry, File, FileType};
use crate::finding::kinds::{DAMAGED_FILE, UNOWNED};
use crate::finding::{Detail, Finding};
use crate::flux::Dump;
use crate::limits;
use crate::petscii::Name;
use std::sync::{Arc, OnceLock};

/// Nothing is decoded before a call needs it.
pub struct Volume {
    disk: Disk,
    /// How it read, if it came as flux.
    dump: Option<Arc<Dump>>,
    /// The subdirectories that were entered to get here, this one last.
    path: Vec<Partition>,
    layout: OnceLock<Layout>,
    directory: OnceLock<Directory>,
    usage: OnceLock<Usage>,
}

impl Volume {
    pub fn new(disk: Disk) -> Self {
        Self::inside(disk, Vec::new())
    }

    fn inside(disk: Disk, path: Vec<Partition>) -> Self {
        Self { disk, dump: None, path, layout: OnceLock::new(), directory: OnceLock::new(), usage: OnceLock::new() }
    }

    /// The subdirectory that this is.
    pub fn partition(&self) -> Option<Partition> {
        self.path.last().copied()
    }

    pub fn disk(&self) -> &Disk {
        &self.disk
    }

    pub fn dumped(dump: Dump) -> Self {
        let disk = dump.disk();
        Self { dump: Some(Arc::new(dump)), ..Self::new(disk) }
    }

    pub fn copy(&self) -> Self {
        Self { dump: self.dump.clone(), ..Self::inside(self.disk.clone(), self.path.clone()) }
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
        Dos { sectors, layout: *self.layout.get_or_init(|| Layout::of(sectors, self.partition())) }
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

    /// The subdirectory that an entry is, unless entering it would lead in a circle.
    fn subdirectory(&self, index: usize) -> Option<Partition> {
        let inner = self.dos().subdirectory(self.directory().listed.get(index)?)?;
        (!self.path.contains(&inner) && self.path.len() < limits::FOLDER_DEPTH).then_some(inner)
    }

    pub fn folder(&self, index: usize) -> Option<Volume> {
        self.subdirectory(index).map(|inner| Self::inside(self.disk.clone(), [&self.path[..], &[inner]].concat()))
    }

    fn check_folders(&self, out: &mut Vec<Finding>) {
        for (index, slot) in self.directory().listed.iter().enumerate() {
            if self.dos().kind(slot) == FileType::Dir && self.subdirectory(index).is_none() {
                let (name, place, depth) = (slot.name(), slot.start(), limits::FOLDER_DEPTH);
                let why = format_args!("is no header, leads back up, or lies deeper than {depth} levels");
                out.push(
                    finding!(BAD_FOLDER, "The subdirectory {name} cannot be entered: sector {place} {why}.")
                        .about(index),
                );
            }
        }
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
        let slot = self.slot(index);
        [detail!("First sector", "{}", slot.start())].into_iter().chain(self.dos().date(slot)).collect()
    }

    fn check(&self, out: &mut Vec<Finding>) {
        self.disk.check(out);
        self.dump.iter().for_each(|dump| dump.check(self.disk.raw(), out));
        let first = out.len();
        self.dos().check(self.directory(), self.usage(), out);
        self.check_folders(out);
        // A loader of its own leaves files that the DOS cannot follow, and sectors that no file owns.
        self.disk.explain(out[first..].iter_mut().filter(|finding| finding.is(&DAMAGED_FILE) || finding.is(&UNOWNED)));
    }
}
