//! A grid of screen codes.

use super::to_char;
use serde::Serialize;

/// Text as the C64 holds it: rows of screen codes, each with a colour.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Screen {
    /// Cells in a row.
    pub columns: usize,
    /// Screen codes, row after row. Bit 7 is reverse video.
    #[serde(with = "serde_bytes")]
    pub codes: Vec<u8>,
    /// Each cell's colour, 0 to 15.
    #[serde(with = "serde_bytes")]
    pub colours: Vec<u8>,
    /// The colour behind the text, 0 to 15.
    pub background: u8,
    /// Whether the lower-case set is on.
    pub lower_case: bool,
    /// Each row as Unicode, without its trailing spaces.
    pub lines: Vec<String>,
}

impl Screen {
    pub(crate) const BLUE: u8 = 6;
    pub(crate) const LIGHT_BLUE: u8 = 14;

    /// In the colours that a C64 starts with.
    pub(crate) fn plain(columns: usize, codes: Vec<u8>, lower_case: bool) -> Self {
        let colours = vec![Self::LIGHT_BLUE; codes.len()];
        Self::new(columns, codes, colours, Self::BLUE, lower_case)
    }

    pub(crate) fn new(columns: usize, codes: Vec<u8>, colours: Vec<u8>, background: u8, lower_case: bool) -> Self {
        let line = |row: &[u8]| {
            let shown = crate::bytes::trim_end(row, &[0x20, 0xA0]);
            shown.iter().map(|&code| to_char(code, lower_case)).collect()
        };
        Self { columns, lines: codes.chunks(columns).map(line).collect(), codes, colours, background, lower_case }
    }
}
