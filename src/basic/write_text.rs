//! A program as text in petcat's form, which reads back to the same lines.

use super::dialect::Dialect;
use super::keywords::{Keywords, Piece};
use super::program::Program;
use super::read_text::{DIALECT_LABEL, capitals_in};
use super::syntax::fit;
use super::tokenise::Capitals;
use crate::finding::Count;
use crate::text::braces::{Symbol, push_named, push_numbered};
use std::collections::VecDeque;
use std::fmt::Write as _;

const LONGEST_KEYWORD: usize = "DIRECTORY".len();

/// `rest` is how many bytes follow the program in its file.
pub fn write_text(program: &Program, dialect: &'static Dialect, name: &str, rest: usize) -> String {
    let keywords = Keywords::of(dialect);
    let mut text = format!(";{name} =={:04x}==\n", program.address);
    // Without this line, the reader takes the first dialect that fits at that address.
    let is_plain = dialect.is_v2() && Dialect::usual_at(program.address)[0].is_v2();
    if !is_plain || !fit(&program.lines, &keywords).errors.is_empty() {
        _ = writeln!(text, ";{DIALECT_LABEL} {}", dialect.name);
    }
    if rest > 0 {
        _ = writeln!(text, ";not shown: {} of machine code or data after the last line", Count(rest, "byte"));
    }
    let lines = |capitals| -> Vec<String> {
        program.lines.iter().map(|line| line_text(&line.tokens, &keywords, capitals)).collect()
    };
    // A program with no keywords may look like a listing in capitals.
    let mut texts = lines(Capitals::Shifted);
    if capitals_in(&texts.iter().map(String::as_str).collect::<Vec<_>>()) == Capitals::Unshifted {
        texts = lines(Capitals::Unshifted);
    }
    for (line, spelt) in program.lines.iter().zip(texts) {
        _ = writeln!(text, "{} {spelt}", line.number);
    }
    text
}

/// Works from the right, because what follows a piece decides whether its usual spelling would be read as it.
fn line_text(tokens: &[u8], keywords: &Keywords, capitals: Capitals) -> String {
    let pieces = keywords.split(tokens);
    let mut following = VecDeque::new();
    let mut spellings = Vec::new();
    for (at, piece) in pieces.iter().enumerate().rev() {
        let usual = match *piece {
            Piece::Keyword(keyword) => keyword.word.to_ascii_lowercase(),
            // Spaces after the line's number are dropped.
            Piece::Byte(b' ', _) if at == 0 => String::new(),
            Piece::Byte(byte, context) => {
                let has_capitals = capitals == Capitals::Shifted && !context.is_code();
                character(byte, has_capitals).map(String::from).unwrap_or_default()
            }
        };
        usual.chars().rev().for_each(|c| following.push_front(Symbol::Typed(c)));
        let mut read_as = || keywords.typed_at(following.make_contiguous()).map(|(keyword, _)| keyword);
        let reads_back = match *piece {
            Piece::Keyword(keyword) => read_as() == Some(keyword),
            Piece::Byte(_, context) => !usual.is_empty() && (!context.is_code() || read_as().is_none()),
        };
        if !reads_back {
            following.push_front(Symbol::Byte(0));
        }
        following.truncate(LONGEST_KEYWORD);
        spellings.push(if reads_back { usual } else { in_braces(*piece, keywords.dialect) });
    }
    spellings.reverse();
    spellings.concat()
}

fn character(byte: u8, has_capitals: bool) -> Option<char> {
    match byte {
        b' '..=b'_' => Some(byte.to_ascii_lowercase().into()),
        0xC1..=0xDA if has_capitals => Some((byte & 0x7F).into()),
        0xFF => Some('~'),
        _ => None,
    }
}

fn in_braces(piece: Piece, dialect: &Dialect) -> String {
    let mut text = String::new();
    match piece {
        Piece::Keyword(keyword) => keyword.bytes().for_each(|byte| push_numbered(&mut text, byte)),
        Piece::Byte(byte, context) if context.is_code() => push_numbered(&mut text, byte),
        Piece::Byte(byte, _) => push_named(&mut text, byte, dialect.control_names),
    }
    text
}
