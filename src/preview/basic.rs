//! A BASIC program as the machine lists it.

use super::{Line, Memory, Preview, next_page};
use crate::basic::{Dialect, Keywords, Piece, lines_from, start_in, sys_target};
use crate::finding::Count;
use crate::petscii::{is_control, screen_code, to_char};
use std::fmt::Write as _;

const LINES_PER_PAGE: usize = 1000;

/// Control codes $00 to $1F, then $80 to $9F.
const CONTROLS: &str = ",,,stop,,white,,,lock case,unlock case,,,,return,lower case,,,down,rvs on,home,delete,,,,,,,,\
    red,right,green,blue,,orange,,,,f1,f3,f5,f7,f2,f4,f6,f8,shift return,upper case,,black,up,rvs off,clear,insert,\
    brown,light red,dark grey,grey,light green,light blue,light grey,purple,left,yellow,cyan";

pub fn list(memory: Memory, offset: usize, dialect: &'static Dialect) -> Preview {
    let mut at = offset.max(start_in(memory.address).unwrap_or(0));
    let (bytes, mut preview, keywords) = (memory.bytes, Preview::default(), Keywords::of(dialect));
    for line in lines_from(bytes, at) {
        if preview.lines.len() == LINES_PER_PAGE {
            return Preview { next: next_page(bytes, at), ..preview };
        }
        let link = sys_target(&line.tokens).and_then(|address| memory.offset_of(address));
        preview.lines.push(Line { label: line.number.to_string(), text: expand(&line.tokens, &keywords), link });
        at += line.size();
    }
    if let rest @ 1.. = bytes.len().saturating_sub(at + 2) {
        preview.details.push(detail!(
            "After the BASIC",
            "{} from ${:04X}",
            Count(rest, "byte"),
            usize::from(memory.address) + at + 2
        ));
    }
    preview
}

/// The machine expands tokens in remarks and data too.
fn expand(tokens: &[u8], keywords: &Keywords) -> String {
    let mut text = String::new();
    for piece in keywords.split(tokens) {
        let (keyword, byte, is_quoted) = match piece {
            Piece::Keyword(keyword) => (Some(keyword), keyword.token, false),
            Piece::Byte(byte, context) => (keywords.first_of(&[byte]), byte, context.is_quoted),
        };
        match keyword.filter(|_| !is_quoted) {
            Some(keyword) => text.push_str(if keyword.word == "^" { "↑" } else { keyword.word }),
            None => push_character(&mut text, byte, is_quoted),
        }
    }
    text
}

/// Control codes go by their names, and graphics that few fonts have by their numbers.
fn push_character(text: &mut String, byte: u8, quoted: bool) {
    let name = CONTROLS.split(',').nth(usize::from(byte & 0x1F | byte >> 7 << 5)).unwrap_or_default();
    let character = to_char(screen_code(byte), false);
    if is_control(byte) && !name.is_empty() {
        _ = write!(text, "{{{name}}}");
    } else if is_control(byte) || character > '\u{FFFF}' || (!quoted && (0x80..0xFF).contains(&byte)) {
        _ = write!(text, "{{${byte:02X}}}");
    } else {
        text.push(character);
    }
}
