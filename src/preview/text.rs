//! PETSCII as the screen editor prints it, on a screen that grows instead of scrolling.

use super::{Preview, next_page};
use crate::bytes::Read;
use crate::petscii::{Screen, colour_of, is_control, screen_code};

const COLUMNS: usize = 40;
const ROWS_PER_PAGE: usize = 400;
const LOWER_CASE: u8 = 0x0E;
const UPPER_CASE: u8 = 0x8E;

/// Whether the bytes are nearly all letters, signs and the codes that text uses.
pub fn is_text(bytes: &[u8]) -> bool {
    let sample = bytes.span(0, 2048);
    let count = |test: &dyn Fn(u8) -> bool| sample.iter().filter(|&&byte| test(byte)).count();
    let is_unusual = |byte| {
        is_control(byte)
            && colour_of(byte).is_none()
            && !b"\r\n\x0E\x11\x12\x13\x1D\x8E\x91\x92\x93\x9D".contains(&byte)
    };
    count(&is_unusual) * 50 < sample.len()
        && count(&|byte| matches!(byte, b' ' | b'\r' | b'A'..=b'Z' | b'a'..=b'z')) * 4 >= sample.len()
}

/// The last switch wins, as on the screen. Without one, a shifted letter that starts a word is a capital.
fn is_lower_case(bytes: &[u8]) -> bool {
    let capitals = || bytes.windows(3).filter(|word| matches!(word, [0xC1..=0xDA, b'A'..=b'Z', b'A'..=b'Z'])).count();
    let switch = bytes.iter().rfind(|&&byte| byte == LOWER_CASE || byte == UPPER_CASE);
    switch.map_or_else(|| capitals() * 500 > bytes.len(), |&switch| switch == LOWER_CASE)
}

pub fn print(bytes: &[u8], mut at: usize) -> Preview {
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
    let screen = Screen::new(COLUMNS, codes, colours, background, is_lower_case(sample));
    Preview { screen: Some(screen), next: next_page(bytes, at), ..Preview::default() }
}
