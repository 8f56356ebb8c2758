//! Lines that are entered at BASIC's prompt, by us or by a program that fills the keyboard's buffer.

use super::editor;
use super::expression::{MINUS, PLUS, TIMES};
use crate::c64::cpu::Cpu;

pub const END: u8 = 0x80;
pub const INPUT: u8 = 0x85;
pub const LET: u8 = 0x88;
pub const GOTO: u8 = 0x89;
pub const RUN: u8 = 0x8A;
pub const IF: u8 = 0x8B;
pub const REM: u8 = 0x8F;
pub const WAIT: u8 = 0x92;
pub const LOAD: u8 = 0x93;
pub const POKE: u8 = 0x97;
pub const PRINT: u8 = 0x99;
pub const CLR: u8 = 0x9C;
pub const SYS: u8 = crate::basic::SYS;
pub const GET: u8 = 0xA1;
pub const NEW: u8 = 0xA2;
pub const TAB: u8 = 0xA3;
pub const SPC: u8 = 0xA6;
pub const THEN: u8 = 0xA7;

/// The words that such lines use.
const KEYWORDS: [(&[u8], u8); 10] = [
    (b"RUN", RUN),
    (b"LOAD", LOAD),
    (b"SYS", SYS),
    (b"POKE", POKE),
    (b"GOTO", GOTO),
    (b"NEW", NEW),
    (b"CLR", CLR),
    (b"+", PLUS),
    (b"-", MINUS),
    (b"*", TIMES),
];

/// How many bytes of `text` spell the word. A shifted second letter stands for the rest.
fn spelling(text: &[u8], word: &[u8]) -> Option<usize> {
    let is_short = word.len() > 1 && text.starts_with(&[word[0], word[1] | 0x80]);
    if is_short { Some(2) } else { text.starts_with(word).then_some(word.len()) }
}

pub fn tokenise(mut text: &[u8]) -> Vec<u8> {
    let (mut tokens, mut is_quoted) = (Vec::new(), false);
    while let Some(&first) = text.first() {
        is_quoted ^= first == b'"';
        let keyword = KEYWORDS.iter().find_map(|(word, token)| Some((spelling(text, word)?, *token)));
        let (length, token) = keyword.filter(|_| !is_quoted).unwrap_or((1, first));
        tokens.push(token);
        text = &text[length..];
    }
    tokens
}

/// Types what is in the keyboard's buffer. A RETURN among it enters the row that the cursor is on.
pub fn line_from_keys(cpu: &mut Cpu) -> Option<Vec<u8>> {
    // A key can print over the buffer, so it might never run empty.
    for _ in 0..u8::MAX {
        let key = editor::take_key(cpu)?;
        let row = editor::current_row(cpu);
        editor::print(cpu, key);
        if key == editor::RETURN {
            let petscii = |code: &u8| match code & 0x7F {
                code @ ..0x20 => code + 0x40,
                code @ 0x40..0x60 => code + 0x80,
                code @ 0x60.. => code + 0x40,
                code => code,
            };
            return Some(row.iter().map(petscii).collect());
        }
    }
    None
}
