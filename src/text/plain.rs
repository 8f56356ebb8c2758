//! The text of a SEQ file as Unicode, and back.

use super::braces::{self, Symbol};
use super::encoding::Encoding;
use super::unicode;
use crate::error::Result;
use crate::petscii::{from_char, is_control, screen_code, to_char};

const RETURN: u8 = 0x0D;
/// The left arrow, with which word processors end a paragraph of screen codes.
const PARAGRAPH: u8 = 0x1F;
const COLUMNS: usize = 40;

impl Encoding {
    /// The words alone, without colours and other control codes.
    pub fn read(self, bytes: &[u8]) -> String {
        let text = match self {
            Self::Ascii => return unicode::with_line_feeds(&unicode::decode(bytes)),
            Self::Petscii { lower_case } => print(bytes, lower_case),
            // Whole rows with no paragraph in them are a copy of the screen.
            Self::ScreenCodes { lower_case } if bytes.len().is_multiple_of(COLUMNS) && !bytes.contains(&PARAGRAPH) => {
                let row = |codes: &[u8]| codes.iter().map(|&code| to_char(code, lower_case)).collect::<String>();
                bytes.chunks(COLUMNS).flat_map(|codes| [row(codes).trim_end().into(), String::from("\n")]).collect()
            }
            Self::ScreenCodes { .. } => bytes.iter().filter_map(|&code| self.character(code)).collect(),
        };
        text.replace('\u{A0}', " ")
    }

    /// The text with a code in braces for each byte that has no character of its own.
    pub fn read_with_codes(self, bytes: &[u8]) -> String {
        let keys: Vec<_> =
            (0..=u8::MAX).map(|byte| self.character(byte).filter(|&c| self.byte(c) == Some(byte))).collect();
        let mut text = String::new();
        for &byte in bytes {
            match (self, keys[usize::from(byte)]) {
                (Self::Ascii, _) => return self.read(bytes),
                (_, Some(c)) => text.push(c),
                (Self::Petscii { .. }, None) => braces::push_named(&mut text, byte, &[]),
                (Self::ScreenCodes { .. }, None) => braces::push_numbered(&mut text, byte),
            }
        }
        text
    }

    /// The reverse of `read_with_codes`. ASCII gets the line ends and the code page of the `old` bytes.
    pub fn write(self, text: &str, old: &[u8]) -> Result<Vec<u8>> {
        let text = unicode::with_line_feeds(text);
        if self == Self::Ascii {
            return write_ascii(&text, old);
        }
        let mut bytes = Vec::new();
        for (number, line) in (1..).zip(text.split_inclusive('\n')) {
            let unreadable = |cause: String| error!(InvalidArgument, "Line {number} cannot be read: {cause}.");
            for symbol in braces::symbols(line, &[]).map_err(unreadable)? {
                bytes.push(match symbol {
                    Symbol::Byte(byte) => byte,
                    Symbol::Typed(c) => self.byte(c).ok_or_else(|| unreadable(format!("PETSCII has no {c:?}")))?,
                });
            }
        }
        Ok(bytes)
    }

    /// The PETSCII that prints most like one of its bytes.
    pub fn nearest_petscii(self, byte: u8) -> u8 {
        match (self, byte) {
            (Self::Petscii { .. }, _) => byte,
            (Self::ScreenCodes { .. }, PARAGRAPH) => RETURN,
            (Self::ScreenCodes { .. }, _) => [0x40, 0x20, 0xC0, 0xA0][usize::from(byte >> 5 & 3)] | byte & 0x1F,
            (Self::Ascii, b'\t') => b' ',
            (Self::Ascii, b'\r' | b'\n') => byte,
            (Self::Ascii, ..b' ') => 0,
            (Self::Ascii, _) => key(byte.into(), true).filter(|_| byte.is_ascii()).unwrap_or(b'?'),
        }
    }

    pub fn has_lower_case(self) -> bool {
        !matches!(self, Self::Petscii { lower_case: false } | Self::ScreenCodes { lower_case: false })
    }

    fn character(self, byte: u8) -> Option<char> {
        match (self, byte) {
            (Self::Petscii { .. }, RETURN) | (Self::ScreenCodes { .. }, PARAGRAPH) => Some('\n'),
            (Self::Petscii { lower_case }, _) => (!is_control(byte)).then(|| to_char(screen_code(byte), lower_case)),
            (Self::ScreenCodes { lower_case }, _) => Some(to_char(byte, lower_case)),
            (Self::Ascii, _) => None,
        }
    }

    fn byte(self, c: char) -> Option<u8> {
        match (self, c) {
            (Self::ScreenCodes { .. }, '\n') => Some(PARAGRAPH),
            (Self::ScreenCodes { lower_case }, _) => {
                key(c, lower_case).map(screen_code).filter(|&code| code != PARAGRAPH)
            }
            (Self::Petscii { lower_case }, _) => key(c, lower_case),
            (Self::Ascii, _) => None,
        }
    }
}

/// The PETSCII that shows a character in one of the two character sets.
pub fn key(c: char, lower_case: bool) -> Option<u8> {
    match c {
        '\n' => Some(RETURN),
        'A'..='Z' if lower_case => Some(c as u8 | 0x80),
        ' '..='[' | 'a'..='z' => Some(c.to_ascii_uppercase() as u8),
        _ => from_char(c).filter(|byte| !lower_case || !(0xC1..=0xDA).contains(byte)),
    }
}

fn print(petscii: &[u8], lower_case: bool) -> String {
    const DOWN: u8 = 0x11;
    const DELETE: u8 = 0x14;
    const RIGHT: u8 = 0x1D;
    const SHIFTED_RETURN: u8 = 0x8D;
    let mut text = String::new();
    for (at, &byte) in petscii.iter().enumerate() {
        match byte {
            b'\n' if at > 0 && petscii[at - 1] == RETURN => {}
            b'\n' | RETURN | SHIFTED_RETURN | DOWN => text.push('\n'),
            b'\t' => text.push('\t'),
            RIGHT => text.push(' '),
            DELETE => _ = text.pop(),
            _ if is_control(byte) => {}
            _ => text.push(to_char(screen_code(byte), lower_case)),
        }
    }
    text
}

fn write_ascii(text: &str, old: &[u8]) -> Result<Vec<u8>> {
    let line_end = match (old.contains(&b'\r'), old.contains(&b'\n')) {
        (true, true) => "\r\n",
        (true, false) => "\r",
        (false, _) => "\n",
    };
    let text = text.replace('\n', line_end);
    if str::from_utf8(old).is_ok() {
        return Ok(text.into());
    }
    let lacking = |c: char| error!(InvalidArgument, "The file is in Windows-1252, which has no {c:?}.");
    text.chars().map(|c| unicode::to_windows(c).ok_or_else(|| lacking(c))).collect()
}
