//! A medium in decoded form, for files that are too slow to decode twice, such as a WAV. A worker decodes the file and
//! posts this to the main thread, where it opens as the same medium.

use crate::disk::Drive;
use crate::error::Result;
use crate::finding::{Detail, Finding, Severity};
use crate::flux::Dump;
use crate::format::disk::{g64, g64_write};
use crate::format::spec::{Holds, Input, Parsed, Reader};
use crate::format::tape::tap;
use crate::format::{Format, Medium, Original};
use crate::limits;
use crate::model::{Model, Tape, Volume};
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use std::collections::BTreeSet;

#[derive(Serialize, Deserialize)]
pub struct DecodedMedium {
    format: String,
    /// With an extension.
    name: String,
    model: DecodedModel,
    notes: Vec<Note>,
    details: Vec<(String, String)>,
    description: String,
    /// The file itself, if converting to its own format would give it back.
    #[serde(with = "serde_bytes")]
    original: Option<Vec<u8>>,
}

/// A model as plain data. Models with no variant here are quick to read from their files again.
#[derive(Serialize, Deserialize)]
enum DecodedModel {
    /// As a TAP.
    Tape(#[serde(with = "serde_bytes")] Vec<u8>),
    /// Its tracks as they were decoded, with the flux of those alone.
    Dump(Dump),
    /// The turns that were cut from a nibbler's reads, as a G64.
    Tracks(#[serde(with = "serde_bytes")] Vec<u8>),
}

impl DecodedModel {
    fn of(medium: &Medium) -> Option<Self> {
        let spec = medium.format.spec();
        match medium.model() {
            Model::Tape(Tape { signal, .. }) if matches!(spec.reader, Reader::Pieces { .. }) => {
                Some(Self::Tape(tap::of_pulses(&signal.pulses, signal.timing)))
            }
            Model::Disk(volume) if let Some(dump) = volume.dump() => Some(Self::Dump(dump.clone())),
            Model::Disk(volume) if has_many_reads(medium) => {
                Some(Self::Tracks(g64_write::tracks_in_slots(volume.disk(), &[])))
            }
            _ => None,
        }
    }

    fn into_model(self, format: Format) -> Result<Model> {
        match self {
            Self::Dump(dump) => {
                let Holds::Flux(decoder) = format.spec().holds else { fail!(Damaged, "A {format} holds no flux.") };
                Ok(Model::Disk(Box::new(Volume::dumped(Dump { decoder, ..dump }))))
            }
            Self::Tracks(g64) => g64::read(&g64.into(), Drive::C1541).map(|parsed| parsed.model),
            Self::Tape(tap) => {
                tap::read(&Input { bytes: &tap.into(), name: "", named: None }).map(|parsed| parsed.model)
            }
        }
    }
}

/// Whether it is a nibbler's dump that holds each track many times (an NB2). One with a single read is under a megabyte.
fn has_many_reads(medium: &Medium) -> bool {
    let spec = medium.format.spec();
    let is_large = medium.first_bytes().is_some_and(|bytes| bytes.len() as u64 > limits::MIB);
    is_large && spec.holds == Holds::Tracks(Drive::C1541) && spec.writers.is_empty()
}

impl DecodedMedium {
    /// `None` unless the medium came from sound, flux or an NB2.
    pub fn of(medium: &Medium) -> Option<Self> {
        let spec = medium.format.spec();
        let model = DecodedModel::of(medium)?;
        Some(Self {
            format: spec.name.into(),
            name: format!("{}.{}", medium.name, spec.extension()),
            model,
            notes: medium.notes.iter().map(Note::of).collect(),
            details: medium.details.iter().map(|detail| (detail.label.into(), detail.value.clone())).collect(),
            description: medium.description.clone(),
            original: medium.original_bytes().filter(|_| !spec.writers.is_empty()).map(|bytes| bytes.to_vec()),
        })
    }

    pub fn open(self) -> Result<Medium> {
        let notes = self.notes.into_iter().map(Note::into_finding).collect();
        let details = self.details.into_iter().map(|(label, value)| Detail { label: intern(label), value }).collect();
        let format: Format = self.format.parse()?;
        let parsed = Parsed::new(self.model.into_model(format)?, notes, details);
        let original = self
            .original
            .map(|bytes| Original::File { bytes: bytes.into(), extension: format.spec().extension().into() });
        Ok(Medium::new(format, Parsed { description: self.description, ..parsed }, &self.name, original))
    }
}

/// A `Finding` with owned strings, which can be deserialised.
#[derive(Serialize, Deserialize)]
struct Note {
    severity: Severity,
    words: [String; 3],
    repair: bool,
    place: (Option<f32>, Option<u8>, Option<u8>),
    entry: Option<usize>,
}

impl Note {
    fn of(finding: &Finding) -> Self {
        let &Finding { severity, code, title, ref message, repair, track, side, sector, entry, .. } = finding;
        Self { severity, words: [code, title, message].map(String::from), repair, place: (track, side, sector), entry }
    }

    fn into_finding(self) -> Finding {
        let Self { severity, words: [code, title, message], repair, place: (track, side, sector), entry } = self;
        let (code, title) = (intern(code), intern(title));
        // A protection is found in the model, and is never among the notes.
        Finding { severity, code, title, message, repair, track, side, sector, entry, protection: None }
    }
}

/// Turns a string back into a `&'static str`. Each distinct one is leaked once, and they are all constants of this program.
fn intern(word: String) -> &'static str {
    thread_local!(static WORDS: RefCell<BTreeSet<&'static str>> = RefCell::default());
    WORDS.with_borrow_mut(|words| {
        let word = words.get(word.as_str()).copied().unwrap_or_else(|| word.leak());
        words.insert(word);
        word
    })
}
