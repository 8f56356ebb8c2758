//! Commodore's character set: names, Unicode, screen codes and glyphs.

mod charset;
pub(crate) mod font;
mod geos;
mod host;
mod screen;

pub(crate) use charset::{colour_of, dump_code, from_char, is_control, screen_code, to_char};
pub(crate) use geos::{geos_char, geos_text, is_german};
pub(crate) use host::{UniqueNames, base_name, extension, safe_stem, stem};
pub use screen::Screen;

use crate::bytes::{trim_end, until};
use crate::error::Result;
use std::fmt;

/// Pads names on disk, and ends a name wherever it first stands.
pub(crate) const SHIFTED_SPACE: u8 = 0xA0;
/// The longest file or disk name.
pub(crate) const NAME_LENGTH: usize = 16;

/// A name in PETSCII, without its padding.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Name(Vec<u8>);

impl Name {
    /// A name as a disk pads it.
    pub fn new(bytes: &[u8]) -> Self {
        Self(trim_end(bytes, &[SHIFTED_SPACE]).into())
    }

    /// A name as a tape pads it.
    pub fn space_padded(bytes: &[u8]) -> Self {
        Self(trim_end(bytes, &[b' ', SHIFTED_SPACE, 0]).into())
    }

    /// Typed text. Letters of either case become the unshifted letters that a C64 starts up with.
    pub fn parse(text: &str) -> Result<Self> {
        let code = |c| from_char(c).ok_or_else(|| error!(InvalidArgument, "PETSCII has no \"{c}\" (in \"{text}\")."));
        text.chars().map(code).collect::<Result<_>>().map(Self)
    }

    /// Like `parse`, for a field of `longest` characters.
    pub fn parse_within(text: &str, longest: usize) -> Result<Self> {
        Self::parse(text)?.within(longest)
    }

    /// The name without padding, if it fits a field of `longest` characters.
    pub fn within(self, longest: usize) -> Result<Self> {
        if self.0.len() > longest {
            fail!(InvalidArgument, "\"{}\" has {} characters, and at most {longest} fit.", text(&self.0), self.0.len());
        }
        Ok(Self::new(&self.0))
    }

    /// Like `parse`, with a hyphen for what PETSCII lacks.
    pub fn approximate(text: &str) -> Self {
        Self(text.chars().map(|c| from_char(c).unwrap_or(b'-')).collect())
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// The name with a number at its end, for a namesake.
    pub fn numbered(&self, number: usize) -> Self {
        let suffix = format!(" {number}");
        Self([&self.key()[..self.key().len().min(NAME_LENGTH - suffix.len())], suffix.as_bytes()].concat())
    }

    /// As much as fits in a directory.
    pub fn shortened(&self) -> Self {
        Self::new(&self.0[..self.0.len().min(NAME_LENGTH)])
    }

    /// The part that the DOS compares and that a listing puts in quotes.
    pub fn key(&self) -> &[u8] {
        until(&self.0, SHIFTED_SPACE)
    }

    pub fn text(&self) -> String {
        text(self.key())
    }

    /// The name as a person would write it. In the upper-case set a shifted letter shows as a graphic, so a name that
    /// has words with those was meant for the lower-case set.
    pub fn readable(&self) -> String {
        let name = self.key();
        let is_capital = |byte: &u8| matches!(byte, 0x61..=0x7A | 0xC1..=0xDA);
        let is_word = |pair: &[u8]| is_capital(&pair[0]) && pair[1].is_ascii_uppercase();
        // Frames and directory art repeat one graphic, or use ones that have no letter.
        let is_spelt = |run: &[u8]| run.iter().all(is_capital) && run[0] != run[1] && run[1] != run[2];
        let has_art = name.iter().any(|byte| *byte >= 0x60 && !is_capital(byte));
        let is_framed = name.last().is_some_and(|last| name.iter().filter(|byte| is_capital(byte)).eq([last, last]));
        if is_framed || !(name.windows(2).any(is_word) || (!has_art && name.windows(3).any(is_spelt))) {
            return text(name);
        }
        name.iter().map(|&byte| to_char(screen_code(byte), true)).collect()
    }

    /// The name as the stem of a file name on a modern computer.
    pub fn host_stem(&self) -> String {
        let mut plain = self.key().to_vec();
        // A shifted letter is a capital, unless the only two in a full name are alike and end it: that is a frame.
        let shifted = plain.iter().filter(|byte| (0xC1..=0xDA).contains(*byte));
        let frame = plain.get(NAME_LENGTH - 1).copied().filter(|last| shifted.eq([last, last]));
        for byte in &mut plain {
            *byte = match *byte {
                _ if Some(*byte) == frame => b' ',
                0x41..=0x5A => *byte + 0x20,
                0x20..=0x5B | 0x5D => *byte,
                0x61..=0x7A => *byte - 0x20,
                0xC1..=0xDA => *byte - 0x80,
                _ => b'_',
            };
        }
        safe_stem(str::from_utf8(&plain).unwrap_or_default())
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "\"{}\"", self.text())
    }
}

/// PETSCII as the upper-case/graphics set shows it between quotes.
pub(crate) fn text(bytes: &[u8]) -> String {
    if let Some(plain) = str::from_utf8(bytes).ok().filter(|_| bytes.iter().all(|byte| (b' '..=b'[').contains(byte))) {
        return plain.into();
    }
    let mut text = String::with_capacity(bytes.len());
    for &byte in bytes {
        text.push(to_char(screen_code(byte), false));
    }
    text
}
