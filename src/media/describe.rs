//! A medium in words and figures.

use super::Media;
use crate::error::Result;
use crate::finding::{Detail, Finding};
use crate::inspect::{self, Comparison, DiskGeometry, TapeInfo, Verdict};
use crate::model::{Model, TuneInfo};

impl Media {
    /// Which files and sectors differ from those of `other`.
    pub fn compare(&self, other: &Self) -> Result<Comparison> {
        inspect::compare(&self.0, &other.0)
    }

    /// A number that media with the same content share: a D64 and a G64 of one disk do, if a D64 is enough for it.
    /// It is quick, not cryptographic, and may change between releases.
    pub fn digest(&self) -> Result<u64> {
        inspect::digest(&self.0)
    }

    /// Like [`digest`](Self::digest), of each entry's bytes.
    pub fn entry_digests(&self) -> Result<Vec<u64>> {
        inspect::entry_digests(&self.0)
    }

    /// Facts about the medium and its container, for display.
    pub fn details(&self) -> Vec<Detail> {
        inspect::details(&self.0)
    }

    /// Facts about one entry, for display.
    pub fn entry_details(&self, entry: usize) -> Result<Vec<Detail>> {
        inspect::entry_details(&self.0, entry)
    }

    /// Whether a plain sector image holds all of this disk.
    pub fn verdict(&self) -> Result<Verdict> {
        inspect::verdict(&self.0)
    }

    /// Every repair, fault and oddity.
    pub fn findings(&self) -> Vec<Finding> {
        self.0.findings()
    }

    /// The drive and the size, if this is a disk.
    pub fn geometry(&self) -> Option<DiskGeometry> {
        inspect::geometry(&self.0)
    }

    /// The title and the author, if this is a SID tune.
    pub fn tune(&self) -> Option<&TuneInfo> {
        if let Model::Tune(tune) = self.0.model() { Some(&tune.info) } else { None }
    }

    /// The machine and the loaders, if this is a tape.
    pub fn tape(&self) -> Option<TapeInfo> {
        inspect::tape(&self.0)
    }
}
