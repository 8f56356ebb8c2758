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
pub struct Extraction {
    pub files: Vec<(String, Vec<u8>)>,
    pub losses: Vec<Finding>,
}

pub fn exports(medium: &Medium) -> Vec<Export> {
    let own = match medium.model() {
        Model::Cartridge(_) => Some(Export::Rom),
        Model::Recording(_) => Some(Export::Csv),
        Model::Tape(tape) if !tape.signal.sections.is_empty() => Some(Export::CleanedTap),
        _ => None,
    };
    medium.entries().iter().any(|entry| !entry.separator).then_some(Export::Files).into_iter().chain(own).collect()
}

pub fn export(medium: &Medium, what: Export) -> Result<Output> {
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
        (Export::Csv, Model::Recording(recording)) => ("csv", recording.csv()?, Vec::new()),
        (Export::CleanedTap, Model::Tape(tape)) => {
            ("cleaned.tap", tap::of_pulses(&tape.signal.cleaned(), tape.signal.timing), unplaced_bytes(medium))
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
