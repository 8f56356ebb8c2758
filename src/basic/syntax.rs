//! How well a program fits a dialect. This is no parser: it looks only at where the keywords of a statement stand.

use super::dialect::Dialect;
use super::keywords::{Keywords, Piece, Role};
use super::program::Line;
use crate::tally::sort_by;

const PI: u8 = 0xFF;
/// Statements of other computers' BASICs: the IBM PC's, the Apple's, the Atari's, the Spectrum's and the BBC's.
const FOREIGN: &str = "CLS HOME HTAB VTAB HGR HPLOT HCOLOR RANDOMIZE DEFINT DEFDBL DEFSEG WEND LPRINT LINEINPUT SCREEN \
    BEEP CLEAR BORDER PAPER INK MODE VDU SETCOLOR POSITION GRAPHICS PSET";

#[derive(Default)]
pub struct Fit {
    pub statements: usize,
    /// The line's number for each statement that the machine would stop at.
    pub errors: Vec<u16>,
    /// The first line with a statement of another computer, with the word that shows it.
    pub foreign: Option<(u16, &'static str)>,
    /// Whether any statement has a keyword that BASIC 2.0 lacks.
    pub is_extended: bool,
    /// Whether it has a command or an assignment, which a table of numbers has not.
    pub has_commands: bool,
}

pub fn fit(lines: &[Line], keywords: &Keywords) -> Fit {
    let mut fit = Fit::default();
    for line in lines {
        let code = code_of(keywords.split(&line.tokens));
        fit.is_extended |= code.iter().any(|piece| matches!(piece, Piece::Keyword(keyword) if keyword.is_extension()));
        fit.has_commands |= code.iter().any(is_command);
        for statement in code.split(ends_statement).filter(|statement| !statement.is_empty()) {
            fit.statements += 1;
            let is_valid = is_valid(statement, keywords.dialect);
            fit.errors.extend((!is_valid).then_some(line.number));
            if fit.foreign.is_none() && (!is_valid || statement.iter().any(is_dollar)) {
                fit.foreign = foreign_word(statement, is_valid).map(|word| (line.number, word));
            }
        }
    }
    fit
}

/// The dialects that a program at `address` may be in, the likeliest first.
pub fn likely_dialects(lines: &[Line], address: u16) -> Vec<&'static Dialect> {
    let mut ranked = Vec::new();
    for dialect in Dialect::usual_at(address) {
        let Fit { errors, is_extended, .. } = fit(lines, &Keywords::of(dialect));
        if ranked.is_empty() && errors.is_empty() {
            return vec![dialect];
        } else if ranked.is_empty() || is_extended {
            ranked.push((errors.len(), dialect));
        }
    }
    sort_by(&mut ranked, |(errors, _)| *errors as u64);
    // Real programs have a few wrong statements, so a near miss is offered too.
    let tolerated = 2 * ranked[0].0;
    ranked.into_iter().filter(|(errors, _)| *errors <= tolerated).map(|(_, dialect)| dialect).collect()
}

/// A line without its spaces, its remark, its data and what is in its strings.
fn code_of(mut pieces: Vec<Piece>) -> Vec<Piece> {
    pieces.retain(|piece| match *piece {
        Piece::Keyword(_) => true,
        Piece::Byte(b':', context) => !context.is_quoted && !context.is_remark,
        Piece::Byte(byte, context) => context.is_code() && byte != b' ',
    });
    pieces
}

fn is_word(piece: &Piece, word: &str) -> bool {
    matches!(piece, Piece::Keyword(keyword) if keyword.word == word)
}

fn is_command(piece: &Piece) -> bool {
    matches!(piece, Piece::Keyword(keyword) if keyword.role != Role::InExpression) || is_word(piece, "=")
}

fn ends_statement(piece: &Piece) -> bool {
    matches!(piece, Piece::Byte(b':', _)) || is_word(piece, "THEN") || is_word(piece, "ELSE")
}

fn is_valid(statement: &[Piece], dialect: &Dialect) -> bool {
    let is_in_place = |piece: &Piece| match *piece {
        Piece::Keyword(keyword) => keyword.role != Role::Command || !keyword.is_extension(),
        Piece::Byte(byte, _) => (b' '..=b'Z').contains(&byte) || byte == PI,
    };
    let starts_well = match statement {
        [Piece::Keyword(keyword), ..] if keyword.role == Role::InExpression => false,
        [Piece::Keyword(_), next, ..] if is_word(next, "=") => false,
        // Only WHILE or UNTIL can follow, so this is a longer word that starts with those letters.
        [first, Piece::Byte(..), ..] if is_word(first, "DO") => false,
        [Piece::Keyword(keyword), next, ..] if keyword.is_extension() => (dialect.may_follow_command)(match *next {
            Piece::Keyword(next) => next.token,
            Piece::Byte(byte, _) => byte,
        }),
        [Piece::Keyword(_), ..] => true,
        [Piece::Byte(b'A'..=b'Z', _), ..] => is_assignment(statement),
        // A line's number, after THEN.
        _ => statement.iter().all(|piece| matches!(piece, Piece::Byte(b'0'..=b'9', _))),
    };
    starts_well && statement[1..].iter().all(is_in_place)
}

fn is_assignment(statement: &[Piece]) -> bool {
    let is_in_name = |piece: &&Piece| matches!(piece, Piece::Byte(b'A'..=b'Z' | b'0'..=b'9' | b'$' | b'%', _));
    match statement.iter().find(|piece| !is_in_name(piece)) {
        Some(Piece::Byte(b'(', _)) => statement.iter().any(|piece| is_word(piece, "=")),
        after_name => after_name.is_some_and(|piece| is_word(piece, "=")),
    }
}

fn is_dollar(piece: &Piece) -> bool {
    matches!(piece, Piece::Byte(b'$', _))
}

/// To Commodore's BASIC, INKEY$ is a valid name for a variable, but no program reads one of that name.
fn foreign_word(statement: &[Piece], is_valid: bool) -> Option<&'static str> {
    let mut text = String::new();
    for piece in statement {
        match *piece {
            Piece::Keyword(keyword) => text.push_str(keyword.word),
            Piece::Byte(byte, _) => text.push(byte.into()),
        }
    }
    let command = FOREIGN.split(' ').find(|word| !is_valid && text.starts_with(word));
    command.or_else(|| text.contains("=INKEY$").then_some("INKEY$"))
}
