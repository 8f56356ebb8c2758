//! A CMD disk: partitions, each a disk of its own.

use super::{Contents, Volume};
use crate::disk::Disk;
use crate::file::{Entry, File, FileType, Head};
use crate::finding::{Detail, Finding};
use crate::petscii::{Name, UniqueNames};

pub struct Part {
    /// As the drive's commands know it.
    pub number: usize,
    pub name: Name,
    pub disk: Disk,
}

pub struct Partitions(pub Vec<Part>);

impl Partitions {
    pub fn folder(&self, index: usize) -> Option<Volume> {
        self.0.get(index).map(|part| Volume::new(part.disk.clone()))
    }
}

impl Contents for Partitions {
    fn count(&self) -> usize {
        self.0.len()
    }

    fn file(&self, index: usize) -> File {
        let Part { name, disk, .. } = &self.0[index];
        File::new(Head::new(name.clone(), FileType::Cbm), disk.sectors().shared())
    }

    fn entries(&self) -> Vec<Entry> {
        let mut names = UniqueNames::default();
        let entries = (0..self.count()).map(|index| self.file(index).entry(index, &mut names));
        entries.map(|entry| Entry { blocks: entry.size as u32 / 256, ..entry }).collect()
    }

    fn details(&self, index: usize) -> Vec<Detail> {
        let Part { number, disk, .. } = &self.0[index];
        vec![detail!("Partition", "{number}, {}", disk.drive().name())]
    }

    fn check(&self, out: &mut Vec<Finding>) {
        for (index, part) in self.0.iter().enumerate() {
            let first = out.len();
            Volume::new(part.disk.clone()).check(out);
            // Tracks, sectors and entries count from the partition's start, and mean nothing out here.
            for finding in &mut out[first..] {
                finding.message = format!("In {}: {}", part.name, finding.message);
                (finding.track, finding.side, finding.sector, finding.entry) = (None, None, None, Some(index));
            }
        }
    }
}
