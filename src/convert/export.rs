//! A medium's contents in forms that are no Commodore format.

use super::gather::{Parcel, unplaced_bytes};
use super::output::Output;
use super::tree::Tree;
use crate::archive::zip;
use crate::error::{Error, Result};
use crate::finding::Finding;
use crate::finding::kinds::DAMAGED_FILE;
use crate::format::{Medium, tape::tap};
use crate::model::Model;
use crate::petscii::stem;
use crate::run::{self, ExportOptions, Task, WavExport};
use strum::{EnumString, IntoStaticStr, VariantNames};

/// What [`Media::export`](crate::Media::export) makes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, IntoStaticStr, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case", parse_err_ty = Error, parse_err_fn = Self::unknown)]
#[non_exhaustive]
pub enum Export {
    /// A zip of every entry under its file name, with partitions and subdirectories as folders.
    Files,
    /// A cartridge's chips as one binary, in the layout of its hardware.
    Rom,
    /// The writes to the SID as CSV: those of a recording, a tune or a running program.
    Csv,
    /// A tape as a TAP, with the pulses that were recognised at their nominal lengths.
    CleanedTap,
    /// What [`Media::play`](crate::Media::play) plays, as a WAV.
    Sound,
}

impl Export {
    /// The name in the JavaScript API.
    pub fn as_str(self) -> &'static str {
        self.into()
    }

    fn unknown(name: &str) -> Error {
        Error::no_such("export", name, Self::VARIANTS)
    }
}

/// The files of a medium and its subdirectories, by their paths.
pub struct Extraction {
    pub files: Vec<(String, Vec<u8>)>,
    pub losses: Vec<Finding>,
}

pub fn exports(medium: &Medium) -> Vec<Export> {
    let own: &[Export] = match medium.model() {
        Model::Cartridge(_) => &[Export::Rom],
        Model::Recording(_) => &[Export::Csv, Export::Sound],
        Model::Tune(tune) if tune.playback.obstacle.is_none() => &[Export::Csv, Export::Sound],
        Model::Tape(tape) if !tape.signal.sections.is_empty() => &[Export::CleanedTap],
        _ => &[],
    };
    let files = medium.entries().iter().any(|entry| !entry.separator).then_some(Export::Files);
    files.into_iter().chain(own.iter().copied()).collect()
}

pub fn export(medium: &Medium, what: Export, options: ExportOptions) -> Result<Output> {
    let has_options = options != ExportOptions::default();
    if has_options && !matches!(what, Export::Csv | Export::Sound) {
        fail!(InvalidArgument, "Only the exports \"sound\" and \"csv\" take an entry, a song or seconds.");
    }
    let (extension, bytes, losses) = match (what, medium.model()) {
        (Export::Files, _) => {
            let Extraction { files, losses } = extract(medium)?;
            ("zip", zip(&files)?, losses)
        }
        (Export::Rom, Model::Cartridge(cartridge)) => {
            let mut losses = unplaced_bytes(medium);
            losses.extend(medium.findings().into_iter().filter(|finding| finding.is(&DAMAGED_FILE)));
            ("bin", cartridge.rom(&mut losses)?, losses)
        }
        (Export::Csv, Model::Recording(recording)) if !has_options => ("csv", recording.csv()?, Vec::new()),
        (Export::Csv, _) => ("csv", run::csv(medium, options)?, Vec::new()),
        (Export::Sound, _) => ("wav", WavExport::new(medium, options)?.finish()?, Vec::new()),
        (Export::CleanedTap, Model::Tape(tape)) => {
            ("cleaned.tap", tap::of_pulses(&tape.signal.cleaned(), tape.signal.timing), unplaced_bytes(medium))
        }
        _ => fail!(
            Unsupported,
            "A {} has no \"{}\" export: \"rom\" is for cartridges, and \"cleaned-tap\" for tapes.",
            medium.format,
            what.as_str()
        ),
    };
    Ok(Output::new(&stem_for(medium, options)?, extension, bytes, losses))
}

fn stem_for(medium: &Medium, options: ExportOptions) -> Result<String> {
    let entry = options.entry.filter(|_| medium.entries().len() > 1).map(|entry| medium.entry(entry)).transpose()?;
    let stem = entry.map_or_else(|| medium.stem(), |entry| stem(&entry.file_name).into());
    Ok(if let Some(song) = options.song { format!("{stem}-{song}") } else { stem })
}

pub fn extract(medium: &Medium) -> Result<Extraction> {
    let (tree, mut files) = (Tree::of(medium)?, Vec::new());
    let mut losses = [unplaced_bytes(medium), tree.losses].concat();
    for (path, Parcel { head, data, entry }) in tree.files {
        if head.separator {
            let loss = finding!(LOST_SEPARATOR, "{} is a line of directory art, with no data.", head.name);
            losses.push(Finding { entry, ..loss });
        } else {
            files.push((path, data.to_vec()));
        }
    }
    Ok(Extraction { files, losses })
}
