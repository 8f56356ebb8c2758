//! PETSCII as the screen editor prints it, on a screen that grows instead of scrolling.

use super::{Preview, next_page};
use crate::bytes::{Read, trim_end};
use crate::file::{Entry, FileType};
use crate::petscii::{Screen, colour_of, is_control, screen_code};
use crate::text::{Encoding, is_lower_case};

const COLUMNS: usize = 40;
const ROWS_PER_PAGE: usize = 400;

/// The parts of a plain text's file: a program's load address, the text, and the padding that a transfer added.
pub fn split<'a>(entry: &Entry, file: &'a [u8]) -> [&'a [u8]; 3] {
    let starts_with_text = file.span(0, 2).iter().all(|byte| matches!(byte & 0x7F, b'\r' | b' '..=b'z'));
    let has_address = entry.kind == FileType::Prg && entry.load_address.is_some() && !starts_with_text;
    let (address, rest) = file.split_at(if has_address { file.len().min(2) } else { 0 });
    // $1A is also the screen code of Z, which hardly ever ends a text.
    let (text, padding) = rest.split_at(trim_end(rest, &[0, 0x1A]).len());
    [address, text, padding]
}

/// The encoding of a file that is a text.
pub fn encoding_of(entry: &Entry, file: &[u8]) -> Option<Encoding> {
    let [_, text, padding] = split(entry, file);
    // A few bytes before a run of zeros are more likely a sprite or a table.
    Encoding::of(text).filter(|_| padding.len() <= 8 * text.len())
}

/// Bytes that are in no known encoding are printed as PETSCII.
pub fn print(bytes: &[u8], at: usize, encoding: Option<Encoding>) -> Preview {
    match encoding {
        Some(encoding) => {
            let petscii: Vec<u8> = bytes.iter().map(|&byte| encoding.nearest_petscii(byte)).collect();
            print_petscii(&petscii, at, encoding.has_lower_case())
        }
        None => print_petscii(bytes, at, is_lower_case(bytes)),
    }
}

fn print_petscii(bytes: &[u8], mut at: usize, lower_case: bool) -> Preview {
    let sample = bytes.span(0, 0x10000);
    // Text that sets its own colours was nearly always drawn on black.
    let background = if sample.iter().any(|&byte| colour_of(byte).is_some()) { 0 } else { Screen::BLUE };
    let mut colour = bytes[..at].iter().rev().find_map(|&byte| colour_of(byte)).unwrap_or(Screen::LIGHT_BLUE);
    let (mut codes, mut colours) = (Vec::new(), Vec::new());
    let (mut cursor, mut home, mut reverse) = (0, 0, 0);
    while at < bytes.len() && cursor < COLUMNS * ROWS_PER_PAGE {
        match bytes[at] {
            b'\n' if at > 0 && bytes[at - 1] == b'\r' => {}
            b'\r' | b'\n' | 0x8D => (cursor, reverse) = (cursor - cursor % COLUMNS + COLUMNS, 0),
            0x11 => cursor += COLUMNS,
            0x91 if cursor >= home + COLUMNS => cursor -= COLUMNS,
            0x1D => cursor += 1,
            0x9D | 0x14 if cursor > home => cursor -= 1,
            0x12 => reverse = 0x80,
            0x92 => reverse = 0,
            0x13 => cursor = home,
            // Clearing starts a new screen below, so that nothing is hidden.
            0x93 => (cursor, home) = (codes.len(), codes.len()),
            byte if is_control(byte) => colour = colour_of(byte).unwrap_or(colour),
            byte => {
                let cells = codes.len().max((cursor + 1).next_multiple_of(COLUMNS));
                codes.resize(cells, b' ');
                colours.resize(cells, colour);
                (codes[cursor], colours[cursor]) = (screen_code(byte) | reverse, colour);
                cursor += 1;
            }
        }
        at += 1;
    }
    let screen = Screen::new(COLUMNS, codes, colours, background, lower_case);
    Preview { screen: Some(screen), next: next_page(bytes, at), ..Preview::default() }
}
