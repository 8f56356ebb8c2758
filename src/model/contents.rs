//! What every model can do: list itself as files.

use crate::file::{Entry, File};
use crate::finding::{Detail, Finding};
use crate::petscii::{Name, UniqueNames};

pub trait Contents {
    /// How many entries it has.
    fn count(&self) -> usize;

    /// The file at an index below `count`, as far as it can be read.
    fn file(&self, index: usize) -> File;

    /// The name that it gives itself.
    fn label(&self) -> Name {
        Name::default()
    }

    fn entries(&self) -> Vec<Entry> {
        let mut names = UniqueNames::default();
        (0..self.count()).map(|index| self.file(index).entry(index, &mut names)).collect()
    }

    /// Facts about the entry at an index below `count`.
    fn details(&self, index: usize) -> Vec<Detail> {
        self.file(index).details
    }

    /// Adds what is wrong or odd in it.
    fn check(&self, out: &mut Vec<Finding>) {
        for index in 0..self.count() {
            let file = self.file(index);
            let Some(damage) = &file.damage else { continue };
            out.push(finding!(DAMAGED_FILE, "{} is damaged: {damage}.", file.subject()).about(index));
        }
    }
}
