//! One line of text to tokens.

use super::keywords::{Context, Keywords};
use crate::petscii::from_char;
use crate::text::braces::{self, Symbol};
use crate::text::unicode::substitute;

/// What a capital letter in a string, a remark or data stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Capitals {
    Shifted,
    Unshifted,
}

pub struct Tokenised {
    pub tokens: Vec<u8>,
    /// Whether its remark had characters that PETSCII lacks.
    pub has_substitutes: bool,
}

/// Tokenises the text after a line's number. The error says what is wrong, as the end of a sentence.
pub fn tokenise(text: &str, keywords: &Keywords, capitals: Capitals) -> Result<Tokenised, String> {
    let symbols: Vec<_> =
        braces::symbols(text, keywords.dialect.control_names)?.into_iter().map(as_on_keyboard).collect();
    let (mut tokens, mut context, mut has_substitutes) = (Vec::new(), Context::default(), false);
    let mut rest = &symbols[..];
    while let Some(&symbol) = rest.first() {
        let start = tokens.len();
        let keyword = if context.is_code() { keywords.typed_at(rest) } else { None };
        let is_shifted = capitals == Capitals::Shifted && !context.is_code();
        match (keyword, symbol) {
            (Some((keyword, _)), _) => tokens.extend(keyword.bytes()),
            (None, Symbol::Byte(0)) if start > 0 => return Err("a zero byte would end it early".into()),
            (None, Symbol::Byte(byte)) => tokens.push(byte),
            (None, Symbol::Typed(c)) => match byte_of(c, is_shifted) {
                Some(byte) => tokens.push(byte),
                None if context.is_remark => {
                    tokens.extend(substitute(c).unwrap_or("?").chars().filter_map(|c| byte_of(c, is_shifted)));
                    has_substitutes = true;
                }
                None => return Err(format!("PETSCII has no {c:?}")),
            },
        }
        if let Some(&byte) = tokens.get(start) {
            context.pass(byte);
        }
        rest = &rest[keyword.map_or(1, |(_, length)| length)..];
    }
    Ok(Tokenised { tokens, has_substitutes })
}

/// Undoes what word processors and web pages do to a listing.
fn as_on_keyboard(symbol: Symbol) -> Symbol {
    let Symbol::Typed(c) = symbol else { return symbol };
    Symbol::Typed(match c {
        '↑' => '^',
        '“' | '”' | '„' => '"',
        '‘' | '’' => '\'',
        '–' | '−' => '-',
        '\t' | '\u{A0}' => ' ',
        _ => c,
    })
}

fn byte_of(c: char, is_shifted: bool) -> Option<u8> {
    match c {
        'A'..='Z' if is_shifted => Some(c as u8 | 0x80),
        '\\' | '_' => Some(c as u8),
        '~' | 'π' => Some(0xFF),
        '|' => from_char('│'),
        _ => from_char(c),
    }
}
