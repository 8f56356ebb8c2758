//! A medium's contents in forms that are no Commodore format.

use super::{Output, gather};
use crate::archive::zip;
use crate::error::Result;
use crate::finding::Finding;
use crate::limits;
use crate::media::Media;
use crate::model::BagKind;

/// What [`Media::export`] makes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Export {
    /// A zip of every entry under its file name, with 1581 subdirectories as folders.
    Files,
    /// A cartridge's chips as one binary, by bank and then by address.
    Rom,
    /// A SID recording's writes as CSV.
    Csv,
}

named!(Export, "export": Files "files", Rom "rom", Csv "csv");

/// The files of a medium and its subdirectories, by their paths.
#[derive(Default)]
pub struct Extraction {
    pub files: Vec<(String, Vec<u8>)>,
    pub losses: Vec<Finding>,
    size: u64,
    entries: usize,
}

impl Extraction {
    fn take(&mut self, media: &Media, folder: &str) -> Result<()> {
        self.size += media.check_total_size()?;
        self.entries += media.entries().len();
        limits::check("The sum of the files", self.size, limits::EXTRACTED)?;
        limits::check_entries("files", self.entries.saturating_sub(1))?;
        for (file, entry) in gather(media, &mut self.losses)?.into_iter().zip(media.entries()) {
            if entry.separator {
                self.losses.push(
                    finding!(LOST_SEPARATOR, "{} is a line of directory art, with no data.", file.head.name)
                        .about(entry.index),
                );
            } else if media.subdirectory(entry.index).is_some() {
                let before = self.losses.len();
                self.take(
                    &media.open_entry(entry.index)?,
                    &[folder, crate::petscii::stem(&entry.file_name), "/"].concat(),
                )?;
                self.losses[before..].iter_mut().for_each(|loss| loss.entry = Some(entry.index));
            } else {
                self.files.push(([folder, &entry.file_name].concat(), file.data.to_vec()));
            }
        }
        Ok(())
    }
}

impl Media {
    /// What [`export`](Self::export) offers.
    pub fn exports(&self) -> Vec<Export> {
        let own = match self.bag_kind() {
            Some(BagKind::Cartridge(_)) => Some(Export::Rom),
            Some(BagKind::Recording(_)) => Some(Export::Csv),
            _ => None,
        };
        self.entries().iter().any(|entry| !entry.separator).then_some(Export::Files).into_iter().chain(own).collect()
    }

    /// The contents as a zip of files, a ROM binary or CSV. Damaged files are salvaged, and reported as losses.
    pub fn export(&self, what: Export) -> Result<Output> {
        let (extension, bytes, losses) = match (what, self.bag_kind()) {
            (Export::Files, _) => {
                let Extraction { files, losses, .. } = self.extract()?;
                ("zip", zip(&files)?, losses)
            }
            (Export::Rom, Some(BagKind::Cartridge(cartridge))) => {
                let damage = self.findings().into_iter().filter(|finding| finding.code == "damaged-file");
                ("bin", cartridge.rom(), damage.collect())
            }
            (Export::Csv, Some(BagKind::Recording(recording))) => ("csv", recording.csv()?, Vec::new()),
            _ => fail!(
                Unsupported,
                "A {} has no \"{}\" export: \"rom\" is for cartridges, \"csv\" for SID recordings.",
                self.format,
                what.as_str()
            ),
        };
        Ok(Output::new(&self.stem(), extension, bytes, losses))
    }

    pub(crate) fn extract(&self) -> Result<Extraction> {
        let mut extraction = Extraction { losses: self.unplaced_bytes(), ..Extraction::default() };
        extraction.take(self, "").map(|()| extraction)
    }
}
