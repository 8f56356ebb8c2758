//! A small equivalent of a medium whose file is too large to read twice. One thread reads the file and hands this to
//! another, where it opens as the same medium.

use crate::error::Result;
use crate::finding::{Detail, Finding, Severity};
use crate::flux::Dump;
use crate::format::spec::{Holds, Input, Parsed, Reader};
use crate::format::{Format, Medium, tap};
use crate::model::{Model, Tape, Volume};
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use std::collections::BTreeSet;

#[derive(Serialize, Deserialize)]
pub struct StandIn {
    format: String,
    /// With an extension.
    name: String,
    model: Kept,
    notes: Vec<Note>,
    details: Vec<(String, String)>,
    description: String,
}

/// All of a model. One that has no variant here has no stand-in, and is read from its file again.
#[derive(Serialize, Deserialize)]
enum Kept {
    /// As a TAP.
    Tape(#[serde(with = "serde_bytes")] Vec<u8>),
    /// Its tracks as they were decoded, with the flux of those alone.
    Dump(Dump),
}

impl Kept {
    fn of(model: &Model) -> Option<Self> {
        match model {
            Model::Tape(Tape { reel, .. }) => Some(Self::Tape(tap::of_pulses(&reel.pulses, reel.timing))),
            Model::Disk(volume) => volume.dump().cloned().map(Self::Dump),
            _ => None,
        }
    }

    fn into_model(self, format: Format) -> Result<Model> {
        match self {
            Self::Dump(dump) => {
                let Holds::Flux(decoder) = format.spec().holds else { fail!(Damaged, "A {format} holds no flux.") };
                Ok(Model::Disk(Box::new(Volume::dumped(Dump { decoder, ..dump }))))
            }
            Self::Tape(tap) => {
                tap::read(&Input { bytes: &tap.into(), name: "", named: None }).map(|parsed| parsed.model)
            }
        }
    }
}

impl StandIn {
    /// Only a format that is read in pieces or in parts needs one.
    pub fn of(medium: &Medium) -> Option<Self> {
        let spec = medium.format.spec();
        let model =
            matches!(spec.reader, Reader::Pieces { .. } | Reader::Parts(_)).then(|| Kept::of(medium.model()))??;
        Some(Self {
            format: spec.name.into(),
            name: format!("{}.{}", medium.name, spec.extension()),
            model,
            notes: medium.notes.iter().map(Note::of).collect(),
            details: medium.details.iter().map(|detail| (detail.label.into(), detail.value.clone())).collect(),
            description: medium.description.clone(),
        })
    }

    pub fn open(self) -> Result<Medium> {
        let notes = self.notes.into_iter().map(Note::into_finding).collect();
        let details = self.details.into_iter().map(|(label, value)| Detail { label: lasting(label), value }).collect();
        let format = self.format.parse()?;
        let parsed = Parsed::new(self.model.into_model(format)?, notes, details);
        Ok(Medium::new(format, Parsed { description: self.description, ..parsed }, &self.name, None))
    }
}

/// A finding that owns its words.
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
        let (code, title) = (lasting(code), lasting(title));
        // A protection is found in the model, and is never among the notes.
        Finding { severity, code, title, message, repair, track, side, sector, entry, protection: None }
    }
}

/// Codes, titles and labels are constants of this program, so keeping one copy of each for good costs little.
fn lasting(word: String) -> &'static str {
    thread_local!(static WORDS: RefCell<BTreeSet<&'static str>> = RefCell::default());
    WORDS.with_borrow_mut(|words| {
        let word = words.get(word.as_str()).copied().unwrap_or_else(|| word.leak());
        words.insert(word);
        word
    })
}
