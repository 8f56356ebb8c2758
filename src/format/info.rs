//! The table of formats, as callers see it.

use super::spec::Holds;
use super::table::Format;
use serde::{Serialize, Serializer};

/// What a format holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum MediumKind {
    /// A disk, as sectors or as raw tracks.
    Disk,
    /// Any number of files.
    Files,
    /// One file.
    File,
    /// The pulses of a tape.
    Tape,
    /// A cartridge's chips.
    Cartridge,
    /// The state of a machine.
    Machine,
    /// Timed writes to the SID.
    Recording,
    /// Partitions, each a disk of its own.
    Partitions,
    /// A piece of music.
    Tune,
}

/// One row of the table of formats.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct FormatInfo {
    /// The format.
    pub format: Format,
    /// Its name in a sentence, such as `"D64"`.
    pub title: &'static str,
    /// What it is for, such as `"1541 sectors"`.
    pub purpose: &'static str,
    /// What it holds.
    pub holds: MediumKind,
    /// Its extensions, in lower case and without the dot. The first is the usual one.
    pub extensions: &'static [&'static str],
    /// Whether some media convert to it.
    pub writable: bool,
    /// Whether any files can be packed into it.
    pub takes_files: bool,
    /// The drive whose disks it holds, such as `"1541"`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub drive: Option<&'static str>,
    /// The format that most people want it in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub counterpart: Option<Format>,
    /// What one of its entries is, such as `"file"` or `"chip"`.
    pub entry_noun: &'static str,
}

impl Serialize for Format {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

/// Every format that is read.
pub fn formats() -> Vec<FormatInfo> {
    Format::all().map(describe).collect()
}

fn describe(format: Format) -> FormatInfo {
    let spec = format.spec();
    let (holds, entry_noun) = match spec.holds {
        Holds::Sectors(_) | Holds::Tracks(_) | Holds::Flux(_) => (MediumKind::Disk, "file"),
        Holds::Files => (MediumKind::Files, "file"),
        Holds::OneFile => (MediumKind::File, "file"),
        Holds::Tape => (MediumKind::Tape, "file"),
        Holds::Cartridge => (MediumKind::Cartridge, "chip"),
        Holds::Partitions => (MediumKind::Partitions, "partition"),
        Holds::Tune => (MediumKind::Tune, "file"),
        Holds::Machine => (MediumKind::Machine, "part"),
        Holds::Recording => (MediumKind::Recording, "part"),
    };
    FormatInfo {
        format,
        title: spec.title,
        purpose: spec.purpose,
        holds,
        extensions: spec.extensions,
        writable: !spec.writers.is_empty(),
        takes_files: spec.rules().is_some(),
        drive: spec.holds.drive().map(|drive| drive.name()),
        counterpart: spec.counterpart.and_then(|name| name.parse().ok()),
        entry_noun,
    }
}
