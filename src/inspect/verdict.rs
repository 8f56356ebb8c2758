//! Whether a sector image is enough for a disk.

use crate::disk::Drive;
use crate::error::Result;
use crate::finding::Count;
use crate::finding::kinds::CUT_SHORT;
use crate::format::{Format, Medium};
use serde::Serialize;

/// The answer to "is a D64 enough for this disk?".
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Verdict {
    /// Whether the plain sector image of its drive (D64 for a 1541, D71 for a 1571) holds all of it.
    pub enough: bool,
    /// The answer and its reason, in one sentence.
    pub sentence: String,
    /// Whether the file ends before the disk does.
    pub cut_short: bool,
}

pub fn verdict(medium: &Medium) -> Result<Verdict> {
    let disk = medium.disk()?;
    let (image, losses) = (Format::image_of(disk.drive()), disk.beyond_sectors());
    let errors = disk.sectors().error_bytes().iter().filter(|&&byte| byte > 1).count();
    let mut reasons: Vec<String> = Vec::new();
    for loss in &losses {
        let reason = [&loss.title[..1].to_ascii_lowercase(), &loss.title[1..]].concat();
        reasons.extend((!reasons.contains(&reason)).then_some(reason));
    }
    let whole = if disk.drive() == Drive::C1541 {
        "A D64 is enough".into()
    } else {
        format!("This {} disk needs a {image}", disk.drive().name())
    };
    let cut_short = medium.notes.iter().any(|note| note.is(&CUT_SHORT));
    let sentence = match (reasons.len(), errors) {
        _ if cut_short => {
            let not = if losses.is_empty() { "" } else { " not" };
            format!("The file is cut short, and a {image} is{not} enough for what is left of the disk.")
        }
        (0, 0) => format!("{whole}: every sector reads, and nothing lies outside them."),
        (0, _) => format!("{whole}, with error bytes for its {}.", Count(errors, "bad sector")),
        (..=3, _) => {
            format!("A {image} is not enough: it cannot hold what was found here ({}).", reasons.join(", "))
        }
        _ => format!(
            "A {image} is not enough: it cannot hold what was found here ({} and more).",
            reasons[..3].join(", ")
        ),
    };
    Ok(Verdict { enough: losses.is_empty(), sentence, cut_short })
}
