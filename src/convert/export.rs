//! A medium's contents in forms that are no Commodore format.

use super::gather::{gather, unplaced_bytes};
use super::output::Output;
use crate::archive::zip;
use crate::error::{Error, Result};
use crate::finding::Finding;
use crate::finding::kinds::DAMAGED_FILE;
use crate::format::{Medium, tap};
use crate::limits;
use crate::model::Model;
use crate::open::open_entry;
use crate::petscii::stem;
use strum::{EnumString, IntoStaticStr, VariantNames};

/// What [`Media::export`](crate::Media::export) makes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, IntoStaticStr, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case", parse_err_ty = Error, parse_err_fn = Self::unknown)]
#[non_exhaustive]
pub enum Export {
    /// A zip of every entry under its file name, with 1581 subdirectories as folders.
    Files,
    /// A cartridge's chips as one binary, in the layout of its hardware.
    Rom,
    /// A SID recording's writes as CSV.
    Csv,
    /// A tape as a TAP, with the pulses that were recognised at their nominal lengths.
    CleanedTap,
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
#[derive(Default)]
pub struct Extraction {
    pub files: Vec<(String, Vec<u8>)>,
    pub losses: Vec<Finding>,
    size: u64,
    entries: usize,
}

impl Extraction {
    fn take(&mut self, medium: &Medium, folder: &str) -> Result<()> {
        self.size += medium.check_total_size()?;
        self.entries += medium.entries().len();
        limits::check("The sum of the files", self.size, limits::EXTRACTED)?;
        limits::check_entries("files", self.entries.saturating_sub(1))?;
        for (file, entry) in gather(medium, &mut self.losses)?.into_iter().zip(medium.entries()) {
            if entry.separator {
                self.losses.push(
                    finding!(LOST_SEPARATOR, "{} is a line of directory art, with no data.", file.head.name)
                        .about(entry.index),
                );
            } else if medium.volume().is_ok_and(|volume| volume.subdirectory(entry.index).is_some()) {
                let before = self.losses.len();
                self.take(&open_entry(medium, entry.index)?, &[folder, stem(&entry.file_name), "/"].concat())?;
                self.losses[before..].iter_mut().for_each(|loss| loss.entry = Some(entry.index));
            } else {
                self.files.push(([folder, &entry.file_name].concat(), file.data.to_vec()));
            }
        }
        Ok(())
    }
}

pub fn exports(medium: &Medium) -> Vec<Export> {
    let own = match medium.model() {
        Model::Cartridge(_) => Some(Export::Rom),
        Model::Recording(_) => Some(Export::Csv),
        Model::Tape(tape) if !tape.reel.stretches.is_empty() => Some(Export::CleanedTap),
        _ => None,
    };
    medium.entries().iter().any(|entry| !entry.separator).then_some(Export::Files).into_iter().chain(own).collect()
}

pub fn export(medium: &Medium, what: Export) -> Result<Output> {
    let (extension, bytes, losses) = match (what, medium.model()) {
        (Export::Files, _) => {
            let Extraction { files, losses, .. } = extract(medium)?;
            ("zip", zip(&files)?, losses)
        }
        (Export::Rom, Model::Cartridge(cartridge)) => {
            let mut losses = unplaced_bytes(medium);
            losses.extend(medium.findings().into_iter().filter(|finding| finding.is(&DAMAGED_FILE)));
            ("bin", cartridge.rom(&mut losses)?, losses)
        }
        (Export::Csv, Model::Recording(recording)) => ("csv", recording.csv()?, Vec::new()),
        (Export::CleanedTap, Model::Tape(tape)) => {
            ("cleaned.tap", tap::of_pulses(&tape.reel.cleaned(), tape.reel.timing), unplaced_bytes(medium))
        }
        _ => fail!(
            Unsupported,
            "A {} has no \"{}\" export: \"rom\" is for cartridges, \"csv\" for SID recordings, \"cleaned-tap\" for tapes.",
            medium.format,
            what.as_str()
        ),
    };
    Ok(Output::new(&medium.stem(), extension, bytes, losses))
}

pub fn extract(medium: &Medium) -> Result<Extraction> {
    let mut extraction = Extraction { losses: unplaced_bytes(medium), ..Extraction::default() };
    extraction.take(medium, "").map(|()| extraction)
}
