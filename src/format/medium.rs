//! A model, with the format and the file that it came in.

use super::spec::{Numbered, Parsed};
use super::table::Format;
use crate::bytes::{Read, Shared};
use crate::disk::Disk;
use crate::error::{Error, Result};
use crate::file::{Entry, File};
use crate::finding::{Count, Detail, Finding};
use crate::limits;
use crate::model::{Model, Volume};
use crate::petscii;
use crate::tally::sort_by;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

#[derive(Clone)]
pub enum Original {
    File { bytes: Shared, extension: String },
    Parts(Numbered),
}

/// A copy is cheap: it shares the model until one of the two changes it.
#[derive(Clone)]
pub struct Medium {
    pub format: Format,
    model: Arc<Model>,
    /// The file name without its extension.
    pub name: String,
    /// Its extension, in lower case. For a bare file that may be all that says what it is.
    pub extension: String,
    /// What it was read from.
    original: Option<Original>,
    is_changed: bool,
    kept: Option<Arc<[Range<usize>]>>,
    /// What reading it found.
    pub notes: Vec<Finding>,
    pub details: Vec<Detail>,
    pub description: String,
    /// The disk on its back, until a scanner offers that as a medium of its own.
    pub back: Option<Box<Medium>>,
    entries: OnceLock<Arc<[Entry]>>,
}

/// "game-back.scp" for "game.scp".
pub fn name_of_back(name: &str) -> String {
    let extension = name.rfind('.').filter(|&dot| !name[dot..].contains('/')).unwrap_or(name.len());
    format!("{}-back{}", &name[..extension], &name[extension..])
}

impl Medium {
    pub fn new(format: Format, parsed: Parsed, name: &str, original: Option<Original>) -> Self {
        let Parsed { model, mut notes, details, description, back, kept, .. } = parsed;
        let back = back.map(|back| Box::new(Self::new(format, *back, &name_of_back(name), None)));
        if back.is_some() {
            notes.push(finding!(
                SECOND_DISK,
                "The dump also holds the disk's back, which opens as a medium of its own."
            ));
        }
        let (name, extension) = (petscii::stem(name).into(), petscii::extension(name));
        Self {
            format,
            model: Arc::new(model),
            name,
            extension,
            original,
            is_changed: false,
            kept: kept.map(Arc::from),
            notes,
            details,
            description,
            back,
            entries: OnceLock::new(),
        }
    }

    /// Names it, and its back, after the file `name`.
    pub fn rename(&mut self, name: &str) {
        self.name = petscii::stem(name).into();
        self.back.iter_mut().for_each(|back| back.rename(&name_of_back(name)));
    }

    pub fn with_notes(mut self, notes: impl IntoIterator<Item = Finding>) -> Self {
        self.notes.extend(notes);
        self
    }

    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The disk or the list of files, to change. From now on it no longer counts as it was read.
    pub fn model_mut(&mut self) -> Option<&mut Model> {
        if Arc::get_mut(&mut self.model).is_none() {
            self.model = Arc::new(self.model.editable_copy()?);
        }
        (self.is_changed, self.entries) = (true, OnceLock::new());
        Arc::get_mut(&mut self.model)
    }

    /// What it was read from, while it is unchanged.
    pub fn original(&self) -> Option<&Original> {
        self.original.as_ref().filter(|_| !self.is_changed)
    }

    /// The one file that it was read from, whatever has changed since.
    pub fn first_bytes(&self) -> Option<&Shared> {
        if let Some(Original::File { bytes, .. }) = &self.original { Some(bytes) } else { None }
    }

    /// The same, while it is unchanged.
    pub fn original_bytes(&self) -> Option<&Shared> {
        self.first_bytes().filter(|_| !self.is_changed)
    }

    /// What writing it anew drops of its file: reserved fields and the room between its parts, if more than a fill.
    pub fn lost_slack(&self) -> Option<Finding> {
        let (bytes, mut kept) = (self.first_bytes()?, self.kept.as_ref()?.to_vec());
        sort_by(&mut kept, |range| range.start as u64);
        let (mut at, mut lost) = (0, Vec::new());
        for range in kept.into_iter().chain(std::iter::once(bytes.len()..bytes.len())) {
            let slack = bytes.span(at, range.start.saturating_sub(at));
            let is_fill = slack.iter().all(|&byte| byte == slack[0]) && (slack.len() != 1 || slack[0] == 0);
            lost.extend((!is_fill).then_some((at, slack.len())));
            at = at.max(range.end);
        }
        let (first, count) = (lost.first()?.0, Count(lost.iter().map(|slack| slack.1).sum(), "byte"));
        Some(finding!(LOST_SLACK, "The file had {count} that its format does not use, the first at byte {first}."))
    }

    /// A safe start for the names of files made from it.
    pub fn stem(&self) -> String {
        match self.name.as_str() {
            "" if self.model.has_geos_label() => petscii::safe_stem(&petscii::geos_text(self.model.label().key())),
            "" => self.model.label().host_stem(),
            name => petscii::safe_stem(name),
        }
    }

    pub fn entries(&self) -> &[Entry] {
        self.entries.get_or_init(|| self.model.entries().into())
    }

    pub fn entry(&self, index: usize) -> Result<&Entry> {
        let entries = self.entries();
        let absent = || error!(InvalidArgument, "There is no entry {index}: use an index below {}.", entries.len());
        entries.get(index).ok_or_else(absent)
    }

    pub fn file(&self, index: usize) -> Result<File> {
        self.entry(index).map(|_| self.model.file(index))
    }

    /// Entries may share their data, so reading them all is bounded apart from the medium's size.
    pub fn check_total_size(&self) -> Result<u64> {
        let total = self.entries().iter().map(|entry| entry.size as u64).sum();
        limits::check("The sum of the files", total, limits::EXTRACTED).map(|()| total)
    }

    pub fn volume(&self) -> Result<&Volume> {
        if let Model::Disk(volume) = self.model() { Ok(volume) } else { Err(self.not_a_disk()) }
    }

    pub fn disk(&self) -> Result<&Disk> {
        self.volume().map(Volume::disk)
    }

    pub fn not_a_disk(&self) -> Error {
        error!(Unsupported, "This needs a disk, not a {}. Convert it to D64 first.", self.format)
    }

    pub fn findings(&self) -> Vec<Finding> {
        let mut findings = self.notes.clone();
        self.model.check(&mut findings);
        findings
    }
}
