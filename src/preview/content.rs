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
use serde::Serialize;

const JMP: u8 = 0x4C;
/// After the load address, the link and the line number.
const FIRST_STATEMENT: usize = 6;
/// A player sets at least the frequency, the wave and the envelope of a voice.
const FEWEST_SID_STORES: usize = 4;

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
        Some(Basic | Basic35 | Basic7) => Content::Basic,
        Some(Text) => Content::Text,
        Some(Sprites) => Content::Sprites,
        Some(Charset) => Content::Charset,
        Some(Records) => Content::Records,
        Some(Geos) => Content::Geos,
        _ => Content::Other,
    })
}

/// A SID file, or a bare player: it starts with jumps to "init" and "play", and writes to the SID but not to the VIC.
fn is_tune(file: &[u8]) -> bool {
    let memory = usize::from(file.le16(0))..usize::from(file.le16(0)) + file.len();
    let jumps_inside = |at: usize| file.byte(at) == JMP && memory.contains(&file.le16(at + 1).into());
    let stores_to = |page: u8| {
        file.windows(3).filter(|code| matches!(code, [0x8D | 0x99 | 0x9D, 0..0x19, high] if *high == page)).count()
    };
    file.has(0, b"PSID\0")
        || file.has(0, b"RSID\0")
        || (jumps_inside(2) && jumps_inside(5) && stores_to(0xD4) >= FEWEST_SID_STORES && stores_to(0xD0) == 0)
}

#[test]
fn a_player_is_a_tune_unless_it_also_draws() {
    let stores = (0..4).flat_map(|register| [0x9D, register, 0xD4]);
    let player: Vec<u8> = [0x00, 0x10, JMP, 0x06, 0x10, JMP, 0x09, 0x10].into_iter().chain(stores).collect();
    assert!(is_tune(&player));
    assert!(!is_tune(&[&player[..], &[0x8D, 0x11, 0xD0]].concat()));
    assert!(!is_tune(&player[..14]));
}
