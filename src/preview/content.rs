//! What each file is, in a word.

use super::choose::previews;
use super::page::PreviewKind;
use crate::basic::SYS;
use crate::bytes::Read;
use crate::error::Result;
use crate::file::{BLOCK, Entry, FileType};
use crate::format::Medium;
use crate::model::Model;
use crate::open::can_open;
use crate::run::is_tune;
use serde::Serialize;

/// After the load address, the link and the line number.
const FIRST_STATEMENT: usize = 6;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Content {
    Picture,
    Basic,
    /// Machine code behind a `SYS` line.
    Program,
    Text,
    Archive,
    Folder,
    Tune,
    Sprites,
    Charset,
    Records,
    Geos,
    /// Code or data, which nothing tells apart.
    Other,
}

/// For each entry. A medium whose files add up to too much to read has none.
pub fn contents(medium: &Medium) -> Vec<Content> {
    let readable = if medium.check_total_size().is_ok() { medium.entries() } else { &[] };
    readable.iter().map(|entry| content(medium, entry).unwrap_or(Content::Other)).collect()
}

fn content(medium: &Medium, entry: &Entry) -> Result<Content> {
    use PreviewKind::*;
    let file = medium.file(entry.index)?.bytes();
    if entry.separator || matches!(entry.kind, FileType::Rom | FileType::Ram) {
        return Ok(Content::Other);
    } else if is_tune(&file) || matches!(medium.model(), Model::Tune(_)) {
        return Ok(Content::Tune);
    } else if can_open(medium, entry.index) {
        return Ok(if matches!(entry.kind, FileType::Cbm | FileType::Dir) {
            Content::Folder
        } else {
            Content::Archive
        });
    }
    Ok(match previews(medium, entry.index)?.first() {
        Some(Picture | Koala | ArtStudio | AdvancedArtStudio | Doodle) => Content::Picture,
        Some(Basic | Basic35 | Basic7) if file.byte(FIRST_STATEMENT) == SYS && file.len() > BLOCK => Content::Program,
        Some(Basic | Basic35 | Basic7 | Basic4 | BasicSimons | BasicSuperExpander) => Content::Basic,
        Some(Text | Document) => Content::Text,
        Some(Sprites) => Content::Sprites,
        Some(Charset) => Content::Charset,
        Some(Records) => Content::Records,
        Some(Geos | Font) => Content::Geos,
        _ => Content::Other,
    })
}
