//! PETSCII, screen codes and Unicode.

/// Screen codes $40 to $7F of the upper-case/graphics set. Most thin lines are from Symbols for Legacy Computing.
#[rustfmt::skip]
const GRAPHICS: [char; 64] = [
    '─', '♠', '│', '🭸', '🭷', '🭶', '🭺', '🭱', '🭴', '╮', '╰', '╯', '🭼', '╲', '╱', '🭽',
    '🭾', '●', '🭻', '♥', '🭰', '╭', '╳', '○', '♣', '🭵', '♦', '┼', '🮌', '🭲', 'π', '◥',
    '\u{A0}', '▌', '▄', '▔', '▁', '▏', '▒', '▕', '🮏', '◤', '🮇', '├', '▗', '└', '┐', '▂',
    '┌', '┴', '┬', '┤', '▎', '▍', '🮈', '🮂', '🮃', '▃', '🭿', '▖', '▝', '┘', '▘', '▚',
];

pub fn is_control(byte: u8) -> bool {
    byte & 0x7F < 0x20
}

/// The screen code that a byte prints as between quotes, where control codes show in reverse.
pub fn screen_code(byte: u8) -> u8 {
    match byte {
        0x00..=0x1F => byte + 0x80,
        0x20..=0x3F => byte,
        0x40..=0x5F | 0xA0..=0xBF => byte - 0x40,
        0x60..=0x7F => byte - 0x20,
        0x80..=0x9F => byte + 0x40,
        0xC0..=0xFE => byte - 0x80,
        0xFF => 0x5E,
    }
}

/// The screen code for a dump, where control codes in reverse would drown the text.
pub fn dump_code(byte: u8) -> u8 {
    if is_control(byte) { b'.' } else { screen_code(byte) }
}

/// The character for a screen code. Text has no reverse video, so bit 7 is dropped.
pub fn to_char(code: u8, lower_case: bool) -> char {
    match (code & 0x7F, lower_case) {
        (code @ 0x01..=0x1A, true) => char::from(code + 0x60),
        (code @ 0x41..=0x5A, true) => char::from(code),
        (0x5E, true) => '🮕',
        (0x5F, true) => '🮘',
        (0x69, true) => '🮙',
        (0x7A, true) => '✓',
        (0x1C, _) => '£',
        (0x1E, _) => '↑',
        (0x1F, _) => '←',
        (code @ 0x00..=0x1F, _) => char::from(code + 0x40),
        (code @ 0x20..=0x3F, _) => char::from(code),
        (code, _) => GRAPHICS[usize::from(code - 0x40)],
    }
}

/// The byte that the keyboard gives for a character of the upper-case/graphics set.
pub fn from_char(c: char) -> Option<u8> {
    match c {
        '^' => Some(0x5E),
        '_' => Some(0xA4),
        _ => (0x20..=0x5F).chain(0xA0..=0xDF).find(|&byte| to_char(screen_code(byte), false) == c.to_ascii_uppercase()),
    }
}

/// The control code of each colour.
const COLOURS: [u8; 16] =
    [0x90, 0x05, 0x1C, 0x9F, 0x9C, 0x1E, 0x1F, 0x9E, 0x81, 0x95, 0x96, 0x97, 0x98, 0x99, 0x9A, 0x9B];

pub fn colour_of(byte: u8) -> Option<u8> {
    COLOURS.iter().position(|&code| code == byte).map(|colour| colour as u8)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_has_a_character_of_its_own() {
        for byte in (0x20..=0x5F).chain(0xA0..=0xDF) {
            assert_eq!(from_char(to_char(screen_code(byte), false)), Some(byte));
        }
    }

    #[test]
    fn the_two_sets_swap_letters_and_graphics() {
        let shown = |lower| [0x41, 0xC1, 0xD3, 0x5C].map(|byte| to_char(screen_code(byte), lower));
        assert_eq!(shown(false), ['A', '♠', '♥', '£']);
        assert_eq!(shown(true), ['a', 'A', 'S', '£']);
    }
}
